//! Subtyping: gives erased types lifetime variables, and turns "this type must fit that one" into constraints.

use rustc_hash::FxHashMap;

use super::Summaries;
use super::binders::{self, Binders};
use super::constraints::{Cause, Constraints, Kind, RegionId, as_region};
use super::variance::{Variance, Variances};
use crate::front::resolve::DefId;
use crate::front::types::{Contains, Environment, List, Predicate, Region, TraitRef, Ty, TyKind, Types};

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
}

/// Relates types within one item, and gathers the constraints.
pub(super) struct Relator<'a> {
    pub types: &'a Types<'a>,
    pub environment: &'a Environment,
    pub variances: &'a Variances,
    pub summaries: &'a Summaries,
    pub binders: Binders,
    pub constraints: Constraints,
    /// What is blamed for new constraints.
    pub cause: Cause,
    pub forever: RegionId,
    /// The function's own bounds, with their lifetimes.
    pub assumptions: Vec<Predicate>,
    /// The function's own lifetimes as variables, which the summaries of its closures may name.
    pub named: Vec<RegionId>,
    /// The impl and its arguments for each bound that the current statement has proved.
    pub proved: FxHashMap<TraitRef, Option<(DefId, List)>>,
}

impl<'a> Relator<'a> {
    pub fn new(
        types: &'a Types,
        variances: &'a Variances,
        summaries: &'a Summaries,
        owner: DefId,
        cause: Cause,
    ) -> Relator<'a> {
        let (binders, mut constraints, assumptions, named, proved): (_, Constraints, _, _, _) =
            Default::default();
        let (environment, forever) = (types.environment(owner), constraints.add(Kind::Universal));
        Relator {
            types,
            environment,
            variances,
            summaries,
            binders,
            constraints,
            cause,
            forever,
            assumptions,
            named,
            proved,
        }
    }

    /// Puts its variable in place of `'static`.
    pub fn with_static(&self, ty: Ty) -> Ty {
        self.substitute(ty, Arguments::of(&[]))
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
            // Only the captures: the signature gets new lifetimes at each call.
            TyKind::Closure(id, [kept @ .., captures]) => {
                Ty::new(TyKind::Closure(id, Ty::list(&[kept, &[self.renumber_as(*captures, kind)]].concat())))
            }
            _ => self
                .binders
                .restore(self.types, ty)
                .unwrap_or(ty)
                .map_children(|child| self.renumber_as(child, kind)),
        }
    }

    /// A declared type for these arguments, with its associated types worked out.
    pub fn instantiate(&mut self, declared: Ty, arguments: Arguments) -> Ty {
        let ty = self.substitute(declared, arguments);
        if declared.contains(Contains::PROJECTIONS) { self.normalize(ty) } else { ty }
    }

    pub fn substitute(&self, declared: Ty, arguments: Arguments) -> Ty {
        declared.replace(Contains::PARAMS.or(Contains::REAL_REGIONS), &mut |part| match *part.kind() {
            TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) => {
                arguments.generics.get(index as usize).copied()
            }
            TyKind::Region(Region::Late(index)) => arguments.late.get(index as usize).copied(),
            TyKind::Region(Region::Static) => Some(self.forever.ty()),
            _ => None,
        })
    }

    /// Opens the binder around `parts`, with a new region of this kind for each lifetime that it binds.
    pub fn opener(&mut self, is_for_all: bool) -> impl FnMut(&mut Constraints, Ty) -> Ty + use<> {
        let kind = if is_for_all {
            Kind::Placeholder(RegionId::new(self.constraints.count()))
        } else {
            Kind::Inferred
        };
        let mut opened: FxHashMap<u32, Ty> = FxHashMap::default();
        move |constraints, ty| {
            binders::open(ty, &mut |index| *opened.entry(index).or_insert_with(|| constraints.add(kind).ty()))
        }
    }

    pub fn open(&mut self, parts: &[Ty], is_for_all: bool) -> Vec<Ty> {
        let mut open = self.opener(is_for_all);
        parts.iter().map(|&part| open(&mut self.constraints, part)).collect()
    }

    /// A value of type `value` goes where a `place` is expected.
    pub fn flows(&mut self, value: Ty, place: Ty) {
        self.relate(value, place, Variance::CO);
    }

    pub fn equate(&mut self, a: Ty, b: Ty) {
        self.relate(a, b, Variance::IN);
    }

    pub fn relate(&mut self, a: Ty, b: Ty, variance: Variance) {
        if a == b || !a.contains(Contains::REAL_REGIONS) || !b.contains(Contains::REAL_REGIONS) {
            return;
        }
        if a.is_region() {
            let directions = [(Variance::CO, a, b), (Variance::CONTRA, b, a)]
                .into_iter()
                .filter(|it| variance.includes(it.0));
            return directions.for_each(|(_, longer, shorter)| self.outlives(longer, shorter));
        }
        if a.has_shape_of(b) {
            for (position, (&x, &y)) in a.children().iter().zip(b.children()).enumerate() {
                self.relate(x, y, variance.then(self.variances.of_child(self.types, a, position)));
            }
        }
    }

    /// `ty: region`
    pub fn type_outlives(&mut self, ty: Ty, region: Ty) {
        match *ty.kind() {
            _ if !ty.contains(Contains::REAL_REGIONS.or(Contains::PARAMS)) => {}
            TyKind::Region(_) => self.outlives(ty, region),
            TyKind::Param(..) | TyKind::Projection(..) => {
                self.constraints.type_tests.extend(as_region(region).map(|it| (ty, it, self.cause)))
            }
            TyKind::Closure(_, [.., captures]) => self.type_outlives(*captures, region),
            TyKind::FnItem(..) => {}
            TyKind::Opaque(..) if let Some(bound) = self.declared_lifetime(ty) => {
                self.outlives(bound, region)
            }
            _ => ty.children().iter().for_each(|&child| self.type_outlives(child, region)),
        }
    }

    /// The `'a` of `impl Trait + 'a`.
    fn declared_lifetime(&self, opaque: Ty) -> Option<Ty> {
        let bound = self
            .types
            .alias_bounds(opaque)
            .into_iter()
            .find_map(|it| if let Predicate::Outlives(_, bound) = it { Some(bound) } else { None })?;
        Some(self.with_static(bound))
    }
}

/// Reports each `T: 'a` that must hold for `ty` to be a type at all, such as for `&'a T`.
pub(super) fn implied_bounds(types: &Types, ty: Ty, depth: u32, report: &mut impl FnMut(Ty, Ty)) {
    match *ty.kind() {
        _ if !ty.contains(Contains::REAL_REGIONS) => return,
        TyKind::Ref(_, [region, pointee]) => report(pointee, region),
        TyKind::Adt(def, arguments)
            if depth < 3 && arguments.len() > 1 && arguments.iter().any(|it| it.is_region()) =>
        {
            for field in types.adt(def).variants.iter().flat_map(|variant| &variant.fields) {
                implied_bounds(types, field.ty.substitute(arguments), depth + 1, report);
            }
            for clause in types.own_clauses(def) {
                if let Predicate::Outlives(longer, shorter) =
                    clause.predicate.map(|it| it.substitute(arguments))
                {
                    report(longer, shorter);
                }
            }
        }
        TyKind::FnPtr(_) | TyKind::Dyn(..) => return,
        _ => {}
    }
    ty.children().iter().for_each(|&child| implied_bounds(types, child, depth, report));
}
