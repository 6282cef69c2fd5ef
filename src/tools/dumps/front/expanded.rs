//! `--emit expanded`: readies a crate with no macro call left to be printed as Rust.

use indexmap::{IndexMap, IndexSet};

use crate::base::crates::CrateId;
use crate::base::source::{Expansion, SourceMap};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;

/// Spells out `$crate`, and tells apart the variables that only hygiene keeps apart.
pub(super) fn make_readable(tree: &mut File, sources: &SourceMap, is_brief: bool) {
    let mut rewriter = Rewriter { sources, is_brief, bound: IndexMap::new(), is_gathering: false };
    rewriter.items(&mut tree.items);
}

struct Rewriter<'a> {
    sources: &'a SourceMap,
    is_brief: bool,
    /// For each name in the function at hand, the expansions that bind a variable of it.
    bound: IndexMap<Symbol, IndexSet<Expansion>>,
    /// A first walk over each function fills `bound`.
    is_gathering: bool,
}

impl Rewriter<'_> {
    fn items(&mut self, items: &mut Vec<Item>) {
        items.retain(|item| self.is_shown(item));
        items.iter_mut().for_each(|item| self.visit_item(item));
    }

    fn is_shown(&self, item: &Item) -> bool {
        match &item.kind {
            ItemKind::Impl(block) => !(self.is_brief && block.is_derived),
            kind => !matches!(kind, ItemKind::MacroRules(_)),
        }
    }

    fn mark(&self, ident: &mut Ident) {
        let origin = |expansion: &Expansion| self.sources.origin(*expansion);
        let Some(binders) = self.bound.get(&ident.name).filter(|_| !self.is_gathering) else { return };
        // The library's macros bind their variables in blocks of their own.
        if binders.len() == 1 || binders.iter().all(|it| origin(it).is_some_and(|it| it.from_library)) {
            return;
        }
        let mut marks = std::iter::successors(Some(ident.span.expansion), |it| Some(origin(it)?.outer));
        let from_macros = || binders.iter().filter(|&&it| it != Expansion::NONE);
        if let Some(index) = marks.find_map(|mark| from_macros().position(|&it| it == mark)) {
            ident.name = Symbol::new(&format!("{}#{}", ident.name, index + 2));
        }
    }
}

impl MutVisitor for Rewriter<'_> {
    fn visit_item(&mut self, item: &mut Item) {
        match &mut item.kind {
            _ if self.is_gathering => {}
            ItemKind::Module(Some(items)) => self.items(items),
            _ => {
                let outer = std::mem::take(&mut self.bound);
                for is_gathering in [true, false] {
                    self.is_gathering = is_gathering;
                    visit::walk_item(self, item);
                }
                self.bound = outer;
            }
        }
    }

    fn visit_block(&mut self, block: &mut Block) {
        block.statements.retain(|it| !matches!(&it.kind, StatementKind::Item(item) if !self.is_shown(item)));
        visit::walk_block(self, block);
    }

    fn visit_pattern(&mut self, pattern: &mut Pattern) {
        // A bare `None` is no variable.
        if let PatternKind::Binding { ident, .. } = &mut pattern.kind
            && !ident.name.as_str().starts_with(char::is_uppercase)
        {
            if self.is_gathering {
                self.bound.entry(ident.name).or_default().insert(ident.span.expansion);
            }
            self.mark(ident);
        }
        visit::walk_pattern(self, pattern);
    }

    fn visit_path(&mut self, path: &mut Path) {
        match &mut path.segments[..] {
            [Segment { ident, .. }, ..] if ident.name == "$crate" => {
                ident.name = match self.sources.crate_of(ident.span) {
                    CrateId::MAIN => Symbol::new("crate"),
                    other => self.sources.crates.get(other).name,
                };
            }
            [only] => self.mark(&mut only.ident),
            _ => {}
        }
        visit::walk_path(self, path);
    }
}
