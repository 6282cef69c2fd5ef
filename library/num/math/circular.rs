//! Sine, cosine and tangent.

use super::pair::halves;
use super::{Pair, nearest, polynomial, power_of_two, split};

pub(super) const QUARTER_TURN: Pair = Pair(1.5707963267948966, 6.123233995736766e-17);
/// The third float of π/2. An angle close to a multiple of it cancels most of the first two.
const QUARTER_TURN_REST: f64 = -1.4973849048591698e-33;

/// The bits of 2/π, 24 at a time.
static QUARTERS_PER_RADIAN: [u32; 48] = [
    0xA2F983, 0x6E4E44, 0x1529FC, 0x2757D1, 0xF534DD, 0xC0DB62, 0x95993C, 0x439041, 0xFE5163, 0xABDEBB,
    0xC561B7, 0x246E3A, 0x424DD2, 0xE00649, 0x2EEA09, 0xD1921C, 0xFE1DEB, 0x1CB129, 0xA73EE8, 0x8235F5,
    0x2EBB44, 0x84E99C, 0x7026B4, 0x5F7E41, 0x3991D6, 0x398353, 0x39F49C, 0x845F8B, 0xBDF928, 0x3B1FF8,
    0x97FFDE, 0x05980F, 0xEF2F11, 0x8B5A0A, 0x6D1F6D, 0x367ECF, 0x27CB09, 0xB74F46, 0x3F669E, 0x5FEA2D,
    0x7527BA, 0xC7EBE5, 0xF17B3D, 0x0739F7, 0x8A5292, 0xEA6BFB, 0x5FB11F, 0x8D5D08,
];

/// The nearest number of quarter turns, of which two bits matter, and the angle that is left.
fn reduce(x: f64) -> (i32, Pair) {
    if x.abs() > 1e9 {
        return reduce_large(x);
    }
    let quarters = nearest(x / QUARTER_TURN.0);
    let whole = Pair::product(quarters, QUARTER_TURN.0);
    let rest = Pair::sum(x - whole.0, -whole.1).minus(Pair::product(quarters, QUARTER_TURN.1));
    (quarters as i32, rest.minus(Pair(quarters * QUARTER_TURN_REST, 0.0)))
}

/// Multiplies by only those bits of 2/π that give more than whole turns (Payne and Hanek).
#[cold]
fn reduce_large(x: f64) -> (i32, Pair) {
    let (mantissa, exponent) = split(x);
    let (high, low) = halves(mantissa);
    let first = if exponent > 54 { (exponent - 54) / 24 } else { 0 };
    let (mut quarters, mut fraction) = (0, Pair(0.0, 0.0));
    for index in first..first + 8 {
        let bits = QUARTERS_PER_RADIAN[index as usize] as f64 * power_of_two(exponent - 24 * (index + 1));
        for part in [high * bits, low * bits] {
            fraction = fraction.plus(Pair(part - 4.0 * (part / 4.0).trunc(), 0.0));
            let whole = nearest(fraction.0);
            quarters += whole as i32;
            fraction = Pair::sum(fraction.0 - whole, fraction.1);
        }
    }
    (quarters, fraction.times(QUARTER_TURN))
}

/// The sine of `quarters` quarter turns and `x`, which is at most half of one.
fn sine(quarters: i32, x: Pair) -> Pair {
    const SINE_SMALL: [f64; 7] = [
        1.0 / 121645100408832000.0,
        1.0 / 355687428096000.0,
        1.0 / 1307674368000.0,
        1.0 / 6227020800.0,
        1.0 / 39916800.0,
        1.0 / 362880.0,
        1.0 / 5040.0,
    ];
    const SINE_LARGE: [Pair; 3] = [
        Pair(0.008333333333333333, 1.1564823173178714e-19),
        Pair(0.16666666666666666, 9.25185853854297e-18),
        Pair::ONE,
    ];
    const COSINE_SMALL: [f64; 7] = [
        1.0 / 2432902008176640000.0,
        1.0 / 6402373705728000.0,
        1.0 / 20922789888000.0,
        1.0 / 87178291200.0,
        1.0 / 479001600.0,
        1.0 / 3628800.0,
        1.0 / 40320.0,
    ];
    const COSINE_LARGE: [Pair; 4] = [
        Pair(0.001388888888888889, -5.300543954373577e-20),
        Pair(0.041666666666666664, 2.3129646346357427e-18),
        Pair(0.5, 0.0),
        Pair::ONE,
    ];
    let square = x.times(x).negated();
    let result = if quarters & 1 == 0 {
        polynomial(square, &SINE_SMALL, &SINE_LARGE).times(x)
    } else {
        polynomial(square, &COSINE_SMALL, &COSINE_LARGE)
    };
    if quarters & 2 == 0 { result } else { result.negated() }
}

pub(crate) fn sin(x: f64) -> f64 {
    if x.abs() < 1e-9 {
        return x;
    } else if !x.is_finite() {
        return f64::NAN;
    }
    let (quarters, rest) = reduce(x);
    sine(quarters, rest).0
}

pub(crate) fn cos(x: f64) -> f64 {
    if !x.is_finite() {
        return f64::NAN;
    }
    let (quarters, rest) = reduce(x);
    sine(quarters + 1, rest).0
}

pub(crate) fn tan(x: f64) -> f64 {
    if x.abs() < 1e-9 || !x.is_finite() {
        return sin(x);
    }
    let (quarters, rest) = reduce(x);
    sine(quarters, rest).over(sine(quarters + 1, rest)).0
}
