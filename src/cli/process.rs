//! Runs another program as a filter: gives it an input, and takes its output, within a time and a size.
//!
//! On Unix the program gets a process group of its own, so that whatever it starts ends with it.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::tools::grade::{Mistake, Verdict};

const MAX_STDOUT_BYTES: usize = 64 << 20;
/// Of stderr the end is kept, where a traceback is.
const KEPT_STDERR_BYTES: usize = 1 << 20;
/// How long the pipes may stay open after the end. Only a process that has left the group holds one so long.
const GRACE: Duration = Duration::from_secs(2);

/// The programs that are running. Ctrl-C does not reach their groups, so rnr ends them.
static RUNNING: Mutex<Vec<u32>> = Mutex::new(Vec::new());

pub(super) struct Finished {
    /// A mistake's note lacks its subject: "failed with exit status: 1".
    pub stdout: Result<Vec<u8>, Mistake>,
    pub stderr: Vec<u8>,
}

/// `words` are the program and its arguments.
pub(super) fn run(words: &[String], folder: Option<&Path>, input: String, timeout: Duration) -> Finished {
    let mut child = match start(words, folder) {
        Ok(child) => child,
        Err(error) => {
            let stdout = Err(Verdict::Failed.because(format!("cannot be started: {error}")));
            return Finished { stdout, stderr: Vec::new() };
        }
    };
    let mut stdin = child.stdin.take().expect("it is piped");
    thread::spawn(move || stdin.write_all(input.as_bytes()));
    let stdout =
        Collector::new(child.stdout.take().expect("it is piped"), |bytes| bytes.len() <= MAX_STDOUT_BYTES);
    let stderr = Collector::new(child.stderr.take().expect("it is piped"), |bytes| {
        if bytes.len() > 2 * KEPT_STDERR_BYTES {
            bytes.drain(..KEPT_STDERR_BYTES);
        }
        true
    });
    let status = wait(&mut child, Instant::now() + timeout, || lock(&stdout.bytes).len() > MAX_STDOUT_BYTES);
    end_group(child.id());
    lock(&RUNNING).retain(|&id| id != child.id());
    _ = child.kill();
    _ = child.wait();
    let deadline = Instant::now() + GRACE;
    let stdout = match (stdout.finish(deadline), status) {
        (bytes, _) if bytes.len() > MAX_STDOUT_BYTES => {
            Err(Verdict::Invalid.because(format!("printed more than {} MiB", MAX_STDOUT_BYTES >> 20)))
        }
        (bytes, Some(status)) if status.success() => Ok(bytes),
        (_, Some(status)) => Err(Verdict::Failed.because(format!("failed with {status}"))),
        (_, None) => Err(Verdict::TimedOut.because(format!("did not end within {timeout:?}"))),
    };
    Finished { stdout, stderr: stderr.finish(deadline) }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn start(words: &[String], folder: Option<&Path>) -> std::io::Result<Child> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        _ = ctrlc::set_handler(|| {
            // The lock is kept to the end, so that no other program starts.
            let running = lock(&RUNNING);
            running.iter().copied().for_each(end_group);
            std::process::exit(130);
        })
    });
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    if let Some(folder) = folder {
        command.current_dir(folder);
    }
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut running = lock(&RUNNING);
    command.spawn().inspect(|child| running.push(child.id()))
}

/// `None` if the program is still running at the deadline, or when `is_too_much` holds.
fn wait(child: &mut Child, deadline: Instant, is_too_much: impl Fn() -> bool) -> Option<ExitStatus> {
    loop {
        match child.try_wait().ok()? {
            None if Instant::now() < deadline && !is_too_much() => thread::sleep(Duration::from_millis(2)),
            status => return status,
        }
    }
}

#[cfg(unix)]
fn end_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    _ = Pid::from_raw(leader as i32).map(|group| kill_process_group(group, Signal::KILL));
}

/// Windows has no such groups, but can end a process with all that descend from it.
#[cfg(not(unix))]
fn end_group(leader: u32) {
    _ = Command::new("taskkill").args(["/F", "/T", "/PID", &leader.to_string()]).output();
}

/// Reads a pipe on a thread of its own. That is never joined, as the pipe may never close.
struct Collector {
    bytes: Arc<Mutex<Vec<u8>>>,
    /// It is cut off when the thread ends.
    line: mpsc::Receiver<()>,
}

impl Collector {
    /// `wants_more` is shown all that has been read, after each part.
    fn new(mut pipe: impl Read + Send + 'static, wants_more: fn(&mut Vec<u8>) -> bool) -> Collector {
        let (bytes, (sender, line)) = (Arc::<Mutex<Vec<u8>>>::default(), mpsc::channel());
        let shared = bytes.clone();
        thread::spawn(move || {
            let (mut part, _sender) = (vec![0; 1 << 16], sender);
            while let Ok(count @ 1..) = pipe.read(&mut part) {
                let mut bytes = lock(&shared);
                bytes.extend_from_slice(&part[..count]);
                if !wants_more(&mut bytes) {
                    break;
                }
            }
        });
        Collector { bytes, line }
    }

    fn finish(self, deadline: Instant) -> Vec<u8> {
        _ = self.line.recv_timeout(deadline.saturating_duration_since(Instant::now()));
        std::mem::take(&mut lock(&self.bytes))
    }
}
