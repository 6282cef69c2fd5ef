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

use crate::base::host::{Host, Limits, Outcome};
use crate::ir::system::System;
use crate::ir::{FunctionId, Program, Supplier, SystemCall, Type, runtime};

/// Runs a program that is linked.
pub(crate) fn run(mut program: &Program, host: &mut dyn Host, limits: Limits) -> Outcome {
    run_supplied(&mut program, host, limits)
}

/// Runs a program, and asks for the body of a function that has none when it is first called.
pub(crate) fn run_supplied(supplier: &mut dyn Supplier, host: &mut dyn Host, limits: Limits) -> Outcome {
    Run::start(supplier, host, limits, None).map_or_else(|outcome| outcome, |mut run| run.finish())
}

fn no_memory() -> Outcome {
    fault("the host has too little memory for the VM")
}

fn fault(message: impl Into<String>) -> Outcome {
    Outcome::Fault(message.into())
}

/// The whole machine: the code, the processor, the memory and the system.
struct Run<'run> {
    supplier: &'run mut dyn Supplier,
    translator: Translator,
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
        supplier: &'run mut dyn Supplier,
        host: &'run mut dyn Host,
        limits: Limits,
        globals_end: Option<u32>,
    ) -> Result<Self, Outcome> {
        let program = supplier.program();
        if Type::pointer(program.target) != execute::POINTER {
            return Err(fault(format!("the VM has no addresses of {} bits", program.target.pointer_bits)));
        }
        let main = program.main().ok_or_else(|| fault("there is no function `main`"))?;
        let mut layout = memory::Layout::new(program);
        let system = System::new(program, host, |text| layout.place_text(text));
        if let Some(end) = globals_end {
            layout
                .pad_to(end)
                .ok_or_else(|| fault(format!("the globals take more than {} MiB", end >> 20)))?;
        }
        let memory = Memory::new(program, layout, limits.memory_bytes).ok_or_else(no_memory)?;
        let processor =
            Processor::new(memory.stack(), limits.steps.unwrap_or(u64::MAX)).ok_or_else(no_memory)?;
        let (translator, code) = (Translator::new(limits.steps.is_some()), Code::new());
        let mut run = Run { supplier, translator, code, processor, memory, system, is_ending: false };
        run.take_in_additions()?;
        run.processor.restart(&run.code, main, &[]);
        Ok(run)
    }

    /// Makes room for the functions and the globals that are new in the program.
    fn take_in_additions(&mut self) -> Result<(), Outcome> {
        let program = self.supplier.program();
        for function in program.functions.iter().skip(self.code.callees().len()) {
            self.code.declare(self.translator.signature_of(function));
        }
        self.memory.add_globals(program).ok_or_else(no_memory)
    }

    fn runtime_function(&mut self, name: &str) -> Result<FunctionId, Outcome> {
        let id = self.supplier.runtime_function(name).ok_or_else(|| unlinked(name))?;
        self.take_in_additions().map(|()| id)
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
                let handler = runtime::bounds_handler(is_signed);
                self.fail(handler, &[index.into(), length.into()])
            }
            Trap::Returned(status) => {
                let program = self.supplier.program();
                let has_status =
                    program.main().is_some_and(|main| !program.functions[main].results.is_empty());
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
        if self.supplier.program().functions[id].is_declaration() {
            self.supplier.supply(id);
            self.take_in_additions()?;
        }
        let program = self.supplier.program();
        let name = &program.functions[id].name;
        if program.functions[id].is_declaration() {
            return Err(unlinked(name));
        }
        if !self.code.is_translated(id) {
            let routine = self.translator.translate(program, id, self.memory.globals(), &self.code);
            self.code.install(routine.ok_or_else(|| fault(format!("`{name}` has too many variables")))?);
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
        let handler = self.runtime_function(handler)?;
        match self.processor.interrupt(&self.code, handler, arguments) {
            Some(()) => Ok(()),
            None => self.end_with("stack_overflow", &[]),
        }
    }

    fn end_with(&mut self, name: &str, arguments: &[u64]) -> Result<(), Outcome> {
        if std::mem::replace(&mut self.is_ending, true) {
            return Err(fault("the runtime did not end the run"));
        }
        let function = self.runtime_function(name)?;
        self.processor.restart(&self.code, function, arguments);
        Ok(())
    }

    fn fault_here(&self, message: &str) -> Outcome {
        let (program, mut text) = (self.supplier.program(), message.to_owned());
        let mut stack = self.processor.stack().filter_map(|op| self.code.source_of(op)).peekable();
        if let Some(&(function, _)) = stack.peek() {
            text += &format!(", in `{}`", program.functions[function].name);
        }
        if let Some((_, at)) = stack.find(|&(_, at)| !program.is_in_library(at)) {
            text += &format!(", at {}:{}:{}", program.files[at.file].name, at.line, at.column);
        }
        fault(text)
    }
}

fn unlinked(name: &str) -> Outcome {
    fault(format!("the runtime function `{name}` is not linked"))
}
