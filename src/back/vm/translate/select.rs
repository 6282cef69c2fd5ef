//! Instruction selection for the VM: chooses the action for an operation by its type.

use crate::back::vm::execute::Selected;
use crate::back::vm::execute::compute::{Binary, Cast, CheckBounds, Compare, Unary};
use crate::back::vm::execute::control::{Branch, BranchIfLess, JumpTable};
use crate::back::vm::execute::transfer::{Load, Store};
use crate::ir::{BinaryOp, Comparison, Type, UnaryOp};

/// Turns a variant that is known now into a constant, by having a copy of `$body` for each in the list.
macro_rules! constant {
    ($name:ident = $value:expr, in $enum:ident[$($variant:ident),*] => $body:expr) => {
        match $value {
            $($enum::$variant => {
                const $name: usize = $enum::$variant as usize;
                $body
            })*
            #[allow(unreachable_patterns)]
            other => unreachable!("the verifier allows no {other:?} here"),
        }
    };
}

/// `bool` and `ptr` act as unsigned integers.
fn number(ty: Type) -> Type {
    if ty == Type::Bool || ty.is_pointer() { ty.unsigned() } else { ty }
}

pub(super) fn unary(op: UnaryOp, ty: Type) -> Selected {
    match (op, ty) {
        (UnaryOp::Neg | UnaryOp::Sqrt, Type::F32 | Type::F64) => constant!(OP = op, in UnaryOp[Neg, Sqrt] =>
            constant!(TYPE = ty, in Type[F32, F64] => Selected::of::<Unary<OP, TYPE>>())),
        (UnaryOp::NegChecked, _) => constant!(TYPE = ty, in Type[I8, I16, I32, I64] =>
            Selected::of::<Unary<{ UnaryOp::NegChecked as usize }, TYPE>>()),
        (UnaryOp::Not, Type::Bool) => {
            Selected::of::<Unary<{ UnaryOp::Not as usize }, { Type::Bool as usize }>>()
        }
        _ => constant!(OP = op, in UnaryOp[Neg, Not, LeadingZeros] =>
            Selected::of::<Unary<OP, { Type::U64 as usize }>>()),
    }
}

/// Not for a plain `add` or `sub` of integers, which is a `Sum`.
pub(super) fn binary(op: BinaryOp, ty: Type) -> Selected {
    fn typed<const OP: usize>(ty: Type) -> Selected {
        constant!(TYPE = ty, in Type[I8, U8, I16, U16, I32, U32, I64, U64] => Selected::of::<Binary<OP, TYPE>>())
    }
    use BinaryOp::{And, Div, DivChecked, Mul, Or, Rem, RemChecked, Xor};
    match op {
        _ if ty.is_float() => constant!(OP = op, in BinaryOp[Add, Sub, Mul, Div] =>
            constant!(TYPE = ty, in Type[F32, F64] => Selected::of::<Binary<OP, TYPE>>())),
        // The low bytes of these results depend only on the low bytes of the operands.
        Mul | And | Or | Xor => constant!(OP = op, in BinaryOp[Mul, And, Or, Xor] =>
            Selected::of::<Binary<OP, { Type::U64 as usize }>>()),
        Div => binary(DivChecked, ty),
        Rem => binary(RemChecked, ty),
        _ => constant!(OP = op, in BinaryOp[
            Shl, Shr, AddChecked, SubChecked, MulChecked, DivChecked, RemChecked, ShlChecked, ShrChecked,
            AddOverflows, SubOverflows, MulOverflows
        ] => typed::<OP>(ty)),
    }
}

pub(super) fn compare(comparison: Comparison, ty: Type) -> Selected {
    constant!(COMPARISON = comparison, in Comparison[Eq, Ne, Lt, Le, Gt, Ge] =>
        constant!(TYPE = number(ty), in Type[I8, U8, I16, U16, I32, U32, I64, U64, F32, F64] =>
            Selected::of::<Compare<COMPARISON, TYPE>>()))
}

pub(super) fn branch(comparison: Comparison, ty: Type) -> Selected {
    constant!(COMPARISON = comparison, in Comparison[Eq, Ne, Lt, Le, Gt, Ge] =>
        constant!(TYPE = number(ty), in Type[I8, U8, I16, U16, I64, U64, F32, F64] =>
            Selected::of::<Branch<COMPARISON, TYPE>>()))
}

pub(super) fn branch_if_less(ty: Type) -> Selected {
    constant!(TYPE = number(ty), in Type[I32, U32] => Selected::of::<BranchIfLess<TYPE>>())
}

pub(super) fn jump_table(ty: Type) -> Selected {
    constant!(TYPE = ty.unsigned(), in Type[U8, U16, U32, U64] => Selected::of::<JumpTable<TYPE>>())
}

/// To or from a float.
pub(super) fn cast(from: Type, to: Type) -> Selected {
    fn of_float<const FROM: usize>(to: Type) -> Selected {
        constant!(TO = to, in Type[I8, U8, I16, U16, I32, U32, I64, U64, F32, F64] => Selected::of::<Cast<FROM, TO>>())
    }
    fn of_integer<const FROM: usize>(to: Type) -> Selected {
        constant!(TO = to, in Type[F32, F64] => Selected::of::<Cast<FROM, TO>>())
    }
    if from.is_float() {
        constant!(FROM = from, in Type[F32, F64] => of_float::<FROM>(number(to)))
    } else {
        constant!(FROM = number(from), in Type[I8, U8, I16, U16, I32, U32, I64, U64] => of_integer::<FROM>(to))
    }
}

pub(super) fn check_bounds(index: Type) -> Selected {
    constant!(TYPE = index, in Type[I32, U32] => Selected::of::<CheckBounds<TYPE>>())
}

pub(super) fn load(ty: Type, is_indexed: bool) -> Selected {
    constant!(TYPE = ty.unsigned(), in Type[U8, U16, U32, U64] => match is_indexed {
        true => Selected::of::<Load<{ size(TYPE) }, true>>(),
        false => Selected::of::<Load<{ size(TYPE) }, false>>(),
    })
}

pub(super) fn store(ty: Type, is_indexed: bool) -> Selected {
    constant!(TYPE = ty.unsigned(), in Type[U8, U16, U32, U64] => match is_indexed {
        true => Selected::of::<Store<{ size(TYPE) }, true>>(),
        false => Selected::of::<Store<{ size(TYPE) }, false>>(),
    })
}

const fn size(ty: usize) -> usize {
    Type::ALL[ty].size() as usize
}
