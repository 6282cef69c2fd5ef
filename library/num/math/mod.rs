//! The elementary functions.
//!
//! Each reduces its argument to a short interval and sums a Taylor series there. The leading terms are
//! added in twice the usual precision, so the result is nearly always the float closest to the truth,
//! and prints as that of a good C library does.

mod circular;
mod exponential;
mod fused;
mod hyperbolic;
mod inverse;
mod pair;
mod roots;

pub(crate) use self::circular::{cos, sin, tan};
pub(crate) use self::exponential::{exp, exp_m1, exp2, ln, ln_1p, log2, log10, pow};
pub(crate) use self::fused::{mul_add, sum_rounded_to_odd};
pub(crate) use self::hyperbolic::{acosh, asinh, atanh, cosh, sinh, tanh};
pub(crate) use self::inverse::{acos, asin, atan, atan2};
use self::pair::Pair;
pub(crate) use self::roots::{cbrt, hypot};

/// The exponent must be that of a normal float.
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// `x` times two to the `exponent`, which may be up to twice as large as that of a float.
pub(super) fn scale(x: f64, exponent: i32) -> f64 {
    x * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

/// The mantissa, of a magnitude from 1 up to 2, and the exponent of a finite float that is not zero.
fn split(x: f64) -> (f64, i32) {
    let (x, bias) = if x.abs() < f64::MIN_POSITIVE { (x * power_of_two(64), 1023 + 64) } else { (x, 1023) };
    let bits = x.to_bits();
    (f64::from_bits(bits & !(0x7FF << 52) | 1023 << 52), ((bits >> 52) as i32 & 0x7FF) - bias)
}

/// The nearest integer to a float below 2⁵¹.
fn nearest(x: f64) -> f64 {
    const NO_FRACTION: f64 = 6755399441055744.0;
    x + NO_FRACTION - NO_FRACTION
}

/// A polynomial in `x`, by Horner's rule. The coefficients come highest first: those of the `small`
/// terms, for which plain floats will do, and then those of the `large` ones.
fn polynomial(x: Pair, small: &[f64], large: &[Pair]) -> Pair {
    let mut sum = 0.0;
    for &coefficient in small {
        sum = sum * x.0 + coefficient;
    }
    let mut sum = Pair(sum, 0.0);
    for &coefficient in large {
        sum = sum.times(x).plus(coefficient);
    }
    sum
}

/// 1 + x/3 + x²/5 + ..., for `x` within 0.03 of zero. It is in both the logarithm and the arctangent.
fn odd_reciprocals(x: Pair) -> Pair {
    const SMALL: [f64; 11] = [
        1.0 / 27.0,
        1.0 / 25.0,
        1.0 / 23.0,
        1.0 / 21.0,
        1.0 / 19.0,
        1.0 / 17.0,
        1.0 / 15.0,
        1.0 / 13.0,
        1.0 / 11.0,
        1.0 / 9.0,
        1.0 / 7.0,
    ];
    const LARGE: [Pair; 3] =
        [Pair(0.2, -1.1102230246251566e-17), Pair(0.3333333333333333, 1.850371707708594e-17), Pair::ONE];
    polynomial(x, &SMALL, &LARGE)
}
