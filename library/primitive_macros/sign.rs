//! The contents of an integer type's module, with the methods that depend on whether it is signed.

macro_rules! signed_integer {
    ($type:ident, $unsigned:ident, $bits:literal, $bytes:literal) => {
        integer_methods!($type, $unsigned, $bits, $bytes);

        impl $type {
            pub const MIN: Self = !Self::MAX;
            pub const MAX: Self = (!(0 as $unsigned) >> 1) as Self;

            #[must_use]
            pub const fn abs(self) -> Self { if self < 0 { -self } else { self } }

            #[must_use]
            pub const unsafe fn unchecked_neg(self) -> Self { intrinsics::wrapping_sub(0, self) }

            #[must_use]
            pub const fn signum(self) -> Self { intrinsics::wrapping_sub((self > 0) as Self, (self < 0) as Self) }

            #[must_use]
            pub const fn is_positive(self) -> bool { self > 0 }

            #[must_use]
            pub const fn is_negative(self) -> bool { self < 0 }

            #[must_use]
            pub const fn div_euclid(self, rhs: Self) -> Self {
                let quotient = self / rhs;
                if self % rhs < 0 { quotient - rhs.signum() } else { quotient }
            }

            #[must_use]
            pub const fn rem_euclid(self, rhs: Self) -> Self {
                let remainder = self % rhs;
                if remainder < 0 { intrinsics::wrapping_add(remainder, rhs.wrapping_abs()) } else { remainder }
            }

            pub const fn midpoint(self, other: Self) -> Self {
                let floor = (self & other) + ((self ^ other) >> 1);
                if floor < 0 { floor + ((self ^ other) & 1) } else { floor }
            }

            #[must_use]
            pub const fn isqrt(self) -> Self { self.checked_isqrt().expect("argument of integer square root cannot be negative") }

            #[must_use]
            pub const fn checked_isqrt(self) -> Option<Self> { if self < 0 { None } else { Some(integer::square_root(self as $unsigned) as Self) } }

            #[must_use]
            pub const fn cast_unsigned(self) -> $unsigned { self as $unsigned }

            #[must_use]
            pub const fn unsigned_abs(self) -> $unsigned { self.wrapping_abs() as $unsigned }

            #[must_use]
            pub const fn checked_abs(self) -> Option<Self> { integer::checked(self.overflowing_abs()) }

            #[must_use]
            pub const fn wrapping_abs(self) -> Self { if self < 0 { intrinsics::wrapping_sub(0, self) } else { self } }

            #[must_use]
            pub const fn saturating_abs(self) -> Self { if self < 0 { self.saturating_neg() } else { self } }

            #[must_use]
            pub const fn overflowing_abs(self) -> (Self, bool) { (self.wrapping_abs(), self == Self::MIN) }

            #[must_use]
            pub const fn strict_abs(self) -> Self { if self < 0 { self.strict_neg() } else { self } }

            #[must_use]
            pub const fn saturating_neg(self) -> Self { integer::saturating_sub(0, self) }

            mixed_sign_methods!($unsigned, wrapping_add, "attempt to add with overflow", |rhs| true,
                overflowing_add_unsigned checked_add_unsigned wrapping_add_unsigned saturating_add_unsigned
                strict_add_unsigned);
            mixed_sign_methods!($unsigned, wrapping_sub, "attempt to subtract with overflow", |rhs| false,
                overflowing_sub_unsigned checked_sub_unsigned wrapping_sub_unsigned saturating_sub_unsigned
                strict_sub_unsigned);
        }
    };
}

macro_rules! unsigned_integer {
    ($type:ident, $signed:ident, $bits:literal, $bytes:literal) => {
        integer_methods!($type, $type, $bits, $bytes);

        impl $type {
            pub const MIN: Self = 0;
            pub const MAX: Self = !0;

            #[must_use]
            pub const fn div_euclid(self, rhs: Self) -> Self { self / rhs }

            #[must_use]
            pub const fn rem_euclid(self, rhs: Self) -> Self { self % rhs }

            #[must_use]
            pub const fn div_ceil(self, rhs: Self) -> Self { self / rhs + (self % rhs != 0) as Self }

            pub const fn midpoint(self, other: Self) -> Self { (self & other) + ((self ^ other) >> 1) }

            #[must_use]
            pub const fn isqrt(self) -> Self { integer::square_root(self) }

            #[must_use]
            pub const fn cast_signed(self) -> $signed { self as $signed }

            #[must_use]
            pub const fn is_multiple_of(self, rhs: Self) -> bool { if rhs == 0 { self == 0 } else { self % rhs == 0 } }

            #[must_use]
            pub const fn next_multiple_of(self, rhs: Self) -> Self { self + (rhs - self % rhs) % rhs }

            #[must_use]
            pub const fn checked_next_multiple_of(self, rhs: Self) -> Option<Self> { if rhs == 0 { None } else { self.checked_add((rhs - self % rhs) % rhs) } }

            #[must_use]
            pub const fn is_power_of_two(self) -> bool { self != 0 && self & (self - 1) == 0 }

            #[must_use]
            pub const fn next_power_of_two(self) -> Self { self.checked_next_power_of_two().expect("attempt to add with overflow") }

            #[must_use]
            pub const fn checked_next_power_of_two(self) -> Option<Self> { Self::checked_shl(1, $bits - self.saturating_sub(1).leading_zeros()) }

            pub const fn checked_signed_diff(self, rhs: Self) -> Option<$signed> {
                let difference = self.wrapping_sub(rhs) as $signed;
                if (self < rhs) == (difference < 0) { Some(difference) } else { None }
            }

            #[must_use]
            pub const fn carrying_add(self, rhs: Self, carry: bool) -> (Self, bool) {
                let (sum, carried) = self.overflowing_add(rhs);
                (sum.wrapping_add(carry as Self), carried || (carry && sum == !0))
            }

            #[must_use]
            pub const fn borrowing_sub(self, rhs: Self, borrow: bool) -> (Self, bool) {
                let (difference, borrowed) = self.overflowing_sub(rhs);
                (difference.wrapping_sub(borrow as Self), borrowed || (borrow && difference == 0))
            }

            #[must_use]
            pub const fn carrying_mul(self, rhs: Self, carry: Self) -> (Self, Self) { integer::widening_product(self, rhs, carry, 0) }

            #[must_use]
            pub const fn carrying_mul_add(self, rhs: Self, carry: Self, addend: Self) -> (Self, Self) { integer::widening_product(self, rhs, carry, addend) }

            mixed_sign_methods!($signed, wrapping_add, "attempt to add with overflow", |rhs| rhs >= 0,
                overflowing_add_signed checked_add_signed wrapping_add_signed saturating_add_signed
                strict_add_signed);
            mixed_sign_methods!($signed, wrapping_sub, "attempt to subtract with overflow", |rhs| rhs < 0,
                overflowing_sub_signed checked_sub_signed wrapping_sub_signed saturating_sub_signed
                strict_sub_signed);
        }
    };
}
