//! Takes the input through the stages that the flags ask for.

use std::mem::ManuallyDrop;

use super::arguments::{Arguments, Output};
use super::driver::Driver;
use super::run::{self, Runnable};
use super::{Status, mips, output, say};
use crate::back::mips::Dialect;
use crate::base::source::SourceFile;
use crate::ir;
use crate::pipeline::Form;
use crate::tools::dumps::{Job, OutsidePass, Products, Settings};

struct Build<'a> {
    arguments: &'a Arguments,
    settings: &'a Settings,
    driver: &'a Driver,
    made: Vec<(Output, Vec<u8>)>,
    runnable: Runnable,
    /// In place of `runnable`, if the program is only to be run on the VM.
    growing: Option<Box<dyn ir::Supplier + 'a>>,
}

/// Gives the program's exit status, or 0 if it is not run.
pub(super) fn execute(arguments: &Arguments) -> Result<u8, Status> {
    if arguments.has_idle_json() {
        say("error: `--json` needs a table or a report, such as `--emit liveness` or `--stats`");
        return Err(Status::Usage);
    }
    if arguments.dialect() != Dialect::Either && !arguments.takes_assembly() {
        say("error: `--dialect` is for assembly as input; what rnr writes runs on MARS and SPIM alike");
        return Err(Status::Usage);
    }
    let driver = &*ManuallyDrop::new(Driver::new(&arguments.reporting, &arguments.confinement));
    let settings = &arguments.settings();
    let mut build =
        Build { arguments, settings, driver, made: Vec::new(), runnable: Runnable::default(), growing: None };
    let built = driver.open(arguments.input()).and_then(|file| build.compile(file));
    if built.is_none() {
        build.made.retain(|(output, _)| matches!(output, Output::Dump(dump) if dump.outlasts_errors()));
    }
    let written = match output::clash(arguments, &driver.disk) {
        Some(clash) => driver.fail(clash).ok_or(Status::Usage),
        None => {
            driver.or_report(output::write_all(arguments, &build.made)).and(built).ok_or(Status::BadInput)
        }
    };
    driver.show_diagnostics();
    let status = written.and_then(|()| match &mut build.growing {
        Some(program) => run::on_vm_alone(arguments, &mut **program),
        None => build.runnable.run(arguments, &driver.compiler.sources),
    });
    if written.is_ok() && (arguments.runs_ir() || arguments.runs_mips()) {
        driver.compiler.finished("run");
    }
    driver.show_timings(arguments.json);
    // The process ends soon, and freeing all this piece by piece would only hold it up.
    std::mem::forget((build.growing, build.runnable));
    status
}

impl<'a> Build<'a> {
    fn compile(&mut self, file: &'a SourceFile) -> Option<()> {
        let (arguments, compiler) = (self.arguments, &self.driver.compiler);
        let Some(form) = arguments.form(&file.name) else {
            self.runnable.for_mips = Some(mips::assemble(arguments, self.driver, file)?);
            return Some(());
        };
        let mut job = self.job();
        let products = job.run(file, form, arguments.goal());
        self.made.extend(job.made.into_iter().map(|(dump, text)| (Output::Dump(dump), text.into())));
        let has_read_modules = products.as_ref().is_some_and(|products| products.checked.is_some());
        if form == Form::Rust && !has_read_modules && arguments.outputs().any(|(_, path)| path.is_file()) {
            compiler.find_files(file);
        }
        self.prepare_run(products?)
    }

    fn job(&self) -> Job<'a> {
        let (compiler, passes) = (&self.driver.compiler, &self.arguments.teaching.passes);
        let mut job =
            Job::new(compiler, self.settings, self.arguments.dumps().map(|(dump, _)| dump).collect());
        job.outside_passes.extend(passes.commands.iter().map(|command| OutsidePass {
            name: &command.text,
            apply: Box::new(|program| {
                command.apply(program, passes.timeout, &compiler.sources).map_err(|failure| failure.error)
            }),
        }));
        job
    }

    fn prepare_run(
        &mut self,
        Products { checked, program, selection, compiled }: Products<'a>,
    ) -> Option<()> {
        let (arguments, driver, compiler) = (self.arguments, self.driver, &self.driver.compiler);
        let Some(checked) = checked else { return Some(()) };
        // The process ends soon, and freeing all this piece by piece would only hold up the run.
        let checked = Box::leak(Box::new(checked));
        let Some(mut program) = program else {
            if arguments.vm {
                self.growing = Some(compiler.supplier(checked, checked.main?, arguments.optimize)?);
            }
            return Some(());
        };
        if let Some(compiled) = compiled {
            if arguments.outputs().any(|(output, _)| output == Output::Elf) {
                self.made.push((Output::Elf, driver.or_report(compiled.elf())?));
            }
            if arguments.run || arguments.stats {
                self.runnable.for_mips = Some(driver.or_report(compiled.executable())?);
            }
            compiler.finished("mips");
        } else if arguments.runs_ir() {
            compiler.link(checked, &mut program, ir::runtime::needed, arguments.optimize)?;
        }
        self.runnable.selection = selection;
        self.runnable.for_vm = arguments.runs_ir().then_some(program);
        Some(())
    }
}
