//! `{:?}`, and what it prints for the built-in types.

use super::{Formatter, Result};
use crate::intrinsics::wrapping_add;
use crate::marker::Integer;

mod tuples;

pub trait Debug {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;

    /// Prints `{:?}` on stderr for a failed `unwrap`. The common errors do that without a `Formatter`,
    /// so that a program need not compile one just because it reads input.
    #[doc(hidden)]
    #[cold]
    fn eprint_as_debug(&self)
    where
        Self: Sized,
    {
        crate::io::eprint_debug(self)
    }
}

impl<T: ?Sized + Debug> Debug for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        <T as Debug>::fmt(*self, f)
    }
}

impl<T: ?Sized + Debug> Debug for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        <T as Debug>::fmt(&**self, f)
    }
}

impl<T: ?Sized> Debug for *const T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::Pointer::fmt(self, f)
    }
}

impl<T: ?Sized> Debug for *mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::Pointer::fmt(self, f)
    }
}

impl Debug for () {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("()")
    }
}

impl Debug for ! {
    fn fmt(&self, _: &mut Formatter<'_>) -> Result {
        *self
    }
}

impl Debug for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(if *self { "true" } else { "false" })
    }
}

impl<T: Integer> Debug for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::integer::debug(*self, f)
    }
}

impl Debug for f32 {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::float::debug(*self, f)
    }
}

impl Debug for f64 {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::float::debug(*self, f)
    }
}

impl Debug for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_quoted(crate::str::utf8::encode_in(*self, &mut 0), '\'', f)
    }
}

impl Debug for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_quoted(self, '"', f)
    }
}

#[inline(never)]
fn write_quoted(text: &str, quote: char, f: &mut Formatter<'_>) -> Result {
    f.repeat(quote, 1)?;
    let (mut written, mut index) = (0, 0);
    while index < text.len() {
        let (character, length) = unsafe { crate::str::utf8::decode(text.part(index, text.len()).as_ptr()) };
        if character == quote || character == '\\' || crate::unicode::is_invisible(character) {
            f.write_str(unsafe { text.part(written, index) })?;
            f.write_str(crate::unicode::escape(character, &mut [0; 10]))?;
            written = wrapping_add(index, length);
        }
        index = wrapping_add(index, length);
    }
    f.write_str(unsafe { text.part(written, index) })?;
    f.repeat(quote, 1)
}

impl<T: Debug> Debug for [T] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut list = f.debug_list();
        for index in 0..crate::intrinsics::slice_length(self) {
            list.entry(&self[index]);
        }
        list.finish()
    }
}

impl<T: Debug, const N: usize> Debug for [T; N] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        <[T] as Debug>::fmt(self, f)
    }
}
