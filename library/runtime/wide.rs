//! `i128` and `u128`, as pairs of 64-bit halves. The compiler turns their operators into these calls.

use super::check_failed;
use crate::intrinsics;

#[derive(Clone, Copy)]
pub(crate) struct Wide {
    pub(crate) low: u64,
    pub(crate) high: u64,
}

// The numbers of the IR's `Failure`.
const ADD: u32 = 0;
const SUB: u32 = 1;
const MUL: u32 = 2;
const NEG: u32 = 3;
const SHL: u32 = 4;
const SHR: u32 = 5;
const DIV_OVERFLOW: u32 = 6;
const REM_OVERFLOW: u32 = 7;
const DIV_BY_ZERO: u32 = 8;
const REM_BY_ZERO: u32 = 9;

const TWO_TO_THE_64: f64 = 18446744073709551616.0;

fn widen(low: u64) -> Wide {
    Wide { low, high: 0 }
}

fn is_zero(value: Wide) -> bool {
    value.low | value.high == 0
}

fn top_bit(value: Wide) -> bool {
    (value.high as i64) < 0
}

fn is_signed_minimum(value: Wide) -> bool {
    value.low == 0 && value.high == 1 << 63
}

fn negated_if(negate: bool, value: Wide) -> Wide {
    if negate { wrapping_sub(widen(0), value, false) } else { value }
}

fn magnitude(value: Wide, signed: bool) -> Wide {
    negated_if(signed && top_bit(value), value)
}

fn bit_length(value: Wide) -> u32 {
    if value.high != 0 { 128 - value.high.leading_zeros() } else { 64 - value.low.leading_zeros() }
}

pub(crate) fn less(left: Wide, right: Wide, signed: bool) -> bool {
    if left.high == right.high {
        left.low < right.low
    } else if signed {
        (left.high as i64) < right.high as i64
    } else {
        left.high < right.high
    }
}

pub(crate) fn wrapping_add(left: Wide, right: Wide, _signed: bool) -> Wide {
    let low = intrinsics::wrapping_add(left.low, right.low);
    let high = intrinsics::wrapping_add(left.high, right.high);
    Wide { low, high: intrinsics::wrapping_add(high, (low < left.low) as u64) }
}

pub(crate) fn wrapping_sub(left: Wide, right: Wide, _signed: bool) -> Wide {
    let low = intrinsics::wrapping_sub(left.low, right.low);
    let high = intrinsics::wrapping_sub(left.high, right.high);
    Wide { low, high: intrinsics::wrapping_sub(high, (left.low < right.low) as u64) }
}

/// The whole product of two halves.
fn multiply_halves(left: u64, right: u64) -> Wide {
    let product = |a: u64, b: u64, carry: u64| {
        intrinsics::wrapping_add(intrinsics::wrapping_mul(a as u32 as u64, b as u32 as u64), carry)
    };
    let bottom = product(left, right, 0);
    let first = product(left >> 32, right, bottom >> 32);
    let second = product(left, right >> 32, first as u32 as u64);
    let high = product(left >> 32, right >> 32, intrinsics::wrapping_add(first >> 32, second >> 32));
    Wide { low: second << 32 | bottom as u32 as u64, high }
}

pub(crate) fn wrapping_mul(left: Wide, right: Wide, _signed: bool) -> Wide {
    let product = multiply_halves(left.low, right.low);
    let cross = intrinsics::wrapping_add(
        intrinsics::wrapping_mul(left.low, right.high),
        intrinsics::wrapping_mul(left.high, right.low),
    );
    Wide { low: product.low, high: intrinsics::wrapping_add(product.high, cross) }
}

pub(crate) fn add_overflows(left: Wide, right: Wide, signed: bool) -> bool {
    less(wrapping_add(left, right, signed), left, signed) != (signed && top_bit(right))
}

pub(crate) fn sub_overflows(left: Wide, right: Wide, signed: bool) -> bool {
    less(left, wrapping_sub(left, right, signed), signed) != (signed && top_bit(right))
}

pub(crate) fn mul_overflows(left: Wide, right: Wide, signed: bool) -> bool {
    let (a, b) = (magnitude(left, signed), magnitude(right, signed));
    if a.high != 0 && b.high != 0 {
        return true;
    }
    if a.high | b.high == 0 && (!signed || (a.low | b.low) >> 63 == 0) {
        return false;
    }
    let cross = if a.high != 0 { multiply_halves(a.high, b.low) } else { multiply_halves(a.low, b.high) };
    if cross.high != 0 || intrinsics::add_overflows(multiply_halves(a.low, b.low).high, cross.low) {
        return true;
    }
    let product = wrapping_mul(a, b, false);
    signed && top_bit(product) && !(is_signed_minimum(product) && top_bit(left) != top_bit(right))
}

pub(crate) fn add(left: Wide, right: Wide, signed: bool) -> Wide {
    if add_overflows(left, right, signed) {
        check_failed(ADD)
    }
    wrapping_add(left, right, signed)
}

pub(crate) fn sub(left: Wide, right: Wide, signed: bool) -> Wide {
    if sub_overflows(left, right, signed) {
        check_failed(SUB)
    }
    wrapping_sub(left, right, signed)
}

pub(crate) fn mul(left: Wide, right: Wide, signed: bool) -> Wide {
    if mul_overflows(left, right, signed) {
        check_failed(MUL)
    }
    wrapping_mul(left, right, signed)
}

pub(crate) fn neg(value: Wide, signed: bool) -> Wide {
    if sub_overflows(widen(0), value, signed) {
        check_failed(NEG)
    }
    negated_if(true, value)
}

/// The quotient and the remainder of unsigned numbers. Each round takes off about 32 bits, by a
/// quotient that is estimated from the top bits of both sides and is never too high.
#[inline(never)]
fn divide(dividend: Wide, divisor: Wide) -> (Wide, Wide) {
    let divisor_shift = bit_length(divisor).saturating_sub(32);
    let divisor_top = wrapping_shr(divisor, divisor_shift, false).low + (divisor_shift != 0) as u64;
    let (mut quotient, mut rest) = (widen(0), dividend);
    while !less(rest, divisor, false) {
        if rest.high == 0 {
            return (
                wrapping_add(quotient, widen(rest.low / divisor.low), false),
                widen(rest.low % divisor.low),
            );
        }
        let rest_shift = (bit_length(rest) - 64).max(divisor_shift);
        let estimate = (wrapping_shr(rest, rest_shift, false).low / divisor_top).max(1);
        let part = wrapping_shl(widen(estimate), rest_shift - divisor_shift, false);
        quotient = wrapping_add(quotient, part, false);
        rest = wrapping_sub(rest, wrapping_mul(part, divisor, false), false);
    }
    (quotient, rest)
}

fn division_overflows(dividend: Wide, divisor: Wide, signed: bool) -> bool {
    signed && is_signed_minimum(dividend) && divisor.low & divisor.high == !0
}

pub(crate) fn div(dividend: Wide, divisor: Wide, signed: bool) -> Wide {
    if is_zero(divisor) {
        check_failed(DIV_BY_ZERO)
    }
    if division_overflows(dividend, divisor, signed) {
        check_failed(DIV_OVERFLOW)
    }
    let (quotient, _) = divide(magnitude(dividend, signed), magnitude(divisor, signed));
    negated_if(signed && top_bit(dividend) != top_bit(divisor), quotient)
}

pub(crate) fn rem(dividend: Wide, divisor: Wide, signed: bool) -> Wide {
    if is_zero(divisor) {
        check_failed(REM_BY_ZERO)
    }
    if division_overflows(dividend, divisor, signed) {
        check_failed(REM_OVERFLOW)
    }
    let (_, remainder) = divide(magnitude(dividend, signed), magnitude(divisor, signed));
    negated_if(signed && top_bit(dividend), remainder)
}

pub(crate) fn wrapping_shl(value: Wide, amount: u32, _signed: bool) -> Wide {
    let low = intrinsics::wrapping_shl(value.low, amount);
    if amount & 64 != 0 {
        return Wide { low: 0, high: low };
    }
    Wide {
        low,
        high: intrinsics::wrapping_shl(value.high, amount)
            | intrinsics::wrapping_shr(value.low >> 1, !amount),
    }
}

pub(crate) fn wrapping_shr(value: Wide, amount: u32, signed: bool) -> Wide {
    let sign: u64 = if signed && top_bit(value) { !0 } else { 0 };
    let high = intrinsics::wrapping_shr(value.high ^ sign, amount) ^ sign;
    if amount & 64 != 0 {
        return Wide { low: high, high: sign };
    }
    Wide {
        low: intrinsics::wrapping_shr(value.low, amount) | intrinsics::wrapping_shl(value.high << 1, !amount),
        high,
    }
}

pub(crate) fn shl(value: Wide, amount: u32, signed: bool) -> Wide {
    if amount >= 128 {
        check_failed(SHL)
    }
    wrapping_shl(value, amount, signed)
}

pub(crate) fn shr(value: Wide, amount: u32, signed: bool) -> Wide {
    if amount >= 128 {
        check_failed(SHR)
    }
    wrapping_shr(value, amount, signed)
}

/// The top 64 bits of the magnitude, with the lowest set if any bit below them is, and the signed power
/// of two that scales them back.
fn top_bits(value: Wide, signed: bool) -> (u64, f64) {
    let magnitude = magnitude(value, signed);
    let shift = bit_length(magnitude).saturating_sub(64);
    let inexact = shift != 0 && intrinsics::wrapping_shl(magnitude.low, 64 - shift) != 0;
    let scale = unsafe { intrinsics::transmute::<u64, f64>((1023 + shift as u64) << 52) };
    (
        wrapping_shr(magnitude, shift, false).low | inexact as u64,
        if signed && top_bit(value) { -scale } else { scale },
    )
}

pub(crate) fn to_f64(value: Wide, signed: bool) -> f64 {
    let (bits, scale) = top_bits(value, signed);
    bits as f64 * scale
}

pub(crate) fn to_f32(value: Wide, signed: bool) -> f32 {
    let (bits, scale) = top_bits(value, signed);
    bits as f32 * scale as f32
}

pub(crate) fn from_f64(value: f64, signed: bool) -> Wide {
    let negative = signed && value < 0.0;
    let value = if negative { -value } else { value };
    if value >= TWO_TO_THE_64 * TWO_TO_THE_64 * if signed { 0.5 } else { 1.0 } {
        return if negative {
            Wide { low: 0, high: 1 << 63 }
        } else {
            Wide { low: !0, high: !0 >> signed as u32 }
        };
    }
    let high = (value / TWO_TO_THE_64) as u64;
    negated_if(negative, Wide { low: (value - high as f64 * TWO_TO_THE_64) as u64, high })
}
