//! Removes the functions that nothing leads to from `main`, and the tests.

use rustc_hash::FxHashSet;

use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;
use crate::front::types::Types;

/// `types` are those of `tree`.
pub(super) fn remove_functions(mut tree: File, types: &Types) -> File {
    let mut imported = ImportedNames::default();
    tree.items.iter_mut().for_each(|item| imported.visit_item(item));
    let is_removable = |&id: &_| {
        let def = types.def(id);
        let is_in_trait =
            types.container(id).is_some_and(|it| types.def(it).is_trait() || types.impl_trait(it).is_some());
        def.function().is_some() && !is_in_trait && def.name() != "main" && !imported.0.contains(&def.name())
    };
    let (removable, staying): (Vec<_>, Vec<_>) =
        types.resolver.user_definitions().into_iter().partition(is_removable);
    let used = types.reachable_from(staying);
    let unused = removable.into_iter().filter(|id| !used.contains(id));
    Remover(unused.map(|id| types.def(id).ident.span).collect()).items(&mut tree.items);
    tree
}

#[derive(Default)]
struct ImportedNames(FxHashSet<Symbol>);

impl ImportedNames {
    fn add(&mut self, tree: &UseTree) {
        self.0.extend(tree.prefix.last().map(|ident| ident.name));
        if let UseKind::Nested(inner) = &tree.kind {
            inner.iter().for_each(|tree| self.add(tree));
        }
    }
}

impl MutVisitor for ImportedNames {
    fn visit_item(&mut self, item: &mut Item) {
        match &item.kind {
            ItemKind::Use(tree) => self.add(tree),
            _ if is_test(item) => {}
            _ => visit::walk_item(self, item),
        }
    }
}

fn is_test(item: &Item) -> bool {
    let is_test = |attribute: &Attribute| attribute.name == "test";
    item.attributes.iter().any(|it| is_test(it) || it.name == "cfg" && it.list.iter().any(is_test))
}

/// Has the name of each function to remove.
struct Remover(FxHashSet<Span>);

impl Remover {
    fn keeps(&self, item: &Item) -> bool {
        !self.0.contains(&item.ident.span) && !is_test(item)
    }

    fn items(&mut self, items: &mut Vec<Item>) {
        items.retain(|item| self.keeps(item));
        items.iter_mut().for_each(|item| self.visit_item(item));
    }
}

impl MutVisitor for Remover {
    fn visit_item(&mut self, item: &mut Item) {
        match &mut item.kind {
            ItemKind::Module(Some(items)) => self.items(items),
            ItemKind::Impl(definition) => self.items(&mut definition.items),
            _ => visit::walk_item(self, item),
        }
    }

    fn visit_block(&mut self, block: &mut Block) {
        block.statements.retain(|it| !matches!(&it.kind, StatementKind::Item(item) if !self.keeps(item)));
        visit::walk_block(self, block);
    }
}
