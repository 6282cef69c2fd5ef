//! Code generation. It takes each function of a program through the stages: select, allocate, finish.
//!
//! Callees go first. A caller then knows which registers a call really overwrites, and keeps values in the
//! rest.

use std::cell::LazyCell;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::allocate::{Home, allocate};
use super::assembly::{Assembly, Labels, Line};
use super::code::{Call, Summaries};
use super::convention::Convention;
use super::data::Data;
use super::finish::{Finished, finish};
use super::isa::{Instruction, Label, Op, Operand, Register};
use super::select::select;
use super::steps::Recorder;
use super::{Compiled, Place, Style, runtime};
use crate::back::induction;
use crate::back::survey::Survey;
use crate::base::graph;
use crate::base::symbol::Symbol;
use crate::ir::{FunctionId, Origin, Printer, Program};

pub(super) fn generate(program: &Program, style: Style) -> Compiled {
    let (mut data, convention) = (Data::new(program), style.convention);
    let unknown = Call { may_recurse: true, ..Call::of_unknown(convention) };
    let mut summaries: Summaries = index_vec![unknown; program.functions.len()];
    let mut bodies = index_vec![Vec::new(); program.functions.len()];
    let mut places = index_vec![Vec::new(); program.functions.len()];
    let (mut steps, printer) = (FxHashMap::default(), LazyCell::new(|| Printer::new(program)));
    for id in callees_first(program) {
        let (function, label) = (&program.functions[id], data.functions[id]);
        let survey = Survey::new(program, function);
        let reduced =
            (convention == Convention::Wide).then(|| induction::reduce(program, id, &survey)).flatten();
        let (mut code, mut variables) = match reduced {
            Some(reduced) => {
                select(&Survey::new(program, &reduced), label, &mut data, &summaries, convention)
            }
            None => select(&survey, label, &mut data, &summaries, convention),
        };
        variables.retain(|entry| entry.0 < function.variables.len());
        let (mut recorder, limit) = (None, style.registers.filter(|_| function.origin == Origin::User));
        let homes = allocate(&mut code, limit, |code| {
            if style.watches.is_some_and(|watches| watches(function)) {
                recorder = Some(Recorder::new(
                    code,
                    function,
                    printer.function(function).names,
                    &variables,
                    &data.labels,
                ));
            }
        });
        let finished = finish(&mut code, label, &mut data);
        steps.extend(recorder.map(|recorder| (id, recorder.finish(&code, &homes, &finished))));
        places[id] = variables
            .into_iter()
            .filter_map(|(var, register)| Some((var, place(homes[register.index()]?, &finished)?)))
            .collect();
        let Call { may_panic, never_returns, .. } = finished.summary;
        summaries[id] = match convention {
            Convention::Wide => {
                let ignores = super::select::ignored_arguments(function, |var| survey.use_count(var) > 0);
                Call { ignores, ..finished.summary }
            }
            // So that no function's instructions depend on another's.
            Convention::O32 => Call {
                may_panic,
                never_returns: never_returns && function.origin == Origin::Runtime,
                ..unknown
            },
        };
        bodies[id] = finished.lines;
    }
    let mut text = Vec::with_capacity(bodies.iter().map(|body| body.len() + 1).sum::<usize>() + 16);
    for (id, body) in bodies.iter_enumerated().filter(|(_, body)| !body.is_empty()) {
        text.push(Line::Function(data.functions[id], Symbol::new(&program.functions[id].name)));
        text.extend_from_slice(body);
    }
    entry(program, &data.functions, &mut data.labels, &mut text);
    let meanings = std::mem::take(&mut data.meanings);
    let (labels, data) = data.finish();
    Compiled {
        labels,
        meanings,
        assembly: Assembly { text, data, ..Assembly::default() },
        has_main: program.main().is_some(),
        files: program.files.clone(),
        places,
        steps,
    }
}

/// `None` for a constant that is made anew.
pub(super) fn place(home: Home, finished: &Finished) -> Option<Place> {
    match home {
        Home::Register(register) => Some(Place::Register(register.name())),
        Home::Stack(Operand::Frame(area, offset)) => Some(Place::Stack(finished.frame.offset(area, offset))),
        Home::Stack(_) => None,
    }
}

/// The functions that have bodies, each after those that it may call unless they form a cycle.
fn callees_first(program: &Program) -> Vec<FunctionId> {
    // The runtime is searched first, as selection adds calls of it that the IR does not show.
    let mut roots: Vec<FunctionId> = program.functions.indices().collect();
    roots.sort_by_key(|&id| program.functions[id].origin);
    let mut order = graph::postorder(program.functions.len(), roots, |id| {
        program.functions[id].instructions().filter_map(|instruction| instruction.operation.callee())
    });
    order.retain(|&id| !program.functions[id].is_declaration());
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
