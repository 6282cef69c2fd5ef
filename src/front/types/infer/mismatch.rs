//! Words the error for two types that do not unify.

use super::Inference;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::types::{Contains, Ty};

/// Where an expected type came from.
#[derive(Clone, Copy)]
pub(crate) enum Because {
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
    let (expected, found) = (infer.show(expected), infer.show(found));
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
    let is_worth_showing = source != span && !source.is_in_library();
    Some(if is_worth_showing { diagnostic.secondary(source, text) } else { diagnostic })
}
