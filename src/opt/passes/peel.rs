//! Loop peeling: a copy of the first round goes in front of the loop.
//!
//! A check or a load that is the same in every round, but that `hoist` may not move, is then dominated by
//! its copy, and `number-values` removes it. A flag that is only set on the way in becomes a constant. And
//! a loop of a few known rounds, peeled that often, folds away.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::hoist::Invariance;
use super::number_values::fold;
use super::ssa;
use crate::ir::analysis::{Loop, LoopId};
use crate::ir::{BlockId, Constant, Effect, Function, Operand, Operation, Transfer, Type, Var, arithmetic};
use crate::opt::Context;
use crate::opt::analysis::{Aliases, block_size, home_blocks};
use crate::opt::edit::{self, LoopNest};

/// Of all the copies of one loop together.
const MAX_SIZE: u32 = 80;
const MAX_ROUNDS: u32 = 8;

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    let nest = LoopNest::establish(function);
    let aliases = Aliases::new(context.program, function, context.summaries, Some(&nest.dominators));
    let (homes, addresses) = (home_blocks(function), made_up_addresses(function));
    let is_hot = context.calls.functions[context.id].is_hot;
    let rounds_to_peel = |(id, found): (LoopId, &Loop)| {
        let size: u32 = found.blocks.iter().map(|&block| block_size(&function.blocks[block])).sum();
        if found.has_inner_loop || size > MAX_SIZE {
            return None;
        }
        let known = known_rounds(function, &nest, &addresses, id)
            .filter(|&rounds| rounds * size <= MAX_SIZE && (is_hot || found.depth > 1));
        let gains =
            || has_entry_flag(function, &nest, found) || repeats_work(function, &nest, &aliases, &homes, id);
        Some((id, known.or_else(|| gains().then_some(1))?))
    };
    let chosen: Vec<_> = nest.loops.all.iter_enumerated().filter_map(rounds_to_peel).collect();
    for &(id, rounds) in &chosen {
        let found = &nest.loops.all[id];
        let mut ways_in = vec![nest.preheader(found.header)];
        for _ in 0..rounds {
            ways_in = peel(function, found, &ways_in);
        }
    }
    if !chosen.is_empty() {
        ssa::rebuild(function);
    }
    nest.changed || !chosen.is_empty()
}

/// Whether a phi is the same constant from the second round on, and some other value in the first.
fn has_entry_flag(function: &Function, nest: &LoopNest, found: &Loop) -> bool {
    function.blocks[found.header].phis.iter().any(|phi| {
        let later = phi.value_from(found.latches[0]);
        later.as_constant().is_some()
            && later != phi.value_from(nest.preheader(found.header))
            && found.latches.iter().all(|&latch| phi.value_from(latch) == later)
    })
}

fn repeats_work(
    function: &Function,
    nest: &LoopNest,
    aliases: &Aliases,
    homes: &IndexVec<Var, BlockId>,
    id: LoopId,
) -> bool {
    let (found, invariance) = (&nest.loops.all[id], Invariance::new(function, nest, aliases, id));
    let is_in_every_round =
        |&&block: &&BlockId| found.latches.iter().all(|&latch| nest.dominators.dominates(block, latch));
    found.blocks.iter().filter(is_in_every_round).map(|&block| &function.blocks[block]).any(|block| {
        let leaves_on_invariant =
            block.terminator.kind.uses().any(|var| !nest.loops.contains(id, homes[var]))
                && block.successors().any(|successor| !nest.loops.contains(id, successor));
        let mut costly =
            block.instructions.iter().filter(|instruction| instruction.operation.effect() != Effect::Pure);
        leaves_on_invariant || costly.any(|instruction| invariance.holds(function, homes, instruction))
    })
}

/// The number that each address is taken to be.
type Addresses = FxHashMap<Operand, Constant>;

/// For the start and the end of each small array, so that a loop between the two can be counted. The count
/// only decides how much is peeled, so a wrong guess does no harm.
fn made_up_addresses(function: &Function) -> Addresses {
    let (mut addresses, pointer) = (Addresses::default(), Type::pointer(function.target));
    for instruction in function.instructions() {
        if let Operation::Element { base, index: Operand::Constant(index), stride } = instruction.operation {
            let unused = Constant::new(pointer, (addresses.len() as u64 + 1) << 16);
            let start = *addresses.entry(base).or_insert(unused);
            let end = Constant::new(pointer, arithmetic::element(pointer, start.bits, index.bits, stride));
            addresses.insert(Operand::Var(instruction.results[0]), end);
        }
    }
    addresses
}

/// Runs the loop on the constants that it is entered with, to see whether they alone end it soon.
fn known_rounds(function: &Function, nest: &LoopNest, addresses: &Addresses, id: LoopId) -> Option<u32> {
    let found = &nest.loops.all[id];
    let [latch] = found.latches[..] else { return None };
    let mut known: FxHashMap<Var, Constant> = FxHashMap::default();
    let lookup = |known: &FxHashMap<Var, Constant>, value: Operand| {
        value
            .as_constant()
            .or_else(|| known.get(&value.as_var()?).copied())
            .or_else(|| addresses.get(&value).copied())
    };
    let mut from = nest.preheader(found.header);
    for round in 1..=MAX_ROUNDS {
        let phis = function.blocks[found.header].phis.iter();
        known = phis.filter_map(|phi| Some((phi.result, lookup(&known, phi.value_from(from))?))).collect();
        for instruction in found.blocks.iter().flat_map(|&block| &function.blocks[block].instructions) {
            if let [result] = instruction.results[..] {
                let value = fold::evaluate(&instruction.operation, function.variables[result].ty, |value| {
                    lookup(&known, value)
                });
                known.extend(value.map(|value| (result, value)));
            }
        }
        let transfer @ Transfer::Branch { condition, .. } = &function.blocks[latch].terminator.kind else {
            return None;
        };
        if transfer.target_for(lookup(&known, *condition)?.bits)? != found.header {
            return Some(round);
        }
        from = latch;
    }
    None
}

/// Gives the blocks that now lead into the loop, in place of `ways_in`.
fn peel(function: &mut Function, found: &Loop, ways_in: &[BlockId]) -> Vec<BlockId> {
    let first_copy = function.blocks.len_idx();
    let copy_of = |block: BlockId| {
        found.blocks.iter().position(|&inside| inside == block).map(|index| first_copy + index)
    };
    for &original in &found.blocks {
        let mut copy = function.blocks[original].clone();
        for phi in &mut copy.phis {
            if original == found.header {
                phi.incoming.retain(|entry| ways_in.contains(&entry.0));
            } else {
                phi.incoming.iter_mut().for_each(|entry| entry.0 = copy_of(entry.0).unwrap_or(entry.0));
            }
        }
        copy.terminator.kind.for_each_successor_mut(|target| {
            *target = copy_of(*target).filter(|_| *target != found.header).unwrap_or(*target);
        });
        function.blocks.push(copy);
    }
    ways_in.iter().for_each(|&from| edit::redirect(function, from, found.header, first_copy));
    function.blocks[found.header]
        .phis
        .iter_mut()
        .for_each(|phi| phi.incoming.retain(|entry| !ways_in.contains(&entry.0)));
    for (index, &original) in found.blocks.iter().enumerate() {
        for successor in edit::distinct_successors(&function.blocks[first_copy + index]) {
            if !(first_copy..first_copy + found.blocks.len()).contains(&successor) {
                edit::add_twin_edge(function, original, first_copy + index, successor);
            }
        }
    }
    found.latches.iter().filter_map(|&latch| copy_of(latch)).collect()
}
