//! The walk over expressions that make a value of their operands: aggregates, operators, calls and closures.

use super::Checker;
use crate::base::source::Span;
use crate::front::syntax::ast::{self, BinaryOp, UnaryOp};
use crate::front::types::check::desugar::ranges::RangeEnds;
use crate::front::types::check::desugar::{destructure, ranges};
use crate::front::types::check::expect::Expect;
use crate::front::types::check::merge::Merge;
use crate::front::types::check::paths::Paths;
use crate::front::types::check::patterns::Patterns;
use crate::front::types::check::rules::calls::{Callee, Method};
use crate::front::types::check::rules::operators::{Applied, Operator, Overloaded};
use crate::front::types::check::rules::structs::NamedFields;
use crate::front::types::check::rules::{calls, casts, closures, literals, operators};
use crate::front::types::check::{coercion, course, paths};
use crate::front::types::infer::Because;
use crate::front::types::infer::methods::Lookup;
use crate::front::types::tree::{Annotation, BorrowKind, ExprId, ExprKind};
use crate::front::types::{Contains, Ty, TyKind};

impl Checker<'_, '_> {
    pub(super) fn tuple(&mut self, written: &[ast::Expr], expect: Expect, span: Span) -> ExprId {
        let expected = expect
            .ty()
            .map(|ty| self.draft.infer.learn(ty))
            .filter(|ty| matches!(ty.kind(), TyKind::Tuple(_)));
        let (mut fields, mut types) = (Vec::new(), Vec::new());
        for (index, field) in (0..).zip(written) {
            let (value, ty) =
                match expect.with(expected.and_then(|ty| ty.children().get(index as usize).copied())) {
                    Expect::Type(ty) => (self.expr_of(field, ty, Because::Unstated), ty),
                    weaker => {
                        let (value, ty) = (self.expr(field, weaker), self.draft.infer.fresh());
                        (coercion::demand(self.draft, value, ty, Because::Unstated), ty)
                    }
                };
            fields.push((index, value));
            types.push(self.draft.infer.shallow(ty));
        }
        self.draft.add(ExprKind::Aggregate { variant: 0, fields, base: None }, Ty::tuple(&types), span)
    }

    pub(super) fn array(&mut self, written: &[ast::Expr], expect: Expect, span: Span) -> ExprId {
        let expect = expect.for_elements(&mut self.draft.infer);
        let mut merge = Merge::new(&mut self.draft.infer, expect, Because::Unstated);
        let check = |element| {
            let expect = match self.draft.infer.resolve(merge.target().0) {
                // Passing a number's type on spares a variable for each literal.
                so_far if so_far.is_number() => Expect::Hint(so_far),
                // A closure takes its signature from the `fn` or the `dyn Fn` of an earlier element.
                so_far
                    if so_far.contains(Contains::BOUND_REGIONS)
                        && !matches!(so_far.kind(), TyKind::Closure(..)) =>
                {
                    Expect::Type(so_far)
                }
                _ => expect,
            };
            let element = self.expr(element, expect);
            merge.join(self.draft, element);
            element
        };
        let elements = written.iter().map(check).collect();
        let ty = Ty::array(self.draft.infer.shallow(merge.target().0), Ty::constant(written.len() as u128));
        self.draft.add(ExprKind::Array(elements), ty, span)
    }

    pub(super) fn repeat(
        &mut self,
        value: &ast::Expr,
        count: &ast::Expr,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let element =
            expect.for_elements(&mut self.draft.infer).ty().unwrap_or_else(|| self.draft.infer.fresh());
        let value = self.expr_of(value, element, Because::Unstated);
        let count = if self.refuse_variable_in(count) {
            Ty::ERROR
        } else {
            self.scope.reader(&mut self.draft.infer).constant(count, Ty::USIZE)
        };
        self.draft.add(ExprKind::Repeat(value), Ty::array(self.draft.infer.shallow(element), count), span)
    }

    pub(super) fn range_ends(
        &mut self,
        start: Option<&ast::Expr>,
        end: Option<&ast::Expr>,
        expect: Expect,
    ) -> RangeEnds {
        let ty = ranges::end_type(&mut self.draft.infer, expect);
        let start = start.map(|start| self.expr_of(start, ty, Because::Unstated));
        let because = start.map_or(Because::Unstated, |start| Because::OtherOperand(self.draft.span(start)));
        RangeEnds { start, end: end.map(|end| self.expr_of(end, ty, because)), ty }
    }

    pub(super) fn struct_literal(
        &mut self,
        literal: &ast::StructLiteral,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let mut paths = Paths::new(&mut self.draft.infer, self.scope);
        let Some((ty, index, variant)) = paths.struct_path(&literal.path) else {
            for field in &literal.fields {
                self.expr(&field.value, Expect::Type(Ty::ERROR));
            }
            return self.draft.error(span);
        };
        let annotation = paths.annotation(ty, span);
        if let Expect::Type(expected) = expect
            && !self.draft.infer.shallow(expected).is_unknown()
        {
            _ = self.draft.infer.unify(expected, ty);
        }
        let mut named = NamedFields::new(variant);
        let mut fields = Vec::new();
        for field in &literal.fields {
            let code = if self.draft.types.def(variant.def).noun() == "variant" { "E0559" } else { "E0560" };
            let found = named.find(&mut self.draft.infer, self.scope, field.ident, [code, "E0062"]);
            let declared = found.map(|index| &variant.fields[index as usize]);
            let expected = declared
                .map_or(Ty::ERROR, |it| self.draft.infer.instantiate(it.ty, ty.children(), field.value.span));
            let value = self.expr_of(
                &field.value,
                expected,
                declared.map_or(Because::Unstated, |it| Because::Field(it.span)),
            );
            fields.extend(found.map(|index| (index, value)));
        }
        let base = literal
            .base
            .as_ref()
            .filter(|it| !matches!(it.kind, ast::ExprKind::Underscore))
            .map(|base| self.expr_of(base, ty, Because::Unstated));
        match named.fault_of_literal(
            self.draft.types,
            self.scope,
            literal,
            base.map(|base| self.draft.span(base)),
        ) {
            None => {
                let value = self.draft.add(ExprKind::Aggregate { variant: index, fields, base }, ty, span);
                self.draft.annotated(value, annotation)
            }
            Some(diagnostic) => {
                self.draft.report(diagnostic);
                self.draft.add(ExprKind::Error, ty, span)
            }
        }
    }

    pub(super) fn explicit_borrow(
        &mut self,
        kind: BorrowKind,
        operand: &ast::Expr,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let place = self.expr(operand, expect.for_borrowed(&self.draft.infer, operand));
        if let BorrowKind::Raw(_) = kind {
            self.draft.unsafety.excuse_raw_borrow(&self.draft.tree, place);
        }
        let borrow = self.draft.borrow(place, kind);
        self.draft.tree.exprs[borrow].span = span;
        borrow
    }

    pub(super) fn cast(&mut self, operand: &ast::Expr, written: &ast::Type, span: Span) -> ExprId {
        let target = self.scope.reader(&mut self.draft.infer).ty(written);
        let annotation = Annotation::of(target, written.span);
        let target = self.scope.admit(&mut self.draft.infer, target, written.span);
        let operand = self.expr(operand, casts::expectation(operand, target));
        let cast = casts::cast(self.draft, operand, target, span);
        self.draft.annotated(cast, annotation)
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: &ast::Expr, expect: Expect, span: Span) -> ExprId {
        let hint = expect.ty().map_or(Expect::Nothing, Expect::Hint);
        if let (
            UnaryOp::Neg,
            ast::ExprKind::Literal(literal @ (ast::Literal::Integer(..) | ast::Literal::Float(..))),
        ) = (op, &operand.kind)
        {
            let literal = literals::literal(self.draft, literal, true, hint, span);
            return operators::check_sign(self.draft, literal);
        }
        let operand = self.expr(operand, hint);
        operators::unary(self.draft, op, operand, span)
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
            return self.draft.add(ExprKind::Binary(op, left, right), Ty::BOOL, span);
        }
        let left = self.expr(left, Expect::Nothing);
        match self.operands(Operator { op, assigning: false, span: op_span }, left, right) {
            Some(([left, right], ty)) => self.draft.add(ExprKind::Binary(op, left, right), ty, span),
            None => {
                self.draft.add(ExprKind::Error, if op.is_comparison() { Ty::BOOL } else { Ty::ERROR }, span)
            }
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
        let operator = Operator { op, assigning: true, span: self.draft.span(target).to(op_span) };
        let operands = self.operands(operator, target, value);
        operators::demand_place(self.draft, target, "E0067", op_span);
        self.draft.add(
            operands.map_or(ExprKind::Error, |([target, value], _)| ExprKind::AssignOp(op, target, value)),
            Ty::UNIT,
            span,
        )
    }

    /// Checks the right operand against the left.
    fn operands(&mut self, operator: Operator, left: ExprId, written: &ast::Expr) -> Applied {
        let left_type = self.draft.infer.learn(self.draft.ty(left));
        if operators::may_be_built_in(left_type) {
            let right = self.expr(written, operator.expectation(left_type));
            return operator.apply(self.draft, [left, right], left_type);
        }
        let overloaded = Overloaded::new(self.draft, operator, left);
        let right = self.expr(written, Expect::Type(overloaded.right_type()));
        overloaded.apply(self.draft, right)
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
        self.draft.unsafety.excuse_assignment(&self.draft.tree, target);
        let value = self.expr_of(value, self.draft.ty(target), Because::Assigned(self.draft.span(target)));
        operators::demand_place(self.draft, target, "E0070", op_span);
        self.draft.add(ExprKind::Assign(target, value), Ty::UNIT, span)
    }

    pub(super) fn call(
        &mut self,
        written: &ast::Expr,
        arguments: &[ast::Expr],
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let value = match &written.kind {
            ast::ExprKind::Path(path) => {
                let (value, item) = paths::value_without_bounds(self.draft, self.scope, path, written.span);
                if let Some((item, generics)) = item {
                    calls::require_bounds(&mut self.draft.infer, item, generics, arguments, written.span);
                }
                value
            }
            _ => self.expr(written, Expect::Nothing),
        };
        let Some((callee, value)) = Callee::of_value(self.draft, value, written.span) else {
            return self.abandon_call(arguments, span);
        };
        let arguments = self.arguments(&callee, arguments, expect);
        callee.note_if_unsafe(self.draft, span);
        match &written.kind {
            // `Self::Variant(&make())` keeps no temporary alive, as Rust decides that before it knows types.
            ast::ExprKind::Path(path) if self.scope.depends_on_types(path) => {
                self.draft.add(ExprKind::Call(value, arguments), callee.output, span)
            }
            _ => callee.call(self.draft, value, arguments, span),
        }
    }

    pub(super) fn method_call(&mut self, call: &ast::MethodCall, expect: Expect, span: Span) -> ExprId {
        let receiver = self.expr(&call.receiver, Expect::Nothing);
        let (ty, receiver_span) = (self.draft.ty(receiver), self.draft.span(receiver));
        let probe = self.scope.probe(&mut self.draft.infer, Lookup::Method, call.method.name);
        let Some(pick) = probe.pick(ty, call.method.span, receiver_span) else {
            return self.abandon_call(&call.arguments, span);
        };
        let Some(method) = Method::confirm(self.draft, self.scope, call, receiver, &pick) else {
            return self.draft.error(call.method.span);
        };
        let arguments = self.arguments(&method.callee, &call.arguments, expect);
        method.callee.note_if_unsafe(self.draft, span);
        method.call(self.draft, arguments, span)
    }

    /// Checks the arguments of a call that has failed, as they may have mistakes of their own.
    fn abandon_call(&mut self, arguments: &[ast::Expr], span: Span) -> ExprId {
        for argument in arguments {
            self.expr_of(argument, Ty::ERROR, Because::Unstated);
        }
        self.draft.error(span)
    }

    fn arguments(&mut self, callee: &Callee, written: &[ast::Expr], expect: Expect) -> Vec<ExprId> {
        if written.len() != callee.inputs.len() {
            self.draft.report(callee.wrong_count(&self.draft.infer, written.len()));
            callee.inputs.iter().for_each(|&input| _ = self.draft.infer.unify(input, Ty::ERROR));
            return vec![self.abandon_call(written, callee.span)];
        }
        let expected = callee.inputs_implied_by(&mut self.draft.infer, expect);
        let mut checked = vec![ExprId::new(0); written.len()];
        // Closures come last, since the other arguments often tell what their parameters are.
        let is_closure = |index: &usize| matches!(written[*index].kind, ast::ExprKind::Closure(_));
        for index in
            (0..written.len()).filter(|it| !is_closure(it)).chain((0..written.len()).filter(is_closure))
        {
            self.draft.infer.solve();
            let declared = callee.declared(self.draft.types, index);
            let because =
                Because::Parameter(declared.map_or(written[index].span, |it| it.pattern.span.to(it.ty.span)));
            let (formal, expect) =
                (callee.inputs[index], Expect::unless_unsized(&self.draft.infer, expected[index]));
            let mut argument = self.expr_because(&written[index], expect, because);
            if let (Expect::Type(implied), true) = (expect, expected[index] != formal) {
                argument = coercion::coerce(self.draft, argument, implied)
                    .or_else(|| course::text_as_string(self.draft, argument, implied))
                    .unwrap_or(argument);
            }
            checked[index] = coercion::demand(self.draft, argument, formal, because);
        }
        checked
    }

    /// Its body gets a walk of its own, as neither `return` nor `break` can leave it.
    pub(super) fn closure(&mut self, written: &ast::Closure, expect: Expect, span: Span) -> ExprId {
        let closures::Head { id, inputs, output } =
            closures::declare(self.draft, self.scope, written, expect);
        let because = written
            .result
            .as_ref()
            .map_or(Because::Unstated, |ty| Because::Result { span: ty.span, is_written: true });
        let (outer, mark) = (self.draft.closure.replace(id), self.scope.locals.enter());
        let parameters = written.parameters.iter().map(|it| &it.pattern).zip(inputs);
        self.draft.tree.closures[id].parameters = Patterns::parameters(self.draft, self.scope, parameters);
        let mut inner = Checker::new(self.draft, self.scope, Some(Merge::to(output, because)));
        inner.targets = self.targets.for_closure();
        let body = inner.expr_because(&written.body, Expect::Type(output), because);
        inner.returned(body);
        self.draft.tree.closures[id].body = body;
        self.scope.locals.leave(mark);
        self.draft.closure = outer;
        self.draft.add(ExprKind::Closure(id), self.draft.tree.closures[id].ty, span)
    }
}
