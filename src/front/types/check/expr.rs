//! Sends each kind of expression to its rule, and tracks which code can be reached.

use super::mismatch::Because;
use super::{Cause, Checker, Expect, Flow};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{
    self, ExprKind as Written, FormatCount, FormatPiece, FormatPurpose, FormatTrait, UnaryOp,
};
use crate::front::types::tree::{BorrowKind, ExprId, ExprKind};
use crate::front::types::{Lang, Ty};

impl Checker<'_> {
    pub(super) fn expr(&mut self, written: &ast::Expr, expect: Expect) -> ExprId {
        self.expr_because(written, expect, Because::Unstated)
    }

    /// `because` explains `expect`, should a branch inside the expression fail to meet it.
    pub(super) fn expr_because(&mut self, written: &ast::Expr, expect: Expect, because: Because) -> ExprId {
        let before = std::mem::replace(&mut self.flow, Flow::Continues);
        let expr = self.by_kind(written, expect, because);
        if before != Flow::Continues {
            self.flow = before;
        } else if self.flow == Flow::Continues && self.ty(expr) == Ty::NEVER {
            self.flow = Flow::Stopped(written.span);
        }
        expr
    }

    fn by_kind(&mut self, written: &ast::Expr, expect: Expect, because: Because) -> ExprId {
        let span = written.span;
        match &written.kind {
            Written::Literal(literal) => self.literal(literal, false, expect, span),
            Written::Path(path) => self.path(path, span),
            Written::Parenthesized(inner) => {
                // As in rustc, the parentheses count as part of it, also for the place of a panic.
                let checked = self.expr_because(inner, expect, because);
                let own = &mut self.tree.exprs[checked].span;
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
                self.range(ends, *inclusive, span)
            }
            Written::Unary(UnaryOp::Deref, operand) => self.explicit_deref(operand, span),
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
            Written::Field(base, name) => self.field(base, *name, span),
            Written::Index(base, index) => self.index(base, index, span),
            Written::Try(operand) => self.question_mark(operand, span),
            Written::Closure(closure) => self.closure(closure, expect, span),
            Written::Block(label, block) => self.block(block, *label, expect, because),
            Written::Unsafe(block) => self.block(block, None, expect, because),
            Written::Const(inner) => {
                let inner = self.expr(inner, expect);
                self.add(ExprKind::ConstBlock(inner), self.ty(inner), span)
            }
            Written::Let(pattern, scrutinee) => {
                let scrutinee = self.expr(scrutinee, Expect::Nothing);
                let pattern =
                    self.pattern(pattern, self.ty(scrutinee), Because::Scrutinee(self.span(scrutinee)));
                self.add(ExprKind::Let(pattern, scrutinee), Ty::BOOL, span)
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
            Written::Format(format) => self.format(format, span),
            Written::Underscore => self.fail(
                Diagnostic::uncoded("`_` is not a value")
                    .primary(span, "it may stand only on the left of an assignment"),
            ),
            Written::Macro(_) | Written::Attributed(..) | Written::Error => self.error(span),
        }
    }

    fn format(&mut self, format: &ast::Format, span: Span) -> ExprId {
        let values: Vec<ExprId> =
            format.arguments.iter().map(|argument| self.expr(argument, Expect::Nothing)).collect();
        for piece in &format.pieces {
            let FormatPiece::Hole(hole) = piece else { continue };
            let (ty, span) = (self.ty(values[hole.argument]), self.span(values[hole.argument]));
            // Knowing this much spares a plain `println!` the whole of `fmt`.
            let pointee = self.infer.resolve(ty).peel_references();
            if hole.format_trait != FormatTrait::Display
                || !(pointee.is_primitive() || pointee == Ty::STR && ty != pointee)
            {
                self.infer.require_trait(Lang::Sized, &[ty], span, Cause::Bound(None));
                self.infer.require_trait(Lang::of_format(hole.format_trait), &[ty], span, Cause::Bound(None));
            }
            for count in [hole.width, hole.precision] {
                if let Some(FormatCount::Argument(index)) = count {
                    self.demand_equal(
                        self.span(values[index]),
                        Ty::USIZE,
                        self.ty(values[index]),
                        Because::Unstated,
                    );
                }
            }
        }
        let arguments = values.into_iter().map(|value| self.borrow(value, BorrowKind::Shared)).collect();
        let ty = match format.purpose {
            FormatPurpose::Arguments => self.types.type_of(self.types.lang(Lang::Arguments)).erase(),
            FormatPurpose::Print => Ty::UNIT,
            FormatPurpose::Panic => Ty::NEVER,
        };
        self.add(
            ExprKind::Format { purpose: format.purpose, pieces: format.pieces.clone(), arguments },
            ty,
            span,
        )
    }
}
