//! Control-flow simplification, by branch folding and block merging: a branch that can go only one way
//! becomes a jump, a block that only jumps on is skipped, and a block with one way in joins the block before
//! it.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::copies;
use super::number_values::fold;
use crate::ir::{Block, BlockId, Comparison, Function, Instruction, Operand, Operation, Transfer, Type, Var};
use crate::opt::analysis::use_counts;
use crate::opt::{Context, edit};

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    let mut changed = false;
    for block in &mut function.blocks {
        changed |= end_after_last_call(block, context);
    }
    let mut is_untidy = changed;
    while function.blocks.len() > 1 {
        for id in function.blocks.indices().rev() {
            is_untidy |= fold_transfer(function, id);
        }
        changed |= is_untidy;
        if is_untidy {
            edit::tidy(function);
        }
        is_untidy = merge_blocks(function) | skip_empty_blocks(function);
        if !is_untidy {
            break;
        }
    }
    if changed {
        copies::propagate(function);
    }
    changed
}

/// Nothing runs after a call that does not return.
fn end_after_last_call(block: &mut Block, context: &Context) -> bool {
    let never_returns = |instruction: &Instruction| {
        instruction.operation.callee().is_some_and(|callee| context.summaries[callee].never_returns)
    };
    let Some(index) = block.instructions.iter().position(never_returns) else { return false };
    let changed = index + 1 < block.instructions.len() || block.terminator.kind != Transfer::Unreachable;
    block.instructions.truncate(index + 1);
    block.terminator.kind = Transfer::Unreachable;
    changed
}

fn fold_transfer(function: &mut Function, id: BlockId) -> bool {
    let is_impossible = |block: BlockId| {
        let block = &function.blocks[block];
        block.instructions.is_empty() && matches!(block.terminator.kind, Transfer::Unreachable)
    };
    let transfer = &function.blocks[id].terminator.kind;
    if !matches!(transfer, Transfer::Branch { .. } | Transfer::Switch { .. }) {
        return false;
    }
    let mut possible = transfer.successors().filter(|&block| !is_impossible(block));
    let folded = match (fold::target(transfer), possible.next()) {
        (Some(target), _) => Transfer::Jump(target),
        (_, None) => Transfer::Unreachable,
        (_, Some(first)) if possible.all(|other| other == first) => Transfer::Jump(first),
        _ => {
            let Transfer::Switch { value, ref cases, default } = *transfer else { return false };
            let ((bits, if_true), if_false) = match cases[..] {
                [only] => (only, default),
                [first, second] if is_impossible(default) || second.1 == default => (first, second.1),
                [first, second] if first.1 == default => (second, default),
                _ => return false,
            };
            drop(possible);
            let test =
                Operation::Compare(Comparison::Eq, value, Operand::constant(function.type_of(value), bits));
            let condition = function.new_temporary(Type::Bool);
            let block = &mut function.blocks[id];
            block.instructions.push(Instruction::assign(condition, test, block.terminator.location));
            block.terminator.kind =
                Transfer::Branch { condition: Operand::Var(condition), if_true, if_false };
            return true;
        }
    };
    drop(possible);
    function.blocks[id].terminator.kind = folded;
    true
}

fn merge_blocks(function: &mut Function) -> bool {
    let mut edges_in = index_vec![0_u32; function.blocks.len()];
    function
        .blocks
        .iter()
        .for_each(|block| block.successors().for_each(|successor| edges_in[successor] += 1));
    let mut merged_into: IndexVec<BlockId, BlockId> = function.blocks.indices().collect();
    let mut changed = false;
    for id in function.blocks.indices() {
        while let Transfer::Jump(next) = function.blocks[id].terminator.kind
            && edges_in[next] == 1
            && next != id
        {
            let Block { phis, mut instructions, terminator, .. } = edit::take_block(function, next);
            let block = &mut function.blocks[id];
            let copies = phis
                .iter()
                .map(|phi| Instruction::assign(phi.result, Operation::Copy(phi.incoming[0].1), phi.location));
            block.instructions.extend(copies);
            block.instructions.append(&mut instructions);
            block.terminator = terminator;
            (merged_into[next], changed) = (id, true);
        }
    }
    if changed {
        for entry in
            function.blocks.iter_mut().flat_map(|block| &mut block.phis).flat_map(|phi| &mut phi.incoming)
        {
            while merged_into[entry.0] != entry.0 {
                entry.0 = merged_into[entry.0];
            }
        }
    }
    changed
}

/// Goes backwards, so that a chain of empty blocks is skipped in one sweep.
fn skip_empty_blocks(function: &mut Function) -> bool {
    let onward = |id: BlockId, block: &Block| match block.terminator.kind {
        Transfer::Jump(target) if block.instructions.is_empty() && id != Function::ENTRY && target != id => {
            Some(target)
        }
        _ => None,
    };
    if !function.blocks.iter_enumerated().any(|(id, block)| onward(id, block).is_some()) {
        return false;
    }
    let mut predecessors: IndexVec<BlockId, SmallVec<[BlockId; 4]>> =
        index_vec![SmallVec::new(); function.blocks.len()];
    for (id, block) in function.blocks.iter_enumerated() {
        for successor in block.successors() {
            if predecessors[successor].last() != Some(&id) {
                predecessors[successor].push(id);
            }
        }
    }
    let mut uses = use_counts(function);
    let mut skipped_to: IndexVec<BlockId, BlockId> = function.blocks.indices().collect();
    let mut changed = false;
    for id in function.blocks.indices().rev() {
        let block = &function.blocks[id];
        let Some(target) = onward(id, block) else { continue };
        // The head of a loop stays, so that two loops do not become one.
        if predecessors[id].iter().any(|&from| from >= id) {
            continue;
        }
        if block.phis.is_empty() && function.blocks[target].phis.is_empty() {
            (skipped_to[id], changed) = (skipped_to[target], true);
        } else if block.phis.is_empty() || only_feeds(function, id, target, &uses) {
            changed |= bypass(function, id, target, &predecessors[id], &mut uses);
        }
    }
    for block in &mut function.blocks {
        block.terminator.kind.for_each_successor_mut(|successor| *successor = skipped_to[*successor]);
    }
    changed
}

fn entry_from(incoming: &[(BlockId, Operand)], from: BlockId) -> Option<usize> {
    incoming.iter().rposition(|entry| entry.0 == from)
}

/// Whether the phis of `id` are used by nothing but the phis of `target`.
fn only_feeds(function: &Function, id: BlockId, target: BlockId, uses: &IndexVec<Var, u32>) -> bool {
    let passed = function.blocks[target]
        .phis
        .iter()
        .filter_map(|phi| Some(phi.incoming[entry_from(&phi.incoming, id)?].1));
    let passed: SmallVec<[Operand; 8]> = passed.collect();
    let times_passed = |var| passed.iter().filter(|&&value| value == Operand::Var(var)).count();
    function.blocks[id].phis.iter().all(|phi| uses[phi.result] as usize == times_passed(phi.result))
}

/// Leads the predecessors of an empty block straight to `target`, whose phis get entries for them.
fn bypass(
    function: &mut Function,
    id: BlockId,
    target: BlockId,
    predecessors: &[BlockId],
    uses: &mut IndexVec<Var, u32>,
) -> bool {
    // A phi cannot tell apart two edges from one block, and a `switch` is too long to search for them.
    let can_bypass = |&from: &BlockId| match &function.blocks[from].terminator.kind {
        Transfer::Switch { .. } => false,
        transfer => transfer.successors().all(|successor| successor != target),
    };
    if predecessors.is_empty()
        || function.blocks[target].phis.is_empty()
        || !predecessors.iter().all(can_bypass)
    {
        return false;
    }
    let skipped = edit::take_block(function, id);
    for phi in &mut function.blocks[target].phis {
        let index = entry_from(&phi.incoming, id).expect("a phi has an entry for each predecessor");
        let (_, value) = phi.incoming.swap_remove(index);
        match skipped.phis.iter().find(|inner| Operand::Var(inner.result) == value) {
            Some(inner) => phi.incoming.extend(&inner.incoming),
            None => phi.incoming.extend(predecessors.iter().map(|&from| (from, value))),
        }
        let added = &phi.incoming[phi.incoming.len() - predecessors.len()..];
        added.iter().filter_map(|entry| entry.1.as_var()).for_each(|var| uses[var] += 1);
        value.as_var().into_iter().for_each(|var| uses[var] -= 1);
    }
    let dropped = skipped.phis.iter().flat_map(|phi| &phi.incoming);
    dropped.filter_map(|entry| entry.1.as_var()).for_each(|var| uses[var] -= 1);
    predecessors.iter().for_each(|&from| edit::redirect(function, from, id, target));
    true
}
