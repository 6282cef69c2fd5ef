//! Defines, imports and looks up macros as the walk meets them.

use std::rc::Rc;

use super::TreeExpander;
use crate::base::crates::CrateId;
use crate::base::diagnostic::{Diagnostic, closest_name};
use crate::base::symbol::Symbol;
use crate::front::expand::macro_rules::Macro;
use crate::front::expand::paths::{self, Route};
use crate::front::expand::textual::Definition;
use crate::front::syntax::ast::{Ident, Item, ItemKind, Path, Segment, Statement, StatementKind, UseTree};

impl TreeExpander<'_> {
    pub(super) fn define(&mut self, definition: Macro) {
        let definition = Rc::new(definition);
        // Mistakes in the rules are reported even if the macro is never called.
        definition.rules(self.expander);
        self.paths.defined.insert(definition.name);
        self.paths.export(&definition);
        self.textual.define(definition.name, Definition::Rules(definition));
    }

    /// `#[macro_use] extern crate name;` lets all of this crate call that one's macros by their bare names.
    pub(super) fn use_crate(&mut self, item: &Item) {
        if let ItemKind::ExternCrate(original) = &item.kind
            && let Some(krate) = self.expander.sources.crates.find(self.module.krate, original.name)
        {
            let marks = item.attributes.iter().filter(|attribute| attribute.name == "macro_use");
            self.used_crates.extend(marks.map(|mark| (krate, mark.list.iter().map(|it| it.name).collect())));
        }
    }

    pub(super) fn retain_imports(
        &mut self,
        tree: &mut UseTree,
        mut leaf: impl FnMut(&mut Self, Route, Option<Symbol>) -> bool,
    ) -> bool {
        paths::retain_imports(self.expander.sources, self.module.krate, tree, |route, name| {
            leaf(self, route, name)
        })
    }

    /// Brings an imported macro into scope, and tells whether the import is still needed.
    pub(super) fn import(&mut self, route: &Route, name: Option<Symbol>) -> bool {
        let Some(name) = name else { return true };
        let defined_above = route.bare_name().and_then(|only| Some((self.textual.find(only)?, only)));
        let (definition, is_also_item) = match defined_above {
            Some((definition, only)) => (definition, self.paths.has_item(&self.module, only)),
            None => match self.paths.find(&self.expander.sources.crates, &self.module, route) {
                Some(found) if found.definition.is_visible_in(self.module.krate) => {
                    (found.definition, found.is_also_item)
                }
                _ => return true,
            },
        };
        self.textual.define(name, definition);
        is_also_item
    }

    /// A `use` in a block holds for the statements above it too.
    pub(super) fn import_ahead(&mut self, statements: &mut [Statement]) {
        for statement in statements {
            if let StatementKind::Item(item) = &mut statement.kind
                && let Item { kind: ItemKind::Use(tree), attributes, .. } = &mut **item
                && self.expander.configuration(self.module.krate).keeps(&mut attributes.clone())
            {
                self.retain_imports(tree, |this, route, name| {
                    if route.bare_name().is_none() {
                        this.import(&route, name);
                    }
                    this.block_imports.push((route, name));
                    true
                });
            }
        }
    }

    pub(super) fn resolve(&self, path: &Path) -> Option<Definition> {
        let (sources, krate) = (self.expander.sources, self.module.krate);
        let Ident { name, span } = path.segments.last()?.ident;
        let follow = |route: &Route| {
            let found = self.paths.find(&sources.crates, &self.module, route)?;
            if found.is_ambiguous {
                let error = Diagnostic::error("E0659", format!("`{name}!` is ambiguous"));
                self.expander
                    .report(error.primary(span, "two `*` imports give different macros of this name"));
            }
            if !found.definition.is_visible_in(krate) {
                let error = Diagnostic::error("E0603", format!("`{name}!` is private"));
                self.expander.report(error.primary(span, "its crate does not mark it `#[macro_export]`"));
            }
            Some(found.definition)
        };
        let at_root_of = |krate| follow(&Route::from_root(Some(krate), vec![name]));
        let from_used_crate = |(krate, listed): &(CrateId, Vec<Symbol>)| {
            at_root_of(*krate).filter(|_| listed.is_empty() || listed.contains(&name))
        };
        let idents: Vec<Ident> = path.segments.iter().map(|segment| segment.ident).collect();
        let route = Route::new(sources, krate, path.global, &idents);
        let imported_as =
            |name| self.block_imports.iter().rev().filter(move |it| it.1 == name).map(|it| &it.0);
        match route.bare_name() {
            // No macro of the user's can change what one of the library's does.
            Some(_) if krate != CrateId::LIBRARY && sources.is_written_by_library(span) => {
                self.paths.library.find(name)
            }
            Some(_) => (self.textual.find(name))
                .or_else(|| imported_as(None).find_map(|glob| follow(&glob.then(&[name]))))
                .or_else(|| follow(&route))
                .or_else(|| self.used_crates.iter().rev().find_map(from_used_crate))
                .or_else(|| self.paths.library.find(name)),
            None if route.root == Some(CrateId::LIBRARY) => {
                follow(&route).or_else(|| at_root_of(CrateId::LIBRARY))
            }
            None if route.root.is_none()
                && let Some(module) = imported_as(Some(route.names[0])).next() =>
            {
                follow(&module.then(&route.names[1..]))
            }
            None => follow(&route),
        }
    }

    pub(super) fn report_unknown(&self, path: &Path) {
        let Some(&Segment { ident: Ident { name, span }, .. }) = path.segments.last() else { return };
        let mut error =
            Diagnostic::uncoded(format!("there is no macro `{name}!` here")).primary(span, "not found");
        if path.segments.len() > 1 {
            error.code = Some("E0433");
        }
        let defined = self.textual.names().iter().map(|name| name.as_str()).chain(self.paths.library.names());
        self.expander.report(match closest_name(name.as_str(), defined) {
            Some(near) => error.suggest(span, near, format!("did you mean `{near}!`?")),
            None => error.note("a `macro_rules!` macro can be called only below its definition"),
        });
    }
}
