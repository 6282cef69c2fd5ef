//! What Rust's primitive types and operators mean, in terms of the IR's.
//!
//! Lowering emits these operations. Constant folding before it asks `ir::arithmetic` what they compute, as the
//! interpreter of constants does, so no two of them can disagree.

use crate::base::target::Target;
use crate::front::resolve::{FloatType, SizedInt};
use crate::front::syntax::ast;
use crate::front::types::{Ty, TyKind};
use crate::ir::{BinaryOp, Comparison, Type, UnaryOp, arithmetic};

/// The IR's type for a primitive that fits one variable.
pub(crate) fn primitive_type(ty: Ty, target: Target) -> Option<Type> {
    match *ty.kind() {
        TyKind::Bool => Some(Type::Bool),
        TyKind::Float(FloatType::F32) => Some(Type::F32),
        TyKind::Float(FloatType::F64) => Some(Type::F64),
        _ => ty.as_discrete().map(|int| int.on(target)).filter(|int| int.bits <= 64).map(scalar_type),
    }
}

/// The IR's type for an integer, or for each half of one of 128 bits.
pub(crate) fn scalar_type(int: SizedInt) -> Type {
    let by_width =
        [[Type::U8, Type::I8], [Type::U16, Type::I16], [Type::U32, Type::I32], [Type::U64, Type::I64]];
    by_width[int.bits.min(64).ilog2() as usize - 3][usize::from(int.is_signed)]
}

/// An operation of the IR with two operands.
pub(crate) enum Operator {
    Compute(BinaryOp),
    Compare(Comparison),
}

/// What the IR does for an operator whose left operand has the type `left`.
pub(crate) fn operator(op: ast::BinaryOp, left: Ty) -> Operator {
    use ast::BinaryOp::*;
    let (checked, plain) = match op {
        Add => (BinaryOp::AddChecked, BinaryOp::Add),
        Sub => (BinaryOp::SubChecked, BinaryOp::Sub),
        Mul => (BinaryOp::MulChecked, BinaryOp::Mul),
        Div => (BinaryOp::DivChecked, BinaryOp::Div),
        Rem => (BinaryOp::RemChecked, BinaryOp::Rem),
        Shl => (BinaryOp::ShlChecked, BinaryOp::Shl),
        Shr => (BinaryOp::ShrChecked, BinaryOp::Shr),
        BitAnd | And => (BinaryOp::And, BinaryOp::And),
        BitOr | Or => (BinaryOp::Or, BinaryOp::Or),
        BitXor => (BinaryOp::Xor, BinaryOp::Xor),
        Eq => return Operator::Compare(Comparison::Eq),
        Ne => return Operator::Compare(Comparison::Ne),
        Lt => return Operator::Compare(Comparison::Lt),
        Le => return Operator::Compare(Comparison::Le),
        Gt => return Operator::Compare(Comparison::Gt),
        Ge => return Operator::Compare(Comparison::Ge),
    };
    Operator::Compute(if left.is_float() { plain } else { checked })
}

/// What the IR does for `-` or `!`.
pub(crate) fn unary_operator(op: ast::UnaryOp, operand: Ty) -> UnaryOp {
    match op {
        ast::UnaryOp::Neg if operand.is_float() => UnaryOp::Neg,
        ast::UnaryOp::Neg => UnaryOp::NegChecked,
        _ => UnaryOp::Not,
    }
}

/// What an operator gives for a `left` of type `ty`, in the bits of an `ir::Constant`. `None` if it would panic,
/// or is a call of the library and no operation of the IR.
pub(crate) fn fold(op: ast::BinaryOp, ty: Ty, left: u64, right: u64, target: Target) -> Option<u64> {
    let scalar = primitive_type(ty, target)?;
    match operator(op, ty) {
        Operator::Compare(comparison) => Some(arithmetic::compare(comparison, scalar, left, right).into()),
        Operator::Compute(BinaryOp::Rem) if scalar.is_float() => None,
        Operator::Compute(op) => arithmetic::binary(op, scalar, left, right).ok(),
    }
}

/// A primitive as Rust writes it, without a suffix.
pub(crate) fn spell(bits: u128, ty: Ty, target: Target) -> String {
    match *ty.kind() {
        TyKind::Bool => (bits != 0).to_string(),
        TyKind::Char if let Some(character) = char::from_u32(bits as u32) => format!("{character:?}"),
        TyKind::Float(FloatType::F32) => format!("{:?}", f32::from_bits(bits as u32)),
        TyKind::Float(_) => format!("{:?}", f64::from_bits(bits as u64)),
        TyKind::Int(int) if int.is_signed() => (int.on(target).wrap(bits) as i128).to_string(),
        _ => bits.to_string(),
    }
}
