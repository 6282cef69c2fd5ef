//! Dyn compatibility, or object safety: whether a trait can be used as `dyn Trait`. Every method must fit in
//! one table of function pointers.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::{Contains, Lang, TraitRef, Ty, TyKind, Types};

/// The error for a `dyn` of this trait at `span`, if there can be none.
pub(crate) fn dyn_violation(types: &Types, of_trait: DefId, span: Span) -> Option<Diagnostic> {
    let own = TraitRef::new(of_trait, types.generics(of_trait).identity);
    let (reason, source) = types.supertraits(own).into_iter().find_map(|bound| {
        let def = types.def(bound.def);
        if types.role(bound.def) == Some(Lang::Sized) {
            return Some(("it requires `Self: Sized`".into(), None));
        }
        if bound.arguments[1..].iter().any(|&argument| exposes_self(argument)) {
            return Some((
                format!("it has `{}` as a supertrait, with `Self` as an argument", def.name()),
                None,
            ));
        }
        def.members().iter().find_map(|member| {
            let fault = member_fault(types, member).filter(|_| !types.needs_sized_self(member))?;
            let member = types.def(member);
            Some((
                format!("`{}` {fault}", member.name()),
                Some(member.ident.span).filter(|_| !member.is_library()),
            ))
        })
    })?;
    let diagnostic =
        Diagnostic::error("E0038", format!("`{}` cannot be used as `dyn`", types.def(of_trait).name()))
            .primary(span, reason);
    Some(match source {
        Some(source) => diagnostic
            .secondary(source, "declared here")
            .help("`where Self: Sized` on a method keeps it out of `dyn`"),
        None => diagnostic,
    })
}

fn member_fault(types: &Types, member: DefId) -> Option<&'static str> {
    let is_generic = !types.generics(member).own().is_empty();
    let DefKind::Function(function) = &types.def(member).kind else {
        return if types.def(member).is_type_alias() {
            is_generic.then_some("is a generic type")
        } else {
            Some("is a constant")
        };
    };
    let signature = types.signature(member);
    if !function.syntax.has_self {
        Some("has no `self`")
    } else if is_generic {
        Some("is generic")
    } else if !signature.opaques.is_empty() {
        Some("returns `impl Trait`")
    } else {
        signature.inputs[1..]
            .iter()
            .chain([&signature.output])
            .any(|&ty| exposes_self(ty))
            .then_some("takes or returns `Self`")
    }
}

/// Whether a type names `Self` other than to reach one of its associated types.
fn exposes_self(ty: Ty) -> bool {
    match ty.kind() {
        _ if !ty.contains(Contains::PARAMS) => false,
        TyKind::Param(index, _) => *index == 0,
        TyKind::Projection(..) => false,
        _ => ty.children().iter().any(|&child| exposes_self(child)),
    }
}
