//! The tree that `-o --ast` shows: constants folded, and dead branches, unreachable statements and unused
//! functions gone. It is for reading. Running code is optimised on the IR, by `opt`.
//!
//! Dead code may be all that decides a type, as in `let x = 200; if false { takes_a_byte(x) }`. So the
//! pruned tree is checked again, and a function in which any type has changed is pruned less.

mod facts;
mod rewrite;
mod unused;

use rustc_hash::FxHashMap;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::File;
use crate::front::syntax::ast::visit::MutVisitor;
use crate::front::types::Types;
use crate::front::types::tree::ExprKind;
use crate::pipeline::{Checked, Compiler};
use facts::Facts;
use rewrite::{Depth, Rewriter};

/// Checks a tree by itself, and gives its types or the places of its errors.
fn check_again<'c>(fresh: &'c Compiler, tree: &File) -> Result<Types<'c>, Vec<Span>> {
    let places = || fresh.diagnostics.take().into_iter().filter_map(Diagnostic::error_span).collect();
    fresh.check_tree(|| Some(tree.clone())).map(|checked| checked.types).ok_or_else(places)
}

/// The tree with constants folded and dead code removed. `checked` has come from it. With `keep_unused`,
/// the functions that nothing calls stay.
pub(crate) fn prune(compiler: &Compiler, tree: &File, checked: &Checked, keep_unused: bool) -> File {
    let types = &checked.types;
    let (facts, before) = (Facts::gather(types, tree.span), decided_types(types, tree.span));
    let mut depths: FxHashMap<Span, Depth> = FxHashMap::default();
    loop {
        let (mut pruned, mut rewriter) = (tree.clone(), Rewriter::new(&facts, &depths));
        pruned.items.iter_mut().for_each(|item| rewriter.visit_item(item));
        let fresh = compiler.afresh();
        let spoilt: Vec<Span> = match check_again(&fresh, &pruned) {
            Ok(types) => {
                let after = decided_types(&types, tree.span).into_iter();
                let changed = after.filter(|(span, own)| before.get(span).is_some_and(|old| old != own));
                let changed: Vec<Span> = changed.map(|(span, _)| span).collect();
                if changed.is_empty() && keep_unused {
                    return pruned;
                }
                if changed.is_empty() {
                    let smaller = unused::remove_functions(pruned.clone(), &types);
                    return if check_again(&compiler.afresh(), &smaller).is_ok() { smaller } else { pruned };
                }
                changed
            }
            Err(places) => places,
        };
        let mut items = rewriter.items;
        items.retain(|item| spoilt.iter().any(|place| (item.start..item.end).contains(&place.start)));
        items.retain(|item| depths.get(item) != Some(&Depth::Nothing));
        if items.is_empty() {
            return tree.clone();
        }
        for item in items {
            let depth = depths.entry(item).or_default();
            *depth = depth.less();
        }
    }
}

/// What inference made of each variable, literal and callee that is written in the file.
fn decided_types(types: &Types, file: Span) -> FxHashMap<Span, Vec<String>> {
    let mut decided: FxHashMap<Span, Vec<String>> = FxHashMap::default();
    for body in facts::bodies(types) {
        let exprs =
            body.exprs.iter().filter(|it| matches!(it.kind, ExprKind::Literal(_) | ExprKind::Function));
        let locals = body.locals.iter().map(|local| (local.ident.span, local.ty));
        for (span, ty) in exprs.map(|expr| (expr.span, expr.ty)).chain(locals) {
            if facts::is_written_in(file, span) {
                let arguments = ty.children().iter().map(|&argument| types.show(argument));
                decided.entry(span).or_default().extend(arguments.chain([types.show(ty)]));
            }
        }
    }
    decided
}
