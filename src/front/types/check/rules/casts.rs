//! `value as Type`. Whether a cast is allowed is judged when inference ends, as it tells nothing of its
//! operand.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::IntType;
use crate::front::syntax::ast::{self, UnaryOp};
use crate::front::types::check::coercion;
use crate::front::types::check::draft::Draft;
use crate::front::types::check::expect::Expect;
use crate::front::types::tree::{ExprId, ExprKind};
use crate::front::types::{Contains, Ty, TyKind, Types};

/// What the target of a cast says of its operand.
pub(crate) fn expectation(operand: &ast::Expr, target: Ty) -> Expect {
    match target.kind() {
        TyKind::Char if is_literal(operand) => Expect::Hint(Ty::int(IntType::U8)),
        _ if is_literal(operand) || !target.is_primitive() => Expect::Hint(target),
        _ => Expect::Nothing,
    }
}

fn is_literal(written: &ast::Expr) -> bool {
    match &written.kind {
        ast::ExprKind::Parenthesized(inner) | ast::ExprKind::Unary(UnaryOp::Neg | UnaryOp::Not, inner) => {
            is_literal(inner)
        }
        kind => matches!(kind, ast::ExprKind::Literal(_)),
    }
}

/// Adds the cast, and makes a coercion of it if one will do.
pub(crate) fn cast(draft: &mut Draft, operand: ExprId, target: Ty, span: Span) -> ExprId {
    let source = draft.infer.learn(draft.ty(operand));
    let cast = draft.add(ExprKind::Cast(operand), target, span);
    if source.is_unknown() && draft.infer.stands_for_never(source) {
        draft.infer.fall_back(source, target);
    }
    if !settle(draft, cast) {
        draft.open_casts.push(cast);
    }
    cast
}

/// For those such as `as _`, whose types were not known where they stand.
pub(crate) fn settle_open(draft: &mut Draft) {
    draft.infer.solve();
    let mut open = std::mem::take(&mut draft.open_casts);
    open.retain(|&cast| !settle(draft, cast));
    draft.open_casts = open;
}

/// Reports a cast whose operand has no type when inference has ended.
pub(crate) fn refuse_open(draft: &mut Draft) {
    for cast in std::mem::take(&mut draft.open_casts) {
        if let ExprKind::Cast(operand) = draft.tree.exprs[cast].kind {
            draft.infer.known(draft.ty(operand), draft.span(operand));
        }
    }
}

/// Makes a coercion of a cast, if one will do. False if that cannot be told yet.
fn settle(draft: &mut Draft, cast: ExprId) -> bool {
    let (target, ExprKind::Cast(operand)) = (draft.ty(cast), &draft.tree.exprs[cast].kind) else {
        return true;
    };
    let (operand, is_open) = (*operand, |ty: Ty| matches!(ty.kind(), TyKind::Var(..)));
    if target.is_primitive() || is_open(target) || is_open(draft.ty(operand)) {
        return target.is_primitive() && !draft.ty(operand).is_unknown();
    }
    if let tail @ Some(_) = coercion::coerce(draft, operand, target) {
        draft.tree.exprs[cast].kind = ExprKind::Block { target: None, statements: Vec::new(), tail };
    }
    true
}

/// The error for a cast that is no coercion and that Rust does not allow.
pub(crate) fn invalid_cast(types: &Types, source: Ty, target: Ty, span: Span) -> Option<Diagnostic> {
    use TyKind::*;
    let is_thin = |pointee: Ty| types.unsized_end(pointee).is_none();
    let is_fieldless = source.as_adt().is_some_and(|(def, _)| types.adt(def).is_fieldless_enum());
    let (code, hint) = match (*source.kind(), *target.kind()) {
        _ if source == target
            || source == Ty::NEVER
            || [source, target].iter().any(|ty| ty.contains(Contains::ERRORS)) =>
        {
            return None;
        }
        (_, Str | Slice(_) | Dyn(..)) => ("E0620", "this type has no size; cast to a reference to it"),
        (Int(_) | Float(_), Int(_) | Float(_))
        | (Bool | Char | FnItem(..) | FnPtr(_), Int(_))
        | (Int(IntType::U8), Char) => return None,
        (Adt(..), Int(_)) if is_fieldless && types.destructor(source).is_none() => return None,
        (Ptr(_, pointee), Int(_)) | (Int(_) | FnItem(..) | FnPtr(_), Ptr(_, pointee)) if is_thin(pointee) => {
            return None;
        }
        (Ptr(_, from), Ptr(_, to)) if is_thin(to) || !is_thin(from) => return None,
        (Ref(from, [_, array]), Ptr(to, element)) if from >= to && array.element() == Some(element) => {
            return None;
        }
        (Ptr(..), Ptr(..)) => ("E0607", "a pointer cannot gain a length or a vtable"),
        (Int(_) | Float(_) | Char, Bool) => ("E0054", "compare with zero instead"),
        (Int(_) | Float(_) | Bool, Char) => ("E0604", "only a `u8` can be; try `char::from_u32`"),
        (Ref(..), Int(_) | Float(_) | Char | Bool | Ptr(..)) => {
            ("E0606", "this is a reference; use `*` to reach the value")
        }
        (Bool | Char | Ptr(..) | FnItem(..) | FnPtr(_), Int(_) | Float(_)) | (Int(_) | Float(_), Ptr(..)) => {
            ("E0606", "cast to an integer first")
        }
        (Adt(..), Float(_)) if is_fieldless => ("E0606", "cast to an integer first"),
        _ => ("E0605", "`as` converts only between primitive types"),
    };
    let message = format!("`{}` cannot be cast to `{}`", types.show(source), types.show(target));
    Some(Diagnostic::error(code, message).primary(span, hint))
}
