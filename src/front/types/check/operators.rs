//! Unary and binary operators, and assignment.

use super::mismatch::Because;
use super::{Cause, Checker, Expect, destructure, unmet};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{self, BinaryOp, Literal, UnaryOp};
use crate::front::types::tree::{ExprId, ExprKind, is_built_in_operator};
use crate::front::types::{Contains, Lang, Predicate, Ty, TyKind};

#[derive(Clone, Copy)]
struct Operator {
    op: BinaryOp,
    assigning: bool,
    span: Span,
}

impl Checker<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &ast::Expr, expect: Expect, span: Span) -> ExprId {
        let hint = expect.ty().map_or(Expect::Nothing, Expect::Hint);
        if let (UnaryOp::Neg, ast::ExprKind::Literal(literal @ (Literal::Integer(..) | Literal::Float(..)))) =
            (op, &operand.kind)
        {
            let literal = self.literal(literal, true, hint, span);
            return self.check_sign(literal);
        }
        let operand = self.expr(operand, hint);
        let ty = self.infer.known(self.ty(operand), self.span(operand));
        let (item, is_built_in) = match op {
            UnaryOp::Neg => (Lang::Neg, ty.is_number()),
            _ => (Lang::Not, ty.is_integer() || ty == Ty::BOOL),
        };
        if is_built_in || ty == Ty::ERROR || ty == Ty::NEVER {
            let result = self.add(ExprKind::Unary(op, operand), ty, span);
            return if op == UnaryOp::Neg { self.check_sign(result) } else { result };
        }
        if !self.infer.solver.may_hold(&[Predicate::Trait(self.types.bound(item, &[ty]))]) {
            let message =
                format!("`{}` has no `{}`", self.show(ty), if op == UnaryOp::Neg { "-" } else { "!" });
            return self
                .fail(Diagnostic::error("E0600", message).primary(span, format!("needs `{}`", item.name())));
        }
        let result = self.infer.normalize(self.types.projection(item, "Output", &[ty]), span);
        self.add(ExprKind::Unary(op, operand), result, span)
    }

    /// A negation whose type is still open is checked again when inference ends.
    fn check_sign(&mut self, negation: ExprId) -> ExprId {
        match negated_unsigned("E0600", self.ty(negation), self.span(negation)) {
            Some(diagnostic) => {
                self.tree.exprs[negation].kind = ExprKind::Error;
                self.fail(diagnostic)
            }
            None => negation,
        }
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        op_span: Span,
        left: &ast::Expr,
        right: &ast::Expr,
        span: Span,
    ) -> ExprId {
        if let BinaryOp::And | BinaryOp::Or = op {
            let left = self.expr_of(left, Ty::BOOL, Because::Unstated);
            let after_left = self.flow;
            let right = self.expr_of(right, Ty::BOOL, Because::Unstated);
            self.flow = after_left;
            return self.add(ExprKind::Binary(op, left, right), Ty::BOOL, span);
        }
        let left = self.expr(left, Expect::Nothing);
        match self.operands(Operator { op, assigning: false, span: op_span }, left, right) {
            Some(([left, right], ty)) => self.add(ExprKind::Binary(op, left, right), ty, span),
            None => self.add(ExprKind::Error, if op.is_comparison() { Ty::BOOL } else { Ty::ERROR }, span),
        }
    }

    pub(super) fn compound_assignment(
        &mut self,
        op: BinaryOp,
        op_span: Span,
        target: &ast::Expr,
        value: &ast::Expr,
        span: Span,
    ) -> ExprId {
        let target = self.expr(target, Expect::Nothing);
        let operator = Operator { op, assigning: true, span: self.span(target).to(op_span) };
        let operands = self.operands(operator, target, value);
        self.demand_place(target, "E0067", op_span);
        self.add(
            operands.map_or(ExprKind::Error, |([target, value], _)| ExprKind::AssignOp(op, target, value)),
            Ty::UNIT,
            span,
        )
    }

    /// Checks the right operand against the left. Gives both, and the type of the result.
    fn operands(
        &mut self,
        operator: Operator,
        left: ExprId,
        written: &ast::Expr,
    ) -> Option<([ExprId; 2], Ty)> {
        let (op, left_type) = (operator.op, self.infer.learn(self.ty(left)));
        if !left_type.is_primitive() && !matches!(left_type.kind(), TyKind::Ptr(..) | TyKind::FnPtr(_)) {
            return self.overloaded(operator, left, |checker, expected| {
                checker.expr(written, Expect::Type(expected))
            });
        }
        let is_shift = matches!(op, BinaryOp::Shl | BinaryOp::Shr);
        let right = self.expr(written, if is_shift { Expect::Nothing } else { Expect::Hint(left_type) });
        let right_type = self.infer.learn(self.ty(right));
        let is_address = !left_type.is_primitive() && op.is_comparison();
        if !is_built_in_operator(op, left_type, right_type) && !is_address && right_type != Ty::NEVER {
            return self.overloaded(operator, left, |_, _| right);
        }
        let right = if is_shift {
            right
        } else {
            self.demand(right, left_type, Because::OtherOperand(self.span(left)))
        };
        Some(([left, right], if op.is_comparison() { Ty::BOOL } else { left_type }))
    }

    fn overloaded(
        &mut self,
        operator: Operator,
        left: ExprId,
        check_right: impl FnOnce(&mut Self, Ty) -> ExprId,
    ) -> Option<([ExprId; 2], Ty)> {
        let Operator { op, assigning, span } = operator;
        let (item, left_type, expected) =
            (Lang::of_operator(op, assigning).0, self.ty(left), self.infer.fresh());
        let bound = self.types.bound(item, &[left_type, expected]);
        if !self.infer.solver.may_hold(&[Predicate::Trait(bound)]) {
            let right = check_right(self, expected);
            self.no_operator(operator, bound, right);
            return None;
        }
        // If there is only one impl, it tells what the right operand is coerced to.
        self.infer.require(Predicate::Trait(bound), span, Cause::Operator(op));
        self.infer.solve();
        let right = check_right(self, expected);
        if item == Lang::PartialOrd
            && let Some(texts) = self.ordered_as_text([left, right])
        {
            return Some((texts, Ty::BOOL));
        }
        let right = self.demand(right, expected, Because::OtherOperand(self.span(left)));
        self.infer.solve();
        let result = match op.is_comparison() {
            true => Ty::BOOL,
            false if assigning => Ty::UNIT,
            false => {
                self.infer.normalize(self.types.projection(item, "Output", &[left_type, expected]), span)
            }
        };
        Some(([left, right], result))
    }

    fn no_operator(&mut self, operator: Operator, bound: crate::front::types::TraitRef, right: ExprId) {
        let bound = bound.map(|ty| self.infer.resolve(ty));
        let (left, right) = (bound.self_type(), self.infer.resolve(self.ty(right)));
        if left.contains(Contains::ERRORS) || right.contains(Contains::ERRORS) {
            return;
        }
        let (code, suffix) = if operator.assigning { ("E0368", "=") } else { ("E0369", "") };
        let message = format!(
            "there is no `{} {}{suffix} {}`",
            self.show(left),
            operator.op.symbol(),
            self.show(right)
        );
        let name = self.types.def(bound.def).name();
        let diagnostic = Diagnostic::error(code, message)
            .primary(operator.span, format!("`{}` does not implement `{name}`", self.show(left)));
        let diagnostic = match left.as_reference() {
            Some((_, pointee)) if pointee == Ty::STR && operator.op == BinaryOp::Add => {
                diagnostic.help("only a `String` can grow: use `format!` or `.to_string()`")
            }
            Some((_, pointee)) if pointee.is_number() => {
                diagnostic.help("put `*` before the reference to reach the number")
            }
            _ => unmet::suggest_impl(
                self.types,
                diagnostic,
                crate::front::types::TraitRef::new(bound.def, &[left, left]),
            ),
        };
        self.report(diagnostic);
    }

    pub(super) fn assignment(
        &mut self,
        target: &ast::Expr,
        op_span: Span,
        value: &ast::Expr,
        span: Span,
    ) -> ExprId {
        if let Some(block) = destructure::as_block(target, op_span, value, span) {
            return self.block(&block, None, Expect::Nothing, Because::Unstated);
        }
        let target = self.expr(target, Expect::Nothing);
        let value = self.expr_of(value, self.ty(target), Because::Assigned(self.span(target)));
        self.demand_place(target, "E0070", op_span);
        self.add(ExprKind::Assign(target, value), Ty::UNIT, span)
    }

    fn demand_place(&mut self, target: ExprId, code: &'static str, op_span: Span) {
        if !self.tree.is_place(target) {
            let diagnostic =
                Diagnostic::error(code, "only a variable, a field or an element can be assigned to");
            self.report(
                diagnostic
                    .primary(op_span, "assigns")
                    .secondary(self.span(target), "this is a value, not a place"),
            );
        }
    }
}

pub(super) fn negated_unsigned(code: &'static str, ty: Ty, span: Span) -> Option<Diagnostic> {
    let TyKind::Int(int) = *ty.kind() else { return None };
    (!int.is_signed()).then(|| {
        Diagnostic::error(code, format!("`{}` has no negative values", int.name()))
            .primary(span, "cannot be negated")
    })
}
