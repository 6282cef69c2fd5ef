//! The table of passes.

mod constants;
mod copies;
mod dead_code;
mod dead_functions;
mod dead_stores;
mod hoist;
mod inline;
mod leave_ssa;
mod merge_loops;
mod number_values;
mod parameters;
mod peel;
mod ranges;
mod rotate;
mod selects;
mod simplify_cfg;
mod sink;
mod split_slots;
mod ssa;
mod tail_recursion;
mod thread_jumps;

pub(super) use inline::has_indirect_call;
pub(crate) use ssa::{SsaSteps, ssa_in_steps};

use super::Context;
use super::analysis::CallGraph;
use super::manager::ProgramChange;
use crate::base::diagnostic::closest_name;
use crate::ir::{Function, Program};

/// A pass as `--passes` and `--list-passes` know it.
#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub name: &'static str,
    pub description: &'static str,
    pub(super) scope: Scope,
}

impl Pass {
    /// The error names a close one, if there is any.
    pub fn named(name: &str) -> Result<Pass, String> {
        let name = name.trim().replace('_', "-");
        PASSES.iter().copied().find(|pass| pass.name == name).ok_or_else(|| {
            match closest_name(&name, PASSES.iter().map(|pass| pass.name)) {
                Some(closest) => format!("there is no such pass, but there is `{closest}`"),
                None => "there is no such pass; `rnr --list-passes` names them".to_owned(),
            }
        })
    }
}

/// What a pass works on. Either kind tells whether it changed anything.
#[derive(Clone, Copy)]
pub(super) enum Scope {
    Function(fn(&mut Function, &Context) -> bool),
    Program(fn(&mut Program, &CallGraph) -> Option<ProgramChange>),
}

macro_rules! passes {
    ($($constant:ident $name:literal $scope:ident($run:path) $description:literal)*) => {
        $(pub(super) const $constant: Pass =
            Pass { name: $name, description: $description, scope: Scope::$scope($run) };)*

        pub(crate) const PASSES: &[Pass] = &[$($constant),*];
    };
}

passes! {
    SSA "ssa" Function(ssa::run)
        "Gives each assignment a variable of its own, with phis where paths join."
    LEAVE_SSA "leave-ssa" Program(leave_ssa::run)
        "Replaces each phi with copies at the ends of the blocks before it."
    COPIES "copies" Function(copies::run)
        "Uses the original in place of a copy, and of a phi whose entries all agree."
    CONSTANTS "constants" Function(constants::run)
        "Finds the variables that are constant on every path that can run, also around loops."
    NUMBER_VALUES "number-values" Function(number_values::run)
        "Folds constants, applies algebra, and reuses a value that was already computed or loaded."
    RANGES "ranges" Function(ranges::run)
        "Works out the range of each integer, and removes the checks and comparisons that it decides."
    DEAD_CODE "dead-code" Function(dead_code::run)
        "Removes instructions whose results nothing needs."
    DEAD_STORES "dead-stores" Function(dead_stores::run)
        "Removes writes to memory that nothing reads."
    DEAD_FUNCTIONS "dead-functions" Program(dead_functions::run)
        "Removes the functions and globals that `main` cannot reach."
    SIMPLIFY_CFG "simplify-cfg" Function(simplify_cfg::run)
        "Folds constant branches, skips empty blocks, and merges blocks that always run together."
    THREAD_JUMPS "thread-jumps" Function(thread_jumps::run)
        "Sends a path straight on when it already decides the next branch."
    SELECTS "selects" Function(selects::run)
        "Turns a branch that only chooses a value into a `select`."
    SPLIT_SLOTS "split-slots" Function(split_slots::run)
        "Moves the fields of a slot into variables, when its address goes nowhere."
    INLINE "inline" Function(inline::run)
        "Puts a function's body in place of a call, where that is likely to pay."
    INLINE_RECURSION "inline-recursion" Function(inline::run_on_recursion)
        "Inlines a small recursive function into itself, so that it makes fewer calls."
    TAIL_RECURSION "tail-recursion" Program(tail_recursion::run)
        "Turns a function's last call of itself into a loop that still counts its depth."
    PARAMETERS "parameters" Program(parameters::run)
        "Removes a parameter that is unused, or the same constant in every call."
    MERGE_LOOPS "merge-loops" Function(merge_loops::run)
        "Makes one loop of two that start at the same point, as a `filter` inside a `for` does."
    ROTATE "rotate" Function(rotate::run)
        "Moves a loop's test to its end, so that a round takes one branch."
    HOIST "hoist" Function(hoist::run)
        "Moves a computation out of a loop when its operands do not change inside."
    PEEL "peel" Function(peel::run)
        "Copies a loop's first round in front of it, when that makes work in the others redundant."
    SINK "sink" Function(sink::run)
        "Moves a computation down to the only path that uses it."
}
