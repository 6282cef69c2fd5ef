//! Encoding and decoding single characters.

use crate::intrinsics::{
    cast, offset, slice_from_parts, slice_length, wrapping_add, wrapping_shr, wrapping_sub,
};

#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the character that starts with `first`.
pub(crate) const fn sequence_length(first: u8) -> usize {
    if first < 0x80 {
        1
    } else if first < 0xE0 {
        2
    } else if first < 0xF0 {
        3
    } else {
        4
    }
}

pub(crate) const fn encoded_length(character: char) -> usize {
    let code = character as u32;
    if code < 0x80 {
        1
    } else if code < 0x800 {
        2
    } else if code < 0x1_0000 {
        3
    } else {
        4
    }
}

/// Writes up to four bytes, and returns how many.
pub(crate) const unsafe fn encode(character: char, to: *mut u8) -> usize {
    let mut code = character as u32;
    let length = encoded_length(character);
    let mut index = wrapping_sub(length, 1);
    while index != 0 {
        unsafe { *offset(to, index) = code as u8 & 0x3F | 0x80 };
        code >>= 6;
        index = wrapping_sub(index, 1);
    }
    unsafe { *to = if length == 1 { code } else { code | wrapping_shr(0xF00, length as u32) } as u8 };
    length
}

/// Encodes into the four bytes of `storage`.
#[inline(never)]
pub(crate) fn encode_in(character: char, storage: &mut u32) -> &str {
    let start = storage as *mut u32 as *mut u8;
    unsafe { &*(slice_from_parts(start, encode(character, start)) as *const str) }
}

/// The character that starts at `from`, and its length.
#[inline]
pub(crate) unsafe fn decode(from: *const u8) -> (char, usize) {
    let first = unsafe { *from };
    if first < 0x80 { (first as char, 1) } else { unsafe { decode_long(from) } }
}

#[cold]
#[inline(never)]
unsafe fn decode_long(from: *const u8) -> (char, usize) {
    let first = unsafe { *from };
    let length = sequence_length(first);
    let mut code = first as u32 & wrapping_shr(0x7F, length as u32);
    for index in 1..length {
        code = code << 6 | unsafe { *offset(from, index) } as u32 & 0x3F;
    }
    (cast(code), length)
}

/// The character that ends just before `end`, and its length.
#[inline]
pub(crate) unsafe fn decode_before(end: *const u8) -> (char, usize) {
    let mut start = offset(end, !0);
    unsafe {
        while is_continuation(*start) {
            start = offset(start, !0);
        }
        decode(start)
    }
}

/// The length of the character that the byte at `within` belongs to, if that is white space, and else 0.
#[inline(always)]
pub(crate) unsafe fn space_length(within: *const u8) -> usize {
    let byte = unsafe { *within };
    if byte >= 0x80 {
        return unsafe { long_space_length(within) };
    }
    ((byte == b' ') | (wrapping_sub(byte, b'\t') <= b'\r' - b'\t')) as usize
}

#[cold]
unsafe fn long_space_length(within: *const u8) -> usize {
    let (character, length) = unsafe { decode_before(offset(within, 1)) };
    if crate::unicode::is_whitespace(character) { length } else { 0 }
}

/// The bytes and the characters in the first `limit` characters of `text`.
pub(crate) fn measure(text: &str, limit: usize) -> (usize, usize) {
    let bytes = unsafe { &*(text as *const str as *const [u8]) };
    let mut count = 0;
    for index in 0..slice_length(bytes) {
        if !is_continuation(bytes[index]) {
            if count == limit {
                return (index, count);
            }
            count = wrapping_add(count, 1);
        }
    }
    (slice_length(bytes), count)
}
