//! The pass pipeline: the order of the passes under `-o`.
//!
//! It has three steps. `early` makes the user's functions what they will be, and looks at no function of
//! `Phase::Late`. So they come out the same whether `late` and `finish` follow at once, as for a dump or a back
//! end, or are put off, as for a run on the VM.

use super::passes::{
    CONSTANTS, DEAD_CODE, DEAD_STORES, HOIST, INLINE, INLINE_RECURSION, MERGE_LOOPS, NUMBER_VALUES,
    PARAMETERS, PEEL, RANGES, ROTATE, SELECTS, SIMPLIFY_CFG, SINK, SPLIT_SLOTS, SSA, TAIL_RECURSION,
    THREAD_JUMPS,
};
use super::{Manager, Part, analysis};
use crate::ir::{FunctionId, InlineHint, Origin, Phase};

/// One pass often opens the way for another, but each round finds less. A bound keeps the time linear.
const MAX_ROUNDS: usize = 6;

/// All three steps, for a program that is complete.
pub(super) fn run(manager: &mut Manager) {
    let chores = early(manager);
    manager.part = Part::Whole;
    manager.refresh_calls();
    let late = late(manager);
    if !late.is_empty() {
        manager.refresh_calls();
    }
    finish(manager, chores.into_iter().chain(late));
}

/// Gives the functions whose last improvements it leaves to `finish`.
pub(super) fn early(manager: &mut Manager) -> Vec<FunctionId> {
    flatten_all(manager, &manager.calls.callees_first(manager.program));
    manager.remove_dead_functions();
    for (usage, function) in manager.calls.functions.iter_mut().zip(&manager.program.functions) {
        usage.is_exposed |= function.phase == Phase::Shared;
    }
    let mut rewritten = manager.run_on_program(&PARAMETERS);
    rewritten.extend(manager.run_on_program(&TAIL_RECURSION));
    rewritten.sort_unstable();
    let mut chores = Vec::new();
    for id in manager.calls.callees_first(manager.program) {
        if manager.run(&INLINE_RECURSION, id) | rewritten.binary_search(&id).is_ok() {
            simplify(manager, id);
            remove_checks(manager, id);
            manager.summarize(id);
        }
        if is_a_passing_chore(manager, id) { chores.push(id) } else { improve(manager, id) }
    }
    chores
}

/// Flattens the functions that no pass has seen yet, and gives them.
pub(super) fn late(manager: &mut Manager) -> Vec<FunctionId> {
    let mut new = manager.calls.callees_first(manager.program);
    new.retain(|&id| manager.summaries[id].body.is_none());
    flatten_all(manager, &new);
    new
}

/// Improves the library's functions now that all their calls are in sight. The `unimproved` have only been
/// flattened.
fn finish(manager: &mut Manager, unimproved: impl Iterator<Item = FunctionId>) {
    for (id, function) in manager.program.functions.iter_enumerated() {
        manager.calls.functions[id].is_exposed |= function.phase == Phase::Early;
        if function.origin == Origin::User && manager.calls.functions[id].is_reachable {
            let callees = function.instructions().filter_map(|instruction| instruction.operation.callee());
            callees.for_each(|callee| manager.calls.functions[callee].keeps_signature = true);
        }
    }
    for id in manager.run_on_program(&PARAMETERS) {
        if manager.calls.functions[id].is_reachable {
            simplify(manager, id);
            remove_checks(manager, id);
        }
    }
    for id in unimproved {
        if manager.calls.functions[id].is_reachable {
            improve(manager, id);
        }
    }
    manager.remove_dead_functions();
}

/// Callees must come first, so that what is inlined is already small.
fn flatten_all(manager: &mut Manager, functions: &[FunctionId]) {
    for &id in functions {
        manager.run(&SSA, id);
        flatten(manager, id);
        manager.summarize(id);
    }
}

/// For a function that stays, once all inlining is done.
fn improve(manager: &mut Manager, id: FunctionId) {
    if manager.program.functions[id].inline == InlineHint::Cold {
        return;
    }
    if has_loop(manager, id) {
        improve_loops(manager, id);
    }
    // These would get in the way of the other passes.
    if manager.run(&SELECTS, id) {
        simplify(manager, id);
    }
    manager.run(&SINK, id);
}

/// Whether a run calls this function only a few times, and it has none of the user's code. A run that waits
/// for the optimiser would lose more by improving it than it saves.
fn is_a_passing_chore(manager: &Manager, id: FunctionId) -> bool {
    let (program, function) = (&*manager.program, &manager.program.functions[id]);
    function.origin == Origin::Library
        && !manager.calls.functions[id].is_hot
        && function.instructions().all(|instruction| program.is_in_library(instruction.location))
}

/// Turns layers of small calls and slots into plain code on variables.
fn flatten(manager: &mut Manager, id: FunctionId) {
    // Constant branches go first, so that nothing is inlined into a dead arm.
    manager.run(&SIMPLIFY_CFG, id);
    manager.run(&INLINE, id);
    let had_indirect_calls = super::passes::has_indirect_call(&manager.program.functions[id]);
    simplify(manager, id);
    if had_indirect_calls && manager.run(&INLINE, id) {
        simplify(manager, id);
    }
    // Without a loop, `number-values` has found all that `constants` would.
    if has_loop(manager, id) && manager.run(&CONSTANTS, id) {
        simplify(manager, id);
    }
    remove_checks(manager, id);
    if manager.run(&DEAD_STORES, id) {
        manager.run(&DEAD_CODE, id);
    }
}

fn simplify(manager: &mut Manager, id: FunctionId) {
    manager.run(&SIMPLIFY_CFG, id);
    manager.run(&SPLIT_SLOTS, id);
    for _ in 0..MAX_ROUNDS {
        manager.run(&NUMBER_VALUES, id);
        if manager.run(&DEAD_CODE, id) {
            manager.drop_unused_variables(id);
        }
        manager.run(&SIMPLIFY_CFG, id);
        if !(manager.run(&SPLIT_SLOTS, id) | manager.run(&THREAD_JUMPS, id)) {
            break;
        }
    }
}

fn remove_checks(manager: &mut Manager, id: FunctionId) {
    if manager.run(&RANGES, id) {
        simplify(manager, id);
    }
}

fn has_loop(manager: &Manager, id: FunctionId) -> bool {
    analysis::has_cycle(&manager.program.functions[id])
}

/// Comes after all inlining, as a rotated loop hides its bounds from the range analysis.
fn improve_loops(manager: &mut Manager, id: FunctionId) {
    if manager.run(&MERGE_LOOPS, id) {
        simplify(manager, id);
        remove_checks(manager, id);
    }
    if manager.run(&ROTATE, id) {
        simplify(manager, id);
    }
    let hoisted = manager.run(&HOIST, id);
    let peeled = manager.run(&PEEL, id);
    if peeled {
        simplify(manager, id);
        manager.run(&HOIST, id);
    }
    if hoisted || peeled {
        simplify(manager, id);
        remove_checks(manager, id);
    }
}
