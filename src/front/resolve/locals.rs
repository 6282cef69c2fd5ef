//! The local variables in scope at a point of a body, with shadowing and macro hygiene.

use index_vec::define_index_type;
use rustc_hash::FxHashMap;

use super::{Resolver, ScopeId};
use crate::base::source::{Expansion, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::Ident;

define_index_type! { pub(crate) struct LocalId = u32; }

type Key = (Symbol, Expansion);

struct Declaration {
    key: Key,
    local: LocalId,
    /// The innermost scope of items around it.
    scope: ScopeId,
    /// The position of the declaration that it shadows.
    shadowed: Option<usize>,
}

/// The symbol table of one body. The checker fills it as it walks.
#[derive(Default)]
pub(crate) struct Locals {
    declared: Vec<Declaration>,
    latest: FxHashMap<Key, usize>,
    /// How many locals were in scope where each macro of this body was defined.
    seen_by_macro: FxHashMap<Span, usize>,
}

impl Locals {
    /// Brings a variable into scope, over any other of its name.
    pub fn declare(&mut self, ident: Ident, local: LocalId, scope: ScopeId) {
        let key = (ident.name, ident.span.expansion);
        let shadowed = self.latest.insert(key, self.declared.len());
        self.declared.push(Declaration { key, local, scope, shadowed });
    }

    /// Notes that the macro defined here sees the variables that are in scope now.
    pub fn define_macro(&mut self, definition: Span) {
        self.seen_by_macro.insert(definition, self.declared.len());
    }

    /// A mark to give to `leave` where the scope ends.
    pub fn enter(&self) -> usize {
        self.declared.len()
    }

    /// Forgets the variables that were declared since `mark`.
    pub fn leave(&mut self, mark: usize) {
        for Declaration { key, shadowed, .. } in self.declared.drain(mark..).rev() {
            match shadowed {
                Some(position) => self.latest.insert(key, position),
                None => self.latest.remove(&key),
            };
        }
    }

    /// A name that a macro wrote means a local that the same expansion wrote, or else one that was in scope
    /// where the macro was defined.
    pub fn find(&self, resolver: &Resolver, ident: Ident, scope: ScopeId) -> Option<LocalId> {
        let (mut expansion, mut visible) = (ident.span.expansion, self.declared.len());
        loop {
            let latest = self.latest.get(&(ident.name, expansion)).copied();
            let mut positions = std::iter::successors(latest, |&position| self.declared[position].shadowed);
            if let Some(position) = positions.find(|&position| position < visible) {
                let found = &self.declared[position];
                return (!resolver.is_hidden_by_item(ident.name, scope, found.scope)).then_some(found.local);
            }
            let origin = resolver.sources.origin(expansion)?;
            visible = visible.min(*self.seen_by_macro.get(&origin.definition)?);
            expansion = origin.outer;
        }
    }

    /// Those that the user could have meant.
    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.declared.iter().filter(|it| it.key.1 == Expansion::NONE).map(|it| it.key.0)
    }
}
