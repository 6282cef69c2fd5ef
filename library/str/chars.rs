//! Walking over the characters of a `str`.

use super::utf8;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{offset, slice_from_parts, wrapping_add, wrapping_sub};
use crate::marker::PhantomData;
use crate::ptr::NonNull;

pub type Bytes<'a> = crate::iter::Copied<crate::slice::Iter<'a, u8>>;

#[must_use]
#[derive(Clone)]
pub struct Chars<'a> {
    start: NonNull<u8>,
    end: NonNull<u8>,
    text: PhantomData<&'a str>,
}

impl<'a> Chars<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Chars {
            start: NonNull(text.as_ptr()),
            end: NonNull(offset(text.as_ptr(), text.len())),
            text: PhantomData,
        }
    }

    #[must_use]
    pub fn as_str(&self) -> &'a str {
        unsafe {
            &*(slice_from_parts(self.start.0, wrapping_sub(self.end.0 as usize, self.start.0 as usize))
                as *const str)
        }
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        if self.start.0 == self.end.0 {
            return None;
        }
        let (character, length) = unsafe { utf8::decode(self.start.0) };
        self.start.0 = offset(self.start.0, length);
        Some(character)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let bytes = self.as_str().len();
        (wrapping_add(bytes, 3) >> 2, Some(bytes))
    }

    fn count(self) -> usize {
        utf8::measure(self.as_str(), !0).1
    }

    fn last(mut self) -> Option<char> {
        self.next_back()
    }
}

impl DoubleEndedIterator for Chars<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<char> {
        if self.start.0 == self.end.0 {
            return None;
        }
        let (character, length) = unsafe { utf8::decode_before(self.end.0) };
        self.end.0 = offset(self.end.0, wrapping_sub(0, length));
        Some(character)
    }
}

impl Debug for Chars<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Chars(")?;
        f.debug_list().entries(self.clone()).finish()?;
        f.write_str(")")
    }
}

#[must_use]
#[derive(Clone)]
pub struct CharIndices<'a> {
    /// The address of the text's first byte.
    origin: usize,
    iter: Chars<'a>,
}

impl<'a> CharIndices<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        CharIndices { origin: text.as_ptr() as usize, iter: Chars::new(text) }
    }

    #[must_use]
    pub fn as_str(&self) -> &'a str {
        self.iter.as_str()
    }

    #[must_use]
    pub fn offset(&self) -> usize {
        wrapping_sub(self.iter.start.0 as usize, self.origin)
    }
}

impl Iterator for CharIndices<'_> {
    type Item = (usize, char);

    #[inline]
    fn next(&mut self) -> Option<(usize, char)> {
        let index = self.offset();
        match self.iter.next() {
            Some(character) => Some((index, character)),
            None => None,
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.iter.size_hint()
    }
}

impl DoubleEndedIterator for CharIndices<'_> {
    fn next_back(&mut self) -> Option<(usize, char)> {
        let character = self.iter.next_back()?;
        Some((wrapping_sub(self.iter.end.0 as usize, self.origin), character))
    }
}

impl Debug for CharIndices<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("CharIndices").field("front_offset", &self.offset()).field("iter", &self.iter).finish()
    }
}

#[derive(Clone)]
pub struct EncodeUtf16<'a> {
    pub(super) chars: Chars<'a>,
    pub(super) second_unit: Option<u16>,
}

impl Iterator for EncodeUtf16<'_> {
    type Item = u16;

    fn next(&mut self) -> Option<u16> {
        if self.second_unit.is_some() {
            return self.second_unit.take();
        }
        let mut buffer = [0; 2];
        let units = self.chars.next()?.encode_utf16(&mut buffer);
        self.second_unit = units.get(1).copied();
        Some(units[0])
    }
}
