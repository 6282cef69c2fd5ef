//! What `T: 'a` means, and which such bounds a type implies by existing (RFC 1214 and RFC 2093).

use rustc_hash::FxHashSet;

use super::constraints::Demand;
use crate::front::resolve::DefId;
use crate::front::types::{Contains, List, Memo, Predicate, Region, Ty, TyKind, Types};

/// Only a type that holds ever larger instances of itself nests its fields more deeply.
const MAX_DEPTH: u16 = 12;

/// Visits the parts that decide how long a type lasts: lifetimes, parameters, associated and opaque types.
pub(super) fn components(ty: Ty, visit: &mut impl FnMut(Ty)) {
    match *ty.kind() {
        TyKind::Projection(..) | TyKind::Opaque(..) if ty.erase_escaping() == ty => visit(ty),
        _ if !ty.contains(Contains::REAL_REGIONS.or(Contains::PARAMS)) => {}
        TyKind::Region(_) | TyKind::Param(..) => visit(ty),
        TyKind::Closure(_, [.., captures]) => components(*captures, visit),
        _ => ty.children().iter().for_each(|&child| components(child, visit)),
    }
}

/// The demand that a written `longer: 'a` makes.
pub(super) fn demand_on(longer: Ty) -> Demand {
    if longer.is_region() { Demand::LifetimeBound } else { Demand::TypeBound }
}

/// The bounds that each struct and enum has without saying so, as its fields need them.
#[derive(Default)]
pub(super) struct ImpliedBounds(Memo<DefId, Vec<(Ty, Ty)>>);

type Report<'a> = &'a mut dyn FnMut(Ty, Ty, Demand);

impl ImpliedBounds {
    /// Reports each `T: 'a` that must hold for `ty` to be a type at all.
    pub fn of(&self, types: &Types, ty: Ty, report: Report) {
        ty.visit(Contains::REAL_REGIONS.or(Contains::PARAMS), &mut |part| {
            stated(types, part, report);
            if let Some((def, arguments)) = with_lifetime(part) {
                for (longer, shorter) in self.0.get(def, || inferred(types, def)) {
                    report(longer.substitute(arguments), shorter.substitute(arguments), Demand::Reference);
                }
            }
        });
    }
}

fn with_lifetime(ty: Ty) -> Option<(DefId, List)> {
    ty.as_adt().filter(|(_, arguments)| arguments.iter().any(|it| it.is_region()))
}

/// The bounds that the outermost part of a type states.
fn stated(types: &Types, ty: Ty, report: Report) {
    let (items, arguments) = match *ty.kind() {
        TyKind::Ref(_, [region, pointee]) => return report(pointee, region, Demand::Reference),
        TyKind::Adt(def, arguments) => ([Some(def), None], arguments),
        TyKind::Projection(member, arguments) => ([Some(member), types.container(member)], arguments),
        _ => return,
    };
    for clause in items.into_iter().flatten().flat_map(|item| types.own_clauses(item)) {
        if let Predicate::Outlives(longer, shorter) = clause.predicate {
            report(longer.substitute(arguments), shorter.substitute(arguments), demand_on(longer));
        }
    }
}

/// `'static` is never inferred: a type that needs it must say so.
fn inferred(types: &Types, def: DefId) -> Vec<(Ty, Ty)> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut waiting = vec![(def, types.generics(def).identity)];
    while let Some((def, arguments)) = waiting.pop() {
        for field in types.adt(def).variants.iter().flat_map(|variant| &variant.fields) {
            field.ty.substitute(arguments).visit(Contains::REAL_REGIONS, &mut |part| {
                stated(types, part, &mut |longer, shorter, _| {
                    components(longer, &mut |longer| {
                        let is_inferred = matches!(shorter.kind(), TyKind::Region(Region::Param(_)));
                        if is_inferred && longer != shorter && !found.contains(&(longer, shorter)) {
                            found.push((longer, shorter));
                        }
                    })
                });
                waiting.extend(with_lifetime(part).filter(|_| part.depth() < MAX_DEPTH && seen.insert(part)));
            });
        }
    }
    found
}
