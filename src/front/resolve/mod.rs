//! Gives every item an identity, and says which item a path names.
//!
//! The user's crate is collected at once. A library module is collected when a path first leads into it,
//! so the resolver grows through `&self`.

mod collect;
mod definition;
mod imports;
mod library_impls;
mod library_traits;
mod locals;
mod lookup;
mod primitive;
mod scope;
mod spelling;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use elsa::FrozenVec;

pub(crate) use definition::*;
pub(crate) use library_impls::Sought;
#[cfg(test)]
pub(crate) use library_traits::library_traits_with;
pub(crate) use locals::{LocalId, Locals};
pub(crate) use lookup::{Namespace, PathError, Resolution};
pub(crate) use primitive::{FloatType, IntType, Primitive, SizedInt};
pub(crate) use scope::{ScopeId, Visibility};
pub(crate) use spelling::nearest_name;

use crate::base::diagnostic::Diagnostics;
use crate::base::source::{SourceMap, Span};
use crate::front::expand::Expander;
use crate::front::syntax::ast;
use collect::Collector;
use imports::Import;
use library_impls::LibraryImpls;
use scope::Scope;

pub(crate) struct Resolver {
    pub expander: Expander,
    pub sources: Rc<SourceMap>,
    pub diagnostics: Rc<Diagnostics>,
    definitions: FrozenVec<Box<Def>>,
    scopes: FrozenVec<Box<Scope>>,
    imports: FrozenVec<Box<Import>>,
    library_impls: RefCell<LibraryImpls>,
    prelude: OnceCell<Option<ScopeId>>,
    /// Attributes on what is no definition, such as a statement. They may silence warnings inside it.
    pub attributed: RefCell<Vec<(Span, Vec<ast::Attribute>)>>,
}

impl Resolver {
    const LIBRARY_ROOT: DefId = DefId::from_raw_unchecked(0);
    pub const USER_ROOT: DefId = DefId::from_raw_unchecked(1);

    /// Collects an expanded crate, and reports what is wrong with its names and imports.
    pub fn new(
        user_crate: ast::File,
        expander: Expander,
        sources: Rc<SourceMap>,
        diagnostics: Rc<Diagnostics>,
    ) -> Resolver {
        let resolver = Resolver {
            expander,
            sources,
            diagnostics,
            definitions: FrozenVec::new(),
            scopes: FrozenVec::new(),
            imports: FrozenVec::new(),
            library_impls: RefCell::default(),
            prelude: OnceCell::new(),
            attributed: RefCell::default(),
        };
        Collector::roots(&resolver, user_crate);
        imports::check_user_imports(&resolver);
        resolver
    }

    pub fn def(&self, id: DefId) -> &Def {
        &self.definitions[id.index()]
    }

    pub fn is_library_span(&self, span: Span) -> bool {
        self.sources.file_of(span).is_library
    }

    /// Every item of the user's crate, in the order of the source.
    pub fn user_definitions(&self) -> Vec<DefId> {
        let all = (0..self.definitions.len()).map(DefId::new);
        let mut found: Vec<DefId> = all.filter(|&id| !self.def(id).is_library).collect();
        found.sort_by_key(|&id| self.def(id).span.start);
        found
    }

    /// The items inside a module that has attributes, at any depth.
    pub fn items_below(&self, module: DefId) -> Vec<DefId> {
        if !matches!(self.def(module).kind, DefKind::Module(_)) || self.def(module).attributes.is_empty() {
            return Vec::new();
        }
        let is_below = |&id: &DefId| {
            std::iter::successors(self.def(id).parent, |&id| self.def(id).parent).any(|it| it == module)
        };
        self.user_definitions().into_iter().filter(is_below).collect()
    }

    pub fn note_attributes(&self, span: Span, attributes: &[ast::Attribute]) {
        if !attributes.is_empty() {
            self.attributed.borrow_mut().push((span, attributes.to_vec()));
        }
    }

    /// Loads the whole library and lists its items.
    #[cfg(test)]
    pub fn library_definitions(&self) -> Vec<DefId> {
        let mut found = Vec::new();
        let mut next = 0;
        while next < self.definitions.len() {
            let id = DefId::new(next);
            next += 1;
            match self.def(id).kind {
                _ if !self.def(id).is_library => {}
                DefKind::Module(scope) => _ = self.scope_with(scope, |_| true),
                DefKind::Function(_) => drop(self.function_body(id)),
                _ => {}
            }
            found.extend(Some(id).filter(|&id| self.def(id).is_library));
            if next == self.definitions.len() {
                self.read_all_library_impls();
            }
        }
        found
    }

    /// A function's body. One in the library is parsed here, the first time.
    pub fn function_body(&self, function: DefId) -> Option<&ast::Block> {
        let DefKind::Function(FunctionDef { syntax, late_body }) = &self.def(function).kind else {
            return None;
        };
        match &syntax.body {
            ast::FunctionBody::Missing => None,
            ast::FunctionBody::Parsed(block) => Some(block),
            ast::FunctionBody::Deferred(deferred) => {
                Some(late_body.get_or_init(|| Box::new(Collector::library_body(self, function, deferred))))
            }
        }
    }

    /// The names from a crate's root to an item, such as `std::vec::Vec`.
    pub fn path_of(&self, id: DefId) -> Vec<&'static str> {
        let chain = std::iter::successors(Some(id), |&id| self.def(id).parent);
        let mut names: Vec<_> = chain.map(|id| self.def(id).name().as_str()).collect();
        names.reverse();
        names
    }

    /// The names below the root of the item's own crate.
    pub fn path_in_crate(&self, id: DefId) -> Vec<&'static str> {
        self.path_of(id).split_off(if self.is_in_own_library(id) { 2 } else { 1 })
    }

    /// Whether an item is in the `src/lib.rs` of a Cargo project that also has a `src/main.rs`.
    pub fn is_in_own_library(&self, id: DefId) -> bool {
        std::iter::successors(Some(id), |&id| self.def(id).parent).any(|id| self.def(id).is_own_library())
    }

    /// A scope with its items collected.
    fn scope(&self, id: ScopeId) -> &Scope {
        let scope = &self.scopes[id.index()];
        if let Some(unread) = scope.unread.take() {
            Collector::library_module(self, id, *unread);
        }
        scope
    }
}
