//! Elaboration: what follows from a bound without any impl. That is its supertraits, and the promises of
//! `dyn`, `impl Trait` and associated types.

use crate::base::symbol::Symbol;
use crate::front::resolve::DefId;
use crate::front::types::{Contains, Lang, Predicate, Region, TraitRef, Ty, TyKind, Types};

/// Supertraits that name ever larger types would never end.
const MAX_IMPLIED: usize = 500;

/// The predicates, each followed sooner or later by all that its supertraits say.
pub(crate) fn with_implied(types: &Types, predicates: impl IntoIterator<Item = Predicate>) -> Vec<Predicate> {
    let all: Vec<Predicate> = predicates.into_iter().collect();
    let erased = !all.iter().any(|predicate| predicate.contains(Contains::REAL_REGIONS));
    add_implied(types, all, erased)
}

/// As `with_implied`, but a supertrait's `'static` stays even if the predicates name no lifetime.
pub(crate) fn with_implied_as_written(
    types: &Types,
    predicates: impl IntoIterator<Item = Predicate>,
) -> Vec<Predicate> {
    add_implied(types, predicates.into_iter().collect(), false)
}

fn add_implied(types: &Types, mut all: Vec<Predicate>, erased: bool) -> Vec<Predicate> {
    let mut next = 0;
    while let Some(&predicate) = all.get(next).filter(|_| next < MAX_IMPLIED) {
        next += 1;
        let Predicate::Trait(bound) = predicate else { continue };
        for clause in types.promises(bound.def) {
            let keep = |ty: Ty| {
                if erased { ty.instantiate(bound.arguments) } else { ty.substitute(bound.arguments) }
            };
            let implied = clause.predicate.map(keep);
            if !all.contains(&implied) {
                all.push(implied);
            }
        }
    }
    all
}

/// A trait and all its supertraits, itself first.
pub(crate) fn supertraits(types: &Types, bound: TraitRef) -> Vec<TraitRef> {
    with_implied(types, [Predicate::Trait(bound)]).into_iter().filter_map(Predicate::as_trait).collect()
}

/// The associated type that a trait itself declares under this name.
pub(crate) fn associated_type(types: &Types, of_trait: DefId, name: Symbol) -> Option<DefId> {
    types.def(of_trait).members().named(name).find(|&member| types.def(member).is_type_alias())
}

/// The associated types that a `dyn` of this trait must fix, in the order in which it holds them.
pub(crate) fn open_associated_types(types: &Types, principal: TraitRef) -> Vec<Ty> {
    let implied = with_implied(types, [Predicate::Trait(principal)]);
    let mut open = Vec::new();
    for bound in implied.iter().filter_map(|predicate| predicate.as_trait()) {
        let members = types.def(bound.def).members().iter();
        for member in members.filter(|&it| types.def(it).is_type_alias() && !needs_sized_self(types, it)) {
            let projection = Ty::new(TyKind::Projection(member, bound.arguments));
            if !implied.iter().any(|it| matches!(*it, Predicate::Equals(fixed, _) if fixed == projection)) {
                open.push(projection);
            }
        }
    }
    open
}

/// Whether a trait's member says `where Self: Sized`, which keeps it out of `dyn`.
pub(crate) fn needs_sized_self(types: &Types, member: DefId) -> bool {
    let has_where = types.def(member).generics().is_some_and(|generics| !generics.predicates.is_empty());
    let on_self = |bound: TraitRef| matches!(bound.self_type().kind(), TyKind::Param(0, _));
    let own = || with_implied(types, types.own_clauses(member).iter().map(|clause| clause.predicate));
    has_where
        && own()
            .into_iter()
            .filter_map(Predicate::as_trait)
            .any(|it| on_self(it) && types.role(it.def) == Some(Lang::Sized))
}

/// The main trait of a `dyn` type, with that type as `Self`.
pub(crate) fn principal(types: &Types, object: Ty) -> Option<TraitRef> {
    let TyKind::Dyn(traits, parts) = *object.kind() else { return None };
    let count = types.generics(traits.principal?).parameters.len();
    Some(
        TraitRef::new(traits.principal?, &[&[object], &parts[1..count]].concat())
            .map(|it| part_of(object, it)),
    )
}

/// The `for<..>` of a `dyn` becomes that of its bounds. An erased bound has none.
fn part_of(object: Ty, part: Ty) -> Ty {
    if object.children()[0] == Ty::ERASED { part.erase_escaping() } else { part }
}

/// What a `dyn` type says of itself.
pub(crate) fn dyn_bounds(types: &Types, object: Ty) -> Vec<Predicate> {
    let TyKind::Dyn(traits, parts) = *object.kind() else { return Vec::new() };
    let mut bounds = Vec::new();
    if let Some(principal) = principal(types, object) {
        bounds.push(Predicate::Trait(principal));
        let values = &parts[principal.arguments.len()..];
        let open = if values.is_empty() { Vec::new() } else { open_associated_types(types, principal) };
        bounds.extend(
            open.into_iter()
                .zip(values)
                .map(|(projection, &value)| Predicate::Equals(projection, part_of(object, value))),
        );
    }
    let extras = [(traits.send, Lang::Send), (traits.sync, Lang::Sync)].into_iter().filter(|extra| extra.0);
    bounds.extend(extras.map(|(_, extra)| Predicate::Trait(types.bound(extra, &[object]))));
    bounds
}

/// What the declaration of an associated type or an `impl Trait` promises of it.
pub(crate) fn alias_bounds(types: &Types, alias: Ty) -> Vec<Predicate> {
    let (clauses, arguments, early) = match *alias.kind() {
        TyKind::Projection(member, arguments) => (types.promises(member), arguments, arguments.len()),
        TyKind::Opaque(id, arguments) => {
            let opaque = types.signature(id.owner).opaques.get(id.index as usize);
            (opaque.map_or(&[][..], |it| &it.1), arguments, types.generics(id.owner).parameters.len())
        }
        _ => return Vec::new(),
    };
    let erased = !alias.contains(Contains::REAL_REGIONS);
    let substitute = |ty: Ty| {
        let ty = if erased { ty.erase_escaping() } else { ty };
        ty.replace(Contains::PARAMS.or(Contains::REAL_REGIONS), &mut |part| match *part.kind() {
            TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) => {
                arguments.get(index as usize).copied()
            }
            TyKind::Region(Region::Late(index)) => arguments.get(early + index as usize).copied(),
            TyKind::Region(_) if erased => Some(Ty::ERASED),
            _ => None,
        })
    };
    clauses.iter().map(|clause| clause.predicate.map(substitute)).collect()
}

/// All that is known of a `dyn` or an alias from the type alone.
pub(crate) fn inherent_bounds(types: &Types, ty: Ty) -> Vec<Predicate> {
    match ty.kind() {
        TyKind::Dyn(..) => with_implied(types, dyn_bounds(types, ty)),
        // `type A: Iterator<Item: Clone>` speaks of `A::Item`, so the outer alias has its say too.
        TyKind::Projection(_, [outer, ..]) => {
            with_implied(types, [alias_bounds(types, ty), alias_bounds(types, *outer)].concat())
        }
        TyKind::Opaque(..) => with_implied(types, alias_bounds(types, ty)),
        _ => Vec::new(),
    }
}
