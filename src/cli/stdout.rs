//! A running program's standard output.
//!
//! The program hands over each line as it ends, so that none is lost if the run is cut off. A system call for
//! each would be slow, so once lines come in numbers they are gathered here, and a thread writes them out
//! within a hundredth of a second. Then even a run that is killed keeps what it printed before it hung.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

const WRITES_BEFORE_GATHERING: u32 = 200;
const MOST_GATHERED: usize = 16 << 10;
const LONGEST_WAIT: Duration = Duration::from_millis(10);

struct Gathered {
    bytes: Vec<u8>,
    writes: u32,
    has_writer: bool,
    is_line_open: bool,
    /// What went wrong on the thread. The next write is told.
    error: Option<io::Error>,
}

static GATHERED: Mutex<Gathered> = Mutex::new(Gathered {
    bytes: Vec::new(),
    writes: 0,
    has_writer: false,
    is_line_open: false,
    error: None,
});

fn gathered() -> MutexGuard<'static, Gathered> {
    GATHERED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Gathered {
    fn write_out(&mut self) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.bytes).and_then(|()| stdout.flush());
        self.bytes.clear();
        written
    }
}

pub(super) fn write(bytes: &[u8]) -> io::Result<()> {
    let mut gathered = gathered();
    gathered.error.take().map_or(Ok(()), Err)?;
    gathered.bytes.extend_from_slice(bytes);
    gathered.is_line_open = bytes.last().map_or(gathered.is_line_open, |&last| last != b'\n');
    gathered.writes = gathered.writes.saturating_add(1);
    if gathered.writes == WRITES_BEFORE_GATHERING {
        gathered.has_writer = thread::Builder::new().spawn(write_regularly).is_ok();
    }
    if gathered.has_writer && gathered.bytes.len() < MOST_GATHERED { Ok(()) } else { gathered.write_out() }
}

/// Writes what is gathered, before something else is written or read.
pub(super) fn catch_up() {
    let mut gathered = gathered();
    if !gathered.bytes.is_empty() {
        gathered.error = gathered.write_out().err();
    }
}

/// Whether the program has begun a line and not ended it, since this was last asked.
pub(super) fn has_opened_line() -> bool {
    std::mem::take(&mut gathered().is_line_open)
}

/// Ends a run. An error is one that the program could not be told of.
pub(super) fn finish() -> io::Result<()> {
    catch_up();
    // A reader that has left by now might as well have left a moment later.
    gathered().error.take().filter(|error| error.kind() != io::ErrorKind::BrokenPipe).map_or(Ok(()), Err)
}

fn write_regularly() {
    loop {
        thread::sleep(LONGEST_WAIT);
        catch_up();
    }
}
