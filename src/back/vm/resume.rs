//! Runs a series of programs, each in the memory that the one before left behind.

use std::sync::atomic::{AtomicBool, Ordering};

use super::Run;
use super::memory::Snapshot;
use crate::base::host::{Host, Limits, Outcome};
use crate::ir::Program;

/// The heap must not move as globals are added, so they get this much room from the start.
const GLOBALS_END: u32 = 64 << 20;
const STEPS_BETWEEN_POLLS: u64 = 1 << 20;

/// Runs `program` in the memory `earlier`, and gives the memory that it leaves. It must start with the globals
/// and the functions of the one that left `earlier`. An interruption ends the run as the limit on steps does.
pub(crate) fn run_after(
    earlier: Option<&Snapshot>,
    mut program: &Program,
    host: &mut dyn Host,
    limits: Limits,
    interrupted: &AtomicBool,
) -> (Outcome, Snapshot) {
    let started = Run::start(&mut program, host, Limits { steps: Some(0), ..limits }, Some(GLOBALS_END));
    let restored = started.and_then(|mut run| match earlier.map_or(Some(()), |it| run.memory.restore(it)) {
        Some(()) => Ok(run),
        None => Err(super::no_memory()),
    });
    let mut run = match restored {
        Ok(run) => run,
        Err(outcome) => return (outcome, earlier.cloned().unwrap_or_default()),
    };
    let mut steps_left = limits.steps.unwrap_or(u64::MAX);
    loop {
        match run.finish() {
            Outcome::StepLimit if steps_left > 0 && !interrupted.load(Ordering::Relaxed) => {
                let steps = steps_left.min(STEPS_BETWEEN_POLLS);
                steps_left -= steps;
                run.processor.allow_steps(steps);
            }
            outcome => return (outcome, run.memory.snapshot()),
        }
    }
}
