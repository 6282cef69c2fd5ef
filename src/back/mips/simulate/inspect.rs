//! Looks at a machine between two steps, for a trace, a debugger or a grader.

use std::fmt;

use super::Machine;
use super::decode::{FLAGS, NOWHERE};
use super::processor::{Step, address_of};
use crate::back::mips::convention::{CALLEE_SAVED, CALLER_SAVED};
use crate::back::mips::isa::{Effect, Field, Op, Register, RegisterSet};
use crate::back::mips::link::STACK_START;

/// Something that holds a value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cell {
    /// By number: 0 to 31, and then the FPU's, when they hold a whole number.
    Register(u8),
    /// `$f0` to `$f31`, as a float of either size.
    Single(u8),
    Double(u8),
    High,
    Low,
    /// One of the eight results of the FPU's comparisons.
    Flag(u8),
    Memory {
        address: u32,
        size: u32,
    },
}

/// What is in a cell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Value {
    Word(u32),
    Single(f32),
    Double(f64),
}

/// How an instruction passes control to another function, or may.
#[derive(Clone, Copy)]
pub(crate) enum Transfer {
    Call,
    /// `jr $ra`.
    Return,
    /// `jr` with any other register.
    Jump,
}

impl Machine<'_> {
    fn next_step(&self) -> Step {
        self.processor.steps[self.processor.next]
    }

    /// Of the instruction that runs next.
    pub fn address(&self) -> u32 {
        address_of(self.processor.next as u32)
    }

    /// How many instructions have run.
    pub fn executed(&self) -> u64 {
        self.processor.executed
    }

    /// `None` for memory that the program does not have.
    pub fn read(&mut self, cell: Cell) -> Option<Value> {
        let register = |index: u8| self.processor.registers[usize::from(index)];
        Some(match cell {
            Cell::Register(number) => Value::Word(register(number)),
            Cell::Single(number) => Value::Single(f32::from_bits(register(32 + number))),
            Cell::Double(number) => Value::Double(self.processor.double(32 + number)),
            Cell::High => Value::Word((self.processor.product >> 32) as u32),
            Cell::Low => Value::Word(self.processor.product as u32),
            Cell::Flag(number) => Value::Word(register(FLAGS + number)),
            Cell::Memory { address, size } => {
                let bytes = self.memory.bytes(address, size).ok()?;
                let bits = bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
                if size == 8 { Value::Double(f64::from_bits(bits)) } else { Value::Word(bits as u32) }
            }
        })
    }

    /// Of the next instruction, which is a real one.
    pub fn mnemonic(&self) -> &'static str {
        self.next_step().op.mnemonic()
    }

    /// That of the next instruction, if it has one.
    pub fn transfer(&self) -> Option<Transfer> {
        match self.next_step() {
            Step { op: Op::Jal | Op::Jalr, .. } => Some(Transfer::Call),
            Step { op: Op::Jr, sources: [from, _], .. } if u32::from(from) == Register::RA.0 => {
                Some(Transfer::Return)
            }
            Step { op: Op::Jr, .. } => Some(Transfer::Jump),
            _ => None,
        }
    }

    /// The registers that the next instruction computes with. The one that a store only puts away is not among them.
    pub fn operands(&self) -> impl Iterator<Item = Cell> + use<> {
        let Step { op, sources, .. } = self.next_step();
        let sources = sources.into_iter().skip(usize::from(op.effect() == Effect::Store));
        sources.filter(move |&source| op.effect() != Effect::System && source < NOWHERE).map(Cell::Register)
    }

    /// Where the next instruction puts its results.
    pub fn targets(&self) -> Vec<Cell> {
        let Step { op, result, sources: [_, base], value, .. } = self.next_step();
        let register = |register: Register| Cell::Register(register.0 as u8);
        let memory = |size: u32| {
            let address =
                self.processor.registers[usize::from(base)].wrapping_add(value).wrapping_add(STACK_START);
            let is_part = matches!(op, Op::Swl | Op::Swr);
            vec![Cell::Memory { address: if is_part { address & !3 } else { address }, size }]
        };
        match (op, op.effect()) {
            (Op::Sb, _) => memory(1),
            (Op::Sh, _) => memory(2),
            (Op::Sdc1, _) => memory(8),
            (_, Effect::Store) => memory(4),
            (_, Effect::WriteHiLo) => vec![Cell::High, Cell::Low],
            (_, Effect::SetFlag) => vec![Cell::Flag(result - FLAGS)],
            (Op::Jal | Op::Bltzal | Op::Bgezal, _) => vec![register(Register::RA)],
            (Op::Syscall, _) => match self.processor.registers[Register::V0.index()] {
                5 | 9 | 12..=15 => vec![register(Register::V0)],
                6 | 43 => vec![Cell::Single(0)],
                7 | 44 => vec![Cell::Double(0)],
                30 | 41 | 42 => vec![register(Register::A0)],
                _ => Vec::new(),
            },
            _ if result == NOWHERE => Vec::new(),
            _ if matches!(op.fields()[0], Field::FloatOut(_)) => vec![match op.format_of(0) {
                Some("d") => Cell::Double(result - 32),
                Some("w") => Cell::Register(result),
                _ => Cell::Single(result - 32),
            }],
            _ => vec![Cell::Register(result)],
        }
    }
}

impl Cell {
    /// The register in which the assembler builds large constants and addresses.
    pub const AT: Cell = Cell::Register(Register::AT.0 as u8);
    pub const RETURN_ADDRESS: Cell = Cell::Register(Register::RA.0 as u8);

    /// The registers that a function leaves as it found them.
    pub fn kept_by_calls() -> impl Iterator<Item = Cell> {
        let halves = |register: Register| register.0..=register.0 + u32::from(register.is_real_float());
        let registers = CALLEE_SAVED.iter().chain([Register::GP, Register::SP]);
        registers.flat_map(halves).map(|number| Cell::Register(number as u8))
    }

    /// The registers that mean nothing after a call, as they carry no result either.
    pub fn spoilt_by_calls() -> impl Iterator<Item = Cell> {
        let results = [Register::V0, Register::V1, Register::float(0), Register::float(2)];
        (CALLER_SAVED - RegisterSet::of_all(&results)).iter().map(|register| Cell::Register(register.0 as u8))
    }

    /// The register itself, whatever it is taken to hold.
    pub fn as_register(self) -> Cell {
        match self {
            Cell::Single(number) | Cell::Double(number) => Cell::Register(32 + number),
            other => other,
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Cell::Register(number) => Register(number.into()).fmt(f),
            Cell::Single(number) | Cell::Double(number) => Register::float(number.into()).fmt(f),
            Cell::High => f.write_str("hi"),
            Cell::Low => f.write_str("lo"),
            Cell::Flag(number) => write!(f, "flag {number}"),
            Cell::Memory { address, .. } => write!(f, "[{address:#010x}]"),
        }
    }
}
