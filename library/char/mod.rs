//! Unicode scalar values.

use crate::intrinsics::cast;
use crate::str::utf8;
use crate::unicode;

mod case;
mod errors;
mod escape;
mod utf16;

pub use self::case::{CaseMapping, ToLowercase, ToUppercase};
pub use self::errors::{CharTryFromError, ParseCharError, TryFromCharError};
pub use self::escape::{Escape, EscapeDebug, EscapeDefault, EscapeUnicode};
pub use self::utf16::{DecodeUtf16, DecodeUtf16Error, decode_utf16};

pub const MAX: char = '\u{10FFFF}';
pub const REPLACEMENT_CHARACTER: char = '\u{FFFD}';

#[must_use]
pub const fn from_u32(code: u32) -> Option<char> {
    if code < 0xD800 || (code >= 0xE000 && code <= 0x10_FFFF) { Some(cast(code)) } else { None }
}

#[must_use]
pub const unsafe fn from_u32_unchecked(code: u32) -> char {
    cast(code)
}

#[must_use]
pub const fn from_digit(digit: u32, radix: u32) -> Option<char> {
    assert!(radix <= 36, "from_digit: radix is too high (maximum 36)");
    if digit >= radix {
        None
    } else {
        Some(cast(if digit < 10 { '0' as u32 + digit } else { 'a' as u32 + digit - 10 }))
    }
}

ascii_methods!(char);

impl char {
    pub const MIN: char = '\0';
    pub const MAX: char = MAX;
    pub const REPLACEMENT_CHARACTER: char = REPLACEMENT_CHARACTER;
    pub const MAX_LEN_UTF8: usize = 4;
    pub const MAX_LEN_UTF16: usize = 2;
    pub const UNICODE_VERSION: (u8, u8, u8) = unicode::VERSION;

    #[must_use]
    pub const fn from_u32(code: u32) -> Option<char> {
        from_u32(code)
    }

    #[must_use]
    pub const unsafe fn from_u32_unchecked(code: u32) -> char {
        cast(code)
    }

    #[must_use]
    pub const fn from_digit(digit: u32, radix: u32) -> Option<char> {
        from_digit(digit, radix)
    }

    pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter> {
        decode_utf16(units)
    }

    pub const fn is_digit(self, radix: u32) -> bool {
        self.to_digit(radix).is_some()
    }

    #[must_use]
    #[inline]
    pub const fn to_digit(self, radix: u32) -> Option<u32> {
        assert!(
            radix >= 2 && radix <= 36,
            "to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive"
        );
        let digit = crate::num::integer::digit_value(self as u32);
        if digit < radix { Some(digit) } else { None }
    }

    #[must_use]
    pub fn is_alphabetic(self) -> bool {
        if self.is_ascii() { self.is_ascii_alphabetic() } else { unicode::is_alphabetic(self) }
    }

    #[must_use]
    pub const fn is_lowercase(self) -> bool {
        if self.is_ascii() { self.is_ascii_lowercase() } else { unicode::is_lowercase(self) }
    }

    #[must_use]
    pub const fn is_uppercase(self) -> bool {
        if self.is_ascii() { self.is_ascii_uppercase() } else { unicode::is_uppercase(self) }
    }

    #[must_use]
    pub fn is_numeric(self) -> bool {
        if self.is_ascii() { self.is_ascii_digit() } else { unicode::is_numeric(self) }
    }

    #[must_use]
    pub fn is_alphanumeric(self) -> bool {
        self.is_alphabetic() || self.is_numeric()
    }

    #[must_use]
    pub const fn is_whitespace(self) -> bool {
        unicode::is_whitespace(self)
    }

    #[must_use]
    pub fn is_control(self) -> bool {
        matches!(self, '\0'..='\x1F' | '\x7F'..='\u{9F}')
    }

    #[must_use]
    pub fn to_lowercase(self) -> ToLowercase {
        CaseMapping::new(unicode::to_lowercase(self))
    }

    #[must_use]
    pub fn to_uppercase(self) -> ToUppercase {
        CaseMapping::new(unicode::to_uppercase(self))
    }

    #[must_use]
    pub fn escape_debug(self) -> Escape {
        Escape::debug(utf8::encode_in(self, &mut 0))
    }

    #[must_use]
    pub fn escape_default(self) -> Escape {
        Escape::ascii_only(utf8::encode_in(self, &mut 0))
    }

    #[must_use]
    pub fn escape_unicode(self) -> Escape {
        Escape::unicode(utf8::encode_in(self, &mut 0))
    }

    #[must_use]
    pub const fn len_utf8(self) -> usize {
        utf8::encoded_length(self)
    }

    #[must_use]
    pub const fn len_utf16(self) -> usize {
        if (self as u32) < 0x1_0000 { 1 } else { 2 }
    }

    pub const fn encode_utf8(self, buffer: &mut [u8]) -> &mut str {
        let length = self.len_utf8();
        if buffer.len() < length {
            buffer_too_short("encode_utf8: need ", self, length, buffer.len())
        }
        unsafe {
            utf8::encode(self, buffer.as_mut_ptr());
            &mut *(buffer.part(0, length) as *const [u8] as *mut str)
        }
    }

    pub const fn encode_utf16(self, buffer: &mut [u16]) -> &mut [u16] {
        let (code, length) = (self as u32, self.len_utf16());
        if buffer.len() < length {
            buffer_too_short("encode_utf16: need ", self, length, buffer.len())
        }
        if length == 1 {
            buffer[0] = code as u16;
        } else {
            buffer[0] = 0xD800 | ((code - 0x1_0000) >> 10) as u16;
            buffer[1] = 0xDC00 | (code & 0x3FF) as u16;
        }
        &mut buffer[..length]
    }
}

#[cold]
fn buffer_too_short(start: &str, character: char, needed: usize, available: usize) -> ! {
    panic!("{start}{needed} bytes to encode U+{:04X} but buffer has just {available}", character as u32)
}
