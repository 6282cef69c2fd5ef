//! The checks on lifetimes that need no body: that an impl keeps the lifetimes of its trait, and that the
//! types in fields and associated types can exist.

use super::relate::{Arguments, Relator, implied_bounds};
use super::universal::Universals;
use super::{Cause, Reason, Summaries, Variances, escapes};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::{Contains, Predicate, Ty, TyKind, Types};

/// Reports what is wrong with the lifetimes in an item's declaration.
pub(crate) fn check_declaration(types: &Types, variances: &Variances, id: DefId) {
    let def = types.def(id);
    let implemented = types.container(id).and_then(|holder| types.impl_trait(holder));
    let declared = implemented.and_then(|bound| types.def(bound.def).members().named(def.name()).next());
    let is_checked = matches!(def.kind, DefKind::Struct(..) | DefKind::Enum { .. })
        || declared.is_some()
        || types.impl_trait(id).is_some();
    if !is_checked || types.is_derived(id) {
        return;
    }
    let summaries = Summaries::default();
    let mut relator = Relator::new(
        types,
        variances,
        &summaries,
        id,
        Cause { span: def.ident.span, reason: Reason::Annotation },
    );
    let mut universals =
        Universals::new(types, id, declared.filter(|_| def.function().is_some()).unwrap_or(id), &mut relator);
    let (code, message) = match (&def.kind, declared, implemented) {
        (DefKind::Function(function), Some(declared), Some(bound)) => {
            let own = &universals.generics[types.generics(id).inherited..];
            let generics =
                [bound.map(|ty| relator.substitute(ty, universals.arguments())).arguments, own].concat();
            let wanted = universals.assume(types, declared, &generics, &mut relator);
            relator.cause.span = function.syntax.signature_span;
            let Some((inputs, output)) =
                relator.signature(Ty::new(TyKind::FnItem(id, Ty::list(&universals.generics))))
            else {
                return;
            };
            wanted[1..].iter().zip(inputs).for_each(|(&given, input)| relator.flows(given, input));
            relator.flows(output, wanted[0]);
            ("E0308", format!("the lifetimes of `{}` are not those that the trait declares", def.name()))
        }
        (DefKind::Impl(header, _), ..) => {
            universals.assume_own(types, &mut relator);
            let Some(bound) =
                types.impl_trait(id).map(|it| it.map(|ty| relator.substitute(ty, universals.arguments())))
            else {
                return;
            };
            relator.cause.span = header.self_type.span;
            for clause in types.promises(bound.def) {
                relator
                    .prove(clause.predicate.map(|ty| relator.substitute(ty, Arguments::of(bound.arguments))));
            }
            ("E0478", "this type does not last as long as the trait demands".into())
        }
        _ => {
            universals.assume_own(types, &mut relator);
            for (ty, span) in held_types(types, id) {
                relator.cause.span = span;
                require_existence(relator.substitute(ty, universals.arguments()), &mut relator);
            }
            ("E0491", "this reference would last longer than what it points to".into())
        }
    };
    let unmet = escapes::unmet_lifetimes(&universals, &relator.constraints).next();
    let diagnostic = unmet.map(|(_, _, cause)| {
        Diagnostic::error(code, message).primary(cause.span, "the lifetimes do not fit")
    });
    diagnostic
        .into_iter()
        .chain(escapes::unmet_types(types, &universals, &relator.constraints))
        .for_each(|it| types.report(it));
}

fn held_types(types: &Types, id: DefId) -> Vec<(Ty, Span)> {
    match &types.def(id).kind {
        DefKind::TypeAlias(syntax) => {
            syntax.ty.iter().map(|written| (types.type_of(id), written.span)).collect()
        }
        DefKind::Struct(..) | DefKind::Enum { .. } => types
            .adt(id)
            .variants
            .iter()
            .flat_map(|it| &it.fields)
            .map(|field| (field.ty, field.span))
            .collect(),
        _ => Vec::new(),
    }
}

fn require_existence(ty: Ty, relator: &mut Relator) {
    let types = relator.types;
    implied_bounds(types, ty, 0, &mut |longer, shorter| relator.type_outlives(longer, shorter));
    ty.visit(Contains::PROJECTIONS, &mut |part| {
        if let TyKind::Projection(member, arguments) = *part.kind() {
            relator.prove(Predicate::Trait(types.trait_ref_of(member, arguments)));
        }
    });
}
