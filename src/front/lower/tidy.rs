//! Takes out the scaffolding that lowering leaves, so that a dump shows the program and little else.
//!
//! It optimises nothing that the user wrote: it touches only empty blocks and nameless temporaries.

use index_vec::{IndexVec, index_vec};

use crate::base::graph::reverse_postorder;
use crate::ir::*;

pub(super) fn tidy(function: &mut Function) {
    skip_empty_blocks(function);
    join_blocks(function);
    return_directly(function);
    keep_reachable_blocks(function);
    remove_temporaries(function);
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

/// `t = copy x; jump end` with `end: return t` becomes `return x`.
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
        let Block { instructions, terminator: Terminator { kind: Transfer::Return(values), .. }, .. } =
            &mut function.blocks[id]
        else {
            continue;
        };
        while let Some(&Instruction { ref results, operation: Operation::Copy(source), .. }) =
            instructions.last()
            && function.variables[results[0]].name.is_none()
        {
            values
                .iter_mut()
                .filter(|value| **value == Operand::Var(results[0]))
                .for_each(|value| *value = source);
            instructions.pop();
        }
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
            while let Some(&Instruction { ref results, operation: Copy(Operand::Var(source)), .. }) =
                kept.last()
                && is_nameless(source)
                && uses[source] == 1
                && !instruction.results.contains(&results[0])
                && let Some(result) = instruction.results.iter_mut().find(|result| **result == source)
            {
                *result = results[0];
                kept.pop();
            }
            kept.push(instruction);
        }
        kept.reverse();
        block.instructions = kept;
    }
}
