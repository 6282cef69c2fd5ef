//! The command line's side of the MIPS back end: `-r` and `.s` input.

use std::path::Path;

use same_file::Handle;

use super::arguments::Arguments;
use super::driver::Driver;
use super::stats::Stats;
use super::{say, stdout};
use crate::back::mips::{self, AssemblyInput, Executable};
use crate::base::diagnostic::Diagnostic;
use crate::base::host::{Host, Outcome};
use crate::base::source::{SourceFile, SourceMap};
use crate::front::expand::FileReader;
use crate::front::syntax::Language;
use crate::tools::teach::{AssemblyTrace, Json};

pub(super) fn assemble<'a>(
    arguments: &Arguments,
    driver: &'a Driver,
    file: &'a SourceFile,
) -> Option<Executable> {
    if arguments.runs_ir() || arguments.outputs().next().is_some() {
        let refusal =
            Diagnostic::uncoded(format!("`{}` is assembly, which rnr can only check or simulate", file.name));
        return driver.fail(refusal.help("run it with `-r`"));
    }
    let include = &mut |from: &str, path: &str| {
        let path = Path::new(from).with_file_name(path);
        let bytes = driver.disk.read(&path).map_err(|error| error.to_string())?;
        let added = driver.compiler.add_file_in(Language::Assembly, path.display().to_string(), &bytes);
        added.ok_or_else(|| "it is not text".to_owned())
    };
    let (dialect, warnings) = (arguments.dialect(), &*driver.compiler.diagnostics);
    let executable = driver.or_report(mips::assemble(AssemblyInput { file, dialect, include, warnings }))?;
    if arguments.runs_mips() && executable.is_empty() {
        return driver.fail(Diagnostic::uncoded(format!("`{}` has no instructions to run", file.name)));
    }
    driver.compiler.finished("assemble");
    Some(executable)
}

pub(super) fn run(
    arguments: &Arguments,
    executable: &Executable,
    sources: &SourceMap,
    host: &mut dyn Host,
    stats: &Stats,
) -> Outcome {
    let report = executable.run_with(host, arguments.confinement.limits(), |machine| {
        match arguments.teaching.trace && arguments.takes_assembly() {
            true => AssemblyTrace { executable, sources, write: &mut trace_writer() }.run(machine),
            false => machine.finish(),
        }
    });
    let count = report.instructions;
    stats.add(&format!("MIPS instructions: {count}"), [("mips_instructions", Json::plain(count))]);
    report.outcome
}

/// Where the program's output lands among the trace, each line of the trace still starts a line.
fn trace_writer() -> impl FnMut(&str) {
    let is_mixed = Handle::stdout().ok().zip(Handle::stderr().ok()).is_some_and(|(out, err)| out == err);
    move |line| if stdout::has_opened_line() && is_mixed { say(&format!("\n{line}")) } else { say(line) }
}

pub(super) fn report_size(executable: &Executable, stats: &Stats) {
    let bytes = executable.code_bytes();
    stats.add(&format!("MIPS code size: {bytes} bytes"), [("mips_code_bytes", Json::plain(bytes))]);
}
