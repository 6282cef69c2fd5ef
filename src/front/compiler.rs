//! The state of one compilation, which `pipeline.rs` takes through the stages.

use std::rc::Rc;

use elsa::FrozenVec;

use super::edition::Fallback;
use super::expand::{Expanded, Expander, FileReader};
use super::resolve::Resolver;
use super::{stored, syntax};
use crate::base::crates::{CrateId, Edition};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::{SourceFile, SourceMap};
use crate::base::target::Target;

/// One compilation. A stage that finds errors leaves them in `diagnostics` and gives `None`.
pub(crate) struct Compiler {
    pub sources: Rc<SourceMap>,
    pub diagnostics: Rc<Diagnostics>,
    pub target: Target,
    /// Refuse the two extensions for the course language.
    pub strict: bool,
    /// Without them, `+`, `-`, `*` and the shifts wrap.
    pub has_overflow_checks: bool,
    /// Whether `cfg(test)` holds. Then the crate needs no `main`.
    pub for_tests: bool,
    pub fallback: Fallback,
    /// Is told the name of each stage as it ends.
    pub after_stage: Box<dyn Fn(&'static str)>,
    files: Rc<dyn FileReader>,
    /// The later stages borrow theirs from here. There is one for each edition that was tried.
    resolvers: FrozenVec<Box<Resolver>>,
}

impl Compiler {
    /// The main crate is a file by itself until `sources.crates` and `fallback` are told otherwise.
    pub fn new(files: Rc<dyn FileReader>, strict: bool) -> Compiler {
        let fallback = Fallback::default();
        fallback.allow(Fallback::FOR_FILE);
        Compiler {
            sources: Rc::new(stored::library().sources),
            diagnostics: Rc::default(),
            target: Target::MIPS,
            strict,
            has_overflow_checks: true,
            for_tests: false,
            fallback,
            after_stage: Box::new(drop),
            files,
            resolvers: FrozenVec::new(),
        }
    }

    /// A compilation of the same crates in the same edition, with no errors yet.
    pub fn afresh(&self) -> Compiler {
        let (sources, fallback, target) = (self.sources.clone(), Fallback::default(), self.target);
        let has_overflow_checks = self.has_overflow_checks;
        Compiler {
            sources,
            fallback,
            target,
            has_overflow_checks,
            ..Compiler::new(self.files.clone(), self.strict)
        }
    }

    /// Decodes a file of the main crate.
    pub fn add_file(&self, name: String, bytes: &[u8]) -> Option<&SourceFile> {
        self.add_file_in(syntax::Language::Rust, name, bytes)
    }

    /// The same for a file that may hold IR or assembly.
    pub fn add_file_in(&self, language: syntax::Language, name: String, bytes: &[u8]) -> Option<&SourceFile> {
        let Compiler { sources, diagnostics, .. } = self;
        self.unless_failed(syntax::add_file_in(language, sources, CrateId::MAIN, name, bytes, diagnostics))
    }

    /// That of the main crate.
    pub fn edition(&self) -> Edition {
        self.sources.crates.get(CrateId::MAIN).edition
    }

    /// Has the main crate compiled in this edition, and in no other.
    pub fn state_edition(&self, edition: Edition) {
        self.sources.crates.get_mut(CrateId::MAIN).edition = edition;
        self.fallback.allow(&[]);
    }

    /// The first stage after parsing, set up for this compilation.
    pub fn expander(&self) -> Expander<'_> {
        let Compiler { sources, diagnostics, files, .. } = self;
        Expander { sources, diagnostics, files: &**files, target: self.target, is_test: self.for_tests }
    }

    /// Has all the files of a program read, so that none of them is overwritten. Nothing is reported.
    pub fn find_files(&self, root: &SourceFile) {
        self.diagnostics.set_aside(|| {
            let tree = syntax::parse_file(root, self.edition(), &self.diagnostics);
            self.expander().program(tree, stored::library().macros)
        });
    }

    /// Resolves the names of the crates, and keeps the result for as long as the compilation lasts.
    pub fn resolve(&self, crates: Expanded) -> &Resolver {
        let (sources, diagnostics) = (self.sources.clone(), self.diagnostics.clone());
        self.resolvers.push_get(Box::new(Resolver::new(
            stored::library().items,
            crates,
            sources,
            diagnostics,
        )))
    }

    /// Runs a stage under the name by which `--timings` knows it.
    pub fn stage<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let result = work();
        self.finished(name);
        result
    }

    /// Tells `--timings` that a stage has ended.
    pub fn finished(&self, stage: &'static str) {
        (self.after_stage)(stage);
    }

    /// The result of a stage, if no error has been found so far.
    pub fn unless_failed<T>(&self, result: T) -> Option<T> {
        (self.diagnostics.error_count() == 0).then_some(result)
    }
}
