//! The public API. All of it is a promise to later releases, so it stays small and shows no inner type.

mod diagnostic;
mod files;
mod run;
mod settings;
mod view;

use std::path::Path;
use std::rc::Rc;

pub use self::diagnostic::{CompileError, Diagnostic, Position};
use self::files::Files;
pub use self::run::{Engine, Output, Run};
pub use self::settings::{Edition, Target};
pub use self::view::View;
use crate::base::crates::{Crate, CrateId};
use crate::base::diagnostic::Diagnostic as Error;
use crate::base::source::SourceFile;
use crate::base::stack::on_deep_stack;
use crate::ir;
use crate::opt::Pass;
use crate::pipeline;
pub use crate::pipeline::Form;
pub use crate::tools::dumps::Dump;
use crate::tools::dumps::{Job, Settings, Stage};

/// Compiles Rust source text. It reads no files: `mod name;` and `include_str!` find only
/// those that [`Compiler::file`] has given it.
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
    form: Form,
    edition: Option<Edition>,
    target: Target,
    passes: Vec<String>,
    files: Files,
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
        Compiler {
            file_name: "main.rs".into(),
            optimize: false,
            strict: false,
            form: Form::Rust,
            edition: None,
            target: Target::Mips,
            passes: Vec::new(),
            files: Files::default(),
        }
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

    /// Sets the passes that run in place of those of [`optimize`](Compiler::optimize), as `--passes` does.
    /// A name that is no pass's is an error of compiling.
    #[must_use]
    pub fn passes(self, names: impl IntoIterator<Item: Into<String>>) -> Compiler {
        Compiler { passes: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Sets the edition. Without one, a program is of edition 2024, or else with a warning of 2021.
    #[must_use]
    pub fn edition(self, edition: Edition) -> Compiler {
        Compiler { edition: Some(edition), ..self }
    }

    /// Sets the machine.
    #[must_use]
    pub fn target(self, target: Target) -> Compiler {
        Compiler { target, ..self }
    }

    /// Sets whether the source is Rust or IR, as `--input-format` does.
    #[must_use]
    pub fn form(self, form: Form) -> Compiler {
        Compiler { form, ..self }
    }

    /// Adds a file that the program may name. Its path counts from where that of
    /// [`file_name`](Compiler::file_name) does.
    #[must_use]
    pub fn file(mut self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) -> Compiler {
        self.files.add(path.as_ref(), contents.into());
        self
    }

    /// Checks and lowers a program.
    ///
    /// # Errors
    ///
    /// If rustc would reject the program, or it uses what rnr does not cover.
    pub fn compile(&self, source: &str) -> Result<Program, CompileError> {
        let (ir, diagnostics) = self.with_stages(|stages| {
            let (settings, file) = (self.settings(stages)?, self.add_source(stages, source)?);
            let mut job = Job::new(stages, &settings, Vec::new());
            // Its dumps have them, and must not find an error that was not found here.
            job.lowers_unused = !self.optimize;
            job.run(file, self.form, Stage::Ir)?.program
        });
        match ir {
            Some(ir) => {
                Ok(Program { compiler: self.clone(), source: source.into(), ir, warnings: diagnostics })
            }
            None => Err(CompileError { diagnostics, dump: None }),
        }
    }

    /// Writes out one stage of a program, and runs no stage after it. So a tree needs only a parse, unless it
    /// is to be optimised.
    ///
    /// ```
    /// use rnr::{Compiler, Dump, View};
    ///
    /// let tree = Compiler::new().dump("const N: u8 = 1 + x;", View::new(Dump::Tree).brief())?;
    /// insta::assert_snapshot!(tree, @"
    /// File
    /// └─ Const N
    ///    ├─ type: Name u8
    ///    └─ value: Binary +
    ///       ├─ left: Integer 1
    ///       └─ right: Name x
    /// ");
    /// # Ok::<(), rnr::CompileError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one of those stages rejects the program, or the view names a function that it lacks.
    /// [`CompileError::dump`] may have the dump all the same.
    pub fn dump(&self, source: &str, view: impl Into<View>) -> Result<String, CompileError> {
        let View { dump, functions, brief, json, rounds, registers } = view.into();
        let (made, diagnostics) = self.with_stages(|stages| {
            if json && !dump.has_json() {
                stages.diagnostics.report(Error::uncoded(format!("`{}` has no JSON form", dump.name())));
                return None;
            }
            let settings = Settings { functions, brief, json, rounds, registers, ..self.settings(stages)? };
            let mut job = Job::new(stages, &settings, vec![dump]);
            let is_sound = job.run(self.add_source(stages, source)?, self.form, Stage::Parsed).is_some();
            Some((job.made.pop()?.1, is_sound))
        });
        match made {
            Some((text, true)) => Ok(text),
            _ => Err(CompileError {
                diagnostics,
                dump: made.filter(|_| dump.outlasts_errors()).map(|it| it.0),
            }),
        }
    }

    fn add_source<'s>(&self, stages: &'s pipeline::Compiler, source: &str) -> Option<&'s SourceFile> {
        stages.add_file(self.file_name.clone(), source.as_bytes())
    }

    fn settings(&self, stages: &pipeline::Compiler) -> Option<Settings> {
        let pass = |name: &String| {
            let report = |reason| stages.diagnostics.report(Error::uncoded(format!("`{name}`: {reason}")));
            Pass::named(name).map_err(report).ok()
        };
        let passes = self.passes.iter().map(pass).collect::<Option<_>>()?;
        Some(Settings { optimize: self.optimize, passes, ..Settings::default() })
    }

    fn with_stages<T: Send>(
        &self,
        work: impl FnOnce(&pipeline::Compiler) -> Option<T> + Send,
    ) -> (Option<T>, Vec<Diagnostic>) {
        on_deep_stack(|| {
            let mut stages = pipeline::Compiler::new(Rc::new(self.files.clone()), self.strict);
            stages.target = self.target.inner();
            *stages.sources.crates.get_mut(CrateId::MAIN) = Crate::of_file(self.file_name.as_ref());
            self.edition.into_iter().for_each(|edition| stages.state_edition(edition.inner()));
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
    ///
    /// # Panics
    ///
    /// If the program was read as IR, and the dump is one of Rust. [`Compiler::dump`] gives an error instead.
    pub fn dump(&self, dump: Dump) -> String {
        self.compiler.dump(&self.source, dump).unwrap_or_else(|error| panic!("{error}"))
    }

    /// For the stages that cannot fail on a program that has compiled once.
    fn with_stages<T: Send>(&self, work: impl FnOnce(&pipeline::Compiler) -> Option<T> + Send) -> T {
        let (result, diagnostics) = self.compiler.with_stages(work);
        result.unwrap_or_else(|| {
            panic!("a checked program failed later on: {}", CompileError { diagnostics, dump: None })
        })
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
