//! `unused_parens`: parentheses around what is a whole condition, argument or value anyway.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, SourceMap};
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;

pub(super) fn check(sources: &SourceMap, tree: &mut File, found: &mut Vec<Diagnostic>) {
    let mut walk = Walk { sources, found };
    tree.items.iter_mut().for_each(|item| walk.visit_item(item));
}

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Enclosed,
    /// A `{` follows it.
    BeforeBlock,
    /// It is what a `let` condition matches, so a `{` follows and an `&&` would start another condition.
    Matched,
    /// Where a statement could start, which a leading block would end.
    Leading,
}

struct Walk<'a> {
    sources: &'a SourceMap,
    found: &'a mut Vec<Diagnostic>,
}

impl Walk<'_> {
    fn judge(&mut self, expr: &Expr, position: Position, role: &str) {
        let ExprKind::Parenthesized(inner) = &expr.kind else { return };
        let text = self.sources.text(expr.span);
        let is_written_out = [expr, inner].iter().all(|it| it.span.expansion == Expansion::NONE);
        if let Some(inside) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))
            && is_written_out
            && !needs_them(inner, position)
        {
            let file = self.sources.file_of(expr.span);
            let follows_word =
                file.text[..(expr.span.start - file.start) as usize].ends_with(char::is_alphanumeric);
            let bare = if inside.contains("//") { inside } else { inside.trim() };
            self.found.push(
                Diagnostic::warning("unused_parens", format!("{role} needs no parentheses"))
                    .primary(expr.span, "they change nothing")
                    .mend(expr.span, format!("{}{bare}", if follows_word { " " } else { "" }), "remove them"),
            );
        }
    }

    fn judge_arguments(&mut self, arguments: &[Expr]) {
        arguments.iter().for_each(|argument| self.judge(argument, Position::Enclosed, "an argument"));
    }
}

/// The operands on which an expression's text starts or ends, with no brackets of their own around them.
fn bare_operands(expr: &Expr) -> [Option<&Expr>; 2] {
    use ExprKind::*;
    match &expr.kind {
        Binary { left, right, .. } | Assign { target: left, value: right, .. } => [Some(left), Some(right)],
        Range { start, end, .. } => [start.as_deref(), end.as_deref()],
        Cast(first, _) | Call(first, _) | Field(first, _) | Index(first, _) | Try(first) => {
            [Some(first), None]
        }
        MethodCall(call) => [Some(&call.receiver), None],
        Unary(_, last) | Borrow(_, last) | RawBorrow(_, last) => [None, Some(last)],
        _ => [None, None],
    }
}

fn needs_them(inner: &Expr, position: Position) -> bool {
    use ExprKind::*;
    let mut leading = std::iter::successors(bare_operands(inner)[0], |operand| bare_operands(operand)[0]);
    let mut waiting = vec![inner];
    let mut exposed = std::iter::from_fn(|| {
        let next = waiting.pop()?;
        waiting.extend(bare_operands(next).into_iter().flatten());
        Some(next)
    });
    match (position, &inner.kind) {
        (Position::Enclosed, _) => false,
        (Position::Leading, _) => leading.any(Expr::is_block_like),
        (
            Position::Matched,
            Binary { op: BinaryOp::And | BinaryOp::Or, .. } | Range { .. } | Assign { .. },
        ) => true,
        _ => exposed.any(|it| {
            matches!(it.kind, Struct(_) | Return(_) | Break(..) | Closure(_) | Range { end: None, .. })
        }),
    }
}

impl MutVisitor for Walk<'_> {
    fn visit_item(&mut self, item: &mut Item) {
        if let ItemKind::Const(constant) | ItemKind::Static(constant) = &item.kind {
            constant.value.iter().for_each(|value| self.judge(value, Position::Enclosed, "a value"));
        }
        visit::walk_item(self, item);
    }

    fn visit_block(&mut self, block: &mut Block) {
        for statement in &block.statements {
            if let StatementKind::Let(binding) = &statement.kind
                && let (Some(value), None) = (&binding.value, &binding.otherwise)
            {
                self.judge(value, Position::Enclosed, "a value");
            }
        }
        block.tail.iter().for_each(|tail| self.judge(tail, Position::Leading, "the value of a block"));
        visit::walk_block(self, block);
    }

    fn visit_expr(&mut self, expr: &mut Expr) {
        use ExprKind::*;
        match &expr.kind {
            // A macro may need them around what it was given.
            _ if expr.span.expansion != Expansion::NONE => {}
            If { condition, .. } | While { condition, .. } => {
                self.judge(condition, Position::BeforeBlock, "a condition")
            }
            For { iterable, .. } => self.judge(iterable, Position::BeforeBlock, "what a loop runs over"),
            Let(_, value) => self.judge(value, Position::Matched, "what is matched"),
            Match(scrutinee, arms) => {
                self.judge(scrutinee, Position::BeforeBlock, "what is matched");
                arms.iter().for_each(|arm| self.judge(&arm.body, Position::Leading, "the value of an arm"));
            }
            Return(Some(value)) | Break(None, Some(value)) | Assign { value, .. } => {
                self.judge(value, Position::Leading, "a value")
            }
            Index(_, index) => self.judge(index, Position::Enclosed, "an index"),
            Call(_, arguments) => self.judge_arguments(arguments),
            MethodCall(call) => self.judge_arguments(&call.arguments),
            _ => {}
        }
        visit::walk_expr(self, expr);
    }
}
