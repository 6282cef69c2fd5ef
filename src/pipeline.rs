//! The stages in order: parse, expand, resolve, check types and ownership, lower, optimise, link.

use std::rc::Rc;

use crate::base::crates::{CrateId, Edition};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::{SourceFile, SourceMap};
use crate::base::target::Target;
use crate::front::edition::Fallback;
use crate::front::expand::{Expanded, Expander, FileReader};
use crate::front::lower::{self, Extra, Lowerer, Monomorphizer};
use crate::front::resolve::{DefId, Resolver};
use crate::front::syntax::{self, ast};
use crate::front::types::{self, Types};
use crate::front::{borrows, lints, stored};
use crate::{ir, opt};

/// One compilation. A stage that finds errors leaves them in `diagnostics` and gives `None`.
pub(crate) struct Compiler {
    pub sources: Rc<SourceMap>,
    pub diagnostics: Rc<Diagnostics>,
    files: Rc<dyn FileReader>,
    strict: bool,
    target: Target,
    /// Whether `cfg(test)` holds. Then the crate needs no `main`.
    pub for_tests: bool,
    pub fallback: Fallback,
    /// Is told the name of each stage as it ends.
    pub after_stage: Box<dyn Fn(&'static str)>,
}

/// A program whose names, types and ownership are sound.
pub(crate) struct Checked {
    pub types: Types,
    pub lowerer: Rc<Lowerer>,
    pub main: Option<DefId>,
}

impl Compiler {
    /// The main crate is a file by itself until `sources.crates` and `fallback` are told otherwise.
    pub fn new(files: Rc<dyn FileReader>, strict: bool) -> Compiler {
        let fallback = Fallback::default();
        fallback.allow(Fallback::FOR_FILE);
        Compiler {
            sources: Rc::new(stored::library().sources),
            diagnostics: Rc::default(),
            files,
            strict,
            target: Target::MIPS,
            for_tests: false,
            fallback,
            after_stage: Box::new(drop),
        }
    }

    pub fn finished(&self, stage: &'static str) {
        (self.after_stage)(stage);
    }

    pub fn add_file(&self, name: String, bytes: &[u8]) -> Option<&SourceFile> {
        self.unless_failed(syntax::add_file(&self.sources, CrateId::MAIN, name, bytes, &self.diagnostics))
    }

    /// That of the main crate.
    pub fn edition(&self) -> Edition {
        self.sources.crates.get(CrateId::MAIN).edition
    }

    /// Only parses the main crate's root file.
    pub fn parse(&self, file: &SourceFile) -> Option<ast::File> {
        self.fallback.run(&self.sources.crates, &self.diagnostics, || self.tree_of(file))
    }

    /// Takes the program whose root is `file` through all that can reject it.
    pub fn check(&self, file: &SourceFile) -> Option<Checked> {
        self.check_tree(|| self.tree_of(file))
    }

    /// The same for a tree that is not just a file's. It is asked for once for each edition that is tried.
    pub fn check_tree(&self, tree: impl Fn() -> Option<ast::File>) -> Option<Checked> {
        self.fallback.run(&self.sources.crates, &self.diagnostics, || {
            let mut checked = self.resolve(self.expand(tree()?));
            self.check_items(&mut checked);
            lints::apply_levels(&checked.types.resolver);
            self.unless_failed(checked)
        })
    }

    fn tree_of(&self, file: &SourceFile) -> Option<ast::File> {
        let tree = syntax::parse_file(file, self.edition(), &self.diagnostics);
        self.finished("parse");
        self.unless_failed(tree)
    }

    fn expand(&self, tree: ast::File) -> Expanded {
        let Compiler { sources, diagnostics, files, .. } = self;
        let expander =
            Expander { sources, diagnostics, files: &**files, target: self.target, is_test: self.for_tests };
        let expanded = expander.program(tree, stored::library().macros);
        self.finished("expand");
        expanded
    }

    /// Types, layouts and constants are worked out when they are asked for, so none has been yet.
    fn resolve(&self, crates: Expanded) -> Checked {
        let (sources, diagnostics) = (self.sources.clone(), self.diagnostics.clone());
        let resolver = Resolver::new(stored::library().items, crates, sources, diagnostics.clone());
        self.finished("resolve");
        let lowerer = Rc::new(Lowerer::default());
        let types = Types::new(Rc::new(resolver), diagnostics, lowerer.clone(), self.target, self.strict);
        Checked { types, lowerer, main: None }
    }

    fn check_items(&self, Checked { types, lowerer, main }: &mut Checked) -> Option<()> {
        let items = types.resolver.user_definitions();
        items.iter().for_each(|&item| types::check_item(types, item));
        *main = if self.for_tests { None } else { types::entry_point(types) };
        let bodies: Vec<_> =
            items.iter().filter_map(|&item| types.body(item)).filter(|body| !body.has_errors).collect();
        self.finished("types");
        let variances = borrows::Variances::default();
        let bodies: Vec<_> =
            bodies.into_iter().map(|body| (body, borrows::check(types, &variances, body))).collect();
        items.iter().for_each(|&item| lowerer.check_constant(types, item));
        self.unless_failed(())?;
        items.iter().for_each(|&item| borrows::check_declaration(types, &variances, item));
        self.unless_failed(())?;
        self.finished("ownership");
        lints::check(types, &bodies);
        self.finished("lints");
        Some(())
    }

    /// A compilation of the same crates in the same edition, with no errors yet.
    pub fn afresh(&self) -> Compiler {
        let (sources, fallback) = (self.sources.clone(), Fallback::default());
        Compiler { sources, fallback, ..Compiler::new(self.files.clone(), self.strict) }
    }

    /// The library alone, from which the runtime of hand-written IR comes.
    pub fn library(&self) -> Checked {
        let nothing = self.sources.add(String::new(), "".into());
        self.resolve(self.expand(syntax::parse_file(nothing, self.edition(), &self.diagnostics)))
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
