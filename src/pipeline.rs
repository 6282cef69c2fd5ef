//! The stages in order: parse, expand, resolve, check types, check borrows on MIR, lower, optimise, link.

use std::path::Path;
use std::rc::Rc;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceFile;
pub(crate) use crate::front::compiler::Compiler;
use crate::front::expand::Expanded;
use crate::front::lints::{self, Lints};
use crate::front::lower::{self, Extra, Lowerer, Monomorphizer};
use crate::front::resolve::DefId;
use crate::front::syntax::{self, ast};
use crate::front::types::{self, Types};
use crate::front::{borrows, stored};
use crate::{ir, opt};

/// The language that an input is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Rust.
    #[default]
    Rust,
    /// The IR as text.
    Ir,
    /// The IR as JSON.
    IrJson,
}

type IrReader = fn(&SourceFile) -> Result<ir::Program, Box<Diagnostic>>;

impl Form {
    /// As the extension of its name tells.
    pub(crate) fn of_file(name: &str) -> Form {
        match Path::new(name).extension() {
            Some(end) if end.eq_ignore_ascii_case("ir") => Form::Ir,
            Some(end) if end.eq_ignore_ascii_case("json") => Form::IrJson,
            _ => Form::Rust,
        }
    }

    /// How to read it, unless it is Rust.
    pub(crate) fn ir_reader(self) -> Option<IrReader> {
        match self {
            Form::Rust => None,
            Form::Ir => Some(ir::parse),
            Form::IrJson => Some(ir::from_json),
        }
    }
}

/// A program whose names, types and borrows are sound.
pub(crate) struct Checked<'c> {
    pub types: Types<'c>,
    pub lowerer: Rc<Lowerer>,
    pub main: Option<DefId>,
}

impl Compiler {
    /// Only parses the root file of the main crate.
    pub fn parse(&self, file: &SourceFile) -> Option<ast::File> {
        self.fallback.run(&self.sources.crates, &self.diagnostics, || self.tree_of(file))
    }

    /// Only parses and expands the program whose root is `file`.
    pub fn expand(&self, file: &SourceFile) -> Option<Expanded> {
        let stages = || self.unless_failed(self.expansion_of(self.tree_of(file)?));
        self.fallback.run(&self.sources.crates, &self.diagnostics, stages)
    }

    /// Checks the types of a program that parses, and gives what was found even if they are wrong.
    pub fn types_of(&self, file: &SourceFile) -> Option<Checked<'_>> {
        let declared = self.declarations_of(self.tree_of(file)?, &mut Lints::default());
        types::check_program(&declared.types, false);
        Some(declared)
    }

    /// Takes the program whose root is `file` through all that can reject it.
    pub fn check(&self, file: &SourceFile) -> Option<Checked<'_>> {
        self.check_tree(|| self.tree_of(file))
    }

    /// The same for a tree that is not just a file's. It is asked for once for each edition that is tried.
    pub fn check_tree(&self, tree: impl Fn() -> Option<ast::File>) -> Option<Checked<'_>> {
        self.fallback.run(&self.sources.crates, &self.diagnostics, || {
            let mut lints = Lints::default();
            let Checked { types, lowerer, .. } = self.declarations_of(tree()?, &mut lints);
            let (main, bodies) = self.stage("types", || types::check_program(&types, !self.for_tests));
            let watcher = &mut |body: &_, graph: &_| lints.inspect_mir(&types, body, graph);
            let bodies = self.stage("ownership", || borrows::check_program(&types, bodies, watcher));
            if self.diagnostics.error_count() == 0 {
                lowerer.check_layouts(&types);
            }
            lowerer.check_constants(&types);
            if self.diagnostics.error_count() == 0 {
                self.stage("lints", || lints.report(&types, &bodies));
            }
            lints::apply_levels(&types);
            self.unless_failed(Checked { types, lowerer, main })
        })
    }

    /// The library alone, from which the runtime of hand-written IR comes.
    pub fn library(&self) -> Checked<'_> {
        let nothing = self.sources.add(String::new(), "".into());
        self.declarations_of(
            syntax::parse_file(nothing, self.edition(), &self.diagnostics),
            &mut Lints::default(),
        )
    }

    fn tree_of(&self, file: &SourceFile) -> Option<ast::File> {
        self.unless_failed(
            self.stage("parse", || syntax::parse_file(file, self.edition(), &self.diagnostics)),
        )
    }

    fn expansion_of(&self, tree: ast::File) -> Expanded {
        self.stage("expand", || self.expander().program(tree, stored::library().macros))
    }

    /// Types, layouts and constants are worked out when they are asked for, so none has been yet.
    fn declarations_of(&self, tree: ast::File, lints: &mut Lints) -> Checked<'_> {
        let mut crates = self.expansion_of(tree);
        lints.inspect_syntax(&self.sources, &mut crates);
        let (resolver, lowerer) =
            (self.stage("resolve", || self.resolve(crates)), Rc::new(Lowerer::new(self.has_overflow_checks)));
        let types =
            Types::new(resolver, &self.sources, &self.diagnostics, lowerer.clone(), self.target, self.strict);
        Checked { types, lowerer, main: None }
    }

    /// With `keep_unused`, the program also has the user's functions that nothing calls.
    pub fn lower(
        &self,
        Checked { types, lowerer, main }: &Checked,
        keep_unused: bool,
    ) -> Option<ir::Program> {
        let (main, extra) = ((*main)?, if keep_unused { Extra::Unused } else { Extra::Nothing });
        self.unless_failed(self.stage("lower", || Monomorphizer::start(lowerer, types, main, extra).finish()))
    }

    /// Runs the passes of `-o`.
    pub fn optimize(&self, program: &mut ir::Program) {
        self.stage("optimise", || opt::optimize(program));
    }

    /// Adds the runtime functions that `needed` asks of the program, and of the runtime itself.
    pub fn link(
        &self,
        Checked { types, lowerer, .. }: &Checked,
        program: &mut ir::Program,
        needed: fn(&ir::Program) -> Vec<&'static str>,
        optimize: bool,
    ) -> Option<()> {
        let improve = if optimize { opt::optimize } else { |_: &mut _| {} };
        let runtime = lower::runtime_for(lowerer, types, program, needed, improve)?;
        self.stage("runtime", || ir::link(program, runtime));
        Some(())
    }

    /// The same three steps for a run on the VM, which leave the late phase of each until the run needs it.
    pub fn supplier<'a>(
        &self,
        Checked { types, lowerer, .. }: &'a Checked,
        entry: DefId,
        optimize: bool,
    ) -> Option<Box<dyn ir::Supplier + 'a>> {
        let program = self.stage("lower", || Monomorphizer::start(lowerer, types, entry, Extra::Nothing));
        let program = self.unless_failed(program)?;
        Some(match optimize {
            true => Box::new(self.stage("optimise", || opt::Optimized::start(program))),
            false => Box::new(program),
        })
    }
}
