//! The methods that every integer type has, apart from those about overflow.

macro_rules! integer_methods {
    ($type:ident, $unsigned:ident, $bits:literal, $bytes:literal) => {
        use crate::intrinsics::{self, transmute};
        use crate::num::integer;

        pub const MIN: $type = $type::MIN;
        pub const MAX: $type = $type::MAX;

        impl $type {
            pub const BITS: u32 = $bits;

            #[promotable]
            pub const fn min_value() -> Self {
                Self::MIN
            }

            #[promotable]
            pub const fn max_value() -> Self {
                Self::MAX
            }

            pub const fn from_str_radix(text: &str, radix: u32) -> Result<Self, crate::num::ParseIntError> {
                integer::parse_in_radix(text, radix)
            }

            #[must_use]
            pub const fn pow(self, exponent: u32) -> Self {
                integer::power(self, exponent)
            }

            #[must_use]
            pub const fn abs_diff(self, other: Self) -> $unsigned {
                (if self < other {
                    intrinsics::wrapping_sub(other, self)
                } else {
                    intrinsics::wrapping_sub(self, other)
                }) as $unsigned
            }

            #[must_use]
            pub const fn ilog(self, base: Self) -> u32 {
                assert!(base >= 2, "base of integer logarithm must be at least 2");
                integer::logarithm(self, base).expect("argument of integer logarithm must be positive")
            }

            #[must_use]
            pub const fn ilog2(self) -> u32 {
                assert!(self > 0, "argument of integer logarithm must be positive");
                $bits - 1 - self.leading_zeros()
            }

            #[must_use]
            pub const fn ilog10(self) -> u32 {
                self.ilog(10)
            }

            #[must_use]
            pub const fn count_ones(self) -> u32 {
                integer::count_ones(self as $unsigned)
            }

            #[must_use]
            pub const fn count_zeros(self) -> u32 {
                (!self).count_ones()
            }

            #[must_use]
            pub const fn leading_zeros(self) -> u32 {
                integer::leading_zeros(self as $unsigned)
            }

            #[must_use]
            pub const fn trailing_zeros(self) -> u32 {
                $bits - (!self & intrinsics::wrapping_sub(self, 1)).leading_zeros()
            }

            #[must_use]
            pub const fn leading_ones(self) -> u32 {
                (!self).leading_zeros()
            }

            #[must_use]
            pub const fn trailing_ones(self) -> u32 {
                (!self).trailing_zeros()
            }

            #[must_use]
            pub const fn rotate_left(self, count: u32) -> Self {
                let wrapped = intrinsics::wrapping_shr(self as $unsigned, intrinsics::wrapping_sub(0, count));
                intrinsics::wrapping_shl(self, count) | wrapped as Self
            }

            #[must_use]
            pub const fn rotate_right(self, count: u32) -> Self {
                self.rotate_left(intrinsics::wrapping_sub(0, count))
            }

            #[must_use]
            pub const fn unbounded_shl(self, count: u32) -> Self {
                if count < $bits { self << count } else { 0 }
            }

            #[must_use]
            pub const fn unbounded_shr(self, count: u32) -> Self {
                if count < $bits { self >> count } else { self >> ($bits - 1) >> 1 }
            }

            #[must_use]
            pub const fn reverse_bits(self) -> Self {
                integer::reverse_groups(self as $unsigned, 1) as Self
            }

            #[must_use]
            pub const fn swap_bytes(self) -> Self {
                integer::reverse_groups(self as $unsigned, 8) as Self
            }

            #[must_use]
            pub const fn to_be(self) -> Self {
                self.swap_bytes()
            }

            #[must_use]
            pub const fn to_le(self) -> Self {
                self
            }

            #[must_use]
            pub const fn from_be(value: Self) -> Self {
                value.swap_bytes()
            }

            #[must_use]
            pub const fn from_le(value: Self) -> Self {
                value
            }

            #[must_use]
            pub const fn to_be_bytes(self) -> [u8; $bytes] {
                self.swap_bytes().to_le_bytes()
            }

            #[must_use]
            pub const fn to_le_bytes(self) -> [u8; $bytes] {
                unsafe { transmute(self) }
            }

            #[must_use]
            pub const fn to_ne_bytes(self) -> [u8; $bytes] {
                self.to_le_bytes()
            }

            #[must_use]
            pub const fn from_be_bytes(bytes: [u8; $bytes]) -> Self {
                Self::from_le_bytes(bytes).swap_bytes()
            }

            #[must_use]
            pub const fn from_le_bytes(bytes: [u8; $bytes]) -> Self {
                // The array may lie at any address, so it is copied and not read as a number.
                let mut value: Self = 0;
                unsafe { intrinsics::write(&raw mut value as *mut [u8; $bytes], bytes) };
                value
            }

            #[must_use]
            pub const fn from_ne_bytes(bytes: [u8; $bytes]) -> Self {
                Self::from_le_bytes(bytes)
            }
        }

        overflow_methods!($type, $bits);
    };
}
