//! Runs the program on the engines that the flags name.

use super::arguments::Arguments;
use super::host::System;
use super::replay::Recorder;
use super::stats::Stats;
use super::{Status, mips, say, stdout, teaching};
use crate::back::vm;
use crate::base::host::{Host, Outcome};
use crate::base::source::SourceMap;
use crate::ir;
use crate::tools::teach;

type Engine<'a> = &'a dyn Fn(&mut dyn Host) -> Outcome;

#[derive(Default)]
pub(super) struct Runnable {
    pub for_vm: Option<ir::Program>,
    pub for_mips: Option<crate::back::mips::Executable>,
    /// The functions that `--trace` shows.
    pub selection: teach::Selection,
}

impl Runnable {
    pub fn run(&self, arguments: &Arguments, sources: &SourceMap) -> Result<u8, Status> {
        let stats = Stats::new(arguments);
        let status = self.run_counted(arguments, sources, &stats);
        stats.finish();
        status
    }

    fn run_counted(&self, arguments: &Arguments, sources: &SourceMap, stats: &Stats) -> Result<u8, Status> {
        let mut system = System::new(arguments.command_line(), arguments.confinement.no_files);
        let limits = arguments.confinement.limits();
        let on_vm = self.for_vm.as_ref().map(|program| {
            |host: &mut dyn Host| match arguments.teaching.interprets() || arguments.stats {
                true => teaching::interpret(arguments, program, &self.selection, host, stats),
                false => vm::run(program, host, limits),
            }
        });
        self.for_mips.iter().for_each(|executable| mips::report_size(executable, stats));
        let on_mips = self.for_mips.as_ref().filter(|_| arguments.runs_mips());
        let on_mips = on_mips
            .map(|executable| |host: &mut dyn Host| mips::run(arguments, executable, sources, host, stats));
        let outcome = match (on_vm, on_mips) {
            (Some(on_vm), Some(on_mips)) => run_both(&mut system, &on_vm, &on_mips)?,
            (Some(on_vm), None) => on_vm(&mut system),
            (None, Some(on_mips)) => on_mips(&mut system),
            (None, None) => return Ok(0),
        };
        status_of(outcome)
    }
}

pub(super) fn on_vm_alone(arguments: &Arguments, program: &mut dyn ir::Supplier) -> Result<u8, Status> {
    let mut system = System::new(arguments.command_line(), arguments.confinement.no_files);
    status_of(vm::run_supplied(program, &mut system, arguments.confinement.limits()))
}

/// Says why a run ended, unless the program itself ended it.
pub(super) fn status_of(outcome: Outcome) -> Result<u8, Status> {
    if let Err(error) = stdout::finish() {
        say(&format!("failed printing to stdout: {error}"));
        return status_of(Outcome::PANICKED);
    }
    match outcome {
        Outcome::Exited(status) => Ok(status as u8),
        Outcome::StepLimit => {
            say("error: the program did not end within its limit of steps (`--max-steps`)");
            Err(Status::StepLimit)
        }
        Outcome::Fault(message) => {
            say(&format!("error: {message}"));
            Err(Status::BadInput)
        }
    }
}

fn run_both(system: &mut System, on_vm: Engine, on_mips: Engine) -> Result<Outcome, Status> {
    let mut recorder = Recorder::new(system);
    let first = on_vm(&mut recorder);
    recorder.start_replay();
    let second = on_mips(&mut recorder);
    match first {
        Outcome::Exited(_) if first == second && recorder.runs_agree() => {
            say("The MIPS run agrees with the VM.")
        }
        // The two engines have stacks and heaps of different sizes, so they run out at different points.
        _ if first == Outcome::EXHAUSTED || second == Outcome::EXHAUSTED => {
            say("The MIPS run is not compared, as an engine ran out of stack or memory.")
        }
        Outcome::StepLimit | Outcome::Fault(_) => {}
        // They count different instructions, too.
        Outcome::Exited(_) if second == Outcome::StepLimit => {
            say("The VM's run ended, but the MIPS run did not, so the two are not compared.");
            return Ok(second);
        }
        Outcome::Exited(_) => {
            say(&format!(
                "error: internal fault in rnr: the MIPS run ({second:?}) does not do what the VM's ({first:?}) did"
            ));
            say("Please report it with the input and the command line.");
            return Err(Status::Fault);
        }
    }
    Ok(first)
}
