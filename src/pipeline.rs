//! The stages in order: parse, expand, resolve, check types and ownership, lower, optimise, link.

use std::cell::Cell;
use std::rc::Rc;

use crate::base::diagnostic::Diagnostics;
use crate::base::source::{SourceFile, SourceMap};
use crate::base::symbol::Symbol;
use crate::base::target::Target;
use crate::front::expand::{self, Expander, FileReader};
use crate::front::lower::{self, Extra, Lowerer, Monomorphizer};
use crate::front::resolve::{DefId, Resolver};
use crate::front::syntax::{self, ast};
use crate::front::types::{self, Edition, Types};
use crate::front::{borrows, lints};
use crate::{ir, opt};

/// Room for the deepest nesting that the parser lets through. Only what is touched takes memory.
const STACK_BYTES: usize = 256 << 20;

/// Runs the stages on a stack that has room for them. A thread for that would add a twentieth to a short run.
pub(crate) fn on_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(STACK_BYTES, work)
}

/// One compilation. A stage that finds errors leaves them in `diagnostics` and gives `None`.
pub(crate) struct Compiler {
    pub sources: Rc<SourceMap>,
    pub diagnostics: Rc<Diagnostics>,
    files: Rc<dyn FileReader>,
    strict: bool,
    /// Whether `cfg(test)` holds. Then the crate needs no `main`.
    pub for_tests: bool,
    /// The name of a Cargo project's `lib.rs`, which lies beside the main file.
    pub own_library: Cell<Option<Symbol>>,
    /// Is told the name of each stage as it ends.
    pub after_stage: Box<dyn Fn(&'static str)>,
}

/// A crate whose names, types and ownership are sound.
pub(crate) struct Checked {
    pub types: Types,
    pub lowerer: Rc<Lowerer>,
    pub main: Option<DefId>,
}

/// The stage that finds the first error.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Refusal {
    Types,
    Ownership,
}

impl Compiler {
    pub fn new(files: Rc<dyn FileReader>, strict: bool) -> Compiler {
        Compiler {
            sources: Rc::default(),
            diagnostics: Rc::default(),
            files,
            strict,
            for_tests: false,
            own_library: Cell::default(),
            after_stage: Box::new(drop),
        }
    }

    pub fn finished(&self, stage: &'static str) {
        (self.after_stage)(stage);
    }

    pub fn add_file(&self, name: String, bytes: &[u8]) -> Option<&SourceFile> {
        self.unless_failed(syntax::add_file(&self.sources, name, bytes, &self.diagnostics))
    }

    pub fn parse(&self, file: &SourceFile) -> Option<ast::File> {
        let tree = syntax::parse_file(file, &self.diagnostics);
        self.finished("parse");
        self.unless_failed(tree)
    }

    pub fn check(&self, mut tree: ast::File) -> Option<Checked> {
        tree.items.extend(self.own_library.get().map(|name| expand::own_library(name, tree.span.after())));
        let resolver = self.resolve(tree);
        let attempt = |edition| self.diagnostics.set_aside(|| self.check_by_rules_of(edition, &resolver));
        let (mut result, mut found) = attempt(Edition::Rust2024);
        if result.as_ref().is_err_and(|stage| *stage == Refusal::Ownership)
            && let earlier @ (Ok(_), _) = attempt(Edition::Rust2021)
        {
            (result, found) = earlier;
        }
        found.into_iter().for_each(|diagnostic| self.diagnostics.report(diagnostic));
        lints::apply_levels(&resolver);
        self.unless_failed(result.ok()?)
    }

    fn check_by_rules_of(&self, edition: Edition, resolver: &Rc<Resolver>) -> Result<Checked, Refusal> {
        let mut checked = self.unchecked(resolver.clone(), edition);
        let (types, items) = (&checked.types, resolver.user_definitions());
        items.iter().for_each(|&item| types::check_item(types, item));
        checked.main = if self.for_tests { None } else { types::entry_point(types) };
        let bodies: Vec<_> =
            items.iter().filter_map(|&item| types.body(item)).filter(|body| !body.has_errors).collect();
        let refusal = self.unless_failed(Refusal::Ownership).unwrap_or(Refusal::Types);
        self.finished("types");
        let variances = borrows::Variances::default();
        let bodies: Vec<_> =
            bodies.into_iter().map(|body| (body, borrows::check(types, &variances, body))).collect();
        items.iter().for_each(|&item| checked.lowerer.check_constant(types, item));
        self.unless_failed(()).ok_or(refusal)?;
        items.iter().for_each(|&item| borrows::check_declaration(types, &variances, item));
        self.unless_failed(()).ok_or(refusal)?;
        self.finished("ownership");
        lints::check(types, &bodies);
        self.finished("lints");
        Ok(checked)
    }

    /// A compilation of the same sources with the same settings, and no errors yet.
    pub fn afresh(&self) -> Compiler {
        let (sources, own_library) = (self.sources.clone(), self.own_library.clone());
        Compiler { sources, own_library, ..Compiler::new(self.files.clone(), self.strict) }
    }

    /// The library alone, from which the runtime of hand-written IR comes.
    pub fn library(&self) -> Checked {
        let nothing = self.sources.add(String::new(), "".into(), false);
        self.unchecked(self.resolve(syntax::parse_file(nothing, &self.diagnostics)), Edition::Rust2024)
    }

    fn resolve(&self, tree: ast::File) -> Rc<Resolver> {
        let expander =
            Expander::new(self.sources.clone(), self.diagnostics.clone(), self.files.clone(), self.for_tests);
        let tree = expander.expand_crate(tree);
        self.finished("expand");
        let resolver = Resolver::new(tree, expander, self.sources.clone(), self.diagnostics.clone());
        self.finished("resolve");
        Rc::new(resolver)
    }

    fn unchecked(&self, resolver: Rc<Resolver>, edition: Edition) -> Checked {
        let lowerer = Rc::new(Lowerer::default());
        let types = Types::new(
            resolver,
            self.diagnostics.clone(),
            lowerer.clone(),
            Target::default(),
            self.strict,
            edition,
        );
        Checked { types, lowerer, main: None }
    }

    /// With `keep_unused`, the program also has the user's functions that nothing calls.
    pub fn lower(&self, checked: &Checked, keep_unused: bool) -> Option<ir::Program> {
        let extra = if keep_unused { Extra::Unused } else { Extra::Nothing };
        let program = Monomorphizer::start(&checked.lowerer, &checked.types, checked.main?, extra).finish();
        self.finished("lower");
        self.unless_failed(program)
    }

    pub fn optimize(&self, program: &mut ir::Program) {
        opt::optimize(program);
        self.finished("optimise");
    }

    /// Adds the runtime functions that `needed` asks of the program, and of the runtime itself.
    pub fn link(
        &self,
        checked: &Checked,
        program: &mut ir::Program,
        needed: fn(&ir::Program) -> Vec<&'static str>,
        optimize: bool,
    ) -> Option<()> {
        let improve = if optimize { opt::optimize } else { |_: &mut _| {} };
        let runtime = lower::runtime_for(&checked.lowerer, &checked.types, program, needed, improve)?;
        ir::link(program, runtime);
        self.finished("runtime");
        Some(())
    }

    /// The same three steps for a run on the VM, which leave the late phase of each until the run needs it.
    pub fn supplier<'a>(
        &self,
        checked: &'a Checked,
        entry: DefId,
        optimize: bool,
    ) -> Option<Box<dyn ir::Supplier + 'a>> {
        let lowered = Monomorphizer::start(&checked.lowerer, &checked.types, entry, Extra::Nothing);
        self.finished("lower");
        let program = self.unless_failed(lowered)?;
        if !optimize {
            return Some(Box::new(program));
        }
        let optimized = opt::Optimized::start(program);
        self.finished("optimise");
        Some(Box::new(optimized))
    }

    pub fn unless_failed<T>(&self, result: T) -> Option<T> {
        (self.diagnostics.error_count() == 0).then_some(result)
    }
}
