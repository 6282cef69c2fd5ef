//! Writes into the tree the coercions that [`Coerce`] finds, and reports where there is none.

use super::draft::Draft;
use super::{course, mend};
use crate::front::types::Ty;
use crate::front::types::infer::{Adjustment, Because, Coerce, Reborrow};
use crate::front::types::tree::{BorrowKind, ExprId, ExprKind};

/// Coerces a value to the type that it must have, or reports that it cannot be.
pub(super) fn demand(draft: &mut Draft, expr: ExprId, expected: Ty, because: Because) -> ExprId {
    let borrow =
        if matches!(because, Because::Parameter(_)) { BorrowKind::TwoPhase } else { BorrowKind::Mutable };
    coerce_with(draft, expr, expected, borrow)
        .or_else(|| course::text_as_string(draft, expr, expected))
        .unwrap_or_else(|| {
            mend::report_mismatch(draft, expr, expected, because);
            draft.error(draft.span(expr))
        })
}

/// `None`, with nothing inferred, if no coercion leads to `target`.
pub(super) fn coerce(draft: &mut Draft, expr: ExprId, target: Ty) -> Option<ExprId> {
    coerce_with(draft, expr, target, BorrowKind::Mutable)
}

fn coerce_with(draft: &mut Draft, expr: ExprId, target: Ty, mutable: BorrowKind) -> Option<ExprId> {
    let (source, span) = (draft.ty(expr), draft.span(expr));
    let Adjustment { reborrow, conversion } =
        Coerce { infer: &mut draft.infer, span, mutable }.find(source, target)?;
    let expr = reborrow.map_or(expr, |reborrow| add_reborrow(draft, expr, reborrow));
    Some(conversion.map_or(expr, |(how, ty)| draft.wrap(expr, ty, |inner| ExprKind::Coerce(how, inner))))
}

/// Leaves out a `&*` that would change nothing.
fn add_reborrow(draft: &mut Draft, pointer: ExprId, Reborrow { pointees, kind }: Reborrow) -> ExprId {
    let is_as_wanted = !matches!(kind, BorrowKind::Raw(_))
        && draft.ty(pointer).as_reference().is_some_and(|(own, _)| own == kind.mutability());
    let is_fresh = matches!(draft.tree.exprs[pointer].kind, ExprKind::Borrow(..));
    let is_needless = is_fresh || kind == BorrowKind::Shared && !draft.may_be_captured(pointer);
    if pointees.len() == 1 && is_as_wanted && is_needless {
        return pointer;
    }
    let place = draft.dereference(pointer, &pointees);
    draft.borrow(place, kind)
}
