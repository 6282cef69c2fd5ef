//! Sources of bytes.

use super::{BUFFER_SIZE, Error, ErrorKind, Result, Write};
use crate::intrinsics::{offset, slice_from_parts, slice_length, wrapping_add, wrapping_sub};

pub trait Read {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize>;

    fn read_to_end(&mut self, buf: &mut Vec<u8>) -> Result<usize> {
        let (start, mut chunk) = (buf.len(), [0u8; 1024]);
        loop {
            let count = self.read(&mut chunk)?;
            if count == 0 {
                return Ok(buf.len() - start);
            }
            buf.extend_from_slice(&chunk[..count]);
        }
    }

    fn read_to_string(&mut self, buf: &mut String) -> Result<usize> {
        let start = buf.len();
        let result = self.read_to_end(&mut buf.bytes);
        keep_if_text(buf, start, result)
    }

    fn read_exact(&mut self, buf: &mut [u8]) -> Result<()> {
        let mut filled = 0;
        while filled < buf.len() {
            match self.read(&mut buf[filled..])? {
                0 => {
                    return Err(Error::with_message(ErrorKind::UnexpectedEof, "failed to fill whole buffer"));
                }
                count => filled += count,
            }
        }
        Ok(())
    }

    fn by_ref(&mut self) -> &mut Self
    where
        Self: Sized,
    {
        self
    }

    fn bytes(self) -> Bytes<Self>
    where
        Self: Sized,
    {
        Bytes(self)
    }

    fn chain<R: Read>(self, next: R) -> Chain<Self, R>
    where
        Self: Sized,
    {
        Chain { first: Some(self), second: next }
    }

    fn take(self, limit: u64) -> Take<Self>
    where
        Self: Sized,
    {
        Take { reader: self, limit }
    }
}

/// Takes back the bytes that were appended from `start` on, unless they are UTF-8.
fn keep_if_text(text: &mut String, start: usize, result: Result<usize>) -> Result<usize> {
    let appended =
        slice_from_parts(offset(text.bytes.pointer.0, start), wrapping_sub(text.bytes.length, start));
    if let Ok(_) = crate::str::from_utf8(unsafe { &*appended }) {
        return result;
    }
    text.bytes.length = start;
    Err(not_text(result))
}

#[cold]
fn not_text(result: Result<usize>) -> Error {
    match result {
        Ok(_) => Error::with_message(ErrorKind::InvalidData, "stream did not contain valid UTF-8"),
        Err(earlier) => earlier,
    }
}

/// Appends what is available, up to and with the first `last`. Gives the count, and whether `last` was found.
#[inline(never)]
fn append_through(last: u8, available: &[u8], buf: &mut Vec<u8>) -> (usize, bool) {
    let mut count = 0;
    while count < slice_length(available) && available[count] != last {
        count = wrapping_add(count, 1);
    }
    let found = count < slice_length(available);
    count = wrapping_add(count, found as usize);
    unsafe { buf.append_raw(available as *const [u8] as *const u8, count) };
    (count, found)
}

pub trait BufRead: Read {
    fn fill_buf(&mut self) -> Result<&[u8]>;
    fn consume(&mut self, amount: usize);

    fn read_until(&mut self, byte: u8, buf: &mut Vec<u8>) -> Result<usize> {
        let start = buf.length;
        loop {
            let (count, found) = match self.fill_buf() {
                Ok(available) => append_through(byte, available, buf),
                Err(error) => return Err(error),
            };
            self.consume(count);
            if found || count == 0 {
                return Ok(wrapping_sub(buf.length, start));
            }
        }
    }

    fn skip_until(&mut self, byte: u8) -> Result<usize> {
        self.read_until(byte, &mut Vec::new())
    }

    fn read_line(&mut self, buf: &mut String) -> Result<usize> {
        let start = buf.bytes.length;
        let result = self.read_until(b'\n', &mut buf.bytes);
        keep_if_text(buf, start, result)
    }

    fn lines(self) -> Lines<Self>
    where
        Self: Sized,
    {
        Lines(self)
    }

    fn split(self, byte: u8) -> Split<Self>
    where
        Self: Sized,
    {
        Split(self, byte)
    }
}

pub fn read_to_string<R: Read>(mut reader: R) -> Result<String> {
    let mut text = String::new();
    reader.read_to_string(&mut text)?;
    Ok(text)
}

pub fn copy<R: Read + ?Sized, W: Write + ?Sized>(reader: &mut R, writer: &mut W) -> Result<u64> {
    let (mut total, mut chunk) = (0, vec![0u8; BUFFER_SIZE]);
    loop {
        let count = R::read(reader, &mut chunk)?;
        if count == 0 {
            return Ok(total);
        }
        W::write_all(writer, &chunk[..count])?;
        total += count as u64;
    }
}

impl<R: Read + ?Sized> Read for &mut R {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        R::read(&mut **self, buf)
    }
}

impl<R: Read + ?Sized> Read for Box<R> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        R::read(&mut **self, buf)
    }
}

impl<R: BufRead + ?Sized> BufRead for &mut R {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        R::fill_buf(&mut **self)
    }

    fn consume(&mut self, amount: usize) {
        R::consume(&mut **self, amount)
    }
}

impl<R: BufRead + ?Sized> BufRead for Box<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        R::fill_buf(&mut **self)
    }

    fn consume(&mut self, amount: usize) {
        R::consume(&mut **self, amount)
    }
}

/// `read`, for a reader that has a buffer.
pub(super) fn read_buffered<R: BufRead>(reader: &mut R, buf: &mut [u8]) -> Result<usize> {
    let available = R::fill_buf(reader)?;
    let count = Ord::min(available.len(), buf.len());
    unsafe { crate::intrinsics::copy(available.as_ptr(), buf.as_mut_ptr(), count) };
    R::consume(reader, count);
    Ok(count)
}

impl Read for &[u8] {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl BufRead for &[u8] {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        Ok(*self)
    }

    fn consume(&mut self, amount: usize) {
        *self = &self[amount..];
    }
}

#[derive(Debug)]
pub struct Lines<B>(B);

impl<B: BufRead> Iterator for Lines<B> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        let mut line = String::new();
        if let Err(error) = self.0.read_line(&mut line) {
            return Some(Err(error));
        }
        line.bytes.length -= match line.as_bytes() {
            [] => return None,
            [.., b'\r', b'\n'] => 2,
            [.., b'\n'] => 1,
            _ => 0,
        };
        Some(Ok(line))
    }
}

pub struct Split<B>(B, u8);

impl<B: BufRead> Iterator for Split<B> {
    type Item = Result<Vec<u8>>;

    fn next(&mut self) -> Option<Result<Vec<u8>>> {
        let mut piece = Vec::new();
        if let Err(error) = self.0.read_until(self.1, &mut piece) {
            return Some(Err(error));
        }
        if *piece.last()? == self.1 {
            piece.pop();
        }
        Some(Ok(piece))
    }
}

pub struct Bytes<R>(R);

impl<R: Read> Iterator for Bytes<R> {
    type Item = Result<u8>;

    fn next(&mut self) -> Option<Result<u8>> {
        let mut byte = [0u8];
        match self.0.read(&mut byte) {
            Ok(0) => None,
            Ok(_) => Some(Ok(byte[0])),
            Err(error) => Some(Err(error)),
        }
    }
}

pub struct Chain<A, B> {
    first: Option<A>,
    second: B,
}

impl<A: Read, B: Read> Read for Chain<A, B> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        if let Some(first) = &mut self.first {
            match A::read(first, buf)? {
                0 if !buf.is_empty() => self.first = None,
                count => return Ok(count),
            }
        }
        self.second.read(buf)
    }
}

pub struct Take<R> {
    reader: R,
    limit: u64,
}

impl<R: Read> Read for Take<R> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        let allowed = Ord::min(buf.len() as u64, self.limit) as usize;
        let count = if allowed == 0 { 0 } else { self.reader.read(&mut buf[..allowed])? };
        self.limit -= count as u64;
        Ok(count)
    }
}
