//! The real world, as a running program sees it.

use std::fs::{File, OpenOptions};
use std::io::{self, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant, SystemTime};

use super::stdout;
use crate::base::host::{Host, OpenMode};

const FIRST_FILE: usize = 3;

pub(super) struct System {
    arguments: Vec<String>,
    denies_files: bool,
    /// If set, it takes what goes to stdout and stderr.
    pub captured: Option<Vec<u8>>,
    /// What has gone to stderr since a panic began.
    pub panic_report: Option<Vec<u8>>,
    /// Once this is set, a wait for the keyboard ends.
    pub interrupted: Option<&'static AtomicBool>,
    /// By descriptor, from `FIRST_FILE` on.
    files: Vec<Option<File>>,
    started: (Duration, Instant),
}

impl System {
    pub fn new(arguments: Vec<String>, denies_files: bool) -> System {
        let since_epoch = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        System {
            arguments,
            denies_files,
            captured: None,
            panic_report: None,
            interrupted: None,
            files: Vec::new(),
            started: (since_epoch, Instant::now()),
        }
    }

    fn slot(&mut self, descriptor: u32) -> Option<&mut Option<File>> {
        self.files.get_mut((descriptor as usize).checked_sub(FIRST_FILE)?)
    }

    fn file(&mut self, descriptor: u32) -> io::Result<&mut File> {
        self.slot(descriptor).and_then(Option::as_mut).ok_or(io::ErrorKind::InvalidInput.into())
    }
}

impl Host for System {
    fn read(&mut self, descriptor: u32, buffer: &mut [u8]) -> io::Result<usize> {
        stdout::catch_up();
        match (descriptor, self.interrupted) {
            (0, Some(interrupted)) if io::stdin().is_terminal() => read_keyboard(buffer, interrupted),
            (0, _) => io::stdin().read(buffer),
            _ => self.file(descriptor)?.read(buffer),
        }
    }

    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> io::Result<usize> {
        if let (2, Some(report)) = (descriptor, &mut self.panic_report) {
            report.extend_from_slice(bytes);
        }
        match descriptor {
            1 | 2 if let Some(captured) = &mut self.captured => captured.extend_from_slice(bytes),
            1 => stdout::write(bytes)?,
            _ => {
                stdout::catch_up();
                if descriptor == 2 {
                    io::stderr().write_all(bytes)
                } else {
                    self.file(descriptor)?.write_all(bytes)
                }?
            }
        }
        Ok(bytes.len())
    }

    fn open(&mut self, path: &[u8], mode: OpenMode) -> io::Result<u32> {
        if self.denies_files {
            return Err(super::files::denied());
        }
        let file = OpenOptions::new()
            .read(mode.has(OpenMode::READ))
            .write(mode.has(OpenMode::WRITE))
            .append(mode.has(OpenMode::APPEND))
            .create(mode.has(OpenMode::CREATE))
            .truncate(mode.has(OpenMode::TRUNCATE))
            .create_new(mode.has(OpenMode::CREATE_NEW))
            .open(str::from_utf8(path).map_err(|_| io::ErrorKind::InvalidInput)?)?;
        let free = self.files.iter().position(Option::is_none).unwrap_or_else(|| {
            self.files.push(None);
            self.files.len() - 1
        });
        self.files[free] = Some(file);
        Ok((FIRST_FILE + free) as u32)
    }

    fn close(&mut self, descriptor: u32) -> io::Result<()> {
        self.slot(descriptor).and_then(Option::take).map(drop).ok_or(io::ErrorKind::InvalidInput.into())
    }

    fn is_terminal(&mut self, descriptor: u32) -> bool {
        match descriptor {
            0 => io::stdin().is_terminal(),
            1 => io::stdout().is_terminal(),
            2 => io::stderr().is_terminal(),
            _ => false,
        }
    }

    fn clock(&mut self) -> u64 {
        (self.started.0 + self.started.1.elapsed()).as_nanos() as u64
    }

    fn sleep(&mut self, time: Duration) {
        stdout::catch_up();
        std::thread::sleep(time);
    }

    fn arguments(&self) -> &[String] {
        &self.arguments
    }

    fn panics(&mut self) {
        self.panic_report = Some(Vec::new());
    }
}

/// A signal does not end a read that has begun, so this waits for a line first.
#[cfg(unix)]
fn read_keyboard(buffer: &mut [u8], interrupted: &AtomicBool) -> io::Result<usize> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let (stdin, moment) = (io::stdin(), Timespec { tv_sec: 0, tv_nsec: 20_000_000 });
    while !interrupted.load(Ordering::Relaxed) {
        match poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&moment)) {
            Ok(0) | Err(rustix::io::Errno::INTR) => {}
            _ => return Ok(rustix::io::read(&stdin, buffer)?),
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

/// Here Ctrl-C itself ends the read.
#[cfg(not(unix))]
fn read_keyboard(buffer: &mut [u8], interrupted: &AtomicBool) -> io::Result<usize> {
    let read = io::stdin().read(buffer);
    if interrupted.load(Ordering::Relaxed) { Err(io::ErrorKind::Interrupted.into()) } else { read }
}
