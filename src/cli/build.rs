//! Takes the input through the stages that the flags ask for.

use std::mem::ManuallyDrop;

use super::arguments::{Arguments, Dump};
use super::driver::Driver;
use super::output::Outputs;
use super::run::{self, Runnable};
use super::{Status, files, mips, teaching};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceFile;
use crate::front::syntax;
use crate::ir;
use crate::pipeline::Checked;
use crate::tools::prune::prune;
use crate::tools::teach;

struct Build<'a> {
    arguments: &'a Arguments,
    driver: &'a Driver,
    outputs: Outputs<'a>,
    runnable: Runnable,
    /// In place of `runnable`, if the program is only to be run on the VM.
    growing: Option<Box<dyn ir::Supplier + 'a>>,
}

/// Gives the program's exit status, or 0 if it is not run.
pub(super) fn execute(arguments: &Arguments) -> Result<u8, Status> {
    let driver = &*ManuallyDrop::new(Driver::new(&arguments.reporting, &arguments.confinement));
    let mut build = Build {
        arguments,
        driver,
        outputs: Outputs::new(arguments),
        runnable: Runnable::default(),
        growing: None,
    };
    let built = driver.open(arguments.input()).and_then(|file| build.compile(file));
    let written = match build.outputs.clash(&driver.disk) {
        Some(clash) => driver.fail(clash).ok_or(Status::Usage),
        None => built.and_then(|()| driver.or_report(build.outputs.write())).ok_or(Status::BadInput),
    };
    driver.show_diagnostics();
    let status = written.and_then(|()| match &mut build.growing {
        Some(program) => run::on_vm_alone(arguments, &mut **program),
        None => build.runnable.run(arguments),
    });
    if written.is_ok() && (arguments.runs_ir() || arguments.run) {
        driver.compiler.finished("run");
    }
    driver.show_timings();
    // The process ends soon, and freeing all this piece by piece would only hold it up.
    std::mem::forget((build.growing, build.runnable));
    status
}

impl Build<'_> {
    fn compile(&mut self, file: &SourceFile) -> Option<()> {
        if files::is_assembly(&file.name) {
            self.runnable.for_mips = Some(mips::assemble(self.arguments, self.driver, file)?);
            return Some(());
        }
        let Some(read_ir) = files::ir_reader(file) else { return self.compile_rust(file) };
        if self.outputs.wants(Dump::Tokens) || self.outputs.wants(Dump::Ast) {
            let message = format!("`{}` is IR, which has no tokens or AST of Rust", file.name);
            return self.driver.fail(Diagnostic::uncoded(message));
        }
        let program = self.driver.or_report(read_ir(file))?;
        self.compile_ir(program, self.driver.compiler.library())
    }

    fn compile_rust(&mut self, file: &SourceFile) -> Option<()> {
        let (arguments, compiler) = (self.arguments, &self.driver.compiler);
        let checked = if arguments.needs_types() { Some(compiler.check(file)?) } else { None };
        let needs_tree = checked.is_none() || self.outputs.wants(Dump::Ast);
        let written = if needs_tree { Some(compiler.parse(file)?) } else { None };
        if let (None, Some(tree)) = (&checked, &written)
            && arguments.dumps().any(|(_, path)| path.is_file())
        {
            compiler.find_files(tree.clone());
        }
        self.outputs
            .offer(Dump::Tokens, || syntax::dump_tokens(file, compiler.edition(), &compiler.diagnostics));
        if let Some(written) = written.filter(|_| self.outputs.wants(Dump::Ast)) {
            let mut shown = teach::narrow_tree(&written, &arguments.teaching.functions);
            if let Some(checked) = checked.as_ref().filter(|_| arguments.optimize) {
                // A function that is asked for by name is shown even if nothing calls it.
                shown =
                    teach::narrow_tree(&prune(compiler, &written, checked), &arguments.teaching.functions)
                        .or(shown);
            }
            let shown = self.driver.or_report(shown)?;
            self.outputs.offer(Dump::Ast, || syntax::print(&shown));
        }
        let Some(checked) = checked else { return Some(()) };
        if !arguments.needs_ir() {
            return Some(());
        }
        if arguments.needs_vm_alone() {
            let checked = Box::leak(Box::new(checked));
            self.growing = Some(compiler.supplier(checked, checked.main?, arguments.optimize)?);
            return Some(());
        }
        let keeps_unused =
            arguments.dumps_ir() && !arguments.optimizes() || !arguments.teaching.functions.is_empty();
        let program = compiler.lower(&checked, keeps_unused)?;
        self.compile_ir(program, checked)
    }

    fn compile_ir(&mut self, mut program: ir::Program, checked: Checked) -> Option<()> {
        let (arguments, compiler) = (self.arguments, &self.driver.compiler);
        self.runnable.selection =
            teaching::transform(arguments, self.driver, &mut program, &mut self.outputs)?;
        if arguments.needs_mips() {
            compiler.link(&checked, &mut program, crate::back::mips::needed, arguments.optimize)?;
            let selection = &self.runnable.selection;
            self.runnable.for_mips =
                mips::compile(arguments, self.driver, &program, selection, &mut self.outputs)?;
        } else if arguments.runs_ir() {
            compiler.link(&checked, &mut program, ir::runtime::needed, arguments.optimize)?;
        }
        self.runnable.for_vm = arguments.runs_ir().then_some(program);
        // The process ends soon, and freeing all this piece by piece would only hold up the run.
        std::mem::forget(checked);
        Some(())
    }
}
