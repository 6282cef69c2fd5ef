//! The angle of a given sine, cosine or tangent.

use super::circular::QUARTER_TURN;
use super::{Pair, nearest, odd_reciprocals, scale, split};

/// The arctangents of 0, 1/4, 2/4, 3/4 and 1.
static ANGLES: [Pair; 5] = [
    Pair(0.0, 0.0),
    Pair(0.24497866312686414, 1.0698755618734451e-17),
    Pair(0.4636476090008061, 2.2698777452961687e-17),
    Pair(0.6435011087932844, 1.5834785051444286e-17),
    Pair(0.7853981633974483, 3.061616997868383e-17),
];

/// The angle of the point (x, y), where `y` is not negative and the two are not both zero.
fn angle(y: Pair, x: Pair) -> Pair {
    if x.0 < 0.0 {
        return QUARTER_TURN.plus(QUARTER_TURN).minus(angle(y, x.negated()));
    } else if y.0 > x.0 {
        return QUARTER_TURN.minus(angle(x, y));
    }
    // Turning the point back by a known angle leaves a small one.
    let fourths = nearest(4.0 * y.0 / x.0);
    let slope = Pair(fourths / 4.0, 0.0);
    let rest = y.minus(x.times(slope)).over(x.plus(y.times(slope)));
    ANGLES[fourths as usize].plus(odd_reciprocals(rest.times(rest).negated()).times(rest))
}

pub(crate) fn atan2(y: f64, x: f64) -> f64 {
    if x.is_nan() || y.is_nan() {
        return f64::NAN;
    }
    let (rise, run) = if x.is_infinite() && y.is_infinite() {
        (1.0, x.signum())
    } else if y == 0.0 || y.abs() / x.abs() < 1e-30 {
        if x > 0.0 {
            return y / x;
        }
        (0.0, x.signum())
    } else if x.abs() / y.abs() < 1e-30 {
        (1.0, 0.0)
    } else {
        let (mantissa, exponent) = split(y.abs());
        (mantissa, scale(x, -exponent))
    };
    angle(Pair(rise, 0.0), Pair(run, 0.0)).0.copysign(y)
}

pub(crate) fn atan(x: f64) -> f64 {
    atan2(x, 1.0)
}

/// The other side of a right triangle whose hypotenuse is 1.
fn other_side(x: f64) -> Pair {
    Pair::sum(1.0, x).times(Pair::sum(1.0, -x)).sqrt()
}

pub(crate) fn asin(x: f64) -> f64 {
    if x.abs() <= 1.0 { angle(Pair(x.abs(), 0.0), other_side(x)).0.copysign(x) } else { f64::NAN }
}

pub(crate) fn acos(x: f64) -> f64 {
    if x.abs() <= 1.0 { angle(other_side(x), Pair(x, 0.0)).0 } else { f64::NAN }
}
