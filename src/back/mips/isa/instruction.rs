//! One instruction, from selection to encoding.

use index_vec::define_index_type;

use super::{Effect, Op, Register, RegisterSet};
use crate::ir::Location;
use crate::ir::runtime::Failure;

define_index_type! {
    /// A name for an address.
    pub(in crate::back::mips) struct Label = u32;
}

/// A machine instruction. Its registers may be virtual, and its operand not yet a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::back::mips) struct Instruction {
    pub op: Op,
    /// `$zero` where there is none, here and in `sources`.
    pub result: Register,
    pub sources: [Register; 2],
    pub operand: Operand,
    pub mark: Mark,
    pub location: Location,
}

/// What an instruction has besides registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::back::mips) enum Operand {
    Number(i32),
    /// A label plus some bytes.
    Label(Label, i32),
    /// An offset into a part of the frame, until the frame is laid out.
    Frame(Area, i32),
    /// An index into the function's calls, until the function is emitted.
    Call(u32),
}

/// The parts of a frame, from `$sp` upwards. The return address lies between the last two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::back::mips) enum Area {
    Outgoing,
    Spills,
    Slots,
    /// The caller's `Outgoing`.
    Incoming,
}

/// What later stages must know of an instruction beyond what it computes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::back::mips) enum Mark {
    None,
    /// It traps when a check fails.
    Check(Failure),
    /// It traps when an index is out of bounds. Its operands are the index and the length.
    Bounds {
        is_signed: bool,
    },
    /// A check or a call that the table of sites knows by this label.
    Site(Label),
    /// A branch that is expected to be taken.
    Likely,
    /// A copy that splits a live range on purpose.
    Split,
    /// A division whose divisor cannot be `0xffffffff`, which SPIM gets wrong.
    SafeDivisor,
    /// It uses this flag of the FPU in place of the first.
    Flag(u8),
}

impl Operand {
    pub const NONE: Operand = Operand::Number(0);

    /// The same kind of operand, so many bytes further on.
    pub fn plus(self, bytes: i32) -> Operand {
        match self {
            Operand::Number(offset) => Operand::Number(offset.wrapping_add(bytes)),
            Operand::Label(label, offset) => Operand::Label(label, offset.wrapping_add(bytes)),
            Operand::Frame(area, offset) => Operand::Frame(area, offset.wrapping_add(bytes)),
            Operand::Call(_) => self,
        }
    }
}

/// Whether it can be an immediate that is extended by its sign.
pub(in crate::back::mips) fn fits_signed(value: i32) -> bool {
    i16::try_from(value).is_ok()
}

/// Whether it can be an immediate that is extended by zeros.
pub(in crate::back::mips) fn fits_unsigned(value: i32) -> bool {
    u16::try_from(value).is_ok()
}

impl Instruction {
    /// Without a mark.
    pub fn new(
        op: Op,
        result: Register,
        sources: [Register; 2],
        operand: Operand,
        location: Location,
    ) -> Instruction {
        Instruction { op, result, sources, operand, mark: Mark::None, location }
    }

    /// An instruction with one source at most.
    pub fn unary(
        op: Op,
        result: Register,
        source: Register,
        operand: Operand,
        location: Location,
    ) -> Instruction {
        Instruction::new(op, result, [source, Register::ZERO], operand, location)
    }

    /// An instruction that names no register.
    pub fn bare(op: Op, operand: Operand, location: Location) -> Instruction {
        Instruction::unary(op, Register::ZERO, Register::ZERO, operand, location)
    }

    /// It is encoded as the word 0.
    pub fn nop(location: Location) -> Instruction {
        Instruction::bare(Op::Sll, Operand::NONE, location)
    }

    /// Floats of either size are moved, spilled and saved as doubles.
    pub fn copy(to: Register, from: Register, is_float: bool, location: Location) -> Instruction {
        Instruction::unary(if is_float { Op::MovD } else { Op::Addu }, to, from, Operand::NONE, location)
    }

    /// Reloads a saved or spilled register.
    pub fn load_from_stack(to: Register, at: Operand, is_float: bool, location: Location) -> Instruction {
        Instruction::unary(if is_float { Op::Ldc1 } else { Op::Lw }, to, Register::SP, at, location)
    }

    /// Saves or spills a register.
    pub fn store_to_stack(from: Register, at: Operand, is_float: bool, location: Location) -> Instruction {
        Instruction::new(
            if is_float { Op::Sdc1 } else { Op::Sw },
            Register::ZERO,
            [from, Register::SP],
            at,
            location,
        )
    }

    /// Whether it only moves one register to another.
    pub fn is_copy(&self) -> bool {
        self.op == Op::MovD || self.op == Op::Addu && self.sources[1] == Register::ZERO
    }

    /// Replaces each register that it reads or writes.
    pub fn rename(&mut self, mut new_name: impl FnMut(Register) -> Register) {
        self.sources = self.sources.map(&mut new_name);
        self.result = new_name(self.result);
    }

    /// Arguments on the stack do not count, as they lie in the caller's frame.
    pub fn uses_frame(&self) -> bool {
        self.sources.contains(&Register::SP) && !matches!(self.operand, Operand::Frame(Area::Incoming, _))
    }

    /// The base register of a load or a store.
    pub fn base_mut(&mut self) -> &mut Register {
        &mut self.sources[usize::from(self.op.effect() == Effect::Store)]
    }

    /// Whether some or all of the result's old value may stay.
    pub fn reads_result(&self) -> bool {
        self.op.effect() == Effect::Merge
            || matches!(self.op, Op::Lwl | Op::Lwr)
            || self.op == Op::Mtc1 && self.result.is_real_float() && self.result.0 % 2 == 1
    }

    /// The real registers that it reads, without the arguments of a call.
    pub fn reads(&self) -> RegisterSet {
        let unnamed = match self.op {
            Op::Mfhi | Op::Mflo | Op::Mthi | Op::Mtlo | Op::Madd | Op::Maddu | Op::Msub | Op::Msubu => {
                RegisterSet::HI_LO
            }
            Op::Bc1f | Op::Bc1t | Op::Movf | Op::Movt => RegisterSet::FLAG,
            _ => RegisterSet::EMPTY,
        };
        let merged = if self.reads_result() { self.result } else { Register::ZERO };
        unnamed
            | RegisterSet::of(self.sources[0])
            | RegisterSet::of(self.sources[1])
            | RegisterSet::of(merged)
    }

    /// The real registers that it writes, without those that a called function does.
    pub fn writes(&self) -> RegisterSet {
        RegisterSet::of(self.result)
            | match self.op.effect() {
                Effect::Multiply | Effect::WriteHiLo => RegisterSet::HI_LO,
                Effect::SetFlag => RegisterSet::FLAG,
                Effect::Call => RegisterSet::of(Register::RA),
                _ => RegisterSet::EMPTY,
            }
    }
}
