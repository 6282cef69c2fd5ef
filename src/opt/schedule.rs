//! The order of the passes under `-o`.

use super::passes::{
    CONSTANTS, DEAD_CODE, DEAD_FUNCTIONS, DEAD_STORES, HOIST, INLINE, INLINE_RECURSION, MERGE_LOOPS,
    NUMBER_VALUES, PARAMETERS, PEEL, RANGES, ROTATE, SELECTS, SIMPLIFY_CFG, SINK, SPLIT_SLOTS, SSA,
    TAIL_RECURSION, THREAD_JUMPS,
};
use super::{Manager, analysis};
use crate::ir::{FunctionId, InlineHint};

/// One pass often opens the way for another, but each round finds less. A bound keeps the time linear.
const MAX_ROUNDS: usize = 6;

pub(super) fn run(manager: &mut Manager) {
    flatten_all(manager, &manager.calls.callees_first(manager.program));
    manager.run_on_program(&DEAD_FUNCTIONS);
    improve_all(manager);
    manager.refresh_calls();
    manager.run_on_program(&DEAD_FUNCTIONS);
}

/// Callees must come first, so that what is inlined is already small.
pub(super) fn flatten_all(manager: &mut Manager, functions: &[FunctionId]) {
    for &id in functions {
        manager.run(&SSA, id);
        flatten(manager, id);
        manager.summarize(id);
    }
    manager.refresh_calls();
}

pub(super) fn improve_all(manager: &mut Manager) {
    let mut rewritten = manager.run_on_program(&PARAMETERS);
    rewritten.extend(manager.run_on_program(&TAIL_RECURSION));
    rewritten.sort_unstable();
    for id in manager.calls.callees_first(manager.program) {
        if manager.run(&INLINE_RECURSION, id) | rewritten.binary_search(&id).is_ok() {
            simplify(manager, id);
            remove_checks(manager, id);
            manager.summarize(id);
        }
        improve(manager, id);
    }
}

/// For a function that stays, once all inlining is done.
fn improve(manager: &mut Manager, id: FunctionId) {
    if manager.program.functions[id].inline == InlineHint::Cold || is_a_passing_chore(manager, id) {
        return;
    }
    if has_loop(manager, id) {
        improve_loops(manager, id);
    }
    finish(manager, id);
}

/// Whether a run that is waiting for the optimiser calls this function only a few times, and it has none of the
/// user's code. To polish it would take longer than it saves.
fn is_a_passing_chore(manager: &Manager, id: FunctionId) -> bool {
    let program = &*manager.program;
    manager.part.is_some()
        && !manager.calls.functions[id].is_hot
        && program.functions[id].instructions().all(|instruction| program.is_in_library(instruction.location))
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

/// These would get in the way of the other passes.
fn finish(manager: &mut Manager, id: FunctionId) {
    if manager.run(&SELECTS, id) {
        simplify(manager, id);
    }
    manager.run(&SINK, id);
}
