//! The parameter environment: the bounds that may be assumed inside an item, and the questions that are asked
//! under them once inference is over.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::{Evidence, Solver, Step, implied};
use crate::front::resolve::DefId;
use crate::front::types::{Contains, Predicate, TraitRef, Ty, Types, map_list};

/// What may be assumed inside an item, and the answers found under those assumptions.
#[derive(Default)]
pub(crate) struct Environment {
    assumptions: Vec<Predicate>,
    /// The associated types that two assumptions give different values.
    contested: Vec<Ty>,
    holds: RefCell<FxHashMap<TraitRef, bool>>,
    pub(super) projections: RefCell<FxHashMap<Ty, Ty>>,
    needs_drop: RefCell<FxHashMap<Ty, bool>>,
}

impl Environment {
    /// That of an item: its own bounds, and those of the trait or impl around it.
    pub fn of_item(types: &Types, item: DefId) -> Environment {
        let holder = types.trait_of_member(item).map_or(&[][..], |holder| types.own_clauses(holder));
        Environment::assuming(
            types,
            types.clauses(item).chain(holder.iter().copied()).map(|clause| clause.predicate),
        )
    }

    /// One that assumes these predicates and all that they imply.
    pub fn assuming(types: &Types, predicates: impl Iterator<Item = Predicate>) -> Environment {
        let erased =
            predicates.filter(|it| !matches!(it, Predicate::Outlives(..))).map(|it| it.map(Ty::erase));
        let raw = Environment { assumptions: implied::with_implied(types, erased), ..Environment::default() };
        let mut assumptions = Vec::new();
        for predicate in &raw.assumptions {
            let normal = predicate.map(|ty| types.normalize(&raw, ty));
            if !assumptions.contains(&normal) && !matches!(normal, Predicate::Outlives(..)) {
                assumptions.push(normal);
            }
        }
        Environment { contested: contested(&assumptions), assumptions, ..Environment::default() }
    }

    /// Whether the assumptions disagree on an associated type, so that nothing can be said of it.
    pub fn is_contested(&self, projection: Ty) -> bool {
        self.contested.contains(&projection)
    }

    /// Elaborated and normalised, without lifetimes.
    pub fn assumptions(&self) -> &[Predicate] {
        &self.assumptions
    }

    /// Keeps the answer to whether a type needs dropping.
    pub fn needs_drop(&self, ty: Ty, compute: impl FnOnce() -> bool) -> bool {
        let known = self.needs_drop.borrow().get(&ty).copied();
        let answer = known.unwrap_or_else(compute);
        self.needs_drop.borrow_mut().insert(ty, answer);
        answer
    }

    /// Whether a bound without inference variables holds.
    pub fn holds(&self, types: &Types, bound: TraitRef) -> bool {
        if let Some(&known) = self.holds.borrow().get(&bound) {
            return known;
        }
        let holds = Solver::new(types, self).may_hold(&[Predicate::Trait(bound)]);
        self.holds.borrow_mut().insert(bound, holds);
        holds
    }

    /// Works out the associated types in a type without inference variables. One that fails stays as it is.
    pub fn normalize(&self, types: &Types, ty: Ty) -> Ty {
        if !ty.contains(Contains::PROJECTIONS.or(Contains::OPAQUES)) {
            return ty;
        }
        let mut solver = Solver::new(types, self);
        let mut nested = Vec::new();
        let normal = solver.normalize(ty, &mut nested);
        solver.solve_all(nested);
        Some(solver.table.resolve(normal)).filter(|normal| !normal.contains(Contains::VARS)).unwrap_or(ty)
    }

    /// Why a bound without inference variables holds.
    pub fn evidence(&self, types: &Types, bound: TraitRef) -> Option<Evidence> {
        let mut solver = Solver::new(types, self);
        let mut nested = Vec::new();
        match solver.select(bound, &mut nested) {
            Step::Done(Evidence::Impl(id, arguments)) => {
                if arguments.iter().any(|&ty| solver.table.resolve(ty).contains(Contains::VARS)) {
                    solver.solve_all(nested);
                }
                Some(Evidence::Impl(id, map_list(arguments, |ty| solver.table.resolve(ty))))
            }
            Step::Done(evidence) => Some(evidence),
            Step::Stalled | Step::Failed => None,
        }
    }
}

fn contested(assumptions: &[Predicate]) -> Vec<Ty> {
    let equations = || assumptions.iter().filter_map(|it| it.as_equation());
    let is_contested = |&(projection, value): &(Ty, Ty)| {
        equations()
            .any(|other| other.0 == projection && other.1.without_lifetimes() != value.without_lifetimes())
    };
    equations().filter(is_contested).map(|(projection, _)| projection).collect()
}
