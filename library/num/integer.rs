//! The longer integer methods, written once for every width.

use super::{IntErrorKind, ParseIntError};
use crate::intrinsics::{
    self, add_overflows, bit_or, cast, div, eq, ge, gt, is_signed, lt, mul, mul_overflows, size_of,
    sub_overflows, wrapping_add, wrapping_mul, wrapping_shl, wrapping_shr, wrapping_sub,
};

/// `T` is unsigned, as in the next three.
pub(crate) const fn leading_zeros<T: Copy>(value: T) -> u32 {
    if size_of::<T>() <= 4 {
        intrinsics::leading_zeros(cast(value)) - (32 - 8 * size_of::<T>() as u32)
    } else if size_of::<T>() == 8 {
        let high: u32 = cast(wrapping_shr(value, 32));
        if high != 0 {
            intrinsics::leading_zeros(high)
        } else {
            wrapping_add(32, intrinsics::leading_zeros(cast(value)))
        }
    } else {
        let high: u64 = cast(wrapping_shr(value, 64));
        if high != 0 { leading_zeros(high) } else { 64 + leading_zeros::<u64>(cast(value)) }
    }
}

pub(crate) const fn count_ones<T: Copy>(value: T) -> u32 {
    if size_of::<T>() <= 4 {
        let bits: u32 = cast(value);
        let pairs = wrapping_sub(bits, bits >> 1 & 0x5555_5555);
        let nibbles = wrapping_add(pairs & 0x3333_3333, pairs >> 2 & 0x3333_3333);
        wrapping_mul(wrapping_add(nibbles, nibbles >> 4) & 0x0F0F_0F0F, 0x0101_0101) >> 24
    } else if size_of::<T>() == 8 {
        wrapping_add(count_ones::<u32>(cast(value)), count_ones::<u32>(cast(wrapping_shr(value, 32))))
    } else {
        count_ones::<u64>(cast(value)) + count_ones::<u64>(cast(wrapping_shr(value, 64)))
    }
}

/// Reverses the order of the groups of `width` bits.
pub(crate) const fn reverse_groups<T: Copy>(mut value: T, width: u32) -> T {
    let mut reversed = cast(0u8);
    for _ in 0..8 * size_of::<T>() as u32 / width {
        reversed = bit_or(wrapping_shl(reversed, width), cast(cast::<T, u32>(value) & !(!0u32 << width)));
        value = wrapping_shr(value, width);
    }
    reversed
}

/// Newton's method, from above.
pub(crate) const fn square_root<T: Copy>(value: T) -> T {
    if lt(value, cast(2u8)) {
        return value;
    }
    let bits = 8 * size_of::<T>() as u32 - leading_zeros(value);
    let mut root: T = wrapping_shl(cast(1u8), (bits + 1) / 2);
    loop {
        let better = wrapping_shr(wrapping_add(root, div(value, root)), 1);
        if ge(better, root) {
            return root;
        }
        root = better;
    }
}

pub(crate) const fn power<T: Copy>(mut base: T, mut exponent: u32) -> T {
    let mut result = cast(1u8);
    loop {
        if exponent & 1 != 0 {
            result = mul(result, base);
        }
        exponent >>= 1;
        if exponent == 0 {
            return result;
        }
        base = mul(base, base);
    }
}

pub(crate) const fn overflowing_power<T: Copy>(mut base: T, mut exponent: u32) -> (T, bool) {
    let (mut result, mut overflowed) = (cast::<u8, T>(1), false);
    loop {
        if exponent & 1 != 0 {
            overflowed |= mul_overflows(result, base);
            result = wrapping_mul(result, base);
        }
        exponent >>= 1;
        if exponent == 0 {
            return (result, overflowed);
        }
        overflowed |= mul_overflows(base, base);
        base = wrapping_mul(base, base);
    }
}

pub(crate) const fn logarithm<T: Copy>(value: T, base: T) -> Option<u32> {
    if lt(value, cast(1u8)) || lt(base, cast(2u8)) {
        return None;
    }
    let (limit, mut power, mut exponent) = (div(value, base), cast::<u8, T>(1), 0u32);
    while !gt(power, limit) {
        power = wrapping_mul(power, base);
        exponent += 1;
    }
    Some(exponent)
}

/// The type's least value if `negative`, and otherwise its greatest.
pub(crate) const fn extreme<T: Copy>(negative: bool) -> T {
    let least: T = if is_signed::<T>() { wrapping_shl(cast(1u8), !0) } else { cast(0u8) };
    if negative { least } else { intrinsics::not(least) }
}

pub(crate) const fn saturating_add<T: Copy>(left: T, right: T) -> T {
    if add_overflows(left, right) { extreme(lt(right, cast(0u8))) } else { wrapping_add(left, right) }
}

pub(crate) const fn saturating_sub<T: Copy>(left: T, right: T) -> T {
    if sub_overflows(left, right) { extreme(ge(right, cast(0u8))) } else { wrapping_sub(left, right) }
}

pub(crate) const fn saturating_mul<T: Copy>(left: T, right: T) -> T {
    if mul_overflows(left, right) {
        extreme(lt(left, cast(0u8)) != lt(right, cast(0u8)))
    } else {
        wrapping_mul(left, right)
    }
}

/// Whether this is the one division that overflows: the least value by -1.
pub(crate) const fn division_overflows<T: Copy>(dividend: T, divisor: T) -> bool {
    if is_signed::<T>() { eq(dividend, extreme(true)) && eq(divisor, cast(-1i8)) } else { false }
}

/// The two halves of `left * right + first + second`, for an unsigned `T`.
pub(crate) const fn widening_product<T: Copy>(left: T, right: T, first: T, second: T) -> (T, T) {
    let half = 4 * size_of::<T>() as u32;
    let (a, b, x, y) = (halves(left), halves(right), halves(first), halves(second));
    let bottom = halves(wrapping_add(wrapping_add(wrapping_mul(a.0, b.0), x.0), y.0));
    let across = halves(wrapping_add(wrapping_add(wrapping_mul(a.1, b.0), bottom.1), x.1));
    let middle = halves(wrapping_add(wrapping_add(wrapping_mul(a.0, b.1), across.0), y.1));
    (
        bit_or(wrapping_shl(middle.0, half), bottom.0),
        wrapping_add(wrapping_add(wrapping_mul(a.1, b.1), across.1), middle.1),
    )
}

const fn halves<T: Copy>(value: T) -> (T, T) {
    let half = 4 * size_of::<T>() as u32;
    (wrapping_shr(wrapping_shl(value, half), half), wrapping_shr(value, half))
}

pub(crate) const fn parse_in_radix<T: Copy>(text: &str, radix: u32) -> Result<T, ParseIntError> {
    if radix < 2 || radix > 36 {
        crate::runtime::panic_begin();
        crate::runtime::eprint_number(
            "from_ascii_radix: radix must lie in the range `[2, 36]` - found ",
            radix as usize,
        );
        crate::runtime::panic_end()
    }
    parse(text, radix)
}

pub(crate) const fn parse<T: Copy>(text: &str, radix: u32) -> Result<T, ParseIntError> {
    let (bytes, length) = (text.as_bytes(), text.len());
    if length == 0 {
        return Err(ParseIntError { kind: IntErrorKind::Empty });
    }
    let negative = is_signed::<T>() & (bytes[0] == b'-');
    // A sign alone is an invalid digit.
    let mut index = ((negative | (bytes[0] == b'+')) & (length > 1)) as usize;
    let mut value: T = cast(0u8);
    while index < length {
        let digit = digit_value(bytes[index] as u32);
        if digit >= radix {
            return Err(ParseIntError { kind: IntErrorKind::InvalidDigit });
        }
        let (shifted, step): (T, T) = (
            wrapping_mul(value, cast(radix)),
            cast(if negative { wrapping_sub(0, digit as i32) } else { digit as i32 }),
        );
        if mul_overflows(value, cast(radix)) || add_overflows(shifted, step) {
            return Err(ParseIntError {
                kind: if negative { IntErrorKind::NegOverflow } else { IntErrorKind::PosOverflow },
            });
        }
        value = wrapping_add(shifted, step);
        index = wrapping_add(index, 1);
    }
    Ok(value)
}

/// 36 or more for a character that is no digit in any radix.
#[inline]
pub(crate) const fn digit_value(code: u32) -> u32 {
    if code <= '9' as u32 {
        wrapping_sub(code, '0' as u32)
    } else if code | 0x20 < 'a' as u32 {
        !0
    } else {
        wrapping_sub(code | 0x20, 0x57)
    }
}

/// Turns the result of an `overflowing_` method into that of a `checked_` one.
pub(crate) const fn checked<T: Copy>((value, overflowed): (T, bool)) -> Option<T> {
    if overflowed { None } else { Some(value) }
}
