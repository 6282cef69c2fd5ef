//! Loop-invariant code motion. It moves a computation out of a loop when its operands do not change inside.
//!
//! Hoisted, a check could fire before output that precedes it, or on a path that would have skipped it, and
//! a load could read a bad address. So these move only from the start of the loop, before any effect.

use index_vec::IndexVec;

use crate::ir::analysis::LoopId;
use crate::ir::{Address, BinaryOp, BlockId, Effect, Function, Instruction, Operand, Operation, Var};
use crate::opt::Context;
use crate::opt::analysis::{Aliases, home_blocks};
use crate::opt::edit::LoopNest;

/// Each load is compared with each write, so a loop with more keeps its loads.
const MAX_WRITES: usize = 64;
/// What is hoisted takes a register for the whole loop. A longer loop has none to spare.
const MAX_BLOCKS: usize = 150;

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    let nest = LoopNest::establish(function);
    let aliases = Aliases::new(context.program, function, context.summaries, Some(&nest.dominators));
    let mut homes = home_blocks(function);
    let mut changed = nest.changed;
    for (id, found) in nest.loops.all.iter_enumerated().filter(|(_, found)| found.blocks.len() <= MAX_BLOCKS)
    {
        let invariance = Invariance::new(function, &nest, &aliases, id);
        let preheader = nest.preheader(found.header);
        // An inner loop has had its turn, and left what it could in its preheader.
        for &block in found.blocks.iter().filter(|&&block| nest.loops.innermost(block) == Some(id)) {
            let is_in_every_round =
                found.latches.iter().all(|&latch| nest.dominators.dominates(block, latch));
            let mut is_at_start = block == found.header;
            for instruction in std::mem::take(&mut function.blocks[block].instructions) {
                let moves = (is_at_start || is_harmless(function, context, &instruction))
                    && (is_in_every_round || !found.has_inner_loop && found.blocks.len() <= 8)
                    && invariance.holds(function, &homes, &instruction);
                is_at_start &=
                    moves || !matches!(instruction.operation.effect(), Effect::Panics | Effect::Anything);
                let home = if moves { preheader } else { block };
                instruction.results.iter().for_each(|&result| homes[result] = home);
                function.blocks[home].instructions.push(instruction);
                changed |= moves;
            }
        }
    }
    changed
}

/// Whether an instruction may run where the program would not have run it.
pub(super) fn is_harmless(function: &Function, context: &Context, instruction: &Instruction) -> bool {
    match instruction.operation {
        Operation::Binary(BinaryOp::Div | BinaryOp::Rem, _, divisor) => {
            function.type_of(divisor).is_float()
                || divisor.as_constant().is_some_and(|divisor| divisor.value() > 0)
        }
        Operation::Load(Address { base, offset }) => {
            let size = match base {
                Operand::Slot(slot) => function.slots[slot].size,
                Operand::Global(global) => context.program.globals[global].size,
                _ => 0,
            };
            let width = function.variables[instruction.results[0]].ty.size();
            u32::try_from(offset).is_ok_and(|offset| offset + width <= size && offset.is_multiple_of(width))
        }
        ref other => other.effect() == Effect::Pure,
    }
}

/// Tells which instructions give the same result in every round of a loop.
pub(super) struct Invariance<'a> {
    nest: &'a LoopNest,
    aliases: &'a Aliases<'a>,
    id: LoopId,
    writes: Vec<Operation>,
}

impl<'a> Invariance<'a> {
    pub fn new(function: &Function, nest: &'a LoopNest, aliases: &'a Aliases, id: LoopId) -> Self {
        let instructions =
            nest.loops.all[id].blocks.iter().flat_map(|&block| &function.blocks[block].instructions);
        let writes =
            instructions.map(|instruction| &instruction.operation).filter(|operation| operation.may_write());
        Invariance { nest, aliases, id, writes: writes.take(MAX_WRITES).cloned().collect() }
    }

    pub fn holds(
        &self,
        function: &Function,
        homes: &IndexVec<Var, BlockId>,
        instruction: &Instruction,
    ) -> bool {
        let mut is_invariant = true;
        instruction
            .operation
            .for_each_use(|var| is_invariant &= !self.nest.loops.contains(self.id, homes[var]));
        is_invariant
            && match instruction.operation {
                Operation::Load(address) => {
                    let region =
                        self.aliases.region(address, function.variables[instruction.results[0]].ty.size());
                    let overwrites = |write| self.aliases.may_write(function, write, region);
                    self.writes.len() < MAX_WRITES && !self.writes.iter().any(overwrites)
                }
                Operation::Call { .. } => self.aliases.summary(&instruction.operation).is_repeatable(),
                ref other => matches!(other.effect(), Effect::Pure | Effect::Panics),
            }
    }
}
