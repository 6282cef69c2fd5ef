//! What a slice pattern makes of the type that it is matched against.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{self, PatternKind as Written};
use crate::front::types::infer::Inference;
use crate::front::types::{Ty, TyKind};

/// The type of an element, and of what `..` stands for, where a pattern has `fixed` elements besides that.
/// `None` has been reported.
pub(super) fn parts(
    infer: &mut Inference,
    ty: Ty,
    fixed: u128,
    has_rest: bool,
    span: Span,
) -> Option<(Ty, Ty)> {
    if ty.is_unknown() && !has_rest {
        let array = Ty::array(infer.fresh(), Ty::constant(fixed));
        _ = infer.unify(ty, array);
    }
    let ty = infer.known(ty, span);
    Some(match *ty.kind() {
        TyKind::Error => (ty, ty),
        TyKind::Slice(element) => (element, ty),
        TyKind::Array([element, length]) if !has_rest && infer.unify(length, Ty::constant(fixed)) => {
            (element, ty)
        }
        TyKind::Array([element, length]) => match infer.learn(length).as_const() {
            Some(length) if has_rest && length >= fixed => {
                (element, Ty::array(element, Ty::constant(length - fixed)))
            }
            length => {
                let code = if length.is_none() {
                    "E0730"
                } else if has_rest {
                    "E0528"
                } else {
                    "E0527"
                };
                let message =
                    format!("this pattern has {fixed} elements, which does not suit a `{}`", infer.show(ty));
                infer.report(Diagnostic::error(code, message).primary(span, "the lengths differ"));
                return None;
            }
        },
        _ => {
            let diagnostic =
                Diagnostic::error("E0529", format!("`{}` is not an array or a slice", infer.show(ty)));
            infer.report(
                diagnostic
                    .primary(span, "this pattern needs one")
                    .help("a `Vec` gives a slice with `.as_slice()`"),
            );
            return None;
        }
    })
}

/// For `..` or `name @ ..`, the pattern that the elements it stands for are matched with.
pub(super) fn rest_of(part: &ast::Pattern) -> Option<ast::Pattern> {
    let kind = match &part.kind {
        Written::Rest => Written::Wildcard,
        &Written::Binding { ident, mutable, by_reference, inner: Some(ref inner) }
            if matches!(inner.kind, Written::Rest) =>
        {
            Written::Binding { ident, mutable, by_reference, inner: None }
        }
        _ => return None,
    };
    Some(ast::Pattern { kind, span: part.span })
}
