//! Finds what a name or a path means in a scope.

use serde::{Deserialize, Serialize};

use super::imports::ImportId;
use super::scope::{Entry, Traits};
use super::{Def, DefId, DefKind, Primitive, Resolver, ScopeId, Visibility};
use crate::base::crates::{CrateId, Edition};
use crate::base::source::Expansion;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{FieldStyle, Ident};

/// A type and a value may share a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Namespace {
    Type,
    Value,
}

impl Namespace {
    pub const BOTH: [Namespace; 2] = [Namespace::Type, Namespace::Value];

    /// Whether an item's name stands in this namespace.
    pub fn holds(self, def: &Def) -> bool {
        match &def.kind {
            DefKind::Function(_) | DefKind::Const(_) | DefKind::Static(_) => self == Namespace::Value,
            DefKind::Struct(syntax, _) => self == Namespace::Type || syntax.fields.style != FieldStyle::Named,
            DefKind::Variant { .. } => true,
            _ => self == Namespace::Type,
        }
    }
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Resolution {
    Def(DefId),
    Primitive(Primitive),
    /// Through an import that has been reported.
    Error,
}

/// `index` says which name of the path is at fault.
pub(crate) enum PathError {
    NotFound { index: usize, within: Option<Resolution> },
    Private { index: usize, resolution: Resolution },
    Ambiguous { index: usize },
}

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub resolution: Resolution,
    pub visibility: Visibility,
    import: Option<ImportId>,
    /// Two globs bring in different items of this name.
    is_ambiguous: bool,
}

impl Binding {
    fn public(resolution: Resolution) -> Binding {
        Binding { resolution, visibility: Visibility::Public, import: None, is_ambiguous: false }
    }
}

impl Resolver {
    /// Follows a path through modules and enums, and returns where it got and how many names that took.
    /// What is left, as in `Vec::new`, depends on types.
    pub fn resolve_path(
        &self,
        scope: ScopeId,
        global: bool,
        names: &[Ident],
        namespace: Namespace,
    ) -> Result<(Resolution, usize), PathError> {
        self.follow_path(scope, global, names, namespace).map(|(binding, used)| (binding.resolution, used))
    }

    /// The same, with how the last name is bound, which may be less public than the item that it means.
    pub(super) fn follow_path(
        &self,
        scope: ScopeId,
        global: bool,
        names: &[Ident],
        namespace: Namespace,
    ) -> Result<(Binding, usize), PathError> {
        let mut last = Binding::public(Resolution::Error);
        for (index, ident) in names.iter().enumerate() {
            let current = (index > 0).then_some(last.resolution);
            let namespace = if index + 1 == names.len() { namespace } else { Namespace::Type };
            let found = match current {
                None if global => self.global_name(scope, *ident, namespace),
                None => self.first_name(scope, *ident, namespace),
                Some(Resolution::Error) => break,
                Some(within) => match self.inner_scope(within) {
                    Some(inner) if ident.name == "super" => self.parent_module(inner),
                    Some(inner) => self.find_in(inner, ident.name, namespace),
                    None => return Ok((last, index)),
                },
            };
            let Some(binding) = found else {
                // After `use std::u8`, `u8::from` still means the type's function.
                let primitive = Primitive::named(names[0].name.as_str()).filter(|_| index == 1);
                return match (current, primitive) {
                    (Some(Resolution::Def(id)), _) if matches!(self.def(id).kind, DefKind::Enum { .. }) => {
                        Ok((last, index))
                    }
                    (_, Some(primitive)) => Ok((Binding::public(Resolution::Primitive(primitive)), 1)),
                    (within, None) => Err(PathError::NotFound { index, within }),
                };
            };
            if let Some(import) = binding.import {
                self.imports[import.index()].is_used.set(true);
            }
            if binding.is_ambiguous {
                return Err(PathError::Ambiguous { index });
            }
            if index > 0 && !self.is_visible(binding.visibility, scope) {
                return Err(PathError::Private { index, resolution: binding.resolution });
            }
            last = binding;
        }
        Ok((last, names.len()))
    }

    /// Whether a block between `inner` and `outer` has a value called `name`, which hides outer locals.
    pub fn is_hidden_by_item(&self, name: Symbol, inner: ScopeId, outer: ScopeId) -> bool {
        let mut between = self.lexical_scopes(inner).take_while(|&scope| scope != outer);
        between.any(|scope| self.find_in(scope, name, Namespace::Value).is_some())
    }

    pub(super) fn resolve_module(&self, scope: ScopeId, names: &[Ident]) -> Option<ScopeId> {
        self.inner_scope(
            self.resolve_path(scope, self.is_imported_from_root(names), names, Namespace::Type).ok()?.0,
        )
    }

    /// The library's item at a path such as `ops::Add`, private or not.
    pub fn library_item(&self, path: &str, namespace: Namespace) -> Option<DefId> {
        self.item_below(self.root(CrateId::LIBRARY), path, namespace)
    }

    /// The item at a path that starts in a module, private or not.
    pub fn item_below(&self, module: DefId, path: &str, namespace: Namespace) -> Option<DefId> {
        let mut current = module;
        let mut names = path.split("::").peekable();
        while let Some(name) = names.next() {
            let namespace = if names.peek().is_none() { namespace } else { Namespace::Type };
            let scope = self.inner_scope(Resolution::Def(current))?;
            let Resolution::Def(next) = self.find_in(scope, Symbol::new(name), namespace)?.resolution else {
                return None;
            };
            current = next;
        }
        Some(current)
    }

    /// The traits whose members may be named in a scope, and that have a member called `member`.
    pub fn traits_with_member(&self, scope: ScopeId, member: Symbol) -> Vec<DefId> {
        let of_library = self.catalogue.traits_with(member);
        let has_member = |id: DefId| match self.definitions.added().contains(&id.index()) {
            true => self.def(id).members().names().contains(&member),
            false => of_library.contains(&id),
        };
        let mut found = Vec::new();
        for scope in self.lexical_scopes(scope).chain(self.prelude(scope)) {
            for &(id, _) in self.traits_of(scope).iter() {
                if has_member(id) && !found.contains(&id) {
                    found.push(id);
                }
            }
        }
        found
    }

    /// Notes that a member of the trait was used, so the import of the trait is needed.
    pub fn mark_trait_used(&self, scope: ScopeId, used: DefId) {
        let in_scope = |scope| self.traits_of(scope).iter().copied().find(|(id, _)| *id == used);
        if let Some((_, Some(import))) = self.lexical_scopes(scope).find_map(in_scope) {
            self.imports[import.index()].is_used.set(true);
        }
    }

    pub(super) fn traits_of(&self, id: ScopeId) -> Traits {
        let known = self.scope(id).traits.borrow().clone();
        known.unwrap_or_else(|| {
            let mut traits = Vec::new();
            self.each_binding(id, Namespace::Type, &mut |_, binding| match binding.resolution {
                Resolution::Def(def) if self.def(def).is_trait() => traits.push((def, binding.import)),
                _ => {}
            });
            self.scope(id).traits.borrow_mut().insert(traits.into()).clone()
        })
    }

    /// Visits all that a scope defines or imports.
    pub(super) fn each_binding(
        &self,
        id: ScopeId,
        namespace: Namespace,
        visit: &mut dyn FnMut(Symbol, Binding),
    ) {
        for (&name, entries) in self.scope(id).names.borrow().iter() {
            entries.iter().filter_map(|&entry| self.bind(entry, namespace)).for_each(|it| visit(name, it));
        }
        self.each_glob(id, |glob, source| {
            self.each_binding(source, namespace, &mut |name, binding| {
                self.through_glob(glob, binding).into_iter().for_each(|binding| visit(name, binding));
            });
        });
    }

    fn first_name(
        &self,
        scope: ScopeId,
        Ident { name, span }: Ident,
        namespace: Namespace,
    ) -> Option<Binding> {
        match (name.as_str(), namespace) {
            ("self", Namespace::Type) => {
                return Some(Binding::public(Resolution::Def(self.scope(self.module_of(scope)).owner)));
            }
            ("super", Namespace::Type) => return self.parent_module(scope),
            ("crate", Namespace::Type) => return Some(self.whole_crate(self.crate_of(scope))),
            ("$crate", _) => return Some(self.whole_crate(self.sources.crate_of(span))),
            _ => {}
        }
        let in_scopes = self.lexical_scopes(scope).find_map(|scope| self.find_in(scope, name, namespace));
        let built_in = || {
            (namespace == Namespace::Type).then_some(())?;
            let primitive = Primitive::named(name.as_str()).map(Resolution::Primitive).map(Binding::public);
            primitive.or_else(|| self.external_crate(scope, name))
        };
        in_scopes.or_else(built_in).or_else(|| self.find_in(self.prelude(scope)?, name, namespace))
    }

    /// The name after a leading `::` is a crate's. In edition 2015 it is one at the root, where `std` is too.
    fn global_name(
        &self,
        scope: ScopeId,
        Ident { name, span }: Ident,
        namespace: Namespace,
    ) -> Option<Binding> {
        if self.sources.edition_at(span) > Edition::Rust2015 {
            return self.external_crate(scope, name);
        }
        let root = self.root(self.crate_of(scope));
        let is_seen = name == "std" || self.edition_of(root) > Edition::Rust2015;
        let at_root = self.find_in(self.def(root).scope, name, namespace);
        at_root.or_else(|| self.external_crate(scope, name).filter(|_| is_seen))
    }

    /// A dependency, or a name that `extern crate` gives at the root.
    fn external_crate(&self, scope: ScopeId, name: Symbol) -> Option<Binding> {
        let from = self.crate_of(scope);
        let is_alias =
            |entry: &Entry| matches!(entry, Entry::Imported(id) if self.imports[id.index()].is_of_crate());
        let alias = self.scope(self.def(self.root(from)).scope).entries(name).into_iter().find(is_alias);
        match alias {
            Some(alias) => self.bind(alias, Namespace::Type),
            None => self.sources.crates.find(from, name).map(|krate| self.whole_crate(krate)),
        }
    }

    fn whole_crate(&self, krate: CrateId) -> Binding {
        Binding::public(Resolution::Def(self.root(krate)))
    }

    fn parent_module(&self, scope: ScopeId) -> Option<Binding> {
        let outer = self.scope(self.module_of(scope)).parent?;
        Some(Binding::public(Resolution::Def(self.scope(self.module_of(outer)).owner)))
    }

    /// The names that a scope has without a `use`, which depend on the edition.
    pub(super) fn prelude(&self, scope: ScopeId) -> Option<ScopeId> {
        let edition = self.edition_of(self.scope(scope).owner);
        *self.preludes[edition as usize].get_or_init(|| {
            let module = self.library_item(&format!("prelude::rust_{edition}"), Namespace::Type)?;
            self.inner_scope(Resolution::Def(module))
        })
    }

    pub(super) fn inner_scope(&self, resolution: Resolution) -> Option<ScopeId> {
        let Resolution::Def(id) = resolution else { return None };
        match self.def(id).kind {
            DefKind::Module(scope) | DefKind::Enum { scope, .. } => Some(scope),
            _ => None,
        }
    }

    /// A scope's own items and named imports hide what its globs bring in.
    pub(super) fn find_in(&self, id: ScopeId, name: Symbol, namespace: Namespace) -> Option<Binding> {
        let mut found =
            self.scope(id).entries(name).into_iter().find_map(|entry| self.bind(entry, namespace));
        if found.is_some() {
            return found;
        }
        self.each_glob(id, |glob, source| {
            let candidate = self.find_in(source, name, namespace).and_then(|it| self.through_glob(glob, it));
            match (&mut found, candidate) {
                (Some(first), Some(other)) => {
                    first.is_ambiguous |= other.is_ambiguous || first.resolution != other.resolution;
                    if !self.is_at_least(first.visibility, other.visibility) {
                        first.visibility = other.visibility;
                    }
                }
                (None, _) => found = candidate,
                (Some(_), None) => {}
            }
        });
        found
    }

    fn each_glob(&self, id: ScopeId, mut visit: impl FnMut(ImportId, ScopeId)) {
        let scope = self.scope(id);
        let globs = scope.globs.borrow().clone();
        let source =
            |glob: ImportId| self.inner_scope(self.imports[glob.index()].target(self, Namespace::Type)?);
        if globs.is_empty() || scope.searching_globs.get() {
            return;
        }
        // One glob's path may start with a name that another brings in, so find the sources first.
        let sources: Vec<_> = globs.into_iter().filter_map(|glob| Some((glob, source(glob)?))).collect();
        scope.searching_globs.set(true);
        sources.into_iter().for_each(|(glob, source)| visit(glob, source));
        scope.searching_globs.set(false);
    }

    fn through_glob(&self, id: ImportId, binding: Binding) -> Option<Binding> {
        let glob = &self.imports[id.index()];
        if let Some(inner) = binding.import {
            self.imports[inner.index()].is_used.set(true);
        }
        let is_wider = self.is_at_least(binding.visibility, glob.visibility);
        let visibility = if is_wider { glob.visibility } else { binding.visibility };
        self.is_visible(binding.visibility, glob.scope).then_some(Binding {
            visibility,
            import: Some(id),
            ..binding
        })
    }

    /// A constructor is as private as its most private field, and `#[non_exhaustive]` keeps it in its crate.
    pub fn constructor_visibility(&self, def: &Def) -> Visibility {
        let fields = if let DefKind::Struct(_, fields) = &def.kind { &fields[..] } else { &[] };
        let may_grow = def.fields().is_some() && def.attribute("non_exhaustive").is_some();
        let in_crate = may_grow.then(|| Visibility::Within(self.def(self.root(def.krate)).scope));
        let narrower = |so_far, limit| if self.is_at_least(limit, so_far) { so_far } else { limit };
        fields.iter().copied().chain(in_crate).fold(def.visibility, narrower)
    }

    /// Whether the name that an import starts with comes from a glob or a macro, and hides another further out.
    /// Its meaning would then depend on the order in which imports are followed and macros are expanded.
    pub(super) fn is_uncertain_start(&self, asking: ImportId, scope: ScopeId, first: Ident) -> bool {
        let name = first.name;
        let lexical =
            self.lexical_scopes(scope).filter_map(|scope| self.find_in(scope, name, Namespace::Type));
        let in_prelude = self.prelude(scope).and_then(|prelude| self.find_in(prelude, name, Namespace::Type));
        let mut meanings = lexical.chain(self.external_crate(scope, name)).chain(in_prelude);
        let Some(inner) = meanings.next().filter(|it| it.resolution != Resolution::Error) else {
            return false;
        };
        let is_expanded = |binding: &Binding| match (binding.import, binding.resolution) {
            (None, Resolution::Def(id)) => {
                !self.def(id).is_library() && self.def(id).span.expansion != Expansion::NONE
            }
            _ => false,
        };
        let is_of_glob = inner.import.is_some_and(|id| id != asking && self.imports[id.index()].is_glob());
        let may_come_later = is_expanded(&inner) && first.span.expansion == Expansion::NONE;
        meanings.any(|outer| {
            ![inner.resolution, Resolution::Error].contains(&outer.resolution)
                && (is_of_glob || may_come_later && !is_expanded(&outer))
        })
    }

    pub(super) fn bind(&self, entry: Entry, namespace: Namespace) -> Option<Binding> {
        match entry {
            Entry::Defined(id) => {
                let def = self.def(id);
                let visibility = if namespace == Namespace::Value {
                    self.constructor_visibility(def)
                } else {
                    def.visibility
                };
                namespace.holds(def).then_some(Binding { visibility, ..Binding::public(Resolution::Def(id)) })
            }
            Entry::Settled(own, resolution, visibility) => {
                (own == namespace).then_some(Binding { visibility, ..Binding::public(resolution) })
            }
            Entry::Imported(id) => {
                let import = &self.imports[id.index()];
                let resolution = import.target(self, namespace)?;
                Some(Binding {
                    resolution,
                    visibility: import.visibility,
                    import: Some(id),
                    is_ambiguous: false,
                })
            }
        }
    }
}
