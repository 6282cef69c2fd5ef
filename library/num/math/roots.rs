//! Cube roots, and the length of a hypotenuse.

use super::{Pair, scale, split};

pub(crate) fn cbrt(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return x;
    }
    let (mantissa, exponent) = split(x.abs());
    let cube = scale(mantissa, exponent.rem_euclid(3));
    // Newton's method, with a last step in double precision.
    let mut root = 1.0 + cube / 8.0;
    for _ in 0..4 {
        root = (2.0 * root + cube / (root * root)) / 3.0;
    }
    let excess = Pair::product(root, root).times(Pair(root, 0.0)).minus(Pair(cube, 0.0)).0;
    scale(root - excess / (3.0 * root * root), exponent.div_euclid(3)).copysign(x)
}

pub(crate) fn hypot(x: f64, y: f64) -> f64 {
    let (x, y) = (x.abs(), y.abs());
    if x == f64::INFINITY || y == f64::INFINITY {
        return f64::INFINITY;
    } else if !(x > 0.0 && y > 0.0) {
        return x + y;
    }
    let (long, exponent) = split(x.max(y));
    let short = scale(x.min(y), -exponent);
    Pair::product(long, long).plus(Pair::product(short, short)).sqrt().scaled(exponent)
}
