//! Chooses the instructions for one operation of the IR, by its kind and its type.

use super::builder::Word::Number;
use super::builder::{Builder, Word, ZERO};
use super::call::{self, Words};
use super::memory::{self, Place};
use super::test::Test;
use super::values::{Values, classes, word_count};
use super::wide::{self, Pair};
use super::{float, integer};
use crate::back::mips::code::{Call, Summaries};
use crate::back::mips::isa::{Label, Mark, Op, Operand};
use crate::back::mips::runtime::{self, Routine};
use crate::back::survey::Survey;
use crate::ir::runtime::Failure;
use crate::ir::{self, BinaryOp, Comparison, FunctionId, Operation, Type, UnaryOp};

/// The state of selection in one function.
pub(super) struct Selector<'a, 'p> {
    pub survey: &'a Survey<'a>,
    /// Of the function.
    pub label: Label,
    pub summaries: &'a Summaries,
    pub builder: Builder<'a>,
    pub values: Values<'a, 'p>,
}

impl Selector<'_, '_> {
    pub fn pair(&mut self, operand: ir::Operand) -> Pair {
        self.values.pair(&mut self.builder, operand)
    }

    fn word(&mut self, operand: ir::Operand) -> Word {
        self.values.word(&mut self.builder, operand)
    }

    fn place(&mut self, base: ir::Operand, offset: i32) -> Place {
        self.values.place(&mut self.builder, base).plus(&mut self.builder, offset)
    }

    fn type_of(&self, operand: ir::Operand) -> Type {
        self.survey.function.type_of(operand)
    }

    pub fn instruction(&mut self, instruction: &ir::Instruction) {
        self.builder.location = instruction.location;
        let results = &instruction.results[..];
        let result_types = || results.iter().map(|&var| self.survey.function.variables[var].ty);
        match instruction.operation {
            Operation::Store(address, value) => {
                let (ty, value) = (self.type_of(value), self.pair(value));
                self.place(address.base, address.offset).store(&mut self.builder, ty, value);
            }
            Operation::CopyMemory { to, from, size, align } => {
                let (to_place, from_place, bytes) = (self.place(to, 0), self.place(from, 0), self.word(size));
                if memory::copy_inline(&mut self.builder, to_place, from_place, bytes, align).is_none() {
                    self.call_routine(Routine::CopyMemory, &[to, from, size], &[]);
                }
            }
            Operation::FillMemory { to, byte, size, align } => {
                let (place, value, bytes) = (self.place(to, 0), self.word(byte), self.word(size));
                if memory::fill_inline(&mut self.builder, place, value, bytes, align).is_none() {
                    self.call_routine(Routine::FillMemory, &[to, byte, size], &[]);
                }
            }
            Operation::CheckBounds { index, length } => self.check_bounds(index, length),
            Operation::Call { callee, ref arguments } => {
                let classes = classes(result_types());
                let words = self.call(callee, arguments, &classes);
                self.values.define_all(&mut self.builder, results, words);
            }
            Operation::System(system_call, ref arguments) => {
                let classes = classes(result_types());
                let words = self.call_routine(Routine::System(system_call), arguments, &classes);
                self.values.define_all(&mut self.builder, results, words);
            }
            Operation::Element { base, index, stride } => {
                let place = self.element(base, index, stride);
                self.values.define_pointer(&mut self.builder, results[0], place);
                self.values.note_step(&mut self.builder, base, results[0], place);
            }
            ref operation => {
                let value = self.value(operation, self.survey.function.variables[results[0]].ty);
                self.values.define(&mut self.builder, results[0], value);
            }
        }
    }

    fn value(&mut self, operation: &Operation, ty: Type) -> Pair {
        if let Some(test) = self.test_for(operation) {
            return [test.as_bool(&mut self.builder), ZERO];
        }
        match *operation {
            Operation::Copy(value) => self.pair(value),
            Operation::Unary(op, value) => self.unary(op, ty, value),
            Operation::Binary(op, left, right) => self.binary(op, ty, left, right),
            Operation::Cast(value) => self.cast(value, ty),
            Operation::Bitcast(value) => match (self.type_of(value), self.pair(value)) {
                (from, words) if from == ty => words,
                (from, [word, _]) if from.is_float() => float::to_bits(&mut self.builder, from, word),
                (_, words) if ty.is_float() => [float::from_bits(&mut self.builder, ty, words), ZERO],
                (_, words) if ty.size() >= 4 => words,
                (from, words) if from.is_signed() == ty.is_signed() => words,
                (_, [word, _]) => [
                    integer::wrap(&mut self.builder, if ty.is_signed() { ty } else { ty.unsigned() }, word),
                    ZERO,
                ],
            },
            Operation::Select { condition, if_true, if_false } => {
                let (condition, holds_if_set) = self.test(condition).as_word(&mut self.builder);
                let (first, second) = if holds_if_set { (if_true, if_false) } else { (if_false, if_true) };
                let (first, second) = (self.pair(first), self.pair(second));
                [0, 1].map(|half| self.builder.choose(condition, first[half], second[half]))
            }
            Operation::Load(address) => self.place(address.base, address.offset).load(&mut self.builder, ty),
            _ => unreachable!("{operation:?} has no single value"),
        }
    }

    /// Whether a `bool` is true. A comparison that gave it is done again here if that is as cheap as using
    /// its result, which then is likely to be dropped.
    pub fn test(&mut self, condition: ir::Operand) -> Test {
        if let (Some((operation, home)), Some(var)) = (self.survey.definition(condition), condition.as_var())
        {
            let is_cheap = compares_word_with_zero(operation);
            let frequencies = &self.survey.frequencies;
            let is_no_rarer = frequencies.of(home) >= frequencies.of(self.builder.origin);
            if (is_cheap || self.survey.is_used_once(var) && is_no_rarer)
                && let Some(test) = self.test_again(operation)
            {
                return test;
            }
        }
        Test::Bool(self.word(condition), true)
    }

    /// The test of an operation that has been selected already, unless it takes a call, which is never
    /// dropped.
    pub fn test_again(&mut self, operation: &Operation) -> Option<Test> {
        match *operation {
            Operation::Binary(BinaryOp::MulOverflows, left, _) if self.type_of(left) == Type::I64 => None,
            _ => self.test_for(operation),
        }
    }

    fn test_for(&mut self, operation: &Operation) -> Option<Test> {
        Some(match *operation {
            Operation::Compare(comparison @ (Comparison::Eq | Comparison::Ne), left, right)
                if self.is_only_bit(left, right) =>
            {
                let (ty, left) = (self.type_of(left), self.pair(left));
                self.compare(comparison.negated(), ty, left, [ZERO; 2])
            }
            Operation::Compare(comparison, left, right) => {
                let (ty, left, right) = (self.type_of(left), self.pair(left), self.pair(right));
                self.compare(comparison, ty, left, right)
            }
            Operation::Unary(UnaryOp::Not, value) if self.type_of(value) == Type::Bool => {
                match self.survey.definition(value) {
                    Some((Operation::Compare(..), _)) => self.test(value).negated(),
                    _ => Test::Bool(self.word(value), false),
                }
            }
            Operation::Binary(BinaryOp::AddOverflows, left, right) => {
                self.overflows(BinaryOp::Add, left, right)
            }
            Operation::Binary(BinaryOp::SubOverflows, left, right) => {
                self.overflows(BinaryOp::Sub, left, right)
            }
            Operation::Binary(BinaryOp::MulOverflows, left, right) => {
                self.overflows(BinaryOp::Mul, left, right)
            }
            _ => return None,
        })
    }

    /// Whether `value` is either `bit` or zero. Comparing with zero needs no register for the constant.
    fn is_only_bit(&self, value: ir::Operand, bit: ir::Operand) -> bool {
        let Some((&Operation::Binary(BinaryOp::And, _, mask), _)) = self.survey.definition(value) else {
            return false;
        };
        mask == bit && bit.as_constant().is_some_and(|bit| bit.bits.is_power_of_two())
    }

    pub fn compare(&mut self, comparison: Comparison, ty: Type, left: Pair, right: Pair) -> Test {
        match ty {
            Type::F32 | Type::F64 => float::compare(&mut self.builder, comparison, ty, left[0], right[0]),
            Type::I64 | Type::U64 => {
                wide::compare(&mut self.builder, comparison, ty.is_signed(), left, right)
            }
            _ => Test::new(comparison, ty.is_signed(), left[0], right[0]),
        }
    }

    fn unary(&mut self, op: UnaryOp, ty: Type, operand: ir::Operand) -> Pair {
        let (zero, value) = (ir::Operand::constant(ty, 0), self.word(operand));
        let op = match op {
            UnaryOp::Neg if ty.is_float() => float::sized(ty, Op::NegS, Op::NegD),
            UnaryOp::Sqrt => float::sized(ty, Op::SqrtS, Op::SqrtD),
            UnaryOp::LeadingZeros => Op::Clz,
            UnaryOp::Neg => return self.binary(BinaryOp::Sub, ty, zero, operand),
            UnaryOp::NegChecked => return self.checked(BinaryOp::Sub, zero, operand, Failure::Neg),
            UnaryOp::Not => {
                return self.binary(BinaryOp::Xor, ty, operand, ir::Operand::constant(ty, u64::MAX));
            }
        };
        [self.builder.unary(op, value), ZERO]
    }

    fn binary(&mut self, op: BinaryOp, ty: Type, first: ir::Operand, second: ir::Operand) -> Pair {
        let (plain, left, right) = (op.unchecked(), self.pair(first), self.pair(second));
        match op {
            BinaryOp::AddChecked => return self.checked(plain, first, second, Failure::Add),
            BinaryOp::SubChecked => return self.checked(plain, first, second, Failure::Sub),
            BinaryOp::MulChecked => return self.checked(plain, first, second, Failure::Mul),
            BinaryOp::DivChecked | BinaryOp::RemChecked => {
                let count = word_count(ty);
                integer::check_division(&mut self.builder, plain, ty, &left[..count], &right[..count]);
            }
            BinaryOp::ShlChecked | BinaryOp::ShrChecked => {
                let mark = Mark::Check(if plain == BinaryOp::Shl { Failure::Shl } else { Failure::Shr });
                Test::unsigned(Comparison::Ne, right[1], ZERO).trap(&mut self.builder, mark);
                Test::unsigned(Comparison::Ge, right[0], Number(8 * ty.size() as i32))
                    .trap(&mut self.builder, mark);
            }
            _ => {}
        }
        match (ty, plain) {
            (Type::F32 | Type::F64, _) => [float::binary(&mut self.builder, op, ty, left[0], right[0]), ZERO],
            (Type::I64 | Type::U64, BinaryOp::Div | BinaryOp::Rem) => self.divide_wide(plain, first, second),
            (Type::I64 | Type::U64, BinaryOp::Mul) if self.is_small(first) && self.is_small(second) => {
                self.builder.low_and_high(Op::Mult, left[0], right[0])
            }
            (Type::I64 | Type::U64, _) => wide::binary(&mut self.builder, plain, ty, left, right),
            _ => [integer::binary(&mut self.builder, plain, ty, left[0], right[0]), ZERO],
        }
    }

    /// Whether a 64-bit operand is an `i32`, extended by its sign.
    fn is_small(&self, operand: ir::Operand) -> bool {
        let fits = |ty: Type| !ty.is_float() && ty.range().1 <= i32::MAX.into();
        match (operand, self.survey.definition(operand)) {
            (ir::Operand::Constant(constant), _) => i32::try_from(constant.bits as i64).is_ok(),
            (_, Some((&Operation::Cast(from), _))) => fits(self.type_of(from)),
            _ => false,
        }
    }

    fn checked(&mut self, op: BinaryOp, first: ir::Operand, second: ir::Operand, failure: Failure) -> Pair {
        let (ty, left, right) = (self.type_of(first), self.pair(first), self.pair(second));
        if word_count(ty) == 1 {
            return [integer::checked(&mut self.builder, op, ty, left[0], right[0], failure), ZERO];
        }
        if ty.is_signed() && op != BinaryOp::Mul && (self.is_small(second) || right[1] == ZERO) {
            return wide::checked_with_small(&mut self.builder, op, left, right, failure);
        }
        let (result, overflows) = self.overflowing_wide(op, first, second);
        wide::trap_on_any(&mut self.builder, overflows, failure);
        result
    }

    fn overflows(&mut self, op: BinaryOp, first: ir::Operand, second: ir::Operand) -> Test {
        let (ty, left, right) = (self.type_of(first), self.word(first), self.word(second));
        if word_count(ty) == 1 {
            return integer::overflows(&mut self.builder, op, ty, left, right);
        }
        let (_, overflows) = self.overflowing_wide(op, first, second);
        wide::any(&mut self.builder, overflows)
    }

    fn overflowing_wide(
        &mut self,
        op: BinaryOp,
        first: ir::Operand,
        second: ir::Operand,
    ) -> (Pair, wide::Overflows) {
        let (ty, left, right) = (self.type_of(first), self.pair(first), self.pair(second));
        if op != BinaryOp::Mul {
            wide::add_or_subtract(&mut self.builder, op, ty, left, right)
        } else if !ty.is_signed() {
            wide::multiply_unsigned(&mut self.builder, left, right)
        } else if self.is_small(first) && self.is_small(second) {
            (self.binary(op, ty, first, second), wide::Overflows::new())
        } else {
            let words = self.call_routine(Routine::MultiplySigned64, &[first, second], &[false; 3]);
            ([words[0], words[1]], [Test::unsigned(Comparison::Ne, words[2], ZERO)].into_iter().collect())
        }
    }

    fn divide_wide(&mut self, op: BinaryOp, dividend: ir::Operand, divisor: ir::Operand) -> Pair {
        let (ty, left, right) = (self.type_of(dividend), self.pair(dividend), self.pair(divisor));
        if left[1] == ZERO && right[1] == ZERO {
            return [integer::binary(&mut self.builder, op, Type::U32, left[0], right[0]), ZERO];
        }
        match divisor.as_constant().map(|divisor| divisor.bits) {
            Some(power) if ty == Type::U64 && power.is_power_of_two() => {
                let (op, by) = if op == BinaryOp::Div {
                    (BinaryOp::Shr, power.ilog2().into())
                } else {
                    (BinaryOp::And, power - 1)
                };
                self.binary(op, ty, dividend, ir::Operand::constant(ty, by))
            }
            _ => {
                let helper = runtime::division_helper(op, ty).expect("this is a 64-bit division");
                self.call_helper(helper, &[left, right].concat(), ty)
            }
        }
    }

    fn cast(&mut self, operand: ir::Operand, to: Type) -> Pair {
        let (from, value) = (self.type_of(operand), self.pair(operand));
        let (builder, data) = (&mut self.builder, &mut *self.values.data);
        let word = match (from.is_float(), to.is_float(), runtime::cast_helper(from, to)) {
            (true, true, _) => float::resize(builder, from, to, value[0]),
            (true, false, helper) => {
                let double = float::resize(builder, from, Type::F64, value[0]);
                match helper {
                    Some(helper) => return self.call_helper(helper, &[double], to),
                    None => float::to_integer(builder, data, to, double),
                }
            }
            (false, _, Some(helper)) => return self.call_helper(helper, &value, to),
            (false, true, None) => float::from_integer(builder, data, from, to, value[0]),
            _ if word_count(to) == 2 && (word_count(from) == 2 || !from.is_signed()) => return value,
            _ if word_count(to) == 2 => return [value[0], builder.sign(value[0])],
            _ if to.range().0 <= from.range().0 && from.range().1 <= to.range().1 => value[0],
            _ => integer::wrap(builder, to, value[0]),
        };
        [word, ZERO]
    }

    /// A constant that was added to the index goes into the offset, so that `a[i]` and `a[i + 1]` share a
    /// base.
    fn element(&mut self, base: ir::Operand, index: ir::Operand, stride: u32) -> Place {
        let (index, extra) = match self.survey.definition(index) {
            Some((&Operation::Binary(BinaryOp::Add, rest, ir::Operand::Constant(term)), _))
                if index.as_var().is_some_and(|var| self.survey.is_used_once(var)) =>
            {
                (rest, (term.bits as i32).wrapping_mul(stride as i32))
            }
            _ => (index, 0),
        };
        let (mut place, index) = (self.place(base, extra), self.word(index));
        match self.builder.multiply(index, Number(stride as i32)) {
            Number(bytes) => place.plus(&mut self.builder, bytes),
            distance => {
                if let Operand::Label(..) = place.offset {
                    place = Place::at(place.address(&mut self.builder));
                }
                Place { base: self.builder.add(place.base, distance), ..place }
            }
        }
    }

    /// The trap's operands must be the index and the length themselves, as the panic's message shows them.
    fn check_bounds(&mut self, index: ir::Operand, length: ir::Operand) {
        let mark = Mark::Bounds { is_signed: self.type_of(index).is_signed() };
        match (self.word(index), self.word(length)) {
            (Number(index @ 0..), Number(length)) if index < length => return,
            (index, Number(length @ 0..=0x7fff)) => {
                self.builder.effect(Op::Tgeiu, index, ZERO, Operand::Number(length))
            }
            (index, length) => self.builder.effect(Op::Tgeu, index, length, Operand::NONE),
        }
        self.builder.mark_last(mark);
    }

    fn call(&mut self, callee: ir::Operand, arguments: &[ir::Operand], results: &[bool]) -> Words {
        let arguments = self.values.words(&mut self.builder, arguments);
        let (callee, address) = match callee {
            ir::Operand::Function(id) => (self.callee(id), ZERO),
            pointer => (Call::of_unknown(self.builder.code.convention), self.word(pointer)),
        };
        call::call(&mut self.builder, callee, address, &arguments, results)
    }

    fn callee(&self, id: FunctionId) -> Call {
        Call { target: Some(self.values.data.functions[id]), ..self.summaries[id] }
    }

    fn call_helper(&mut self, name: &str, arguments: &[Word], result: Type) -> Pair {
        let helper = self.values.data.program.runtime_function(name).expect("`needed` asks for each helper");
        let callee = self.callee(helper);
        let words = call::call(&mut self.builder, callee, ZERO, arguments, &classes([result]));
        [words[0], words.get(1).copied().unwrap_or(ZERO)]
    }

    fn call_routine(&mut self, routine: Routine, arguments: &[ir::Operand], results: &[bool]) -> Words {
        let arguments = self.values.words(&mut self.builder, arguments);
        let callee = routine.as_callee(&mut self.values.data.labels);
        call::call(&mut self.builder, callee, ZERO, &arguments, results)
    }
}

fn compares_word_with_zero(operation: &Operation) -> bool {
    let Operation::Compare(Comparison::Eq | Comparison::Ne, _, right) = *operation else { return false };
    right.as_constant().is_some_and(|right| right.bits == 0 && right.ty.size() <= 4 && !right.ty.is_float())
}
