//! Which traits a type has, through which impl, and what its associated types are.

mod built_in;
mod implied;
mod impls;
mod project;
mod solver;

use std::cell::RefCell;

use rustc_hash::FxHashMap;

pub(crate) use solver::{Evidence, Solver, Step};

use super::{Contains, List, Memo, Predicate, TraitRef, Ty, Types};
use crate::front::resolve::DefId;

#[derive(Default)]
pub(super) struct TraitTables {
    impls: impls::ImplIndex,
    environments: Memo<DefId, Environment>,
    /// For types without generic parameters, before and after `impl Trait` is seen through.
    closed: Environment,
    revealed: Environment,
}

/// What may be assumed inside an item, and the answers found under those assumptions.
#[derive(Default)]
pub(crate) struct Environment {
    assumptions: Vec<Predicate>,
    holds: RefCell<FxHashMap<TraitRef, bool>>,
    projections: RefCell<FxHashMap<Ty, Ty>>,
    needs_drop: RefCell<FxHashMap<Ty, bool>>,
}

impl Environment {
    pub fn assumptions(&self) -> &[Predicate] {
        &self.assumptions
    }

    pub(super) fn needs_drop(&self, ty: Ty, compute: impl FnOnce() -> bool) -> bool {
        let known = self.needs_drop.borrow().get(&ty).copied();
        let answer = known.unwrap_or_else(compute);
        self.needs_drop.borrow_mut().insert(ty, answer);
        answer
    }
}

impl Types {
    pub fn environment(&self, item: DefId) -> &Environment {
        if self.clauses(item).next().is_none() && self.container(item).is_none() {
            return &self.traits.closed;
        }
        let compute = || {
            let holder = self.trait_of_member(item).map_or(&[][..], |holder| self.own_clauses(holder));
            self.assuming(self.clauses(item).chain(holder.iter().copied()).map(|clause| clause.predicate))
        };
        self.traits.environments.get_unless_cyclic(item, compute).unwrap_or(&self.traits.closed)
    }

    pub(super) fn assuming(&self, predicates: impl Iterator<Item = Predicate>) -> Environment {
        let erased =
            predicates.filter(|it| !matches!(it, Predicate::Outlives(..))).map(|it| it.map(Ty::erase));
        let raw = Environment { assumptions: self.with_implied(erased), ..Environment::default() };
        let mut assumptions = Vec::new();
        for predicate in &raw.assumptions {
            let normal = predicate.map(|ty| self.normalize(&raw, ty));
            if !assumptions.contains(&normal) && !matches!(normal, Predicate::Outlives(..)) {
                assumptions.push(normal);
            }
        }
        Environment { assumptions, ..Environment::default() }
    }

    /// The environment that assumes nothing.
    pub fn closed(&self) -> &Environment {
        &self.traits.closed
    }

    /// The environment of generated code: no parameters are left, and `impl Trait` hides nothing.
    pub fn concrete(&self) -> &Environment {
        &self.traits.revealed
    }

    /// Whether a bound without inference variables holds.
    pub fn holds(&self, environment: &Environment, bound: TraitRef) -> bool {
        if let Some(&known) = environment.holds.borrow().get(&bound) {
            return known;
        }
        let holds = Solver::new(self, environment).may_hold(&[Predicate::Trait(bound)]);
        environment.holds.borrow_mut().insert(bound, holds);
        holds
    }

    /// Works out the associated types in a type without inference variables. One that fails stays as it is.
    pub fn normalize(&self, environment: &Environment, ty: Ty) -> Ty {
        if !ty.contains(Contains::PROJECTIONS.or(Contains::OPAQUES)) {
            return ty;
        }
        let mut solver = Solver::new(self, environment);
        let mut nested = Vec::new();
        let normal = solver.normalize(ty, &mut nested);
        solver.solve_all(nested);
        Some(solver.table.resolve(normal)).filter(|normal| !normal.contains(Contains::VARS)).unwrap_or(ty)
    }

    /// Why a bound without inference variables holds.
    pub fn evidence(&self, environment: &Environment, bound: TraitRef) -> Option<Evidence> {
        let mut solver = Solver::new(self, environment);
        let mut nested = Vec::new();
        match solver.select(bound, &mut nested) {
            Step::Done(Evidence::Impl(id, arguments)) => {
                if arguments.iter().any(|&ty| solver.table.resolve(ty).contains(Contains::VARS)) {
                    solver.solve_all(nested);
                }
                Some(Evidence::Impl(id, super::map_list(arguments, |ty| solver.table.resolve(ty))))
            }
            Step::Done(evidence) => Some(evidence),
            Step::Stalled | Step::Failed => None,
        }
    }

    /// The member of an impl that stands for a trait's `member`, or the trait's own if it has none.
    pub fn member_in_impl(
        &self,
        member: DefId,
        arguments: List,
        id: DefId,
        impl_arguments: List,
    ) -> (DefId, List) {
        let is_type = self.def(member).is_type_alias();
        let mut candidates = self.def(id).members().named(self.def(member).name());
        match candidates.find(|&own| self.def(own).is_type_alias() == is_type) {
            Some(own) => {
                (own, Ty::list(&[impl_arguments, &arguments[self.generics(member).inherited..]].concat()))
            }
            None => (member, arguments),
        }
    }
}
