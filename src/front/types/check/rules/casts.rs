//! `value as Type`. A cast tells inference nothing of its operand, so it is judged when open numbers have taken
//! their defaults: first as a coercion, and then by the table of casts.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::IntType;
use crate::front::syntax::ast::{self, UnaryOp};
use crate::front::types::check::coercion;
use crate::front::types::check::draft::Draft;
use crate::front::types::check::expect::Expect;
use crate::front::types::tree::{Expr, ExprId, ExprKind};
use crate::front::types::{Contains, Environment, Lang, Ty, TyKind, Types};

/// What the target of a cast says of its operand. Only a literal, an array and a closure listen.
pub(crate) fn expectation(operand: &ast::Expr, target: Ty) -> Expect {
    use ast::ExprKind::*;
    match (&operand.kind, target.kind()) {
        (Parenthesized(inner) | Unary(UnaryOp::Neg | UnaryOp::Not, inner), _) => expectation(inner, target),
        (Block(_, block) | Unsafe(block), _) if let Some(tail) = &block.tail => expectation(tail, target),
        (Literal(_), TyKind::Char) => Expect::Hint(Ty::int(IntType::U8)),
        (Literal(_), TyKind::Ptr(..)) => Expect::Hint(Ty::USIZE),
        (Literal(_) | Array(_) | Closure(_), _) => Expect::Hint(target),
        _ => Expect::Nothing,
    }
}

/// Adds the cast, and leaves it for [`settle_all`] unless it is one between primitives.
pub(crate) fn cast(draft: &mut Draft, operand: ExprId, target: Ty, span: Span) -> ExprId {
    let source = draft.infer.learn(draft.ty(operand));
    let cast = draft.add(ExprKind::Cast(operand), target, span);
    if source.is_unknown() && draft.infer.stands_for_never(source) {
        draft.infer.fall_back(source, target);
    }
    if !target.is_primitive() || source.is_unknown() {
        draft.open_casts.insert(operand, draft.closure);
    }
    cast
}

/// Makes a coercion of each cast where one will do. They go in order, as one may decide the `_` of the next.
pub(crate) fn settle_all(draft: &mut Draft) {
    let open = |(cast, expr): (ExprId, &Expr)| match expr.kind {
        ExprKind::Cast(operand) => Some((operand, cast, *draft.open_casts.get(&operand)?)),
        _ => None,
    };
    let mut casts: Vec<_> = draft.tree.exprs.iter_enumerated().filter_map(open).collect();
    casts.sort();
    for (operand, cast, closure) in casts {
        draft.closure = closure;
        settle(draft, cast, operand);
    }
    draft.closure = None;
    draft.infer.solve();
}

fn settle(draft: &mut Draft, cast: ExprId, operand: ExprId) {
    let span = draft.span(cast);
    let source = draft.infer.known(draft.ty(operand), draft.span(operand));
    let target = draft.infer.learn(draft.ty(cast));
    if target.is_primitive() || target.is_unknown() {
        return;
    }
    if let tail @ Some(_) = coercion::coerce(draft, operand, target) {
        draft.tree.exprs[cast].kind = ExprKind::Block { target: None, statements: Vec::new(), tail };
    } else if let TyKind::Ptr(_, pointee) = *target.kind()
        && draft.infer.shallow(pointee).is_unknown()
        && !source.contains(Contains::ERRORS)
    {
        let diagnostic = Diagnostic::error("E0641", "this cast does not say what its pointer points to");
        draft.report(diagnostic.primary(span, "write the type in place of `_`"));
    }
}

/// The error for a cast that is no coercion and that Rust does not allow.
pub(crate) fn invalid_cast(draft: &Draft, source: Ty, target: Ty, span: Span) -> Option<Diagnostic> {
    use TyKind::*;
    let (types, environment) = (draft.types, draft.infer.solver.environment);
    let end = |pointee: Ty| types.open_end(environment, pointee);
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
        | (Bool | Char | FnItem(..) | FnPtr(..), Int(_))
        | (Int(IntType::U8), Char) => return None,
        (Adt(..), Int(_)) if is_fieldless && types.destructor(source).is_none() => return None,
        (Ptr(_, pointee), Int(_)) | (Int(_) | FnItem(..) | FnPtr(..), Ptr(_, pointee)) => {
            end(pointee).map(|_| ("E0606", "this pointer may be more than an address"))?
        }
        (Ptr(_, from), Ptr(_, to)) => match (end(from), end(to)?) {
            (None, _) => ("E0607", "a pointer cannot gain a length or a vtable"),
            (Some(from), to) => unlike_ends(types, environment, from, to)?,
        },
        (Ref(from, [_, array]), Ptr(to, element))
            if from >= to && matches!(*array.kind(), Array([own, _]) if own == element) =>
        {
            return None;
        }
        (Int(_) | Float(_) | Char, Bool) => ("E0054", "compare with zero instead"),
        (Int(_) | Float(_) | Bool, Char) => ("E0604", "only a `u8` can be; try `char::from_u32`"),
        (Ref(..), Ptr(..)) => ("E0606", "a reference becomes only a pointer to the same type"),
        (Ref(..), Int(_) | Float(_) | Char | Bool) => {
            ("E0606", "this is a reference; use `*` to reach the value")
        }
        (Bool | Char | Ptr(..) | FnItem(..) | FnPtr(..), Float(_)) | (Bool | Char | Float(_), Ptr(..)) => {
            ("E0606", "cast to an integer first")
        }
        (Adt(..), Float(_)) if is_fieldless => ("E0606", "cast to an integer first"),
        _ => ("E0605", "`as` converts only between primitive types"),
    };
    let message = format!("`{}` cannot be cast to `{}`", types.show(source), types.show(target));
    Some(Diagnostic::error(code, message).primary(span, hint))
}

/// Why the length or the vtable in a pointer to `from` does not serve one to `to`.
fn unlike_ends(
    types: &Types,
    environment: &Environment,
    from: Ty,
    to: Ty,
) -> Option<(&'static str, &'static str)> {
    use TyKind::{Dyn, Slice, Str};
    match (*from.kind(), *to.kind()) {
        (Str | Slice(_), Str | Slice(_)) => None,
        (Dyn(..), Dyn(wanted, _)) if wanted.principal.is_none() => None,
        (Dyn(own, [_, given @ ..]), Dyn(wanted, [_, asked @ ..]))
            if own.principal == wanted.principal && Ty::tuple(given).erase() == Ty::tuple(asked).erase() =>
        {
            let lacks = |auto| !types.holds(environment, types.bound(auto, &[from]));
            (wanted.send && lacks(Lang::Send) || wanted.sync && lacks(Lang::Sync))
                .then_some(("E0804", "a cast cannot add `Send` or `Sync`"))
        }
        _ => (from != to).then_some(("E0606", "the two pointers may carry different lengths or vtables")),
    }
}
