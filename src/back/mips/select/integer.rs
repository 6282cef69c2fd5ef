//! Arithmetic on integers of up to 32 bits. A register holds a smaller one extended by its sign, or by zeros.

use super::builder::Word::{In, Number};
use super::builder::{Builder, Word, ZERO};
use super::test::Test;
use crate::back::mips::isa::{Mark, Op, Operand, fits_signed};
use crate::ir::Comparison::{Eq, Gt, Lt, Ne};
use crate::ir::runtime::Failure;
use crate::ir::{BinaryOp, Type};

/// The value of type `ty` that has the low bits of `word`.
pub(super) fn wrap(builder: &mut Builder, ty: Type, word: Word) -> Word {
    let unused = Number(32 - 8 * ty.size() as i32);
    if ty.is_signed() {
        let raised = builder.shift(Op::Sll, word, unused);
        builder.shift(Op::Sra, raised, unused)
    } else {
        builder.and(word, Number(ty.range().1 as i32))
    }
}

/// `op` is a plain operation.
pub(super) fn binary(builder: &mut Builder, op: BinaryOp, ty: Type, left: Word, right: Word) -> Word {
    let unwrapped = match op {
        BinaryOp::And => return builder.and(left, right),
        BinaryOp::Or => return builder.or(left, right),
        BinaryOp::Xor => return builder.xor(left, right),
        BinaryOp::Div => return quotient(builder, ty, left, right),
        BinaryOp::Rem => return remainder(builder, ty, left, right),
        BinaryOp::Shl | BinaryOp::Shr => {
            let amount =
                if ty.size() < 4 { builder.and(right, Number(8 * ty.size() as i32 - 1)) } else { right };
            if op == BinaryOp::Shr {
                return builder.shift(if ty.is_signed() { Op::Sra } else { Op::Srl }, left, amount);
            }
            builder.shift(Op::Sll, left, amount)
        }
        _ => add_subtract_or_multiply(builder, op, left, right),
    };
    wrap(builder, ty, unwrapped)
}

fn add_subtract_or_multiply(builder: &mut Builder, op: BinaryOp, left: Word, right: Word) -> Word {
    match op {
        BinaryOp::Add => builder.add(left, right),
        BinaryOp::Sub => builder.subtract(left, right),
        _ => builder.multiply(left, right),
    }
}

/// `add`, `sub` or `mul`, which fails on overflow.
pub(super) fn checked(
    builder: &mut Builder,
    op: BinaryOp,
    ty: Type,
    left: Word,
    right: Word,
    failure: Failure,
) -> Word {
    if ty == Type::I32 && op != BinaryOp::Mul {
        return trapping(builder, op, left, right, failure);
    }
    // Where the operands decide, the check comes first, and the result may then take an operand's register.
    if let Some(overflows) = overflow_from_operands(builder, op, ty, left, right) {
        overflows.trap(builder, Mark::Check(failure));
        return add_subtract_or_multiply(builder, op, left, right);
    }
    let (result, overflows) = overflow_from_result(builder, op, ty, left, right);
    overflows.trap(builder, Mark::Check(failure));
    result
}

/// The machine's own `add` and `sub` trap on signed overflow.
pub(super) fn trapping(
    builder: &mut Builder,
    op: BinaryOp,
    left: Word,
    right: Word,
    failure: Failure,
) -> Word {
    let result = match (op, left, right) {
        (BinaryOp::Add, other, Number(number)) | (BinaryOp::Add, Number(number), other)
            if fits_signed(number) =>
        {
            builder.fresh(Op::Addi, other, ZERO, Operand::Number(number))
        }
        (BinaryOp::Sub, _, Number(number)) if fits_signed(number.wrapping_neg()) => {
            builder.fresh(Op::Addi, left, ZERO, Operand::Number(-number))
        }
        _ => builder.fresh(if op == BinaryOp::Add { Op::Add } else { Op::Sub }, left, right, Operand::NONE),
    };
    builder.mark_last(Mark::Check(failure));
    result
}

pub(super) fn overflows(builder: &mut Builder, op: BinaryOp, ty: Type, left: Word, right: Word) -> Test {
    overflow_from_operands(builder, op, ty, left, right)
        .unwrap_or_else(|| overflow_from_result(builder, op, ty, left, right).1)
}

fn overflow_from_operands(
    builder: &mut Builder,
    op: BinaryOp,
    ty: Type,
    left: Word,
    right: Word,
) -> Option<Test> {
    let (least, greatest) = ty.range();
    Some(match (op, left, right) {
        (BinaryOp::Sub, ..) if !ty.is_signed() => Test::unsigned(Lt, left, right),
        (BinaryOp::Mul, other, Number(factor @ 1..)) | (BinaryOp::Mul, Number(factor @ 1..), other) => {
            outside(builder, other, least / i128::from(factor), greatest / i128::from(factor))
        }
        (BinaryOp::Add, other, Number(term @ 0..)) | (BinaryOp::Add, Number(term @ 0..), other)
            if ty != Type::U32 =>
        {
            Test::new(Gt, true, other, Number(greatest as i32 - term))
        }
        _ => return None,
    })
}

/// The result is right wherever the test does not hold.
fn overflow_from_result(
    builder: &mut Builder,
    op: BinaryOp,
    ty: Type,
    left: Word,
    right: Word,
) -> (Word, Test) {
    if op == BinaryOp::Mul && ty.size() == 4 {
        let [low, high] =
            builder.low_and_high(if ty.is_signed() { Op::Mult } else { Op::Multu }, left, right);
        let expected = if ty.is_signed() { builder.sign(low) } else { ZERO };
        return (low, Test::unsigned(Ne, high, expected));
    }
    let result = add_subtract_or_multiply(builder, op, left, right);
    let test = match (ty, left, right) {
        (Type::U32, Number(_), _) => Test::unsigned(Lt, result, left),
        (Type::U32, ..) => Test::unsigned(Lt, result, right),
        (Type::I32, ..) => signed_overflow(builder, op, left, right, result),
        _ => outside(builder, result, ty.range().0, ty.range().1),
    };
    (result, test)
}

/// A sum overflowed if its sign differs from both terms'. A difference is a sum, read backwards.
pub(super) fn signed_overflow(
    builder: &mut Builder,
    op: BinaryOp,
    left: Word,
    right: Word,
    result: Word,
) -> Test {
    let (sum, terms) = if op == BinaryOp::Add { (result, [left, right]) } else { (left, [result, right]) };
    let [first, second] = terms.map(|term| builder.xor(sum, term));
    Test::new(Lt, true, builder.and(first, second), ZERO)
}

fn outside(builder: &mut Builder, value: Word, least: i128, greatest: i128) -> Test {
    Test::unsigned(Gt, builder.subtract(value, Number(least as i32)), Number((greatest - least) as i32))
}

/// The checks before a division or a remainder, on operands of one word or of two.
pub(super) fn check_division(
    builder: &mut Builder,
    op: BinaryOp,
    ty: Type,
    dividend: &[Word],
    divisor: &[Word],
) {
    let (by_zero, overflow) = match op {
        BinaryOp::Div => (Failure::DivByZero, Failure::DivOverflow),
        _ => (Failure::RemByZero, Failure::RemOverflow),
    };
    if !divisor.iter().any(|word| matches!(word, Number(number) if *number != 0)) {
        let any_bit = divisor.iter().fold(ZERO, |bits, &word| builder.or(bits, word));
        Test::unsigned(Eq, any_bit, ZERO).trap(builder, Mark::Check(by_zero));
    }
    if ty.is_signed() && divisor.iter().all(|word| matches!(word, In(_) | Number(-1))) {
        let least = ty.range().0;
        let mut differences = ZERO;
        for (index, (&upper, &lower)) in dividend.iter().zip(divisor).enumerate() {
            for (word, fatal) in [(upper, (least >> (32 * index)) as i32), (lower, -1)] {
                let difference = builder.xor(word, Number(fatal));
                differences = builder.or(differences, difference);
            }
        }
        Test::unsigned(Eq, differences, ZERO).trap(builder, Mark::Check(overflow));
    }
}

/// A constant divisor becomes shifts, or a multiplication, where that takes no more than four instructions.
fn quotient(builder: &mut Builder, ty: Type, dividend: Word, divisor: Word) -> Word {
    match (ty.is_signed(), divisor) {
        (_, Number(1)) => return dividend,
        (false, Number(number)) if number.count_ones() == 1 => {
            return builder.shift(Op::Srl, dividend, Number(number.trailing_zeros() as i32));
        }
        (true, Number(number @ 2..)) if number.count_ones() == 1 => {
            // A shift rounds down, so a negative dividend is first raised by the divisor less one.
            let bits = number.trailing_zeros() as i32;
            let sign = if bits == 1 { dividend } else { builder.sign(dividend) };
            let bias = builder.shift(Op::Srl, sign, Number(32 - bits));
            let raised = builder.add(dividend, bias);
            return builder.shift(Op::Sra, raised, Number(bits));
        }
        (false, Number(number @ 3..)) => {
            if let Some((factor, shift)) = reciprocal(number as u32, 8 * ty.size()) {
                let [_, high] = builder.low_and_high(Op::Multu, dividend, Number(factor as i32));
                return builder.shift(Op::Srl, high, Number(shift as i32));
            }
        }
        _ => {}
    }
    builder.low_and_high(if ty.is_signed() { Op::Div } else { Op::Divu }, dividend, divisor)[0]
}

fn remainder(builder: &mut Builder, ty: Type, dividend: Word, divisor: Word) -> Word {
    match divisor {
        Number(number) if !ty.is_signed() && number.count_ones() == 1 => {
            builder.and(dividend, Number(number.wrapping_sub(1)))
        }
        _ => builder.low_and_high(if ty.is_signed() { Op::Div } else { Op::Divu }, dividend, divisor)[1],
    }
}

/// A factor and a shift with `n * factor >> (32 + shift) == n / divisor` for every `n` of `width` bits, after
/// Granlund and Montgomery: the factor is `2^(32 + shift) / divisor` rounded up, if that errs little enough.
fn reciprocal(divisor: u32, width: u32) -> Option<(u32, u32)> {
    (0..32).find_map(|shift| {
        let power = 1u64 << (32 + shift);
        let factor = u32::try_from(power.div_ceil(divisor.into())).ok()?;
        let error = u64::from(factor) * u64::from(divisor) - power;
        (error <= power >> width).then_some((factor, shift))
    })
}
