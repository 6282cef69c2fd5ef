//! A queue of bytes as a pipe: written at the back, and read from the front.

use super::VecDeque;
use crate::io::{Read, Result, Write};

impl Read for VecDeque<u8> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        let count = self.as_slices().0.read(buf)?;
        self.drain(..count);
        Ok(count)
    }
}

impl Write for VecDeque<u8> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        self.extend(buf);
        Ok(buf.len())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}
