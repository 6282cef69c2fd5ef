//! Blocks, `let`, `if`, `match` and `return`.

use super::coerce::Merge;
use super::mismatch::Because;
use super::{Checker, Expect, Flow};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::ScopeId;
use crate::front::syntax::ast::{self, Ident, ItemKind, PatternKind, StatementKind};
use crate::front::types::tree::{Arm, ExprId, ExprKind, MatchOrigin, Statement};
use crate::front::types::{Contains, Ty};

impl Flow {
    /// The flow after one of two branches has run.
    fn or(self, other: Flow) -> Flow {
        if other == Flow::Continues { other } else { self }
    }
}

impl Checker<'_> {
    pub(super) fn block(
        &mut self,
        block: &ast::Block,
        label: Option<Ident>,
        expect: Expect,
        because: Because,
    ) -> ExprId {
        let (outer_scope, mark) = (self.scope, self.locals.enter());
        self.scope = block.item_scope.map_or(outer_scope, ScopeId::from_raw);
        let outer_flow = std::mem::replace(&mut self.flow, Flow::Continues);
        let mut merge = self.merge(expect, because);
        let target = label.map(|_| {
            self.frame.targets.enter_block(label, std::mem::replace(&mut merge, Merge::to(Ty::UNIT, because)))
        });
        let statements: Vec<Statement> =
            block.statements.iter().filter_map(|statement| self.statement(statement)).collect();
        let tail = block.tail.as_ref().map(|tail| {
            self.warn_if_unreachable(tail.span);
            self.expr_because(tail, expect, because)
        });
        if target.is_some() {
            merge = self.frame.targets.leave();
        }
        let has_break = merge.ty() != Ty::NEVER;
        match tail {
            Some(tail) => self.join(&mut merge, tail),
            None if self.flow == Flow::Continues => self.ends_without_value(&mut merge, block, &statements),
            None => {}
        }
        if has_break || outer_flow != Flow::Continues {
            self.flow = outer_flow;
        }
        self.scope = outer_scope;
        self.locals.leave(mark);
        self.add(ExprKind::Block { target, statements, tail }, merge.ty(), block.span)
    }

    fn ends_without_value(&mut self, merge: &mut Merge, block: &ast::Block, statements: &[Statement]) {
        merge.reach();
        let (expected, because) = merge.target();
        if self.infer.unify(expected, Ty::UNIT) {
            return;
        }
        let is_function_body =
            self.types.resolver.function_body(self.tree.owner).is_some_and(|body| std::ptr::eq(body, block));
        let place = if let (Because::Result { span, .. }, true) = (because, is_function_body) {
            span
        } else {
            block.span
        };
        let Some(mut diagnostic) = self.mismatch(place, expected, Ty::UNIT, because) else { return };
        diagnostic = diagnostic.primary(place, "the block ends without a value");
        if let (Some(&Statement::Expr(last)), Some(written)) = (statements.last(), block.statements.last())
            && matches!(written.kind, StatementKind::Expr { has_semicolon: true, .. })
            && self.infer.solver.table.could_unify(&[self.tree.exprs[last].ty], &[expected])
        {
            let semicolon = Span { start: written.span.end - 1, ..written.span };
            diagnostic = diagnostic.suggest(semicolon, "", "remove the `;` to make this the block's value");
        }
        self.report(diagnostic);
    }

    fn warn_if_unreachable(&mut self, span: Span) {
        if let Flow::Stopped(cause) = self.flow {
            self.flow = Flow::Reported;
            let diagnostic = Diagnostic::warning("unreachable_code", "this code can never run")
                .primary(span, "unreachable");
            self.report(diagnostic.secondary(cause, "nothing runs after this"));
        }
    }

    fn statement(&mut self, statement: &ast::Statement) -> Option<Statement> {
        if let StatementKind::Item(item) = &statement.kind {
            if let ItemKind::MacroRules(_) = item.kind {
                self.locals.define_macro(item.span);
            }
            return None;
        }
        self.warn_if_unreachable(statement.span);
        self.types.resolver.note_attributes(statement.span, &statement.attributes);
        if statement.attributes.iter().any(|it| it.name == ast::Attribute::INFERENCE_BARRIER) {
            self.infer.apply_fallbacks();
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

    pub(super) fn let_statement(&mut self, written: &ast::Let) -> Statement {
        let has_variable_length = |ty: &ast::Type| matches!(&ty.kind, ast::TypeKind::Array(_, length) if self.refuse_variable_in(length));
        let is_reported = written.ty.as_ref().is_some_and(has_variable_length);
        let annotation = written
            .ty
            .as_ref()
            .map(|ty| (if is_reported { Ty::ERROR } else { self.reader().ty(ty) }, ty.span));
        let declared = annotation.map(|(ty, span)| self.admit(ty, span));
        let because = annotation.map_or(Because::Unstated, |(_, span)| Because::Annotation(span));
        let value = written.value.as_ref().map(|value| match declared {
            // `ref` borrows the place itself, which a coercion would replace with a copy.
            Some(ty)
                if !matches!(written.pattern.kind, PatternKind::Binding { by_reference: Some(_), .. }) =>
            {
                self.expr_of(value, ty, because)
            }
            _ => self.expr(value, declared.map_or(Expect::Nothing, Expect::Type)),
        });
        let ty = match (declared, value) {
            (Some(declared), Some(value)) if self.ty(value) != Ty::NEVER => {
                self.demand_equal(self.span(value), declared, self.ty(value), because);
                declared
            }
            (Some(declared), _) => declared,
            (None, Some(value)) if self.ty(value) != Ty::NEVER => self.ty(value),
            (None, _) => {
                let ty = self.infer.fresh();
                value.and_then(|value| self.coerce(value, ty));
                ty
            }
        };
        let otherwise = written.otherwise.as_ref().map(|block| {
            let before = self.flow;
            let otherwise = self.block(block, None, Expect::Nothing, Because::Unstated);
            if ![Ty::NEVER, Ty::ERROR].contains(&self.ty(otherwise)) {
                let diagnostic = Diagnostic::error("E0308", "the `else` of a `let` must not reach its end");
                self.report(
                    diagnostic.primary(block.span, "leave it with `return`, `break`, `continue` or `panic!`"),
                );
            }
            self.flow = before;
            otherwise
        });
        let source = value
            .filter(|_| annotation.is_none())
            .map_or(because, |value| Because::Scrutinee(self.span(value)));
        let pattern = self.pattern(&written.pattern, ty, source);
        Statement::Let {
            pattern,
            annotation: annotation.filter(|(ty, _)| ty.contains(Contains::REAL_REGIONS)),
            value,
            otherwise,
        }
    }

    pub(super) fn condition(&mut self, written: &ast::Expr) -> ExprId {
        self.expr_of(written, Ty::BOOL, Because::Condition)
    }

    /// Each branch is checked alone, so it must not decide a variable that the others share.
    fn for_branches(&self, expect: Expect) -> Expect {
        if expect.ty().is_some_and(|ty| self.infer.shallow(ty).is_unknown()) {
            Expect::Nothing
        } else {
            expect
        }
    }

    pub(super) fn if_else(
        &mut self,
        condition: &ast::Expr,
        then: &ast::Block,
        otherwise: Option<&ast::Expr>,
        (expect, because): (Expect, Because),
        span: Span,
    ) -> ExprId {
        let (expect, mark) = (self.for_branches(expect), self.locals.enter());
        let condition = self.condition(condition);
        let after_condition = std::mem::replace(&mut self.flow, Flow::Continues);
        let mut merge = self.merge(expect, because);
        let then = self.block(then, None, expect, because);
        self.locals.leave(mark);
        let after_then = std::mem::replace(&mut self.flow, Flow::Continues);
        let otherwise = otherwise.map(|otherwise| self.expr_because(otherwise, expect, because));
        self.flow =
            if after_condition == Flow::Continues { after_then.or(self.flow) } else { after_condition };
        self.join(&mut merge, then);
        match otherwise {
            Some(otherwise) => self.join(&mut merge, otherwise),
            None if self.infer.unify(merge.target().0, Ty::UNIT) => merge.reach(),
            None => {
                let message =
                    format!("this `if` must give a `{}`, so it needs an `else`", self.show(merge.target().0));
                return self.fail(
                    Diagnostic::error("E0317", message)
                        .primary(span, "gives `()` when the condition is false"),
                );
            }
        }
        self.add(ExprKind::If { condition, then, otherwise }, merge.ty(), span)
    }

    pub(super) fn match_arms(
        &mut self,
        scrutinee: &ast::Expr,
        arms: &[ast::Arm],
        (expect, because): (Expect, Because),
        span: Span,
    ) -> ExprId {
        let expect = self.for_branches(expect);
        let scrutinee = self.expr(scrutinee, Expect::Nothing);
        let (after_scrutinee, mut after_arms) = (self.flow, Flow::Stopped(span));
        let mut merge = self.merge(expect, because);
        // All patterns come first, as a later one may tell the type that an earlier arm's body needs.
        let source = Because::Scrutinee(self.span(scrutinee));
        let patterns: Vec<_> = arms
            .iter()
            .map(|arm| self.pattern_and_bindings(&arm.pattern, self.ty(scrutinee), source))
            .collect();
        let check_arm = |(arm, (pattern, bindings)): (&ast::Arm, (_, Vec<_>))| {
            let mark = self.locals.enter();
            self.bring_into_scope(&bindings);
            self.types.resolver.note_attributes(arm.pattern.span.to(arm.body.span), &arm.attributes);
            self.flow = Flow::Continues;
            let guard = arm.guard.as_ref().map(|guard| self.condition(guard));
            let body = self.expr_because(&arm.body, expect, because);
            self.join(&mut merge, body);
            after_arms = after_arms.or(self.flow);
            self.locals.leave(mark);
            Arm { pattern, guard, body }
        };
        let arms = arms.iter().zip(patterns).map(check_arm).collect();
        self.flow = if after_scrutinee == Flow::Continues { after_arms } else { after_scrutinee };
        self.add(ExprKind::Match { scrutinee, arms, origin: MatchOrigin::Written }, merge.ty(), span)
    }

    pub(super) fn return_value(&mut self, value: Option<&ast::Expr>, span: Span) -> ExprId {
        let Some((ty, because)) = self.frame.result.as_ref().map(Merge::target) else {
            return self.fail(
                Diagnostic::error("E0572", "there is no function to return from")
                    .primary(span, "inside a constant"),
            );
        };
        let value = value.map(|value| self.expr_because(value, Expect::Type(ty), because));
        match value {
            Some(value) => self.returned(value),
            None if self.infer.unify(ty, Ty::UNIT) => {}
            None => {
                let message = format!("this function must return a `{}`", self.show(ty));
                self.report(Diagnostic::error("E0069", message).primary(span, "returns nothing"));
            }
        }
        self.add(ExprKind::Return(value), Ty::NEVER, span)
    }

    /// Coerces a value to the result of the innermost function or closure.
    pub(super) fn returned(&mut self, value: ExprId) {
        let Some(mut merge) = self.frame.result.take() else { return };
        if self.ty(value) == Ty::NEVER {
            self.coerce(value, merge.target().0);
        }
        self.join(&mut merge, value);
        self.frame.result = Some(merge);
    }
}
