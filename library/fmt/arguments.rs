//! What `format_args!` builds: pieces of text, and values with the function that formats each.

use super::Result;
use super::formatter::{Formatter, PLAIN, Style};
use crate::intrinsics::{slice_length, transmute, wrapping_add};

#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    parts: &'a [Part<'a>],
}

#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// The compiler writes this one itself, and counts on its being the first.
    Text(&'a str),
    Plain(&'a (), Erased),
    Styled(&'a (), Erased, Style),
}

/// A `fmt` method, with the type of its receiver forgotten.
type Erased = fn(&(), &mut Formatter<'_>) -> Result;

impl<'a> Part<'a> {
    #[inline(always)]
    pub const fn text(text: &'a str) -> Self {
        Part::Text(text)
    }

    #[inline(always)]
    pub const fn plain<T>(value: &'a T, format: fn(&T, &mut Formatter<'_>) -> Result) -> Self {
        unsafe { Part::Plain(&*(value as *const T as *const ()), transmute(format)) }
    }

    #[inline(always)]
    pub const fn styled<T>(
        value: &'a T,
        format: fn(&T, &mut Formatter<'_>) -> Result,
        fill: char,
        flags: u32,
        width: usize,
        precision: usize,
    ) -> Self {
        unsafe {
            Part::Styled(
                &*(value as *const T as *const ()),
                transmute(format),
                Style { fill, flags, width, precision },
            )
        }
    }
}

impl<'a> Arguments<'a> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(parts: &'a [Part<'a>]) -> Self {
        Arguments { parts }
    }

    #[must_use]
    pub const fn as_str(&self) -> Option<&'static str> {
        match self.parts {
            [] => Some(""),
            [Part::Text(text)] => Some(unsafe { &*(*text as *const str) }),
            _ => None,
        }
    }

    /// Hands the text to `output`, piece by piece.
    #[inline(never)]
    pub(crate) fn render(self, output: &mut dyn FnMut(&str) -> Result) -> Result {
        let mut f = Formatter { output, style: PLAIN };
        let mut index = 0;
        while index < slice_length(self.parts) {
            let result = match self.parts[index] {
                Part::Text(text) => (f.output)(text),
                Part::Plain(value, format) => format(value, &mut f),
                Part::Styled(value, format, style) => {
                    f.style = style;
                    let result = format(value, &mut f);
                    f.style = PLAIN;
                    result
                }
            };
            if let Err(_) = result {
                return result;
            }
            index = wrapping_add(index, 1);
        }
        Ok(())
    }

    /// `render`, for an output that cannot fail.
    pub(crate) fn render_all(self, output: &mut dyn FnMut(&str) -> Result) {
        if let Err(_) = self.render(output) {
            panic!("a formatting trait implementation returned an error when the underlying stream did not")
        }
    }
}

impl super::Display for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.render(f.output)
    }
}

impl super::Debug for Arguments<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.render(f.output)
    }
}
