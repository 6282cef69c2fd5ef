//! Character properties, looked up in generated tables.
//!
//! A table is a row of numbers of three bytes each, the most significant first. For a set of characters
//! they are the codes at which membership changes. For a case mapping they come in fours: the first and
//! the last code of a run, the step between its codes, and what the first maps to.

use crate::intrinsics::{cast, slice_from_parts, slice_length, wrapping_add, wrapping_mul, wrapping_sub};

mod case_tables;
mod letter_tables;
mod printing_tables;

pub(crate) use self::letter_tables::VERSION;

const fn number(table: &[u8], index: usize) -> u32 {
    let at = wrapping_mul(index, 3);
    (table[at] as u32) << 16 | (table[wrapping_add(at, 1)] as u32) << 8 | table[wrapping_add(at, 2)] as u32
}

/// How many of the records, which have `width` numbers each, start with a code up to `character`'s.
#[inline(never)]
const fn records_up_to(table: &[u8], width: usize, character: char) -> usize {
    let (mut low, mut high) = (0usize, slice_length(table) / wrapping_mul(3, width));
    while low < high {
        let middle = wrapping_add(low, high) >> 1;
        if number(table, wrapping_mul(middle, width)) <= character as u32 {
            low = wrapping_add(middle, 1);
        } else {
            high = middle;
        }
    }
    low
}

const fn contains(table: &[u8], character: char) -> bool {
    records_up_to(table, 1, character) & 1 == 1
}

pub(crate) fn is_alphabetic(character: char) -> bool {
    contains(letter_tables::alphabetic(), character)
}

pub(crate) fn is_numeric(character: char) -> bool {
    contains(letter_tables::numeric(), character)
}

pub(crate) const fn is_lowercase(character: char) -> bool {
    contains(letter_tables::lowercase(), character)
}

pub(crate) const fn is_uppercase(character: char) -> bool {
    contains(letter_tables::uppercase(), character)
}

pub(crate) fn is_cased(character: char) -> bool {
    contains(case_tables::cased(), character)
}

pub(crate) fn is_case_ignorable(character: char) -> bool {
    contains(case_tables::case_ignorable(), character)
}

/// Whether it is a printable mark that joins the character before it.
pub(crate) fn is_combining(character: char) -> bool {
    contains(printing_tables::combining(), character)
}

/// Whether it cannot be seen by itself, so that `{:?}` escapes it.
#[inline]
pub(crate) fn is_invisible(character: char) -> bool {
    character < ' ' || (character > '~' && contains(printing_tables::invisible(), character))
}

#[inline]
pub(crate) const fn is_whitespace(character: char) -> bool {
    if character <= ' ' {
        character == ' ' || (character >= '\t' && character <= '\r')
    } else {
        character >= '\u{85}' && is_rare_whitespace(character)
    }
}

#[cold]
const fn is_rare_whitespace(character: char) -> bool {
    matches!(
        character,
        '\u{85}' | '\u{A0}' | '\u{1680}' | '\u{2000}'
            ..='\u{200A}' | '\u{2028}' | '\u{2029}' | '\u{202F}' | '\u{205F}' | '\u{3000}'
    )
}

/// Unused places of the result hold `'\0'`, as for `to_uppercase`.
#[inline]
pub(crate) fn to_lowercase(character: char) -> [char; 3] {
    if character > '\x7F' {
        return mapped(case_tables::lowercase_runs(), case_tables::lowercase_expansions(), character);
    }
    [if character >= 'A' && character <= 'Z' { cast(character as u32 ^ 0x20) } else { character }, '\0', '\0']
}

#[inline]
pub(crate) fn to_uppercase(character: char) -> [char; 3] {
    if character > '\x7F' {
        return mapped(case_tables::uppercase_runs(), case_tables::uppercase_expansions(), character);
    }
    [if character >= 'a' && character <= 'z' { cast(character as u32 ^ 0x20) } else { character }, '\0', '\0']
}

/// A record of `expansions` is a code and the three that it maps to.
#[cold]
fn mapped(runs: &[u8], expansions: &[u8], character: char) -> [char; 3] {
    let code = character as u32;
    let end = 4 * records_up_to(expansions, 4, character);
    if end != 0 && number(expansions, end - 4) == code {
        return [
            cast(number(expansions, end - 3)),
            cast(number(expansions, end - 2)),
            cast(number(expansions, end - 1)),
        ];
    }
    let end = 4 * records_up_to(runs, 4, character);
    if end != 0 && code <= number(runs, end - 3) {
        let distance = code - number(runs, end - 4);
        if distance % number(runs, end - 2) == 0 {
            return [cast(number(runs, end - 1) + distance), '\0', '\0'];
        }
    }
    [character, '\0', '\0']
}

/// The escape sequence for `character`: a short one if there is one.
#[cold]
pub(crate) fn escape(character: char, buffer: &mut [u8; 10]) -> &str {
    match character {
        '\0' => "\\0",
        '\t' => "\\t",
        '\n' => "\\n",
        '\r' => "\\r",
        '\\' => "\\\\",
        '\'' => "\\'",
        '"' => "\\\"",
        _ => escape_as_code(character, buffer),
    }
}

pub(crate) fn escape_as_code(character: char, buffer: &mut [u8; 10]) -> &str {
    let (mut code, mut start) = (character as usize, 9usize);
    buffer[9] = b'}';
    while code != 0 || start == 9 {
        start = wrapping_sub(start, 1);
        buffer[start] = b"0123456789abcdef"[code & 15];
        code >>= 4;
    }
    buffer[wrapping_sub(start, 1)] = b'{';
    buffer[wrapping_sub(start, 2)] = b'u';
    buffer[wrapping_sub(start, 3)] = b'\\';
    unsafe {
        &*(slice_from_parts(&raw const buffer[wrapping_sub(start, 3)], wrapping_sub(13, start)) as *const str)
    }
}
