//! Runs a pass that is another program: the IR goes to its stdin as JSON, and comes back on its stdout.

use std::io::{self, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceMap;
use crate::cli::arguments::PassCommand;
use crate::cli::files;
use crate::ir::{self, Program};
use crate::tools::teach::grade::Verdict;

pub(in crate::cli) struct Failure {
    pub verdict: Verdict,
    pub error: Box<Diagnostic>,
}

impl PassCommand {
    /// What the pass prints joins `sources`, so that an error can point into it. Its stderr is rnr's.
    pub(in crate::cli) fn apply(
        &self,
        program: &Program,
        timeout: Duration,
        sources: &SourceMap,
    ) -> Result<Program, Failure> {
        let output = self.exchange(ir::to_json(program, None), timeout)?;
        let text = String::from_utf8(output)
            .map_err(|_| self.failure(Verdict::Invalid, "printed bytes that are not UTF-8"))?;
        if text.trim().is_empty() {
            return Err(self.failure(Verdict::Invalid, "printed nothing"));
        }
        let file = sources.add("<output of the pass>".to_owned(), text.into());
        let changed = ir::from_json(file).map_err(|error| Failure {
            verdict: Verdict::Invalid,
            error: error.note(format!("the pass `{}` printed this", self.text)).into(),
        })?;
        if program.main().is_some() && changed.main().is_none() {
            return Err(self.failure(Verdict::Invalid, "removed `main`"));
        }
        Ok(changed)
    }

    fn failure(&self, verdict: Verdict, what: &str) -> Failure {
        Failure { verdict, error: Diagnostic::uncoded(format!("the pass `{}` {what}", self.text)).into() }
    }

    fn exchange(&self, input: String, timeout: Duration) -> Result<Vec<u8>, Failure> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command
            .spawn()
            .map_err(|error| self.failure(Verdict::Failed, &format!("cannot be started: {error}")))?;
        let finished = converse(&mut child, input, Instant::now() + timeout);
        _ = child.kill();
        _ = child.wait();
        match finished {
            Ok(Some((status, output))) if status.success() => Ok(output),
            Ok(Some((status, _))) => Err(self.failure(Verdict::Failed, &format!("failed with {status}"))),
            Ok(None) => Err(self.failure(Verdict::TimedOut, &format!("did not end within {timeout:?}"))),
            Err(error) => {
                Err(self.failure(Verdict::Invalid, &format!("gave output that cannot be read: {error}")))
            }
        }
    }
}

/// `None` if the deadline passes. The threads are not joined, as a child of the child may hold a pipe open.
fn converse(
    child: &mut Child,
    input: String,
    deadline: Instant,
) -> io::Result<Option<(ExitStatus, Vec<u8>)>> {
    let (mut stdin, stdout) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || stdin.write_all(input.as_bytes()));
    thread::spawn(move || sender.send(files::read_all(stdout)));
    let Ok(output) = receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())) else {
        return Ok(None);
    };
    let output = output?;
    loop {
        match child.try_wait()? {
            Some(status) => return Ok(Some((status, output))),
            None if Instant::now() >= deadline => return Ok(None),
            None => thread::sleep(Duration::from_millis(1)),
        }
    }
}
