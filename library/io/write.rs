//! Places that bytes can be written to.

use super::{Error, ErrorKind, Result};
use crate::fmt::{self, Arguments};

pub trait Write {
    fn write(&mut self, buf: &[u8]) -> Result<usize>;
    fn flush(&mut self) -> Result<()>;

    fn write_all(&mut self, mut buf: &[u8]) -> Result<()> {
        while !buf.is_empty() {
            match self.write(buf)? {
                0 => return Err(Error::with_message(ErrorKind::WriteZero, "failed to write whole buffer")),
                count => buf = &buf[count..],
            }
        }
        Ok(())
    }

    fn write_fmt(&mut self, args: Arguments<'_>) -> Result<()> {
        let mut outcome = Ok(());
        args.render_all(&mut |text: &str| -> fmt::Result {
            if outcome.is_ok() {
                outcome = self.write_all(text.as_bytes());
            }
            Ok(())
        });
        outcome
    }

    fn by_ref(&mut self) -> &mut Self
    where
        Self: Sized,
    {
        self
    }
}

impl<W: Write + ?Sized> Write for &mut W {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        W::write(&mut **self, buf)
    }

    fn flush(&mut self) -> Result<()> {
        W::flush(&mut **self)
    }
}

impl<W: Write + ?Sized> Write for Box<W> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        W::write(&mut **self, buf)
    }

    fn flush(&mut self) -> Result<()> {
        W::flush(&mut **self)
    }
}

impl Write for Vec<u8> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        self.extend_from_slice(buf);
        Ok(buf.len())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

impl Write for &mut [u8] {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        let count = Ord::min(self.len(), buf.len());
        let (written, rest) = crate::mem::take(self).split_at_mut(count);
        written.copy_from_slice(&buf[..count]);
        *self = rest;
        Ok(count)
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}
