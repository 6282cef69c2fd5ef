//! Making something new from a slice, and reading bytes as ASCII.

use super::{Concat, Join};

impl<T> [T] {
    pub fn repeat(&self, count: usize) -> Vec<T>
    where
        T: Copy,
    {
        let total = self.len().checked_mul(count).expect("capacity overflow");
        let mut result = Vec::<T>::with_capacity(total);
        while result.len() < total {
            unsafe { result.append_raw(self.as_ptr(), self.len()) };
        }
        result
    }

    pub fn concat<Item: ?Sized>(&self) -> <[T] as Concat<Item>>::Output
    where
        [T]: Concat<Item>,
    {
        <[T] as Concat<Item>>::concat(self)
    }

    pub fn join<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where
        [T]: Join<Separator>,
    {
        <[T] as Join<Separator>>::join(self, separator)
    }

    pub fn connect<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where
        [T]: Join<Separator>,
    {
        <[T] as Join<Separator>>::join(self, separator)
    }
}

// Bytes as ASCII text.
impl [u8] {
    #[must_use]
    pub fn is_ascii(&self) -> bool {
        self.iter().all(|byte| *byte < 0x80)
    }

    #[must_use]
    pub fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.eq_ignore_ascii_case(b))
    }

    pub fn make_ascii_uppercase(&mut self) {
        for byte in self {
            byte.make_ascii_uppercase();
        }
    }

    pub fn make_ascii_lowercase(&mut self) {
        for byte in self {
            byte.make_ascii_lowercase();
        }
    }

    #[must_use]
    pub fn to_ascii_uppercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_uppercase).collect()
    }

    #[must_use]
    pub fn to_ascii_lowercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_lowercase).collect()
    }

    pub const fn trim_ascii_start(&self) -> &[u8] {
        let mut bytes = self;
        while let [b' ' | b'\t' | b'\n' | b'\x0C' | b'\r', rest @ ..] = bytes {
            bytes = rest;
        }
        bytes
    }

    pub const fn trim_ascii_end(&self) -> &[u8] {
        let mut bytes = self;
        while let [rest @ .., b' ' | b'\t' | b'\n' | b'\x0C' | b'\r'] = bytes {
            bytes = rest;
        }
        bytes
    }

    pub const fn trim_ascii(&self) -> &[u8] {
        self.trim_ascii_start().trim_ascii_end()
    }

    #[must_use]
    pub fn escape_ascii(&self) -> crate::ascii::EscapeDefault {
        crate::ascii::escape_all(self)
    }

    pub fn utf8_chunks(&self) -> crate::str::Utf8Chunks<'_> {
        crate::str::Utf8Chunks(self)
    }
}
