//! Unary and binary operators, and assignment.
//!
//! An operator on primitives is built in. Any other is overloaded: it stands for the method of a trait.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{BinaryOp, UnaryOp};
use crate::front::types::check::draft::Draft;
use crate::front::types::check::expect::Expect;
use crate::front::types::check::{coercion, course};
use crate::front::types::infer::{Because, Cause, unmet};
use crate::front::types::tree::{ExprId, ExprKind, is_built_in_operator};
use crate::front::types::{Contains, Lang, Predicate, TraitRef, Ty, TyKind};

/// A binary operator, where it is written.
#[derive(Clone, Copy)]
pub(crate) struct Operator {
    pub op: BinaryOp,
    /// As in `+=`.
    pub assigning: bool,
    pub span: Span,
}

/// `-operand` or `!operand`
pub(crate) fn unary(draft: &mut Draft, op: UnaryOp, operand: ExprId, span: Span) -> ExprId {
    let ty = draft.infer.known(draft.ty(operand), draft.span(operand));
    let (item, is_built_in) = match op {
        UnaryOp::Neg => (Lang::Neg, ty.is_number()),
        _ => (Lang::Not, ty.is_integer() || ty == Ty::BOOL),
    };
    if is_built_in || ty == Ty::ERROR || ty == Ty::NEVER {
        let result = draft.add(ExprKind::Unary(op, operand), ty, span);
        return if op == UnaryOp::Neg { check_sign(draft, result) } else { result };
    }
    if !draft.infer.solver.may_hold(&[Predicate::Trait(draft.types.bound(item, &[ty]))]) {
        let message = format!("`{}` has no `{}`", draft.show(ty), if op == UnaryOp::Neg { "-" } else { "!" });
        return draft
            .fail(Diagnostic::error("E0600", message).primary(span, format!("needs `{}`", item.name())));
    }
    let result = draft.infer.normalize(draft.types.projection(item, "Output", &[ty]), span);
    draft.add(ExprKind::Unary(op, operand), result, span)
}

/// A negation whose type is still open is checked again when inference ends.
pub(crate) fn check_sign(draft: &mut Draft, negation: ExprId) -> ExprId {
    match negated_unsigned("E0600", draft.ty(negation), draft.span(negation)) {
        Some(diagnostic) => {
            draft.tree.exprs[negation].kind = ExprKind::Error;
            draft.fail(diagnostic)
        }
        None => negation,
    }
}

/// The error for a `-` on a type without a sign.
pub(crate) fn negated_unsigned(code: &'static str, ty: Ty, span: Span) -> Option<Diagnostic> {
    let TyKind::Int(int) = *ty.kind() else { return None };
    (!int.is_signed()).then(|| {
        Diagnostic::error(code, format!("`{}` has no negative values", int.name()))
            .primary(span, "cannot be negated")
    })
}

/// Whether an operator with this on its left may be built in. The right operand then decides.
pub(crate) fn may_be_built_in(left: Ty) -> bool {
    left.is_primitive() || matches!(left.kind(), TyKind::Ptr(..) | TyKind::FnPtr(..))
}

/// The operands, coerced, and the type of the result. `None` has been reported.
pub(crate) type Applied = Option<([ExprId; 2], Ty)>;

impl Operator {
    fn is_shift(self) -> bool {
        matches!(self.op, BinaryOp::Shl | BinaryOp::Shr)
    }

    /// What a left operand that may be built in says of the right.
    pub fn expectation(self, left_type: Ty) -> Expect {
        if self.is_shift() { Expect::Nothing } else { Expect::Hint(left_type) }
    }

    /// Applies it where the left operand, of type `left_type`, may be built in.
    pub fn apply(self, draft: &mut Draft, [left, right]: [ExprId; 2], left_type: Ty) -> Applied {
        let (op, right_type) = (self.op, draft.infer.learn(draft.ty(right)));
        let is_address = !left_type.is_primitive() && op.is_comparison();
        if !is_built_in_operator(op, left_type, right_type) && !is_address && right_type != Ty::NEVER {
            return Overloaded::new(draft, self, left).apply(draft, right);
        }
        let because = Because::OtherOperand(draft.span(left));
        let right = if self.is_shift() { right } else { coercion::demand(draft, right, left_type, because) };
        Some(([left, right], if op.is_comparison() { Ty::BOOL } else { left_type }))
    }
}

/// An overloaded operator whose left operand is checked. If only one impl fits that, it tells what the right
/// operand is coerced to.
pub(crate) struct Overloaded {
    operator: Operator,
    left: ExprId,
    /// With the types of the two operands.
    bound: TraitRef,
    may_hold: bool,
}

impl Overloaded {
    /// Requires the operator's trait of the left operand, unless that cannot have it.
    pub fn new(draft: &mut Draft, operator: Operator, left: ExprId) -> Overloaded {
        let (item, _) = Lang::of_operator(operator.op, operator.assigning);
        let bound = draft.types.bound(item, &[draft.ty(left), draft.infer.fresh()]);
        let may_hold = draft.infer.solver.may_hold(&[Predicate::Trait(bound)]);
        if (may_hold, item) == (false, Lang::Add)
            && let Some(string) = course::text_to_add_to(draft, left)
        {
            return Overloaded::new(draft, operator, string);
        }
        if may_hold {
            draft.infer.require(Predicate::Trait(bound), operator.span, Cause::Operator(operator.op));
            draft.infer.solve();
        }
        Overloaded { operator, left, bound, may_hold }
    }

    /// What the right operand is coerced to.
    pub fn right_type(&self) -> Ty {
        self.bound.arguments[1]
    }

    /// Coerces the right operand, and works out the type of the result.
    pub fn apply(self, draft: &mut Draft, right: ExprId) -> Applied {
        let Overloaded { operator: operator @ Operator { op, assigning, span }, left, bound, may_hold } =
            self;
        if !may_hold {
            no_operator(draft, operator, bound, right);
            return None;
        }
        let (item, _) = Lang::of_operator(op, assigning);
        if item == Lang::PartialOrd
            && let Some(texts) = course::ordered_as_text(draft, [left, right])
        {
            return Some((texts, Ty::BOOL));
        }
        let is_alike = draft.infer.resolve(self.right_type()) == draft.infer.resolve(draft.ty(left));
        let because = if is_alike { Because::OtherOperand } else { Because::LeftOperand }(draft.span(left));
        let right = coercion::demand(draft, right, self.right_type(), because);
        draft.infer.solve();
        let result = match op.is_comparison() {
            true => Ty::BOOL,
            false if assigning => Ty::UNIT,
            false => draft.infer.normalize(draft.types.projection(item, "Output", bound.arguments), span),
        };
        Some(([left, right], result))
    }
}

fn no_operator(draft: &mut Draft, operator: Operator, bound: TraitRef, right: ExprId) {
    let bound = bound.map(|ty| draft.infer.resolve(ty));
    let (left, right) = (bound.self_type(), draft.infer.resolve(draft.ty(right)));
    if left.contains(Contains::ERRORS) || right.contains(Contains::ERRORS) {
        return;
    }
    let (code, suffix) = if operator.assigning { ("E0368", "=") } else { ("E0369", "") };
    let message =
        format!("there is no `{} {}{suffix} {}`", draft.show(left), operator.op.symbol(), draft.show(right));
    let name = draft.types.def(bound.def).name();
    let diagnostic = Diagnostic::error(code, message)
        .primary(operator.span, format!("`{}` does not implement `{name}`", draft.show(left)));
    let diagnostic = match left.as_reference() {
        Some((_, pointee)) if pointee == Ty::STR && operator.op == BinaryOp::Add => {
            diagnostic.help("only a `String` can grow: use `format!` or `.to_string()`")
        }
        Some((_, pointee)) if pointee.is_number() => {
            diagnostic.help("put `*` before the reference to reach the number")
        }
        _ => unmet::suggest_impl(draft.types, diagnostic, TraitRef::new(bound.def, &[left, left])),
    };
    draft.report(diagnostic);
}

/// Reports the left side of an assignment unless it is a place.
pub(crate) fn demand_place(draft: &mut Draft, target: ExprId, code: &'static str, op_span: Span) {
    if !draft.tree.is_place(target) {
        let diagnostic = Diagnostic::error(code, "only a variable, a field or an element can be assigned to");
        draft.report(
            diagnostic
                .primary(op_span, "assigns")
                .secondary(draft.span(target), "this is a value, not a place"),
        );
    }
}
