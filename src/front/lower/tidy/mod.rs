//! Takes out the scaffolding that lowering leaves, so that a dump shows the program and little else.
//!
//! It optimises nothing that the user wrote: it touches only empty blocks and nameless temporaries.

mod pointers;

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::graph::reverse_postorder;
use crate::ir::*;

/// A copy is made for a use that is near, so no more than this many are looked at.
const NEAR: usize = 8;

pub(super) fn tidy(function: &mut Function, is_users: bool) {
    skip_empty_blocks(function);
    join_blocks(function);
    if is_users {
        polish(function);
    }
    return_directly(function);
    keep_reachable_blocks(function);
    remove_temporaries(function);
}

/// Only the user's functions are read so closely that these steps pay for their time.
fn polish(function: &mut Function) {
    keep_reachable_blocks(function);
    pointers::follow_once(function);
    read_originals(function);
    remove_last_copies(function);
    remove_temporaries(function);
    return_directly(function);
    share_returns(function);
}

fn skip_empty_blocks(function: &mut Function) {
    let mut forwards: IndexVec<BlockId, BlockId> = function.blocks.indices().collect();
    let end = |forwards: &mut IndexVec<BlockId, BlockId>, mut block: BlockId| {
        while forwards[block] != block {
            (forwards[block], block) = (forwards[forwards[block]], forwards[block]);
        }
        block
    };
    for (id, block) in function.blocks.iter_enumerated().skip(1) {
        if let (true, Transfer::Jump(target)) = (block.instructions.is_empty(), &block.terminator.kind) {
            forwards[id] = end(&mut forwards, *target);
        }
    }
    for block in &mut function.blocks {
        block.terminator.kind.for_each_successor_mut(|target| *target = end(&mut forwards, *target));
    }
}

/// The blocks that can be reached, in the order in which a reader follows them.
fn reading_order(function: &Function) -> Vec<BlockId> {
    reverse_postorder(function.blocks.len(), Function::ENTRY, |block| function.blocks[block].successors())
}

/// Appends a block to the only one that jumps to it.
fn join_blocks(function: &mut Function) {
    let (order, mut entries) = (reading_order(function), index_vec![0; function.blocks.len()]);
    order.iter().flat_map(|&block| function.blocks[block].successors()).for_each(|next| entries[next] += 1);
    for block in order {
        while let Transfer::Jump(next) = function.blocks[block].terminator.kind
            && entries[next] == 1
            && next != block
        {
            let instructions = std::mem::take(&mut function.blocks[next].instructions);
            let kind = std::mem::replace(&mut function.blocks[next].terminator.kind, Transfer::Unreachable);
            function.blocks[block].instructions.extend(instructions);
            function.blocks[block].terminator =
                Terminator { kind, location: function.blocks[next].terminator.location };
        }
    }
}

/// `jump end` with `end: return t` becomes `return t`.
fn return_directly(function: &mut Function) {
    for id in function.blocks.indices().rev() {
        if let Transfer::Jump(next) = function.blocks[id].terminator.kind
            && let Block {
                instructions, terminator: Terminator { kind: kind @ Transfer::Return(_), .. }, ..
            } = &function.blocks[next]
            && instructions.is_empty()
        {
            function.blocks[id].terminator.kind = kind.clone();
        }
        if let Transfer::Return(_) = function.blocks[id].terminator.kind {
            return_originals(&mut function.blocks[id], &function.variables);
        }
    }
}

/// `t = copy x; return t` becomes `return x`.
fn return_originals(block: &mut Block, variables: &IndexVec<Var, Variable>) {
    while let Some(&Instruction { ref results, operation: Operation::Copy(source), .. }) =
        block.instructions.last()
        && variables[results[0]].name.is_none()
    {
        let values = block.terminator.kind.operands_mut().iter_mut();
        values.filter(|value| **value == Operand::Var(results[0])).for_each(|value| *value = source);
        block.instructions.pop();
    }
}

/// Blocks of one name that only return the same values become one, as after several `?`.
fn share_returns(function: &mut Function) {
    let mut first = FxHashMap::default();
    let same = function.blocks.iter_enumerated().map(|(id, block)| match &block.terminator.kind {
        Transfer::Return(values) if block.instructions.is_empty() => {
            *first.entry((block.name, values)).or_insert(id)
        }
        _ => id,
    });
    let same: IndexVec<BlockId, BlockId> = same.collect();
    for block in &mut function.blocks {
        block.terminator.kind.for_each_successor_mut(|target| *target = same[*target]);
    }
}

fn keep_reachable_blocks(function: &mut Function) {
    let (order, mut numbers) = (reading_order(function), index_vec![BlockId::new(0); function.blocks.len()]);
    order.iter().enumerate().for_each(|(number, &block)| numbers[block] = BlockId::new(number));
    let mut blocks: IndexVec<BlockId, Option<Block>> =
        std::mem::take(&mut function.blocks).into_iter().map(Some).collect();
    function.blocks = order.into_iter().filter_map(|block| blocks[block].take()).collect();
    function
        .blocks
        .iter_mut()
        .for_each(|block| block.terminator.kind.for_each_successor_mut(|target| *target = numbers[*target]));
}

/// Reads `x` in place of a nameless copy of it, for as long as both hold the same.
fn read_originals(function: &mut Function) {
    for block in &mut function.blocks {
        let mut copies: Vec<(Var, Operand)> = Vec::new();
        let replace = |copies: &[(Var, Operand)], operand: &mut Operand| {
            if let Some(&(_, original)) = copies.iter().find(|copy| Operand::Var(copy.0) == *operand) {
                *operand = original;
            }
        };
        for Instruction { results, operation, .. } in &mut block.instructions {
            if !copies.is_empty() {
                operation.for_each_operand_mut(|operand| replace(&copies, operand));
                copies.retain(|&(copy, original)| {
                    !results.iter().any(|&it| it == copy || Operand::Var(it) == original)
                });
            }
            if let Operation::Copy(original) = *operation
                && function.variables[results[0]].name.is_none()
            {
                copies.insert(0, (results[0], original));
                copies.truncate(NEAR);
            }
        }
        if let Transfer::Return(values) = &mut block.terminator.kind {
            values.iter_mut().for_each(|value| replace(&copies, value));
        }
    }
}

/// Drops the nameless copies that nothing reads before the function returns.
fn remove_last_copies(function: &mut Function) {
    for block in &mut function.blocks {
        let Transfer::Return(values) = &block.terminator.kind else { continue };
        let mut read: FxHashSet<Var> = values.iter().filter_map(|value| value.as_var()).collect();
        block.instructions.reverse();
        block.instructions.retain(|Instruction { results, operation, .. }| {
            let is_needless = matches!(operation, Operation::Copy(_))
                && function.variables[results[0]].name.is_none()
                && !read.contains(&results[0]);
            if !is_needless {
                operation.for_each_use(|variable| _ = read.insert(variable));
            }
            !is_needless
        });
        block.instructions.reverse();
    }
}

/// Drops unused loads and addresses, and turns `t = op; x = copy t` into `x = op`.
fn remove_temporaries(function: &mut Function) {
    let mut uses: IndexVec<Var, u32> = index_vec![0; function.variables.len()];
    function
        .for_each_operand(|operand| operand.as_var().into_iter().for_each(|variable| uses[variable] += 1));
    let is_nameless = |variable: Var| function.variables[variable].name.is_none();
    for block in &mut function.blocks {
        let mut kept: Vec<Instruction> = Vec::with_capacity(block.instructions.len());
        for mut instruction in block.instructions.drain(..).rev() {
            use Operation::{Bitcast, Compare, Copy, Element, Load};
            let is_scaffolding = matches!(
                instruction.operation,
                Load(_) | Element { .. } | Copy(_) | Bitcast(_) | Compare(..)
            );
            if is_scaffolding
                && instruction.results.iter().all(|&result| is_nameless(result) && uses[result] == 0)
            {
                instruction.operation.for_each_use(|variable| uses[variable] -= 1);
                continue;
            }
            for index in (0..instruction.results.len()).rev() {
                let temporary = instruction.results[index];
                if is_nameless(temporary)
                    && uses[temporary] == 1
                    && let Some((position, target)) = copy_that_can_come_first(&kept, temporary)
                    && !instruction.results.contains(&target)
                {
                    instruction.results[index] = target;
                    kept.remove(position);
                }
            }
            kept.push(instruction);
        }
        kept.reverse();
        block.instructions = kept;
    }
}

/// Finds `target = copy source` near the start of the `later` instructions, which are in reverse, if those before
/// it do nothing but load and copy other variables.
fn copy_that_can_come_first(later: &[Instruction], source: Var) -> Option<(usize, Var)> {
    let is_move = |it: &&Instruction| matches!(it.operation, Operation::Copy(_) | Operation::Load(_));
    let mut moves = later.iter().rev().take(NEAR).take_while(is_move);
    let skipped = moves.position(|it| it.operation == Operation::Copy(Operand::Var(source)))?;
    let position = later.len() - 1 - skipped;
    let (target, mut is_free) = (later[position].results[0], true);
    for between in &later[position + 1..] {
        is_free &= between.results[0] != target && between.results[0] != source;
        between.operation.for_each_use(|variable| is_free &= variable != target);
    }
    is_free.then_some((position, target))
}
