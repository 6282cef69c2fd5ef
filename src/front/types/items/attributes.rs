//! The checks that an attribute suits the item that it stands on.

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::Types;

pub(super) fn check_attributes(types: &Types, id: DefId) {
    let def = types.def(id);
    let is_function = def.function().is_some();
    let only = |name: &str, suits: bool, what: &str| {
        if let Some(attribute) = def.attribute(name).filter(|_| !suits) {
            let diagnostic = Diagnostic::uncoded(format!("only {what} can be `{name}`"));
            types.report(diagnostic.primary(attribute.span, "not allowed here"));
        }
    };
    let has_parts = matches!(def.kind, DefKind::Enum { .. }) || def.fields().is_some() && !def.is_union();
    only("non_exhaustive", has_parts, "a struct, an enum or a variant");
    // rustc only warns of this on an associated constant.
    only("inline", is_function || def.is_member && matches!(def.kind, DefKind::Const(_)), "a function");
    only("track_caller", is_function, "a function");
}
