//! Macro expansion: module files, `#[cfg]`, macros and derives. It leaves trees with no macro call in them.
//!
//! Crates are expanded whole, each after those whose macros it may call. The library's turn comes when rnr is
//! built, and only its exported macros are kept for the others.

mod attributes;
mod builtin;
mod configuration;
mod derive;
mod format;
mod format_string;
mod hygiene;
mod library;
mod macro_rules;
mod modules;
mod paths;
#[cfg(test)]
mod tests;
mod textual;
mod tree;

use std::io;
use std::path::Path;

use rustc_hash::FxHashSet;

use self::configuration::Configuration;
pub(crate) use self::library::LibraryMacros;
use self::paths::PathScope;
use self::tree::TreeExpander;
use crate::base::crates::CrateId;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{Expansion, ExpansionOrigin, SourceMap, Span};
use crate::base::symbol::Symbol;
use crate::base::target::Target;
use crate::front::syntax::ast::File;
use crate::front::syntax::parser::{Context, Parser};
use crate::front::syntax::token::Token;

/// What `mod name;`, `include_str!` and `env!` may see of the machine that compiles.
pub(crate) trait FileReader {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The file is part of the program, though `cfg` leaves it out.
    fn pass_over(&self, _path: &Path) {}

    fn environment_variable(&self, _name: &str) -> Option<String> {
        None
    }
}

/// For a compilation that may see nothing.
pub(crate) struct NoFiles;

impl FileReader for NoFiles {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Err(io::Error::new(io::ErrorKind::PermissionDenied, "this compilation has no access to files"))
    }
}

/// What expansion works with, and what `cfg` asks about.
#[derive(Clone, Copy)]
pub(crate) struct Expander<'a> {
    pub sources: &'a SourceMap,
    pub diagnostics: &'a Diagnostics,
    pub files: &'a dyn FileReader,
    pub target: Target,
    /// Whether `cfg(test)` holds.
    pub is_test: bool,
}

/// The user's crates with no macro call left.
#[derive(Default)]
pub(crate) struct Expanded {
    /// Each comes after those that it depends on, so the main crate is the last.
    pub crates: Vec<(CrateId, File)>,
    /// The names of the macros that they define.
    pub macro_names: FxHashSet<Symbol>,
    /// The imports that have led to a macro, and so are not unused.
    pub macro_imports: FxHashSet<Span>,
}

impl<'a> Expander<'a> {
    /// Reads and expands the crates that the main one depends on, and then that.
    pub fn program(&self, main: File, library: LibraryMacros) -> Expanded {
        let mut paths = PathScope::new(library);
        let dependencies = self.sources.crates.dependencies();
        let roots = dependencies.map(|krate| (krate, modules::read_root(self, krate)));
        let expand = |(krate, root)| (krate, self.whole_crate(krate, root, &mut paths));
        let crates = roots.chain([(CrateId::MAIN, main)]).map(expand).collect();
        Expanded { crates, macro_names: paths.defined, macro_imports: paths.used_imports.into_inner() }
    }

    /// Reads and expands the library.
    pub fn library(&self) -> (File, LibraryMacros) {
        let (mut paths, root) = (PathScope::default(), modules::read_root(self, CrateId::LIBRARY));
        (self.whole_crate(CrateId::LIBRARY, root, &mut paths), paths.of_library())
    }

    fn whole_crate(&self, krate: CrateId, mut root: File, paths: &mut PathScope) -> File {
        if !self.configuration(krate).keeps(&mut root.attributes) {
            root.items.clear();
        }
        attributes::check(&root.attributes, self.diagnostics);
        let items = TreeExpander::new(self, krate, &root, paths).root(root.items);
        File { items, ..root }
    }

    fn configuration(&self, krate: CrateId) -> Configuration<'a> {
        Configuration { expander: *self, krate }
    }

    /// Runs a rule of the parser on tokens that came from a macro. `end` is where to point if they run out.
    fn parse<T>(&self, tokens: &[Token], end: Span, rule: impl FnOnce(&mut Parser) -> T) -> T {
        let context = Context {
            diagnostics: self.diagnostics,
            is_library: &|span| self.sources.is_written_by_library(span),
            edition: &|span| self.sources.edition_at(span),
        };
        rule(&mut Parser::new(tokens, end, context))
    }

    /// The span for code that rnr itself writes in place of what stands at `call_site`.
    fn library_span(&self, call_site: Span) -> Span {
        let origin =
            ExpansionOrigin { definition: call_site, call_site, outer: Expansion::NONE, from_library: true };
        Span { expansion: self.sources.add_expansion(origin), ..call_site }
    }

    fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
    }
}
