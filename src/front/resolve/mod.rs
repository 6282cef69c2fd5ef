//! Name resolution: gives every item an identity, and says which item a path names.
//!
//! Items are collected into scopes at once, and imports are followed when their names are sought. What a path
//! means past a type, as in `Vec::new`, is for the type checker to say.

mod collect;
mod definition;
mod head;
mod imports;
mod library;
mod locals;
mod lookup;
mod primitive;
mod scope;
mod spelling;
mod std_names;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use elsa::FrozenVec;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use definition::*;
pub(crate) use head::{Head, ImplKey};
pub(crate) use library::LibraryItems;
pub(crate) use locals::{LocalId, Locals};
pub(crate) use lookup::{Namespace, PathError, Resolution};
pub(crate) use primitive::{FloatType, IntType, Primitive, SizedInt};
pub(crate) use scope::{ScopeId, Visibility};
pub(crate) use spelling::nearest_name;
pub(crate) use std_names::is_in_std;

use crate::base::crates::{CrateId, Edition};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::{SourceMap, Span};
use crate::base::stored::Arena;
use crate::base::symbol::Symbol;
use crate::front::expand::Expanded;
use crate::front::syntax::ast;
use collect::Collector;
use imports::Import;
use library::Catalogue;
use scope::Scope;

/// The items and scopes of all the crates of a program.
pub(crate) struct Resolver {
    sources: Rc<SourceMap>,
    diagnostics: Rc<Diagnostics>,
    definitions: Arena<Def>,
    scopes: Arena<Scope>,
    imports: FrozenVec<Box<Import>>,
    catalogue: Catalogue,
    roots: FxHashMap<CrateId, DefId>,
    /// One for each edition.
    preludes: [OnceCell<Option<ScopeId>>; Edition::ALL.len()],
    /// The names of the macros that the user's crates define.
    pub macro_names: FxHashSet<Symbol>,
    /// Attributes on what is no definition, such as a statement. They may silence warnings inside it.
    pub attributed: RefCell<Vec<(Span, Vec<ast::Attribute>)>>,
}

impl Resolver {
    /// Collects expanded crates, and reports what is wrong with their names and imports.
    pub fn new(
        LibraryItems { definitions, scopes, catalogue }: LibraryItems,
        Expanded { crates, macro_names, macro_imports }: Expanded,
        sources: Rc<SourceMap>,
        diagnostics: Rc<Diagnostics>,
    ) -> Resolver {
        let mut resolver = Resolver {
            sources,
            diagnostics,
            definitions,
            scopes,
            imports: FrozenVec::new(),
            catalogue,
            roots: FxHashMap::from_iter([(CrateId::LIBRARY, DefId::new(0))]),
            preludes: Default::default(),
            macro_names,
            attributed: RefCell::default(),
        };
        for (krate, tree) in crates {
            resolver.roots.insert(krate, DefId::new(resolver.definitions.len()));
            Collector::collect(&resolver, krate, tree);
        }
        imports::check_all(&resolver, &macro_imports);
        resolver
    }

    /// One of the library's is decoded on first use.
    pub fn def(&self, id: DefId) -> &Def {
        &self.definitions[id.index()]
    }

    /// The outermost module of a crate.
    pub fn root(&self, krate: CrateId) -> DefId {
        self.roots[&krate]
    }

    /// The edition of the crate that holds an item.
    pub fn edition_of(&self, id: DefId) -> Edition {
        self.sources.crates.get(self.def(id).krate).edition
    }

    /// Every item outside the library, in the order of the source.
    pub fn user_definitions(&self) -> Vec<DefId> {
        let mut found: Vec<DefId> = self.definitions.added().map(DefId::new).collect();
        found.sort_by_key(|&id| self.def(id).span.start);
        found
    }

    /// The library's impls that are filed under a key.
    pub fn library_impls(&self, key: ImplKey) -> Vec<DefId> {
        self.catalogue.impls(key)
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

    /// Keeps the attributes of a statement or an import, for the levels of lints.
    pub fn note_attributes(&self, span: Span, attributes: &[ast::Attribute]) {
        if !attributes.is_empty() {
            self.attributed.borrow_mut().push((span, attributes.to_vec()));
        }
    }

    #[cfg(test)]
    pub fn library_definitions(&self) -> Vec<DefId> {
        (0..self.definitions.added().start).map(DefId::new).collect()
    }

    /// A function's body, if it has one.
    pub fn function_body(&self, function: DefId) -> Option<&ast::Block> {
        let DefKind::Function(function) = &self.def(function).kind else { return None };
        Some(function.body.as_ref()?.get())
    }

    /// The names that lead to an item from the main crate, such as `std::vec::Vec` or `crate::main`.
    pub fn path_of(&self, id: DefId) -> Vec<&'static str> {
        self.path_from(CrateId::MAIN, id)
    }

    /// The same from any crate.
    pub fn path_from(&self, krate: CrateId, id: DefId) -> Vec<&'static str> {
        let chain = std::iter::successors(Some(id), |&id| self.def(id).parent);
        let mut names: Vec<_> = chain.map(|id| self.def(id).name().as_str()).collect();
        names.reverse();
        if self.def(id).krate == krate {
            names[0] = "crate";
        }
        names
    }

    /// The names below the root of the item's own crate.
    pub fn path_in_crate(&self, id: DefId) -> Vec<&'static str> {
        self.path_of(id).split_off(1)
    }

    fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.index()]
    }
}
