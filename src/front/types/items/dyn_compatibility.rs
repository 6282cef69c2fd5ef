//! Dyn compatibility, or object safety: whether a trait can be used as `dyn Trait`. Every method must fit in
//! one table of function pointers.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::{Clause, Contains, Lang, Predicate, TraitRef, Ty, TyKind, Types};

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
        let stated = types.own_clauses(bound.def).iter().skip(1).filter(|_| !def.is_library());
        if stated.copied().any(takes_self_as_argument) {
            return Some((format!("a bound of `{}` has `Self` as an argument", def.name()), None));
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
            let is_tied = types.promises(member).iter().copied().any(takes_self_as_argument);
            is_generic.then_some("is a generic type").or(is_tied.then_some("has a bound that names `Self`"))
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
    } else if !is_dispatchable(types, signature.inputs[0]) {
        Some("takes `self` behind more than one pointer")
    } else if !types.def(member).is_library()
        && types.own_clauses(member).iter().any(|it| asks_of_self(types, it.predicate))
    {
        Some("has a bound on `Self`")
    } else {
        signature.inputs[1..]
            .iter()
            .chain([&signature.output])
            .any(|&ty| exposes_self(ty))
            .then_some("takes or returns `Self`")
    }
}

/// The vtable travels with a pointer to the value, so a receiver is no more than that pointer.
fn is_dispatchable(types: &Types, receiver: Ty) -> bool {
    let is_pinned = receiver.as_adt().is_some_and(|(def, _)| types.def(def).name() == "Pin");
    match receiver.children().last() {
        Some(&inner) if is_pinned => is_dispatchable(types, inner),
        Some(inner) => inner.depth() == 0,
        None => true,
    }
}

fn takes_self_as_argument(clause: Clause) -> bool {
    clause.predicate.as_trait().is_some_and(|bound| bound.arguments[1..].iter().any(|&it| exposes_self(it)))
}

/// Whether a method's bound might hold of `dyn Trait`, and not of the type behind it.
fn asks_of_self(types: &Types, predicate: Predicate) -> bool {
    match predicate {
        Predicate::Trait(bound) => {
            !types.role(bound.def).is_some_and(Lang::is_auto)
                && bound.arguments.iter().any(|&it| exposes_self(it))
        }
        Predicate::Equals(_, value) => exposes_self(value),
        Predicate::Outlives(..) | Predicate::CallableAs(..) => false,
    }
}

/// Whether a type names `Self` other than to reach one of its associated types.
fn exposes_self(ty: Ty) -> bool {
    match ty.kind() {
        _ if !ty.contains(Contains::PARAMS) => false,
        TyKind::Param(index, _) => *index == 0,
        TyKind::Projection(_, [subject, ..]) if !exposes_self(*subject) || subject.depth() == 0 => false,
        _ => ty.children().iter().any(|&child| exposes_self(child)),
    }
}
