//! Type legalisation: arithmetic on 64-bit integers, which are pairs of words. A half that is known folds
//! away in the builder.

use smallvec::{SmallVec, smallvec};

use super::builder::Word::Number;
use super::builder::{Builder, Word, ZERO};
use super::integer;
use super::test::Test;
use crate::back::mips::isa::{Mark, Op};
use crate::ir::Comparison::{self, Eq, Ge, Gt, Le, Lt, Ne};
use crate::ir::runtime::Failure;
use crate::ir::{BinaryOp, Type};

/// The low word, then the high one.
pub(super) type Pair = [Word; 2];
/// The operation overflowed if any of these holds.
pub(super) type Overflows = SmallVec<[Test; 4]>;

/// `op` is plain, and no division.
pub(super) fn binary(builder: &mut Builder, op: BinaryOp, ty: Type, left: Pair, right: Pair) -> Pair {
    match op {
        BinaryOp::Add | BinaryOp::Sub => add_or_subtract(builder, op, ty, left, right).0,
        BinaryOp::Mul => {
            let [low, high] = builder.low_and_high(Op::Multu, left[0], right[0]);
            let crossed = [builder.multiply(left[0], right[1]), builder.multiply(left[1], right[0])];
            [low, crossed.into_iter().fold(high, |high, term| builder.add(high, term))]
        }
        BinaryOp::Shl | BinaryOp::Shr => shift(builder, op, ty, left, right[0]),
        _ => [0, 1].map(|half| integer::binary(builder, op, Type::U32, left[half], right[half])),
    }
}

pub(super) fn add_or_subtract(
    builder: &mut Builder,
    op: BinaryOp,
    ty: Type,
    left: Pair,
    right: Pair,
) -> (Pair, Overflows) {
    let (low, carry) = low_and_carry(builder, op, left[0], right[0]);
    let partial = integer::binary(builder, op, Type::U32, left[1], right[1]);
    let high = integer::binary(builder, op, Type::U32, partial, carry);
    let overflows = match op {
        _ if ty.is_signed() => smallvec![integer::signed_overflow(builder, op, left[1], right[1], high)],
        BinaryOp::Add => smallvec![Test::unsigned(Lt, partial, right[1]), Test::unsigned(Lt, high, carry)],
        _ => smallvec![Test::unsigned(Lt, left[1], right[1]), Test::unsigned(Lt, partial, carry)],
    };
    ([low, high], overflows)
}

fn low_and_carry(builder: &mut Builder, op: BinaryOp, left: Word, right: Word) -> (Word, Word) {
    if op == BinaryOp::Add {
        let sum = builder.add(left, right);
        (sum, builder.less(false, sum, right))
    } else {
        let borrow = builder.less(false, left, right);
        (builder.subtract(left, right), borrow)
    }
}

/// A signed `add` or `sub` whose right operand fits in a word. Its high half can then take the carry without
/// overflowing, and one trapping instruction does the rest.
pub(super) fn checked_with_small(
    builder: &mut Builder,
    op: BinaryOp,
    left: Pair,
    right: Pair,
    failure: Failure,
) -> Pair {
    let (low, carry) = low_and_carry(builder, op, left[0], right[0]);
    let change = builder.add(right[1], carry);
    [low, integer::trapping(builder, op, left[1], change, failure)]
}

/// The product fits only if one of the high halves is zero, and the other times a low half fits in a word.
pub(super) fn multiply_unsigned(builder: &mut Builder, left: Pair, right: Pair) -> (Pair, Overflows) {
    let both_high = builder.choose(left[1], right[1], ZERO);
    let (upper, lower) = (builder.or(left[1], right[1]), builder.choose(left[1], right[0], left[0]));
    let [crossed, beyond] =
        builder.low_and_high(Op::Multu, upper, if right[1] == ZERO { right[0] } else { lower });
    let [low, high] = builder.low_and_high(Op::Multu, left[0], right[0]);
    let high = builder.add(high, crossed);
    let overflows = smallvec![
        Test::unsigned(Ne, both_high, ZERO),
        Test::unsigned(Ne, beyond, ZERO),
        Test::unsigned(Lt, high, crossed)
    ];
    ([low, high], overflows)
}

pub(super) fn trap_on_any(builder: &mut Builder, overflows: Overflows, failure: Failure) {
    overflows.into_iter().for_each(|test| test.trap(builder, Mark::Check(failure)));
}

pub(super) fn any(builder: &mut Builder, overflows: Overflows) -> Test {
    let any = overflows.into_iter().fold(ZERO, |any, test| {
        let holds = test.as_bool(builder);
        builder.or(any, holds)
    });
    Test::Bool(any, true)
}

/// Bits leave one half, the source, and enter the other, the sink. From 32 on, only the source is left.
fn shift(builder: &mut Builder, op: BinaryOp, ty: Type, value: Pair, amount: Word) -> Pair {
    let ([sink, source], source_op, sink_op, back_op) = match op {
        BinaryOp::Shl => ([value[1], value[0]], Op::Sll, Op::Sll, Op::Srl),
        _ => (value, if ty.is_signed() { Op::Sra } else { Op::Srl }, Op::Srl, Op::Sll),
    };
    let crossing = match amount {
        Number(amount) if amount % 32 == 0 => ZERO,
        Number(amount) => builder.shift(back_op, source, Number(amount.wrapping_neg())),
        // Two steps, as the machine cannot shift by 32 - 0.
        _ => {
            let (first, rest) = (builder.shift(back_op, source, Number(1)), builder.xor(amount, Number(-1)));
            builder.shift(back_op, first, rest)
        }
    };
    let staying = builder.shift(sink_op, sink, amount);
    let (near, shifted) = (builder.or(staying, crossing), builder.shift(source_op, source, amount));
    let filling = if source_op == Op::Sra { builder.sign(source) } else { ZERO };
    let is_far = builder.and(amount, Number(32));
    let (sink, source) = (builder.choose(is_far, shifted, near), builder.choose(is_far, filling, shifted));
    if op == BinaryOp::Shl { [source, sink] } else { [sink, source] }
}

pub(super) fn compare(
    builder: &mut Builder,
    comparison: Comparison,
    is_signed: bool,
    left: Pair,
    right: Pair,
) -> Test {
    match (comparison, right) {
        (Eq | Ne, _) => {
            let [low, high] = [0, 1].map(|half| builder.xor(left[half], right[half]));
            Test::unsigned(comparison, builder.or(low, high), ZERO)
        }
        (Lt | Ge, [ZERO, high]) | (Le | Gt, [Number(-1), high]) => {
            Test::new(comparison, is_signed, left[1], high)
        }
        (Le | Gt, [Number(low), high]) => {
            let next = [Number(low.wrapping_add(1)), high];
            compare(builder, if comparison == Le { Lt } else { Ge }, is_signed, left, next)
        }
        (Le | Gt, _) => compare_by_less(builder, comparison.swapped(), is_signed, right, left),
        (Lt | Ge, _) => compare_by_less(builder, comparison, is_signed, left, right),
    }
}

fn compare_by_less(
    builder: &mut Builder,
    comparison: Comparison,
    is_signed: bool,
    left: Pair,
    right: Pair,
) -> Test {
    let (by_low, by_high) =
        (builder.less(false, left[0], right[0]), builder.less(is_signed, left[1], right[1]));
    let highs_differ = builder.xor(left[1], right[1]);
    Test::Bool(builder.choose(highs_differ, by_high, by_low), comparison == Lt)
}
