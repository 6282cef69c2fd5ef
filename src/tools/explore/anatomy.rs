//! Finds the header and the tail of each function of the IR, which itself has places only for its instructions.

use rustc_hash::FxHashMap;

use crate::base::source::Span;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::{Expr, ExprKind, File, Item, ItemKind};
use crate::ir::{Function, Location, Origin, Program};

/// The parts of a function or a closure in the source.
#[derive(Clone, Copy)]
pub(super) struct Anatomy {
    pub whole: Span,
    pub header: Span,
    /// The expression whose value is the result, if it runs to its end.
    pub tail: Option<Span>,
}

/// By the function's name. It is that of the smallest function or closure around all of its instructions.
pub(super) fn anatomies(
    trees: &[File],
    program: &Program,
    span_of: impl Fn(Location) -> Option<Span>,
) -> FxHashMap<String, Anatomy> {
    let mut found = Bodies::default();
    trees.iter().flat_map(|tree| tree.items.clone()).for_each(|mut item| found.visit_item(&mut item));
    let anatomy = |function: &Function| {
        let places = function.blocks.iter().flat_map(|block| {
            block
                .instructions
                .iter()
                .map(|instruction| instruction.location)
                .chain([block.terminator.location])
        });
        let starts: Vec<u32> = places.filter_map(&span_of).map(|span| span.start).collect();
        let (first, last) = (*starts.iter().min()?, *starts.iter().max()?);
        let candidates = if function.name.contains("::closure") { &found.closures } else { &found.functions };
        let around = candidates.iter().filter(|it| it.whole.start <= first && last <= it.whole.end);
        Some((function.name.clone(), *around.min_by_key(|it| it.whole.end - it.whole.start)?))
    };
    program.functions.iter().filter(|function| function.origin == Origin::User).filter_map(anatomy).collect()
}

#[derive(Default)]
struct Bodies {
    functions: Vec<Anatomy>,
    closures: Vec<Anatomy>,
}

impl MutVisitor for Bodies {
    fn visit_item(&mut self, item: &mut Item) {
        if let ItemKind::Function(function) = &item.kind {
            let tail = function.body.as_ref().and_then(|body| Some(body.tail.as_ref()?.span));
            self.functions.push(Anatomy { whole: item.span, header: function.signature_span, tail });
        }
        visit::walk_item(self, item);
    }

    fn visit_expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Closure(closure) = &expr.kind {
            let tail = match &closure.body.kind {
                ExprKind::Block(_, block) => block.tail.as_ref().map(|tail| tail.span),
                _ => Some(closure.body.span),
            };
            self.closures.push(Anatomy { whole: expr.span, header: closure.head_span, tail });
        }
        visit::walk_expr(self, expr);
    }
}
