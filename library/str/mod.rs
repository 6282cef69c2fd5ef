//! Text in UTF-8.

use crate::intrinsics::{offset, slice_from_parts, slice_length, wrapping_sub};

mod chars;
mod from_str;
mod lines;
mod methods;
pub mod pattern;
mod raw;
mod slicing;
mod split;
mod transform;
pub(crate) mod utf8;
mod validate;

pub use self::chars::{Bytes, CharIndices, Chars, EncodeUtf16};
pub use self::from_str::{FromStr, ParseBoolError};
pub use self::lines::{Lines, SplitAsciiWhitespace, SplitWhitespace};
pub use self::raw::{from_boxed_utf8_unchecked, from_utf8_unchecked, from_utf8_unchecked_mut};
pub use self::split::{
    MatchIndices, Matches, RMatchIndices, RMatches, RSplit, RSplitN, RSplitTerminator, Split, SplitInclusive,
    SplitN, SplitTerminator,
};
pub use self::validate::{Utf8Chunk, Utf8Chunks, Utf8Error, from_utf8, from_utf8_mut};

impl str {
    #[must_use]
    #[in_place]
    pub const fn len(&self) -> usize {
        slice_length(self as *const str as *const [u8])
    }

    #[must_use]
    #[in_place]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[must_use]
    #[in_place]
    pub const fn as_bytes(&self) -> &[u8] {
        unsafe { &*(self as *const str as *const [u8]) }
    }

    #[must_use]
    #[inline(always)]
    pub const fn as_ptr(&self) -> *const u8 {
        self as *const str as *const u8
    }

    /// `self[start..end]` without the checks.
    #[inline(always)]
    pub(crate) const unsafe fn part(&self, start: usize, end: usize) -> &str {
        unsafe {
            &*(slice_from_parts(offset(self as *const str as *const u8, start), wrapping_sub(end, start))
                as *const str)
        }
    }

    #[must_use]
    pub const fn is_char_boundary(&self, index: usize) -> bool {
        if index < self.len() { !utf8::is_continuation(self.as_bytes()[index]) } else { index == self.len() }
    }

    /// Whether the range exists, and starts and ends between characters.
    pub(crate) fn has_part(&self, start: usize, end: usize, inclusive: bool) -> bool {
        if inclusive && end >= self.len() {
            return false;
        }
        let end = end + inclusive as usize;
        start <= end && self.is_char_boundary(start) && self.is_char_boundary(end)
    }

    pub(crate) fn checked_part(&self, start: usize, end: usize, inclusive: bool) -> &str {
        if !self.has_part(start, end, inclusive) {
            slicing::failed(self, start, end, inclusive)
        }
        unsafe { self.part(start, end + inclusive as usize) }
    }
}
