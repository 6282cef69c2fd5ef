//! A scope is a symbol table: a module's, an enum's, or that of a block with items in it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use index_vec::define_index_type;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::imports::ImportId;
use super::{DefId, Namespace, Resolution, Resolver};
use crate::base::crates::CrateId;
use crate::base::symbol::Symbol;

define_index_type! { pub(crate) struct ScopeId = u32; }

/// From where an item or a field may be named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Visibility {
    Public,
    /// In this module and all that it holds.
    Within(ScopeId),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Scope {
    pub parent: Option<ScopeId>,
    /// The module or the enum, or the item that holds the block.
    pub owner: DefId,
    pub is_block: bool,
    pub names: RefCell<IndexMap<Symbol, SmallVec<[Entry; 1]>, FxBuildHasher>>,
    pub globs: RefCell<Vec<ImportId>>,
    /// Set while a search runs through the globs, as they may lead back here.
    pub searching_globs: Cell<bool>,
    /// `None` until a method is first sought here.
    pub traits: RefCell<Option<Traits>>,
}

/// The traits in a scope, each with the import that brings it in.
pub(super) type Traits = Rc<[(DefId, Option<ImportId>)]>;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Entry {
    Defined(DefId),
    Imported(ImportId),
    /// In the library, whose imports were followed when it was stored.
    Settled(Namespace, Resolution, Visibility),
}

impl Scope {
    pub fn new(parent: Option<ScopeId>, owner: DefId, is_block: bool) -> Scope {
        Scope {
            parent,
            owner,
            is_block,
            names: RefCell::default(),
            globs: RefCell::default(),
            searching_globs: Cell::new(false),
            traits: RefCell::default(),
        }
    }

    pub fn add(&self, name: Symbol, entry: Entry) {
        self.names.borrow_mut().entry(name).or_default().push(entry);
    }

    pub fn entries(&self, name: Symbol) -> SmallVec<[Entry; 1]> {
        self.names.borrow().get(&name).cloned().unwrap_or_default()
    }
}

impl Resolver {
    /// A scope and those around it, out to the crate's root.
    pub(super) fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self.scope(scope).parent)
    }

    /// The blocks around a place and then its module: the scopes in which a bare name is sought.
    pub(super) fn lexical_scopes(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| {
            let scope = self.scope(scope);
            scope.parent.filter(|_| scope.is_block)
        })
    }

    pub(super) fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.lexical_scopes(scope).last().unwrap_or(scope)
    }

    /// The crate that a scope is in.
    pub fn crate_of(&self, scope: ScopeId) -> CrateId {
        self.def(self.scope(scope).owner).krate
    }

    /// Whether code in the scope `from` may name what has this visibility.
    pub fn is_visible(&self, visibility: Visibility, from: ScopeId) -> bool {
        match visibility {
            Visibility::Public => true,
            Visibility::Within(module) => self.ancestors(from).any(|scope| scope == module),
        }
    }

    /// Whether whoever sees `narrow` also sees `wide`.
    pub fn is_at_least(&self, wide: Visibility, narrow: Visibility) -> bool {
        match narrow {
            Visibility::Public => wide == Visibility::Public,
            Visibility::Within(module) => self.is_visible(wide, module),
        }
    }
}
