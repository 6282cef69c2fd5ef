//! The methods of `String` beyond appending.

use super::{FromUtf8Error, FromUtf16Error};
use crate::borrow::Cow;
use crate::collections::TryReserveError;
use crate::intrinsics::{copy, offset};
use crate::ops::{RangeBounds, indices_within};
use crate::ptr::NonNull;
use crate::str::{Chars, from_utf8, utf8};

impl String {
    pub fn from_utf8(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        match from_utf8(&bytes) {
            Ok(_) => Ok(String { bytes }),
            Err(error) => Err(FromUtf8Error { bytes, error }),
        }
    }

    #[must_use]
    pub fn from_utf8_lossy(bytes: &[u8]) -> Cow<'_, str> {
        if let Ok(text) = from_utf8(bytes) {
            return Cow::Borrowed(text);
        }
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
        Cow::Owned(text)
    }

    pub fn from_utf16(units: &[u16]) -> Result<String, FromUtf16Error> {
        char::decode_utf16(units.iter().copied())
            .map(|decoded| decoded.map_err(|_| FromUtf16Error(())))
            .collect()
    }

    #[must_use]
    pub fn from_utf16_lossy(units: &[u16]) -> String {
        char::decode_utf16(units.iter().copied())
            .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    }

    #[must_use]
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    #[must_use]
    pub fn into_boxed_str(self) -> Box<str> {
        Box(NonNull(Box::into_raw(self.bytes.into_boxed_slice()) as *const str))
    }

    pub fn leak<'a>(self) -> &'a mut str {
        unsafe { &mut *(self.bytes.leak() as *mut [u8] as *mut str) }
    }

    pub fn reserve(&mut self, additional: usize) {
        self.bytes.reserve(additional)
    }

    pub fn reserve_exact(&mut self, additional: usize) {
        self.bytes.reserve_exact(additional)
    }

    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve(additional)
    }

    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve_exact(additional)
    }

    pub fn shrink_to_fit(&mut self) {
        self.bytes.shrink_to_fit()
    }

    pub fn shrink_to(&mut self, capacity: usize) {
        self.bytes.shrink_to(capacity)
    }

    pub fn truncate(&mut self, new_len: usize) {
        if new_len < self.len() {
            assert!(self.is_char_boundary(new_len));
            self.bytes.length = new_len;
        }
    }

    pub fn pop(&mut self) -> Option<char> {
        if self.is_empty() {
            return None;
        }
        let (character, length) = unsafe { utf8::decode_before(offset(self.bytes.pointer.0, self.len())) };
        self.bytes.length -= length;
        Some(character)
    }

    pub fn remove(&mut self, index: usize) -> char {
        let character = self[index..].chars().next().expect("cannot remove a char from the end of a string");
        self.overwrite(index, index + utf8::encoded_length(character), "");
        character
    }

    pub fn retain<F: FnMut(char) -> bool>(&mut self, mut keep: F) {
        let mut kept = 0;
        // A character is written no further on than where it was read.
        for character in self.chars() {
            if keep(character) {
                kept += unsafe { utf8::encode(character, offset(self.bytes.pointer.0, kept)) };
            }
        }
        self.bytes.length = kept;
    }

    pub fn insert(&mut self, index: usize, character: char) {
        self.insert_str(index, utf8::encode_in(character, &mut 0))
    }

    pub fn insert_str(&mut self, idx: usize, text: &str) {
        assert!(self.is_char_boundary(idx));
        self.overwrite(idx, idx, text);
    }

    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, text: &str) {
        let (start, end) = indices_within(&range, self.len());
        assert!(self.is_char_boundary(start), "start of range should be a character boundary");
        assert!(self.is_char_boundary(end), "end of range should be a character boundary");
        self.overwrite(start, end, text);
    }

    /// Puts `text` in the place of the bytes from `start` up to `end`.
    fn overwrite(&mut self, start: usize, end: usize, text: &str) {
        if text.len() > end - start {
            self.bytes.reserve(text.len() - (end - start));
        }
        let (bytes, tail) = (self.bytes.pointer.0, self.len() - end);
        unsafe {
            copy(offset(bytes, end), offset(bytes, start + text.len()), tail);
            copy(text.as_ptr(), offset(bytes, start), text.len());
        }
        self.bytes.length = start + text.len() + tail;
    }

    fn boundaries<R: RangeBounds<usize>>(&self, range: R) -> (usize, usize) {
        let (start, end) = indices_within(&range, self.len());
        assert!(self.is_char_boundary(start));
        assert!(self.is_char_boundary(end));
        (start, end)
    }

    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) {
        let (start, end) = self.boundaries(range);
        self.bytes.extend_from_within(start..end)
    }

    #[must_use]
    pub fn split_off(&mut self, at: usize) -> String {
        assert!(self.is_char_boundary(at));
        String { bytes: self.bytes.split_off(at) }
    }

    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_> {
        let (start, end) = self.boundaries(range);
        let removed = unsafe { &*(self.part(start, end) as *const str) };
        Drain(removed.chars(), self, start, end)
    }
}

/// Yields the characters between two positions of a string, and removes them when it is dropped.
pub struct Drain<'a>(Chars<'a>, &'a mut String, usize, usize);

impl Drain<'_> {
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl Iterator for Drain<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        self.0.next()
    }
}

impl DoubleEndedIterator for Drain<'_> {
    fn next_back(&mut self) -> Option<char> {
        self.0.next_back()
    }
}

impl Drop for Drain<'_> {
    fn drop(&mut self) {
        self.1.overwrite(self.2, self.3, "")
    }
}
