//! Growable text.

use crate::fmt::{self, Formatter};
use crate::ops::{Deref, DerefMut};

mod compare;
mod convert;
mod edit;
mod errors;

pub use self::edit::Drain;
pub use self::errors::{FromUtf8Error, FromUtf16Error};

pub type ParseError = crate::convert::Infallible;

/// The bytes are always valid UTF-8.
pub struct String {
    pub(crate) bytes: Vec<u8>,
}

impl String {
    #[must_use]
    pub const fn new() -> String {
        String { bytes: Vec::new() }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> String {
        String { bytes: Vec::with_capacity(capacity) }
    }

    #[inline(never)]
    pub(crate) fn from_literal(text: &str) -> String {
        String { bytes: crate::vec::from_slice(unsafe { &*(text as *const str as *const [u8]) }) }
    }

    #[must_use]
    #[in_place]
    pub const fn as_str(&self) -> &str {
        unsafe {
            &*(crate::intrinsics::slice_from_parts(self.bytes.pointer.0, self.bytes.length) as *const str)
        }
    }

    #[must_use]
    pub const fn as_mut_str(&mut self) -> &mut str {
        unsafe { &mut *(self.bytes.as_mut_slice() as *mut [u8] as *mut str) }
    }

    #[must_use]
    #[in_place]
    pub const fn as_bytes(&self) -> &[u8] {
        unsafe { &*crate::intrinsics::slice_from_parts(self.bytes.pointer.0, self.bytes.length) }
    }

    #[must_use]
    #[in_place]
    pub const fn len(&self) -> usize {
        self.bytes.length
    }

    #[must_use]
    #[in_place]
    pub const fn is_empty(&self) -> bool {
        self.bytes.length == 0
    }

    #[must_use]
    pub const fn capacity(&self) -> usize {
        self.bytes.capacity
    }

    pub fn clear(&mut self) {
        self.bytes.length = 0;
    }

    #[inline]
    pub fn push(&mut self, character: char) {
        if (character as u32) < 0x80 {
            self.bytes.push(character as u8)
        } else {
            unsafe {
                crate::intrinsics::write(self, with_long_character(crate::intrinsics::read(self), character))
            }
        }
    }

    pub fn push_str(&mut self, text: &str) {
        let bytes = text as *const str as *const [u8];
        unsafe { self.bytes.append_raw(bytes as *const u8, crate::intrinsics::slice_length(bytes)) }
    }
}

/// Takes the string by value, so that the caller's can stay in registers.
#[cold]
#[inline(never)]
fn with_long_character(mut text: String, character: char) -> String {
    text.push_str(crate::str::utf8::encode_in(character, &mut 0));
    text
}

impl Deref for String {
    type Target = str;

    #[in_place]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl DerefMut for String {
    fn deref_mut(&mut self) -> &mut str {
        self.as_mut_str()
    }
}

impl Clone for String {
    fn clone(&self) -> String {
        String::from_literal(self.as_str())
    }

    fn clone_from(&mut self, source: &Self) {
        source.as_str().clone_into(self);
    }
}

impl Default for String {
    fn default() -> String {
        String::new()
    }
}

impl From<&str> for String {
    fn from(text: &str) -> String {
        String::from_literal(text)
    }
}

impl fmt::Display for String {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }

    fn displayed(&self) -> String {
        String::from_literal(self.as_str())
    }
}

impl fmt::Debug for String {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

pub trait ToString {
    fn to_string(&self) -> String;
}

impl<T: fmt::Display + ?Sized> ToString for T {
    fn to_string(&self) -> String {
        <T as fmt::Display>::displayed(self)
    }
}
