//! What each operation computes. The constant folder, the reference interpreter and the VM all call
//! these functions, so they cannot disagree.
//!
//! A value is the `bits` of a `Constant`. The VM passes operations and types that are known when rnr is
//! compiled, and inlining then leaves a machine instruction or two of each function.

use super::runtime::Failure;
use super::{BinaryOp, Comparison, Constant, Type, UnaryOp};

/// The value of type `ty` that has the low bits of `bits`.
#[inline]
pub(crate) fn wrap(ty: Type, bits: u64) -> u64 {
    Constant::new(ty, bits).bits
}

/// `ty` is the type of the operand and of the result.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn unary(op: UnaryOp, ty: Type, value: u64) -> Result<u64, Failure> {
    Ok(match (op, ty) {
        (UnaryOp::Neg, Type::F32 | Type::F64) => value ^ 1 << (8 * ty.size() - 1),
        (UnaryOp::Neg, _) => wrap(ty, value.wrapping_neg()),
        (UnaryOp::NegChecked, _) => checked(subtract(ty, 0, value), Failure::Neg)?,
        (UnaryOp::Not, Type::Bool) => value ^ 1,
        (UnaryOp::Not, _) => wrap(ty, !value),
        (UnaryOp::Sqrt, _) => from_float(ty, to_float(ty, value).sqrt()),
        (UnaryOp::LeadingZeros, _) => u64::from((value as u32).leading_zeros()),
    })
}

/// `ty` is the type of `left`. Plain `div` and `rem` fail as the checked forms do, though a correct
/// program never lets them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn binary(op: BinaryOp, ty: Type, left: u64, right: u64) -> Result<u64, Failure> {
    if ty.is_float() {
        return Ok(float_binary(op, ty, left, right));
    }
    let width = u64::from(8 * ty.size());
    Ok(match op {
        BinaryOp::Add => add(ty, left, right).0,
        BinaryOp::Sub => subtract(ty, left, right).0,
        BinaryOp::Mul => multiply(ty, left, right).0,
        BinaryOp::AddChecked => checked(add(ty, left, right), Failure::Add)?,
        BinaryOp::SubChecked => checked(subtract(ty, left, right), Failure::Sub)?,
        BinaryOp::MulChecked => checked(multiply(ty, left, right), Failure::Mul)?,
        BinaryOp::AddOverflows => u64::from(add(ty, left, right).1),
        BinaryOp::SubOverflows => u64::from(subtract(ty, left, right).1),
        BinaryOp::MulOverflows => u64::from(multiply(ty, left, right).1),
        BinaryOp::Div | BinaryOp::DivChecked => {
            divide(ty, left, right, Failure::DivByZero, Failure::DivOverflow)?.0
        }
        BinaryOp::Rem | BinaryOp::RemChecked => {
            divide(ty, left, right, Failure::RemByZero, Failure::RemOverflow)?.1
        }
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::ShlChecked if right >= width => return Err(Failure::Shl),
        BinaryOp::ShrChecked if right >= width => return Err(Failure::Shr),
        BinaryOp::Shl | BinaryOp::ShlChecked => wrap(ty, left << (right % width)),
        BinaryOp::Shr | BinaryOp::ShrChecked if ty.is_signed() => (left as i64 >> (right % width)) as u64,
        BinaryOp::Shr | BinaryOp::ShrChecked => left >> (right % width),
    })
}

/// `ty` is the type of both operands.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn compare(comparison: Comparison, ty: Type, left: u64, right: u64) -> bool {
    if ty.is_float() {
        holds(comparison, to_float(ty, left), to_float(ty, right))
    } else if ty.is_signed() {
        holds(comparison, left as i64, right as i64)
    } else {
        holds(comparison, left, right)
    }
}

/// Rust's `as`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn cast(from: Type, to: Type, value: u64) -> u64 {
    match (from.is_float(), to) {
        (true, Type::F32 | Type::F64) => from_float(to, to_float(from, value)),
        (true, _) => {
            let (least, greatest) = to.range();
            let float = to_float(from, value);
            let whole = if to.is_signed() { i128::from(float as i64) } else { i128::from(float as u64) };
            whole.clamp(least, greatest) as u64
        }
        // Straight to `f32`: by way of `f64` a large integer would be rounded twice.
        (false, Type::F32) if from.is_signed() => u64::from((value as i64 as f32).to_bits()),
        (false, Type::F32) => u64::from((value as f32).to_bits()),
        (false, Type::F64) if from.is_signed() => (value as i64 as f64).to_bits(),
        (false, Type::F64) => (value as f64).to_bits(),
        (false, _) => wrap(to, value),
    }
}

/// `pointer` is the type of `base`.
#[inline]
pub(crate) fn element(pointer: Type, base: u64, index: u64, stride: u32) -> u64 {
    wrap(pointer, base.wrapping_add(index.wrapping_mul(stride as i32 as u64)))
}

/// The offset of an `Address` after an `element` with a constant index is moved into it. `None` if that does
/// not fit, which can happen only where addresses have more than 32 bits.
pub(crate) fn displaced(offset: i32, index: Constant, stride: u32) -> Option<i32> {
    as_offset(index.ty, element(index.ty, offset as u64, index.bits, stride))
}

/// The signed number that a value of type `ty` adds to another, if it fits in an offset.
pub(crate) fn as_offset(ty: Type, bits: u64) -> Option<i32> {
    (wrap(ty.signed(), bits) as i64).try_into().ok()
}

/// A negative index is sign-extended, and so above every length.
#[inline]
pub(crate) fn in_bounds(index: u64, length: u64) -> bool {
    index < length
}

#[inline]
fn holds<T: PartialOrd>(comparison: Comparison, left: T, right: T) -> bool {
    match comparison {
        Comparison::Eq => left == right,
        Comparison::Ne => left != right,
        Comparison::Lt => left < right,
        Comparison::Le => left <= right,
        Comparison::Gt => left > right,
        Comparison::Ge => left >= right,
    }
}

#[inline]
fn checked((value, overflowed): (u64, bool), failure: Failure) -> Result<u64, Failure> {
    if overflowed { Err(failure) } else { Ok(value) }
}

#[inline]
fn add(ty: Type, left: u64, right: u64) -> (u64, bool) {
    narrow(ty, (left as i64).overflowing_add(right as i64).1, left.overflowing_add(right))
}

#[inline]
fn subtract(ty: Type, left: u64, right: u64) -> (u64, bool) {
    narrow(ty, (left as i64).overflowing_sub(right as i64).1, left.overflowing_sub(right))
}

#[inline]
fn multiply(ty: Type, left: u64, right: u64) -> (u64, bool) {
    narrow(ty, (left as i64).overflowing_mul(right as i64).1, left.overflowing_mul(right))
}

/// Wraps a 64-bit result to `ty`, and tells whether it overflowed. For a smaller type it is exact.
#[inline]
fn narrow(ty: Type, signed_overflow: bool, (wide, unsigned_overflow): (u64, bool)) -> (u64, bool) {
    match ty {
        Type::I64 => (wide, signed_overflow),
        Type::U64 => (wide, unsigned_overflow),
        _ => (wrap(ty, wide), wrap(ty, wide) != wide),
    }
}

/// The quotient and the remainder. A host divides 32-bit numbers faster than 64-bit ones.
#[cfg_attr(not(debug_assertions), inline(always))]
fn divide(
    ty: Type,
    left: u64,
    right: u64,
    by_zero: Failure,
    overflow: Failure,
) -> Result<(u64, u64), Failure> {
    if wrap(ty, right) == 0 {
        return Err(by_zero);
    }
    if ty.is_signed() && wrap(ty, right) == u64::MAX && wrap(ty, left) == ty.range().0 as u64 {
        return Err(overflow);
    }
    let (left, right) = (wrap(ty, left), wrap(ty, right));
    Ok(match ty {
        Type::I64 => ((left as i64 / right as i64) as u64, (left as i64 % right as i64) as u64),
        Type::U64 => (left / right, left % right),
        _ if ty.is_signed() => ((left as i32 / right as i32) as u64, (left as i32 % right as i32) as u64),
        _ => (u64::from(left as u32 / right as u32), u64::from(left as u32 % right as u32)),
    })
}

/// An `f64` has over twice the digits of an `f32`, so rounding its result again changes nothing.
#[inline]
fn float_binary(op: BinaryOp, ty: Type, left: u64, right: u64) -> u64 {
    let (left, right) = (to_float(ty, left), to_float(ty, right));
    let result = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        _ => left / right,
    };
    from_float(ty, result)
}

/// The number that the bits of an `f32` or an `f64` stand for.
#[inline]
pub(crate) fn to_float(ty: Type, bits: u64) -> f64 {
    if ty == Type::F32 { f64::from(f32::from_bits(bits as u32)) } else { f64::from_bits(bits) }
}

/// The bits of the nearest `f32` or `f64`.
#[inline]
pub(crate) fn from_float(ty: Type, value: f64) -> u64 {
    if ty == Type::F32 { u64::from((value as f32).to_bits()) } else { value.to_bits() }
}
