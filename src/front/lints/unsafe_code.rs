//! `unsafe_code`, for programs that want none, and two lints for unsafe code that breaks, or all but breaks, the rules
//! of references: `static_mut_refs` and `invalid_reference_casting`.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{Body, BorrowKind, ExprId, ExprKind, PatternKind, Statement};
use crate::front::types::{TyKind, Types};

fn unsafe_code(span: Span) -> Diagnostic {
    Diagnostic::warning("unsafe_code", "this is unsafe code").primary(span, "an attribute asks for none")
}

pub(super) fn check_items(types: &Types, found: &mut Vec<Diagnostic>) {
    let items = types.resolver.user_definitions().into_iter().map(|item| types.def(item));
    found.extend(items.filter(|def| def.is_unsafe()).map(|def| unsafe_code(def.ident.span)));
}

pub(super) fn check_body(types: &Types, body: &Body, found: &mut Vec<Diagnostic>) {
    found.extend(body.unsafe_blocks.iter().copied().map(unsafe_code));
    let is_behind_shared = |place: ExprId| match body.exprs[place].kind {
        ExprKind::Deref(pointer) if let TyKind::Ptr(..) = body.exprs[pointer].ty.kind() => {
            comes_from_shared(types, body, pointer)
        }
        _ => false,
    };
    for expr in &body.exprs {
        match expr.kind {
            ExprKind::Borrow(BorrowKind::Raw(_), _) => {}
            ExprKind::Borrow(_, place) if is_in_mutable_static(types, body, place) => found.push(
                Diagnostic::warning("static_mut_refs", "this makes a reference to a `static mut`")
                    .primary(expr.span, "nothing checks how the static is used while it lasts")
                    .help("copy the value, take `&raw const` or `&raw mut`, or use an atomic or a `Mutex`"),
            ),
            ExprKind::Borrow(BorrowKind::Mutable, place)
            | ExprKind::Assign(place, _)
            | ExprKind::AssignOp(_, place, _)
                if is_behind_shared(place) =>
            {
                found.push(
                    Diagnostic::warning("invalid_reference_casting", "a cast does not make a `&` mutable")
                        .primary(expr.span, "this is undefined behaviour")
                        .help("keep the value in an `UnsafeCell`, and use its `get`"),
                )
            }
            _ => {}
        }
    }
}

fn is_in_mutable_static(types: &Types, body: &Body, place: ExprId) -> bool {
    match body.exprs[place].kind {
        ExprKind::Static(item) => types.def(item).is_mutable_static(),
        ExprKind::Field(base, _) => is_in_mutable_static(types, body, base),
        _ => false,
    }
}

/// Whether a raw pointer is a shared reference that has only been cast.
fn comes_from_shared(types: &Types, body: &Body, pointer: ExprId) -> bool {
    let only_casts = |callee: ExprId| {
        matches!(*body.exprs[callee].ty.kind(), TyKind::FnItem(function, _) if types.def(function).is_library()
            && ["cast", "cast_const", "cast_mut", "from_ref", "transmute"].contains(&types.def(function).name().as_str()))
    };
    let source = |&id: &ExprId| match body.exprs[id].kind {
        _ if !matches!(body.exprs[id].ty.kind(), TyKind::Ptr(..)) => None,
        ExprKind::Cast(inner) | ExprKind::Block { tail: Some(inner), .. } => Some(inner),
        ExprKind::Call(callee, ref arguments) if only_casts(callee) => arguments.first().copied(),
        ExprKind::Local(local) if !body.locals[local].mutable => first_value(body, local),
        // The `&raw const *` that a coercion adds.
        ExprKind::Borrow(_, place) if let ExprKind::Deref(inner) = body.exprs[place].kind => {
            Some(inner).filter(|&inner| body.exprs[inner].span == body.exprs[place].span)
        }
        _ => None,
    };
    let first = std::iter::successors(Some(pointer), source).last().unwrap_or(pointer);
    matches!(body.exprs[first].ty.as_reference(), Some((Mutability::Shared, _)))
}

/// The `value` of `let local = value;`.
fn first_value(body: &Body, local: LocalId) -> Option<ExprId> {
    let blocks = body.exprs.iter().filter_map(|expr| match &expr.kind {
        ExprKind::Block { statements, .. } => Some(statements),
        _ => None,
    });
    blocks.flatten().find_map(|statement| match *statement {
        Statement::Let { pattern, value, .. } => {
            value.filter(|_| matches!(body.patterns[pattern].kind, PatternKind::Binding { local: own, .. } if own == local))
        }
        Statement::Expr(_) => None,
    })
}
