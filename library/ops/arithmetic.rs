//! Unary and binary operators. Each is an inline module, so a program expands only those it uses.

/// Declares an operator, and implements it for a family of primitives and for references to them.
macro_rules! binary_operator {
    ($name:ident, $method:ident, $intrinsic:ident, [$($generics:tt)*], $right:ident) => {
        pub trait $name<Rhs = Self> {
            type Output;

            fn $method(self, rhs: Rhs) -> Self::Output;
        }

        impl<$($generics)*> $name<$right> for T {
            type Output = T;

            #[in_place]
            fn $method(self, rhs: $right) -> T {
                crate::intrinsics::$intrinsic(self, rhs)
            }
        }

        impl<$($generics)*> $name<&$right> for T {
            type Output = T;

            #[in_place]
            fn $method(self, rhs: &$right) -> T {
                crate::intrinsics::$intrinsic(self, *rhs)
            }
        }

        impl<$($generics)*> $name<$right> for &T {
            type Output = T;

            #[in_place]
            fn $method(self, rhs: $right) -> T {
                crate::intrinsics::$intrinsic(*self, rhs)
            }
        }

        impl<$($generics)*> $name<&$right> for &T {
            type Output = T;

            #[in_place]
            fn $method(self, rhs: &$right) -> T {
                crate::intrinsics::$intrinsic(*self, *rhs)
            }
        }
    };
}

macro_rules! unary_operator {
    ($name:ident, $method:ident, $family:ident) => {
        pub trait $name {
            type Output;

            fn $method(self) -> Self::Output;
        }

        impl<T: crate::marker::$family> $name for T {
            type Output = T;

            #[in_place]
            fn $method(self) -> T {
                crate::intrinsics::$method(self)
            }
        }

        impl<T: crate::marker::$family> $name for &T {
            type Output = T;

            #[in_place]
            fn $method(self) -> T {
                crate::intrinsics::$method(*self)
            }
        }
    };
}

pub use self::{
    add::Add, bitand::BitAnd, bitor::BitOr, bitxor::BitXor, div::Div, mul::Mul, neg::Neg, not::Not, rem::Rem,
    shl::Shl, shr::Shr, sub::Sub,
};

mod add {
    binary_operator!(Add, add, add, [T: crate::marker::Number], T);
}
mod sub {
    binary_operator!(Sub, sub, sub, [T: crate::marker::Number], T);
}
mod mul {
    binary_operator!(Mul, mul, mul, [T: crate::marker::Number], T);
}
mod div {
    binary_operator!(Div, div, div, [T: crate::marker::Number], T);
}
mod rem {
    binary_operator!(Rem, rem, rem, [T: crate::marker::Number], T);
}
mod bitand {
    binary_operator!(BitAnd, bitand, bit_and, [T: crate::marker::Bits], T);
}
mod bitor {
    binary_operator!(BitOr, bitor, bit_or, [T: crate::marker::Bits], T);
}
mod bitxor {
    binary_operator!(BitXor, bitxor, bit_xor, [T: crate::marker::Bits], T);
}
mod shl {
    binary_operator!(Shl, shl, shl, [T: crate::marker::Integer, U: crate::marker::Integer], U);
}
mod shr {
    binary_operator!(Shr, shr, shr, [T: crate::marker::Integer, U: crate::marker::Integer], U);
}
mod neg {
    unary_operator!(Neg, neg, Signed);
}
mod not {
    unary_operator!(Not, not, Bits);
}
