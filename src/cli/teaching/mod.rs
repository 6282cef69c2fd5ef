//! The command line's side of the teaching tools: the list of passes, outside passes, traces and `explore`.

pub(super) mod explore;
mod pass_command;

use std::io::BufWriter;

use super::arguments::Arguments;
use super::stats::Stats;
use crate::base::host::{Host, Outcome};
use crate::ir::{Program, interpret};
use crate::opt;
use crate::tools::teach::{Json, Profile, Selection, Table, Trace};

pub(super) fn list_passes(as_json: bool) -> String {
    let mut table = Table::new(&["pass", "what it does"]);
    opt::PASSES.iter().for_each(|pass| table.row([pass.name, pass.description]));
    if as_json { Json::document([("passes", table.json())]) } else { table.text() }
}

/// Runs a linked program on the reference interpreter, for `--interpret`, `--trace` and `--stats`.
pub(super) fn interpret(
    arguments: &Arguments,
    program: &Program,
    selection: &Selection,
    host: &mut dyn Host,
    stats: &Stats,
) -> Outcome {
    let mut stderr = BufWriter::new(std::io::stderr());
    let trace = arguments.teaching.trace.then(|| Trace::new(program, selection, &mut stderr));
    let mut observers = (trace, arguments.stats.then(|| Profile::new(program)));
    let run = if arguments.sanitizes() { interpret::run_sanitized } else { interpret::run };
    let outcome = run(program, host, arguments.confinement.limits(), &mut observers);
    let (trace, profile) = observers;
    trace.into_iter().for_each(|mut trace| trace.flush());
    drop(stderr);
    profile.into_iter().for_each(|profile| stats.add(profile.report().trim_end(), profile.json()));
    outcome
}
