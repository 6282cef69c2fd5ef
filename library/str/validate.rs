//! Checking that bytes are UTF-8.

use super::utf8::sequence_length;
use crate::fmt::{self, Formatter};
use crate::intrinsics::{slice_length, wrapping_add};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf8Error {
    valid_up_to: usize,
    error_len: Option<u8>,
}

impl Utf8Error {
    #[must_use]
    pub const fn valid_up_to(&self) -> usize {
        self.valid_up_to
    }

    /// `None` if the bytes end in the middle of a character.
    #[must_use]
    pub const fn error_len(&self) -> Option<usize> {
        match self.error_len {
            Some(length) => Some(length as usize),
            None => None,
        }
    }
}

impl fmt::Display for Utf8Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.error_len {
            Some(length) => {
                write!(f, "invalid utf-8 sequence of {length} bytes from index {}", self.valid_up_to)
            }
            None => write!(f, "incomplete utf-8 byte sequence from index {}", self.valid_up_to),
        }
    }
}

impl crate::error::Error for Utf8Error {}

#[inline(never)]
pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
    let mut index = 0;
    while index < slice_length(bytes) {
        if bytes[index] >= 0x80 {
            return check_from(bytes, index);
        }
        index = wrapping_add(index, 1);
    }
    Ok(unsafe { &*(bytes as *const [u8] as *const str) })
}

/// `from_utf8`, for the bytes from the first that is not ASCII.
#[cold]
const fn check_from(bytes: &[u8], mut index: usize) -> Result<&str, Utf8Error> {
    while index < slice_length(bytes) {
        let first = bytes[index];
        if first < 0x80 {
            index = wrapping_add(index, 1);
            continue;
        }
        if first < 0xC2 || first > 0xF4 {
            return Err(Utf8Error { valid_up_to: index, error_len: Some(1) });
        }
        // The second byte's range rules out overlong forms, surrogates and codes beyond the last.
        let mut least: u8 = if first == 0xE0 {
            0xA0
        } else if first == 0xF0 {
            0x90
        } else {
            0x80
        };
        let mut greatest: u8 = if first == 0xED {
            0x9F
        } else if first == 0xF4 {
            0x8F
        } else {
            0xBF
        };
        let valid_up_to = index;
        index = wrapping_add(index, 1);
        for seen in 1..sequence_length(first) {
            if index >= slice_length(bytes) {
                return Err(Utf8Error { valid_up_to, error_len: None });
            }
            if bytes[index] < least || bytes[index] > greatest {
                return Err(Utf8Error { valid_up_to, error_len: Some(seen as u8) });
            }
            least = 0x80;
            greatest = 0xBF;
            index = wrapping_add(index, 1);
        }
    }
    Ok(unsafe { &*(bytes as *const [u8] as *const str) })
}

pub fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> {
    Ok(unsafe { crate::slice::assume_mut(from_utf8(bytes)?) })
}

/// Valid text, and the invalid bytes that follow it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Utf8Chunk<'a> {
    valid: &'a str,
    invalid: &'a [u8],
}

impl<'a> Utf8Chunk<'a> {
    #[must_use]
    pub fn valid(&self) -> &'a str {
        self.valid
    }

    #[must_use]
    pub fn invalid(&self) -> &'a [u8] {
        self.invalid
    }
}

#[must_use]
#[derive(Clone)]
pub struct Utf8Chunks<'a>(pub(crate) &'a [u8]);

impl<'a> Iterator for Utf8Chunks<'a> {
    type Item = Utf8Chunk<'a>;

    fn next(&mut self) -> Option<Utf8Chunk<'a>> {
        let bytes = self.0;
        if bytes.is_empty() {
            return None;
        }
        let (valid, end) = match from_utf8(bytes) {
            Ok(_) => (bytes.len(), bytes.len()),
            Err(error) => (
                error.valid_up_to,
                error.error_len().map_or(bytes.len(), |length| error.valid_up_to + length),
            ),
        };
        self.0 = &bytes[end..];
        Some(Utf8Chunk {
            valid: unsafe { &*(&bytes[..valid] as *const [u8] as *const str) },
            invalid: &bytes[valid..end],
        })
    }
}
