//! Chooses the action for an operation, by its type and by where its operands are.

use crate::ir::{BinaryOp, Comparison, Type, UnaryOp};
use crate::vm::execute::compute::{Binary, Cast, CheckBounds, Compare, Unary};
use crate::vm::execute::control::{Branch, JumpTable};
use crate::vm::execute::transfer::{Addressing, Element, Load, Mode, Store};
use crate::vm::execute::{Immediate, InRegister, Latest, Selected, Source};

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

/// The three `Source`s.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    InRegister,
    Immediate,
    Latest,
}

/// `bool` and `ptr` act as unsigned integers.
fn number(ty: Type) -> Type {
    if matches!(ty, Type::Bool | Type::Ptr) { ty.unsigned() } else { ty }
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

/// Only an `f64` may be the `Latest`, on one side. The left operand is not an immediate.
pub(super) fn binary(op: BinaryOp, ty: Type, left: Kind, right: Kind) -> Selected {
    fn of_f64<Left: Source, Right: Source>(op: BinaryOp) -> Selected {
        constant!(OP = op, in BinaryOp[Add, Sub, Mul, Div] =>
            Selected::of::<Binary<OP, { Type::F64 as usize }, Left, Right>>())
    }
    match (left, right) {
        (Kind::Latest, Kind::Immediate) => of_f64::<Latest, Immediate>(op),
        (Kind::Latest, _) => of_f64::<Latest, InRegister>(op),
        (_, Kind::Latest) => of_f64::<InRegister, Latest>(op),
        (_, Kind::Immediate) => plain_binary::<Immediate>(op, ty),
        (_, Kind::InRegister) => plain_binary::<InRegister>(op, ty),
    }
}

fn plain_binary<Right: Source>(op: BinaryOp, ty: Type) -> Selected {
    use BinaryOp::{Add, And, Div, DivChecked, Mul, Or, Rem, RemChecked, Sub, Xor};
    match op {
        _ if ty.is_float() => constant!(OP = op, in BinaryOp[Add, Sub, Mul, Div] =>
            constant!(TYPE = ty, in Type[F32, F64] => Selected::of::<Binary<OP, TYPE, InRegister, Right>>())),
        // The low bytes of these results depend only on the low bytes of the operands.
        Add | Sub | Mul | And | Or | Xor => constant!(OP = op, in BinaryOp[Add, Sub, Mul, And, Or, Xor] =>
            Selected::of::<Binary<OP, { Type::U64 as usize }, InRegister, Right>>()),
        Div => plain_binary::<Right>(DivChecked, ty),
        Rem => plain_binary::<Right>(RemChecked, ty),
        _ => constant!(OP = op, in BinaryOp[
            Shl, Shr, AddChecked, SubChecked, MulChecked, DivChecked, RemChecked, ShlChecked, ShrChecked,
            AddOverflows, SubOverflows, MulOverflows
        ] => typed_binary::<OP, Right>(ty)),
    }
}

fn typed_binary<const OP: usize, Right: Source>(ty: Type) -> Selected {
    constant!(TYPE = ty, in Type[I8, U8, I16, U16, I32, U32, I64, U64] =>
        Selected::of::<Binary<OP, TYPE, InRegister, Right>>())
}

/// Equality does not depend on the sign.
fn compared_type(comparison: Comparison, ty: Type) -> Type {
    if matches!(comparison, Comparison::Eq | Comparison::Ne) && !ty.is_float() {
        ty.unsigned()
    } else {
        number(ty)
    }
}

pub(super) fn compare(comparison: Comparison, ty: Type, right: Kind) -> Selected {
    fn typed<const COMPARISON: usize, Right: Source>(ty: Type) -> Selected {
        constant!(TYPE = ty, in Type[I8, U8, I16, U16, I32, U32, I64, U64, F32, F64] =>
            Selected::of::<Compare<COMPARISON, TYPE, Right>>())
    }
    let ty = compared_type(comparison, ty);
    constant!(COMPARISON = comparison, in Comparison[Eq, Ne, Lt, Le, Gt, Ge] => match right {
        Kind::Immediate => typed::<COMPARISON, Immediate>(ty),
        _ => typed::<COMPARISON, InRegister>(ty),
    })
}

/// On two integers in registers. `gt` and `ge` are had by swapping them.
pub(super) fn branch(comparison: Comparison, ty: Type) -> Selected {
    fn typed<const COMPARISON: usize>(ty: Type) -> Selected {
        constant!(TYPE = ty, in Type[I8, U8, I16, U16, I32, U32, I64, U64] =>
            Selected::of::<Branch<COMPARISON, TYPE, true, InRegister, InRegister>>())
    }
    let ty = compared_type(comparison, ty);
    constant!(COMPARISON = comparison, in Comparison[Eq, Ne, Lt, Le] => typed::<COMPARISON>(ty))
}

/// On a 64-bit integer and a constant.
pub(super) fn wide_branch(comparison: Comparison, ty: Type) -> Selected {
    constant!(COMPARISON = comparison, in Comparison[Eq, Ne, Lt, Le, Gt, Ge] =>
        constant!(TYPE = ty, in Type[I64, U64] =>
            Selected::of::<Branch<COMPARISON, TYPE, true, InRegister, Immediate>>()))
}

/// Because of NaN, a comparison of floats has no opposite, and the branch is taken on `when`.
pub(super) fn float_branch(comparison: Comparison, ty: Type, when: bool, right: Kind) -> Selected {
    fn of<const WHEN: bool, Right: Source>(comparison: Comparison, ty: Type) -> Selected {
        constant!(COMPARISON = comparison, in Comparison[Eq, Ne, Lt, Le, Gt, Ge] =>
            constant!(TYPE = ty, in Type[F32, F64] =>
                Selected::of::<Branch<COMPARISON, TYPE, WHEN, InRegister, Right>>()))
    }
    match (when, right) {
        (true, Kind::Immediate) => of::<true, Immediate>(comparison, ty),
        (true, _) => of::<true, InRegister>(comparison, ty),
        (false, Kind::Immediate) => of::<false, Immediate>(comparison, ty),
        (false, _) => of::<false, InRegister>(comparison, ty),
    }
}

pub(super) fn jump_table(ty: Type) -> Selected {
    constant!(TYPE = ty.unsigned(), in Type[U8, U16, U32, U64] => Selected::of::<JumpTable<TYPE>>())
}

pub(super) fn cast(from: Type, to: Type) -> Selected {
    fn of_float<const FROM: usize>(to: Type) -> Selected {
        constant!(TO = to, in Type[I8, U8, I16, U16, I32, U32, I64, U64, F32, F64] => Selected::of::<Cast<FROM, TO>>())
    }
    fn of_integer<const FROM: usize>(to: Type) -> Selected {
        let to = if to.is_float() { to } else { Type::U64 };
        constant!(TO = to, in Type[U64, F32, F64] => Selected::of::<Cast<FROM, TO>>())
    }
    if from.is_float() {
        constant!(FROM = from, in Type[F32, F64] => of_float::<FROM>(number(to)))
    } else {
        constant!(FROM = number(from), in Type[I8, U8, I16, U16, I32, U32, I64, U64] => of_integer::<FROM>(to))
    }
}

pub(super) fn check_bounds(index: Type, length: Kind) -> Selected {
    constant!(TYPE = index, in Type[I32, U32] => match length {
        Kind::Immediate => Selected::of::<CheckBounds<TYPE, Immediate>>(),
        _ => Selected::of::<CheckBounds<TYPE, InRegister>>(),
    })
}

/// What is done with an address.
#[derive(Clone, Copy)]
pub(super) enum Access {
    Element,
    Load(Type),
    Store(Type, Kind),
}

pub(super) fn access(access: Access, has_base: bool, has_index: bool) -> Selected {
    fn sized<const SIZE: usize, At: Addressing>(access: Access) -> Selected {
        match access {
            Access::Store(_, Kind::Immediate) => Selected::of::<Store<SIZE, At, Immediate>>(),
            Access::Store(..) => Selected::of::<Store<SIZE, At, InRegister>>(),
            _ => Selected::of::<Load<SIZE, At>>(),
        }
    }
    fn at<At: Addressing>(access: Access) -> Selected {
        let (Access::Load(ty) | Access::Store(ty, _)) = access else { return Selected::of::<Element<At>>() };
        match ty.size() {
            1 => sized::<1, At>(access),
            2 => sized::<2, At>(access),
            4 => sized::<4, At>(access),
            _ => sized::<8, At>(access),
        }
    }
    match (has_base, has_index) {
        (false, false) => at::<Mode<false, false>>(access),
        (false, true) => at::<Mode<false, true>>(access),
        (true, false) => at::<Mode<true, false>>(access),
        (true, true) => at::<Mode<true, true>>(access),
    }
}
