//! `value as Type`.

use super::{Checker, Expect};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::IntType;
use crate::front::syntax::ast::{self, UnaryOp};
use crate::front::types::tree::{ExprId, ExprKind};
use crate::front::types::{Contains, Ty, TyKind, Types};

impl Checker<'_> {
    /// Whether the cast is allowed is judged when inference ends, as a cast tells nothing of its operand.
    pub(super) fn cast(&mut self, written: &ast::Expr, target: &ast::Type, span: Span) -> ExprId {
        let target = self.written(target);
        let expect = match target.kind() {
            TyKind::Char if is_literal(written) => Expect::Hint(Ty::int(IntType::U8)),
            _ if is_literal(written) || !target.is_primitive() => Expect::Hint(target),
            _ => Expect::Nothing,
        };
        let operand = self.expr(written, expect);
        let source = self.infer.learn(self.ty(operand));
        let cast = self.add(ExprKind::Cast(operand), target, span);
        if source.is_unknown() && self.infer.stands_for_never(source) {
            self.infer.fall_back(source, target);
        }
        if !self.settle_cast(cast) {
            self.open_casts.push(cast);
        }
        cast
    }

    /// For those such as `as _`, whose types were not known where they stand.
    pub(super) fn settle_open_casts(&mut self) {
        self.infer.solve();
        let mut open = std::mem::take(&mut self.open_casts);
        open.retain(|&cast| !self.settle_cast(cast));
        self.open_casts = open;
    }

    /// Reports a cast whose operand has no type when inference has ended.
    pub(super) fn refuse_open_casts(&mut self) {
        for cast in std::mem::take(&mut self.open_casts) {
            if let ExprKind::Cast(operand) = self.tree.exprs[cast].kind {
                self.infer.known(self.ty(operand), self.span(operand));
            }
        }
    }

    /// Makes a coercion of a cast, if one will do. False if that cannot be told yet.
    fn settle_cast(&mut self, cast: ExprId) -> bool {
        let (target, ExprKind::Cast(operand)) = (self.ty(cast), &self.tree.exprs[cast].kind) else {
            return true;
        };
        let (operand, is_open) = (*operand, |ty: Ty| matches!(ty.kind(), TyKind::Var(..)));
        if target.is_primitive() || is_open(target) || is_open(self.ty(operand)) {
            return target.is_primitive() && !self.ty(operand).is_unknown();
        }
        if let tail @ Some(_) = self.coerce(operand, target) {
            self.tree.exprs[cast].kind = ExprKind::Block { target: None, statements: Vec::new(), tail };
        }
        true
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

/// The error for a cast that is no coercion and that Rust does not allow.
pub(super) fn invalid_cast(types: &Types, source: Ty, target: Ty, span: Span) -> Option<Diagnostic> {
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
