//! The walk over statements and control flow: blocks, `let`, `if`, `match`, loops and the ways out of them.

use super::Checker;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::ScopeId;
use crate::front::syntax::ast::{self, Ident, ItemKind, StatementKind};
use crate::front::types::Ty;
use crate::front::types::check::desugar::for_loop::IteratorLoop;
use crate::front::types::check::desugar::ranges;
use crate::front::types::check::expect::Expect;
use crate::front::types::check::flow::Flow;
use crate::front::types::check::merge::Merge;
use crate::front::types::check::patterns::Patterns;
use crate::front::types::check::targets::Construct;
use crate::front::types::check::{coercion, mend};
use crate::front::types::infer::Because;
use crate::front::types::tree::{Annotation, Arm, ExprId, ExprKind, MatchOrigin, Statement, Target};

impl Checker<'_, '_> {
    pub(super) fn block(
        &mut self,
        block: &ast::Block,
        label: Option<Ident>,
        expect: Expect,
        because: Because,
    ) -> ExprId {
        let (outer_scope, mark) = (self.scope.items, self.scope.locals.enter());
        self.scope.items = block.item_scope.map_or(outer_scope, ScopeId::from_raw);
        let outer_flow = std::mem::replace(&mut self.flow, Flow::Continues);
        let mut merge = Merge::new(&mut self.draft.infer, expect, because);
        let target = label.map(|_| {
            self.targets.enter(
                label,
                Construct::Block,
                std::mem::replace(&mut merge, Merge::to(Ty::UNIT, because)),
            )
        });
        let statements: Vec<Statement> =
            block.statements.iter().filter_map(|statement| self.statement(statement)).collect();
        let tail = block.tail.as_ref().map(|tail| {
            self.warn_if_unreachable(tail.span);
            self.expr_because(tail, expect, because)
        });
        if target.is_some() {
            merge = self.targets.leave();
        }
        let has_break = merge.ty() != Ty::NEVER;
        match tail {
            Some(tail) => merge.join(self.draft, tail),
            None if self.flow == Flow::Continues => {
                merge.reach();
                let (expected, because) = merge.target();
                if !self.draft.infer.unify(expected, Ty::UNIT) {
                    mend::report_missing_value(self.draft, block, &statements, expected, because);
                }
            }
            None => {}
        }
        if has_break || outer_flow != Flow::Continues {
            self.flow = outer_flow;
        }
        self.scope.items = outer_scope;
        self.scope.locals.leave(mark);
        self.draft.add(ExprKind::Block { target, statements, tail }, merge.ty(), block.span)
    }

    fn warn_if_unreachable(&mut self, span: Span) {
        self.draft.infer.diagnostics.extend(self.flow.unreachable_code(span));
    }

    fn statement(&mut self, statement: &ast::Statement) -> Option<Statement> {
        if let StatementKind::Item(item) = &statement.kind {
            if let ItemKind::MacroRules(_) = item.kind {
                self.scope.locals.define_macro(item.span);
                self.targets.define_macro(item.span);
            }
            return None;
        }
        self.warn_if_unreachable(statement.span);
        self.draft.types.resolver.note_attributes(statement.span, &statement.attributes);
        if statement.attributes.iter().any(|it| it.name == ast::Attribute::INFERENCE_BARRIER) {
            self.draft.infer.apply_fallbacks(self.draft.types.resolver.edition_of(self.draft.tree.owner));
        }
        Some(match &statement.kind {
            StatementKind::Let(written) => self.let_statement(written),
            StatementKind::Expr { expr, has_semicolon: true } => {
                Statement::Expr(self.expr(expr, Expect::Nothing))
            }
            StatementKind::Expr { expr, .. } => {
                Statement::Expr(self.expr_of(expr, Ty::UNIT, Because::Unstated))
            }
            StatementKind::Item(_) => unreachable!("handled above"),
        })
    }

    fn let_statement(&mut self, written: &ast::Let) -> Statement {
        let has_variable_length = |ty: &ast::Type| matches!(&ty.kind, ast::TypeKind::Array(_, length) if self.refuse_variable_in(length));
        let is_reported = written.ty.as_ref().is_some_and(has_variable_length);
        let annotation = written.ty.as_ref().map(|ty| {
            (if is_reported { Ty::ERROR } else { self.scope.reader(&mut self.draft.infer).ty(ty) }, ty.span)
        });
        let declared = annotation.map(|(ty, span)| self.scope.admit(&mut self.draft.infer, ty, span));
        let because = annotation.map_or(Because::Unstated, |(_, span)| Because::Annotation(span));
        let value = written.value.as_ref().map(|value| match declared {
            // `ref` borrows the place itself, which a coercion would replace with a copy.
            Some(ty)
                if !matches!(
                    written.pattern.kind,
                    ast::PatternKind::Binding { by_reference: Some(_), .. }
                ) =>
            {
                self.expr_of(value, ty, because)
            }
            _ => self.expr(value, declared.map_or(Expect::Nothing, Expect::Type)),
        });
        let ty = match (declared, value) {
            (Some(declared), Some(value)) if self.draft.ty(value) != Ty::NEVER => {
                self.draft.infer.demand_equal(
                    self.draft.span(value),
                    declared,
                    self.draft.ty(value),
                    because,
                );
                declared
            }
            (Some(declared), _) => declared,
            (None, Some(value)) if self.draft.ty(value) != Ty::NEVER => self.draft.ty(value),
            (None, _) => {
                let ty = self.draft.infer.fresh();
                value.and_then(|value| coercion::coerce(self.draft, value, ty));
                ty
            }
        };
        let otherwise = written.otherwise.as_ref().map(|block| {
            let before = self.flow;
            let otherwise = self.block(block, None, Expect::Nothing, Because::Unstated);
            if ![Ty::NEVER, Ty::ERROR].contains(&self.draft.ty(otherwise)) {
                let diagnostic = Diagnostic::error("E0308", "the `else` of a `let` must not reach its end");
                self.draft.report(
                    diagnostic.primary(block.span, "leave it with `return`, `break`, `continue` or `panic!`"),
                );
            }
            self.flow = before;
            otherwise
        });
        let source = value
            .filter(|_| annotation.is_none())
            .map_or(because, |value| Because::Scrutinee(self.draft.span(value)));
        let pattern = self.pattern(&written.pattern, ty, source);
        Statement::Let {
            pattern,
            annotation: annotation.and_then(|(ty, span)| Annotation::of(ty, span)),
            value,
            otherwise,
        }
    }

    fn condition(&mut self, written: &ast::Expr) -> ExprId {
        self.expr_of(written, Ty::BOOL, Because::Condition)
    }

    pub(super) fn if_else(
        &mut self,
        condition: &ast::Expr,
        then: &ast::Block,
        otherwise: Option<&ast::Expr>,
        (expect, because): (Expect, Because),
        span: Span,
    ) -> ExprId {
        let (expect, mark) = (expect.for_branches(&self.draft.infer), self.scope.locals.enter());
        let condition = self.condition(condition);
        let after_condition = std::mem::replace(&mut self.flow, Flow::Continues);
        let mut merge = Merge::new(&mut self.draft.infer, expect, because);
        let then = self.block(then, None, expect, because);
        self.scope.locals.leave(mark);
        let after_then = std::mem::replace(&mut self.flow, Flow::Continues);
        let otherwise = otherwise.map(|otherwise| self.expr_because(otherwise, expect, because));
        self.flow =
            if after_condition == Flow::Continues { after_then.or(self.flow) } else { after_condition };
        merge.join(self.draft, then);
        match otherwise {
            Some(otherwise) => merge.join(self.draft, otherwise),
            None if self.draft.infer.unify(merge.target().0, Ty::UNIT) => merge.reach(),
            None => {
                let message = format!(
                    "this `if` must give a `{}`, so it needs an `else`",
                    self.draft.show(merge.target().0)
                );
                return self.draft.fail(
                    Diagnostic::error("E0317", message)
                        .primary(span, "gives `()` when the condition is false"),
                );
            }
        }
        self.draft.add(ExprKind::If { condition, then, otherwise }, merge.ty(), span)
    }

    pub(super) fn match_arms(
        &mut self,
        scrutinee: &ast::Expr,
        arms: &[ast::Arm],
        (expect, because): (Expect, Because),
        span: Span,
    ) -> ExprId {
        let expect = expect.for_branches(&self.draft.infer);
        let scrutinee = self.expr(scrutinee, Expect::Nothing);
        let (after_scrutinee, mut after_arms) = (self.flow, Flow::Stopped(span));
        let mut merge = Merge::new(&mut self.draft.infer, expect, because);
        // All patterns come first, as a later one may tell the type that an earlier arm's body needs.
        let source = Because::Scrutinee(self.draft.span(scrutinee));
        let patterns: Vec<_> = arms
            .iter()
            .map(|arm| Patterns::one(self.draft, self.scope, &arm.pattern, self.draft.ty(scrutinee), source))
            .collect();
        let check_arm = |(arm, (pattern, bindings)): (&ast::Arm, (_, Vec<_>))| {
            let mark = self.scope.locals.enter();
            self.scope.declare(&bindings);
            self.draft.types.resolver.note_attributes(arm.pattern.span.to(arm.body.span), &arm.attributes);
            self.flow = Flow::Continues;
            let guard = arm.guard.as_ref().map(|guard| self.condition(guard));
            let body = self.expr_because(&arm.body, expect, because);
            merge.join(self.draft, body);
            after_arms = after_arms.or(self.flow);
            self.scope.locals.leave(mark);
            Arm { pattern, guard, body }
        };
        let arms = arms.iter().zip(patterns).map(check_arm).collect();
        self.flow = if after_scrutinee == Flow::Continues { after_arms } else { after_scrutinee };
        self.draft.add(ExprKind::Match { scrutinee, arms, origin: MatchOrigin::Written }, merge.ty(), span)
    }

    pub(super) fn endless_loop(
        &mut self,
        label: Option<Ident>,
        body: &ast::Block,
        (expect, because): (Expect, Because),
        span: Span,
    ) -> ExprId {
        let merge = Merge::new(&mut self.draft.infer, expect, because);
        let target = self.targets.enter(label, Construct::Loop, merge);
        let (body, merge) = self.loop_body(body);
        self.draft.add(ExprKind::Loop { target, condition: None, body }, merge.ty(), span)
    }

    pub(super) fn while_loop(
        &mut self,
        label: Option<Ident>,
        condition: &ast::Expr,
        body: &ast::Block,
        span: Span,
    ) -> ExprId {
        let (mark, target) = (self.scope.locals.enter(), self.enter_conditional(label));
        let outer = self.targets.in_condition.replace(target);
        let condition = Some(self.condition(condition));
        self.targets.in_condition = outer;
        let (body, _) = self.loop_body(body);
        self.scope.locals.leave(mark);
        self.draft.add(ExprKind::Loop { target, condition, body }, Ty::UNIT, span)
    }

    fn enter_conditional(&mut self, label: Option<Ident>) -> Target {
        self.targets.enter(label, Construct::Conditional, Merge::to(Ty::UNIT, Because::Unstated))
    }

    /// Checks the body and leaves the loop.
    fn loop_body(&mut self, body: &ast::Block) -> (ExprId, Merge) {
        let before = std::mem::replace(&mut self.flow, Flow::Continues);
        let body = self.block(body, None, Expect::Type(Ty::UNIT), Because::Unstated);
        self.flow = before;
        (body, self.targets.leave())
    }

    /// A loop over a range of integers that is written in place needs no iterator: it counts.
    pub(super) fn for_loop(
        &mut self,
        label: Option<Ident>,
        pattern: &ast::Pattern,
        mut written: &ast::Expr,
        body: &ast::Block,
        span: Span,
    ) -> ExprId {
        while let ast::ExprKind::Parenthesized(inner) = &written.kind {
            written = inner;
        }
        let ast::ExprKind::Range { start: Some(start), end: Some(end), inclusive } = &written.kind else {
            let iterable = self.expr(written, Expect::Nothing);
            return self.iterator_loop(label, pattern, iterable, body, span);
        };
        let ends = self.range_ends(Some(start), Some(end), Expect::Nothing);
        let item = self.draft.infer.learn(ends.ty);
        let (Some(start), Some(end), true) = (ends.start, ends.end, item.is_integer()) else {
            let iterable = ranges::range(self.draft, ends, *inclusive, written.span);
            return self.iterator_loop(label, pattern, iterable, body, span);
        };
        let (mark, target) = (self.scope.locals.enter(), self.enter_conditional(label));
        let pattern = self.pattern(pattern, item, Because::Scrutinee(written.span));
        let (body, _) = self.loop_body(body);
        self.scope.locals.leave(mark);
        self.draft.add(
            ExprKind::Count { target, pattern, start, end, inclusive: *inclusive, body },
            Ty::UNIT,
            span,
        )
    }

    fn iterator_loop(
        &mut self,
        label: Option<Ident>,
        pattern: &ast::Pattern,
        iterable: ExprId,
        body: &ast::Block,
        span: Span,
    ) -> ExprId {
        let desugared = IteratorLoop::new(self.draft, iterable);
        let (mark, target) = (self.scope.locals.enter(), self.enter_conditional(label));
        let pattern = self.pattern(pattern, desugared.item, Because::Unstated);
        let (body, _) = self.loop_body(body);
        self.scope.locals.leave(mark);
        desugared.finish(self.draft, target, pattern, body, span)
    }

    pub(super) fn break_out(
        &mut self,
        label: Option<Ident>,
        value: Option<&ast::Expr>,
        span: Span,
    ) -> ExprId {
        let target = match self.targets.of_break(self.draft.types.sources, label, value.is_some(), span) {
            Ok(target) => target,
            Err(diagnostic) => return self.draft.fail(*diagnostic),
        };
        let expect = self.targets.merge_of(target).expectation();
        let value = value.map(|value| self.expr(value, expect));
        let merge = self.targets.merge_of(target);
        match value {
            Some(value) => merge.join(self.draft, value),
            None => {
                let (expected, because) = merge.target();
                self.draft.infer.demand_equal(span, expected, Ty::UNIT, because);
                merge.reach();
            }
        }
        self.draft.add(ExprKind::Break(target, value), Ty::NEVER, span)
    }

    pub(super) fn continue_loop(&mut self, label: Option<Ident>, span: Span) -> ExprId {
        match self.targets.of_continue(self.draft.types.sources, label, span) {
            Ok(target) => self.draft.add(ExprKind::Continue(target), Ty::NEVER, span),
            Err(diagnostic) => self.draft.fail(*diagnostic),
        }
    }

    pub(super) fn return_value(&mut self, value: Option<&ast::Expr>, span: Span) -> ExprId {
        let Some((ty, because)) = self.result.as_ref().map(Merge::target) else {
            return self.draft.fail(
                Diagnostic::error("E0572", "there is no function to return from")
                    .primary(span, "inside a constant"),
            );
        };
        let value = value.map(|value| self.expr_because(value, Expect::Type(ty), because));
        match value {
            Some(value) => self.returned(value),
            None if self.draft.infer.unify(ty, Ty::UNIT) => {}
            None => {
                let message = format!("this function must return a `{}`", self.draft.show(ty));
                self.draft.report(Diagnostic::error("E0069", message).primary(span, "returns nothing"));
            }
        }
        self.draft.add(ExprKind::Return(value), Ty::NEVER, span)
    }

    /// Coerces a value to the result of the function or closure.
    pub(super) fn returned(&mut self, value: ExprId) {
        let Some(merge) = &mut self.result else { return };
        if self.draft.ty(value) == Ty::NEVER {
            coercion::coerce(self.draft, value, merge.target().0);
        }
        merge.join(self.draft, value);
    }
}
