//! Arithmetic with about 100 bits, on the exact sums and products of Knuth and Dekker.

/// A float, and what is lost by rounding to it.
#[derive(Clone, Copy)]
pub(super) struct Pair(pub(super) f64, pub(super) f64);

/// Two floats of 26 bits that add up to `x`, so that their products are exact.
#[inline(always)]
pub(super) fn halves(x: f64) -> (f64, f64) {
    let spread = x * 134217729.0;
    let high = spread - (spread - x);
    (high, x - high)
}

impl Pair {
    pub(super) const ONE: Pair = Pair(1.0, 0.0);

    #[inline(always)]
    pub(super) fn sum(a: f64, b: f64) -> Pair {
        let sum = a + b;
        let from_b = sum - a;
        Pair(sum, (a - (sum - from_b)) + (b - from_b))
    }

    #[inline]
    pub(super) fn product(a: f64, b: f64) -> Pair {
        let (product, (a_high, a_low), (b_high, b_low)) = (a * b, halves(a), halves(b));
        Pair(product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low)
    }

    #[inline(always)]
    fn corrected(self, correction: f64) -> Pair {
        let low = self.1 + correction;
        let high = self.0 + low;
        Pair(high, low - (high - self.0))
    }

    pub(super) fn negated(self) -> Pair {
        Pair(-self.0, -self.1)
    }

    pub(super) fn plus(self, other: Pair) -> Pair {
        Pair::sum(self.0, other.0).corrected(self.1 + other.1)
    }

    pub(super) fn minus(self, other: Pair) -> Pair {
        self.plus(other.negated())
    }

    pub(super) fn times(self, other: Pair) -> Pair {
        Pair::product(self.0, other.0).corrected(self.0 * other.1 + self.1 * other.0)
    }

    pub(super) fn over(self, divisor: Pair) -> Pair {
        let quotient = self.0 / divisor.0;
        Pair(quotient, 0.0).corrected(self.minus(divisor.times(Pair(quotient, 0.0))).0 / divisor.0)
    }

    pub(super) fn sqrt(self) -> Pair {
        let root = self.0.sqrt();
        if root == 0.0 {
            return self;
        }
        Pair(root, 0.0).corrected(self.minus(Pair::product(root, root)).0 / (2.0 * root))
    }

    /// The float nearest to this times two to the `exponent`. The pair must be far from the limits.
    pub(super) fn scaled(self, exponent: i32) -> f64 {
        let result = super::scale(self.0, exponent);
        if result.abs() >= f64::MIN_POSITIVE {
            return result;
        }
        // A subnormal has fewer bits. Adding the least normal float rounds at the right one, and once.
        let least = super::power_of_two(-1022 - exponent).copysign(self.0);
        super::scale(self.plus(Pair(least, 0.0)).0 - least, exponent).copysign(self.0)
    }
}
