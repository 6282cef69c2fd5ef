//! What `format_args!` builds: a constant template, and the values with the function that formats each.

use super::Result;
use super::formatter::{COMPUTED, Formatter, PLAIN, Style};
use crate::intrinsics::{offset, slice_length, transmute, wrapping_add};

#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    template: &'a [Part],
    /// One for each hole, in order. Before it come its width and its precision, if they are `COMPUTED`.
    values: *const Value<'a>,
}

/// The compiler writes these itself, and counts on their order.
pub(crate) enum Part {
    Text(&'static str),
    Plain,
    Styled(Style),
}

/// A reference and the `fmt` method for it, with their type forgotten.
pub(crate) struct Value<'a> {
    data: &'a (),
    format: fn(&(), &mut Formatter<'_>) -> Result,
}

impl<'a> Value<'a> {
    #[in_place]
    pub(crate) const fn new<T>(value: &'a T, format: fn(&T, &mut Formatter<'_>) -> Result) -> Self {
        unsafe { Value { data: &*(value as *const T as *const ()), format: transmute(format) } }
    }

    #[inline(always)]
    pub(crate) fn render(&self, style: Style, output: &mut dyn FnMut(&str) -> Result) -> Result {
        (self.format)(self.data, &mut Formatter { output, style })
    }
}

impl<'a> Arguments<'a> {
    #[in_place]
    pub(crate) const fn new<const N: usize>(template: &'a [Part], values: &'a [Value<'a>; N]) -> Self {
        Arguments { template, values: values as *const [Value<'a>; N] as *const Value<'a> }
    }

    #[must_use]
    pub const fn as_str(&self) -> Option<&'static str> {
        match self.template {
            [] => Some(""),
            [Part::Text(text)] => Some(*text),
            _ => None,
        }
    }

    /// Hands the text to `output`, piece by piece.
    #[inline(never)]
    pub(crate) fn render(mut self, output: &mut dyn FnMut(&str) -> Result) -> Result {
        let mut index = 0;
        while index < slice_length(self.template) {
            let result = match self.template[index] {
                Part::Text(text) => output(text),
                Part::Plain => self.next_value().render(PLAIN, output),
                Part::Styled(mut style) => {
                    style.width = self.count(style.width);
                    style.precision = self.count(style.precision);
                    self.next_value().render(style, output)
                }
            };
            if let Err(_) = result {
                return result;
            }
            index = wrapping_add(index, 1);
        }
        Ok(())
    }

    #[in_place]
    fn next_value(&mut self) -> &'a Value<'a> {
        let value = self.values;
        self.values = offset(value, 1);
        unsafe { &*value }
    }

    #[inline(always)]
    fn count(&mut self, written: usize) -> usize {
        if written != COMPUTED {
            return written;
        }
        unsafe { *(self.next_value().data as *const () as *const usize) }
    }

    /// `render`, for an output that cannot fail.
    pub(crate) fn render_all(self, output: &mut dyn FnMut(&str) -> Result) {
        expect_success(self.render(output))
    }
}

#[inline(always)]
pub(crate) fn expect_success(result: Result) {
    if let Err(_) = result {
        panic!("a formatting trait implementation returned an error when the underlying stream did not")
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
