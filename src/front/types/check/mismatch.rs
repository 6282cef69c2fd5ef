//! Words the error for a value of the wrong type, and looks for a mend.

use super::Checker;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{ExprId, ExprKind};
use crate::front::types::{Contains, Lang, Ty};

/// Where an expected type came from.
#[derive(Clone, Copy)]
pub(super) enum Because {
    Unstated,
    Annotation(Span),
    Result { span: Span, is_written: bool },
    Parameter(Span),
    Field(Span),
    Assigned(Span),
    OtherOperand(Span),
    EarlierBranch(Span),
    Scrutinee(Span),
    Condition,
}

impl Checker<'_> {
    /// `None` if one of the types has been reported already.
    pub(super) fn mismatch(
        &self,
        span: Span,
        expected: Ty,
        found: Ty,
        because: Because,
    ) -> Option<Diagnostic> {
        if [expected, found].iter().any(|&ty| self.infer.resolve(ty).contains(Contains::ERRORS)) {
            return None;
        }
        let (expected, found) = (self.show(expected), self.show(found));
        let diagnostic = Diagnostic::error("E0308", format!("expected `{expected}`, but found `{found}`"))
            .primary(span, format!("this is `{found}`"));
        let (source, text) = match because {
            Because::Unstated => return Some(diagnostic),
            Because::Condition => return Some(diagnostic.note("a condition must be a `bool`")),
            Because::Result { span, is_written: false } => (span, "this declares no result".into()),
            Because::Result { span, .. } => (span, format!("the result is declared as `{expected}`")),
            Because::Annotation(span) => (span, "expected because of this".into()),
            Because::Parameter(span) => (span, "the parameter is declared here".into()),
            Because::Field(span) => (span, "the field is declared here".into()),
            Because::Assigned(span) | Because::OtherOperand(span) | Because::Scrutinee(span) => {
                (span, format!("this is `{expected}`"))
            }
            Because::EarlierBranch(span) => (span, format!("this earlier one is `{expected}`")),
        };
        let is_worth_showing = source != span && !self.types.resolver.is_library_span(source);
        Some(if is_worth_showing { diagnostic.secondary(source, text) } else { diagnostic })
    }

    pub(super) fn demand_equal(&mut self, span: Span, expected: Ty, found: Ty, because: Because) -> bool {
        let is_equal = self.infer.unify(expected, found);
        if !is_equal {
            let diagnostic = self.mismatch(span, expected, found, because);
            self.infer.diagnostics.extend(diagnostic);
        }
        is_equal
    }

    pub(super) fn report_mismatch(&mut self, expr: ExprId, expected: Ty, because: Because) {
        let mut culprit = expr;
        while let ExprKind::Block { tail: Some(tail), .. } = self.tree.exprs[culprit].kind {
            culprit = tail;
        }
        if let Some(diagnostic) = self.mismatch(self.span(culprit), expected, self.ty(expr), because) {
            let diagnostic = self.suggest_conversion(diagnostic, culprit, self.infer.shallow(expected));
            self.report(diagnostic);
        }
    }

    fn suggest_conversion(&mut self, diagnostic: Diagnostic, expr: ExprId, expected: Ty) -> Diagnostic {
        let (span, found) = (self.span(expr), self.ty(expr));
        if span.expansion != Expansion::NONE {
            return diagnostic;
        }
        let text = self.types.resolver.sources.text(span).to_string();
        let binds_loosely = matches!(
            self.tree.exprs[expr].kind,
            ExprKind::Binary(..) | ExprKind::Cast(_) | ExprKind::Unary(..)
        );
        let operand =
            if binds_loosely || text.starts_with(['&', '*']) { format!("({text})") } else { text.clone() };
        let types = self.types;
        let is_string = |ty| types.as_lang(ty, Lang::String).is_some();
        let mut fits = |a: Ty, b: Ty| self.infer.solver.table.could_unify(&[a], &[b]);
        let wrapped_in = |item, ty| types.as_lang(ty, item).map(|arguments| arguments[0]);
        let (replacement, advice) = match (expected.as_reference(), found.as_reference()) {
            _ if matches!(self.tree.exprs[expr].kind, ExprKind::Assign(..)) && expected == Ty::BOOL => {
                (text.replacen('=', "==", 1), "`=` assigns; compare with `==`")
            }
            (Some((mutability, pointee)), None)
                if fits(pointee, found) || pointee == Ty::STR && is_string(found) =>
            {
                let prefix = if mutability == Mutability::Mutable { "&mut " } else { "&" };
                (format!("{prefix}{}", if binds_loosely { &operand } else { &text }), "borrow it")
            }
            (Some((Mutability::Mutable, _)), Some((Mutability::Shared, _))) if text.starts_with('&') => {
                (format!("&mut {}", &text[1..]), "borrow it mutably")
            }
            (None, Some((_, pointee))) if pointee == Ty::STR && is_string(expected) => {
                (format!("{operand}.to_string()"), "make a `String` of it")
            }
            (None, Some((_, pointee))) if fits(expected, pointee) => match text.strip_prefix('&') {
                Some(inner) => (inner.trim_start_matches("mut ").into(), "pass it without the `&`"),
                None if expected.is_primitive() => {
                    (format!("*{text}"), "take the value behind the reference")
                }
                None => (format!("{operand}.clone()"), "make a copy of the value"),
            },
            _ if expected.is_number() && found.is_number() && !expected.contains(Contains::VARS) => {
                match self.tree.exprs[expr].kind {
                    ExprKind::Literal(_)
                        if expected.is_float() && text.bytes().all(|it| it.is_ascii_digit()) =>
                    {
                        (format!("{text}.0"), "write it as a float")
                    }
                    _ => (format!("{operand} as {}", types.show(expected)), "convert it"),
                }
            }
            _ if wrapped_in(Lang::Option, expected).is_some_and(|it| fits(it, found)) => {
                (format!("Some({text})"), "wrap it")
            }
            _ if wrapped_in(Lang::Result, expected).is_some_and(|it| fits(it, found)) => {
                (format!("Ok({text})"), "wrap it")
            }
            _ if wrapped_in(Lang::Box, expected).is_some_and(|it| fits(it, found)) => {
                (format!("Box::new({text})"), "put it in a box")
            }
            _ if [Lang::Option, Lang::Result]
                .iter()
                .any(|&it| wrapped_in(it, found).is_some_and(|it| fits(it, expected))) =>
            {
                (format!("{operand}.unwrap()"), "take the value out, and panic if there is none")
            }
            _ => return diagnostic,
        };
        let is_unit_statement = found == Ty::UNIT && !advice.starts_with("`=`");
        if is_unit_statement { diagnostic } else { diagnostic.suggest(span, replacement, advice) }
    }
}
