//! The methods of `str`.

use super::pattern::{CharacterPattern, Pattern};
use super::{
    Bytes, CharIndices, Chars, EncodeUtf16, FromStr, Lines, MatchIndices, Matches, RMatchIndices, RMatches,
    RSplit, RSplitN, Split, SplitAsciiWhitespace, SplitInclusive, SplitN, SplitWhitespace, Utf8Error,
    transform, utf8,
};
use crate::char::Escape;
use crate::intrinsics::{offset, wrapping_add, wrapping_sub};
use crate::slice::{SliceIndex, assume_mut};

// Parts, by position.
impl str {
    pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
        super::from_utf8(bytes)
    }

    pub fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> {
        super::from_utf8_mut(bytes)
    }

    pub const fn floor_char_boundary(&self, mut index: usize) -> usize {
        if index >= self.len() {
            return self.len();
        }
        while !self.is_char_boundary(index) {
            index -= 1;
        }
        index
    }

    pub const fn ceil_char_boundary(&self, mut index: usize) -> usize {
        if index >= self.len() {
            return self.len();
        }
        while !self.is_char_boundary(index) {
            index += 1;
        }
        index
    }

    pub fn get<I: SliceIndex<str>>(&self, index: I) -> Option<&I::Output> {
        if index.fits(self) { Some(unsafe { &*index.locate(self) }) } else { None }
    }

    pub fn get_mut<I: SliceIndex<str>>(&mut self, index: I) -> Option<&mut I::Output> {
        if index.fits(self) { Some(unsafe { &mut *index.locate(self) }) } else { None }
    }

    #[must_use]
    pub const fn split_at(&self, middle: usize) -> (&str, &str) {
        (self.checked_part(0, middle, false), unsafe { self.part(middle, self.len()) })
    }

    #[must_use]
    pub const fn split_at_mut(&mut self, middle: usize) -> (&mut str, &mut str) {
        let (front, back) = self.split_at(middle);
        unsafe { (assume_mut(front), assume_mut(back)) }
    }

    #[must_use]
    pub const fn split_at_checked(&self, middle: usize) -> Option<(&str, &str)> {
        if self.is_char_boundary(middle) { Some(self.split_at(middle)) } else { None }
    }

    #[must_use]
    pub const fn split_at_mut_checked(&mut self, middle: usize) -> Option<(&mut str, &mut str)> {
        if self.is_char_boundary(middle) { Some(self.split_at_mut(middle)) } else { None }
    }

    pub fn chars(&self) -> Chars<'_> {
        Chars::new(self)
    }

    pub fn char_indices(&self) -> CharIndices<'_> {
        CharIndices::new(self)
    }

    pub fn bytes(&self) -> Bytes<'_> {
        self.as_bytes().iter().copied()
    }

    #[must_use]
    pub fn encode_utf16(&self) -> EncodeUtf16<'_> {
        EncodeUtf16 { chars: self.chars(), second_unit: None }
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines(self)
    }

    #[must_use]
    pub fn split_whitespace(&self) -> SplitWhitespace<'_> {
        SplitWhitespace(self)
    }

    #[must_use]
    pub fn split_ascii_whitespace(&self) -> SplitAsciiWhitespace<'_> {
        SplitAsciiWhitespace(self)
    }
}

// Searching and splitting.
impl str {
    pub fn contains<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.first_in(self).is_some()
    }

    pub fn starts_with<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.prefix_of(self).is_some()
    }

    pub fn ends_with<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.suffix_of(self).is_some()
    }

    pub fn find<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        match pattern.first_in(self) {
            Some((start, _)) => Some(start),
            None => None,
        }
    }

    pub fn rfind<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        match pattern.last_in(self) {
            Some((start, _)) => Some(start),
            None => None,
        }
    }

    pub fn matches<P: Pattern>(&self, pattern: P) -> Matches<'_, P> {
        Matches::new(self, pattern)
    }

    pub fn rmatches<P: Pattern>(&self, pattern: P) -> RMatches<'_, P> {
        RMatches::new(self, pattern)
    }

    pub fn match_indices<P: Pattern>(&self, pattern: P) -> MatchIndices<'_, P> {
        MatchIndices::new(self, pattern)
    }

    pub fn rmatch_indices<P: Pattern>(&self, pattern: P) -> RMatchIndices<'_, P> {
        RMatchIndices::new(self, pattern)
    }

    pub fn split<P: Pattern>(&self, pattern: P) -> Split<'_, P> {
        Split::new(self, pattern, true)
    }

    pub fn rsplit<P: Pattern>(&self, pattern: P) -> RSplit<'_, P> {
        RSplit(self.split(pattern))
    }

    pub fn split_terminator<P: Pattern>(&self, pattern: P) -> Split<'_, P> {
        Split::new(self, pattern, false)
    }

    pub fn rsplit_terminator<P: Pattern>(&self, pattern: P) -> RSplit<'_, P> {
        RSplit(self.split_terminator(pattern))
    }

    pub fn split_inclusive<P: Pattern>(&self, pattern: P) -> SplitInclusive<'_, P> {
        SplitInclusive(self.split_terminator(pattern))
    }

    pub fn splitn<P: Pattern>(&self, count: usize, pattern: P) -> SplitN<'_, P> {
        SplitN(self.split(pattern), count)
    }

    pub fn rsplitn<P: Pattern>(&self, count: usize, pattern: P) -> RSplitN<'_, P> {
        RSplitN(self.split(pattern), count)
    }

    pub fn split_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        self.around(pattern.first_in(self))
    }

    pub fn rsplit_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        self.around(pattern.last_in(self))
    }

    fn around(&self, found: Option<(usize, usize)>) -> Option<(&str, &str)> {
        match found {
            Some((start, end)) => unsafe { Some((self.part(0, start), self.part(end, self.len()))) },
            None => None,
        }
    }
}

// Trimming.
impl str {
    #[must_use]
    pub fn trim(&self) -> &str {
        self.trim_start().trim_end()
    }

    #[must_use]
    #[inline(never)]
    pub fn trim_start(&self) -> &str {
        let mut start = 0;
        while start < self.len()
            && let length @ 1.. = unsafe { utf8::space_length(offset(self.as_ptr(), start)) }
        {
            start = wrapping_add(start, length);
        }
        unsafe { self.part(start, self.len()) }
    }

    #[must_use]
    #[inline(never)]
    pub fn trim_end(&self) -> &str {
        let mut end = self.len();
        while end != 0
            && let length @ 1.. = unsafe { utf8::space_length(offset(self.as_ptr(), wrapping_sub(end, 1))) }
        {
            end = wrapping_sub(end, length);
        }
        unsafe { self.part(0, end) }
    }

    #[must_use]
    pub fn strip_prefix<P: Pattern>(&self, mut pattern: P) -> Option<&str> {
        match pattern.prefix_of(self) {
            Some(length) => Some(unsafe { self.part(length, self.len()) }),
            None => None,
        }
    }

    #[must_use]
    pub fn strip_suffix<P: Pattern>(&self, mut pattern: P) -> Option<&str> {
        match pattern.suffix_of(self) {
            Some(length) => Some(unsafe { self.part(0, self.len() - length) }),
            None => None,
        }
    }

    #[must_use]
    pub fn trim_matches<P: CharacterPattern>(&self, mut pattern: P) -> &str {
        self.without_prefixes(&mut pattern).trim_end_matches(pattern)
    }

    #[must_use]
    pub fn trim_start_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        self.without_prefixes(&mut pattern)
    }

    fn without_prefixes<P: Pattern>(&self, pattern: &mut P) -> &str {
        let mut rest = self;
        while let Some(length @ 1..) = P::prefix_of(pattern, rest) {
            rest = unsafe { rest.part(length, rest.len()) };
        }
        rest
    }

    #[must_use]
    pub fn trim_end_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        let mut rest = self;
        while let Some(length @ 1..) = pattern.suffix_of(rest) {
            rest = unsafe { rest.part(0, rest.len() - length) };
        }
        rest
    }

    #[must_use]
    pub fn trim_left(&self) -> &str {
        self.trim_start()
    }

    #[must_use]
    pub fn trim_right(&self) -> &str {
        self.trim_end()
    }

    pub fn trim_left_matches<P: Pattern>(&self, pattern: P) -> &str {
        self.trim_start_matches(pattern)
    }

    pub fn trim_right_matches<P: Pattern>(&self, pattern: P) -> &str {
        self.trim_end_matches(pattern)
    }

    #[must_use]
    pub const fn trim_ascii(&self) -> &str {
        self.trim_ascii_start().trim_ascii_end()
    }

    #[must_use]
    pub const fn trim_ascii_start(&self) -> &str {
        unsafe { &*(self.as_bytes().trim_ascii_start() as *const [u8] as *const str) }
    }

    #[must_use]
    pub const fn trim_ascii_end(&self) -> &str {
        unsafe { &*(self.as_bytes().trim_ascii_end() as *const [u8] as *const str) }
    }
}

// Making something else of it.
impl str {
    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err> {
        F::from_str(self)
    }

    #[must_use]
    pub fn replace<P: Pattern>(&self, from: P, to: &str) -> String {
        transform::replace(self, from, to, !0)
    }

    #[must_use]
    pub fn replacen<P: Pattern>(&self, from: P, to: &str, count: usize) -> String {
        transform::replace(self, from, to, count)
    }

    #[must_use]
    pub fn repeat(&self, count: usize) -> String {
        String { bytes: self.as_bytes().repeat(count) }
    }

    #[must_use]
    pub fn to_lowercase(&self) -> String {
        transform::to_lowercase(self)
    }

    #[must_use]
    pub fn to_uppercase(&self) -> String {
        transform::to_uppercase(self)
    }

    #[must_use]
    pub fn is_ascii(&self) -> bool {
        self.as_bytes().is_ascii()
    }

    #[must_use]
    pub fn eq_ignore_ascii_case(&self, other: &str) -> bool {
        self.as_bytes().eq_ignore_ascii_case(other.as_bytes())
    }

    #[must_use]
    pub fn to_ascii_lowercase(&self) -> String {
        String { bytes: self.as_bytes().to_ascii_lowercase() }
    }

    #[must_use]
    pub fn to_ascii_uppercase(&self) -> String {
        String { bytes: self.as_bytes().to_ascii_uppercase() }
    }

    pub fn make_ascii_lowercase(&mut self) {
        unsafe { assume_mut(self.as_bytes()) }.make_ascii_lowercase()
    }

    pub fn make_ascii_uppercase(&mut self) {
        unsafe { assume_mut(self.as_bytes()) }.make_ascii_uppercase()
    }

    #[must_use]
    pub fn escape_debug(&self) -> Escape {
        Escape::debug(self)
    }

    #[must_use]
    pub fn escape_default(&self) -> Escape {
        Escape::ascii_only(self)
    }

    #[must_use]
    pub fn escape_unicode(&self) -> Escape {
        Escape::unicode(self)
    }

    #[must_use]
    pub fn into_string(self: Box<Self>) -> String {
        String { bytes: crate::vec::from_box(self.into_boxed_bytes()) }
    }

    #[must_use]
    pub fn into_boxed_bytes(self: Box<Self>) -> Box<[u8]> {
        Box(crate::ptr::NonNull(Box::into_raw(self) as *const [u8]))
    }
}
