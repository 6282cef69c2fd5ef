//! Shadow memory: a bit for each byte and each variable, which says that it is uninitialised.
//!
//! To copy such a value is no mistake, as a struct has padding and an enum has variants that it is not in. So the
//! bit travels with the value, until that decides a branch, an address, a check or what the program puts out.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::Bytes;
use crate::ir::interpret::machine::{Frame, Machine, Stop, fault};
use crate::ir::interpret::memory::STACK_START;
use crate::ir::{FunctionId, Instruction, Operand, Operation, SystemCall, Transfer, Var};

/// The bits of a whole run.
#[derive(Default)]
pub(super) struct Shadow {
    /// For the stack and the heap, by their distance from `STACK_START`. A global always has a value.
    bytes: FixedBitSet,
    /// For the variables of each running function.
    frames: Vec<(FunctionId, FixedBitSet)>,
    /// For the arguments of the call that is being made.
    arguments: SmallVec<[bool; 4]>,
}

impl Shadow {
    /// Does to the bits what the next step does to the values. That step reads and writes these bytes.
    pub fn follow(&mut self, machine: &mut Machine, accesses: [Option<Bytes>; 2]) -> Result<(), Stop> {
        self.enter(machine);
        let frame = machine.frame();
        match frame.instruction() {
            Some(instruction) => self.instruction(machine, instruction, accesses),
            None => self.transfer(&machine.frames, &frame.function.blocks[frame.block].terminator.kind),
        }
    }

    /// The call that `follow` has just seen is not made.
    pub fn skip_call(&mut self) {
        self.arguments.clear();
    }

    /// Catches up with a call. The machine also makes some by itself, and may empty the stack before them.
    fn enter(&mut self, machine: &Machine) {
        let (frame, depth) = (machine.frame(), machine.frames.len());
        if self.frames.len() == depth && self.frames[depth - 1].0 == frame.id {
            return;
        }
        self.frames.truncate(depth - 1);
        self.frames.push((frame.id, FixedBitSet::with_capacity(frame.variables.len())));
        for (&parameter, is_missing) in
            frame.function.parameters.iter().zip(std::mem::take(&mut self.arguments))
        {
            self.assign(parameter, is_missing);
        }
        for (slot, &address) in frame.function.slots.iter().zip(&frame.slots) {
            self.mark(address, slot.size, true);
        }
    }

    fn instruction(
        &mut self,
        machine: &mut Machine,
        instruction: &Instruction,
        [read, written]: [Option<Bytes>; 2],
    ) -> Result<(), Stop> {
        let mut is_any_missing = false;
        instruction.operation.for_each_operand(|operand| is_any_missing |= self.lacks(operand));
        let ((from, read_size), (to, size)) = (read.unwrap_or_default(), written.unwrap_or_default());
        let mut is_missing = false;
        match instruction.operation {
            Operation::Load(_) if !is_any_missing => is_missing = self.lacks_any(from, read_size),
            Operation::Store(address, value) if !self.lacks(address.base) => {
                self.mark(to, size, self.lacks(value))
            }
            Operation::CopyMemory { .. } if !is_any_missing => self.copy(to, from, size),
            Operation::FillMemory { .. } | Operation::System(SystemCall::Read, _) if !is_any_missing => {
                self.mark(to, size, false)
            }
            Operation::System(..) | Operation::CheckBounds { .. } => {
                require(!is_any_missing && !self.lacks_any(from, read_size))?
            }
            Operation::Call { callee, ref arguments } if !self.lacks(callee) => {
                self.arguments = arguments.iter().map(|&argument| self.lacks(argument)).collect();
            }
            Operation::Select { condition, if_true, if_false } => {
                let chosen = if machine.value(condition)? != 0 { if_true } else { if_false };
                is_missing = self.lacks(condition) || self.lacks(chosen);
            }
            Operation::Binary(op, ..) if op.is_checked() => require(!is_any_missing)?,
            Operation::Copy(_)
            | Operation::Unary(..)
            | Operation::Binary(..)
            | Operation::Compare(..)
            | Operation::Cast(_)
            | Operation::Bitcast(_)
            | Operation::Element { .. } => is_missing = is_any_missing,
            // What is left lacks its address.
            _ => require(false)?,
        }
        instruction.results.iter().for_each(|&result| self.assign(result, is_missing));
        Ok(())
    }

    fn transfer(&mut self, frames: &[Frame], transfer: &Transfer) -> Result<(), Stop> {
        let missing: SmallVec<[bool; 4]> = transfer.operands().iter().map(|&it| self.lacks(it)).collect();
        let Transfer::Return(_) = transfer else { return require(!missing.contains(&true)) };
        self.frames.pop();
        if let [.., caller, _] = frames {
            let results = caller.instruction().into_iter().flat_map(|call| &call.results);
            results.zip(missing).for_each(|(&result, is_missing)| self.assign(result, is_missing));
        }
        Ok(())
    }

    fn lacks(&self, operand: Operand) -> bool {
        operand.as_var().zip(self.frames.last()).is_some_and(|(var, frame)| frame.1.contains(var.index()))
    }

    fn assign(&mut self, var: Var, is_missing: bool) {
        self.frames.last_mut().into_iter().for_each(|frame| frame.1.set(var.index(), is_missing));
    }

    /// The bits of some bytes, which are none for a global.
    fn range(&mut self, address: u32, size: u32) -> std::ops::Range<usize> {
        let Some(start) = address.checked_sub(STACK_START).filter(|_| size > 0) else { return 0..0 };
        let end = start as usize + size as usize;
        if end > self.bytes.len() {
            self.bytes.grow(end.next_multiple_of(1 << 20));
        }
        start as usize..end
    }

    fn lacks_any(&mut self, address: u32, size: u32) -> bool {
        let range = self.range(address, size);
        self.bytes.contains_any_in_range(range)
    }

    pub fn mark(&mut self, address: u32, size: u32, is_missing: bool) {
        let range = self.range(address, size);
        self.bytes.set_range(range, is_missing);
    }

    pub fn copy(&mut self, to: u32, from: u32, size: u32) {
        if !self.lacks_any(from, size) {
            return self.mark(to, size, false);
        }
        let bits: Vec<bool> = self.range(from, size).map(|bit| self.bytes.contains(bit)).collect();
        self.range(to, size).zip(bits).for_each(|(bit, is_missing)| self.bytes.set(bit, is_missing));
    }
}

fn require(is_initialised: bool) -> Result<(), Stop> {
    if is_initialised { Ok(()) } else { Err(fault("a value is used that comes from uninitialised memory")) }
}
