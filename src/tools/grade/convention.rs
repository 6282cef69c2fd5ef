//! Runs a student's assembly with rnr's runtime, step by step, and holds it to the calling convention.

use super::behaviour::host;
use super::{Behaviour, Costs, Mistake, Question, Verdict};
use crate::back::mips::{self, Cell, Executable, Machine, Transfer, Value};
use crate::base::diagnostic::Diagnostic;
use crate::base::host::{Limits, Outcome};
use crate::base::source::SourceFile;
use crate::ir;
use crate::pipeline::Compiler;

/// The cost counts only the student's own instructions.
pub(super) fn run(
    compiler: &Compiler,
    file: &SourceFile,
    question: &Question,
    limits: Limits,
    costs: &Costs,
) -> Result<Behaviour, Mistake> {
    let executable = link(compiler, file, question.main_has_result)?;
    let mut watch =
        Watch { executable: &executable, file, calls: Vec::new(), spoilt: Vec::new(), cost: 0, error: None };
    let mut host = host(&question.stdin);
    let report = executable.run_with(&mut host, limits, |machine| watch.run(machine, costs));
    if let Some(error) = watch.error {
        return Err(Verdict::Wrong.for_error(&error, &compiler.sources));
    }
    let steps = report.instructions.min(limits.steps.unwrap_or(u64::MAX));
    Ok(Behaviour {
        outcome: report.outcome,
        stdout: host.stdout,
        stderr: host.stderr,
        cost: watch.cost,
        steps,
    })
}

/// The runtime is compiled for a program that only takes the address of each function that the text may name.
fn link(compiler: &Compiler, file: &SourceFile, main_has_result: bool) -> Result<Executable, Mistake> {
    let named = ir::runtime::FUNCTIONS.iter().filter(|function| file.text.contains(function.name));
    let uses: String = named.map(|function| format!("address: ptr = copy &{}\n", function.name)).collect();
    let (result, value) = if main_has_result { ("-> i32", "0") } else { ("", "") };
    let text = format!("fn main() {result} {{\nentry:\n{uses}return {value}\n}}\n");
    let mut program =
        ir::parse(compiler.sources.add("runtime".into(), text.into())).expect("this is valid IR");
    let linked = compiler.link(&compiler.library(), &mut program, mips::needed, true);
    linked.ok_or_else(|| Verdict::Unusable.for_compilation(compiler))?;
    mips::assemble_with_runtime(file, &program)
        .map_err(|error| Verdict::Invalid.for_error(&error, &compiler.sources))
}

/// A call that has not returned yet.
struct Call {
    return_address: u32,
    /// The address of the function.
    callee: u32,
    /// Of the registers that it must leave as they are.
    kept: Vec<Option<Value>>,
}

struct Watch<'a> {
    executable: &'a Executable,
    file: &'a SourceFile,
    calls: Vec<Call>,
    /// The registers that a call may have changed, and that have not been written since.
    spoilt: Vec<Cell>,
    cost: u64,
    error: Option<Diagnostic>,
}

impl Watch<'_> {
    fn run(&mut self, machine: &mut Machine, costs: &Costs) -> Outcome {
        let mut last_line = None;
        loop {
            let line = self.line_at(machine.address());
            last_line = line.or(last_line);
            let error = match self.step(machine, line.is_some(), costs) {
                Ok(None) => continue,
                Ok(Some(Outcome::Fault(message))) => Diagnostic::uncoded(message),
                Ok(Some(outcome)) => return outcome,
                Err(breach) => Diagnostic::uncoded(breach).note("this breaks the calling convention"),
            };
            let span = last_line.and_then(|line| self.file.span_of_line(line));
            let error =
                span.into_iter().fold(error, |error, span| error.primary(span, "your code got this far"));
            return Outcome::Fault(self.error.insert(error).message.clone());
        }
    }

    /// `None` in the runtime.
    fn line_at(&self, address: u32) -> Option<u32> {
        self.executable.place(address).filter(|place| place.0 == self.file.name).map(|place| place.1.line)
    }

    fn step(
        &mut self,
        machine: &mut Machine,
        is_own: bool,
        costs: &Costs,
    ) -> Result<Option<Outcome>, String> {
        let transfer = machine.transfer();
        if is_own {
            if self.calls.is_empty() {
                self.enter(machine);
            }
            self.cost += costs.of(machine.mnemonic());
            if let Some(register) = machine.operands().find(|cell| self.spoilt.contains(cell)) {
                return Err(format!("`{register}` is read after a call, which is free to change it"));
            }
            let written = machine.targets();
            self.spoilt.retain(|cell| written.iter().all(|target| target.as_register() != *cell));
        }
        if let Some(outcome) = machine.step() {
            return Ok(Some(outcome));
        }
        let is_back = self.calls.last().is_some_and(|call| call.return_address == machine.address());
        match transfer {
            Some(Transfer::Call) if is_own => self.enter(machine),
            Some(Transfer::Return | Transfer::Jump) if is_back => self.leave(machine)?,
            Some(Transfer::Return) if is_own => {
                return Err(format!(
                    "`{}` does not return to its caller, as `$ra` has changed",
                    self.callee()
                ));
            }
            _ => {}
        }
        Ok(None)
    }

    fn callee(&self) -> &str {
        self.calls
            .last()
            .and_then(|call| self.executable.label_before(call.callee))
            .map_or("a function", |label| label.0)
    }

    /// The machine stands at the start of a function. What its caller had spoilt is no concern of it.
    fn enter(&mut self, machine: &mut Machine) {
        let Some(Value::Word(return_address)) = machine.read(Cell::RETURN_ADDRESS) else { return };
        let kept = Cell::kept_by_calls().map(|cell| machine.read(cell)).collect();
        self.calls.push(Call { return_address, callee: machine.address(), kept });
        self.spoilt.clear();
    }

    fn leave(&mut self, machine: &mut Machine) -> Result<(), String> {
        let kept = self
            .calls
            .last()
            .into_iter()
            .flat_map(|call| Cell::kept_by_calls().zip(call.kept.iter().copied()));
        if let Some((register, _)) = kept.into_iter().find(|&(cell, value)| machine.read(cell) != value) {
            return Err(format!("`{}` returns with `{register}` changed", self.callee()));
        }
        self.calls.pop();
        self.spoilt = Cell::spoilt_by_calls().collect();
        Ok(())
    }
}
