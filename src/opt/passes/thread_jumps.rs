//! Jump threading. When the way into a block decides its branch, that way gets a copy of the block which
//! jumps straight on. This is what removes the `match` on an `Option` that an inlined call just built.
//!
//! The head of a loop is left alone: a path around it would give the loop a second way in.

use smallvec::SmallVec;

use super::number_values::fold;
use super::ssa;
use crate::ir::{Block, BlockId, Constant, Function, Operand, Transfer, Type, Var};
use crate::opt::analysis::block_size;
use crate::opt::{Context, edit};

/// Of a block that is copied.
const MAX_SIZE: u32 = 24;
/// With more ways in, each way gets no copy of its own, and the phis are not searched for each.
const MAX_PREDECESSORS: usize = 64;

/// The variables that have a known value on one path.
type Known = SmallVec<[(Var, Constant); 8]>;

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    let mut is_loop_head = vec![false; function.blocks.len()];
    for (id, block) in function.blocks.iter_enumerated() {
        block.successors().filter(|&next| next <= id).for_each(|head| is_loop_head[head.index()] = true);
    }
    let mut changed = false;
    for id in function.blocks.indices().filter(|id| !is_loop_head[id.index()]) {
        changed |= thread(function, id, &is_loop_head);
    }
    if changed {
        ssa::rebuild(function);
    }
    changed
}

fn is_small(block: &Block) -> bool {
    let cases =
        if let Transfer::Switch { cases, .. } = &block.terminator.kind { cases.len() as u32 } else { 0 };
    block.instructions.len() as u32 <= 2 * MAX_SIZE && block_size(block) - cases <= MAX_SIZE
}

fn thread(function: &mut Function, id: BlockId, is_loop_head: &[bool]) -> bool {
    let block = &function.blocks[id];
    let Some(first) = block.phis.first().filter(|phi| phi.incoming.len() <= MAX_PREDECESSORS) else {
        return false;
    };
    if first.incoming.len() < 2 || !is_small(block) {
        return false;
    }
    let decide =
        |&(from, _): &(BlockId, Operand)| Some((destination(function, from, id, is_loop_head)?, from));
    let mut decided: Vec<(BlockId, BlockId)> = first.incoming.iter().filter_map(decide).collect();
    decided.sort_unstable();
    let only_successor = if let Transfer::Jump(next) = block.terminator.kind { Some(next) } else { None };
    let groups = decided.chunk_by(|first, second| first.0 == second.0);
    if only_successor.is_some() && decided.len() == first.incoming.len() && groups.clone().count() == 1 {
        return false;
    }
    for group in groups {
        let predecessors: Vec<_> = group.iter().map(|entry| entry.1).collect();
        edit::duplicate_for(
            function,
            id,
            &predecessors,
            Transfer::Jump(only_successor.unwrap_or(group[0].0)),
        );
    }
    !decided.is_empty()
}

/// Where the branch at the end of `id` goes for a run that came from `from`. If `id` only jumps, the next
/// block's branch is looked at: once `id` is copied, another round threads that.
fn destination(function: &Function, from: BlockId, id: BlockId, is_loop_head: &[bool]) -> Option<BlockId> {
    let mut known = Known::new();
    if let Transfer::Branch { condition: Operand::Var(condition), if_true, if_false } =
        function.blocks[from].terminator.kind
        && if_true != if_false
    {
        known.push((condition, Constant::new(Type::Bool, u64::from(if_true == id))));
    }
    run_through(function, from, id, &mut known);
    let mut transfer = &function.blocks[id].terminator.kind;
    if let Transfer::Jump(next) = *transfer {
        let block = &function.blocks[next];
        let is_plain = is_loop_head.get(next.index()) == Some(&false);
        if !is_plain || !is_small(block) || block.phis.first()?.incoming.len() > MAX_PREDECESSORS {
            return None;
        }
        // If the next block decides without help from this one, there is no need to copy this one.
        let mut unaided = Known::new();
        run_through(function, id, next, &mut unaided);
        run_through(function, id, next, &mut known);
        transfer = &block.terminator.kind;
        if lookup(&unaided, *transfer.operands().first()?).is_some() {
            return None;
        }
    }
    transfer.target_for(lookup(&known, *transfer.operands().first()?)?.bits)
}

fn lookup(known: &Known, operand: Operand) -> Option<Constant> {
    let find = |var| known.iter().find(|entry| entry.0 == var).map(|entry| entry.1);
    operand.as_constant().or_else(|| find(operand.as_var()?))
}

fn run_through(function: &Function, from: BlockId, id: BlockId, known: &mut Known) {
    let block = &function.blocks[id];
    let passed = block.phis.iter().filter_map(|phi| Some((phi.result, lookup(known, phi.value_from(from))?)));
    let passed: Known = passed.collect();
    known.retain(|entry| block.definitions().all(|var| var != entry.0));
    known.extend(passed);
    if known.is_empty() {
        return;
    }
    for instruction in &block.instructions {
        if let [result] = instruction.results[..] {
            let ty = function.variables[result].ty;
            let value = fold::evaluate(&instruction.operation, ty, |operand| lookup(known, operand));
            known.extend(value.map(|value| (result, value)));
        }
    }
}
