//! Reading and writing bytes.

mod buffered;
mod error;
mod memory;
mod print;
mod read;
mod stdin;
mod stdout;
mod write;

pub use self::buffered::{BufReader, BufWriter, LineWriter};
pub(crate) use self::error::status_to_result;
pub use self::error::{Error, ErrorKind};
pub use self::memory::{Cursor, Empty, Repeat, Seek, SeekFrom, Sink, empty, repeat, sink};
pub use self::print::eprint;
pub(crate) use self::print::eprint_debug;
pub use self::read::{BufRead, Bytes, Chain, Lines, Read, Split, Take, copy, read_to_string};
pub use self::stdin::{Stdin, StdinLock, stdin};
pub use self::stdout::{IsTerminal, Stderr, StderrLock, Stdout, StdoutLock, stderr, stdout};
pub use self::write::Write;

pub type Result<T> = crate::result::Result<T, Error>;

pub mod prelude {
    pub use super::{BufRead, Read, Seek, Write};
}

/// The size of a reader's or a writer's buffer.
const BUFFER_SIZE: usize = 8192;
