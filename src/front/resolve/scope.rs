//! A scope is a table of names: a module's, an enum's, or that of a block with items in it.

use std::cell::{Cell, OnceCell, RefCell};

use index_vec::define_index_type;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::collect::Collector;
use super::imports::ImportId;
use super::{DefId, Resolver};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast;

define_index_type! { pub(crate) struct ScopeId = u32; }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visibility {
    Public,
    /// In this module and all that it holds.
    Within(ScopeId),
}

pub(super) struct Scope {
    pub parent: Option<ScopeId>,
    /// The module or the enum, or the item that holds the block.
    pub owner: DefId,
    pub is_block: bool,
    pub names: RefCell<IndexMap<Symbol, SmallVec<[Entry; 1]>, FxBuildHasher>>,
    pub globs: RefCell<Vec<ImportId>>,
    /// Set while a search runs through the globs, as they may lead back here.
    pub searching_globs: Cell<bool>,
    pub traits: OnceCell<Vec<(DefId, Option<ImportId>)>>,
    pub unread: Cell<Option<Box<UnreadModule>>>,
    /// In a module of the library, where the items stand whose names have not been sought yet.
    unread_items: RefCell<Vec<(Symbol, Span)>>,
}

#[derive(Clone, Copy)]
pub(super) enum Entry {
    Defined(DefId),
    Imported(ImportId),
}

/// A library module that no path has led into yet.
pub(super) struct UnreadModule {
    pub inline_items: Option<Vec<ast::Item>>,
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
            traits: OnceCell::new(),
            unread: Cell::new(None),
            unread_items: RefCell::default(),
        }
    }

    pub fn add(&self, name: Symbol, entry: Entry) {
        self.names.borrow_mut().entry(name).or_default().push(entry);
    }

    pub fn add_unread(&self, names: &[Symbol], span: Span) {
        self.unread_items.borrow_mut().extend(names.iter().map(|&name| (name, span)));
    }

    /// Removes the first unread item that has such a name.
    fn take_unread(&self, is_sought: impl Fn(Symbol) -> bool) -> Option<Span> {
        let mut items = self.unread_items.borrow_mut();
        let (_, span) = *items.iter().find(|(name, _)| is_sought(*name))?;
        items.retain(|(_, other)| other.start != span.start);
        Some(span)
    }

    pub fn entries(&self, name: Symbol) -> SmallVec<[Entry; 1]> {
        self.names.borrow().get(&name).cloned().unwrap_or_default()
    }
}

impl Resolver {
    /// A scope that has all of its items with such names.
    pub(super) fn scope_with(&self, id: ScopeId, is_sought: impl Fn(Symbol) -> bool) -> &Scope {
        let scope = self.scope(id);
        while let Some(span) = scope.take_unread(&is_sought) {
            Collector::library_items(self, id, span);
        }
        scope
    }

    /// A scope and those around it, out to the crate's root.
    pub(super) fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |scope| self.scopes[scope.index()].parent)
    }

    /// The blocks around a place and then its module: the scopes in which a bare name is sought.
    pub(super) fn lexical_scopes(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |scope| {
            let scope = &self.scopes[scope.index()];
            scope.parent.filter(|_| scope.is_block)
        })
    }

    pub(super) fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.lexical_scopes(scope).last().unwrap_or(scope)
    }

    pub(super) fn is_in_library(&self, scope: ScopeId) -> bool {
        self.def(self.scopes[scope.index()].owner).is_library
    }

    pub fn is_visible(&self, visibility: Visibility, from: ScopeId) -> bool {
        match visibility {
            Visibility::Public => true,
            Visibility::Within(module) => self.ancestors(from).any(|scope| scope == module),
        }
    }

    /// Whether whoever sees `narrow` also sees `wide`.
    pub(super) fn is_at_least(&self, wide: Visibility, narrow: Visibility) -> bool {
        match narrow {
            Visibility::Public => wide == Visibility::Public,
            Visibility::Within(module) => self.is_visible(wide, module),
        }
    }
}
