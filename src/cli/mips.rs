//! The command line's side of the MIPS back end: `--asm`, `--elf`, `-r` and `.s` input.

use super::arguments::{Arguments, Dump};
use super::driver::Driver;
use super::output::Outputs;
use super::say;
use crate::back::mips::{self, Executable};
use crate::base::diagnostic::Diagnostic;
use crate::base::host::{Host, Outcome};
use crate::base::source::SourceFile;
use crate::ir::Program;
use crate::tools::teach::{Selection, analyses};

pub(super) fn assemble(arguments: &Arguments, driver: &Driver, file: &SourceFile) -> Option<Executable> {
    if arguments.runs_ir() || arguments.dumps().next().is_some() {
        let refusal =
            Diagnostic::uncoded(format!("`{}` is assembly, which rnr can only check or simulate", file.name));
        return driver.fail(refusal.help("run it with `-r`"));
    }
    let executable = driver.or_report(mips::assemble(file))?;
    driver.compiler.finished("assemble");
    Some(executable)
}

/// Offers the dumps of a linked program, and gives an executable if the flags need one.
pub(super) fn compile(
    arguments: &Arguments,
    driver: &Driver,
    program: &Program,
    selection: &Selection,
    outputs: &mut Outputs,
) -> Option<Option<Executable>> {
    let (compiled, sources) = (mips::compile(program), &driver.compiler.sources);
    outputs.offer(Dump::Asm, || {
        if !selection.is_narrowed() {
            return compiled.text(sources);
        }
        let shown = program.functions.iter().filter(|function| selection.includes(function));
        shown
            .filter_map(|function| compiled.function_text(&function.name, sources))
            .collect::<Vec<_>>()
            .join("\n")
    });
    outputs.offer(Dump::Registers, || analyses::registers(program, selection, &compiled));
    if outputs.wants(Dump::Elf) {
        let elf = driver.or_report(compiled.elf())?;
        outputs.offer(Dump::Elf, || elf);
    }
    let executable =
        driver.or_report((arguments.run || arguments.stats).then(|| compiled.executable()).transpose())?;
    driver.compiler.finished("mips");
    Some(executable)
}

pub(super) fn run(arguments: &Arguments, executable: &Executable, host: &mut dyn Host) -> Outcome {
    let report = executable.run(host, arguments.confinement.limits());
    if arguments.stats {
        say(&format!("MIPS instructions: {}", report.instructions));
    }
    report.outcome
}

pub(super) fn report_size(executable: &Executable) {
    say(&format!("MIPS code size: {} bytes", executable.code_bytes()));
}
