//! Integers that are known not to be zero.

use super::{IntErrorKind, ParseIntError, TryFromIntError};
use crate::fmt::{self, Debug, Display, Formatter};
use crate::intrinsics::{cast, eq};
use crate::marker::Integer;
use crate::str::FromStr;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[never_zero]
pub struct NonZero<T>(T);

impl<T: Integer> NonZero<T> {
    pub const MAX: Self = NonZero(super::integer::extreme::<T>(false));

    #[must_use]
    pub const fn new(value: T) -> Option<Self> {
        if eq(value, cast::<u8, T>(0)) { None } else { Some(NonZero(value)) }
    }

    #[must_use]
    pub const unsafe fn new_unchecked(value: T) -> Self {
        NonZero(value)
    }

    pub const fn get(self) -> T {
        self.0
    }
}

impl<T: Debug> Debug for NonZero<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        T::fmt(&self.0, f)
    }
}

impl<T: Display> Display for NonZero<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        T::fmt(&self.0, f)
    }
}

impl<T: Integer> FromStr for NonZero<T> {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        NonZero::new(super::integer::parse::<T>(text, 10)?).ok_or(ParseIntError { kind: IntErrorKind::Zero })
    }
}

macro_rules! non_zero {
    ($($name:ident $type:ident),+) => {$(
        pub type $name = NonZero<$type>;

        impl NonZero<$type> {
            pub const MIN: Self = NonZero(if $type::MIN == 0 { 1 } else { $type::MIN });
            pub const BITS: u32 = $type::BITS;

            #[must_use]
            pub const fn leading_zeros(self) -> u32 {
                self.0.leading_zeros()
            }

            #[must_use]
            pub const fn trailing_zeros(self) -> u32 {
                self.0.trailing_zeros()
            }

            #[must_use]
            pub const fn checked_mul(self, other: Self) -> Option<Self> {
                if let Some(product) = self.0.checked_mul(other.0) { Some(NonZero(product)) } else { None }
            }
        }

        impl From<$name> for $type {
            fn from(value: $name) -> $type {
                value.0
            }
        }

        impl TryFrom<$type> for NonZero<$type> {
            type Error = TryFromIntError;

            fn try_from(value: $type) -> Result<Self, TryFromIntError> {
                NonZero::new(value).ok_or(TryFromIntError(()))
            }
        }
    )+};
}

non_zero!(NonZeroI8 i8, NonZeroI16 i16, NonZeroI32 i32, NonZeroI64 i64, NonZeroI128 i128, NonZeroIsize isize);
non_zero!(NonZeroU8 u8, NonZeroU16 u16, NonZeroU32 u32, NonZeroU64 u64, NonZeroU128 u128, NonZeroUsize usize);

macro_rules! unsigned_non_zero {
    ($($type:ident)+) => {$(
        impl NonZero<$type> {
            pub const fn checked_add(self, other: $type) -> Option<Self> {
                if let Some(sum) = self.0.checked_add(other) { Some(NonZero(sum)) } else { None }
            }

            pub const fn saturating_add(self, other: $type) -> Self {
                NonZero(self.0.saturating_add(other))
            }

            pub const fn ilog2(self) -> u32 {
                self.0.ilog2()
            }

            pub const fn ilog10(self) -> u32 {
                self.0.ilog10()
            }

            pub const fn is_power_of_two(self) -> bool {
                self.0.is_power_of_two()
            }
        }

        impl crate::ops::Div<NonZero<$type>> for $type {
            type Output = $type;

            fn div(self, divisor: NonZero<$type>) -> $type {
                self / divisor.0
            }
        }

        impl crate::ops::Rem<NonZero<$type>> for $type {
            type Output = $type;

            fn rem(self, divisor: NonZero<$type>) -> $type {
                self % divisor.0
            }
        }
    )+};
}

unsigned_non_zero!(u8 u16 u32 u64 u128 usize);
