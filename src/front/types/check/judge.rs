//! The checks that must wait for the final types of a body. They infer nothing.

use super::draft::Draft;
use super::rules::{casts, literals, operators};
use super::{course, privacy, unsafety};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{Mutability, UnaryOp};
use crate::front::types::infer::Cause;
use crate::front::types::tree::{BorrowKind, Coercion, Expr, ExprId, ExprKind, Literal, is_built_in_index};
use crate::front::types::{ClosureParts, Lang, Ty, TyKind, properties};

pub(super) fn judge(draft: &mut Draft) {
    draft.tree.exprs.indices().for_each(|expr| judge_expr(draft, expr));
    judge_locals(draft);
    let private = privacy::check(draft);
    draft.infer.diagnostics.extend(private);
    draft.infer.diagnostics.extend(draft.unsafety.faults(draft.types, &draft.tree));
    draft.tree.unsafe_blocks = draft.unsafety.keywords();
    judge_unions(draft);
    draft.infer.solve();
}

fn judge_expr(draft: &mut Draft, id: ExprId) {
    let (types, &Expr { ref kind, ty, span, .. }) = (draft.types, &draft.tree.exprs[id]);
    let diagnostic = match *kind {
        ExprKind::Literal(Literal::Int { negative: true, .. }) | ExprKind::Unary(UnaryOp::Neg, _)
            if let Some(diagnostic) = operators::negated_unsigned("E0277", ty, span) =>
        {
            Some(diagnostic)
        }
        ExprKind::Literal(ref literal) => literals::out_of_range(literal, ty, types.target, span),
        ExprKind::Cast(operand) => casts::invalid_cast(draft, draft.ty(operand), ty, span),
        ExprKind::Index(base, index) if is_built_in_index(draft.ty(base), draft.ty(index)) => {
            return course::judge_index(draft, index);
        }
        ExprKind::Call(_, ref arguments) => {
            arguments.iter().chain([&id]).find(|&&it| types.unsized_end(draft.ty(it)).is_some()).map(|&it| {
                let message =
                    format!("a `{}` cannot be moved, as its size is not known", types.show(draft.ty(it)));
                Diagnostic::error("E0161", message).primary(draft.span(it), "pass a reference or a `Box`")
            })
        }
        ExprKind::Borrow(BorrowKind::Raw(_), place) if !draft.tree.is_place(place) => Some(
            Diagnostic::error("E0745", "a temporary value has no address to take")
                .primary(span, "put it in a variable first"),
        ),
        ExprKind::Aggregate { .. }
            if ty.as_adt().is_some_and(|(def, arguments)| {
                !arguments.is_empty() && properties::grows_for_ever(types, def)
            }) =>
        {
            Some(
                Diagnostic::error(
                    "E0320",
                    format!("dropping a `{}` would need code for ever larger types", types.show(ty)),
                )
                .primary(span, "made here"),
            )
        }
        ExprKind::Repeat(value) => {
            let is_constant =
                matches!(draft.tree.exprs[value].kind, ExprKind::Const(..) | ExprKind::ConstBlock(_));
            if !is_constant
                && ty.children()[1].as_const().is_none_or(|count| count > 1)
                && !draft.ty(value).is_trivially_copy()
            {
                draft.infer.require_trait(
                    Lang::Copy,
                    &[draft.ty(value)],
                    draft.span(value),
                    Cause::Bound(None),
                );
            }
            None
        }
        ExprKind::Coerce(Coercion::FunctionPointer, value) => match *draft.ty(value).kind() {
            TyKind::Closure(_, parts) if ClosureParts::of(parts).captures != Ty::UNIT => Some(
                Diagnostic::error("E0308", "a closure that captures variables is not a `fn` pointer")
                    .primary(span, "it uses variables from around it")
                    .help("take an `impl Fn(..)` or a `Box<dyn Fn(..)>` instead"),
            ),
            _ => None,
        },
        _ => None,
    };
    draft.infer.diagnostics.extend(diagnostic);
}

fn judge_unions(draft: &mut Draft) {
    if !draft.unsafety.has_union_field() {
        return;
    }
    let changed = draft.tree.exprs.iter().filter_map(|expr| match expr.kind {
        ExprKind::Assign(place, _) | ExprKind::AssignOp(_, place, _) => Some(place),
        ExprKind::Borrow(kind, place) if kind.mutability() == Mutability::Mutable => Some(place),
        _ => None,
    });
    draft
        .infer
        .diagnostics
        .extend(changed.filter_map(|place| unsafety::hidden_deref_mut(draft.types, &draft.tree, place)));
}

/// A variable must have a size.
fn judge_locals(draft: &mut Draft) {
    let may_lack_size = |ty: Ty| {
        matches!(ty.kind(), TyKind::Param(..) | TyKind::Projection(..))
            || draft.types.unsized_end(ty).is_some()
    };
    let doubtful = draft.tree.locals.iter().filter(|local| !draft.in_library() && may_lack_size(local.ty));
    for (ty, span) in doubtful.map(|local| (local.ty, local.ident.span)).collect::<Vec<(Ty, Span)>>() {
        draft.infer.require_trait(Lang::Sized, &[ty], span, Cause::Bound(None));
    }
}
