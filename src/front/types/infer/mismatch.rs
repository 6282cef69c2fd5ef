//! Words the error for two types that do not unify.

use super::Inference;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::types::{Contains, Ty, TyKind};

/// Where an expected type came from.
#[derive(Clone, Copy)]
pub(crate) enum Because {
    Unstated,
    Annotation(Span),
    Result {
        span: Span,
        is_written: bool,
    },
    Parameter(Span),
    Field(Span),
    Assigned(Span),
    OtherOperand(Span),
    /// The left operand of an overloaded operator, whose type may be another.
    LeftOperand(Span),
    EarlierBranch(Span),
    Scrutinee(Span),
    Condition,
}

/// `None` if one of the types has been reported already.
pub(crate) fn explain(
    infer: &Inference,
    span: Span,
    expected: Ty,
    found: Ty,
    because: Because,
) -> Option<Diagnostic> {
    if [expected, found].iter().any(|&ty| infer.resolve(ty).contains(Contains::ERRORS)) {
        return None;
    }
    if let Some(diagnostic) = super::infinite::explain(infer, span, expected, found) {
        return Some(diagnostic);
    }
    let requoted = with_other_quotes(infer.types().sources.text(span), infer.resolve(expected));
    let (expected, found) = (infer.show(expected), infer.show(found));
    let diagnostic = Diagnostic::error("E0308", format!("expected `{expected}`, but found `{found}`"))
        .primary(span, format!("this is `{found}`"));
    let diagnostic = match requoted {
        Some((text, advice)) => diagnostic.mend(span, text, advice),
        None => diagnostic,
    };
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
        Because::LeftOperand(span) => (span, format!("this needs a `{expected}` on its right")),
        Because::EarlierBranch(span) => (span, format!("this earlier one is `{expected}`")),
    };
    let is_worth_showing = source != span && !source.is_in_library();
    Some(if is_worth_showing { diagnostic.secondary(source, text) } else { diagnostic })
}

/// A literal of one character, in the quotes that give it the expected type.
fn with_other_quotes(literal: &str, expected: Ty) -> Option<(String, &'static str)> {
    let (old, new, advice) = match expected {
        _ if *expected.kind() == TyKind::Char => ('"', '\'', "a `char` has single quotes"),
        _ if expected.as_reference().is_some_and(|it| it.1 == Ty::STR) => {
            ('\'', '"', "text has double quotes")
        }
        _ => return None,
    };
    let inside = literal.strip_prefix(old)?.strip_suffix(old)?;
    let escape = if inside.starts_with(new) { "\\" } else { "" };
    let is_one = inside.strip_prefix('\\').unwrap_or(inside).chars().count() == 1;
    is_one.then(|| (format!("{new}{escape}{inside}{new}"), advice))
}
