//! Places that text can be written to.

use super::{Arguments, Debug, Display, Formatter, Result};

pub trait Write {
    fn write_str(&mut self, s: &str) -> Result;

    fn write_char(&mut self, c: char) -> Result {
        self.write_str(c.encode_utf8(&mut [0; 4]))
    }

    fn write_fmt(&mut self, args: Arguments<'_>) -> Result {
        args.render(&mut |text: &str| self.write_str(text))
    }
}

impl<W: Write + ?Sized> Write for &mut W {
    fn write_str(&mut self, text: &str) -> Result {
        W::write_str(&mut **self, text)
    }
}

impl Write for Formatter<'_> {
    fn write_str(&mut self, text: &str) -> Result {
        (self.output)(text)
    }
}

impl Write for String {
    fn write_str(&mut self, text: &str) -> Result {
        Ok(self.push_str(text))
    }

    fn write_char(&mut self, character: char) -> Result {
        Ok(self.push(character))
    }
}

pub fn write(output: &mut dyn Write, args: Arguments<'_>) -> Result {
    output.write_fmt(args)
}

#[must_use]
#[inline(never)]
pub fn format(args: Arguments<'_>) -> String {
    let mut result = String::new();
    args.render_all(&mut |text: &str| -> Result { Ok(result.push_str(text)) });
    result
}

/// Formats itself by calling a closure.
pub struct FromFn<F>(F);

#[must_use]
pub fn from_fn<F: Fn(&mut Formatter<'_>) -> Result>(format: F) -> FromFn<F> {
    FromFn(format)
}

impl<F: Fn(&mut Formatter<'_>) -> Result> Display for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        (self.0)(f)
    }
}

impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        (self.0)(f)
    }
}
