//! Reading a float, correctly rounded.

use super::big::Big;
use crate::fmt::{self, Formatter};
use crate::intrinsics::{cast, size_of, transmute};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseFloatError {
    kind: FloatErrorKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum FloatErrorKind {
    Empty,
    Invalid,
}

impl fmt::Display for ParseFloatError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            FloatErrorKind::Empty => "cannot parse float from empty string",
            FloatErrorKind::Invalid => "invalid float literal",
        })
    }
}

impl crate::error::Error for ParseFloatError {}

/// No point halfway between two floats has this many digits, so of the rest only one thing matters:
/// whether any is not zero.
const MOST_DIGITS: i32 = 800;

/// The number `digits * 10^exponent`.
struct Literal {
    digits: Big,
    /// The same as `digits`, while there are at most 15.
    few_digits: f64,
    count: i32,
    exponent: i32,
}

pub(crate) fn parse<T>(text: &str) -> Result<T, ParseFloatError> {
    if text.len() == 0 {
        return Err(ParseFloatError { kind: FloatErrorKind::Empty });
    }
    let (negative, text) = without_sign(text.as_bytes());
    let magnitude = match read_literal(text) {
        Some(literal) => {
            if size_of::<T>() == 4 {
                nearest(literal, 24, -126)
            } else {
                nearest(literal, 53, -1022)
            }
        }
        None if spells(text, b"inf") || spells(text, b"infinity") => INFINITY,
        None if spells(text, b"nan") => unsafe { transmute(0x7FF8_0000_0000_0000u64) },
        None => return Err(ParseFloatError { kind: FloatErrorKind::Invalid }),
    };
    Ok(cast(if negative { -magnitude } else { magnitude }))
}

const INFINITY: f64 = 1.0 / 0.0;

fn without_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

fn spells(text: &[u8], lowercase: &[u8]) -> bool {
    if text.len() != lowercase.len() {
        return false;
    }
    for index in 0..text.len() {
        if text[index] | 0x20 != lowercase[index] {
            return false;
        }
    }
    true
}

fn read_literal(mut text: &[u8]) -> Option<Literal> {
    let mut literal = Literal { digits: Big::new(0), few_digits: 0.0, count: 0, exponent: 0 };
    let (mut seen_digit, mut seen_point) = (false, false);
    loop {
        match text {
            [byte @ b'0'..=b'9', ..] => {
                seen_digit = true;
                literal.append(*byte - b'0');
                literal.exponent -= seen_point as i32;
            }
            [b'.', ..] if !seen_point => seen_point = true,
            [b'e' | b'E', rest @ ..] if seen_digit => {
                literal.exponent += read_exponent(rest)?;
                return Some(literal);
            }
            [] if seen_digit => return Some(literal),
            _ => return None,
        }
        text = unsafe { text.part(1, text.len()) };
    }
}

fn read_exponent(text: &[u8]) -> Option<i32> {
    let (negative, digits) = without_sign(text);
    let mut value = 0;
    for index in 0..digits.len() {
        let byte @ b'0'..=b'9' = digits[index] else { return None };
        if value < 100_000_000 {
            value = value * 10 + (byte - b'0') as i32;
        }
    }
    if digits.len() == 0 { None } else { Some(if negative { -value } else { value }) }
}

impl Literal {
    fn append(&mut self, digit: u8) {
        if self.count < MOST_DIGITS || (self.count == MOST_DIGITS && digit != 0) {
            self.digits.multiply_add(10, digit as u32);
            self.few_digits = self.few_digits * 10.0 + digit as f64;
            self.count += !self.digits.is_zero() as i32;
        } else {
            self.exponent += 1;
        }
    }
}

/// The nearest number that has `precision` bits, or fewer below `2^least_exponent`.
fn nearest(literal: Literal, precision: i32, least_exponent: i32) -> f64 {
    let Literal { digits: mut rest, few_digits, count, exponent } = literal;
    if count == 0 || count + exponent < -330 {
        return 0.0;
    }
    if count + exponent > 310 {
        return INFINITY;
    }
    // When the digits and the power of ten are both exact, one operation rounds once.
    let (exact_digits, exact_exponent) = if precision == 24 { (7, 10) } else { (15, 22) };
    if count <= exact_digits && -exact_exponent <= exponent && exponent <= exact_exponent {
        let mut power = 1.0;
        for _ in 0..if exponent < 0 { -exponent } else { exponent } {
            power *= 10.0;
        }
        return if exponent < 0 { few_digits / power } else { few_digits * power };
    }
    let mut unit = Big::new(1);
    rest.scale(0, exponent);
    unit.scale(0, -exponent);
    // The value is `rest / unit * 2^top`, and the fraction is at least a half and below one.
    let mut top = rest.bit_length() - unit.bit_length();
    rest.scale(-top, 0);
    unit.scale(top, 0);
    if !rest.is_less(&unit) {
        unit.scale(1, 0);
        top += 1;
    }
    let bits = if top > least_exponent { precision } else { precision - (least_exponent + 1 - top) };
    if bits < 0 {
        return 0.0;
    }
    let (mut mantissa, mut last_bit) = (0.0, 0u8);
    for _ in 0..bits {
        last_bit = rest.next_digit(2, &unit);
        mantissa = mantissa * 2.0 + last_bit as f64;
    }
    if rest.compare_sum(&rest, &unit) + last_bit as i32 > 0 {
        mantissa += 1.0;
    }
    super::math::scale(mantissa, top - bits)
}
