//! The virtual machine. It translates each function to register code when it is first called
//! (`translate`), and runs that code (`execute`) until something rare happens: a system call, a failed
//! check, a function that is not yet translated. This file deals with those, and resumes the run.

mod code;
mod execute;
mod memory;
mod resume;
mod translate;

use code::Code;
use execute::{Processor, Trap};
use memory::Memory;
pub(crate) use memory::Snapshot;
pub(crate) use resume::run_after;
use smallvec::SmallVec;
use translate::Translator;

use crate::host::{Host, Limits, Outcome};
use crate::ir::system::System;
use crate::ir::{FunctionId, Program, SystemCall, Type, runtime};

/// Runs a verified and linked program, in either form of the IR.
pub(crate) fn run(program: &Program, host: &mut dyn Host, limits: Limits) -> Outcome {
    Run::start(program, host, limits, None).map_or_else(|outcome| outcome, |mut run| run.finish())
}

fn no_memory() -> Outcome {
    fault("the host has too little memory for the VM")
}

fn fault(message: impl Into<String>) -> Outcome {
    Outcome::Fault(message.into())
}

struct Run<'run> {
    program: &'run Program,
    translator: Translator<'run>,
    code: Code,
    processor: Processor,
    memory: Memory,
    system: System<'run>,
    /// Whether `exit` or `stack_overflow` has been called on an empty stack. Neither may return.
    is_ending: bool,
}

impl<'run> Run<'run> {
    /// With `globals_end`, the stack starts there, however few the globals are.
    fn start(
        program: &'run Program,
        host: &'run mut dyn Host,
        limits: Limits,
        globals_end: Option<u32>,
    ) -> Result<Self, Outcome> {
        let main = program.main().ok_or_else(|| fault("there is no function `main`"))?;
        let mut layout = memory::Layout::new(program);
        let system = System::new(program, host, |text| layout.place_text(text));
        if let Some(end) = globals_end {
            layout
                .pad_to(end)
                .ok_or_else(|| fault(format!("the globals take more than {} MiB", end >> 20)))?;
        }
        let memory = Memory::new(program, &layout, limits.memory_bytes).ok_or_else(no_memory)?;
        let translator = Translator::new(program, layout.globals, limits.steps.is_some());
        let code = Code::new(translator.signatures());
        let steps = limits.steps.unwrap_or(u64::MAX);
        let mut processor =
            Processor::new(translator.largest_frame(), memory.stack(), steps).ok_or_else(no_memory)?;
        processor.restart(&code, main, &[]);
        Ok(Run { program, translator, code, processor, memory, system, is_ending: false })
    }

    fn finish(&mut self) -> Outcome {
        loop {
            if let Err(outcome) = self.resume() {
                return outcome;
            }
        }
    }

    fn resume(&mut self) -> Result<(), Outcome> {
        match self.processor.run(&self.code, self.memory.valid_bytes()) {
            Trap::Untranslated(function) => self.translate(function),
            Trap::System(call) => self.call_system(call),
            Trap::CheckFailed(failure) => self.fail("check_failed", &[failure as u64]),
            Trap::OutOfBounds { is_signed, index, length } => {
                let handler = runtime::bounds_handler(if is_signed { Type::I32 } else { Type::U32 });
                self.fail(handler, &[index.into(), length.into()])
            }
            Trap::Returned(status) => {
                let has_status =
                    self.program.main().is_some_and(|main| !self.program.functions[main].results.is_empty());
                self.end_with("exit", &[if has_status { status.into() } else { 0 }])
            }
            Trap::StackOverflow => self.end_with("stack_overflow", &[]),
            Trap::StepLimit => Err(Outcome::StepLimit),
            Trap::BadAddress => Err(self.fault_here("an address lies outside the program's memory")),
            Trap::BadCallee => {
                Err(self.fault_here("there is no function of the right type at the address called"))
            }
            Trap::Unreachable => Err(self.fault_here("the run reached `unreachable`")),
        }
    }

    fn translate(&mut self, id: FunctionId) -> Result<(), Outcome> {
        let function = &self.program.functions[id];
        if function.is_declaration() {
            return Err(unlinked(&function.name));
        }
        if !self.code.is_translated(id) {
            let routine = self.translator.translate(id, &self.code);
            self.code.install(routine);
        }
        self.processor.enter_translated(&self.code, id);
        Ok(())
    }

    fn call_system(&mut self, call: SystemCall) -> Result<(), Outcome> {
        let arguments: SmallVec<[u64; 4]> =
            self.processor.outgoing(&self.code)[..call.signature().0.len()].into();
        let stack = self.processor.stack().filter_map(|op| Some(self.code.source_of(op)?.1));
        let results = self.system.call(call, &arguments, &mut self.memory, stack)?;
        self.processor.outgoing(&self.code)[..results.len()].copy_from_slice(&results);
        self.processor.skip_op();
        Ok(())
    }

    /// Calls the runtime's handler for a failed check, as if the check had called it.
    fn fail(&mut self, handler: &str, arguments: &[u64]) -> Result<(), Outcome> {
        let handler = self.program.runtime_function(handler).ok_or_else(|| unlinked(handler))?;
        match self.processor.interrupt(&self.code, handler, arguments) {
            Some(()) => Ok(()),
            None => self.end_with("stack_overflow", &[]),
        }
    }

    fn end_with(&mut self, name: &str, arguments: &[u64]) -> Result<(), Outcome> {
        if std::mem::replace(&mut self.is_ending, true) {
            return Err(fault("the runtime did not end the run"));
        }
        let function = self.program.runtime_function(name).ok_or_else(|| unlinked(name))?;
        self.processor.restart(&self.code, function, arguments);
        Ok(())
    }

    fn fault_here(&self, message: &str) -> Outcome {
        let mut text = message.to_owned();
        let mut stack = self.processor.stack().filter_map(|op| self.code.source_of(op)).peekable();
        if let Some(&(function, _)) = stack.peek() {
            text += &format!(", in `{}`", self.program.functions[function].name);
        }
        if let Some((_, at)) = stack.find(|&(_, at)| !self.program.is_in_library(at)) {
            text += &format!(", at {}:{}:{}", self.program.files[at.file].name, at.line, at.column);
        }
        fault(text)
    }
}

fn unlinked(name: &str) -> Outcome {
    fault(format!("the runtime function `{name}` is not linked"))
}
