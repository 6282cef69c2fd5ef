//! Words the error for two types that fail the occurs check, where the type would have to contain itself.

use super::Inference;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::types::{Ty, TyKind};

/// `None` unless the type that contains itself is a closure or stands behind an `impl Trait`.
pub(super) fn explain(infer: &Inference, span: Span, expected: Ty, found: Ty) -> Option<Diagnostic> {
    let (variable, value) = occurrence(infer.resolve(expected), infer.resolve(found))?;
    if let TyKind::Closure(..) = value.kind() {
        let diagnostic = Diagnostic::error("E0644", "this closure takes or returns its own type");
        return Some(diagnostic.primary(span, "its type would contain itself"));
    }
    let (opaque, _) = infer.solver.hidden.iter().find(|(_, hidden)| infer.shallow(*hidden) == variable)?;
    let TyKind::Opaque(id, _) = opaque.kind() else { return None };
    let result = infer.types().def(id.owner).function()?.result.as_ref()?;
    let diagnostic = Diagnostic::error("E0720", "the type behind this `impl Trait` contains itself");
    Some(diagnostic.primary(result.span, "has no end").secondary(span, "returned here"))
}

/// A variable in one type, and the part of the other that stands in its place and contains it.
fn occurrence(a: Ty, b: Ty) -> Option<(Ty, Ty)> {
    match () {
        _ if a == b => None,
        _ if a.is_unknown() => b.mentions(a).then_some((a, b)),
        _ if b.is_unknown() => occurrence(b, a),
        _ if a.has_shape_of(b) => a.children().iter().zip(b.children()).find_map(|(&a, &b)| occurrence(a, b)),
        _ => None,
    }
}
