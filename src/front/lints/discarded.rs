//! `unused_must_use` and `path_statements`: a statement that throws away what it was written for.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{self, BinaryOp};
use crate::front::types::tree::{Body, Expr, ExprKind, Statement};
use crate::front::types::{Lang, Ty, TyKind, Types};

pub(super) fn check(types: &Types, body: &Body, found: &mut Vec<Diagnostic>) {
    for expr in &body.exprs {
        let ExprKind::Block { statements, .. } = &expr.kind else { continue };
        for statement in statements {
            if let Statement::Expr(id) = *statement {
                let whole = &body.exprs[id];
                let span = types.sources.outermost_call_site(whole.span);
                found.extend(bare_name(whole).or_else(|| ignored_value(types, body, whole, span)));
            }
        }
    }
}

fn bare_name(expr: &Expr) -> Option<Diagnostic> {
    use ExprKind::*;
    let warning = || Diagnostic::warning("path_statements", "this statement only names something");
    match expr.kind {
        Function => {
            Some(warning().primary(expr.span, "it is not called").help("a call needs `(..)` after the name"))
        }
        Local(_) | Static(_) | Const(..) | ConstParam(_) => {
            Some(warning().primary(expr.span, "nothing is done with it"))
        }
        _ => None,
    }
}

fn ignored_value<'b>(types: &Types, body: &'b Body, mut expr: &'b Expr, span: Span) -> Option<Diagnostic> {
    while let ExprKind::Block { tail: Some(tail), .. } = expr.kind {
        expr = &body.exprs[tail];
    }
    let callee = match expr.kind {
        ExprKind::Call(callee, _) if let TyKind::FnItem(item, _) = *body.exprs[callee].ty.kind() => {
            Some(item)
        }
        _ => None,
    };
    let marked = callee.filter(|&item| is_marked(types, item) && expr.ty != Ty::NEVER);
    let (message, reason) = match (marked, demanding_part(types, expr.ty), &expr.kind) {
        (_, Some(item), _) if types.role(item) == Some(Lang::Result) => {
            ("this `Result` may be an error, which is ignored".into(), None)
        }
        (Some(item), ..) if span == expr.span => {
            (format!("the result of `{}` should be used", types.def(item).name()), Some(item))
        }
        (Some(item), ..) | (_, Some(item), _) => ("this value should be used".into(), Some(item)),
        (.., ExprKind::Binary(BinaryOp::Eq, ..)) => ("this compares, and does not assign".into(), None),
        (.., ExprKind::Binary(..) | ExprKind::Unary(..) | ExprKind::Borrow(..) | ExprKind::Deref(_)) => {
            ("the result of this operator should be used".into(), None)
        }
        _ => return None,
    };
    let warning = Diagnostic::warning("unused_must_use", message).primary(span, "thrown away");
    let warning = match reason.and_then(|item| types.def(item).attribute("must_use")?.value.as_ref()) {
        Some(ast::Literal::Str(reason)) => warning.note(&**reason),
        _ => warning,
    };
    Some(warning.suggest(span.before(), "let _ = ", "if that is meant, say so"))
}

fn is_marked(types: &Types, item: DefId) -> bool {
    types.def(item).attribute("must_use").is_some()
}

/// The type or the trait that makes a value of `ty` one that must be used.
fn demanding_part(types: &Types, ty: Ty) -> Option<DefId> {
    let marked = |item: &DefId| is_marked(types, *item);
    match *ty.kind() {
        TyKind::Adt(_, arguments) if types.is_box(ty) => demanding_part(types, arguments[0]),
        TyKind::Adt(item, _) => Some(item).filter(marked),
        TyKind::Tuple(parts) => parts.iter().find_map(|&part| demanding_part(types, part)),
        TyKind::Array([element, _]) => demanding_part(types, element),
        TyKind::Closure(..) => Some(types.lang(Lang::Fn)),
        TyKind::Dyn(traits, _) => traits.principal.filter(marked),
        TyKind::Opaque(..) => {
            types.inherent_bounds(ty).into_iter().filter_map(|it| Some(it.as_trait()?.def)).find(marked)
        }
        _ => None,
    }
}
