//! Integers whose operators wrap around or saturate instead of panicking.

use super::integer::{division_overflows, extreme, saturating_add, saturating_mul, saturating_sub};
use crate::intrinsics::{self, cast, wrapping_add, wrapping_mul, wrapping_shl, wrapping_shr, wrapping_sub};
use crate::marker::Integer;
use crate::{fmt, ops};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wrapping<T>(pub T);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Saturating<T>(pub T);

fn wrapping_div<T: Integer>(left: T, right: T) -> T {
    if division_overflows(left, right) { left } else { intrinsics::div(left, right) }
}

fn wrapping_rem<T: Integer>(left: T, right: T) -> T {
    if division_overflows(left, right) { cast(0u8) } else { intrinsics::rem(left, right) }
}

fn saturating_div<T: Integer>(left: T, right: T) -> T {
    if division_overflows(left, right) { extreme(false) } else { intrinsics::div(left, right) }
}

macro_rules! operator {
    ($name:ident, $plain:ident $method:ident, $assign:ident $assign_method:ident, $compute:path) => {
        operator!(@forms $name, $plain $method, $compute, $name<T>, $name<T>);
        operator!(@forms $name, $plain $method, $compute, $name<T>, &$name<T>);
        operator!(@forms $name, $plain $method, $compute, &$name<T>, $name<T>);
        operator!(@forms $name, $plain $method, $compute, &$name<T>, &$name<T>);

        impl<T: Integer> ops::$assign for $name<T> {
            fn $assign_method(&mut self, other: Self) {
                self.0 = $compute(self.0, other.0);
            }
        }

        impl<T: Integer> ops::$assign<&$name<T>> for $name<T> {
            fn $assign_method(&mut self, other: &Self) {
                self.0 = $compute(self.0, other.0);
            }
        }

        impl<T: Integer> ops::$assign<T> for $name<T> {
            fn $assign_method(&mut self, other: T) {
                self.0 = $compute(self.0, other);
            }
        }
    };
    (@forms $name:ident, $plain:ident $method:ident, $compute:path, $left:ty, $right:ty) => {
        impl<T: Integer> ops::$plain<$right> for $left {
            type Output = $name<T>;

            fn $method(self, other: $right) -> $name<T> {
                $name($compute(self.0, other.0))
            }
        }
    };
}

macro_rules! print_as_number {
    ($name:ident: $($notation:ident)+) => {$(
        impl<T: fmt::$notation> fmt::$notation for $name<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                <T as fmt::$notation>::fmt(&self.0, f)
            }
        }
    )+};
}

macro_rules! arithmetic {
    ($name:ident, $add:path, $sub:path, $mul:path, $div:path, $rem:path) => {
        operator!($name, Add add, AddAssign add_assign, $add);
        operator!($name, Sub sub, SubAssign sub_assign, $sub);
        operator!($name, Mul mul, MulAssign mul_assign, $mul);
        operator!($name, Div div, DivAssign div_assign, $div);
        operator!($name, Rem rem, RemAssign rem_assign, $rem);
        operator!($name, BitAnd bitand, BitAndAssign bitand_assign, intrinsics::bit_and);
        operator!($name, BitOr bitor, BitOrAssign bitor_assign, intrinsics::bit_or);
        operator!($name, BitXor bitxor, BitXorAssign bitxor_assign, intrinsics::bit_xor);
        print_as_number!($name: Debug Display Binary Octal LowerHex UpperHex);

        impl<T: Integer> ops::Neg for $name<T> {
            type Output = Self;

            fn neg(self) -> Self {
                $name($sub(cast::<u8, T>(0), self.0))
            }
        }

        impl<T: Integer> ops::Not for $name<T> {
            type Output = Self;

            fn not(self) -> Self {
                $name(intrinsics::not(self.0))
            }
        }

        impl<T: Integer> crate::iter::Sum for $name<T> {
            fn sum<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold($name(cast::<u8, T>(0)), |total, item| total + item)
            }
        }

        impl<'a, T: Integer> crate::iter::Sum<&'a $name<T>> for $name<T> {
            fn sum<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().sum()
            }
        }

        impl<'a, T: Integer> crate::iter::Product<&'a $name<T>> for $name<T> {
            fn product<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().product()
            }
        }

        impl<T: Integer> crate::iter::Product for $name<T> {
            fn product<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold($name(cast::<u8, T>(1)), |total, item| total * item)
            }
        }
    };
}

arithmetic!(Wrapping, wrapping_add, wrapping_sub, wrapping_mul, wrapping_div, wrapping_rem);
arithmetic!(Saturating, saturating_add, saturating_sub, saturating_mul, saturating_div, intrinsics::rem);

macro_rules! shift {
    ($plain:ident $method:ident, $assign:ident $assign_method:ident, $compute:path) => {
        impl<T: Integer> ops::$plain<usize> for Wrapping<T> {
            type Output = Self;

            fn $method(self, amount: usize) -> Self {
                Wrapping($compute(self.0, amount as u32))
            }
        }

        impl<T: Integer> ops::$assign<usize> for Wrapping<T> {
            fn $assign_method(&mut self, amount: usize) {
                self.0 = $compute(self.0, amount as u32);
            }
        }
    };
}

shift!(Shl shl, ShlAssign shl_assign, wrapping_shl);
shift!(Shr shr, ShrAssign shr_assign, wrapping_shr);
