//! The reference interpreter. It is slow and plain, serves as the definition of the IR, and catches what
//! the VM does not look for: a variable that was never assigned, and a stray, misaligned or freed address.

mod evaluate;
mod machine;
mod memory;
mod observer;
mod sanitizer;

pub(crate) use evaluate::{Evaluated, evaluate};
pub(crate) use machine::Frame;
use machine::{Machine, Stop, Values};
use memory::Memory;
pub(crate) use observer::{Observer, State};
use sanitizer::Sanitizer;
use smallvec::smallvec;

use super::system::System;
use super::{Location, Program, runtime};
use crate::base::host::{Host, Limits, Outcome};

/// Runs a linked program.
pub(crate) fn run(
    program: &Program,
    host: &mut dyn Host,
    limits: Limits,
    observer: &mut dyn Observer,
) -> Outcome {
    run_by(program, host, limits, observer, None)
}

/// The same for a program as it was lowered, which it also stops at the mistakes that [`sanitizer`] finds.
pub(crate) fn run_sanitized(
    program: &Program,
    host: &mut dyn Host,
    limits: Limits,
    observer: &mut dyn Observer,
) -> Outcome {
    run_by(program, host, limits, observer, Some(Sanitizer::default()))
}

fn run_by(
    program: &Program,
    host: &mut dyn Host,
    limits: Limits,
    observer: &mut dyn Observer,
    mut sanitizer: Option<Sanitizer>,
) -> Outcome {
    let Some(main) = program.main() else { return Outcome::Fault("there is no function `main`".into()) };
    let mut memory = Memory::new(limits.memory_bytes, false);
    memory.unused_stack = sanitizer.is_some().then_some(0);
    let system = System::new(program, host, |text| memory.place_text(text));
    let mut run = Run { machine: Machine::new(program, memory), system, observer, is_ending: false };
    let started = run.machine.call(main, Values::new());
    let mut state = run.resolve(started);
    for _ in 0..limits.steps.unwrap_or(u64::MAX) {
        if state.is_err() {
            break;
        }
        run.observer.before_step(&State::of(&run.machine));
        let stepped = match &mut sanitizer {
            Some(sanitizer) => sanitizer.step(&mut run.machine),
            None => run.machine.step(),
        };
        state = run.resolve(stepped);
    }
    match state {
        Ok(()) => Outcome::StepLimit,
        Err(Outcome::Fault(message)) => Outcome::Fault(message + &run.whereabouts()),
        Err(outcome) => outcome,
    }
}

/// A machine, with the system that it calls and the tool that watches it.
struct Run<'run> {
    machine: Machine<'run>,
    system: System<'run>,
    observer: &'run mut dyn Observer,
    /// Whether `exit` or `stack_overflow` has been called on an empty stack. Neither may return.
    is_ending: bool,
}

impl Run<'_> {
    /// Deals with whatever stopped the machine, until it can go on or the run is over.
    fn resolve(&mut self, mut state: Result<(), Stop>) -> Result<(), Outcome> {
        while let Err(stop) = state {
            state = match stop {
                Stop::Returned(_) | Stop::StackOverflow if self.is_ending => {
                    return Err(Outcome::Fault("the runtime did not end the run".into()));
                }
                Stop::Returned(values) => {
                    self.end_with("exit", smallvec![values.first().copied().unwrap_or(0)])
                }
                Stop::StackOverflow => self.end_with("stack_overflow", Values::new()),
                Stop::CheckFailed(failure) => self.call_runtime("check_failed", smallvec![failure as u64]),
                Stop::OutOfBounds { index, length } => self.call_runtime(
                    runtime::bounds_handler(index.ty.is_signed()),
                    smallvec![index.bits, length],
                ),
                Stop::Unlinked(id, _) => Err(unlinked(&self.machine.program.functions[id].name)),
                Stop::System(call, arguments) => {
                    self.observer.before_system_call(call, &arguments, &State::of(&self.machine));
                    let Machine { memory, frames, .. } = &mut self.machine;
                    let results = self.system.call(
                        call,
                        &arguments,
                        memory,
                        frames.iter().rev().map(Frame::location),
                    )?;
                    self.machine.finish_instruction(&results);
                    Ok(())
                }
                Stop::Ended(outcome) => return Err(outcome),
            };
        }
        Ok(())
    }

    fn end_with(&mut self, name: &str, arguments: Values) -> Result<(), Stop> {
        self.is_ending = true;
        self.machine.clear_stack();
        self.call_runtime(name, arguments)
    }

    fn call_runtime(&mut self, name: &str, arguments: Values) -> Result<(), Stop> {
        let id = self.machine.program.runtime_function(name).ok_or_else(|| unlinked(name))?;
        self.machine.call(id, arguments)
    }

    fn whereabouts(&self) -> String {
        let Some(frame) = self.machine.frames.last() else { return String::new() };
        let mut text =
            format!(", in block `{}` of `{}`", frame.function.blocks[frame.block].name, frame.function.name);
        if let Some(at) = self.machine.user_location() {
            text += &format!(", at {}", show_place(self.machine.program, at));
        }
        text
    }
}

fn show_place(program: &Program, at: Location) -> String {
    format!("{}:{}:{}", program.files[at.file].name, at.line, at.column)
}

fn unlinked(name: &str) -> Stop {
    Stop::Ended(Outcome::Fault(format!("the runtime function `{name}` is not linked")))
}
