//! The bounds that an item states, written or implied, as predicates.

use super::generics::anonymous_parameters;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind};
use crate::front::syntax::ast::{self, Bound, GenericParameterKind, WherePredicate};
use crate::front::types::written::{Elision, TypeReader};
use crate::front::types::{Clause, Lang, ParamKind, Predicate, TraitRef, Ty, TyKind, Types};

/// What must hold for an item to be used, and may be assumed inside it.
pub(crate) fn all(types: &Types, id: DefId) -> impl Iterator<Item = Clause> {
    let inherited =
        types.def(id).generic_parent().map_or(&[][..], |parent| match types.def(parent).is_trait() {
            // Its other clauses follow from the first, that `Self` implements it.
            true => &types.own_clauses(parent)[..1.min(types.own_clauses(parent).len())],
            false => types.own_clauses(parent),
        });
    inherited.iter().chain(types.own_clauses(id)).copied()
}

/// Those of the item itself, without the trait or impl around it.
pub(crate) fn own(types: &Types, id: DefId) -> Vec<Clause> {
    let (def, generics) = (types.def(id), types.generics(id));
    let Some(written) = def.generics() else { return Vec::new() };
    let mut reader = TypeReader::for_item(types, id);
    let mut clauses = Vec::new();
    if def.is_trait() {
        clauses.push(Clause {
            predicate: Predicate::Trait(TraitRef::new(id, generics.identity)),
            span: def.ident.span,
        });
    }
    for parameter in &written.parameters {
        let subject = match parameter.kind {
            GenericParameterKind::Lifetime => reader.lifetime(parameter.ident),
            _ => generics.position(parameter.ident.name).map_or(Ty::ERROR, |index| generics.identity[index]),
        };
        let is_type = matches!(parameter.kind, GenericParameterKind::Type { .. });
        if is_type && !bounds_on(written, parameter.ident.name).any(is_relaxed) {
            clauses.push(sized(types, subject, parameter.ident.span));
        }
        reader.bounds(subject, &parameter.bounds, &mut clauses);
    }
    let anonymous = generics.parameters.iter().zip(generics.identity);
    let anonymous = anonymous.filter(|(parameter, _)| matches!(parameter.kind, ParamKind::Anonymous(_)));
    for ((ty, bounds), (_, &subject)) in
        def.function().map_or(Vec::new(), anonymous_parameters).into_iter().zip(anonymous)
    {
        if !bounds.iter().any(is_relaxed) {
            clauses.push(sized(types, subject, ty.span));
        }
        reader.eliding(Elision::To(Ty::ERASED)).bounds(subject, bounds, &mut clauses);
    }
    let is_supertrait =
        |predicate: &&WherePredicate| def.is_trait() && bounds_of(predicate, "Self").is_some();
    for predicate in written.predicates.iter().filter(|predicate| !is_supertrait(predicate)) {
        reader.eliding(Elision::Forbidden).where_predicate(predicate, &mut clauses);
    }
    clauses
}

/// The supertraits of a trait, or the bounds on an associated type.
pub(crate) fn promises(types: &Types, id: DefId) -> Vec<Clause> {
    let (def, identity) = (types.def(id), types.generics(id).identity);
    let mut clauses = Vec::new();
    let mut reader = TypeReader::for_item(types, id);
    match &def.kind {
        DefKind::Trait(syntax, _) => {
            for bound in supertrait_bounds(syntax) {
                reader.bounds(identity[0], std::slice::from_ref(bound), &mut clauses);
            }
        }
        DefKind::TypeAlias(syntax) => {
            let subject = Ty::new(TyKind::Projection(id, identity));
            if !syntax.bounds.iter().any(is_relaxed) {
                clauses.push(sized(types, subject, def.ident.span));
            }
            reader.bounds(subject, &syntax.bounds, &mut clauses);
            clauses.extend(stated_by_trait(types, id, subject));
        }
        _ => {}
    }
    clauses
}

/// `where Self::Name: Bound` on a trait is a promise of the trait's own type `Name`.
fn stated_by_trait(types: &Types, member: DefId, subject: Ty) -> Vec<Clause> {
    let has_where = |&it: &DefId| types.def(it).generics().is_some_and(|it| !it.predicates.is_empty());
    let stated = types.trait_of_member(member).filter(has_where).map_or(&[][..], |it| types.own_clauses(it));
    let is_about_it = |clause: &Clause| match clause.predicate {
        Predicate::Trait(bound) => bound.self_type() == subject,
        Predicate::Equals(projection, _) => projection.children()[0] == subject,
        Predicate::Outlives(long, _) => long == subject,
        Predicate::CallableAs(..) => false,
    };
    stated.iter().copied().filter(is_about_it).collect()
}

/// `ty: Sized`, which every parameter has unless it says `?Sized`.
pub(crate) fn sized(types: &Types, ty: Ty, span: Span) -> Clause {
    Clause { predicate: Predicate::Trait(types.bound(Lang::Sized, &[ty])), span }
}

/// Whether it is `?Sized`.
pub(crate) fn is_relaxed(bound: &Bound) -> bool {
    matches!(bound, Bound::Trait { relaxed: true, .. })
}

/// The bounds written on a parameter, where it is declared and after `where`.
pub(crate) fn bounds_on(generics: &ast::Generics, name: Symbol) -> impl Iterator<Item = &Bound> {
    let declared =
        generics.parameters.iter().filter(move |it| it.ident.name == name).flat_map(|it| &it.bounds);
    declared.chain(generics.predicates.iter().filter_map(move |it| bounds_of(it, name.as_str())).flatten())
}

/// Those after the `:` of a trait, and those after `where Self:`.
pub(crate) fn supertrait_bounds(syntax: &ast::Trait) -> impl Iterator<Item = &Bound> {
    syntax
        .supertraits
        .iter()
        .chain(syntax.generics.predicates.iter().filter_map(|it| bounds_of(it, "Self")).flatten())
}

fn bounds_of<'a>(predicate: &'a WherePredicate, name: &str) -> Option<&'a [Bound]> {
    let WherePredicate::Type { ty: ast::Type { kind: ast::TypeKind::Path(path), .. }, bounds, for_lifetimes } =
        predicate
    else {
        return None;
    };
    let is_name = path.qualifier.is_none() && matches!(&path.segments[..], [only] if only.ident.name == name);
    (is_name && for_lifetimes.is_empty()).then_some(bounds)
}
