//! The public API. All of it is a promise to later releases, so it stays small and shows no inner type.

mod diagnostic;
mod run;

use std::rc::Rc;

pub use self::diagnostic::{CompileError, Diagnostic, Position};
pub use self::run::{Engine, Output, Run};
use crate::base::crates::{Crate, CrateId};
use crate::base::stack::on_deep_stack;
use crate::front::expand::NoFiles;
use crate::ir;
use crate::pipeline::{self, Form};
pub use crate::tools::dumps::Dump;
use crate::tools::dumps::{Job, Settings, Stage};

/// Compiles Rust source text. It reads no files, so `mod name;` and `include_str!` are errors.
///
/// ```
/// let error = rnr::Compiler::new().compile("fn main() { let n = 1; n = 2; }").unwrap_err();
/// let first = &error.diagnostics()[0];
/// assert_eq!(first.code(), Some("E0384"));
/// assert_eq!(first.position().map(|at| (at.line, at.column)), Some((1, 24)));
/// ```
#[derive(Clone, Debug)]
pub struct Compiler {
    file_name: String,
    optimize: bool,
    strict: bool,
}

/// A program that has been checked and lowered. It can be run any number of times, from any thread.
#[derive(Clone, Debug)]
pub struct Program {
    compiler: Compiler,
    source: String,
    ir: ir::Program,
    warnings: Vec<Diagnostic>,
}

impl Default for Compiler {
    fn default() -> Compiler {
        Compiler { file_name: "main.rs".into(), optimize: false, strict: false }
    }
}

impl Compiler {
    /// A compiler that does not optimise, and calls its input `main.rs`.
    pub fn new() -> Compiler {
        Compiler::default()
    }

    /// Sets the name that diagnostics and panics give for the source.
    #[must_use]
    pub fn file_name(self, name: impl Into<String>) -> Compiler {
        Compiler { file_name: name.into(), ..self }
    }

    /// Sets whether to optimise, as `-o` does.
    #[must_use]
    pub fn optimize(self, optimize: bool) -> Compiler {
        Compiler { optimize, ..self }
    }

    /// Sets whether to refuse the two extensions for the course language, as `--strict` does.
    #[must_use]
    pub fn strict(self, strict: bool) -> Compiler {
        Compiler { strict, ..self }
    }

    /// Checks and lowers a program.
    ///
    /// # Errors
    ///
    /// If rustc would reject the program, or it uses what rnr does not cover.
    pub fn compile(&self, source: &str) -> Result<Program, CompileError> {
        let (ir, diagnostics) = self.with_stages(|stages| {
            let file = stages.add_file(self.file_name.clone(), source.as_bytes())?;
            Job::new(stages, &self.settings(), Vec::new()).run(file, Form::Rust, Stage::Ir)?.program
        });
        match ir {
            Some(ir) => {
                Ok(Program { compiler: self.clone(), source: source.into(), ir, warnings: diagnostics })
            }
            None => Err(CompileError { diagnostics }),
        }
    }

    fn settings(&self) -> Settings {
        Settings { optimize: self.optimize, ..Settings::default() }
    }

    fn with_stages<T: Send>(
        &self,
        work: impl FnOnce(&pipeline::Compiler) -> Option<T> + Send,
    ) -> (Option<T>, Vec<Diagnostic>) {
        on_deep_stack(|| {
            let stages = pipeline::Compiler::new(Rc::new(NoFiles), self.strict);
            *stages.sources.crates.get_mut(CrateId::MAIN) = Crate::of_file(self.file_name.as_ref());
            (work(&stages), diagnostic::take_all(&stages))
        })
    }
}

impl Program {
    /// The warnings that compiling gave, in the order in which they were found.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Writes out one stage. The same source and settings always give the same text.
    ///
    /// A course can keep the dumps of its programs under test with [insta](https://insta.rs):
    ///
    /// ```
    /// use rnr::{Compiler, Dump};
    ///
    /// let program = Compiler::new().optimize(true).compile("fn main() { println!(\"{}\", 6 * 7); }")?;
    /// insta::assert_snapshot!(program.dump(Dump::Ast), @r#"
    /// fn main() {
    ///     println!("{}", 42);
    /// }
    /// "#);
    /// insta::assert_snapshot!(program.dump(Dump::Ir), @r#"
    /// version 1
    /// source "main.rs"
    ///
    /// fn main() {
    /// entry:
    ///     call print_i32(42)
    ///     call print_str("\n", 1)
    ///     return
    /// }
    /// "#);
    /// # Ok::<(), rnr::CompileError>(())
    /// ```
    pub fn dump(&self, dump: Dump) -> String {
        self.with_stages(|stages| {
            let file = stages.add_file(self.compiler.file_name.clone(), self.source.as_bytes())?;
            let settings = self.compiler.settings();
            let mut job = Job::new(stages, &settings, vec![dump]);
            job.run(file, Form::Rust, Stage::Parsed)?;
            job.made.pop().map(|(_, text)| text)
        })
    }

    /// For the stages that cannot fail on a program that has compiled once.
    fn with_stages<T: Send>(&self, work: impl FnOnce(&pipeline::Compiler) -> Option<T> + Send) -> T {
        let (result, diagnostics) = self.compiler.with_stages(work);
        result
            .unwrap_or_else(|| panic!("a checked program failed later on: {}", CompileError { diagnostics }))
    }

    fn linked(
        &self,
        stages: &pipeline::Compiler,
        needed: fn(&ir::Program) -> Vec<&'static str>,
    ) -> Option<ir::Program> {
        let mut program = self.ir.clone();
        stages.link(&stages.library(), &mut program, needed, self.compiler.optimize)?;
        Some(program)
    }
}
