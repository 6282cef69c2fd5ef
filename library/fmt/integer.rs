//! The digits of integers. Each is handled in the narrowest of `u32`, `u64` and `u128` that holds it.

use super::formatter::{DEBUG_LOWER_HEX, DEBUG_UPPER_HEX};
use super::{Formatter, Result};
use crate::intrinsics::{
    bit_and, cast, eq, is_signed, lt, not, offset, size_of, slice_from_parts, uninitialized, wrapping_add,
    wrapping_mul, wrapping_shl, wrapping_shr, wrapping_sub,
};
use crate::runtime::{decimal_digits, wide_decimal_digits};

/// Puts the digits of `value`, without a sign, at the end of `buffer`.
#[inline]
fn magnitude_digits<T: Copy>(value: T, buffer: &mut [u8; 40]) -> &str {
    let end = offset(buffer as *mut [u8; 40] as *mut u8, 40);
    let negative = lt(value, cast(0u8));
    unsafe {
        if size_of::<T>() <= 4 {
            decimal_digits(if negative { wrapping_sub(0, cast(value)) } else { cast(value) }, end)
        } else if size_of::<T>() == 8 {
            wide_decimal_digits(if negative { wrapping_sub(0, cast(value)) } else { cast(value) }, end)
        } else {
            widest_digits(if negative { wrapping_sub(0, cast(value)) } else { cast(value) }, end)
        }
    }
}

unsafe fn widest_digits<'a>(mut value: u128, end: *mut u8) -> &'a str {
    let mut start = end;
    unsafe {
        while value >> 64 != 0 {
            // The added power of ten keeps the leading zeros. The next group overwrites its `1`.
            decimal_digits((value % 1_000_000_000) as u32 + 1_000_000_000, start);
            start = offset(start, !8);
            value /= 1_000_000_000;
        }
        let start = wide_decimal_digits(value as u64, start).as_ptr();
        &*(slice_from_parts(start, end as usize - start as usize) as *const str)
    }
}

#[inline(never)]
pub(super) fn decimal<T: Copy>(value: T, f: &mut Formatter<'_>) -> Result {
    let mut buffer = unsafe { uninitialized() };
    f.pad_integral(!lt(value, cast(0u8)), "", magnitude_digits(value, &mut buffer))
}

pub(super) fn to_string<T: Copy>(value: T) -> String {
    let mut buffer = unsafe { uninitialized() };
    let mut text = String::from_literal(if lt(value, cast(0u8)) { "-" } else { "" });
    text.push_str(magnitude_digits(value, &mut buffer));
    text
}

pub(super) fn debug<T: Copy>(value: T, f: &mut Formatter<'_>) -> Result {
    if f.style.flags & (DEBUG_LOWER_HEX | DEBUG_UPPER_HEX) == 0 {
        return decimal(value, f);
    }
    in_radix(value, 4, if f.style.flags & DEBUG_LOWER_HEX != 0 { b'a' } else { b'A' }, "0x", f)
}

/// Writes the bits of `value` in groups of `bits`. `ten` is the digit after `9`.
#[inline(never)]
pub(super) fn in_radix<T: Copy>(
    mut value: T,
    bits: u32,
    ten: u8,
    prefix: &str,
    f: &mut Formatter<'_>,
) -> Result {
    let mut buffer: [u8; 128] = unsafe { uninitialized() };
    let mut start = 128;
    loop {
        let digit = cast::<T, u8>(value) & !wrapping_shl(0xFF, bits);
        start = wrapping_sub(start, 1);
        buffer[start] = if digit < 10 { digit | b'0' } else { wrapping_add(wrapping_sub(digit, 10), ten) };
        value = wrapping_shr(value, bits);
        if is_signed::<T>() {
            let kept = wrapping_sub(wrapping_mul(size_of::<T>() as u32, 8), bits);
            value = bit_and(value, not(wrapping_shl(cast(-1i8), kept)));
        }
        if eq(value, cast(0u8)) {
            let digits = slice_from_parts(&raw const buffer[start], wrapping_sub(128, start));
            return f.pad_integral(true, prefix, unsafe { &*(digits as *const str) });
        }
    }
}

pub(super) fn scientific<T: Copy>(value: T, marker: char, f: &mut Formatter<'_>) -> Result {
    let mut buffer = [0; 40];
    let digits =
        crate::num::decimal::Decimal::of_integer(magnitude_digits(value, &mut buffer), f.precision());
    f.pad_integral(!lt(value, cast(0u8)), "", &digits.scientific(f.precision(), marker))
}
