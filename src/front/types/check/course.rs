//! The two extensions that keep programs of the course language RnR working.
//!
//! Each applies only where Rust's own rules have failed, so neither changes how valid Rust is typed.

use super::Checker;
use super::finish::Checked;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{Body, BorrowKind, ExprId};
use crate::front::types::{Lang, Ty, TyKind, Types, VarKind};

/// What an index of still unknown integer type becomes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum IndexRule {
    #[default]
    Usize,
    /// As `Usize`, and the body has such an index.
    UsizeWasChosen,
    /// Whatever its other uses make it.
    Open,
}

/// In `let i = 0; a[i]; f(i)` Rust makes `i` a `usize`. If that fails, the course's reading gets a try.
pub(super) fn under_either_index_rule(
    types: &Types,
    check: impl Fn(IndexRule) -> Option<Checked>,
) -> Option<Body> {
    let first = check(IndexRule::Usize)?;
    let may_help = first.body.has_errors && first.index_rule == IndexRule::UsizeWasChosen && !types.strict;
    let second = may_help.then(|| check(IndexRule::Open)).flatten().filter(|second| !second.body.has_errors);
    Some(second.unwrap_or(first).publish(types))
}

pub(super) fn suggest_usize(types: &Types, diagnostic: Diagnostic, index: Span) -> Diagnostic {
    let text = types.resolver.sources.text(index);
    let is_operation = text.contains(|it: char| " +-*/%&|^<>".contains(it));
    let operand = if is_operation { format!("({text})") } else { text.into() };
    diagnostic.suggest(index, format!("{operand} as usize"), "in Rust, an index is a `usize`")
}

impl Checker<'_> {
    fn allows_course(&self) -> bool {
        !self.types.strict && !self.in_library()
    }

    fn is_text(&mut self, ty: Ty) -> bool {
        self.infer.resolve(ty) == Ty::reference(Mutability::Shared, Ty::STR)
    }

    fn is_string(&self, ty: Ty) -> bool {
        self.types.as_lang(self.infer.shallow(ty), Lang::String).is_some()
    }

    /// A `&str` where a `String` is expected.
    pub(super) fn text_as_string(&mut self, expr: ExprId, expected: Ty) -> Option<ExprId> {
        (self.allows_course() && self.is_string(expected) && self.is_text(self.ty(expr))).then(|| {
            let span = self.span(expr);
            self.report(
                Diagnostic::warning("course_string", "a `&str` stands where a `String` is expected")
                    .primary(span, "rustc rejects this")
                    .suggest(span.after(), ".to_string()", "in Rust, convert it"),
            );
            self.library_call(
                self.types.lang_member(Lang::String, "from_literal"),
                &[],
                vec![expr],
                expected,
                span,
            )
        })
    }

    /// For `<` and its kin between a `String` and a `&str`: the two operands, both as `&str`.
    pub(super) fn ordered_as_text(&mut self, operands: [ExprId; 2]) -> Option<[ExprId; 2]> {
        let [left, right] = operands.map(|operand| self.ty(operand));
        let is_mixed =
            self.is_string(left) && self.is_text(right) || self.is_text(left) && self.is_string(right);
        (self.allows_course() && is_mixed).then(|| {
            operands.map(|operand| {
                if !self.is_string(self.ty(operand)) {
                    return operand;
                }
                let span = self.span(operand);
                self.report(
                    Diagnostic::warning("course_string", "a `String` is ordered against a `&str`")
                        .primary(span, "rustc rejects this")
                        .suggest(span.after(), ".as_str()", "in Rust, compare two `&str`"),
                );
                let (borrowed, text) =
                    (self.borrow(operand, BorrowKind::Shared), Ty::reference(Mutability::Shared, Ty::STR));
                self.library_call(
                    self.types.lang_member(Lang::String, "as_str"),
                    &[],
                    vec![borrowed],
                    text,
                    span,
                )
            })
        })
    }

    /// Whether an integer of type `index` may index `base` without a trait.
    pub(super) fn admits_index(&mut self, base: Ty, index: Ty) -> bool {
        let is_course_array = self.allows_course() && matches!(base.kind(), TyKind::Array(_));
        match index.kind() {
            TyKind::Var(VarKind::Int, _) if is_course_array && self.index_rule == IndexRule::Open => true,
            TyKind::Var(VarKind::Int, _) => {
                if is_course_array {
                    self.index_rule = IndexRule::UsizeWasChosen;
                }
                self.infer.unify(index, Ty::USIZE)
            }
            _ => index == Ty::USIZE || index == Ty::I32 && is_course_array,
        }
    }

    /// Judges a built-in index once its type is known.
    pub(super) fn judge_index(&mut self, index: ExprId) {
        let (ty, span) = (self.ty(index), self.span(index));
        let is_literal =
            matches!(self.tree.exprs[index].kind, crate::front::types::tree::ExprKind::Literal(_));
        let text = self.types.resolver.sources.text(span);
        if ty == Ty::I32 && !(is_literal && text.bytes().all(|byte| byte.is_ascii_digit())) {
            let warning = Diagnostic::warning("course_index", "an `i32` indexes an array");
            self.report(suggest_usize(self.types, warning.primary(span, "rustc rejects this"), span));
        } else if ty != Ty::USIZE && ty != Ty::I32 {
            let message = format!("an array cannot be indexed by `{}`", self.show(ty));
            self.report(Diagnostic::error("E0277", message).primary(span, "an index is a `usize`"));
        }
    }
}
