//! A comparison that has not been carried out yet. MIPS has a different best way to branch on it, to trap on
//! it, and to keep its answer.

use super::builder::Word::{In, Number};
use super::builder::{Builder, Word, ZERO};
use crate::back::mips::isa::{Mark, Op, Operand, Register, fits_signed, fits_unsigned};
use crate::ir::Comparison::{self, Eq, Ge, Gt, Le, Lt, Ne};
use crate::ir::{Type, arithmetic};

/// A condition, in the form that is cheapest to hold on to.
#[derive(Clone, Copy)]
pub(super) enum Test {
    Words {
        comparison: Comparison,
        is_signed: bool,
        left: Word,
        right: Word,
    },
    /// Whether the FPU's flag, which was just set, has this value.
    Flag(bool),
    /// Whether a `bool` has this value.
    Bool(Word, bool),
}

impl Test {
    /// Puts a constant on the right, and compares with it by `<` or `>=` if it can, as only those have
    /// immediates.
    pub fn new(comparison: Comparison, is_signed: bool, left: Word, right: Word) -> Test {
        let greatest = if is_signed { i32::MAX } else { -1 };
        match (comparison, left, right) {
            (_, Number(left), Number(right)) => {
                let ty = if is_signed { Type::I32 } else { Type::U32 };
                let [left, right] = [left, right].map(|number| arithmetic::wrap(ty, number as u64));
                Test::known(arithmetic::compare(comparison, ty, left, right))
            }
            _ if left == right => Test::known(matches!(comparison, Eq | Le | Ge)),
            (_, Number(_), _) => Test::new(comparison.swapped(), is_signed, right, left),
            (Le | Gt, _, Number(number)) if number == greatest => Test::known(comparison == Le),
            (Le, _, Number(number)) => Test::new(Lt, is_signed, left, Number(number.wrapping_add(1))),
            (Gt, _, Number(number)) => Test::new(Ge, is_signed, left, Number(number.wrapping_add(1))),
            (Le | Gt, ..) => Test::new(comparison.swapped(), is_signed, right, left),
            (Lt | Ge, _, Number(0)) if !is_signed => Test::known(comparison == Ge),
            (Lt, _, Number(1)) if !is_signed => Test::new(Eq, false, left, ZERO),
            (Ge, _, Number(1)) if !is_signed => Test::new(Ne, false, left, ZERO),
            _ => Test::Words { comparison, is_signed, left, right },
        }
    }

    pub fn unsigned(comparison: Comparison, left: Word, right: Word) -> Test {
        Test::new(comparison, false, left, right)
    }

    pub fn known(holds: bool) -> Test {
        Test::Bool(Number(holds.into()), true)
    }

    /// Whether it holds, if that is known without running anything.
    pub fn answer(self) -> Option<bool> {
        if let Test::Bool(Number(number), wanted) = self { Some((number != 0) == wanted) } else { None }
    }

    pub fn negated(self) -> Test {
        match self {
            Test::Words { comparison, is_signed, left, right } => {
                Test::Words { comparison: comparison.negated(), is_signed, left, right }
            }
            Test::Flag(wanted) => Test::Flag(!wanted),
            Test::Bool(word, wanted) => Test::Bool(word, !wanted),
        }
    }

    /// A word, and whether the test holds when that is not zero or when it is.
    pub fn as_word(self, builder: &mut Builder) -> (Word, bool) {
        match self {
            Test::Bool(word, wanted) => (word, wanted),
            Test::Words { comparison: comparison @ (Eq | Ne), left, right, .. } => match right {
                Number(number) if !fits_unsigned(number) => (builder.subtract(left, right), comparison == Ne),
                _ => (builder.xor(left, right), comparison == Ne),
            },
            Test::Words { comparison, is_signed, left, right } => {
                (builder.less(is_signed, left, right), comparison == Lt)
            }
            Test::Flag(wanted) => {
                let result = builder.copy_of(Number(1));
                builder.assign(
                    if wanted { Op::Movf } else { Op::Movt },
                    result,
                    [Register::ZERO; 2],
                    Operand::NONE,
                );
                (In(result), true)
            }
        }
    }

    pub fn as_bool(self, builder: &mut Builder) -> Word {
        match (self, self.as_word(builder)) {
            (Test::Words { comparison: Eq, .. }, (word, _)) => builder.less(false, word, Number(1)),
            (Test::Words { comparison: Ne, .. }, (word, _)) => builder.less(false, ZERO, word),
            (_, (word, holds_if_set)) => builder.xor(word, Number((!holds_if_set).into())),
        }
    }

    /// Ends the block with a branch that is taken if the test holds.
    pub fn branch(self, builder: &mut Builder) {
        let (op, left, right) = match self {
            Test::Flag(wanted) => (if wanted { Op::Bc1t } else { Op::Bc1f }, ZERO, ZERO),
            Test::Words { comparison: Eq, left, right, .. } => (Op::Beq, left, right),
            Test::Words { comparison: Ne, left, right, .. } => (Op::Bne, left, right),
            Test::Words { comparison, is_signed: true, left, right: Number(bound @ (0 | 1)) } => {
                let below = if bound == 0 { Op::Bltz } else { Op::Blez };
                (if comparison == Lt { below } else { below.opposite_branch() }, left, ZERO)
            }
            _ => {
                let (word, holds_if_set) = self.as_word(builder);
                if let (Test::Words { .. }, In(register)) = (self, word) {
                    builder.code.virtuals[register].is_condition = true;
                }
                (if holds_if_set { Op::Bne } else { Op::Beq }, word, ZERO)
            }
        };
        builder.effect(op, left, right, Operand::NONE);
    }

    /// A check costs one instruction and no branch: the runtime catches the trap, and finds `mark` in a
    /// table.
    pub fn trap(self, builder: &mut Builder, mark: Mark) {
        let (comparison, is_signed, left, right) = match self {
            Test::Words { comparison, is_signed, left, right } => (comparison, is_signed, left, right),
            _ => match self.as_word(builder) {
                (Number(number), holds_if_set) if (number != 0) != holds_if_set => return,
                (word, holds_if_set) => (if holds_if_set { Ne } else { Eq }, false, word, ZERO),
            },
        };
        let (op, with_immediate) = match (comparison, is_signed) {
            (Eq, _) => (Op::Teq, Op::Teqi),
            (Ne, _) => (Op::Tne, Op::Tnei),
            (Lt, true) => (Op::Tlt, Op::Tlti),
            (Lt, false) => (Op::Tltu, Op::Tltiu),
            (_, true) => (Op::Tge, Op::Tgei),
            (_, false) => (Op::Tgeu, Op::Tgeiu),
        };
        match right {
            Number(number @ 1..) if fits_signed(number) => {
                builder.effect(with_immediate, left, ZERO, Operand::Number(number))
            }
            _ => builder.effect(op, left, right, Operand::NONE),
        }
        builder.mark_last(mark);
    }
}
