//! The library's impls, filed by the names in their headers. One is read only when those names are asked for.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::collect::Collector;
use super::{DefId, Resolver, ScopeId};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::expand::Heading;
use crate::front::syntax::ast::{self, Item, ItemKind, UnreadMembers};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    /// `None` for an inherent impl.
    trait_name: Option<Symbol>,
    /// `None` for an impl on a generic parameter.
    type_name: Option<&'static str>,
}

/// What is sought among the impls for one type.
#[derive(Clone, Copy)]
pub(crate) enum Sought {
    Trait(DefId),
    /// An inherent member of this name.
    Member(Symbol),
    AllMembers,
}

struct UnreadImpl {
    scope: ScopeId,
    item: Item,
    /// An inherent impl is read a member at a time, each as an impl of its own. These are left.
    members: Option<Vec<(Heading, Span)>>,
}

#[derive(Default)]
pub(super) struct LibraryImpls {
    /// Not even their headers have been parsed.
    unparsed: FxHashMap<Key, SmallVec<[(ScopeId, Span); 1]>>,
    unread: FxHashMap<Key, Vec<UnreadImpl>>,
    /// Modules marked `#[impls_for(Name)]`.
    companions: FxHashMap<&'static str, Vec<ScopeId>>,
    /// All that have been read, in that order.
    pub read: Vec<DefId>,
}

impl LibraryImpls {
    pub fn add(&mut self, scope: ScopeId, item: Item) {
        let ItemKind::Impl(header) = &item.kind else { return };
        self.unread.entry(Key::of(header)).or_default().push(UnreadImpl { scope, item, members: None });
    }

    pub fn add_unparsed(
        &mut self,
        scope: ScopeId,
        trait_name: Option<Symbol>,
        type_name: Option<&'static str>,
        span: Span,
    ) {
        self.unparsed.entry(Key { trait_name, type_name }).or_default().push((scope, span));
    }

    pub fn add_companion(&mut self, subject: Symbol, module: ScopeId) {
        self.companions.entry(subject.as_str()).or_default().push(module);
    }
}

impl Key {
    fn of(header: &ast::Impl) -> Key {
        let last_name = |path: &ast::Path| path.segments.last().map(|segment| segment.ident.name);
        let is_parameter =
            |name: &Symbol| header.generics.parameters.iter().any(|own| own.ident.name == *name);
        let type_name = match &header.self_type.kind {
            ast::TypeKind::Path(path) => {
                last_name(path).filter(|name| !is_parameter(name)).map(Symbol::as_str)
            }
            ast::TypeKind::Tuple(_) => Some("tuple"),
            ast::TypeKind::Array(..) => Some("array"),
            ast::TypeKind::Slice(_) => Some("slice"),
            ast::TypeKind::Reference(..) => Some("reference"),
            ast::TypeKind::Pointer(..) => Some("ptr"),
            ast::TypeKind::Function(_) => Some("fn"),
            ast::TypeKind::Dyn(_) => Some("dyn"),
            ast::TypeKind::Never => Some("never"),
            _ => None,
        };
        Key { trait_name: header.of_trait.as_ref().and_then(last_name), type_name }
    }
}

impl Resolver {
    /// Reads the impls that may have what is sought for a type of this name.
    pub fn read_library_impls(&self, sought: Sought, type_name: Option<&'static str>) {
        let of_trait = if let Sought::Trait(id) = sought { Some(self.def(id)) } else { None };
        let key = Key { trait_name: of_trait.map(|def| def.name()), type_name };
        if let Some(name) = key.trait_name {
            self.read_companions(name.as_str(), |_| true);
        }
        match (type_name, of_trait) {
            (Some(name), None) | (Some(name @ "fn"), _) => self.read_companions(name, |_| true),
            (Some(name @ "tuple"), Some(def)) => {
                self.read_companions(name, |parent| parent == Some(def.scope))
            }
            _ => {}
        }
        self.read_impls(key, sought);
    }

    /// The n-th of the library's impls that have been read.
    pub fn library_impl(&self, index: usize) -> Option<DefId> {
        self.library_impls.borrow().read.get(index).copied()
    }

    #[cfg(test)]
    pub(super) fn read_all_library_impls(&self) {
        let impls = self.library_impls.borrow();
        let keys: Vec<Key> = impls.unparsed.keys().chain(impls.unread.keys()).copied().collect();
        drop(impls);
        keys.into_iter().for_each(|key| self.read_impls(key, Sought::AllMembers));
    }

    fn read_companions(&self, subject: &str, is_wanted_in: impl Fn(Option<ScopeId>) -> bool) {
        let is_wanted = |module: &mut ScopeId| is_wanted_in(self.scopes[module.index()].parent);
        let wanted: Vec<ScopeId> = match self.library_impls.borrow_mut().companions.get_mut(subject) {
            Some(modules) => modules.extract_if(.., is_wanted).collect(),
            None => return,
        };
        wanted.into_iter().for_each(|module| _ = self.scope(module));
    }

    fn read_impls(&self, key: Key, sought: Sought) {
        let unparsed = self.library_impls.borrow_mut().unparsed.remove(&key);
        for (scope, span) in unparsed.into_iter().flatten() {
            let count = || self.library_impls.borrow().unread.get(&key).map_or(0, Vec::len);
            let before = count();
            Collector::library_items(self, scope, span);
            debug_assert!(count() > before, "the outline misread {}", self.sources.text(span));
        }
        let Some(mut unread) = self.library_impls.borrow_mut().unread.remove(&key) else { return };
        unread.retain_mut(|UnreadImpl { scope, item, members }| {
            let ItemKind::Impl(header) = &item.kind else { return false };
            let (None, &Some(UnreadMembers::Text(all))) = (key.trait_name, &header.unread) else {
                Collector::library_impl(self, *scope, item.clone(), None);
                return false;
            };
            let members = members.get_or_insert_with(|| self.expander.split_members(all));
            let is_sought = |(heading, _): &mut (Heading, Span)| match (sought, heading) {
                (Sought::Member(name), Heading::Named(own)) => own.contains(&name),
                _ => true,
            };
            for (_, member) in members.extract_if(.., is_sought) {
                Collector::library_impl(self, *scope, item.clone(), Some(member));
            }
            !members.is_empty()
        });
        if !unread.is_empty() {
            self.library_impls.borrow_mut().unread.entry(key).or_default().append(&mut unread);
        }
    }
}
