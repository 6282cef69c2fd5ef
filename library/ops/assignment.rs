//! Compound assignment. Each operator is an inline module, so a program expands only those it uses.

macro_rules! assigning_operator {
    ($name:ident, $method:ident, $intrinsic:ident, [$($generics:tt)*], $right:ident) => {
        pub trait $name<Rhs = Self> {
            fn $method(&mut self, rhs: Rhs);
        }

        impl<$($generics)*> $name<$right> for T {
            #[in_place]
            fn $method(&mut self, rhs: $right) {
                *self = crate::intrinsics::$intrinsic(*self, rhs);
            }
        }

        impl<$($generics)*> $name<&$right> for T {
            #[in_place]
            fn $method(&mut self, rhs: &$right) {
                *self = crate::intrinsics::$intrinsic(*self, *rhs);
            }
        }
    };
}

pub use self::{
    add::AddAssign, bitand::BitAndAssign, bitor::BitOrAssign, bitxor::BitXorAssign, div::DivAssign,
    mul::MulAssign, rem::RemAssign, shl::ShlAssign, shr::ShrAssign, sub::SubAssign,
};

mod add {
    assigning_operator!(AddAssign, add_assign, add, [T: crate::marker::Number], T);
}
mod sub {
    assigning_operator!(SubAssign, sub_assign, sub, [T: crate::marker::Number], T);
}
mod mul {
    assigning_operator!(MulAssign, mul_assign, mul, [T: crate::marker::Number], T);
}
mod div {
    assigning_operator!(DivAssign, div_assign, div, [T: crate::marker::Number], T);
}
mod rem {
    assigning_operator!(RemAssign, rem_assign, rem, [T: crate::marker::Number], T);
}
mod bitand {
    assigning_operator!(BitAndAssign, bitand_assign, bit_and, [T: crate::marker::Bits], T);
}
mod bitor {
    assigning_operator!(BitOrAssign, bitor_assign, bit_or, [T: crate::marker::Bits], T);
}
mod bitxor {
    assigning_operator!(BitXorAssign, bitxor_assign, bit_xor, [T: crate::marker::Bits], T);
}
mod shl {
    assigning_operator!(ShlAssign, shl_assign, shl, [T: crate::marker::Integer, U: crate::marker::Integer], U);
}
mod shr {
    assigning_operator!(ShrAssign, shr_assign, shr, [T: crate::marker::Integer, U: crate::marker::Integer], U);
}
