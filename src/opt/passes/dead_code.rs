//! Dead-code elimination by mark and sweep: what has an effect is needed, so is whatever that reads, and
//! the rest goes. A cycle of variables that only feed each other is never marked.
//!
//! An instruction that can panic has an effect. Unused slots are dropped too.

use index_vec::{IndexVec, index_vec};

use crate::ir::{Effect, Function, Instruction, Operand, Operation, Phi, SlotId, Var};
use crate::opt::Context;

/// The line that assigns a variable.
#[derive(Clone, Copy)]
enum Definition<'a> {
    Phi(&'a Phi),
    Instruction(&'a Instruction),
}

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    let is_needed = mark(function, context);
    let mut changed = false;
    for block in &mut function.blocks {
        let before = block.phis.len() + block.instructions.len();
        block.phis.retain(|phi| is_needed[phi.result]);
        block.instructions.retain(|instruction| {
            instruction.results.iter().any(|&result| is_needed[result])
                || has_effect(&instruction.operation, context)
        });
        changed |= block.phis.len() + block.instructions.len() < before;
    }
    drop_unused_slots(function) || changed
}

fn has_effect(operation: &Operation, context: &Context) -> bool {
    match operation {
        Operation::Call { callee, .. } => !context.summary(*callee).is_removable(),
        _ => !matches!(operation.effect(), Effect::Pure | Effect::Reads),
    }
}

fn mark(function: &Function, context: &Context) -> IndexVec<Var, bool> {
    let mut definitions: IndexVec<Var, Option<Definition>> = index_vec![None; function.variables.len()];
    let mut pending = Vec::with_capacity(function.variables.len());
    for block in &function.blocks {
        block.phis.iter().for_each(|phi| definitions[phi.result] = Some(Definition::Phi(phi)));
        for instruction in &block.instructions {
            if has_effect(&instruction.operation, context) {
                instruction.operation.for_each_use(|var| pending.push(var));
            } else {
                instruction
                    .results
                    .iter()
                    .for_each(|&var| definitions[var] = Some(Definition::Instruction(instruction)));
            }
        }
        pending.extend(block.terminator.kind.uses());
    }
    let mut is_needed = index_vec![false; function.variables.len()];
    while let Some(var) = pending.pop() {
        is_needed[var] = true;
        match definitions[var].take() {
            Some(Definition::Phi(phi)) => {
                pending.extend(phi.incoming.iter().filter_map(|entry| entry.1.as_var()))
            }
            Some(Definition::Instruction(instruction)) => {
                instruction.operation.for_each_use(|var| pending.push(var))
            }
            None => {}
        }
    }
    is_needed
}

pub(super) fn drop_unused_slots(function: &mut Function) -> bool {
    if function.slots.is_empty() {
        return false;
    }
    let old = std::mem::take(&mut function.slots);
    let mut numbers: IndexVec<SlotId, Option<SlotId>> = index_vec![None; old.len()];
    let mut slots = IndexVec::new();
    function.for_each_operand_mut(|operand| {
        if let Operand::Slot(slot) = operand {
            *slot = *numbers[*slot].get_or_insert_with(|| slots.push(old[*slot]));
        }
    });
    function.slots = slots;
    function.slots.len() < old.len()
}
