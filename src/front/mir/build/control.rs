//! Blocks, branches, loops and jumps.

use super::counting::{Course, Round};
use super::scopes::Depth;
use super::{Builder, Loop};
use crate::base::crates::Edition;
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::syntax::ast::{BinaryOp, FormatPurpose, UnaryOp};
use crate::front::types::Ty;
use crate::front::types::tree::{self, Annotation, ExprId, ExprKind, MatchOrigin, PatternId, Target};

impl Builder<'_> {
    /// Evaluates an expression into a place that holds no value yet.
    pub(super) fn evaluate(&mut self, result: Place, id: ExprId) {
        let (ty, span) = (self.ty(id), self.span(id));
        let result = if ty == Ty::NEVER { self.out.local(ty, Role::Temporary, span).into() } else { result };
        match self.rvalue(id) {
            Some(rvalue) => self.initialize(result, rvalue, span),
            None if ty == Ty::UNIT
                && matches!(self.out.graph.locals[result.local].role, Role::Variable(..)) =>
            {
                self.compound(result.clone(), id);
                self.initialize(result, Rvalue::Use(Operand::empty(ty, span)), span);
            }
            None => self.compound(result, id),
        }
        if ty == Ty::NEVER {
            self.out.exit(Exit::Unreachable, span);
        }
    }

    fn compound(&mut self, result: Place, id: ExprId) {
        let span = self.span(id);
        match self.expr(id).kind {
            ExprKind::Assign(target, value) => self.assign(target, value, span),
            ExprKind::AssignOp(op, target, value) => self.assign_with(op, target, value, span),
            ExprKind::ConstBlock(inner) => self.constant_value(result, inner),
            ExprKind::Binary(op, left, right) if result.steps.is_empty() && self.takes_shortcuts() => {
                self.short_circuit(result, op, [left, right], span)
            }
            ExprKind::Binary(..) | ExprKind::Let(..) => self.truth_value(result, id),
            ExprKind::Block { target: None, ref statements, tail } => {
                self.block(result, statements, tail, span)
            }
            ExprKind::Block { target: Some(target), ref statements, tail } => {
                let done = self.out.block("end_block");
                self.in_loop(target, &result, done, done, |builder| {
                    builder.block(result.clone(), statements, tail, span)
                });
                self.out.jump(done, span, done);
            }
            ExprKind::If { condition, then, otherwise } => {
                self.if_else(result, condition, then, otherwise, span)
            }
            // Unlike those of a `match`, the temporaries in the head of a `for` end with it.
            ExprKind::Match { scrutinee, ref arms, origin: MatchOrigin::For } => {
                self.with_temporaries(span, |builder| {
                    if !builder.takes_shortcuts() || builder.counted_for(scrutinee, arms).is_none() {
                        builder.match_arms(result, scrutinee, arms, MatchOrigin::For, span)
                    }
                })
            }
            ExprKind::Match { scrutinee, ref arms, origin } => {
                self.match_arms(result, scrutinee, arms, origin, span)
            }
            ExprKind::Loop { target, condition, body } => {
                let names = match self.expr(body).kind {
                    _ if condition.is_some() => ["while", "end_while"],
                    ExprKind::Match { origin: MatchOrigin::For, .. } => ["for", "end_for"],
                    _ => ["loop", "end_loop"],
                };
                let [again, done] = names.map(|name| self.out.block(name));
                self.out.jump(again, span, again);
                self.in_loop(target, &result, done, again, |builder| {
                    builder.when(condition, done, "body", |builder| builder.discard(body))
                });
                self.out.jump(again, span, done);
            }
            ExprKind::Count { target, pattern, start, end, inclusive, body } => {
                let course = Course { is_inclusive: inclusive, is_reversed: false };
                self.with_temporaries(span, |builder| {
                    builder.over_range(Round { target, pattern, body }, [start, end], course)
                })
            }
            ExprKind::Break(target, value) => {
                let Loop { depth, ref result, done, .. } = *self.find_loop(target);
                let result = result.clone();
                value.into_iter().for_each(|value| self.evaluate(result.clone(), value));
                self.leave_to(depth, done, span);
            }
            ExprKind::Continue(target) => {
                let Loop { depth, again, .. } = *self.find_loop(target);
                self.leave_to(depth, again, span);
            }
            ExprKind::Return(value) => {
                value.into_iter().for_each(|value| self.evaluate(Local::RESULT.into(), value));
                self.leave_function(span);
            }
            ExprKind::Format { purpose: purpose @ FormatPurpose::Arguments, ref pieces, ref arguments } => {
                self.format(result, id, purpose, pieces, arguments)
            }
            // std's `print!` and `panic!` are blocks with one statement.
            ExprKind::Format { purpose, ref pieces, ref arguments } => {
                self.with_temporaries(span, |builder| builder.format(result, id, purpose, pieces, arguments))
            }
            _ => unreachable!("the others have an rvalue"),
        }
    }

    /// Evaluates all of a constant or of a `const` block. What its value borrows lasts for the whole program.
    pub(super) fn constant_value(&mut self, result: Place, value: ExprId) {
        let outer = self.branches_before_constant.replace(self.out.branch_count);
        self.extend_temporaries(value, None);
        self.with_temporaries(self.span(value), |builder| builder.evaluate(result, value));
        self.branches_before_constant = outer;
    }

    /// Evaluates an expression for its effects, and drops its value and its temporaries.
    pub(super) fn discard(&mut self, id: ExprId) {
        self.with_temporaries(self.span(id), |builder| match builder.ty(id) {
            ty if ty == Ty::UNIT || ty == Ty::NEVER => {
                let nowhere = builder.nowhere();
                builder.evaluate(nowhere, id);
            }
            _ => _ = builder.temporary(id),
        });
    }

    /// A place for a `()`, which takes no space and needs no value.
    pub(super) fn nowhere(&mut self) -> Place {
        (*self.unit.get_or_insert_with(|| self.out.local(Ty::UNIT, Role::Temporary, Span::default()))).into()
    }

    fn block(&mut self, result: Place, statements: &[tree::Statement], tail: Option<ExprId>, span: Span) {
        self.in_scope(span, |builder| {
            for statement in statements {
                match *statement {
                    tree::Statement::Expr(expr) => builder.discard(expr),
                    tree::Statement::Let { pattern, annotation, value, otherwise } => {
                        builder.let_statement(pattern, annotation, value, otherwise)
                    }
                }
            }
            match tail {
                Some(tail) if builder.keeps_temporaries_longer(span) => builder.evaluate(result, tail),
                Some(tail) => {
                    builder.with_temporaries(builder.span(tail), |builder| builder.evaluate(result, tail))
                }
                None => {}
            }
        });
    }

    fn let_statement(
        &mut self,
        pattern: PatternId,
        annotation: Option<Annotation>,
        value: Option<ExprId>,
        otherwise: Option<ExprId>,
    ) {
        let (scope, span) = (self.scopes.innermost(), self.body.patterns[pattern].span);
        let variable = self
            .plain_variable(pattern)
            .filter(|_| otherwise.is_none())
            .map(|variable| self.variable(variable));
        annotation.into_iter().for_each(|annotation| self.annotate_variables(pattern, annotation));
        let Some(value) = value else {
            self.body.each_binding(pattern, &mut |variable, _| {
                let local = self.variable(variable).local;
                self.out.push(StatementKind::Declare(local), span);
                self.schedule(local, scope);
            });
            return;
        };
        self.extend_temporaries(value, Some(scope));
        if let Some(variable) = variable {
            self.with_temporaries(self.span(value), |builder| {
                builder.evaluate(variable.clone(), value);
                // A variable is used where it is bound, so it cannot borrow from a block inside its value.
                if builder.out.graph.type_of(&variable).contains(crate::front::types::Contains::REGIONS) {
                    builder.out.push(StatementKind::Inspect(variable.clone()), span);
                }
            });
            return self.schedule(variable.local, scope);
        }
        if self.binds_by_reference(pattern) {
            self.extend_place(value, Some(scope));
        }
        let (failed, earlier) = (otherwise.map(|_| self.out.block("else")), self.scopes.scheduled_count());
        self.with_temporaries(self.span(value), |builder| {
            let place = builder.scrutinee(value, [pattern]);
            annotation.into_iter().for_each(|annotation| builder.annotate(place.clone(), annotation, false));
            let way_out = failed.map(|failed| builder.way_out(scope, failed, span));
            builder.bind_or_else(pattern, place, way_out, scope);
        });
        if let (Some(failed), Some(otherwise)) = (failed, otherwise) {
            let bound = std::mem::replace(&mut self.out.current, failed);
            self.after_ending_since(earlier, self.span(value), |builder| builder.discard(otherwise));
            self.out.current = bound;
        }
    }

    fn if_else(
        &mut self,
        result: Place,
        condition: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
        span: Span,
    ) {
        let (if_false, done) = (otherwise.map(|_| self.out.block("else")), self.out.block("end_if"));
        let build_then = |builder: &mut Self| builder.evaluate(result.clone(), then);
        if self.keeps_temporaries_longer(span) {
            let outer = self.scopes.innermost();
            self.in_scope(self.span(then), |builder| {
                builder.require(condition, outer, if_false.unwrap_or(done));
                builder.out.graph.blocks[builder.out.current].name = "then";
                builder.with_temporaries(builder.span(then), build_then);
            });
        } else {
            self.when(Some(condition), if_false.unwrap_or(done), "then", build_then);
        }
        self.out.jump(done, self.span(then).after(), if_false.unwrap_or(done));
        if let Some(otherwise) = otherwise {
            self.with_temporaries(self.span(otherwise), |builder| builder.evaluate(result, otherwise));
            self.out.jump(done, self.span(otherwise).after(), done);
        }
    }

    /// Before edition 2024, those of a block's tail and of an `if let` last to the end of the statement around it.
    /// What a macro wrote has the macro's edition.
    fn keeps_temporaries_longer(&self, construct: Span) -> bool {
        self.types.sources.edition_at(construct) < Edition::Rust2024
    }

    /// Builds what runs if a condition holds, with the condition's variables in scope.
    fn when(
        &mut self,
        condition: Option<ExprId>,
        if_false: BlockId,
        name: &'static str,
        build: impl FnOnce(&mut Self),
    ) {
        let Some(condition) = condition else { return build(self) };
        let outer = self.scopes.innermost();
        self.with_temporaries(self.span(condition), |builder| {
            builder.require(condition, outer, if_false);
            builder.out.graph.blocks[builder.out.current].name = name;
            build(builder);
        });
    }

    /// Goes on if the condition holds. Otherwise it leaves the scopes inside `outer` for `if_false`.
    pub(super) fn require(&mut self, condition: ExprId, outer: Depth, if_false: BlockId) {
        let span = self.span(condition);
        match self.expr(condition).kind {
            ExprKind::Binary(BinaryOp::And, left, right) => {
                [left, right].into_iter().for_each(|it| self.require(it, outer, if_false))
            }
            ExprKind::Let(pattern, scrutinee) => {
                let place = self.scrutinee(scrutinee, [pattern]);
                let way_out = self.way_out(outer, if_false, span);
                self.bind_or_else(pattern, place, Some(way_out), self.scopes.innermost());
            }
            _ => {
                let (if_true, if_false) = (self.out.block("and"), self.way_out(outer, if_false, span));
                self.branch(condition, if_true, if_false);
                self.out.current = if_true;
            }
        }
    }

    /// Ends the current block with jumps that evaluate no more of the condition than they must.
    fn branch(&mut self, condition: ExprId, if_true: BlockId, if_false: BlockId) {
        let span = self.span(condition);
        match self.expr(condition).kind {
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                let next = self.out.block(if op == BinaryOp::And { "and" } else { "or" });
                let (on_true, on_false) =
                    if op == BinaryOp::And { (next, if_false) } else { (if_true, next) };
                self.branch(left, on_true, on_false);
                self.out.current = next;
                self.branch(right, if_true, if_false);
            }
            ExprKind::Unary(UnaryOp::Not, inner) if self.ty(inner) == Ty::BOOL => {
                self.branch(inner, if_false, if_true)
            }
            _ => {
                let condition = self.with_temporaries(span, |builder| match builder.expr(condition).kind {
                    ExprKind::Local(_) | ExprKind::Literal(_) => builder.operand(condition),
                    _ => {
                        let local = builder.out.local(Ty::BOOL, Role::Temporary, span);
                        builder.evaluate(local.into(), condition);
                        Operand::moved(local, span)
                    }
                });
                self.out.exit_to(Exit::Branch { condition, if_true, if_false }, span, if_true);
            }
        }
    }

    /// `result = left; if result { result = right }` for `&&`, and the opposite for `||`.
    fn short_circuit(&mut self, result: Place, op: BinaryOp, [left, right]: [ExprId; 2], span: Span) {
        let names = if op == BinaryOp::And { ["and", "end_and"] } else { ["or", "end_or"] };
        let [second, done] = names.map(|name| self.out.block(name));
        let (if_true, if_false) = if op == BinaryOp::And { (second, done) } else { (done, second) };
        self.with_temporaries(self.span(left), |builder| builder.evaluate(result.clone(), left));
        let condition = Operand::copy(result.clone(), span);
        self.out.exit_to(Exit::Branch { condition, if_true, if_false }, self.span(left), second);
        self.with_temporaries(self.span(right), |builder| builder.evaluate(result, right));
        self.out.jump(done, span, done);
    }

    fn truth_value(&mut self, result: Place, condition: ExprId) {
        let (span, [if_true, if_false, done]) =
            (self.span(condition), ["true", "false", "end_if"].map(|name| self.out.block(name)));
        self.branch(condition, if_true, if_false);
        for (block, value) in [(if_true, 1), (if_false, 0)] {
            self.out.current = block;
            self.initialize(result.clone(), Rvalue::Use(Operand::bits(value, Ty::BOOL, span)), span);
            self.out.jump(done, span, done);
        }
    }

    pub(super) fn in_loop(
        &mut self,
        target: Target,
        result: &Place,
        done: BlockId,
        again: BlockId,
        build: impl FnOnce(&mut Self),
    ) {
        self.loops.push(Loop { target, depth: self.scopes.innermost(), result: result.clone(), done, again });
        build(self);
        self.loops.pop();
    }

    fn find_loop(&self, target: Target) -> &Loop {
        self.loops.iter().rfind(|it| it.target == target).expect("the checker has found it")
    }
}
