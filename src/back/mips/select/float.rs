//! Arithmetic and conversions on the FPU.

use super::builder::Word::{In, Number};
use super::builder::{Builder, Word, ZERO};
use super::test::Test;
use crate::back::mips::data::Data;
use crate::back::mips::isa::{Op, Operand, Register};
use crate::ir::{BinaryOp, Comparison, Constant, Type};

const TWO_TO_THE_31: f64 = 2_147_483_648.0;

/// The operation for `f32`, or that for `f64`.
pub(super) fn sized(ty: Type, single: Op, double: Op) -> Op {
    if ty == Type::F32 { single } else { double }
}

pub(super) fn constant(builder: &mut Builder, data: &mut Data, constant: Constant) -> Word {
    let label = data.float_constant(constant.bits);
    builder.pure(sized(constant.ty, Op::Lwc1, Op::Ldc1), ZERO, ZERO, Operand::Label(label, 0))
}

fn double(builder: &mut Builder, data: &mut Data, value: f64) -> Word {
    constant(builder, data, Constant::new(Type::F64, value.to_bits()))
}

pub(super) fn binary(builder: &mut Builder, op: BinaryOp, ty: Type, left: Word, right: Word) -> Word {
    let op = match op {
        BinaryOp::Add => sized(ty, Op::AddS, Op::AddD),
        BinaryOp::Sub => sized(ty, Op::SubS, Op::SubD),
        BinaryOp::Mul => sized(ty, Op::MulS, Op::MulD),
        _ => sized(ty, Op::DivS, Op::DivD),
    };
    builder.binary(op, left, right)
}

pub(super) fn compare(
    builder: &mut Builder,
    comparison: Comparison,
    ty: Type,
    left: Word,
    right: Word,
) -> Test {
    let op = match comparison {
        Comparison::Gt | Comparison::Ge => return compare(builder, comparison.swapped(), ty, right, left),
        Comparison::Eq | Comparison::Ne => sized(ty, Op::CEqS, Op::CEqD),
        Comparison::Lt => sized(ty, Op::COltS, Op::COltD),
        Comparison::Le => sized(ty, Op::COleS, Op::COleD),
    };
    builder.effect(op, left, right, Operand::NONE);
    Test::Flag(comparison != Comparison::Ne)
}

pub(super) fn resize(builder: &mut Builder, from: Type, to: Type, value: Word) -> Word {
    if from == to { value } else { builder.unary(sized(to, Op::CvtSD, Op::CvtDS), value) }
}

/// From an integer of up to 32 bits.
pub(super) fn from_integer(
    builder: &mut Builder,
    data: &mut Data,
    from: Type,
    to: Type,
    value: Word,
) -> Word {
    if from.range().1 <= i32::MAX.into() {
        let bits = builder.unary(Op::Mtc1, value);
        return builder.unary(sized(to, Op::CvtSW, Op::CvtDW), bits);
    }
    // The FPU converts only signed numbers, so this one is lowered by 2^31 on its way.
    let lowered = builder.xor(value, Number(i32::MIN));
    let (lowered, bias) =
        (from_integer(builder, data, Type::I32, Type::F64, lowered), double(builder, data, TWO_TO_THE_31));
    let exact = builder.binary(Op::AddD, lowered, bias);
    resize(builder, Type::F64, to, exact)
}

/// From an `f64` to an integer of up to 32 bits. Rust saturates and turns NaN into 0, where machines differ.
pub(super) fn to_integer(builder: &mut Builder, data: &mut Data, to: Type, value: Word) -> Word {
    let (least, greatest) = to.range();
    let truncated = truncate(builder, value);
    let result = builder.copy_of(truncated);
    if greatest > i32::MAX.into() {
        let bias = double(builder, data, TWO_TO_THE_31);
        let lowered = builder.binary(Op::SubD, value, bias);
        let lowered = truncate(builder, lowered);
        let large = builder.xor(lowered, Number(i32::MIN));
        replace_on_flag(builder, Op::Movt, result, large, (Op::COleD, bias, value));
    }
    for (op, limit) in [(Op::Movf, least), (Op::Movt, greatest)] {
        let bound = double(builder, data, limit as f64);
        replace_on_flag(builder, op, result, Number(limit as i32), (Op::COleD, bound, value));
    }
    if to.is_signed() {
        replace_on_flag(builder, Op::Movf, result, ZERO, (Op::CEqD, value, value));
    }
    In(result)
}

fn truncate(builder: &mut Builder, value: Word) -> Word {
    let bits = builder.unary(Op::TruncWD, value);
    builder.unary(Op::Mfc1, bits)
}

fn replace_on_flag(
    builder: &mut Builder,
    op: Op,
    result: Register,
    replacement: Word,
    test: (Op, Word, Word),
) {
    let replacement = builder.register(replacement);
    builder.effect(test.0, test.1, test.2, Operand::NONE);
    builder.assign(op, result, [replacement, Register::ZERO], Operand::NONE);
}

pub(super) fn from_bits(builder: &mut Builder, ty: Type, [low, high]: [Word; 2]) -> Word {
    let high = builder.register(high);
    let result = builder.fresh(Op::Mtc1, low, ZERO, Operand::NONE);
    if let (Type::F64, In(register)) = (ty, result) {
        builder.assign(Op::Mtc1High, register, [high, Register::ZERO], Operand::NONE);
    }
    result
}

pub(super) fn to_bits(builder: &mut Builder, ty: Type, value: Word) -> [Word; 2] {
    [builder.unary(Op::Mfc1, value), if ty == Type::F64 { builder.unary(Op::Mfc1High, value) } else { ZERO }]
}
