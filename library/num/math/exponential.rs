//! Powers and logarithms.

use super::{Pair, nearest, odd_reciprocals, polynomial, scale, split};

const LN_2: Pair = Pair(0.6931471805599453, 2.3190468138462996e-17);

/// `(m, k)` such that e to the `x` is `(1 + m)` times two to the `k`.
fn exponential(x: Pair) -> (Pair, i32) {
    const SMALL: [f64; 12] = [
        1.0 / 20922789888000.0,
        1.0 / 1307674368000.0,
        1.0 / 87178291200.0,
        1.0 / 6227020800.0,
        1.0 / 479001600.0,
        1.0 / 39916800.0,
        1.0 / 3628800.0,
        1.0 / 362880.0,
        1.0 / 40320.0,
        1.0 / 5040.0,
        1.0 / 720.0,
        1.0 / 120.0,
    ];
    const LARGE: [Pair; 4] = [
        Pair(0.041666666666666664, 2.3129646346357427e-18),
        Pair(0.16666666666666666, 9.25185853854297e-18),
        Pair(0.5, 0.0),
        Pair::ONE,
    ];
    let twos = nearest(x.0 / LN_2.0);
    let rest = x.minus(LN_2.times(Pair(twos, 0.0)));
    (polynomial(rest, &SMALL, &LARGE).times(rest), twos as i32)
}

fn exp_of_pair(x: Pair) -> f64 {
    if !(x.0 < 710.0) {
        return x.0 * f64::INFINITY;
    } else if x.0 < -746.0 {
        return 0.0;
    }
    let (fraction, twos) = exponential(x);
    Pair::ONE.plus(fraction).scaled(twos)
}

pub(crate) fn exp(x: f64) -> f64 {
    exp_of_pair(Pair(x, 0.0))
}

pub(crate) fn exp2(x: f64) -> f64 {
    if x.abs() < 2000.0 { exp_of_pair(LN_2.times(Pair(x, 0.0))) } else { exp(x) }
}

pub(crate) fn exp_m1(x: f64) -> f64 {
    if !(x.abs() < 100.0) {
        return exp(x) - 1.0;
    }
    match exponential(Pair(x, 0.0)) {
        (fraction, 0) => fraction.0.copysign(x),
        (fraction, twos) => Pair::sum(1.0, -scale(1.0, -twos)).plus(fraction).scaled(twos),
    }
}

/// ln(1 + x), which is 2 artanh(x / (2 + x)), while 1 + x lies within a factor √2 of 1.
fn logarithm_near_one(x: Pair) -> Pair {
    let ratio = x.over(x.plus(Pair(2.0, 0.0)));
    odd_reciprocals(ratio.times(ratio)).times(Pair(2.0 * ratio.0, 2.0 * ratio.1))
}

/// `x` must be positive and finite.
fn logarithm(x: f64) -> Pair {
    let (mut mantissa, mut twos) = split(x);
    if mantissa > 1.414 {
        (mantissa, twos) = (mantissa / 2.0, twos + 1);
    }
    LN_2.times(Pair(twos as f64, 0.0)).plus(logarithm_near_one(Pair(mantissa - 1.0, 0.0)))
}

/// The logarithm to any base, where it is not finite.
fn extreme_logarithm(x: f64) -> Option<f64> {
    if x == 0.0 {
        Some(f64::NEG_INFINITY)
    } else if x < 0.0 {
        Some(f64::NAN)
    } else if x.is_finite() {
        None
    } else {
        Some(x)
    }
}

pub(crate) fn ln(x: f64) -> f64 {
    if let Some(result) = extreme_logarithm(x) { result } else { logarithm(x).0 }
}

pub(crate) fn log2(x: f64) -> f64 {
    if let Some(result) = extreme_logarithm(x) { result } else { logarithm(x).over(LN_2).0 }
}

/// Rounds at each step, as the C library of Linux does, so that the two agree in the last digit.
pub(crate) fn log10(x: f64) -> f64 {
    // The first part ends in zeros, so its product with an exponent is exact.
    const LOG10_2: (f64, f64) = (0.30102999566361177, 3.6942390771589303e-13);
    if let Some(result) = extreme_logarithm(x) {
        return result;
    }
    let (mantissa, twos) = split(x);
    let (mantissa, twos) =
        if twos < 0 { (mantissa / 2.0, twos as f64 + 1.0) } else { (mantissa, twos as f64) };
    twos * LOG10_2.1 + crate::f64::consts::LOG10_E * logarithm(mantissa).0 + twos * LOG10_2.0
}

pub(crate) fn ln_1p(x: f64) -> f64 {
    if x.abs() < 1e-17 {
        return x;
    } else if x.abs() < 0.25 {
        return logarithm_near_one(Pair(x, 0.0)).0;
    }
    let Pair(sum, lost) = Pair::sum(1.0, x);
    extreme_logarithm(sum).unwrap_or_else(|| logarithm(sum).plus(Pair(lost / sum, 0.0)).0)
}

pub(crate) fn pow(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 {
        return base * base;
    } else if exponent == 0.0 || base == 1.0 || base == -1.0 && exponent.is_infinite() {
        return 1.0;
    } else if base.is_nan() || exponent.is_nan() {
        return f64::NAN;
    }
    let (size, is_whole) = (base.abs(), exponent.floor() == exponent);
    let is_extreme = size == 0.0 || size == f64::INFINITY;
    if base < 0.0 && !is_whole && !is_extreme {
        return f64::NAN;
    }
    let result = if size == 1.0 {
        1.0
    } else if is_extreme || exponent.abs() > 1e20 {
        if (size > 1.0) == (exponent > 0.0) { f64::INFINITY } else { 0.0 }
    } else if let Some(result) = short_power(size, exponent) {
        result
    } else {
        exp_of_pair(logarithm(size).times(Pair(exponent, 0.0)))
    };
    let is_odd = is_whole && (exponent / 2.0).floor() != exponent / 2.0;
    if is_odd { result.copysign(base) } else { result }
}

/// Squares and multiplies, which is quicker and can hit a result halfway between two floats exactly.
fn short_power(base: f64, exponent: f64) -> Option<f64> {
    let mut bits = exponent as u32;
    if bits as f64 != exponent || bits > 64 || !(1e-4 < base && base < 1e4) {
        return None;
    }
    let (mut square, mut result) = (Pair(base, 0.0), Pair::ONE);
    loop {
        if bits & 1 != 0 {
            result = result.times(square);
        }
        bits >>= 1;
        if bits == 0 {
            return Some(result.0);
        }
        square = square.times(square);
    }
}
