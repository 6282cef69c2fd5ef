//! Cuts a syntax tree down to the functions that were asked for by name.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::{File, Item, ItemKind, TypeKind};
use crate::tools::teach::functions_named;

/// The tree with only these functions, and the modules, traits and impls around them.
pub(super) fn narrow(mut tree: File, wanted: &[String]) -> Result<File, Box<Diagnostic>> {
    if wanted.is_empty() {
        return Ok(tree);
    }
    let mut missing = chosen(&mut tree, wanted)?;
    tree.items.retain_mut(|item| keep(item, &mut missing));
    // These stand inside the body of a function that is not shown.
    tree.items.extend(missing);
    Ok(tree)
}

/// Where these functions stand. If there are none, it is the whole file.
pub(super) fn function_spans(tree: &mut File, wanted: &[String]) -> Result<Vec<Span>, Box<Diagnostic>> {
    Ok(if wanted.is_empty() {
        vec![tree.span]
    } else {
        chosen(tree, wanted)?.iter().map(|it| it.span).collect()
    })
}

fn chosen(tree: &mut File, wanted: &[String]) -> Result<Vec<Item>, Box<Diagnostic>> {
    let mut finder = Finder::default();
    tree.items.iter_mut().for_each(|item| finder.visit_item(item));
    let chosen = functions_named(wanted, finder.functions, |(path, _)| path)?;
    Ok(chosen.into_iter().map(|(_, function)| function).collect())
}

fn keep(item: &mut Item, missing: &mut Vec<Item>) -> bool {
    let inner = match &mut item.kind {
        ItemKind::Impl(block) => &mut block.items,
        ItemKind::Trait(block) => &mut block.items,
        ItemKind::Module(Some(items)) => items,
        ItemKind::Function(_) => {
            let is_it =
                |function: &Item| (function.span, function.ident.span) == (item.span, item.ident.span);
            return missing.iter().position(is_it).map(|index| missing.remove(index)).is_some();
        }
        _ => return false,
    };
    inner.retain_mut(|item| keep(item, missing));
    !inner.is_empty()
}

/// Gathers all functions with their paths.
#[derive(Default)]
struct Finder {
    path: Vec<&'static str>,
    functions: Vec<(String, Item)>,
}

impl MutVisitor for Finder {
    fn visit_item(&mut self, item: &mut Item) {
        let mut name = item.ident.name;
        if let ItemKind::Impl(block) = &item.kind
            && let TypeKind::Path(path) = &block.self_type.kind
        {
            name = path.segments[path.segments.len() - 1].ident.name;
        }
        self.path.push(name.as_str());
        if let ItemKind::Function(_) = item.kind {
            self.functions.push((self.path.join("::"), item.clone()));
        }
        visit::walk_item(self, item);
        self.path.pop();
    }
}
