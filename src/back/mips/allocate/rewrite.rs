//! Puts the real registers into the code, and adds caller saves for the values that a call would overwrite.

use super::ranges::Ranges;
use super::spill::Backing;
use crate::back::mips::code::{Block, Code};
use crate::back::mips::isa::{Effect, Instruction, Op, Register, RegisterSet};
use crate::ir::BlockId;

/// A value in a register that some call overwrites.
#[derive(Clone, Copy)]
struct Exposed {
    backing: Backing,
    /// Whether it is stored each time it is written. If not, it is stored before each call.
    is_stored_early: bool,
}

/// Goes through the code once, and follows which values a call has overwritten.
struct Rewriter<'a> {
    registers: &'a [Register],
    exposed: Vec<Option<Exposed>>,
    /// For each call to come, the values that it overwrites.
    victims: std::vec::IntoIter<Vec<Register>>,
    /// The registers whose values must be loaded again before their next use, and from where.
    lost: RegisterSet,
    backings: [Option<Backing>; Register::REAL_COUNT],
    /// The registers whose values are on the stack too.
    stored: RegisterSet,
}

pub(super) fn rewrite(code: &mut Code, order: &[BlockId], ranges: &Ranges, registers: &[Register]) {
    let mut victims = vec![Vec::new(); ranges.calls.len()];
    let mut exposed = vec![None; registers.len()];
    for (number, range) in ranges.of.iter().enumerate().skip(Register::REAL_COUNT) {
        let (register, mut frequency) = (Register(number as u32), None);
        for index in range.segments.iter().flat_map(|&segment| ranges.calls_within(segment)) {
            if ranges.calls[index].clobbers.contains(registers[number]) {
                victims[index].push(register);
                *frequency.get_or_insert(0.0) += ranges.calls[index].frequency;
            }
        }
        exposed[number] = frequency.map(|frequency| Exposed {
            backing: Backing::new(code, register),
            is_stored_early: range.writes < frequency,
        });
    }
    let (lost, stored, backings) = (RegisterSet::EMPTY, RegisterSet::EMPTY, [None; Register::REAL_COUNT]);
    let mut rewriter = Rewriter { registers, exposed, victims: victims.into_iter(), lost, backings, stored };
    order.iter().for_each(|&block| rewriter.block(&mut code.blocks[block]));
}

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        let (exit, old) = (block.body_length(), std::mem::take(&mut block.instructions));
        let out = &mut block.instructions;
        out.reserve(old.len());
        self.stored = RegisterSet::EMPTY;
        for (index, instruction) in old.iter().enumerate() {
            if index == exit {
                self.restore(self.lost, instruction, out);
            }
            if !(instruction.is_copy() && instruction.result == instruction.sources[0]) {
                self.instruction(*instruction, out);
            }
        }
        old.last().into_iter().for_each(|last| self.restore(self.lost, last, out));
    }

    fn instruction(&mut self, mut instruction: Instruction, out: &mut Vec<Instruction>) {
        let written = self.exposed[instruction.result.index()];
        instruction.rename(|register| self.registers[register.index()]);
        self.restore(self.lost & instruction.reads(), &instruction, out);
        if instruction.op.effect() == Effect::Call {
            self.victims.next().into_iter().flatten().for_each(|victim| self.save(victim, &instruction, out));
        }
        let result = instruction.result;
        self.stored = self.stored - RegisterSet::of(result);
        match instruction.op {
            Op::Mtc1High => (instruction.op, instruction.result.0) = (Op::Mtc1, result.0 + 1),
            Op::Mfc1High => {
                (instruction.op, instruction.sources[0].0) = (Op::Mfc1, instruction.sources[0].0 + 1)
            }
            _ => {}
        }
        if !(instruction.is_copy() && result == instruction.sources[0]) {
            out.push(instruction);
        }
        if let Some(Exposed { backing, is_stored_early: true }) = written {
            out.extend(backing.store(result, result.is_real_float(), &instruction));
        }
    }

    fn save(&mut self, victim: Register, call: &Instruction, out: &mut Vec<Instruction>) {
        let (real, Some(exposed)) = (self.registers[victim.index()], self.exposed[victim.index()]) else {
            return;
        };
        if !exposed.is_stored_early && !self.stored.contains(real) {
            out.extend(exposed.backing.store(real, real.is_real_float(), call));
        }
        self.backings[real.index()] = Some(exposed.backing);
        self.stored |= RegisterSet::of(real);
        self.lost |= RegisterSet::of(real);
    }

    fn restore(&mut self, registers: RegisterSet, near: &Instruction, out: &mut Vec<Instruction>) {
        out.extend(
            registers
                .iter()
                .filter_map(|real| Some(self.backings[real.index()]?.load(real, real.is_real_float(), near))),
        );
        self.lost = self.lost - registers;
    }
}
