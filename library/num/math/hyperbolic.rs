//! The hyperbolic functions, by the usual identities that avoid cancellation. They may be a unit or two
//! off in the last place.

use super::{exp, exp_m1, hypot, ln, ln_1p};

/// Half of e to the `x`, also where the whole would overflow.
fn half_exp(x: f64) -> f64 {
    if x < 709.0 { 0.5 * exp(x) } else { 0.5 * exp(x / 2.0) * exp(x / 2.0) }
}

pub(crate) fn sinh(x: f64) -> f64 {
    let size = x.abs();
    if size >= 22.0 {
        return half_exp(size).copysign(x);
    }
    let rise = exp_m1(size);
    let twice = if size < 1.0 { 2.0 * rise - rise * rise / (rise + 1.0) } else { rise + rise / (rise + 1.0) };
    (twice / 2.0).copysign(x)
}

pub(crate) fn cosh(x: f64) -> f64 {
    if x.abs() < crate::f64::consts::LN_2 / 2.0 {
        let rise = exp_m1(x.abs());
        return 1.0 + rise * rise / (2.0 * (1.0 + rise));
    }
    let half = half_exp(x.abs());
    half + 0.25 / half
}

pub(crate) fn tanh(x: f64) -> f64 {
    let size = if x.abs() >= 1.0 {
        1.0 - 2.0 / (exp_m1(2.0 * x.abs()) + 2.0)
    } else {
        let fall = exp_m1(-2.0 * x.abs());
        fall / (fall + 2.0)
    };
    size.copysign(x)
}

pub(crate) fn asinh(x: f64) -> f64 {
    let (size, inverse) = (x.abs(), 1.0 / x.abs());
    ln_1p(size + size / (hypot(1.0, inverse) + inverse)).copysign(x)
}

pub(crate) fn acosh(x: f64) -> f64 {
    if x < 1.0 { f64::NAN } else { ln(x + (x - 1.0).sqrt() * (x + 1.0).sqrt()) }
}

pub(crate) fn atanh(x: f64) -> f64 {
    ln_1p(2.0 * x / (1.0 - x)) / 2.0
}
