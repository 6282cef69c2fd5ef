//! Takes the input through the stages that the flags ask for.

use std::io::Write;
use std::path::Path;
use std::rc::Rc;

use super::Status;
use super::arguments::{Arguments, Dump};
use super::files::{self, Disk};
use super::output::Outputs;
use super::run::Runnable;
use crate::diagnostic::{self, Diagnostic};
use crate::expand::FileReader;
use crate::pipeline::{Checked, Compiler};
use crate::source::SourceFile;
use crate::{ir, opt, syntax};

struct Build<'a> {
    arguments: &'a Arguments,
    compiler: &'a Compiler,
    outputs: Outputs<'a>,
    runnable: Runnable,
}

/// Gives the program's exit status, or 0 if it is not run.
pub(super) fn execute(arguments: &Arguments) -> Result<u8, Status> {
    let disk = Rc::new(Disk::default());
    let compiler = Compiler::new(disk.clone(), arguments.strict);
    let mut build = Build {
        arguments,
        compiler: &compiler,
        outputs: Outputs::new(arguments),
        runnable: Runnable::default(),
    };
    let built = build.read_input(&disk).and_then(|file| build.compile(file)).ok_or(Status::BadInput);
    let fail = |diagnostic, status| {
        compiler.diagnostics.report(diagnostic);
        status
    };
    let written = match arguments.dumps().find(|(_, path)| disk.has_read(path)) {
        Some((_, path)) => Err(fail(
            Diagnostic::uncoded(format!("`{}` is an input, so rnr will not write to it", path.display())),
            Status::Usage,
        )),
        None => built.and_then(|()| build.outputs.write().map_err(|error| fail(*error, Status::BadInput))),
    };
    let messages =
        diagnostic::render(&compiler.diagnostics.take(), &compiler.sources, arguments.diagnostic_format());
    _ = std::io::stderr().write_all(messages.as_bytes());
    written.and_then(|()| build.runnable.run(arguments))
}

impl<'a> Build<'a> {
    fn read_input(&self, disk: &Disk) -> Option<&'a SourceFile> {
        let path = self.arguments.input();
        let (name, bytes) = if path == "-" {
            ("<stdin>".into(), files::read_all(std::io::stdin()))
        } else {
            (path.display().to_string(), disk.read(path))
        };
        let bytes = self.or_report(
            bytes.map_err(|error| Diagnostic::uncoded(format!("cannot read `{name}`: {error}")).into()),
        )?;
        self.compiler.add_file(name, &bytes)
    }

    fn or_report<T>(&self, result: Result<T, Box<Diagnostic>>) -> Option<T> {
        result.map_err(|diagnostic| self.compiler.diagnostics.report(*diagnostic)).ok()
    }

    fn compile(&mut self, file: &SourceFile) -> Option<()> {
        let extension = Path::new(&file.name).extension().map(|extension| extension.to_ascii_lowercase());
        let read_ir = match extension.as_ref().and_then(|extension| extension.to_str()) {
            Some("ir") => ir::parse,
            Some("json") => ir::from_json,
            _ => return self.compile_rust(file),
        };
        if self.outputs.wants(Dump::Tokens) || self.outputs.wants(Dump::Ast) {
            return self.or_report(Err(Diagnostic::uncoded(format!(
                "`{}` is IR, which has no tokens or AST of Rust",
                file.name
            ))
            .into()));
        }
        let program = self.or_report(read_ir(file))?;
        self.compile_ir(program, self.compiler.library())
    }

    fn compile_rust(&mut self, file: &SourceFile) -> Option<()> {
        let (arguments, compiler) = (self.arguments, self.compiler);
        self.outputs.offer(Dump::Tokens, || syntax::dump_tokens(file, &compiler.diagnostics));
        let tree = compiler.parse(file)?;
        self.outputs.offer(Dump::Ast, || syntax::print(&tree));
        if !arguments.needs_types() {
            return Some(());
        }
        let checked = compiler.check(tree)?;
        if !arguments.needs_ir() {
            return Some(());
        }
        let program = compiler.lower(&checked, arguments.dumps_ir() && !arguments.optimize)?;
        self.compile_ir(program, checked)
    }

    fn compile_ir(&mut self, mut program: ir::Program, checked: Checked) -> Option<()> {
        let (arguments, compiler) = (self.arguments, self.compiler);
        if arguments.optimize {
            opt::optimize(&mut program);
        }
        self.outputs.offer(Dump::Ir, || ir::print(&program));
        self.outputs.offer(Dump::IrJson, || ir::to_json(&program));
        self.outputs.offer(Dump::Cfg, || ir::graphviz(&program));
        if arguments.needs_mips() {
            return self.or_report(Err(Diagnostic::uncoded("there is no MIPS back end yet").into()));
        }
        if arguments.vm {
            compiler.link(&checked, &mut program, ir::runtime::needed, arguments.optimize)?;
            self.runnable.for_vm = Some(program);
        }
        // The process ends soon, and freeing all this piece by piece would only hold up the run.
        std::mem::forget(checked);
        Some(())
    }
}
