//! Dead-store elimination. It removes a write that nothing can read: one to a slot that is only ever written,
//! and a store that the same block overwrites before anything looks.
//!
//! A panic between two stores does not save the first, as no code of the program runs after a panic.

use index_vec::{IndexVec, index_vec};

use crate::ir::{Address, Block, Effect, Function, Operand, Operation, SlotId};
use crate::opt::Context;
use crate::opt::analysis::Aliases;

/// How many later stores are kept in mind.
const WINDOW: usize = 16;

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    if !function.instructions().any(|instruction| instruction.operation.effect() == Effect::Writes) {
        return false;
    }
    let aliases = Aliases::new(context.program, function, context.summaries, None);
    let is_read = slots_that_are_read(function, &aliases);
    let mut changed = false;
    for id in function.blocks.indices() {
        let mut dead = dead_writes(function, &function.blocks[id], &aliases, &is_read);
        changed |= !dead.is_empty();
        let mut index = 0;
        function.blocks[id].instructions.retain(|_| {
            index += 1;
            dead.pop_if(|dead| *dead == index - 1).is_none()
        });
    }
    changed
}

fn root(aliases: &Aliases, base: Operand) -> Operand {
    aliases.region(Address { base, offset: 0 }, 0).root
}

fn slots_that_are_read(function: &Function, aliases: &Aliases) -> IndexVec<SlotId, bool> {
    let mut is_read = index_vec![false; function.slots.len()];
    function.slots.indices().for_each(|slot| is_read[slot] = aliases.escapes(Operand::Slot(slot)));
    let mut read = |pointer: Operand| {
        if let Operand::Slot(slot) = root(aliases, pointer) {
            is_read[slot] = true;
        }
    };
    for instruction in function.instructions() {
        match instruction.operation {
            Operation::Load(Address { base: from, .. }) | Operation::CopyMemory { from, .. } => read(from),
            Operation::Call { .. } | Operation::System(..) => {
                instruction.operation.for_each_operand(&mut read)
            }
            _ => {}
        }
    }
    is_read
}

/// Their indices, in descending order.
fn dead_writes(
    function: &Function,
    block: &Block,
    aliases: &Aliases,
    is_read: &IndexVec<SlotId, bool>,
) -> Vec<usize> {
    let is_never_read = |base| matches!(root(aliases, base), Operand::Slot(slot) if !is_read[slot]);
    let mut dead = Vec::new();
    let mut overwritten: Vec<(Address, u32)> = Vec::new();
    for (index, instruction) in block.instructions.iter().enumerate().rev() {
        overwritten.retain(|&(address, size)| {
            !aliases.may_read(function, instruction, aliases.region(address, size))
        });
        match instruction.operation {
            Operation::CopyMemory { to, .. } | Operation::FillMemory { to, .. } if is_never_read(to) => {
                dead.push(index)
            }
            Operation::Store(address, value) => {
                let store = (address, function.type_of(value).size());
                if is_never_read(address.base) || overwritten.contains(&store) {
                    dead.push(index);
                } else if overwritten.len() < WINDOW {
                    overwritten.push(store);
                }
            }
            _ => {}
        }
    }
    dead
}
