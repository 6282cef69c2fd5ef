//! The walk over a body. It decides in which order the parts of an expression are checked and what is
//! expected of each, keeps track of scopes and of which code can be reached, and leaves the rest to the
//! rules.

mod control;
mod values;

use super::desugar::{question_mark, ranges};
use super::draft::Draft;
use super::expect::Expect;
use super::flow::Flow;
use super::merge::Merge;
use super::patterns::Patterns;
use super::rules::{format, literals, places};
use super::scope::Scope;
use super::targets::Targets;
use super::{coercion, paths};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{self, ExprKind as Written, UnaryOp};
use crate::front::types::infer::{Because, Cause};
use crate::front::types::tree::{BorrowKind, ExprId, ExprKind, PatternId};
use crate::front::types::{Predicate, Ty};

/// Checks the body of a function against its signature.
pub(super) fn function<'t>(
    draft: &mut Draft<'t>,
    scope: &mut Scope<'t>,
    function: &ast::Function,
    body: &ast::Block,
) {
    let signature = draft.types.signature(draft.tree.owner);
    function
        .parameters
        .iter()
        .for_each(|it| draft.types.resolver.note_attributes(it.pattern.span, &it.attributes));
    draft.assume_own_bounds();
    let result_span = function.result.as_ref().map_or(function.signature_span, |result| result.span);
    for (opaque, _) in &signature.opaques {
        let hidden = draft.infer.fresh();
        draft.infer.solver.hidden.push((opaque.erase(), hidden));
        draft.tree.hidden.push(hidden);
    }
    for clause in signature.opaques.iter().flat_map(|(_, clauses)| clauses) {
        let predicate: Predicate = clause.predicate.map(|ty| draft.infer.normalize(ty.erase(), result_span));
        draft.infer.require(predicate, result_span, Cause::Bound(None));
    }
    let inputs: Vec<Ty> =
        signature.inputs.iter().map(|ty| draft.infer.normalize(ty.erase(), result_span)).collect();
    draft.tree.parameters =
        Patterns::parameters(draft, scope, function.parameters.iter().map(|it| &it.pattern).zip(inputs));
    draft.tree.result = draft.infer.normalize(signature.output.erase(), result_span);
    let because = Because::Result { span: result_span, is_written: function.result.is_some() };
    let result = draft.tree.result;
    let mut checker = Checker::new(draft, scope, Some(Merge::to(result, because)));
    let value = checker.block(body, None, Expect::Type(result), because);
    checker.returned(value);
    draft.tree.value = value;
}

/// Checks the value of a constant, a static or an array's length.
pub(super) fn constant<'t>(draft: &mut Draft<'t>, scope: &mut Scope<'t>, value: &ast::Expr, ty: Ty) {
    if draft.types.def(draft.tree.owner).generics().is_none() {
        draft.assume_own_bounds();
    }
    let result = draft.infer.normalize(ty.erase(), value.span);
    (draft.tree.is_constant, draft.tree.result) = (true, result);
    draft.tree.value = Checker::new(draft, scope, None).expr_of(value, result, Because::Unstated);
}

/// Checks a literal in a pattern, or an end of a range there.
pub(super) fn constant_in_pattern<'t>(
    draft: &mut Draft<'t>,
    scope: &mut Scope<'t>,
    value: &ast::Expr,
) -> ExprId {
    Checker::new(draft, scope, None).expr(value, Expect::Nothing)
}

/// The walk over one function, closure or constant: as far as `return` and `break` can reach.
struct Checker<'a, 't> {
    draft: &'a mut Draft<'t>,
    scope: &'a mut Scope<'t>,
    /// The values that are returned. `None` in a constant.
    result: Option<Merge>,
    targets: Targets,
    flow: Flow,
}

impl<'a, 't> Checker<'a, 't> {
    fn new(draft: &'a mut Draft<'t>, scope: &'a mut Scope<'t>, result: Option<Merge>) -> Self {
        Checker { draft, scope, result, targets: Targets::default(), flow: Flow::Continues }
    }

    /// Checks an expression. What is expected guides inference, but the caller must demand it.
    fn expr(&mut self, written: &ast::Expr, expect: Expect) -> ExprId {
        self.expr_because(written, expect, Because::Unstated)
    }

    /// Checks an expression and coerces it to `expected`.
    fn expr_of(&mut self, written: &ast::Expr, expected: Ty, because: Because) -> ExprId {
        let expr = self.expr_because(written, Expect::Type(expected), because);
        coercion::demand(self.draft, expr, expected, because)
    }

    /// `because` explains `expect`, should a branch inside the expression fail to meet it.
    fn expr_because(&mut self, written: &ast::Expr, expect: Expect, because: Because) -> ExprId {
        let before = std::mem::replace(&mut self.flow, Flow::Continues);
        let expr = self.by_kind(written, expect, because);
        if before != Flow::Continues {
            self.flow = before;
        } else if self.flow == Flow::Continues && self.draft.ty(expr) == Ty::NEVER {
            self.flow = Flow::Stopped(written.span);
        }
        expr
    }

    fn by_kind(&mut self, written: &ast::Expr, expect: Expect, because: Because) -> ExprId {
        let span = written.span;
        match &written.kind {
            Written::Literal(literal) => literals::literal(self.draft, literal, false, expect, span),
            Written::Path(path) => paths::value(self.draft, self.scope, path, span),
            Written::Parenthesized(inner) => {
                // As in rustc, the parentheses count as part of it, also for the place of a panic.
                let checked = self.expr_because(inner, expect, because);
                let own = &mut self.draft.tree.exprs[checked].span;
                if own.expansion == span.expansion && span.start <= own.start && own.end <= span.end {
                    *own = span;
                }
                checked
            }
            Written::Tuple(fields) => self.tuple(fields, expect, span),
            Written::Array(elements) => self.array(elements, expect, span),
            Written::Repeat { value, count } => self.repeat(value, count, expect, span),
            Written::Struct(literal) => self.struct_literal(literal, expect, span),
            Written::Range { start, end, inclusive } => {
                let ends = self.range_ends(start.as_deref(), end.as_deref(), expect);
                ranges::range(self.draft, ends, *inclusive, span)
            }
            Written::Unary(UnaryOp::Deref, operand) => {
                let operand = self.expr(operand, Expect::Nothing);
                places::deref(self.draft, operand, span)
            }
            Written::Unary(op, operand) => self.unary(*op, operand, expect, span),
            Written::Borrow(mutability, operand) => {
                self.explicit_borrow(BorrowKind::of(*mutability), operand, expect, span)
            }
            Written::RawBorrow(mutability, operand) => {
                self.explicit_borrow(BorrowKind::Raw(*mutability), operand, expect, span)
            }
            Written::Binary { op, op_span, left, right } => self.binary(*op, *op_span, left, right, span),
            Written::Assign { op: None, op_span, target, value } => {
                self.assignment(target, *op_span, value, span)
            }
            Written::Assign { op: Some(op), op_span, target, value } => {
                self.compound_assignment(*op, *op_span, target, value, span)
            }
            Written::Cast(operand, ty) => self.cast(operand, ty, span),
            Written::Call(callee, arguments) => self.call(callee, arguments, expect, span),
            Written::MethodCall(call) => self.method_call(call, expect, span),
            Written::Field(base, name) => {
                let base = self.expr(base, Expect::Nothing);
                places::field(self.draft, self.scope, base, *name, span)
            }
            Written::Index(base, index) => {
                let [base, index] = [base, index].map(|it| self.expr(it, Expect::Nothing));
                places::index(self.draft, base, index, span)
            }
            Written::Try(operand) => {
                let operand = self.expr(operand, Expect::Nothing);
                let result = self.result.as_ref().map(|it| it.target().0);
                question_mark::question_mark(self.draft, operand, result, span)
            }
            Written::Closure(closure) => self.closure(closure, expect, span),
            Written::Block(label, block) => self.block(block, *label, expect, because),
            Written::Unsafe(block) => {
                self.draft.unsafety.enter_block(span);
                let checked = self.block(block, None, expect, because);
                self.draft.unsafety.leave_block();
                checked
            }
            Written::Const(inner) => self.constant_block(inner, expect, span),
            Written::Let(pattern, scrutinee) => {
                let scrutinee = self.expr(scrutinee, Expect::Nothing);
                let pattern = self.pattern(
                    pattern,
                    self.draft.ty(scrutinee),
                    Because::Scrutinee(self.draft.span(scrutinee)),
                );
                self.draft.add(ExprKind::Let(pattern, scrutinee), Ty::BOOL, span)
            }
            Written::If { condition, then, otherwise } => {
                self.if_else(condition, then, otherwise.as_deref(), (expect, because), span)
            }
            Written::Match(scrutinee, arms) => self.match_arms(scrutinee, arms, (expect, because), span),
            Written::Loop { label, body } => self.endless_loop(*label, body, (expect, because), span),
            Written::While { label, condition, body } => self.while_loop(*label, condition, body, span),
            Written::For { label, pattern, iterable, body } => {
                self.for_loop(*label, pattern, iterable, body, span)
            }
            Written::Break(label, value) => self.break_out(*label, value.as_deref(), span),
            Written::Continue(label) => self.continue_loop(*label, span),
            Written::Return(value) => self.return_value(value.as_deref(), span),
            Written::Format(format) => {
                let values = format.arguments.iter().map(|it| self.expr(it, Expect::Nothing)).collect();
                format::format(self.draft, format, values, span)
            }
            Written::Underscore => self.draft.fail(
                Diagnostic::uncoded("`_` is not a value")
                    .primary(span, "it may stand only on the left of an assignment"),
            ),
            Written::Macro(_) | Written::Attributed(..) | Written::Error => self.draft.error(span),
        }
    }

    /// It runs while compiling, so no jump can leave it and no variable around it has a value.
    fn constant_block(&mut self, inner: &ast::Expr, expect: Expect, span: Span) -> ExprId {
        let (first_expr, first_local) = (self.draft.tree.exprs.len(), self.draft.tree.locals.next_idx());
        let inner = Checker::new(self.draft, self.scope, None).expr(inner, expect);
        let outsider = self.draft.tree.exprs.iter().skip(first_expr).find_map(|expr| match expr.kind {
            ExprKind::Local(local) if local < first_local => {
                Some((self.draft.tree.locals[local].ident.name, expr.span))
            }
            _ => None,
        });
        match outsider {
            Some((name, used)) => self.draft.fail(
                Diagnostic::error("E0435", "a `const` block cannot use the variables around it")
                    .primary(used, format!("`{name}` has no value while compiling")),
            ),
            None => self.draft.add(ExprKind::ConstBlock(inner), self.draft.ty(inner), span),
        }
    }

    /// Checks a pattern and brings its variables into scope.
    fn pattern(&mut self, written: &ast::Pattern, ty: Ty, because: Because) -> PatternId {
        let (pattern, variables) = Patterns::one(self.draft, self.scope, written, ty, because);
        self.scope.declare(&variables);
        pattern
    }

    /// Reports the length of an array if it names a variable.
    fn refuse_variable_in(&mut self, length: &ast::Expr) -> bool {
        self.scope.variable_in_length(length).map(|diagnostic| self.draft.report(diagnostic)).is_some()
    }
}
