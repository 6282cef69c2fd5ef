//! `use` declarations. Each is resolved when its name is first sought, so their order does not matter.

use std::cell::Cell;

use index_vec::define_index_type;
use rustc_hash::FxHashSet;

use super::lookup::Binding;
use super::scope::Entry;
use super::{Def, Namespace, PathError, Resolution, Resolver, ScopeId, Visibility};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{self, Ident, UseKind};

define_index_type! { pub(super) struct ImportId = u32; }

/// One leaf of a `use` tree.
pub(super) struct Import {
    pub scope: ScopeId,
    pub visibility: Visibility,
    start: Start,
    path: Vec<Ident>,
    /// The name it brings in, or `None` for a glob.
    name: Option<Ident>,
    /// Written `a::{self}`, which brings in no value.
    types_only: bool,
    span: Span,
    pub is_used: Cell<bool>,
    /// One for each namespace.
    targets: [Cell<Target>; 2],
}

/// Where the first name of an import is sought.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Here,
    /// As after a leading `::`.
    Global,
    /// Among the crates, for `extern crate`.
    Crates,
}

#[derive(Clone, Copy, Default)]
enum Target {
    #[default]
    Unknown,
    Seeking,
    Found(Resolution),
}

pub(super) fn declare_imports(
    resolver: &Resolver,
    scope: ScopeId,
    visibility: Visibility,
    attributes: &[ast::Attribute],
    tree: ast::UseTree,
) {
    resolver.note_attributes(tree.span, attributes);
    let mut waiting = vec![(tree.global, Vec::new(), tree)];
    while let Some((global, mut path, tree)) = waiting.pop() {
        if let [_, .., last] = tree.prefix[..]
            && last.name == "self"
        {
            resolver.diagnostics.report(
                Diagnostic::error("E0429", "`self` ends an import only inside `{ .. }`")
                    .primary(last.span, "leave it out"),
            );
        }
        path.extend(tree.prefix);
        let types_only = path.len() > 1 && path.last().is_some_and(|last| last.name == "self");
        if types_only {
            path.pop();
        }
        let name = match tree.kind {
            UseKind::Nested(trees) => {
                waiting
                    .extend(trees.into_iter().rev().map(|tree| (global || tree.global, path.clone(), tree)));
                continue;
            }
            UseKind::Single(alias) => alias.or(path.last().copied()),
            UseKind::Glob => None,
        };
        let start = if global || resolver.is_imported_from_root(&path) { Start::Global } else { Start::Here };
        let (is_used, targets) = Default::default();
        let span = tree.span;
        Import { scope, visibility, start, path, name, types_only, span, is_used, targets }.declare(resolver);
    }
}

/// `extern crate original as name;`
pub(super) fn declare_crate(
    resolver: &Resolver,
    scope: ScopeId,
    visibility: Visibility,
    original: Ident,
    name: Ident,
) {
    let import = Import {
        scope,
        visibility,
        start: Start::Crates,
        path: vec![original],
        name: Some(name),
        types_only: true,
        span: original.span.to(name.span),
        // rustc does not count it among unused imports.
        is_used: Cell::new(true),
        targets: Default::default(),
    };
    import.declare(resolver);
}

impl Import {
    fn declare(self, resolver: &Resolver) {
        let (id, scope) = (ImportId::new(resolver.imports.len()), resolver.scope(self.scope));
        match self.name {
            Some(name) => scope.add(name.name, Entry::Imported(id)),
            None => scope.globs.borrow_mut().push(id),
        }
        resolver.imports.push(Box::new(self));
    }

    pub fn is_of_crate(&self) -> bool {
        self.start == Start::Crates
    }

    pub fn is_glob(&self) -> bool {
        self.name.is_none()
    }

    /// What the import names in a namespace. For a glob, that is the module or enum before the `*`.
    pub fn target(&self, resolver: &Resolver, namespace: Namespace) -> Option<Resolution> {
        let slot = &self.targets[namespace as usize];
        match slot.get() {
            Target::Found(resolution) => return Some(resolution),
            Target::Seeking => return None,
            Target::Unknown => slot.set(Target::Seeking),
        }
        // A failure is not kept: it may be due to another import that is being sought just now.
        let found = self.seek(resolver, namespace).ok();
        slot.set(found.map_or(Target::Unknown, Target::Found));
        found
    }

    fn seek(&self, resolver: &Resolver, namespace: Namespace) -> Result<Resolution, PathError> {
        let not_found = |index| PathError::NotFound { index, within: None };
        if self.path.is_empty() || self.types_only && namespace == Namespace::Value {
            return Err(not_found(0));
        }
        if self.is_of_crate() {
            let (from, name) = (resolver.crate_of(self.scope), self.path[0].name);
            let krate = if name == "self" { Some(from) } else { resolver.sources.crates.find(from, name) };
            return krate.map(|krate| Resolution::Def(resolver.root(krate))).ok_or(not_found(0));
        }
        match resolver.resolve_path(self.scope, self.start == Start::Global, &self.path, namespace)? {
            (resolution, used) if used == self.path.len() => Ok(resolution),
            (within, index) => Err(PathError::NotFound { index, within: Some(within) }),
        }
    }

    /// Reports the import if it names nothing, and then lets it stand for an error in silence.
    fn check(&self, resolver: &Resolver) {
        if let Some(name) = self.name.filter(|it| matches!(it.name.as_str(), "self" | "super" | "crate")) {
            let error = Diagnostic::uncoded(format!("`{}` cannot be imported under its own name", name.name));
            resolver.diagnostics.report(error.primary(self.span, "add `as name`"));
        }
        if Namespace::BOTH.iter().any(|&namespace| self.target(resolver, namespace).is_some()) {
            let source = self.target(resolver, Namespace::Type).and_then(|it| resolver.inner_scope(it));
            if self.is_glob() && source == Some(self.scope) {
                let error = Diagnostic::error("E0432", "a module cannot import all of itself");
                resolver.diagnostics.report(error.primary(self.span, "these names are here already"));
            }
            return self.check_export(resolver);
        }
        self.targets.iter().for_each(|slot| slot.set(Target::Seeking));
        let errors = Namespace::BOTH.into_iter().filter_map(|namespace| self.seek(resolver, namespace).err());
        let error = errors.max_by_key(|error| matches!(error, PathError::Private { .. }));
        let diagnostic = match error {
            _ if self.is_of_crate() => {
                Diagnostic { code: Some("E0463"), ..Diagnostic::unsupported("outside crates", self.span) }
            }
            Some(PathError::Private { index: 1, resolution: Resolution::Def(id) })
                if resolver.def(id).is_library() && self.path[1].name == "intrinsics" =>
            {
                Diagnostic::error("E0658", "the compiler's intrinsics need a nightly compiler")
                    .primary(self.span, "not part of stable Rust")
            }
            Some(error) if !self.path.is_empty() => {
                let mut diagnostic =
                    resolver.explain(&error, self.scope, &self.path, Namespace::Type, "item");
                if let PathError::NotFound { index, .. } = error {
                    let parent_is_missing = index + usize::from(self.name.is_some()) + 1 < self.path.len();
                    diagnostic.code = Some(if parent_is_missing { "E0433" } else { "E0432" });
                }
                diagnostic
            }
            _ => Diagnostic::error("E0432", "this imports nothing")
                .primary(self.span, "a path must come first"),
        };
        resolver.diagnostics.report(diagnostic);
        self.targets.iter().for_each(|slot| slot.set(Target::Found(Resolution::Error)));
        self.is_used.set(true);
    }

    fn check_start(&self, resolver: &Resolver, id: ImportId) {
        if let (Start::Here, &[first, ..]) = (self.start, &self.path[..])
            && (self.path.len() > 1 || self.is_glob())
            && resolver.is_uncertain_start(id, self.scope, first)
        {
            resolver.diagnostics.report(
                Diagnostic::error("E0659", format!("`{}` could mean more than one item", first.name))
                    .primary(
                        first.span,
                        "a `use ...::*` or a macro brings in this name, and it has a meaning further out",
                    )
                    .help("start the path with `crate::`, `self::` or `::`"),
            );
        }
    }

    /// An import exports in each namespace where it may, and there must be one.
    fn check_export(&self, resolver: &Resolver) {
        let Some(name) = self.name else { return };
        let targets =
            Namespace::BOTH.into_iter().filter_map(|namespace| match self.target(resolver, namespace) {
                Some(Resolution::Def(def)) => Some((namespace, resolver.def(def))),
                _ => None,
            });
        let is_too_private = |&(namespace, def): &(_, &Def)| {
            let binding =
                resolver.follow_path(self.scope, self.start == Start::Global, &self.path, namespace).ok();
            let mut limits = binding.map(|(it, _)| it.visibility).into_iter().chain([def.visibility]);
            limits.any(|limit| !resolver.is_at_least(limit, self.visibility))
        };
        let targets: Vec<_> = targets.collect();
        if let Some(&(namespace, def)) = targets.last().filter(|_| targets.iter().all(is_too_private)) {
            let code = if namespace == Namespace::Type { "E0365" } else { "E0364" };
            let error =
                Diagnostic::error(code, format!("`{}` is private, so it cannot be exported", name.name))
                    .primary(self.span, "exported here");
            resolver.diagnostics.report(match resolver.is_at_least(def.visibility, self.visibility) {
                true => {
                    error.help("the path leads to a private `use`; make that `pub`, or name the item itself")
                }
                false => error.secondary(def.ident.span, "not `pub` here"),
            });
        }
    }

    /// Reports another definition or an earlier import of the same name.
    fn check_clash(&self, resolver: &Resolver, id: ImportId) {
        let Some(name) = self.name.filter(|name| name.name != "_") else { return };
        for entry in resolver.scope(self.scope).entries(name.name) {
            let (code, other) = match entry {
                Entry::Defined(def) => ("E0255", resolver.def(def).ident.span),
                Entry::Imported(other) if other < id => ("E0252", resolver.imports[other.index()].span),
                Entry::Imported(_) | Entry::Settled(..) => continue,
            };
            let is_real = |entry, namespace| {
                resolver
                    .bind(entry, namespace)
                    .is_some_and(|Binding { resolution, .. }| resolution != Resolution::Error)
            };
            if Namespace::BOTH
                .iter()
                .any(|&space| is_real(entry, space) && is_real(Entry::Imported(id), space))
            {
                let (first, second) =
                    if other.start < self.span.start { (other, self.span) } else { (self.span, other) };
                return resolver.diagnostics.report(
                    Diagnostic::error(code, format!("the name `{}` is taken twice", name.name))
                        .primary(second, "taken again here")
                        .secondary(first, "first taken here")
                        .help("give the import another name with `as`"),
                );
            }
        }
    }
}

/// `used_for_macros` are those that expansion has gone through.
pub(super) fn check_all(resolver: &Resolver, used_for_macros: &FxHashSet<Span>) {
    resolver
        .imports
        .iter()
        .filter(|it| used_for_macros.contains(&it.span))
        .for_each(|it| it.is_used.set(true));
    let ids = (0..resolver.imports.len()).map(ImportId::new);
    ids.clone().for_each(|id| resolver.imports[id.index()].check(resolver));
    for id in ids {
        resolver.imports[id.index()].check_clash(resolver, id);
        resolver.imports[id.index()].check_start(resolver, id);
    }
}

impl Resolver {
    /// In edition 2015, the path of a `use` or of a `pub(in ..)` starts at the root of the crate.
    pub(super) fn is_imported_from_root(&self, path: &[Ident]) -> bool {
        path.first().is_some_and(|first| {
            !matches!(first.name.as_str(), "self" | "super" | "crate" | "$crate")
                && self.sources.edition_at(first.span) == Edition::Rust2015
        })
    }

    /// The user's imports that nothing has gone through.
    pub fn unused_imports(&self) -> impl Iterator<Item = Span> {
        let unused = self
            .imports
            .iter()
            .filter(|import| !import.is_used.get() && import.visibility != Visibility::Public);
        unused.map(|import| import.span)
    }
}
