//! The command line's side of the teaching tools: chosen passes, tables, traces, `grade` and `explore`.

pub(super) mod explore;
pub(super) mod grade;
mod pass_command;

use std::io::{BufWriter, Write};

use super::arguments::{Arguments, Dump, Teaching};
use super::driver::Driver;
use super::output::Outputs;
use crate::base::host::{Host, Outcome};
use crate::ir::{self, Program, interpret};
use crate::opt;
use crate::tools::teach::analyses::{self, Analysis};
use crate::tools::teach::{History, Profile, Selection, Table, Trace};

pub(super) fn list_passes() -> String {
    let mut table = Table::new(&["pass", "what it does"]);
    opt::PASSES.iter().for_each(|pass| table.row([pass.name.to_owned(), pass.description.to_owned()]));
    table.text()
}

/// Runs the passes that the flags ask for, and offers every dump of the IR that comes out.
pub(super) fn transform(
    arguments: &Arguments,
    driver: &Driver,
    program: &mut Program,
    outputs: &mut Outputs,
) -> Option<Selection> {
    let Teaching { functions, passes, rounds, .. } = &arguments.teaching;
    let selection = driver.or_report(Selection::choose(program, functions))?;
    let mut history = outputs.wants(Dump::Changes).then(|| History::new(program, &selection));
    let observer = history.as_mut().map(|history| history as &mut dyn opt::Observer);
    if !passes.built_in.is_empty() {
        opt::run_passes(program, &passes.built_in, observer);
    } else if arguments.optimizes() {
        opt::optimize_observed(program, observer);
    }
    let has_color = arguments.teaching.print_changes && arguments.reporting.colors(&std::io::stdout());
    let mut changes = history.map(|history| history.text(has_color)).unwrap_or_default();
    for command in &passes.commands {
        let changed = command.apply(program, passes.timeout, &driver.compiler.sources);
        let before = std::mem::replace(program, driver.or_report(changed.map_err(|failure| failure.error))?);
        if outputs.wants(Dump::Changes) {
            changes += &History::between(&before, program, &selection, &command.text).text(has_color);
        }
    }
    if arguments.optimizes() || passes.are_given() {
        driver.compiler.finished("optimise");
    }

    let is_shown = |function: &ir::Function| selection.includes(function);
    let only: ir::Only = if selection.is_narrowed() { Some(&is_shown) } else { None };
    outputs.offer(Dump::Changes, || changes);
    outputs.offer(Dump::Ir, || ir::print(program, only));
    outputs.offer(Dump::IrJson, || ir::to_json(program, only));
    outputs.offer(Dump::Cfg, || ir::graphviz(program, Some(&is_shown)));
    for (dump, analysis) in [
        (Dump::Liveness, Analysis::Liveness),
        (Dump::Reaching, Analysis::Reaching),
        (Dump::Available, Analysis::Available),
        (Dump::Dominators, Analysis::Dominators),
        (Dump::Loops, Analysis::Loops),
    ] {
        outputs.offer(dump, || analyses::analyse(program, &selection, analysis, *rounds));
    }
    Some(selection)
}

/// Runs a linked program on the reference interpreter, for `--interpret`, `--trace` and `--stats`.
pub(super) fn interpret(
    arguments: &Arguments,
    program: &Program,
    selection: &Selection,
    host: &mut dyn Host,
) -> Outcome {
    let mut stderr = BufWriter::new(std::io::stderr());
    let trace = arguments.teaching.trace.then(|| Trace::new(program, selection, &mut stderr));
    let mut observers = (trace, arguments.stats.then(|| Profile::new(program)));
    let outcome = interpret::run(program, host, arguments.confinement.limits(), &mut observers);
    let (trace, profile) = observers;
    trace.into_iter().for_each(|mut trace| trace.flush());
    profile.into_iter().for_each(|profile| _ = stderr.write_all(profile.report().as_bytes()));
    outcome
}
