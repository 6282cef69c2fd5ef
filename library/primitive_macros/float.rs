//! The constants and methods of `f32` and `f64`. The mathematics is done in `f64`, by `num::math`.

macro_rules! float_methods {
    ($type:ident, $bits:ident, $bytes:literal, $all_integers_from:literal) => {
        use crate::intrinsics::transmute;
        use crate::num::{FpCategory, math};

        pub const EPSILON: $type = $type::EPSILON;
        pub const INFINITY: $type = $type::INFINITY;
        pub const MAX: $type = $type::MAX;
        pub const MIN: $type = $type::MIN;
        pub const MIN_POSITIVE: $type = $type::MIN_POSITIVE;
        pub const NAN: $type = $type::NAN;
        pub const NEG_INFINITY: $type = $type::NEG_INFINITY;
        pub const DIGITS: u32 = $type::DIGITS;
        pub const MANTISSA_DIGITS: u32 = $type::MANTISSA_DIGITS;
        pub const RADIX: u32 = $type::RADIX;
        pub const MAX_EXP: i32 = $type::MAX_EXP;
        pub const MIN_EXP: i32 = $type::MIN_EXP;
        pub const MAX_10_EXP: i32 = $type::MAX_10_EXP;
        pub const MIN_10_EXP: i32 = $type::MIN_10_EXP;

        impl $type {
            pub const RADIX: u32 = 2;
            pub const MIN: Self = -Self::MAX;
            pub const INFINITY: Self = 1.0 / 0.0;
            pub const NEG_INFINITY: Self = -1.0 / 0.0;
            const SIGN_BIT: $bits = !(!(0 as $bits) >> 1);

            #[must_use]
            pub unsafe fn to_int_unchecked<I: crate::marker::Integer>(self) -> I { crate::intrinsics::cast(self) }

            #[must_use]
            pub const fn to_bits(self) -> $bits { unsafe { transmute(self) } }

            #[must_use]
            pub const fn from_bits(bits: $bits) -> Self { unsafe { transmute(bits) } }

            #[must_use]
            pub const fn to_be_bytes(self) -> [u8; $bytes] { self.to_bits().to_be_bytes() }

            #[must_use]
            pub const fn to_le_bytes(self) -> [u8; $bytes] { self.to_bits().to_le_bytes() }

            #[must_use]
            pub const fn to_ne_bytes(self) -> [u8; $bytes] { self.to_le_bytes() }

            #[must_use]
            pub const fn from_be_bytes(bytes: [u8; $bytes]) -> Self { Self::from_bits($bits::from_be_bytes(bytes)) }

            #[must_use]
            pub const fn from_le_bytes(bytes: [u8; $bytes]) -> Self { Self::from_bits($bits::from_le_bytes(bytes)) }

            #[must_use]
            pub const fn from_ne_bytes(bytes: [u8; $bytes]) -> Self { Self::from_le_bytes(bytes) }

            #[must_use]
            pub const fn is_nan(self) -> bool { self != self }

            #[must_use]
            pub const fn is_infinite(self) -> bool { self.abs() == Self::INFINITY }

            #[must_use]
            pub const fn is_finite(self) -> bool { self.abs() < Self::INFINITY }

            #[must_use]
            pub const fn is_normal(self) -> bool { self.is_finite() && self.abs() >= Self::MIN_POSITIVE }

            #[must_use]
            pub const fn is_subnormal(self) -> bool { self != 0.0 && self.abs() < Self::MIN_POSITIVE }

            pub const fn classify(self) -> FpCategory {
                if self.is_normal() { FpCategory::Normal } else if self.is_subnormal() { FpCategory::Subnormal }
                else if self == 0.0 { FpCategory::Zero } else if self.is_nan() { FpCategory::Nan } else { FpCategory::Infinite }
            }

            #[must_use]
            pub const fn is_sign_negative(self) -> bool { self.to_bits() & Self::SIGN_BIT != 0 }

            #[must_use]
            pub const fn is_sign_positive(self) -> bool { !self.is_sign_negative() }

            #[must_use]
            pub const fn abs(self) -> Self { Self::from_bits(self.to_bits() & !Self::SIGN_BIT) }

            #[must_use]
            pub const fn copysign(self, sign: Self) -> Self { Self::from_bits(self.abs().to_bits() | sign.to_bits() & Self::SIGN_BIT) }

            #[must_use]
            pub const fn signum(self) -> Self { if self.is_nan() { self } else { Self::copysign(1.0, self) } }

            pub const fn next_up(self) -> Self {
                if self.is_nan() || self == Self::INFINITY { return self; }
                Self::from_bits(if self < 0.0 { self.to_bits() - 1 } else { self.abs().to_bits() + 1 })
            }

            pub const fn next_down(self) -> Self { -(-self).next_up() }

            #[must_use]
            pub const fn max(self, other: Self) -> Self { if self < other || self != self { other } else { self } }

            #[must_use]
            pub const fn min(self, other: Self) -> Self { if other < self || self != self { other } else { self } }

            #[must_use]
            pub const fn clamp(self, min: Self, max: Self) -> Self {
                if !(min <= max) { crate::panic::clamp_failed("min > max, or either was NaN", min, max) }
                if self < min { min } else if self > max { max } else { self }
            }

            pub const fn midpoint(self, other: Self) -> Self { if (self + other).is_finite() { (self + other) / 2.0 } else { self / 2.0 + other / 2.0 } }

            #[must_use]
            pub fn total_cmp(&self, other: &Self) -> crate::cmp::Ordering {
                let rank = |value: Self| if value.is_sign_negative() { !value.to_bits() } else { value.to_bits() | Self::SIGN_BIT };
                Ord::cmp(&rank(*self), &rank(*other))
            }

            #[must_use]
            pub const fn round_ties_even(self) -> Self {
                // Adding a number so large that it has no fraction makes the hardware round.
                if self.abs() < $all_integers_from { (self.abs() + $all_integers_from - $all_integers_from).copysign(self) } else { self }
            }

            #[must_use]
            pub const fn floor(self) -> Self {
                let nearest = self.round_ties_even();
                if nearest > self { nearest - 1.0 } else { nearest }
            }

            #[must_use]
            pub const fn ceil(self) -> Self { -(-self).floor() }

            #[must_use]
            pub const fn trunc(self) -> Self { self.abs().floor().copysign(self) }

            #[must_use]
            pub const fn round(self) -> Self {
                let whole = self.abs().floor();
                Self::copysign(if self.abs() - whole >= 0.5 { whole + 1.0 } else { whole }, self)
            }

            #[must_use]
            pub const fn fract(self) -> Self { self - self.trunc() }

            #[must_use]
            pub const fn recip(self) -> Self { 1.0 / self }

            #[must_use]
            pub const fn to_degrees(self) -> Self { self * 57.29577951308232 }

            #[must_use]
            pub const fn to_radians(self) -> Self { self * (consts::PI / 180.0) }

            #[must_use]
            pub fn abs_sub(self, other: Self) -> Self { if self <= other { 0.0 } else { self - other } }

            #[must_use]
            pub fn div_euclid(self, rhs: Self) -> Self {
                let quotient = (self / rhs).trunc();
                if self % rhs < 0.0 { quotient - rhs.signum() } else { quotient }
            }

            #[must_use]
            pub fn rem_euclid(self, rhs: Self) -> Self {
                let remainder = self % rhs;
                if remainder < 0.0 { remainder + rhs.abs() } else { remainder }
            }

            #[must_use]
            pub fn powi(self, exponent: i32) -> Self {
                let (mut base, mut result): (Self, Self) = (self, 1.0);
                let mut bits = (if exponent < 0 { crate::intrinsics::wrapping_sub(0, exponent) } else { exponent }) as u32;
                while bits != 0 {
                    if bits & 1 != 0 { result *= base; }
                    base *= base;
                    bits >>= 1;
                }
                if exponent < 0 { 1.0 / result } else { result }
            }

            #[must_use]
            pub fn sqrt(self) -> Self { crate::intrinsics::sqrt(self) }

            #[must_use]
            pub fn log(self, base: Self) -> Self { self.ln() / base.ln() }

            pub fn sin_cos(self) -> (Self, Self) { (self.sin(), self.cos()) }

            #[must_use]
            pub fn powf(self, exponent: Self) -> Self { math::pow(self as f64, exponent as f64) as Self }

            #[must_use]
            pub fn hypot(self, other: Self) -> Self { math::hypot(self as f64, other as f64) as Self }

            #[must_use]
            pub fn atan2(self, other: Self) -> Self { math::atan2(self as f64, other as f64) as Self }

            computed_in_f64!(cbrt exp exp2 exp_m1 ln ln_1p log2 log10 sin cos tan asin acos atan);
            computed_in_f64!(sinh cosh tanh asinh acosh atanh);
        }

        pub mod consts {
            pub const PI: $type = 3.14159265358979323846;
            pub const TAU: $type = 2.0 * PI;
            pub const FRAC_PI_2: $type = PI / 2.0;
            pub const FRAC_PI_3: $type = 1.04719755119659774615;
            pub const FRAC_PI_4: $type = PI / 4.0;
            pub const FRAC_PI_6: $type = FRAC_PI_3 / 2.0;
            pub const FRAC_PI_8: $type = PI / 8.0;
            pub const FRAC_1_PI: $type = 0.31830988618379067154;
            pub const FRAC_2_PI: $type = 2.0 * FRAC_1_PI;
            pub const FRAC_2_SQRT_PI: $type = 1.12837916709551257390;
            pub const SQRT_2: $type = 1.41421356237309504880;
            pub const FRAC_1_SQRT_2: $type = SQRT_2 / 2.0;
            pub const E: $type = 2.71828182845904523536;
            pub const LN_2: $type = 0.69314718055994530942;
            pub const LN_10: $type = 2.30258509299404568402;
            pub const LOG2_E: $type = 1.44269504088896340736;
            pub const LOG2_10: $type = 3.32192809488736234787;
            pub const LOG10_E: $type = 0.43429448190325182765;
            pub const LOG10_2: $type = 0.30102999566398119521;
            pub const GOLDEN_RATIO: $type = 1.61803398874989484820;
            pub const EULER_GAMMA: $type = 0.57721566490153286061;
        }
    };
}

macro_rules! computed_in_f64 {
    ($($function:ident)+) => {
        $(pub fn $function(self) -> Self {
            math::$function(self as f64) as Self
        })+
    };
}
