//! Appends instructions to a block, making up their results. Its arithmetic takes numbers as well as
//! registers, and picks the shortest form, so the rest of selection need not ask which operand is a constant.

use super::sharing::{Expression, Sharing};
use crate::back::mips::code::Code;
use crate::back::mips::isa::{Instruction, Mark, Op, Operand, Register, fits_signed, fits_unsigned};
use crate::back::parallel_copy::Copier;
use crate::ir::{BlockId, Location};

use Word::{In, Number};

/// 32 bits of a value. A float of either size is one register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    In(Register),
    Number(i32),
}

pub(super) const ZERO: Word = Number(0);

/// The code so far, and the block and the place in the source that are being selected.
pub(super) struct Builder<'a> {
    pub code: Code,
    pub sharing: Sharing<'a>,
    pub block: BlockId,
    /// The IR's block, of which `block` may be only a part.
    pub origin: BlockId,
    pub location: Location,
}

impl Builder<'_> {
    /// A register for one value.
    pub fn temporary(&mut self, is_float: bool) -> Register {
        self.sharing.add_register(Some(self.origin));
        self.code.virtuals.add(is_float)
    }

    /// A register that may be assigned at any time.
    pub fn variable(&mut self, is_float: bool) -> Register {
        self.sharing.add_register(None);
        self.code.virtuals.add(is_float)
    }

    pub fn push(&mut self, instruction: Instruction) {
        self.code.blocks[self.block].instructions.push(instruction);
    }

    pub fn assign(&mut self, op: Op, result: Register, sources: [Register; 2], operand: Operand) {
        self.push(Instruction::new(op, result, sources, operand, self.location));
    }

    pub fn effect(&mut self, op: Op, first: Word, second: Word, operand: Operand) {
        let sources = [self.register(first), self.register(second)];
        self.assign(op, Register::ZERO, sources, operand);
    }

    /// An instruction that must run right here.
    pub fn fresh(&mut self, op: Op, first: Word, second: Word, operand: Operand) -> Word {
        let sources = [self.register(first), self.register(second)];
        let result = self.temporary(op.writes_float());
        self.code.virtuals[result].ceiling = self.ceiling_of(op, [first, second], operand);
        self.assign(op, result, sources, operand);
        In(result)
    }

    pub fn mark_last(&mut self, mark: Mark) {
        if let Some(last) = self.code.blocks[self.block].instructions.last_mut() {
            last.mark = mark;
        }
    }

    /// An instruction whose result depends on its operands alone. It may be shared, or run before the loop.
    pub fn pure(&mut self, op: Op, first: Word, second: Word, operand: Operand) -> Word {
        let sources = [self.register(first), self.register(second)];
        let calls = self.code.calls.len();
        if let Some(register) = self.sharing.find(&(op, sources, operand), self.origin, calls) {
            return In(register);
        }
        let result = self.temporary(op.writes_float());
        self.code.virtuals[result].ceiling = self.ceiling_of(op, [first, second], operand);
        let instruction = Instruction::new(op, result, sources, operand, self.location);
        if !sources.iter().any(|source| source.is_virtual()) {
            self.code.virtuals[result].recipe = Some(instruction);
        }
        if !self.sharing.hoist(instruction, self.origin) {
            self.push(instruction);
            self.offer((op, sources, operand), result);
        }
        In(result)
    }

    fn offer(&mut self, expression: Expression, register: Register) {
        if self.block == self.origin {
            self.sharing.offer(expression, register, self.origin, Some(self.code.calls.len()));
        }
    }

    fn ceiling(&self, word: Word) -> u32 {
        match word {
            Number(number) => number as u32,
            In(register) if register.is_virtual() => self.code.virtuals[register].ceiling,
            In(_) => u32::MAX,
        }
    }

    /// A bound on an instruction's result. It often shows that a small integer needs no masking.
    fn ceiling_of(&self, op: Op, sources: [Word; 2], operand: Operand) -> u32 {
        let [left, right] = sources.map(|source| self.ceiling(source));
        let number = if let Operand::Number(number) = operand { number as u32 } else { u32::MAX };
        match op {
            Op::Lbu => 0xff,
            Op::Lhu => 0xffff,
            Op::Andi => left.min(number),
            Op::And => left.min(right),
            Op::Srl => left >> number,
            Op::Addiu => left.saturating_add(number),
            Op::Addu => left.saturating_add(right),
            _ => u32::MAX,
        }
    }

    pub fn binary(&mut self, op: Op, left: Word, right: Word) -> Word {
        self.pure(op, left, right, Operand::NONE)
    }

    pub fn unary(&mut self, op: Op, value: Word) -> Word {
        self.pure(op, value, ZERO, Operand::NONE)
    }

    fn immediate(&mut self, op: Op, left: Word, number: i32) -> Word {
        self.pure(op, left, ZERO, Operand::Number(number))
    }

    pub fn register(&mut self, word: Word) -> Register {
        match word {
            In(register) => register,
            Number(0) => Register::ZERO,
            Number(number) => {
                let loaded = self.immediate(Op::Li, ZERO, number);
                self.register(loaded)
            }
        }
    }

    pub fn is_float(&self, word: Word) -> bool {
        matches!(word, In(register) if self.code.virtuals.is_float(register))
    }

    pub fn copy(&mut self, to: Register, from: Word) {
        match from {
            Number(number) => self.assign(Op::Li, to, [Register::ZERO; 2], Operand::Number(number)),
            In(register) => match self.code.virtuals.recipe(register) {
                Some(recipe) => self.assign(recipe.op, to, recipe.sources, recipe.operand),
                None => self.push(Instruction::copy(to, register, self.is_float(from), self.location)),
            },
        }
    }

    pub fn copy_of(&mut self, word: Word) -> Register {
        let copy = self.temporary(self.is_float(word));
        self.copy(copy, word);
        copy
    }

    /// The same value, in a form that later assignments cannot change.
    pub fn stable(&mut self, word: Word) -> Word {
        match word {
            In(register) if !self.sharing.is_stable(register) => In(self.copy_of(word)),
            _ => word,
        }
    }

    pub fn add(&mut self, left: Word, right: Word) -> Word {
        match (left, right) {
            (Number(left), Number(right)) => Number(left.wrapping_add(right)),
            (other, Number(0)) | (Number(0), other) => other,
            (other, Number(number)) | (Number(number), other) if fits_signed(number) => {
                self.immediate(Op::Addiu, other, number)
            }
            _ => self.binary(Op::Addu, left, right),
        }
    }

    pub fn subtract(&mut self, left: Word, right: Word) -> Word {
        match right {
            Number(number) => self.add(left, Number(number.wrapping_neg())),
            In(_) => self.binary(Op::Subu, left, right),
        }
    }

    pub fn and(&mut self, left: Word, right: Word) -> Word {
        match (left, right) {
            (Number(left), Number(right)) => Number(left & right),
            (_, Number(0)) | (Number(0), _) => ZERO,
            (other, Number(mask)) | (Number(mask), other)
                if self.ceiling(other).leading_zeros() + mask.trailing_ones() >= 32 =>
            {
                other
            }
            _ => self.bitwise(Op::And, Op::Andi, left, right),
        }
    }

    pub fn or(&mut self, left: Word, right: Word) -> Word {
        match (left, right) {
            (Number(left), Number(right)) => Number(left | right),
            (other, Number(0)) | (Number(0), other) => other,
            _ => self.bitwise(Op::Or, Op::Ori, left, right),
        }
    }

    pub fn xor(&mut self, left: Word, right: Word) -> Word {
        match (left, right) {
            (Number(left), Number(right)) => Number(left ^ right),
            (other, Number(0)) | (Number(0), other) => other,
            (other, Number(-1)) | (Number(-1), other) => self.unary(Op::Nor, other),
            _ => self.bitwise(Op::Xor, Op::Xori, left, right),
        }
    }

    fn bitwise(&mut self, op: Op, with_immediate: Op, left: Word, right: Word) -> Word {
        match (left, right) {
            (other, Number(number)) | (Number(number), other) if fits_unsigned(number) => {
                self.immediate(with_immediate, other, number)
            }
            _ => self.binary(op, left, right),
        }
    }

    /// `op` is `sll`, `srl` or `sra`. The amount counts modulo 32.
    pub fn shift(&mut self, op: Op, value: Word, amount: Word) -> Word {
        match (op, value, amount) {
            (_, Number(0), _) => ZERO,
            (_, _, Number(amount)) if amount % 32 == 0 => value,
            (Op::Sll, Number(value), Number(amount)) => Number(value.wrapping_shl(amount as u32)),
            (Op::Sra, Number(value), Number(amount)) => Number(value.wrapping_shr(amount as u32)),
            (_, Number(value), Number(amount)) => Number((value as u32).wrapping_shr(amount as u32) as i32),
            (_, _, Number(amount)) => self.immediate(op, value, amount & 31),
            (Op::Sll, ..) => self.binary(Op::Sllv, value, amount),
            (Op::Sra, ..) => self.binary(Op::Srav, value, amount),
            _ => self.binary(Op::Srlv, value, amount),
        }
    }

    /// -1 for a negative number, and else 0.
    pub fn sign(&mut self, value: Word) -> Word {
        self.shift(Op::Sra, value, Number(31))
    }

    pub fn multiply(&mut self, left: Word, right: Word) -> Word {
        match (left, right) {
            (Number(left), Number(right)) => Number(left.wrapping_mul(right)),
            (_, Number(0)) | (Number(0), _) => ZERO,
            (other, Number(-1)) | (Number(-1), other) => self.subtract(ZERO, other),
            (other, Number(factor)) | (Number(factor), other) if factor.count_ones() == 1 => {
                self.shift(Op::Sll, other, Number(factor.trailing_zeros() as i32))
            }
            _ => self.binary(Op::Mul, left, right),
        }
    }

    /// Multiplies or divides into LO and HI, and gives the two. One that nobody uses is dropped later.
    pub fn low_and_high(&mut self, op: Op, left: Word, right: Word) -> [Word; 2] {
        if left == ZERO || right == ZERO && matches!(op, Op::Mult | Op::Multu) {
            return [ZERO; 2];
        }
        let (sources, calls) = ([self.register(left), self.register(right)], self.code.calls.len());
        let keys = [0, 1].map(|half| (op, sources, Operand::Number(half)));
        if let [Some(low), Some(high)] = keys.map(|key| self.sharing.find(&key, self.origin, calls)) {
            return [In(low), In(high)];
        }
        self.assign(op, Register::ZERO, sources, Operand::NONE);
        if matches!(right, Number(number) if number != -1) {
            self.mark_last(Mark::SafeDivisor);
        }
        [(Op::Mflo, keys[0]), (Op::Mfhi, keys[1])].map(|(read, key)| {
            let half = self.temporary(false);
            if let (true, Number(divisor @ 1..)) = (op == Op::Divu && read == Op::Mfhi, right) {
                self.code.virtuals[half].ceiling = divisor as u32 - 1;
            }
            self.assign(read, half, [Register::ZERO; 2], Operand::NONE);
            self.offer(key, half);
            In(half)
        })
    }

    /// 1 or 0.
    pub fn less(&mut self, is_signed: bool, left: Word, right: Word) -> Word {
        match (left, right) {
            _ if left == right => ZERO,
            (Number(left), Number(right)) if is_signed => Number(i32::from(left < right)),
            (Number(left), Number(right)) => Number(i32::from((left as u32) < right as u32)),
            (_, Number(0)) if !is_signed => ZERO,
            (_, Number(number)) if fits_signed(number) && is_signed => self.immediate(Op::Slti, left, number),
            (_, Number(number @ 0..=0x7fff)) => self.immediate(Op::Sltiu, left, number),
            _ => self.binary(if is_signed { Op::Slt } else { Op::Sltu }, left, right),
        }
    }

    pub fn choose(&mut self, condition: Word, if_nonzero: Word, if_zero: Word) -> Word {
        match condition {
            _ if if_nonzero == if_zero => return if_zero,
            Number(number) => return if number != 0 { if_nonzero } else { if_zero },
            In(_) => {}
        }
        // The copy is free if its source dies here. In a running maximum and the like that is the older
        // value.
        let keeps_first = match (if_nonzero, if_zero) {
            (_, Number(0)) | (Number(1.. | ..=-1), In(_)) => true,
            (In(first), In(second)) => first.0 < second.0,
            _ => false,
        };
        let (kept, moved) = if keeps_first { (if_nonzero, if_zero) } else { (if_zero, if_nonzero) };
        let ops = if self.is_float(kept) { [Op::MovnD, Op::MovzD] } else { [Op::Movn, Op::Movz] };
        let sources = [self.register(moved), self.register(condition)];
        let result = self.copy_of(kept);
        self.assign(ops[usize::from(keeps_first)], result, sources, Operand::NONE);
        In(result)
    }
}

impl Copier for Builder<'_> {
    type Register = Register;
    type Source = Word;

    fn register_in(source: Word) -> Option<Register> {
        if let In(register) = source { Some(register) } else { None }
    }

    fn contents(register: Register) -> Word {
        In(register)
    }

    fn copy(&mut self, to: Register, from: Word) {
        Builder::copy(self, to, from);
    }

    fn save(&mut self, source: Word) -> Register {
        self.copy_of(source)
    }
}
