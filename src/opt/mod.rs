//! The optimiser. `passes` has one file for each pass, `analysis` the facts that several of them need,
//! and `schedule` the order in which `-o` runs them.
//!
//! No pass changes what a program prints, its status, or which panic comes first. Each takes SSA form
//! without unreachable blocks, and leaves it so.

mod analysis;
mod edit;
mod manager;
mod passes;
mod schedule;

pub(crate) use manager::Observer;
use manager::{Context, Manager};
pub(crate) use passes::{PASSES, Pass};

use crate::ir::Program;

/// Runs the whole of `-o`. What neither `main` nor a function that the runtime exports can reach is removed.
pub(crate) fn optimize(program: &mut Program) {
    optimize_observed(program, &mut |_, _| {});
}

pub(crate) fn optimize_observed(program: &mut Program, observer: &mut Observer) {
    schedule::run(&mut Manager::new(program, observer));
}

/// Runs exactly these passes, each on every function, after putting the program in SSA form.
pub(crate) fn run_passes(program: &mut Program, passes: &[&Pass], observer: &mut Observer) {
    let mut manager = Manager::new(program, observer);
    for pass in [&passes::SSA].iter().chain(passes) {
        manager.run_everywhere(pass);
    }
}
