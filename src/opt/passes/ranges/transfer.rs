//! The transfer functions: what one instruction adds to the facts, and what the facts make of it.

use index_vec::IndexVec;

use super::facts::Facts;
use super::induction::Origin;
use super::interval::Interval;
use crate::ir::{BinaryOp, Effect, Function, Instruction, Operand, Operation, Type, UnaryOp, Var};

/// One instruction, with the facts that hold before it.
pub(super) struct Step<'a, 'walk> {
    pub function: &'a Function,
    pub instruction: &'a Instruction,
    pub facts: &'walk mut Facts,
    pub origins: &'walk mut IndexVec<Var, Origin<'a>>,
}

impl Step<'_, '_> {
    /// `Some(None)` if the instruction can go, and `Some(Some(_))` if a cheaper operation will do.
    pub fn take(mut self) -> Option<Option<Operation>> {
        if let Operation::CheckBounds { index, length } = self.instruction.operation {
            let cannot_fail = self.facts.interval(index).low >= 0 && self.facts.is_below(index, 1, length);
            self.facts.narrow(index, Interval::new(0, i128::MAX));
            self.facts.assume_below(index, 1, length);
            return cannot_fail.then_some(None);
        }
        let [result] = self.instruction.results[..] else { return None };
        let ty = self.function.variables[result].ty;
        let mut is_on_floats = ty.is_float();
        self.instruction
            .operation
            .for_each_operand(|operand| is_on_floats |= self.function.type_of(operand).is_float());
        if is_on_floats {
            return None;
        }
        let cheaper = self.learn(result, ty);
        let can_go = !matches!(self.instruction.operation, Operation::Copy(_))
            && cheaper.as_ref().unwrap_or(&self.instruction.operation).effect() == Effect::Pure;
        let constant = self.facts.interval(Operand::Var(result)).only_value().filter(|_| can_go);
        constant.map(|value| Operation::Copy(Operand::constant(ty, value as u64))).or(cheaper).map(Some)
    }

    fn learn(&mut self, result: Var, ty: Type) -> Option<Operation> {
        let value = Operand::Var(result);
        match self.instruction.operation {
            Operation::Binary(op, left, right) if op.is_overflow_test() => {
                let op = match op {
                    BinaryOp::AddOverflows => BinaryOp::Add,
                    BinaryOp::SubOverflows => BinaryOp::Sub,
                    _ => BinaryOp::Mul,
                };
                let all = Interval::of_type(self.function.type_of(left));
                if self.exact(op, left, right).is_some_and(|exact| exact.is_within(all)) {
                    self.facts.narrow(value, Interval::point(0));
                }
            }
            Operation::Binary(op, left, right) => return self.binary(result, op, left, right),
            Operation::Compare(comparison, left, right) => {
                let answer = self.facts.decide(comparison, left, right)?;
                self.facts.narrow(value, Interval::point(answer.into()));
            }
            Operation::Copy(source) | Operation::Cast(source) | Operation::Bitcast(source)
                if self.facts.tight_interval(source).is_within(Interval::of_type(ty)) =>
            {
                self.facts.narrow(value, self.facts.tight_interval(source));
                self.offset(result, source, Interval::point(0));
            }
            Operation::Select { condition, if_true, if_false } => {
                self.facts.narrow(value, self.facts.interval(if_true).union(self.facts.interval(if_false)));
                self.origins[result] = Origin::Either(if_true, if_false);
                let is_true = self.facts.interval(condition).only_value()? != 0;
                return Some(Operation::Copy(if is_true { if_true } else { if_false }));
            }
            Operation::Unary(UnaryOp::LeadingZeros, _) => self.facts.narrow(value, Interval::new(0, 32)),
            Operation::Unary(UnaryOp::NegChecked, source) => {
                let source_range = self.facts.interval(source);
                self.facts.narrow(value, Interval::new(-source_range.high, -source_range.low));
                return (source_range.low > ty.range().0).then_some(Operation::Unary(UnaryOp::Neg, source));
            }
            _ => {}
        }
        None
    }

    fn offset(&mut self, result: Var, base: Operand, offset: Interval) {
        self.facts.assume_offset(Operand::Var(result), base, offset);
        self.origins[result] = Origin::Offset(base, offset);
    }

    /// The results of an unchecked operation, if it were not wrapped.
    fn exact(&self, op: BinaryOp, left: Operand, right: Operand) -> Option<Interval> {
        let width = 8 * self.function.type_of(left).size();
        let mut exact = self.facts.tight_interval(left).apply(op, self.facts.tight_interval(right), width)?;
        if op == BinaryOp::Sub && exact.low < 1 && right.as_var().is_some() {
            exact.low =
                [1, 0].into_iter().find(|&gap| self.facts.is_below(right, gap, left)).unwrap_or(exact.low);
        }
        Some(exact)
    }

    fn binary(&mut self, result: Var, op: BinaryOp, left: Operand, right: Operand) -> Option<Operation> {
        let (value, ty, plain) = (Operand::Var(result), self.function.type_of(left), op.unchecked());
        let (first, second) = (self.facts.interval(left), self.facts.interval(right));
        let exact = self.exact(plain, left, right);
        let fits = exact.is_some_and(|exact| exact.is_within(Interval::of_type(ty)));
        let cannot_fail = match plain {
            BinaryOp::Div | BinaryOp::Rem => {
                !(second.contains(0) || second.contains(-1) && first.contains(ty.range().0))
            }
            BinaryOp::Shl | BinaryOp::Shr => {
                second.is_within(Interval::new(0, i128::from(8 * ty.size()) - 1))
            }
            _ => fits,
        };
        // A checked `shl` may lose bits. The other checked operations give the exact result or none.
        if let Some(exact) = exact.filter(|_| fits || op.is_checked() && plain != BinaryOp::Shl) {
            self.facts.narrow(value, exact);
            self.relate(result, plain, left, right);
        }
        if matches!(op, BinaryOp::DivChecked | BinaryOp::RemChecked) && second.low == 0 {
            self.facts.narrow(right, Interval::new(1, i128::MAX));
        }

        let with = |op, bits: u64| Some(Operation::Binary(op, left, Operand::constant(ty, bits)));
        let constant =
            second.only_value().and_then(|value| u64::try_from(value).ok()).filter(|_| first.low >= 0);
        match (plain, constant) {
            (BinaryOp::Rem, Some(divisor)) if first.high < divisor.into() => Some(Operation::Copy(left)),
            (BinaryOp::Rem, Some(divisor)) if divisor.is_power_of_two() => with(BinaryOp::And, divisor - 1),
            (BinaryOp::Div, Some(divisor)) if divisor.is_power_of_two() => {
                with(BinaryOp::Shr, divisor.ilog2().into())
            }
            (BinaryOp::And, Some(mask)) if first.high <= mask.into() && mask & mask.wrapping_add(1) == 0 => {
                Some(Operation::Copy(left))
            }
            _ => (op.is_checked() && cannot_fail).then_some(Operation::Binary(plain, left, right)),
        }
    }

    /// How the result of an operation that did not wrap stands to its operands.
    fn relate(&mut self, result: Var, op: BinaryOp, left: Operand, right: Operand) {
        let (value, first, second) =
            (Operand::Var(result), self.facts.interval(left), self.facts.interval(right));
        let are_natural = first.low >= 0 && second.low >= 0;
        match op {
            BinaryOp::Add => {
                self.facts.assume_offset(value, right, first);
                // A loop's counter may be either operand; the one with the wider range is the likelier.
                if second.high - second.low > first.high - first.low {
                    self.facts.assume_offset(value, left, second);
                    self.origins[result] = Origin::Offset(right, first);
                } else {
                    self.offset(result, left, second);
                }
            }
            BinaryOp::Sub => self.offset(result, left, Interval::new(-second.high, -second.low)),
            BinaryOp::Rem if are_natural => self.facts.assume_below(value, 1, right),
            BinaryOp::And if are_natural => {
                self.facts.assume_below(value, 0, left);
                self.facts.assume_below(value, 0, right);
            }
            BinaryOp::Div | BinaryOp::Shr if are_natural => {
                let shrinks =
                    first.low > 0 && second.low > i128::from(op == BinaryOp::Div) && second.high < 8;
                self.facts.assume_below(value, shrinks.into(), left);
            }
            _ => {}
        }
    }
}
