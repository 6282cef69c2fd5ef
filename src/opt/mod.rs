//! The optimiser. `passes` has one file for each pass, `analysis` the facts that several of them need,
//! and `schedule` the order in which `-o` runs them. `growing` follows that for a program that is compiled
//! while it runs.
//!
//! No pass changes what a program prints, its status, or which panic comes first. Each takes SSA form
//! without unreachable blocks, in reverse postorder, and all but `leave-ssa` leave it so.

mod analysis;
mod edit;
mod growing;
mod manager;
mod passes;
mod schedule;

pub(crate) use growing::Optimized;
pub(crate) use manager::Observer;
use manager::{Context, Manager, Part};
pub(crate) use passes::{PASSES, Pass, SsaSteps, ssa_in_steps};

use crate::ir::{FunctionId, Phase, Program};

/// Runs the whole of `-o`. What neither `main` nor a function that the runtime exports can reach is removed.
pub(crate) fn optimize(program: &mut Program) {
    optimize_observed(program, None);
}

/// The same, and tells the observer of each change.
pub(crate) fn optimize_observed(program: &mut Program, observer: Option<&mut dyn Observer>) {
    schedule::run(&mut Manager::new(program, Part::Early, observer));
}

/// A program of one function and what it calls, which `optimize` treats as if anything might call that function.
pub(crate) fn by_itself(program: &Program, function: FunctionId) -> Program {
    let mut part = program.reached_from(function);
    part.functions.iter_mut().for_each(|function| function.phase = Phase::Early);
    part.functions[0].is_kept = true;
    part
}

/// Runs exactly these passes, each on every function, after putting the program in SSA form.
pub(crate) fn run_passes(program: &mut Program, passes: &[Pass], observer: Option<&mut dyn Observer>) {
    let mut manager = Manager::new(program, Part::Whole, observer);
    let mut is_in_ssa_form = false;
    for pass in passes {
        if !is_in_ssa_form {
            manager.run_everywhere(&passes::SSA);
        }
        manager.run_everywhere(pass);
        is_in_ssa_form = pass.name != passes::LEAVE_SSA.name;
    }
}
