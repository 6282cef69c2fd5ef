//! Dead-argument elimination and interprocedural constant propagation. It removes a parameter that the
//! function never reads, or that every call gives the same constant.
//!
//! Only for a function whose calls are all in sight. A recursive call that passes the parameter on
//! unchanged neither reads it nor gives it another value. A function that must keep its signature only gets
//! the constants.

use index_vec::IndexVec;

use crate::ir::{Function, FunctionId, Instruction, Operand, Operation, Program};
use crate::opt::analysis::{CallGraph, use_counts};
use crate::opt::manager::ProgramChange;

/// What the calls that were seen so far give a parameter.
#[derive(Clone, Copy, PartialEq)]
enum Passed {
    Nothing,
    Always(Operand),
    Varying,
}

/// How one parameter is given and used.
#[derive(Clone, Copy)]
struct Parameter {
    passed: Passed,
    reads: u32,
    must_stay: bool,
}

impl Parameter {
    fn is_removed(&self) -> bool {
        !self.must_stay && (self.reads == 0 || matches!(self.passed, Passed::Always(_)))
    }

    fn is_changed(&self) -> bool {
        self.is_removed() || self.reads > 0 && matches!(self.passed, Passed::Always(_))
    }
}

pub(super) fn run(program: &mut Program, calls: &CallGraph) -> Option<ProgramChange> {
    let parameters = survey(program, calls);
    let mut rewritten = Vec::new();
    for (id, function) in program.functions.iter_mut_enumerated() {
        let mut changed = parameters[id].iter().any(Parameter::is_changed);
        for instruction in function.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
            if let Operation::Call { callee: Operand::Function(callee), arguments } =
                &mut instruction.operation
            {
                let mut of_callee = parameters[*callee].iter();
                arguments.retain(|argument| {
                    let is_removed = of_callee.next().is_some_and(Parameter::is_removed);
                    changed |= is_removed && argument.as_var().is_some();
                    !is_removed
                });
            }
        }
        if changed {
            remove_parameters(function, &parameters[id]);
            rewritten.push(id);
        }
    }
    (!rewritten.is_empty()).then_some(ProgramChange { kept: None, rewritten })
}

/// Empty for a function that must stay as it is.
fn survey(program: &Program, calls: &CallGraph) -> IndexVec<FunctionId, Vec<Parameter>> {
    let initial = |(id, function): (FunctionId, &Function)| {
        let usage = calls.functions[id];
        if usage.is_exposed || !usage.is_reachable || function.is_kept || function.is_declaration() {
            return Vec::new();
        }
        let uses = use_counts(function);
        function
            .parameters
            .iter()
            .map(|&var| Parameter {
                passed: Passed::Nothing,
                reads: uses[var],
                must_stay: usage.keeps_signature,
            })
            .collect()
    };
    let mut parameters: IndexVec<FunctionId, Vec<Parameter>> =
        program.functions.iter_enumerated().map(initial).collect();
    for (id, function) in
        program.functions.iter_enumerated().filter(|(id, _)| calls.functions[*id].is_reachable)
    {
        for instruction in function.instructions() {
            let Operation::Call { callee: Operand::Function(callee), ref arguments } = instruction.operation
            else {
                continue;
            };
            for (index, (parameter, &argument)) in parameters[callee].iter_mut().zip(arguments).enumerate() {
                let is_constant =
                    matches!(argument, Operand::Constant(_) | Operand::Global(_) | Operand::Function(_));
                if callee == id && argument == Operand::Var(function.parameters[index]) {
                    parameter.reads -= 1;
                } else if is_constant && parameter.passed == Passed::Nothing {
                    parameter.passed = Passed::Always(argument);
                } else if parameter.passed != Passed::Always(argument) {
                    parameter.passed = Passed::Varying;
                }
            }
        }
    }
    parameters
}

fn remove_parameters(function: &mut Function, parameters: &[Parameter]) {
    for (index, parameter) in parameters.iter().enumerate().rev().filter(|entry| entry.1.is_changed()) {
        let var = function.parameters.remove(index);
        if parameter.must_stay {
            let unread = function.variables.push(function.variables[var]);
            function.parameters.insert(index, unread);
        }
        function.promises.retain(|promise| promise.0 != var);
        if let Passed::Always(value) = parameter.passed {
            let entry = &mut function.blocks[Function::ENTRY];
            entry
                .instructions
                .insert(0, Instruction::assign(var, Operation::Copy(value), entry.terminator.location));
        }
    }
}
