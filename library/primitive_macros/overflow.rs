//! The unchecked, checked, wrapping, saturating, overflowing and strict forms of the integer operators.

macro_rules! overflow_methods {
    ($type:ident, $bits:literal) => {
        impl $type {
            #[must_use]
            pub const unsafe fn unchecked_add(self, rhs: Self) -> Self {
                intrinsics::wrapping_add(self, rhs)
            }

            #[must_use]
            pub const unsafe fn unchecked_sub(self, rhs: Self) -> Self {
                intrinsics::wrapping_sub(self, rhs)
            }

            #[must_use]
            pub const unsafe fn unchecked_mul(self, rhs: Self) -> Self {
                intrinsics::wrapping_mul(self, rhs)
            }

            #[must_use]
            pub const unsafe fn unchecked_shl(self, rhs: u32) -> Self {
                intrinsics::wrapping_shl(self, rhs)
            }

            #[must_use]
            pub const unsafe fn unchecked_shr(self, rhs: u32) -> Self {
                intrinsics::wrapping_shr(self, rhs)
            }

            #[must_use]
            pub const fn checked_add(self, rhs: Self) -> Option<Self> {
                if intrinsics::add_overflows(self, rhs) {
                    None
                } else {
                    Some(intrinsics::wrapping_add(self, rhs))
                }
            }

            #[must_use]
            pub const fn checked_sub(self, rhs: Self) -> Option<Self> {
                if intrinsics::sub_overflows(self, rhs) {
                    None
                } else {
                    Some(intrinsics::wrapping_sub(self, rhs))
                }
            }

            #[must_use]
            pub const fn checked_mul(self, rhs: Self) -> Option<Self> {
                if intrinsics::mul_overflows(self, rhs) {
                    None
                } else {
                    Some(intrinsics::wrapping_mul(self, rhs))
                }
            }

            #[must_use]
            pub const fn checked_div(self, rhs: Self) -> Option<Self> {
                if rhs == 0 || integer::division_overflows(self, rhs) { None } else { Some(self / rhs) }
            }

            #[must_use]
            pub const fn checked_rem(self, rhs: Self) -> Option<Self> {
                if rhs == 0 || integer::division_overflows(self, rhs) { None } else { Some(self % rhs) }
            }

            #[must_use]
            pub const fn checked_div_euclid(self, rhs: Self) -> Option<Self> {
                if rhs == 0 || integer::division_overflows(self, rhs) {
                    None
                } else {
                    Some(self.div_euclid(rhs))
                }
            }

            #[must_use]
            pub const fn checked_rem_euclid(self, rhs: Self) -> Option<Self> {
                if rhs == 0 || integer::division_overflows(self, rhs) {
                    None
                } else {
                    Some(self.rem_euclid(rhs))
                }
            }

            #[must_use]
            pub const fn checked_neg(self) -> Option<Self> {
                Self::checked_sub(0, self)
            }

            #[must_use]
            pub const fn checked_shl(self, count: u32) -> Option<Self> {
                if count < $bits { Some(self << count) } else { None }
            }

            #[must_use]
            pub const fn checked_shr(self, count: u32) -> Option<Self> {
                if count < $bits { Some(self >> count) } else { None }
            }

            #[must_use]
            pub const fn checked_pow(self, exponent: u32) -> Option<Self> {
                integer::checked(self.overflowing_pow(exponent))
            }

            #[must_use]
            pub const fn checked_ilog(self, base: Self) -> Option<u32> {
                integer::logarithm(self, base)
            }

            #[must_use]
            pub const fn checked_ilog2(self) -> Option<u32> {
                if self > 0 { Some(self.ilog2()) } else { None }
            }

            #[must_use]
            pub const fn checked_ilog10(self) -> Option<u32> {
                integer::logarithm(self, 10)
            }

            #[must_use]
            #[in_place]
            pub const fn wrapping_add(self, rhs: Self) -> Self {
                intrinsics::wrapping_add(self, rhs)
            }

            #[must_use]
            #[in_place]
            pub const fn wrapping_sub(self, rhs: Self) -> Self {
                intrinsics::wrapping_sub(self, rhs)
            }

            #[must_use]
            #[in_place]
            pub const fn wrapping_mul(self, rhs: Self) -> Self {
                intrinsics::wrapping_mul(self, rhs)
            }

            #[must_use]
            pub const fn wrapping_div(self, rhs: Self) -> Self {
                self.overflowing_div(rhs).0
            }

            #[must_use]
            pub const fn wrapping_rem(self, rhs: Self) -> Self {
                self.overflowing_rem(rhs).0
            }

            #[must_use]
            pub const fn wrapping_div_euclid(self, rhs: Self) -> Self {
                self.overflowing_div_euclid(rhs).0
            }

            #[must_use]
            pub const fn wrapping_rem_euclid(self, rhs: Self) -> Self {
                self.overflowing_rem_euclid(rhs).0
            }

            #[must_use]
            pub const fn wrapping_neg(self) -> Self {
                intrinsics::wrapping_sub(0, self)
            }

            #[must_use]
            pub const fn wrapping_shl(self, count: u32) -> Self {
                intrinsics::wrapping_shl(self, count)
            }

            #[must_use]
            pub const fn wrapping_shr(self, count: u32) -> Self {
                intrinsics::wrapping_shr(self, count)
            }

            #[must_use]
            pub const fn wrapping_pow(self, exponent: u32) -> Self {
                self.overflowing_pow(exponent).0
            }

            #[must_use]
            pub const fn saturating_add(self, rhs: Self) -> Self {
                integer::saturating_add(self, rhs)
            }

            #[must_use]
            pub const fn saturating_sub(self, rhs: Self) -> Self {
                integer::saturating_sub(self, rhs)
            }

            #[must_use]
            pub const fn saturating_mul(self, rhs: Self) -> Self {
                integer::saturating_mul(self, rhs)
            }

            #[must_use]
            pub const fn saturating_div(self, rhs: Self) -> Self {
                if integer::division_overflows(self, rhs) { Self::MAX } else { self / rhs }
            }

            #[must_use]
            pub const fn saturating_pow(self, exponent: u32) -> Self {
                match self.checked_pow(exponent) {
                    Some(power) => power,
                    None => integer::extreme(self < 0 && exponent & 1 == 1),
                }
            }

            #[must_use]
            pub const fn overflowing_add(self, rhs: Self) -> (Self, bool) {
                (self.wrapping_add(rhs), intrinsics::add_overflows(self, rhs))
            }

            #[must_use]
            pub const fn overflowing_sub(self, rhs: Self) -> (Self, bool) {
                (self.wrapping_sub(rhs), intrinsics::sub_overflows(self, rhs))
            }

            #[must_use]
            pub const fn overflowing_mul(self, rhs: Self) -> (Self, bool) {
                (self.wrapping_mul(rhs), intrinsics::mul_overflows(self, rhs))
            }

            #[must_use]
            pub const fn overflowing_div(self, rhs: Self) -> (Self, bool) {
                if integer::division_overflows(self, rhs) { (self, true) } else { (self / rhs, false) }
            }

            #[must_use]
            pub const fn overflowing_rem(self, rhs: Self) -> (Self, bool) {
                if integer::division_overflows(self, rhs) { (0, true) } else { (self % rhs, false) }
            }

            #[must_use]
            pub const fn overflowing_div_euclid(self, rhs: Self) -> (Self, bool) {
                if integer::division_overflows(self, rhs) {
                    (self, true)
                } else {
                    (self.div_euclid(rhs), false)
                }
            }

            #[must_use]
            pub const fn overflowing_rem_euclid(self, rhs: Self) -> (Self, bool) {
                if integer::division_overflows(self, rhs) { (0, true) } else { (self.rem_euclid(rhs), false) }
            }

            #[must_use]
            pub const fn overflowing_neg(self) -> (Self, bool) {
                Self::overflowing_sub(0, self)
            }

            #[must_use]
            pub const fn overflowing_shl(self, count: u32) -> (Self, bool) {
                (self.wrapping_shl(count), count >= $bits)
            }

            #[must_use]
            pub const fn overflowing_shr(self, count: u32) -> (Self, bool) {
                (self.wrapping_shr(count), count >= $bits)
            }

            #[must_use]
            pub const fn overflowing_pow(self, exponent: u32) -> (Self, bool) {
                integer::overflowing_power(self, exponent)
            }

            // The operators are always checked, so the strict forms are the operators.

            #[must_use]
            pub const fn strict_add(self, rhs: Self) -> Self {
                self.checked_add(rhs).expect("attempt to add with overflow")
            }

            #[must_use]
            pub const fn strict_sub(self, rhs: Self) -> Self {
                self.checked_sub(rhs).expect("attempt to subtract with overflow")
            }

            #[must_use]
            pub const fn strict_mul(self, rhs: Self) -> Self {
                self.checked_mul(rhs).expect("attempt to multiply with overflow")
            }

            #[must_use]
            pub const fn strict_div(self, rhs: Self) -> Self {
                self / rhs
            }

            #[must_use]
            pub const fn strict_rem(self, rhs: Self) -> Self {
                self % rhs
            }

            #[must_use]
            pub const fn strict_div_euclid(self, rhs: Self) -> Self {
                self.div_euclid(rhs)
            }

            #[must_use]
            pub const fn strict_rem_euclid(self, rhs: Self) -> Self {
                self.rem_euclid(rhs)
            }

            #[must_use]
            pub const fn strict_neg(self) -> Self {
                self.checked_neg().expect("attempt to negate with overflow")
            }

            #[must_use]
            pub const fn strict_shl(self, count: u32) -> Self {
                self.checked_shl(count).expect("attempt to shift left with overflow")
            }

            #[must_use]
            pub const fn strict_shr(self, count: u32) -> Self {
                self.checked_shr(count).expect("attempt to shift right with overflow")
            }

            #[must_use]
            pub const fn strict_pow(self, exponent: u32) -> Self {
                self.checked_pow(exponent).expect("attempt to multiply with overflow")
            }
        }
    };
}

/// The five forms of an operator whose right side has the other signedness. `$upwards` says which way
/// the result moves.
macro_rules! mixed_sign_methods {
    ($other:ident, $plain:ident, $message:literal, |$rhs:ident| $upwards:expr,
     $overflowing:ident $checked:ident $wrapping:ident $saturating:ident $strict:ident) => {
        pub const fn $overflowing(self, $rhs: $other) -> (Self, bool) {
            let result = intrinsics::$plain(self, $rhs as Self);
            (result, if $upwards { result < self } else { result > self })
        }

        pub const fn $checked(self, $rhs: $other) -> Option<Self> {
            integer::checked(self.$overflowing($rhs))
        }

        pub const fn $wrapping(self, $rhs: $other) -> Self {
            self.$overflowing($rhs).0
        }

        pub const fn $saturating(self, $rhs: $other) -> Self {
            match self.$checked($rhs) {
                Some(result) => result,
                None => integer::extreme(!$upwards),
            }
        }

        pub const fn $strict(self, $rhs: $other) -> Self {
            self.$checked($rhs).expect($message)
        }
    };
}
