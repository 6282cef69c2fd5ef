//! Readers and writers that need no file.

use super::read::read_buffered;
use super::{BufRead, Error, ErrorKind, Read, Result, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekFrom {
    Start(u64),
    End(i64),
    Current(i64),
}

pub trait Seek {
    fn seek(&mut self, position: SeekFrom) -> Result<u64>;

    fn rewind(&mut self) -> Result<()> {
        self.seek(SeekFrom::Start(0)).map(drop)
    }

    fn stream_position(&mut self) -> Result<u64> {
        self.seek(SeekFrom::Current(0))
    }
}

/// Bytes in memory, with a position.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Cursor<T> {
    inner: T,
    pos: u64,
}

impl<T: Clone> Clone for Cursor<T> {
    fn clone(&self) -> Self {
        Cursor { inner: T::clone(&self.inner), pos: self.pos }
    }

    fn clone_from(&mut self, source: &Self) {
        T::clone_from(&mut self.inner, &source.inner);
        self.pos = source.pos;
    }
}

impl<T> Cursor<T> {
    pub const fn new(inner: T) -> Self {
        Cursor { inner, pos: 0 }
    }

    pub fn into_inner(self) -> T {
        self.inner
    }

    pub const fn get_ref(&self) -> &T {
        &self.inner
    }

    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.inner
    }

    pub const fn position(&self) -> u64 {
        self.pos
    }

    pub const fn set_position(&mut self, position: u64) {
        self.pos = position;
    }
}

impl<T: AsRef<[u8]>> Seek for Cursor<T> {
    fn seek(&mut self, position: SeekFrom) -> Result<u64> {
        let target = match position {
            SeekFrom::Start(target) => Some(target),
            SeekFrom::End(distance) => (T::as_ref(&self.inner).len() as u64).checked_add_signed(distance),
            SeekFrom::Current(distance) => self.pos.checked_add_signed(distance),
        };
        self.pos = target.ok_or(Error::with_message(
            ErrorKind::InvalidInput,
            "invalid seek to a negative or overflowing position",
        ))?;
        Ok(self.pos)
    }
}

impl<T: AsRef<[u8]>> Read for Cursor<T> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl<T: AsRef<[u8]>> BufRead for Cursor<T> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        let bytes = T::as_ref(&self.inner);
        Ok(&bytes[Ord::min(self.pos, bytes.len() as u64) as usize..])
    }

    fn consume(&mut self, amount: usize) {
        self.pos += amount as u64;
    }
}

fn write_growing(bytes: &mut Vec<u8>, position: &mut u64, buf: &[u8]) -> Result<usize> {
    let end = usize::try_from(*position + buf.len() as u64).expect("capacity overflow");
    if bytes.len() < end {
        bytes.resize(end, 0);
    }
    write_within(bytes, position, buf)
}

fn write_within(bytes: &mut [u8], position: &mut u64, buf: &[u8]) -> Result<usize> {
    let start = Ord::min(*position, bytes.len() as u64) as usize;
    let count = Write::write(&mut &mut bytes[start..], buf)?;
    *position += count as u64;
    Ok(count)
}

macro_rules! cursor_writer {
    ($bytes:ty, $write:ident) => {
        impl Write for Cursor<$bytes> {
            fn write(&mut self, buf: &[u8]) -> Result<usize> {
                $write(&mut self.inner, &mut self.pos, buf)
            }

            fn flush(&mut self) -> Result<()> {
                Ok(())
            }
        }
    };
}

cursor_writer!(Vec<u8>, write_growing);
cursor_writer!(&mut Vec<u8>, write_growing);
cursor_writer!(&mut [u8], write_within);

#[derive(Clone, Copy, Debug, Default)]
pub struct Empty;

#[must_use]
pub const fn empty() -> Empty {
    Empty
}

impl Read for Empty {
    fn read(&mut self, _: &mut [u8]) -> Result<usize> {
        Ok(0)
    }
}

impl BufRead for Empty {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        Ok(b"")
    }

    fn consume(&mut self, _: usize) {}
}

pub struct Repeat(u8);

#[must_use]
pub const fn repeat(byte: u8) -> Repeat {
    Repeat(byte)
}

impl Read for Repeat {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        buf.fill(self.0);
        Ok(buf.len())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Sink;

#[must_use]
pub const fn sink() -> Sink {
    Sink
}

impl Write for Sink {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        Ok(buf.len())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}
