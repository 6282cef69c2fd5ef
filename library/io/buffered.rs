//! Buffers that turn many small reads or writes into few large ones.

use super::read::read_buffered;
use super::{BUFFER_SIZE, BufRead, Read, Result, Write};

#[derive(Debug)]
pub struct BufReader<R> {
    reader: R,
    /// The unread bytes are those from `start` up to `end`.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
}

impl<R: Read> BufReader<R> {
    pub fn new(reader: R) -> Self {
        BufReader::with_capacity(BUFFER_SIZE, reader)
    }

    pub fn with_capacity(capacity: usize, reader: R) -> Self {
        BufReader { reader, buffer: vec![0; Ord::max(capacity, 1)], start: 0, end: 0 }
    }
}

impl<R> BufReader<R> {
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    pub fn into_inner(self) -> R {
        self.reader
    }

    pub fn buffer(&self) -> &[u8] {
        unsafe { self.buffer.part(self.start, self.end) }
    }

    pub fn capacity(&self) -> usize {
        self.buffer.len()
    }
}

impl<R: Read> Read for BufReader<R> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl<R: Read> BufRead for BufReader<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        if self.start == self.end {
            self.end = Ord::min(self.reader.read(&mut self.buffer)?, self.buffer.len());
            self.start = 0;
        }
        Ok(self.buffer())
    }

    fn consume(&mut self, amount: usize) {
        self.start += Ord::min(amount, self.end - self.start);
    }
}

#[derive(Debug)]
#[strict_drop]
pub struct BufWriter<W: Write> {
    writer: W,
    buffer: Vec<u8>,
}

impl<W: Write> BufWriter<W> {
    pub fn new(writer: W) -> Self {
        BufWriter::with_capacity(BUFFER_SIZE, writer)
    }

    pub fn with_capacity(capacity: usize, writer: W) -> Self {
        BufWriter { writer, buffer: Vec::with_capacity(capacity) }
    }

    pub fn get_ref(&self) -> &W {
        &self.writer
    }

    pub fn get_mut(&mut self) -> &mut W {
        &mut self.writer
    }

    pub fn buffer(&self) -> &[u8] {
        &self.buffer
    }

    pub fn capacity(&self) -> usize {
        self.buffer.capacity()
    }

    pub fn into_inner(mut self) -> Result<W> {
        self.write_out()?;
        self.buffer = Vec::new();
        let writer = unsafe { crate::intrinsics::read(&self.writer) };
        crate::intrinsics::forget(self);
        Ok(writer)
    }

    fn write_out(&mut self) -> Result<()> {
        let result = self.writer.write_all(&self.buffer);
        self.buffer.clear();
        result
    }
}

impl<W: Write> Write for BufWriter<W> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        if self.buffer.len() + buf.len() > self.buffer.capacity() {
            self.write_out()?;
        }
        if buf.len() >= self.buffer.capacity() {
            return self.writer.write(buf);
        }
        self.buffer.extend_from_slice(buf);
        Ok(buf.len())
    }

    fn flush(&mut self) -> Result<()> {
        self.write_out()?;
        self.writer.flush()
    }
}

impl<W: Write> Drop for BufWriter<W> {
    fn drop(&mut self) {
        let _ = self.write_out();
    }
}

/// Passes on every line as soon as it is complete.
#[derive(Debug)]
pub struct LineWriter<W: Write>(BufWriter<W>);

impl<W: Write> LineWriter<W> {
    pub fn new(writer: W) -> Self {
        LineWriter(BufWriter::new(writer))
    }

    pub fn get_ref(&self) -> &W {
        self.0.get_ref()
    }
}

impl<W: Write> Write for LineWriter<W> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        let (lines, rest) =
            buf.split_at(buf.iter().rposition(|byte| *byte == b'\n').map_or(0, |last| last + 1));
        if !lines.is_empty() {
            self.0.write_all(lines)?;
            self.0.write_out()?;
        }
        self.0.write_all(rest)?;
        Ok(buf.len())
    }

    fn flush(&mut self) -> Result<()> {
        self.0.flush()
    }
}
