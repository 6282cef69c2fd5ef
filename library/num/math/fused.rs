//! A product and a sum with one rounding, by way of rounding to odd (Boldo and Melquiond).

use super::{Pair, scale, split};

/// Of the two floats around an inexact sum, the one whose last bit is set. Rounding that to fewer bits
/// gives what rounding the exact sum would.
pub(crate) fn sum_rounded_to_odd(a: f64, b: f64) -> f64 {
    let Pair(sum, lost) = Pair::sum(a, b);
    if lost == 0.0 || !sum.is_finite() || sum.to_bits() & 1 == 1 {
        sum
    } else if lost > 0.0 {
        sum.next_up()
    } else {
        sum.next_down()
    }
}

pub(crate) fn mul_add(a: f64, b: f64, addend: f64) -> f64 {
    if a == 0.0 || b == 0.0 || !a.is_finite() || !b.is_finite() {
        return a * b + addend;
    } else if addend == 0.0 {
        return a * b;
    } else if !addend.is_finite() {
        return addend;
    }
    let ((a, a_twos), (b, b_twos), (mantissa, twos)) = (split(a), split(b), split(addend));
    let exponent = a_twos + b_twos;
    if twos - exponent > 110 || exponent < -1100 {
        return addend;
    }
    // An addend far below the product matters only by its sign.
    let addend = scale(mantissa, (twos - exponent).max(-200));
    let product = Pair::product(a, b);
    let high = Pair::sum(addend, product.0);
    let total = Pair::sum(high.0, sum_rounded_to_odd(high.1, product.1));
    if total.0 == 0.0 { 0.0 } else { total.scaled(exponent) }
}
