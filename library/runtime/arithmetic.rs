//! 64-bit division and conversions, for a machine of 32 bits, and the remainder of floats.

use crate::intrinsics::{
    leading_zeros, transmute, wrapping_add, wrapping_mul, wrapping_shl, wrapping_shr, wrapping_sub,
};

const TWO_TO_THE_32: f64 = 4294967296.0;

/// Divides the two words `high` and `low` by a `divisor` above `high`, in two digits of 16 bits
/// (Knuth's algorithm D). Returns the quotient and the remainder.
fn divide_words(high: u32, low: u32, divisor: u32) -> (u32, u32) {
    let shift = leading_zeros(divisor);
    let divisor = wrapping_shl(divisor, shift);
    let high = wrapping_shl(high, shift) | wrapping_shr(low >> 1, shift ^ 31);
    let low = wrapping_shl(low, shift);
    let (upper, rest) = divide_digit(high, low >> 16, divisor);
    let (lower, rest) = divide_digit(rest, low & 0xFFFF, divisor);
    (upper << 16 | lower, wrapping_shr(rest, shift))
}

/// One step of the above. The divisor has its top bit set, so the estimate is at most 2 too high.
#[inline(always)]
fn divide_digit(rest: u32, digit: u32, divisor: u32) -> (u32, u32) {
    let mut quotient = rest / (divisor >> 16);
    let owed = wrapping_mul(quotient, divisor & 0xFFFF);
    let mut held = wrapping_sub(rest, wrapping_mul(quotient, divisor >> 16)) << 16 | digit;
    if held < owed {
        quotient = wrapping_sub(quotient, 1);
        held = wrapping_add(held, divisor);
        if held >= divisor && held < owed {
            quotient = wrapping_sub(quotient, 1);
            held = wrapping_add(held, divisor);
        }
    }
    (quotient, wrapping_sub(held, owed))
}

#[runtime]
#[inline(never)]
pub(crate) fn div_u64(dividend: u64, divisor: u64) -> u64 {
    let (high, low) = ((dividend >> 32) as u32, dividend as u32);
    if (divisor >> 32) as u32 != 0 {
        return divide_by_wide(dividend, divisor);
    }
    let divisor = divisor as u32;
    if high == 0 {
        return (low / divisor) as u64;
    }
    ((high / divisor) as u64) << 32 | divide_words(high % divisor, low, divisor).0 as u64
}

#[runtime]
#[inline(never)]
pub(crate) fn rem_u64(dividend: u64, divisor: u64) -> u64 {
    let (high, low) = ((dividend >> 32) as u32, dividend as u32);
    if (divisor >> 32) as u32 != 0 {
        return wrapping_sub(dividend, wrapping_mul(divide_by_wide(dividend, divisor), divisor));
    }
    let divisor = divisor as u32;
    (if high == 0 { low % divisor } else { divide_words(high % divisor, low, divisor).1 }) as u64
}

/// Estimates the quotient from the top 32 bits of the divisor, to within one.
#[inline(never)]
fn divide_by_wide(dividend: u64, divisor: u64) -> u64 {
    if dividend < divisor {
        return 0;
    }
    let shift = leading_zeros((divisor >> 32) as u32);
    let top = (wrapping_shl(divisor, shift) >> 32) as u32;
    let (estimate, _) = divide_words((dividend >> 33) as u32, (dividend >> 1) as u32, top);
    let estimate = wrapping_shr(estimate, shift ^ 31) as u64;
    let below = wrapping_sub(estimate, 1);
    if wrapping_sub(dividend, wrapping_mul(below, divisor)) >= divisor { estimate } else { below }
}

fn magnitude(value: i64) -> u64 {
    (if value < 0 { wrapping_sub(0, value) } else { value }) as u64
}

#[runtime]
pub(crate) fn div_i64(dividend: i64, divisor: i64) -> i64 {
    let quotient = div_u64(magnitude(dividend), magnitude(divisor)) as i64;
    if (dividend ^ divisor) < 0 { wrapping_sub(0, quotient) } else { quotient }
}

#[runtime]
pub(crate) fn rem_i64(dividend: i64, divisor: i64) -> i64 {
    let remainder = rem_u64(magnitude(dividend), magnitude(divisor)) as i64;
    if dividend < 0 { wrapping_sub(0, remainder) } else { remainder }
}

#[runtime]
pub(crate) fn u64_to_f64(value: u64) -> f64 {
    (value >> 32) as u32 as f64 * TWO_TO_THE_32 + value as u32 as f64
}

#[runtime]
pub(crate) fn i64_to_f64(value: i64) -> f64 {
    (value >> 32) as i32 as f64 * TWO_TO_THE_32 + value as u32 as f64
}

#[runtime]
pub(crate) fn u64_to_f32(value: u64) -> f32 {
    // Rounding twice could go wrong, so the bits that an `f64` would lose are folded into one it keeps.
    let inexact = value >> 53 != 0 && value & 0x7FF != 0;
    u64_to_f64(if inexact { value & !0x7FF | 0x800 } else { value }) as f32
}

#[runtime]
pub(crate) fn i64_to_f32(value: i64) -> f32 {
    let rounded = u64_to_f32(magnitude(value));
    if value < 0 { -rounded } else { rounded }
}

#[runtime]
pub(crate) fn f64_to_u64(value: f64) -> u64 {
    // Both casts saturate, and give 0 for a NaN.
    let high = (value / TWO_TO_THE_32) as u32;
    (high as u64) << 32 | (value - high as f64 * TWO_TO_THE_32) as u32 as u64
}

#[runtime]
pub(crate) fn f64_to_i64(value: f64) -> i64 {
    let magnitude = f64_to_u64(if value < 0.0 { -value } else { value }) as i64;
    match (value < 0.0, magnitude < 0) {
        (false, false) => magnitude,
        (false, true) => 0x7FFF_FFFF_FFFF_FFFF,
        (true, false) => wrapping_sub(0, magnitude),
        (true, true) => !0x7FFF_FFFF_FFFF_FFFF,
    }
}

/// Binary long division, in which every subtraction is exact.
pub(crate) fn float_remainder(dividend: f64, divisor: f64) -> f64 {
    let negative = unsafe { transmute::<f64, i64>(dividend) } < 0;
    let mut rest = if negative { -dividend } else { dividend };
    let divisor = if divisor < 0.0 { -divisor } else { divisor };
    if !(divisor > 0.0) || rest - rest != 0.0 {
        return unsafe { transmute(0x7FF8_0000_0000_0000u64) };
    }
    if rest < divisor {
        return dividend;
    }
    let mut multiple = divisor;
    while multiple * 2.0 <= rest {
        multiple *= 2.0;
    }
    loop {
        if rest >= multiple {
            rest -= multiple;
        }
        if multiple == divisor {
            return if negative { -rest } else { rest };
        }
        multiple *= 0.5;
    }
}
