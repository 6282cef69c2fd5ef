//! Inlining. Callees are optimised first, so their sizes are honest.
//!
//! An instruction from the library takes the place of the call, when that is outside the library: a panic
//! names the innermost such place on the stack, and the call is no longer on it.

use index_vec::IndexVec;

use crate::ir::analysis::{Cfg, Dominators, Loops};
use crate::ir::{
    Block, BlockId, Function, InlineHint, Instruction, Location, Operand, Operation, Origin, Phi, Program,
    Transfer, Var,
};
use crate::opt::analysis::{block_size, has_cycle, is_dead_end};
use crate::opt::{Context, edit};

/// The largest callee that is inlined, in the units of `block_size`, for each reason to inline.
const ANYWHERE: u32 = 8;
const WHEN_REPEATED: u32 = 40;
const IN_LOOP: u32 = 70;
const WITH_SLOT_ARGUMENT: u32 = 30;
const PER_CONSTANT_ARGUMENT: u32 = 5;
const ONLY_CALL: u32 = 200;
/// What a caller may gain by inlining for these reasons, beyond three times its own size.
const GROWTH: u32 = 1200;
/// Slots that are inlined stay on the stack for as long as the caller runs.
const MAX_SLOT_BYTES: u32 = 256;
/// A recursive function is inlined into itself for as long as it stays within this size.
const RECURSION: u32 = 130;

/// Whether it calls through a pointer, which a caller's arguments might make a direct call.
pub(in crate::opt) fn has_indirect_call(function: &Function) -> bool {
    function
        .instructions()
        .any(|instruction| matches!(instruction.operation, Operation::Call { callee: Operand::Var(_), .. }))
}

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    if !function.instructions().any(|instruction| instruction.operation.callee().is_some()) {
        return false;
    }
    let loops = has_cycle(function).then(|| {
        let cfg = Cfg::new(function);
        Loops::new(&cfg, &Dominators::new(&cfg))
    });
    let mut budget = GROWTH + 3 * function.blocks.iter().map(block_size).sum::<u32>();
    let is_cold: IndexVec<BlockId, bool> = function.blocks.iter().map(is_dead_end).collect();
    inline_calls(function, context.program, |block, operation| {
        let in_loop = loops.as_ref().is_some_and(|loops| loops.depth(block) > 0);
        let size = worthwhile_size(operation, context, in_loop, is_cold[block] && block != Function::ENTRY)?;
        let callee = &context.program.functions[operation.callee()?];
        if size > ANYWHERE && callee.inline != InlineHint::Always {
            budget = budget.checked_sub(size)?;
        }
        Some(callee)
    })
}

/// The callee's size, if the call should be inlined.
fn worthwhile_size(call: &Operation, context: &Context, in_loop: bool, is_cold: bool) -> Option<u32> {
    let (id, Operation::Call { arguments, .. }) = (call.callee()?, call) else { return None };
    let body = context.summaries[id].body.filter(|body| id != context.id && !body.calls_itself)?;
    let (callee, usage) = (&context.program.functions[id], context.calls.functions[id]);
    let caller_usage = context.calls.functions[context.id];
    let mut limit = ANYWHERE + arguments.len() as u32;
    if !is_cold && !context.summaries[id].never_returns {
        let is_repeated = in_loop || caller_usage.is_hot;
        let has_slot = arguments.iter().any(|argument| matches!(argument, Operand::Slot(_)));
        let constants = arguments
            .iter()
            .filter(|argument| matches!(argument, Operand::Constant(_) | Operand::Function(_)));
        limit += if in_loop {
            IN_LOOP
        } else if is_repeated {
            WHEN_REPEATED
        } else {
            0
        };
        limit += if has_slot { WITH_SLOT_ARGUMENT } else { 0 };
        if is_repeated {
            limit += PER_CONSTANT_ARGUMENT * constants.count() as u32;
        }
        // The copy replaces the original. The library's adapters are made to be seen through.
        let is_only_call = usage.call_sites == 1 && !usage.is_exposed;
        if is_only_call && (in_loop || has_slot || callee.origin == Origin::Library && is_repeated) {
            limit = limit.max(ONLY_CALL);
        }
    }
    let slot_limit = if caller_usage.is_recursive { MAX_SLOT_BYTES / 4 } else { MAX_SLOT_BYTES };
    let pays = match callee.inline {
        InlineHint::Never | InlineHint::Cold => false,
        InlineHint::Always => body.size <= GROWTH,
        InlineHint::None => body.size <= limit,
    };
    (pays && body.slot_bytes <= slot_limit).then_some(body.size)
}

/// A call that ends at once in the base case then costs only its test.
pub(super) fn run_on_recursion(function: &mut Function, context: &Context) -> bool {
    let is_recursive = |operation: &Operation| operation.callee() == Some(context.id);
    let calls =
        function.instructions().filter(|instruction| is_recursive(&instruction.operation)).count() as u32;
    if calls == 0 || !function.slots.is_empty() || function.inline != InlineHint::None {
        return false;
    }
    let size = |function: &Function| function.blocks.iter().map(block_size).sum::<u32>();
    let (original, mut calls_now) = (function.clone(), calls);
    let mut changed = false;
    for _ in 0..2 {
        if size(function) + calls_now * size(&original) <= RECURSION {
            changed |= inline_calls(function, context.program, |_, operation| {
                is_recursive(operation).then_some(&original)
            });
            calls_now *= calls;
        }
    }
    changed
}

/// `choose` gives the body to put in place of an operation of a block.
fn inline_calls<'a>(
    function: &mut Function,
    program: &Program,
    mut choose: impl FnMut(BlockId, &Operation) -> Option<&'a Function>,
) -> bool {
    // A block is split at each call, and its terminator ends up in the last piece.
    let mut last_piece: IndexVec<BlockId, BlockId> = function.blocks.indices().collect();
    let mut changed = false;
    for id in last_piece.indices() {
        if !function.blocks[id]
            .instructions
            .iter()
            .any(|instruction| instruction.operation.callee().is_some())
        {
            continue;
        }
        let terminator = function.blocks[id].terminator.clone();
        for instruction in std::mem::take(&mut function.blocks[id].instructions) {
            match choose(id, &instruction.operation) {
                Some(callee) => {
                    last_piece[id] = splice(function, last_piece[id], &instruction, callee, program);
                    changed = true;
                }
                None => function.blocks[last_piece[id]].instructions.push(instruction),
            }
        }
        function.blocks[last_piece[id]].terminator = terminator;
    }
    if function.blocks.len() > last_piece.len() {
        let phis = function.blocks[..last_piece.len_idx()].iter_mut().flat_map(|block| &mut block.phis);
        phis.flat_map(|phi| &mut phi.incoming).for_each(|entry| entry.0 = last_piece[entry.0]);
        edit::tidy(function);
    }
    changed
}

/// Appends the callee to the block `at`, and gives the block in which the caller goes on.
fn splice(
    function: &mut Function,
    at: BlockId,
    call: &Instruction,
    callee: &Function,
    program: &Program,
) -> BlockId {
    let Operation::Call { arguments, .. } = &call.operation else { unreachable!("only a call is inlined") };
    let (first_var, first_slot) = (function.variables.len(), function.slots.len());
    function.variables.extend_from_slice(&callee.variables);
    function.slots.extend_from_slice(&callee.slots);
    let mut values: IndexVec<Var, Operand> =
        callee.variables.indices().map(|var| Operand::Var(var + first_var)).collect();
    for (&parameter, &argument) in callee.parameters.iter().zip(arguments) {
        // A call through the parameter may become direct only once `number-values` has checked its types.
        if let Operand::Function(_) = argument {
            let copy = Instruction::assign(parameter + first_var, Operation::Copy(argument), call.location);
            function.blocks[at].instructions.push(copy);
        } else {
            values[parameter] = argument;
        }
    }
    let relocate = |location: &mut Location| {
        if program.is_in_library(*location) && !program.is_in_library(call.location) {
            *location = call.location;
        }
    };
    // The callee's entry joins `at`, and its other blocks follow the caller's.
    let first_block = function.blocks.len() - 1;
    let renumber =
        |block: &mut BlockId| *block = if *block == Function::ENTRY { at } else { *block + first_block };
    let after = BlockId::new(first_block + callee.blocks.len());
    let mut returns = Vec::new();
    for (mut id, block) in callee.blocks.iter_enumerated() {
        let mut block = block.clone();
        renumber(&mut id);
        block.for_each_definition_mut(|var| *var += first_var);
        block.for_each_operand_mut(|operand| match operand {
            Operand::Var(var) => *operand = values[*var],
            Operand::Slot(slot) => *slot += first_slot,
            _ => {}
        });
        block.phis.iter_mut().flat_map(|phi| &mut phi.incoming).for_each(|entry| renumber(&mut entry.0));
        block.terminator.kind.for_each_successor_mut(renumber);
        block.locations_mut().for_each(relocate);
        if let Transfer::Return(results) = &mut block.terminator.kind {
            returns.push((id, std::mem::take(results)));
            block.terminator.kind = Transfer::Jump(after);
        }
        if id == at {
            function.blocks[at].instructions.append(&mut block.instructions);
            function.blocks[at].terminator = block.terminator;
        } else {
            function.blocks.push(block);
        }
    }
    if let [(last, results)] = &returns[..] {
        let copies = call
            .results
            .iter()
            .zip(results)
            .map(|(&var, &value)| Instruction::assign(var, Operation::Copy(value), call.location));
        function.blocks[*last].instructions.extend(copies);
        return *last;
    }
    let phis = call.results.iter().enumerate().map(|(index, &result)| Phi {
        result,
        incoming: returns.iter().map(|(from, results)| (*from, results[index])).collect(),
        location: call.location,
    });
    let name = function.blocks[at].name;
    function
        .blocks
        .push(Block { phis: phis.collect(), ..edit::empty_block(name, Transfer::Unreachable, call.location) })
}
