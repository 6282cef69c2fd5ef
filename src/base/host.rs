//! The one door from a running program to the world outside it.

use std::io;
use std::time::Duration;

/// How a program opens a file: a set of the bits below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OpenMode(pub u32);

impl OpenMode {
    pub const READ: u32 = 1;
    pub const WRITE: u32 = 2;
    pub const APPEND: u32 = 4;
    pub const CREATE: u32 = 8;
    pub const TRUNCATE: u32 = 16;
    pub const CREATE_NEW: u32 = 32;

    /// Whether one of the bits above is set.
    pub fn has(self, bit: u32) -> bool {
        self.0 & bit != 0
    }
}

/// Descriptors 0, 1 and 2 are standard input, output and error.
pub(crate) trait Host {
    /// The error `Interrupted` ends a run on the VM, as the limit on steps does.
    fn read(&mut self, descriptor: u32, buffer: &mut [u8]) -> io::Result<usize>;
    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> io::Result<usize>;
    fn open(&mut self, path: &[u8], mode: OpenMode) -> io::Result<u32>;
    fn close(&mut self, descriptor: u32) -> io::Result<()>;
    fn is_terminal(&mut self, descriptor: u32) -> bool;
    /// Nanoseconds since the Unix epoch. They never decrease within a run.
    fn clock(&mut self) -> u64;
    /// A world without a clock does not wait.
    fn sleep(&mut self, _: Duration) {}
    /// The program's name, then its arguments.
    fn arguments(&self) -> &[String];
    /// A panic begins. What goes to stderr from now on is its place and its message.
    fn panics(&mut self) {}
}

/// What a run may use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub steps: Option<u64>,
    pub memory_bytes: Option<u32>,
}

/// How a run ended. A panic, a stack overflow and a full heap all end in the runtime's own `exit`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Exited(i32),
    StepLimit,
    /// The program did what no checked Rust program can, such as reading outside its memory.
    Fault(String),
}

impl Outcome {
    pub const PANICKED: Outcome = Outcome::Exited(101);
    /// The stack or the memory ran out.
    pub const EXHAUSTED: Outcome = Outcome::Exited(134);
}

/// A world with only a given input: no files and no clock. It keeps what the program writes.
pub(crate) struct MemoryHost<'a> {
    input: &'a [u8],
    arguments: Vec<String>,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

impl MemoryHost<'_> {
    /// Of each stream. Beyond it a write fails as on a full disk.
    const MAX_OUTPUT: usize = 64 << 20;

    pub fn new(input: &[u8], arguments: Vec<String>) -> MemoryHost<'_> {
        MemoryHost { input, arguments, stdout: Vec::new(), stderr: Vec::new() }
    }
}

impl Host for MemoryHost<'_> {
    fn read(&mut self, descriptor: u32, buffer: &mut [u8]) -> io::Result<usize> {
        if descriptor == 0 {
            io::Read::read(&mut self.input, buffer)
        } else {
            Err(io::ErrorKind::InvalidInput.into())
        }
    }

    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> io::Result<usize> {
        let stream = match descriptor {
            1 => &mut self.stdout,
            2 => &mut self.stderr,
            _ => return Err(io::ErrorKind::InvalidInput.into()),
        };
        if stream.len() + bytes.len() > Self::MAX_OUTPUT {
            return Err(io::ErrorKind::StorageFull.into());
        }
        io::Write::write(stream, bytes)
    }

    fn open(&mut self, _: &[u8], _: OpenMode) -> io::Result<u32> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    fn close(&mut self, _: u32) -> io::Result<()> {
        Err(io::ErrorKind::InvalidInput.into())
    }

    fn is_terminal(&mut self, _: u32) -> bool {
        false
    }

    fn clock(&mut self) -> u64 {
        0
    }

    fn arguments(&self) -> &[String] {
        &self.arguments
    }
}
