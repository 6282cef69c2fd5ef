//! Takes each function of a program through the stages: select, allocate, finish.
//!
//! Callees go first. A caller then knows which registers a call really overwrites, and keeps values in the
//! rest.

use index_vec::{IndexVec, index_vec};

use super::allocate::{Home, allocate};
use super::assembly::{Assembly, Labels, Line};
use super::code::{Call, Summaries};
use super::convention::CALLER_SAVED;
use super::data::Data;
use super::finish::{Finished, finish};
use super::isa::{Instruction, Label, Op, Operand, Register};
use super::select::select;
use super::survey::Survey;
use super::{Compiled, Place, induction, runtime};
use crate::base::symbol::Symbol;
use crate::ir::{FunctionId, Program, Var};

pub(super) fn generate(program: &Program) -> Compiled {
    let mut data = Data::new(program);
    let unknown = Call { clobbers: CALLER_SAVED, may_panic: true, may_recurse: true, ..Call::default() };
    let mut summaries: Summaries = index_vec![unknown; program.functions.len()];
    let mut bodies = index_vec![Vec::new(); program.functions.len()];
    let mut places = index_vec![Vec::new(); program.functions.len()];
    for id in callees_first(program) {
        let (function, label) = (&program.functions[id], data.functions[id]);
        let survey = Survey::new(program, function);
        let (mut code, mut variables) = match induction::reduce(&survey) {
            Some(reduced) => select(&Survey::new(program, &reduced), label, &mut data, &summaries),
            None => select(&survey, label, &mut data, &summaries),
        };
        variables.retain(|entry| entry.0 < function.variables.len());
        let homes = allocate(&mut code);
        let finished = finish(code, label, &mut data);
        places[id] = variables
            .into_iter()
            .filter_map(|(var, register)| place(var, homes[register.index()]?, &finished))
            .collect();
        (summaries[id], bodies[id]) = (finished.summary, finished.lines);
    }
    let mut text = Vec::with_capacity(bodies.iter().map(|body| body.len() + 1).sum::<usize>() + 16);
    for (id, body) in bodies.iter_enumerated().filter(|(_, body)| !body.is_empty()) {
        text.push(Line::Function(data.functions[id], Symbol::new(&program.functions[id].name)));
        text.extend_from_slice(body);
    }
    entry(program, &data.functions, &mut data.labels, &mut text);
    let (labels, data) = data.finish();
    Compiled {
        labels,
        assembly: Assembly { text, data, exception_handler: None },
        has_main: program.main().is_some(),
        files: program.files.clone(),
        places,
    }
}

fn place(var: Var, home: Home, finished: &Finished) -> Option<(Var, Place)> {
    match home {
        Home::Register(register) => Some((var, Place::Register(register.name()))),
        Home::Stack(Operand::Frame(area, offset)) => {
            Some((var, Place::Stack(finished.frame.offset(area, offset))))
        }
        Home::Stack(_) => None,
    }
}

/// The functions that have bodies, each after those that it may call unless they form a cycle.
fn callees_first(program: &Program) -> Vec<FunctionId> {
    let mut order = Vec::with_capacity(program.functions.len());
    let mut seen: IndexVec<FunctionId, bool> =
        program.functions.iter().map(|function| function.is_declaration()).collect();
    // The runtime is on top, as selection adds calls of it that the IR does not show.
    let mut stack: Vec<(FunctionId, bool)> = program.functions.indices().map(|id| (id, false)).collect();
    stack.sort_by_key(|entry| program.functions[entry.0].origin);
    while let Some((id, is_done)) = stack.pop() {
        if is_done {
            order.push(id);
        } else if !std::mem::replace(&mut seen[id], true) {
            stack.push((id, true));
            let callees =
                program.functions[id].instructions().filter_map(|instruction| instruction.operation.callee());
            stack.extend(callees.map(|callee| (callee, false)));
        }
    }
    order
}

/// `sys_run` calls `main`, then `exit`. It is followed by the handlers that the runtime's assembly names but
/// this program cannot need.
fn entry(
    program: &Program,
    functions: &IndexVec<FunctionId, Label>,
    labels: &mut Labels,
    text: &mut Vec<Line>,
) {
    let bare = |op, operand| Line::Instruction(Instruction::bare(op, operand, runtime::LOCATION));
    text.push(Line::Function(labels.named("sys_run"), Symbol::new("sys_run")));
    if let Some(main) = program.main() {
        let status = if program.functions[main].results.is_empty() { Register::ZERO } else { Register::V0 };
        text.push(bare(Op::Jal, Operand::Label(functions[main], 0)));
        text.push(Line::Instruction(Instruction::copy(Register::A0, status, false, runtime::LOCATION)));
        text.push(bare(Op::Jal, Operand::Label(labels.named("rt_exit"), 0)));
    }
    for name in runtime::HANDLERS {
        if program.runtime_function(name).is_none_or(|id| program.functions[id].is_declaration()) {
            text.push(Line::plain_label(labels.named(&format!("rt_{name}"))));
        }
    }
    text.push(bare(Op::Break, Operand::NONE));
}
