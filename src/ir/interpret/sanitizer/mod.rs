//! Finds undefined behaviour in unsafe code as it runs, as Miri and the sanitizers of C compilers do.
//!
//! It looks at each instruction before the machine carries it out. [`blocks`] stands in for the allocator, so that
//! a stray or stale pointer meets no other block, and [`shadow`] follows what was never written.

mod blocks;
mod shadow;

use blocks::Blocks;
use shadow::Shadow;

use super::machine::{Machine, Stop, fault};
use crate::ir::system::{self, Memory as _};
use crate::ir::{Address, Operand, Operation, Origin, SystemCall, Type};

/// What is known of a run beyond its values. The program must be as it was lowered: a pass may compute with a value
/// ahead of the test that shows it to be missing.
#[derive(Default)]
pub(super) struct Sanitizer {
    blocks: Blocks,
    shadow: Shadow,
}

impl Sanitizer {
    /// Carries out one instruction or terminator, unless it has no meaning.
    pub fn step(&mut self, machine: &mut Machine) -> Result<(), Stop> {
        let accesses = accesses(machine)?;
        for (address, size) in accesses.into_iter().flatten() {
            self.blocks.check(machine.program, address, size).map_err(fault)?;
            machine.memory.bytes(address, size).map_err(fault)?;
        }
        self.shadow.follow(machine, accesses)?;
        let Some(instruction) = machine.frame().instruction() else { return machine.step() };
        if let Operation::Call { callee: Operand::Function(id), ref arguments } = instruction.operation
            && let callee = &machine.program.functions[id]
            && callee.origin == Origin::Runtime
        {
            let arguments: Vec<u32> = machine.values(arguments)?.into_iter().map(system::saturated).collect();
            if let Some(result) = self.manage_heap(machine, &callee.name, &arguments)? {
                self.shadow.skip_call();
                machine.finish_instruction(&[result.into()]);
                return Ok(());
            }
        }
        machine.step()
    }

    /// What a call of the allocator gives. `None` leaves a call to the runtime, which also reports a lack of memory.
    fn manage_heap(
        &mut self,
        machine: &mut Machine,
        name: &str,
        arguments: &[u32],
    ) -> Result<Option<u32>, Stop> {
        Ok(match (name, arguments) {
            ("alloc", &[size]) => self.allocate(machine, size),
            ("free", &[block, size]) => {
                self.blocks.free(machine, block, size).map_err(fault)?;
                Some(0)
            }
            ("realloc", &[block, old_size, size]) => {
                let Some(moved) = self.allocate(machine, size) else { return Ok(None) };
                self.blocks.free(machine, block, old_size).map_err(fault)?;
                let kept = machine.memory.bytes(block, size.min(old_size)).map_err(fault)?.to_vec();
                machine.memory.bytes_mut(moved, kept.len() as u32).map_err(fault)?.copy_from_slice(&kept);
                self.shadow.copy(moved, block, kept.len() as u32);
                Some(moved)
            }
            _ => None,
        })
    }

    fn allocate(&mut self, machine: &mut Machine, size: u32) -> Option<u32> {
        let block = self.blocks.allocate(machine, size)?;
        self.shadow.mark(block, size, true);
        Some(block)
    }
}

/// An address and a number of bytes.
type Bytes = (u32, u32);

/// The memory that the next instruction reads, and that which it writes.
fn accesses(machine: &mut Machine) -> Result<[Option<Bytes>; 2], Stop> {
    let function = machine.frame().function;
    let Some(instruction) = machine.frame().instruction() else { return Ok([None, None]) };
    let exactly = |size: u32| Operand::constant(Type::U32, size.into());
    let start = |base| Address { base, offset: 0 };
    let mut span = |address: Address, size: Operand| -> Result<_, Stop> {
        Ok(Some((system::saturated(machine.sum(address)?), system::saturated(machine.value(size)?))))
    };
    Ok(match instruction.operation {
        Operation::Load(from) => {
            [span(from, exactly(function.variables[instruction.results[0]].ty.size()))?, None]
        }
        Operation::Store(to, value) => [None, span(to, exactly(function.type_of(value).size()))?],
        Operation::CopyMemory { to, from, size, .. } => [span(start(from), size)?, span(start(to), size)?],
        Operation::FillMemory { to, size, .. } => [None, span(start(to), size)?],
        Operation::System(SystemCall::Write, ref arguments) => {
            [span(start(arguments[1]), arguments[2])?, None]
        }
        Operation::System(SystemCall::Read, ref arguments) => {
            [None, span(start(arguments[1]), arguments[2])?]
        }
        _ => [None, None],
    })
}
