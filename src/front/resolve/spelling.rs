//! Explains a path that leads nowhere, and guesses what was meant.

use super::{DefId, DefKind, Namespace, PathError, Resolution, Resolver, ScopeId, is_in_std};
use crate::base::diagnostic::{Diagnostic, closest_name};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::Ident;

/// The modules of the library that are searched for a name that lacks its `use`.
const POPULAR_MODULES: [&str; 17] = [
    "collections",
    "fmt",
    "io",
    "cmp",
    "ops",
    "rc",
    "cell",
    "str",
    "hash",
    "error",
    "fs",
    "time",
    "num",
    "iter",
    "marker",
    "path",
    "borrow",
];

/// Parts of Rust's library that belong to features which rnr refuses.
const REFUSED_MODULES: [(&str, &str); 6] = [
    ("thread", "threads"),
    ("mpsc", "threads"),
    ("future", "`async`"),
    ("task", "`async`"),
    ("net", "networking"),
    ("arch", "inline assembly"),
];

/// The candidate that `name` is most likely a slip for.
pub(crate) fn nearest_name(name: Symbol, candidates: impl IntoIterator<Item = Symbol>) -> Option<Symbol> {
    closest_name(name.as_str(), candidates.into_iter().map(Symbol::as_str)).map(Symbol::new)
}

impl Resolver {
    /// `noun` says what the whole path should have named.
    pub fn explain(
        &self,
        error: &PathError,
        scope: ScopeId,
        names: &[Ident],
        namespace: Namespace,
        noun: &str,
    ) -> Diagnostic {
        match *error {
            PathError::Ambiguous { index } => {
                Diagnostic::error("E0659", format!("`{}` could mean more than one item", names[index].name))
                    .primary(names[index].span, "two `use ...::*` bring in this name")
                    .help("import the one you mean by name")
            }
            PathError::Private { index, resolution } => {
                let Ident { name, span } = names[index];
                let diagnostic = Diagnostic::error("E0603", format!("`{name}` is private"))
                    .primary(span, "not visible here");
                match resolution {
                    Resolution::Def(id) if !self.def(id).is_library() => {
                        diagnostic.secondary(self.def(id).ident.span, "defined here")
                    }
                    _ => diagnostic,
                }
            }
            PathError::NotFound { index, within } => {
                let (code, noun, namespace) = match noun {
                    _ if index + 1 < names.len() => ("E0433", "module or type", Namespace::Type),
                    "trait" => ("E0405", noun, namespace),
                    "struct" => ("E0422", noun, namespace),
                    "tuple struct or variant" | "constant or variant" => ("E0531", noun, namespace),
                    _ => ("E0425", noun, namespace),
                };
                let mut diagnostic = match within {
                    None => self.unknown_name(scope, names[index], namespace, noun),
                    Some(within) => self.unknown_member(within, &names[..index], names[index], noun),
                };
                diagnostic.code = Some(code);
                diagnostic
            }
        }
    }

    fn unknown_name(&self, scope: ScopeId, ident: Ident, namespace: Namespace, noun: &str) -> Diagnostic {
        let diagnostic = Diagnostic::uncoded(format!("there is no {noun} called `{}` here", ident.name))
            .primary(ident.span, "not found in this scope");
        if let Some(path) = self.importable(scope, ident.name, namespace) {
            return self.suggest_import(diagnostic, scope, &path);
        }
        let mut known = Vec::new();
        for scope in self.lexical_scopes(scope).chain(self.prelude(scope)) {
            self.each_binding(scope, namespace, &mut |name, _| known.push(name));
        }
        match nearest_name(ident.name, known) {
            Some(name) => diagnostic.suggest(ident.span, name.as_str(), format!("did you mean `{name}`?")),
            None if noun == "module or type" && ident.name.as_str().starts_with(char::is_lowercase) => {
                diagnostic.note("if this is an outside crate: rnr has only its own `std`")
            }
            None => diagnostic,
        }
    }

    fn unknown_member(&self, within: Resolution, prefix: &[Ident], ident: Ident, noun: &str) -> Diagnostic {
        let prefix = prefix.iter().map(|ident| ident.name.as_str()).collect::<Vec<_>>().join("::");
        let mut known = Vec::new();
        if let Some(inner) = self.inner_scope(within) {
            Namespace::BOTH
                .iter()
                .for_each(|&space| self.each_binding(inner, space, &mut |name, _| known.push(name)));
        }
        let in_library = matches!(within, Resolution::Def(id) if self.def(id).is_library());
        let is_missing = matches!(within, Resolution::Def(id) if in_library && {
            // A module may lie at another path than the one by which it is exported.
            let written = prefix.split_once("::").map_or("std".into(), |(_, rest)| format!("std::{rest}"));
            [written, self.path_of(id).join("::")].iter().any(|path| is_in_std(path, ident.name))
        });
        let message = match REFUSED_MODULES
            .iter()
            .find(|(module, _)| ident.name == *module || prefix.ends_with(module))
        {
            Some((_, feature)) if in_library => return Diagnostic::unsupported(feature, ident.span),
            _ if is_missing => {
                let message = format!("`{prefix}::{}` is missing from rnr's library", ident.name);
                return Diagnostic::uncoded(message).primary(ident.span, "Rust's own library has it");
            }
            _ => format!("there is no {noun} called `{}` in `{prefix}`", ident.name),
        };
        let diagnostic = Diagnostic::uncoded(message).primary(ident.span, format!("not found in `{prefix}`"));
        match nearest_name(ident.name, known) {
            Some(name) => diagnostic.suggest(ident.span, name.as_str(), format!("did you mean `{name}`?")),
            None => diagnostic,
        }
    }

    /// The path of an item called `name` that a `use` could bring into the scope.
    fn importable(&self, scope: ScopeId, name: Symbol, namespace: Namespace) -> Option<String> {
        let own = self
            .importable_items(scope)
            .find(|&id| self.def(id).name() == name && namespace.holds(self.def(id)));
        let in_library = || {
            let mut paths =
                POPULAR_MODULES.iter().map(|module| format!("{module}::{name}")).chain([name.to_string()]);
            let is_public = |id| self.is_visible(self.def(id).visibility, scope);
            paths
                .find(|path| self.library_item(path, namespace).is_some_and(is_public))
                .map(|path| format!("std::{path}"))
        };
        own.map(|id| self.path_from(self.crate_of(scope), id).join("::")).or_else(in_library)
    }

    /// The traits with a member called `member` that a `use` could bring into the scope, and their paths.
    pub fn importable_traits(&self, scope: ScopeId, member: Symbol) -> Vec<(DefId, String)> {
        let mut found: Vec<_> = self
            .importable_items(scope)
            .map(|id| (id, self.path_from(self.crate_of(scope), id).join("::")))
            .collect();
        for module in POPULAR_MODULES {
            let inner = self
                .library_item(module, Namespace::Type)
                .and_then(|id| self.inner_scope(Resolution::Def(id)));
            let Some(inner) = inner else { continue };
            self.each_binding(inner, Namespace::Type, &mut |name, binding| match binding.resolution {
                Resolution::Def(id) if self.is_visible(binding.visibility, scope) => {
                    found.push((id, format!("std::{module}::{name}")));
                }
                _ => {}
            });
        }
        found.retain(|&(id, _)| self.def(id).is_trait() && self.def(id).members().names().contains(&member));
        found
    }

    fn importable_items(&self, scope: ScopeId) -> impl Iterator<Item = DefId> {
        let from = self.crate_of(scope);
        let is_in_reach = move |&id: &DefId| {
            let krate = self.def(id).krate;
            krate == from || self.sources.crates.get(from).dependencies.iter().any(|(_, it)| *it == krate)
        };
        self.user_definitions().into_iter().filter(is_in_reach).filter(move |&id| {
            std::iter::successors(Some(id), |&id| self.def(id).parent).enumerate().all(|(depth, id)| {
                let def = self.def(id);
                let holds_names = matches!(def.kind, DefKind::Module(_) | DefKind::Enum { .. });
                (depth == 0 && def.parent.is_some() || depth > 0 && holds_names)
                    && self.is_visible(def.visibility, scope)
            })
        })
    }

    /// Adds the edit that puts `use path;` at the top of the module.
    pub fn suggest_import(&self, diagnostic: Diagnostic, scope: ScopeId, path: &str) -> Diagnostic {
        let module = self.module_of(scope);
        let in_module = self.user_definitions().into_iter().map(|id| self.def(id));
        let first = in_module.filter(|def| def.scope == module && def.parent.is_some()).find_map(|def| {
            let start = def.attributes.iter().map(|it| it.span.start).chain([def.span.start]).min()?;
            (def.span.expansion == crate::base::source::Expansion::NONE).then_some(Span::new(start, start))
        });
        match first {
            Some(place) => {
                diagnostic.suggest(place, format!("use {path};\n"), format!("bring it in with `use {path};`"))
            }
            None => diagnostic.help(format!("bring it in with `use {path};`")),
        }
    }
}
