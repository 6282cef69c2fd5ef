//! Subtyping: gives erased types lifetime variables, and turns "this type must fit that one" into constraints.

use rustc_hash::FxHashMap;

use super::constraints::{Cause, Constraints, Demand, Kind, RegionId, as_region};
use super::outlives::components;
use super::prove::Proofs;
use super::variance::Variance;
use super::{Cache, Closures};
use crate::front::resolve::DefId;
use crate::front::types::{Contains, Environment, Predicate, Region, Ty, TyKind, Types};

/// What the lifetimes and types that an item declares stand for.
#[derive(Clone, Copy)]
pub(super) struct Arguments<'a> {
    pub generics: &'a [Ty],
    pub late: &'a [Ty],
}

impl<'a> Arguments<'a> {
    pub fn of(generics: &'a [Ty]) -> Arguments<'a> {
        Arguments { generics, late: &[] }
    }

    /// Substitutes them, and the variable of `'static` too.
    pub fn put_into(self, declared: Ty) -> Ty {
        declared.replace(Contains::PARAMS.or(Contains::REAL_REGIONS), &mut |part| match *part.kind() {
            TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) => {
                self.generics.get(index as usize).copied()
            }
            TyKind::Region(Region::Late(index)) => self.late.get(index as usize).copied(),
            TyKind::Region(Region::Static) => Some(RegionId::STATIC.ty()),
            _ => None,
        })
    }
}

/// Puts its variable in place of `'static`.
pub(super) fn with_static(ty: Ty) -> Ty {
    Arguments::of(&[]).put_into(ty)
}

/// Relates types within one item, and gathers the constraints.
pub(super) struct Relator<'a> {
    pub types: &'a Types<'a>,
    pub environment: &'a Environment,
    pub cache: &'a Cache,
    pub closures: &'a Closures,
    pub constraints: Constraints,
    /// What is blamed for new constraints.
    pub cause: Cause,
    /// The function's own bounds, with their lifetimes.
    pub assumptions: Vec<Predicate>,
    /// The associated and opaque types that the signature gives a lifetime to outlive, erased.
    pub bounded: Vec<Ty>,
    /// The function's own lifetimes as variables, which the summaries of its closures may name.
    pub named: Vec<RegionId>,
    pub proofs: Proofs,
}

impl<'a> Relator<'a> {
    pub fn new(
        types: &'a Types,
        cache: &'a Cache,
        closures: &'a Closures,
        owner: DefId,
        cause: Cause,
    ) -> Relator<'a> {
        let (mut constraints, assumptions, bounded, named, proofs): (Constraints, _, _, _, _) =
            Default::default();
        assert_eq!(constraints.add(Kind::Universal), RegionId::STATIC);
        let environment = types.environment(owner);
        Relator {
            types,
            environment,
            cache,
            closures,
            constraints,
            cause,
            assumptions,
            bounded,
            named,
            proofs,
        }
    }

    pub fn fresh(&mut self) -> Ty {
        self.constraints.add(Kind::Inferred).ty()
    }

    pub fn outlives(&mut self, longer: Ty, shorter: Ty) {
        self.constraints.outlives(longer, shorter, self.cause);
    }

    /// An erased type with a new variable for each lifetime.
    pub fn renumber(&mut self, erased: Ty) -> Ty {
        self.renumber_as(erased, Kind::Inferred)
    }

    pub fn renumber_as(&mut self, ty: Ty, kind: Kind) -> Ty {
        match *ty.kind() {
            _ if !ty.contains(Contains::ERASED_REGIONS) => ty,
            TyKind::Region(_) => self.constraints.add(kind).ty(),
            // What stays erased in the signature gets a new lifetime at each call.
            TyKind::Closure(id, &[ref kept @ .., signature, captures]) => {
                let is_deduced = self.closures.get(id).is_none_or(|summary| summary.is_deduced);
                let signature = if is_deduced { signature } else { self.renumber_as(signature, kind) };
                let own = [signature, self.renumber_as(captures, kind)];
                Ty::new(TyKind::Closure(id, Ty::list(&[kept, &own].concat())))
            }
            _ => ty.map_children(|child| self.renumber_as(child, kind)),
        }
    }

    /// A declared type for these arguments, with its associated types worked out.
    pub fn instantiate(&mut self, declared: Ty, arguments: Arguments) -> Ty {
        let ty = arguments.put_into(declared);
        if declared.contains(Contains::PROJECTIONS) { self.normalize(ty) } else { ty }
    }

    /// Opens the binder around `parts`, with a new region of this kind for each lifetime that it binds.
    pub fn open(&mut self, parts: &[Ty], kind: Kind) -> Vec<Ty> {
        let mut opened: FxHashMap<u32, Ty> = FxHashMap::default();
        let mut replace = |region, depth| match region {
            Region::Bound { binder, index } if binder == depth => {
                Some(*opened.entry(index).or_insert_with(|| self.constraints.add(kind).ty()))
            }
            _ => None,
        };
        parts.iter().map(|part| part.map_regions(Contains::BOUND_REGIONS, 0, &mut replace)).collect()
    }

    /// Opens a binder with placeholders. Whoever picks its lifetimes must pick them so that `parts` are types.
    pub fn open_for_all(&mut self, parts: &[Ty], is_of_trait: bool) -> Vec<Ty> {
        let first = RegionId::new(self.constraints.count());
        let opened = self.open(parts, Kind::Placeholder { first, is_of_trait });
        for &part in opened.iter().filter(|_| opened != parts) {
            self.cache.implied.of(self.types, part, &mut |longer, shorter, _| {
                let Some(shorter) = as_region(shorter) else { return };
                components(longer, &mut |longer| {
                    self.constraints.granted.push((as_subject(longer), shorter))
                });
            });
        }
        opened
    }

    /// A value of type `value` goes where a `place` is expected.
    pub fn flows(&mut self, value: Ty, place: Ty) {
        self.relate(value, place, Variance::CO);
    }

    pub fn equate(&mut self, a: Ty, b: Ty) {
        self.relate(a, b, Variance::IN);
    }

    fn relate(&mut self, a: Ty, b: Ty, variance: Variance) {
        let has_regions = |ty: Ty| ty.contains(Contains::REAL_REGIONS.or(Contains::BOUND_REGIONS));
        if a == b || !has_regions(a) || !has_regions(b) {
            return;
        }
        let directions = [(Variance::CO, a, b), (Variance::CONTRA, b, a)].into_iter();
        let directions =
            directions.filter(|it| variance.includes(it.0)).map(|(_, value, place)| (value, place));
        match a.kind() {
            TyKind::Region(_) => directions.for_each(|(longer, shorter)| self.outlives(longer, shorter)),
            // Where a function calls itself, an `impl Trait` meets the type that it hides, and any borrow in the
            // one may end up anywhere in the other.
            _ if !a.has_shape_of(b) => directions.for_each(|(value, place)| {
                for shorter in place.free_regions() {
                    value.free_regions().into_iter().for_each(|longer| self.outlives(longer, shorter));
                }
            }),
            // For every choice of the place's lifetimes, there must be one of the value's.
            TyKind::FnPtr(..) | TyKind::Dyn(..) if !a.binds_like(b) => {
                directions.for_each(|(value, place)| {
                    let wanted = self.open_for_all(place.children(), false);
                    let given = self.open(value.children(), Kind::Inferred);
                    self.relate_children(a, &given, &wanted, Variance::CO);
                })
            }
            _ => self.relate_children(a, a.children(), b.children(), variance),
        }
    }

    fn relate_children(&mut self, parent: Ty, a: &[Ty], b: &[Ty], variance: Variance) {
        for (position, (&x, &y)) in a.iter().zip(b).enumerate().filter(|(_, (x, y))| x != y) {
            self.relate(x, y, variance.then(self.cache.variances.of_child(self.types, parent, position)));
        }
    }

    /// `ty: region`
    pub fn type_outlives(&mut self, ty: Ty, region: Ty, demand: Demand) {
        let Some(shorter) = as_region(region) else { return };
        let cause = Cause { demand, ..self.cause };
        components(ty, &mut |part| match part.kind() {
            TyKind::Region(_) => self.constraints.outlives(part, region, cause),
            TyKind::Param(..) => self.constraints.type_tests.push((part, shorter, cause)),
            _ => self.alias_outlives(part, shorter, cause),
        });
    }

    /// An associated or opaque type outlives what the signature says, what its declaration says, and whatever all
    /// its arguments do.
    fn alias_outlives(&mut self, alias: Ty, shorter: RegionId, cause: Cause) {
        let declared = self.declared_lifetimes(alias);
        let is_plain =
            matches!(alias.kind(), TyKind::Projection(..)) && !alias.contains(Contains::REAL_REGIONS);
        match declared.first() {
            _ if declared.contains(&RegionId::STATIC.ty()) => {}
            Some(&bound) if !self.bounded.contains(&as_subject(alias)) => {
                self.constraints.outlives(bound, shorter.ty(), cause)
            }
            _ if is_plain || self.bounded.contains(&as_subject(alias)) => {
                self.constraints.type_tests.push((as_subject(alias), shorter, cause))
            }
            _ => alias.children().iter().for_each(|&it| self.type_outlives(it, shorter.ty(), cause.demand)),
        }
    }

    /// The `'a` of `impl Trait + 'a` or of `type Name: 'a`.
    pub fn declared_lifetimes(&self, alias: Ty) -> Vec<Ty> {
        let bounds = self.bounds_carried_by(alias).into_iter();
        let of_alias = |it| match it {
            Predicate::Outlives(subject, region) if as_subject(subject) == as_subject(alias) => {
                as_region(region)
            }
            _ => None,
        };
        bounds.filter_map(of_alias).map(RegionId::ty).collect()
    }
}

/// A component as the facts about it name it. An associated type is known by its erased form.
pub(super) fn as_subject(component: Ty) -> Ty {
    if component.is_region() { component } else { component.without_lifetimes() }
}
