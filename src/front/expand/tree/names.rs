//! Defines, imports and looks up macros as the walk meets them.

use std::rc::Rc;

use super::TreeExpander;
use crate::base::diagnostic::{Diagnostic, closest_name};
use crate::base::symbol::Symbol;
use crate::front::expand::builtin::Builtin;
use crate::front::expand::macro_rules::Macro;
use crate::front::expand::scope::{self, Definition};
use crate::front::syntax::ast::{Ident, Item, ItemKind, Path, Segment, Statement, StatementKind};

impl TreeExpander<'_> {
    pub(super) fn define(&mut self, definition: Macro) {
        let definition = Rc::new(definition);
        // Mistakes in the rules are reported even if the macro is never called.
        definition.rules(self.expander);
        if !self.in_library {
            self.expander.user_macros.borrow_mut().insert(definition.name);
        }
        self.paths.export(definition.name, &definition);
        self.textual.define(definition.name, Definition::Rules(definition));
    }

    /// Brings an imported macro into scope, and tells whether the import is still needed.
    pub(super) fn import(&mut self, path: &[Symbol], name: Option<Symbol>) -> bool {
        let Some(name) = name else { return true };
        let (definition, is_also_item) = match (path, path.first().and_then(|&only| self.textual.find(only)))
        {
            ([only], Some(definition)) => (definition, self.paths.has_item(&self.module, *only)),
            _ => match self.paths.find(&self.expander.library, &self.module, path) {
                Some(found) => (found.definition, found.is_also_item),
                None => return true,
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
                && self.expander.configuration.keeps(&mut attributes.clone())
            {
                scope::retain_imports(tree, &[], &mut |path, name| {
                    if name.is_none() {
                        self.block_globs.push(path);
                    } else if path.len() > 1 {
                        self.import(&path, name);
                    }
                    true
                });
            }
        }
    }

    pub(super) fn resolve(&self, path: &Path) -> Option<Definition> {
        let library = &self.expander.library;
        let Ident { name, span } = path.segments.last()?.ident;
        let by_path = |names: &[Symbol]| {
            let found = self.paths.find(library, &self.module, names)?;
            if found.is_ambiguous {
                let error = Diagnostic::error("E0659", format!("`{name}!` is ambiguous"));
                self.expander
                    .report(error.primary(span, "two `*` imports give different macros of this name"));
            }
            Some(found.definition)
        };
        let by_glob = |glob: &Vec<Symbol>| by_path(&[glob.as_slice(), &[name]].concat());
        let sees_all = self.expander.is_library(span);
        match path.segments.as_slice() {
            [_] if sees_all && !self.in_library => scope::library_macro(library, name, true),
            [_] => self
                .textual
                .find(name)
                .or_else(|| self.block_globs.iter().rev().find_map(by_glob))
                .or_else(|| by_path(&[name]))
                .or_else(|| scope::library_macro(library, name, sees_all)),
            [first, ..] if self.in_library || scope::is_library_name(first.ident.name) => {
                scope::library_macro(library, name, sees_all)
            }
            segments => by_path(&segments.iter().map(|segment| segment.ident.name).collect::<Vec<_>>()),
        }
    }

    pub(super) fn report_unknown(&self, path: &Path) {
        let Some(&Segment { ident: Ident { name, span }, .. }) = path.segments.last() else { return };
        let mut error =
            Diagnostic::uncoded(format!("there is no macro `{name}!` here")).primary(span, "not found");
        if path.segments.len() > 1 {
            error.code = Some("E0433");
        }
        let defined = [self.textual.names(), &self.expander.library.exported_macro_names()].concat();
        self.expander.report(
            match closest_name(
                name.as_str(),
                defined.iter().map(|name| name.as_str()).chain(Builtin::names()),
            ) {
                Some(near) => error.suggest(span, near, format!("did you mean `{near}!`?")),
                None => error.note("a `macro_rules!` macro can be called only below its definition"),
            },
        );
    }
}
