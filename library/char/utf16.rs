//! Decoding UTF-16.

use crate::fmt::{self, Formatter};
use crate::iter::Peekable;

pub struct DecodeUtf16<I: Iterator<Item = u16>>(Peekable<I>);

pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter> {
    DecodeUtf16(units.into_iter().peekable())
}

impl<I: Iterator<Item = u16>> Iterator for DecodeUtf16<I> {
    type Item = Result<char, DecodeUtf16Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let first = self.0.next()?;
        let code = match self.0.next_if(|second| first >> 10 == 0xD800 >> 10 && *second >> 10 == 0xDC00 >> 10)
        {
            Some(second) => 0x1_0000 + ((first as u32 & 0x3FF) << 10 | second as u32 & 0x3FF),
            None => first as u32,
        };
        Some(char::from_u32(code).ok_or(DecodeUtf16Error { code: first }))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeUtf16Error {
    code: u16,
}

impl DecodeUtf16Error {
    #[must_use]
    pub fn unpaired_surrogate(&self) -> u16 {
        self.code
    }
}

impl fmt::Display for DecodeUtf16Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "unpaired surrogate found: {:x}", self.code)
    }
}

impl crate::error::Error for DecodeUtf16Error {}
