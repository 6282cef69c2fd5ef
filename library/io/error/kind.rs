//! The kinds of `io::Error`, and Linux's error numbers.

use crate::fmt::{self, Formatter};
use crate::intrinsics::wrapping_add;

/// The names are kept as one text with a line for each kind, which compiles faster than a `match`.
macro_rules! error_kinds {
    ($($name:ident $description:literal)+) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum ErrorKind {
            $($name),+
        }

        impl ErrorKind {
            pub(super) fn name(self) -> &'static str {
                line(concat!($(stringify!($name), "\n"),+), self as usize)
            }
        }

        impl fmt::Debug for ErrorKind {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl fmt::Display for ErrorKind {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str(line(concat!($($description, "\n"),+), *self as usize))
            }
        }
    };
}

error_kinds! {
    NotFound "entity not found"
    PermissionDenied "permission denied"
    ConnectionRefused "connection refused"
    ConnectionReset "connection reset"
    ConnectionAborted "connection aborted"
    NotConnected "not connected"
    AddrInUse "address in use"
    AddrNotAvailable "address not available"
    BrokenPipe "broken pipe"
    AlreadyExists "entity already exists"
    WouldBlock "operation would block"
    NotADirectory "not a directory"
    IsADirectory "is a directory"
    DirectoryNotEmpty "directory not empty"
    ReadOnlyFilesystem "read-only filesystem or storage medium"
    InvalidInput "invalid input parameter"
    InvalidData "invalid data"
    TimedOut "timed out"
    WriteZero "write zero"
    StorageFull "no storage space"
    InvalidFilename "invalid filename"
    Interrupted "operation interrupted"
    Unsupported "unsupported"
    UnexpectedEof "unexpected end of file"
    OutOfMemory "out of memory"
    Other "other error"
    Uncategorized "uncategorized error"
}

fn line(text: &str, number: usize) -> &str {
    let (mut start, mut passed) = (0, 0);
    for index in 0..text.len() {
        if text.as_bytes()[index] == b'\n' {
            if passed == number {
                return unsafe { text.part(start, index) };
            }
            start = wrapping_add(index, 1);
            passed = wrapping_add(passed, 1);
        }
    }
    ""
}

pub(super) fn of_os_error(code: i32) -> (ErrorKind, &'static str) {
    match code {
        1 => (ErrorKind::PermissionDenied, "Operation not permitted"),
        2 => (ErrorKind::NotFound, "No such file or directory"),
        5 => (ErrorKind::Uncategorized, "Input/output error"),
        9 => (ErrorKind::Uncategorized, "Bad file descriptor"),
        13 => (ErrorKind::PermissionDenied, "Permission denied"),
        17 => (ErrorKind::AlreadyExists, "File exists"),
        20 => (ErrorKind::NotADirectory, "Not a directory"),
        21 => (ErrorKind::IsADirectory, "Is a directory"),
        22 => (ErrorKind::InvalidInput, "Invalid argument"),
        24 => (ErrorKind::Uncategorized, "Too many open files"),
        28 => (ErrorKind::StorageFull, "No space left on device"),
        30 => (ErrorKind::ReadOnlyFilesystem, "Read-only file system"),
        32 => (ErrorKind::BrokenPipe, "Broken pipe"),
        _ => (ErrorKind::Uncategorized, "Unknown error"),
    }
}
