//! Tests whose outcome is fixed: `while_true`, `irrefutable_let_patterns` and `unused_comparisons`.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::front::syntax::ast::BinaryOp;
use crate::front::types::tree::{Body, Expr, ExprId, ExprKind, PatternId, PatternKind, Statement};
use crate::front::types::{TyKind, Types};

pub(super) fn check(types: &Types, body: &Body, found: &mut Vec<Diagnostic>) {
    let always_matches = |pattern, span, advice: &str| {
        let warning = || Diagnostic::warning("irrefutable_let_patterns", "this pattern matches every value");
        is_irrefutable(types, body, pattern)
            .then(|| warning().primary(span, "so it tests nothing").help(advice))
    };
    let condition = |id: ExprId, advice| match body.exprs[id] {
        Expr { kind: ExprKind::Let(pattern, _), span, .. } => always_matches(pattern, span, advice),
        _ => None,
    };
    for expr in body.exprs.iter().filter(|expr| expr.span.expansion == Expansion::NONE) {
        match &expr.kind {
            ExprKind::If { condition: test, .. } => found.extend(condition(*test, "a plain `let` will do")),
            ExprKind::Loop { condition: Some(test), .. } => {
                found.extend(condition(*test, "write `loop`, with a plain `let` inside"));
                found.extend(while_true(types, expr.span, body.exprs[*test].span));
            }
            ExprKind::Match { arms, .. } => found
                .extend(arms.iter().filter_map(|arm| condition(arm.guard?, "move the `let` into the arm"))),
            ExprKind::Block { statements, .. } => {
                found.extend(statements.iter().filter_map(|it| match *it {
                    Statement::Let { pattern, otherwise: Some(_), .. } => {
                        always_matches(pattern, body.patterns[pattern].span, "remove the `else`")
                    }
                    _ => None,
                }))
            }
            &ExprKind::Binary(op, left, right) => {
                found.extend(fixed_comparison(types, body, op, [left, right], expr.span))
            }
            _ => {}
        }
    }
}

fn while_true(types: &Types, whole: Span, condition: Span) -> Option<Diagnostic> {
    let head = whole.before().to(condition);
    let (label, rest) = types.sources.text(head).split_once("while")?;
    (rest.trim() == "true").then(|| {
        let words = Span { start: head.start + label.len() as u32, ..head };
        Diagnostic::warning("while_true", "a loop without a condition is written `loop`")
            .primary(words, "always true")
            .mend(words, "loop", "write `loop`")
    })
}

fn is_irrefutable(types: &Types, body: &Body, id: PatternId) -> bool {
    let pattern = &body.patterns[id];
    let mut children = pattern.kind.children().into_iter().map(|child| is_irrefutable(types, body, child));
    let has_one_shape = match &pattern.kind {
        PatternKind::Or(_) => return children.any(|it| it),
        PatternKind::Wildcard | PatternKind::Binding { .. } | PatternKind::Deref(_) => true,
        PatternKind::Variant(..) => pattern.ty.as_adt().is_none_or(|(def, _)| {
            types.adt(def).variants.len() == 1 && types.def(def).attribute("non_exhaustive").is_none()
        }),
        PatternKind::Slice { before, rest, after } => {
            matches!(pattern.ty.kind(), TyKind::Array(_))
                || rest.is_some() && before.is_empty() && after.is_empty()
        }
        PatternKind::Discrete(..) | PatternKind::Equal(_) | PatternKind::Range { .. } => false,
    };
    has_one_shape && children.all(|it| it)
}

/// As in `length >= 0`, where the literal is a limit of the type.
fn fixed_comparison(
    types: &Types,
    body: &Body,
    op: BinaryOp,
    [left, right]: [ExprId; 2],
    span: Span,
) -> Option<Diagnostic> {
    let ty = body.exprs[left].ty;
    let TyKind::Int(int) = *ty.kind() else { return None };
    let literal = |id: ExprId| match &body.exprs[id].kind {
        ExprKind::Literal(literal) => literal.bits(ty, types.target),
        _ => None,
    };
    let (least, most) = (Some(int.on(types.target).min()), Some(int.on(types.target).max()));
    let (left, right) = (literal(left), literal(right).filter(|_| literal(left).is_none()));
    let always = match op {
        BinaryOp::Lt | BinaryOp::Ge if right == least || left == most => op == BinaryOp::Ge,
        BinaryOp::Gt | BinaryOp::Le if right == most || left == least => op == BinaryOp::Le,
        _ => return None,
    };
    let warning = Diagnostic::warning("unused_comparisons", format!("this comparison is always {always}"));
    Some(warning.primary(span, format!("no `{}` lies beyond that limit", int.name())))
}
