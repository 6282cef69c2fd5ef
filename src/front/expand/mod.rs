//! Expansion: module files, `#[cfg]`, macros and derives. It leaves a tree with no macro call in it.
//!
//! The user's crate is expanded whole. The library is expanded a module or a body at a time, when asked.

mod attributes;
mod builtin;
mod derive;
mod format;
mod format_string;
mod hygiene;
mod library;
mod macro_rules;
mod modules;
mod outline;
mod scope;
#[cfg(test)]
mod tests;
mod tree;
mod unread;

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use self::attributes::Configuration;
pub(crate) use self::hygiene::ExpansionOrigin;
use self::hygiene::Hygiene;
use self::library::{Library, LibraryModule};
pub(crate) use self::modules::{OWN_LIBRARY, own_library};
pub(crate) use self::outline::Heading;
use self::tree::TreeExpander;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{Expansion, SourceMap, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{File, Item};
use crate::front::syntax::parser::{Context, Parser};
use crate::front::syntax::token::Token;

/// What `mod name;`, `include_str!` and `env!` may see of the machine that compiles.
pub(crate) trait FileReader {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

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

pub(crate) struct Expander {
    sources: Rc<SourceMap>,
    diagnostics: Rc<Diagnostics>,
    files: Rc<dyn FileReader>,
    configuration: Configuration,
    hygiene: Hygiene,
    library: Library,
    user_macros: RefCell<FxHashSet<Symbol>>,
}

impl Expander {
    pub fn new(
        sources: Rc<SourceMap>,
        diagnostics: Rc<Diagnostics>,
        files: Rc<dyn FileReader>,
        cfg_test: bool,
    ) -> Expander {
        let configuration = Configuration { is_test: cfg_test, diagnostics: diagnostics.clone() };
        let library = Library::new(sources.clone(), diagnostics.clone());
        Expander {
            sources,
            diagnostics,
            files,
            configuration,
            hygiene: Hygiene::default(),
            library,
            user_macros: RefCell::default(),
        }
    }

    pub fn expand_crate(&self, mut file: File) -> File {
        if !self.configuration.keeps(&mut file.attributes) {
            file.items.clear();
        }
        attributes::check(&file.attributes, &self.diagnostics);
        let items = TreeExpander::for_crate(self, &file).root(file.items);
        File { items, ..file }
    }

    /// The items of the library's `lib.rs`, with its modules unexpanded.
    pub fn library_root(&self) -> LibraryModule {
        LibraryModule {
            items: TreeExpander::for_library(self).items(self.library.root().to_vec()),
            unread: Vec::new(),
        }
    }

    /// The items of one module of the library, from its file unless they stood `inline` in its parent.
    /// The modules inside it stay unexpanded, and the bodies of its functions deferred.
    pub fn library_module(&self, path: &[Symbol], inline: Option<Vec<Item>>) -> LibraryModule {
        let LibraryModule { items, unread } = self.library.module(path, inline);
        LibraryModule { items: TreeExpander::for_library(self).items(items), unread }
    }

    pub fn user_macro_names(&self) -> FxHashSet<Symbol> {
        self.user_macros.borrow().clone()
    }

    pub fn origin(&self, expansion: Expansion) -> Option<ExpansionOrigin> {
        self.hygiene.origin(expansion)
    }

    /// The macro call, written in a file, that `span` came out of. `span` itself if no macro wrote it.
    pub fn outermost_call_site(&self, mut span: Span) -> Span {
        while let Some(origin) = self.origin(span.expansion) {
            span = origin.call_site;
        }
        span
    }

    /// Whether the library or a derive wrote the token at `span`.
    pub fn is_library(&self, span: Span) -> bool {
        match self.origin(span.expansion) {
            Some(origin) => origin.from_library,
            None => self.sources.file_of(span).is_library,
        }
    }

    /// Runs a rule of the parser on tokens that came from a macro. `end` is where to point if they run out.
    fn parse<T>(
        &self,
        tokens: &[Token],
        end: Span,
        defer_bodies: bool,
        rule: impl FnOnce(&mut Parser) -> T,
    ) -> T {
        let context = Context {
            diagnostics: &self.diagnostics,
            is_library: &|span| self.is_library(span),
            defer_bodies,
        };
        rule(&mut Parser::new(tokens, end, context))
    }

    fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
    }
}
