//! The checks on a `type` item: a free alias, or an associated type where a trait declares it.

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::DefId;
use crate::front::syntax::ast;
use crate::front::types::infer::Inference;
use crate::front::types::written::refuse;
use crate::front::types::{Contains, List, ParamKind, Predicate, Region, Ty, TyKind, Types};

/// What an impl gives for a trait's type is checked with that impl.
pub(super) fn check_alias(types: &Types, id: DefId, syntax: &ast::TypeAlias, infer: &mut Inference) {
    let (def, ty, promises) = (types.def(id), types.type_of(id), types.promises(id));
    match types.container(id) {
        Some(holder) if types.def(holder).is_trait() => {
            promises.iter().for_each(|it| infer.require_well_formed_bound(it.predicate, it.span));
            if def.has_definition() && !def.is_library() {
                refuse(types, "E0658", "a default for an associated type needs a nightly compiler", def.span);
            }
            return check_required_bounds(types, id, holder);
        }
        Some(holder) if types.impl_trait(holder).is_none() && types.diagnostics.error_count() == 0 => {
            refuse(types, "E0658", "a type in an impl without a trait needs a nightly compiler", def.span);
        }
        Some(_) => {}
        None => check_parameters_are_used(types, id, ty),
    }
    if !syntax.bounds.is_empty() {
        let diagnostic = Diagnostic::uncoded("only a trait can put bounds on a `type`");
        types.report(diagnostic.primary(def.ident.span, "remove the bounds"));
    }
}

fn check_parameters_are_used(types: &Types, id: DefId, ty: Ty) {
    let generics = types.generics(id);
    for (parameter, &own) in generics.parameters.iter().zip(generics.identity) {
        if parameter.kind == ParamKind::Type && !ty.contains(Contains::ERRORS) && !ty.mentions(own) {
            let diagnostic =
                Diagnostic::error("E0091", format!("this alias does not use `{}`", parameter.name));
            types.report(diagnostic.primary(parameter.span, "unused"));
        }
    }
}

/// If every use of `Item<'a>` in its trait knows that some type outlives `'a`, the declaration must say so.
/// Otherwise no impl could rely on it.
fn check_required_bounds(types: &Types, id: DefId, holder: DefId) {
    let generics = types.generics(id);
    let lifetimes =
        (generics.inherited..generics.parameters.len()).filter(|&it| generics.identity[it].is_region());
    for lifetime in lifetimes {
        let uses = uses_in_trait(types, id, holder);
        for (index, &own) in generics.identity.iter().enumerate().filter(|(_, own)| !own.is_region()) {
            let is_known = |(user, arguments): &(DefId, List)| {
                knows_outlives(types, *user, arguments[index], arguments[lifetime])
            };
            let stated =
                types.own_clauses(id).iter().chain(types.own_clauses(holder)).chain(types.promises(holder));
            let is_stated = types
                .with_implied_as_written(stated.map(|clause| clause.predicate))
                .iter()
                .any(|it| matches!(it, Predicate::Outlives(long, _) if long.mentions(own)));
            if !uses.is_empty() && uses.iter().all(is_known) && !is_stated {
                let (def, name) = (types.def(id), |at: usize| generics.parameters[at].name);
                let bound = format!("{}: {}", name(index), name(lifetime));
                return types.report(
                    Diagnostic::uncoded(format!("`{}` lacks the bound `{bound}`", def.name()))
                        .primary(def.span, "every use of it in the trait could rely on that")
                        .help(format!("add `where {bound}`")),
                );
            }
        }
    }
}

/// The other members whose signatures or bounds name the associated type, with the arguments that they give it.
fn uses_in_trait(types: &Types, id: DefId, holder: DefId) -> Vec<(DefId, List)> {
    let mut uses = Vec::new();
    for member in types.def(holder).members().iter().filter(|&member| member != id) {
        let mut note = |ty: Ty| {
            ty.visit(Contains::PROJECTIONS, &mut |part| match *part.kind() {
                TyKind::Projection(used, arguments) if used == id => uses.push((member, arguments)),
                _ => {}
            });
            ty
        };
        if types.def(member).function().is_some() {
            let signature = types.signature(member);
            signature.inputs.iter().chain([&signature.output]).for_each(|&ty| _ = note(ty));
        }
        types.promises(member).iter().for_each(|clause| _ = clause.predicate.map(&mut note));
    }
    uses
}

/// Whether a member may assume `ty: region`, by a bound or because it takes a `&'region ty`.
fn knows_outlives(types: &Types, member: DefId, ty: Ty, region: Ty) -> bool {
    let mut is_known =
        types.own_clauses(member).iter().any(|it| it.predicate == Predicate::Outlives(ty, region));
    for input in types.def(member).function().map_or(&[][..], |_| types.signature(member).inputs) {
        input.visit(Contains::REGIONS, &mut |part| {
            is_known |= matches!(*part.kind(), TyKind::Ref(_, [own, pointee]) if own == region && pointee.peel_references() == ty);
        });
    }
    is_known && matches!(ty.kind(), TyKind::Param(..)) && region != Ty::region(Region::Static)
}
