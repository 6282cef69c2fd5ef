//! The command line's side of the MIPS back end: `-r` and `.s` input.

use super::arguments::Arguments;
use super::driver::Driver;
use super::stats::Stats;
use crate::back::mips::{self, Executable};
use crate::base::diagnostic::Diagnostic;
use crate::base::host::{Host, Outcome};
use crate::base::source::SourceFile;
use crate::tools::teach::Json;

pub(super) fn assemble(arguments: &Arguments, driver: &Driver, file: &SourceFile) -> Option<Executable> {
    if arguments.runs_ir() || arguments.outputs().next().is_some() {
        let refusal =
            Diagnostic::uncoded(format!("`{}` is assembly, which rnr can only check or simulate", file.name));
        return driver.fail(refusal.help("run it with `-r`"));
    }
    let executable = driver.or_report(mips::assemble(file))?;
    driver.compiler.finished("assemble");
    Some(executable)
}

pub(super) fn run(
    arguments: &Arguments,
    executable: &Executable,
    host: &mut dyn Host,
    stats: &Stats,
) -> Outcome {
    let report = executable.run(host, arguments.confinement.limits());
    let count = report.instructions;
    stats.add(&format!("MIPS instructions: {count}"), [("mips_instructions", Json::plain(count))]);
    report.outcome
}

pub(super) fn report_size(executable: &Executable, stats: &Stats) {
    let bytes = executable.code_bytes();
    stats.add(&format!("MIPS code size: {bytes} bytes"), [("mips_code_bytes", Json::plain(bytes))]);
}
