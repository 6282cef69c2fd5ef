//! The two extensions that keep programs of the course language RnR working.
//!
//! Each applies only where Rust's own rules have failed, so neither changes how valid Rust is typed.

use super::draft::Draft;
use super::finish::Checked;
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::Mutability;
use crate::front::types::infer::unmet;
use crate::front::types::tree::{Body, BorrowKind, ExprId, ExprKind};
use crate::front::types::{Lang, Ty, TyKind, Types, VarKind};

/// What an index of still unknown integer type becomes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum IndexRule {
    #[default]
    Usize,
    /// As `Usize`, and the body has such an index.
    UsizeWasChosen,
    /// Whatever its other uses make it.
    Open,
}

/// In `let i = 0; a[i]; f(i)` Rust makes `i` a `usize`. If that fails, the course's reading gets a try.
pub(super) fn under_either_index_rule(
    types: &Types,
    check: impl Fn(IndexRule) -> Option<Checked>,
) -> Option<Body> {
    let first = check(IndexRule::Usize)?;
    let may_help = first.body.has_errors && first.index_rule == IndexRule::UsizeWasChosen && !types.strict;
    let second = may_help.then(|| check(IndexRule::Open)).flatten().filter(|second| !second.body.has_errors);
    Some(second.unwrap_or(first).publish(types))
}

fn allows_course(draft: &Draft) -> bool {
    !draft.types.strict && !draft.in_library()
}

fn is_text(draft: &Draft, ty: Ty) -> bool {
    draft.infer.resolve(ty) == Ty::reference(Mutability::Shared, Ty::STR)
}

fn is_string(draft: &Draft, ty: Ty) -> bool {
    draft.types.as_lang(draft.infer.shallow(ty), Lang::String).is_some()
}

/// A `&str` where a `String` is expected.
pub(super) fn text_as_string(draft: &mut Draft, expr: ExprId, expected: Ty) -> Option<ExprId> {
    (allows_course(draft) && is_string(draft, expected) && is_text(draft, draft.ty(expr))).then(|| {
        let span = draft.span(expr);
        draft.report(
            Diagnostic::warning("course_string", "a `&str` stands where a `String` is expected")
                .primary(span, "rustc rejects this")
                .mend(span.after(), ".to_string()", "in Rust, convert it"),
        );
        draft.library_call(
            draft.types.lang_member(Lang::String, "from_literal"),
            &[],
            vec![expr],
            expected,
            span,
        )
    })
}

/// A `&str` on the left of a `+`, as a `String`.
pub(super) fn text_to_add_to(draft: &mut Draft, left: ExprId) -> Option<ExprId> {
    text_as_string(draft, left, Ty::adt(draft.types.lang(Lang::String), &[]))
}

/// For `<` and its kin between a `String` and a `&str`: the two operands, both as `&str`.
pub(super) fn ordered_as_text(draft: &mut Draft, operands: [ExprId; 2]) -> Option<[ExprId; 2]> {
    let [left, right] = operands.map(|operand| draft.ty(operand));
    let is_mixed =
        is_string(draft, left) && is_text(draft, right) || is_text(draft, left) && is_string(draft, right);
    (allows_course(draft) && is_mixed).then(|| {
        operands.map(|operand| {
            if !is_string(draft, draft.ty(operand)) {
                return operand;
            }
            let span = draft.span(operand);
            draft.report(
                Diagnostic::warning("course_string", "a `String` is ordered against a `&str`")
                    .primary(span, "rustc rejects this")
                    .mend(span.after(), ".as_str()", "in Rust, compare two `&str`"),
            );
            let (borrowed, text) =
                (draft.borrow(operand, BorrowKind::Shared), Ty::reference(Mutability::Shared, Ty::STR));
            draft.library_call(
                draft.types.lang_member(Lang::String, "as_str"),
                &[],
                vec![borrowed],
                text,
                span,
            )
        })
    })
}

/// Whether an integer of type `index` may index `base` without a trait.
pub(super) fn admits_index(draft: &mut Draft, base: Ty, index: Ty) -> bool {
    let is_course_array = allows_course(draft) && matches!(base.kind(), TyKind::Array(_));
    match index.kind() {
        TyKind::Var(VarKind::Int, _) if is_course_array && draft.index_rule == IndexRule::Open => true,
        TyKind::Var(VarKind::Int, _) => {
            if is_course_array {
                draft.index_rule = IndexRule::UsizeWasChosen;
            }
            draft.infer.unify(index, Ty::USIZE)
        }
        _ => index == Ty::USIZE || index == Ty::I32 && is_course_array,
    }
}

/// Judges a built-in index once its type is known.
pub(super) fn judge_index(draft: &mut Draft, index: ExprId) {
    let (ty, span) = (draft.ty(index), draft.span(index));
    let is_literal = matches!(draft.tree.exprs[index].kind, ExprKind::Literal(_));
    let text = draft.types.sources.text(span);
    if ty == Ty::I32 && !(is_literal && text.bytes().all(|byte| byte.is_ascii_digit())) {
        let warning = Diagnostic::warning("course_index", "an `i32` indexes an array");
        draft.report(unmet::suggest_usize(draft.types, warning.primary(span, "rustc rejects this"), span));
    } else if ty != Ty::USIZE && ty != Ty::I32 {
        let message = format!("an array cannot be indexed by `{}`", draft.show(ty));
        draft.report(Diagnostic::error("E0277", message).primary(span, "an index is a `usize`"));
    }
}
