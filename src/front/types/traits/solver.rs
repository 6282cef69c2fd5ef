//! Trait selection: proves a predicate by backward chaining, as Prolog would, with each impl as a Horn
//! clause.
//!
//! It goes one step at a time, and binds inference variables only where one choice is left.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::{Environment, ownership};
use crate::base::crates::CrateId;
use crate::front::resolve::DefId;
use crate::front::types::unify::Table;
use crate::front::types::{ClosureParts, Contains, List, Predicate, TraitRef, Ty, TyKind, Types};

/// How deep proofs may nest, and how many steps one may take, before it counts as endless.
const MAX_DEPTH: u32 = 96;
const MAX_STEPS: usize = 20_000;

/// How far a goal has come.
pub(crate) enum Step<T> {
    Done(T),
    /// More must be inferred first.
    Stalled,
    Failed,
}

/// Why a type has a trait.
#[derive(Clone, Copy)]
pub(crate) enum Evidence {
    Impl(DefId, List),
    /// A bound in scope says so, or the type does: it is a `dyn`, an `impl Trait` or an associated type.
    Assumed,
    /// A function or a closure is called, and gives this type.
    Callable(Ty),
    BuiltIn,
}

/// A search for proofs under one environment, with the variables that it may bind.
pub(crate) struct Solver<'t> {
    pub types: &'t Types<'t>,
    pub environment: &'t Environment,
    pub table: Table,
    /// The `impl Trait` types of the function being checked, and what stands for each inside it.
    pub hidden: Vec<(Ty, Ty)>,
    /// Where each closure of that function starts, for messages.
    pub closure_heads: Vec<(Ty, crate::base::source::Span)>,
    /// Goals that have been taken a step, with the value of each projection. Without this, a chain of
    /// iterator adaptors takes exponential time.
    pub(super) visited: IndexMap<Goal, Ty, FxBuildHasher>,
    pub(super) depth: u32,
    /// A proof was given up as endless.
    pub overflowed: bool,
    /// While the impls of this crate are compared: a bound that another crate could make hold stays open.
    pub allows_for_others: Option<CrateId>,
    pub(super) is_seeking_cycle: bool,
}

/// What the solver has been asked.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Goal {
    Trait(TraitRef),
    Projection(Ty),
}

impl<'t> Solver<'t> {
    /// A solver without variables.
    pub fn new(types: &'t Types, environment: &'t Environment) -> Solver<'t> {
        let (table, visited) = Default::default();
        Solver {
            types,
            environment,
            table,
            hidden: Vec::new(),
            closure_heads: Vec::new(),
            visited,
            depth: 0,
            overflowed: false,
            allows_for_others: None,
            is_seeking_cycle: false,
        }
    }

    /// Tries something out, and undoes it.
    pub fn probe<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let (snapshot, visited) = (self.table.snapshot(), self.visited.len());
        let result = attempt(self);
        self.table.roll_back(snapshot);
        self.visited.truncate(visited);
        result
    }

    /// Keeps what `attempt` inferred only if it gives `Some`.
    pub fn commit_if<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (snapshot, visited) = (self.table.snapshot(), self.visited.len());
        let result = attempt(self);
        if result.is_none() {
            self.table.roll_back(snapshot);
            self.visited.truncate(visited);
        }
        result
    }

    /// False only if the predicates cannot hold, whatever is inferred later.
    pub fn may_hold(&mut self, predicates: &[Predicate]) -> bool {
        self.probe(|solver| solver.solve_all(predicates.to_vec()).is_some())
    }

    /// Solves as far as it goes. Gives the predicates that are left, or `None` if one fails.
    pub fn solve_all(&mut self, mut waiting: Vec<Predicate>) -> Option<Vec<Predicate>> {
        let mut steps = 0;
        loop {
            let (mut stalled, bound_before) = (Vec::new(), self.table.bound_variables().len());
            while let Some(predicate) = waiting.pop() {
                steps += 1;
                self.overflowed |= steps > MAX_STEPS;
                match self.step(predicate, &mut waiting) {
                    _ if steps > MAX_STEPS => return None,
                    Step::Done(()) => {}
                    Step::Stalled => stalled.push(predicate),
                    Step::Failed => return None,
                }
            }
            if stalled.is_empty() || self.table.bound_variables().len() == bound_before {
                return Some(stalled);
            }
            waiting = stalled;
        }
    }

    /// Reduces a predicate to those it depends on, which are added to `nested`.
    pub fn step(&mut self, predicate: Predicate, nested: &mut Vec<Predicate>) -> Step<()> {
        let holds = |holds| if holds { Step::Done(()) } else { Step::Failed };
        match predicate {
            _ if self.is_up_to_others(predicate) => Step::Stalled,
            Predicate::Trait(bound) => {
                let bound = bound.map(|ty| self.table.resolve(ty));
                if self.visited.contains_key(&Goal::Trait(bound)) {
                    return Step::Done(());
                }
                match self.select(bound, nested) {
                    Step::Done(_) => drop(self.visited.insert(Goal::Trait(bound), Ty::UNIT)),
                    Step::Stalled => return Step::Stalled,
                    Step::Failed => return Step::Failed,
                }
                Step::Done(())
            }
            Predicate::Equals(projection, expected) => match self.project(projection, nested) {
                Step::Done(actual) => holds(self.table.unify(actual, expected)),
                Step::Stalled => Step::Stalled,
                Step::Failed => Step::Failed,
            },
            Predicate::CallableAs(closure, needed) => {
                match ClosureParts::of(self.table.resolve(closure).children()).kind {
                    Some(kind) => holds(kind <= needed),
                    None => Step::Stalled,
                }
            }
            Predicate::Outlives(..) => Step::Done(()),
        }
    }

    fn is_up_to_others(&self, predicate: Predicate) -> bool {
        let Some(krate) = self.allows_for_others else { return false };
        let bound = match predicate {
            Predicate::Trait(bound) => bound,
            Predicate::Equals(projection, _)
                if let TyKind::Projection(member, arguments) = *projection.kind() =>
            {
                self.types.trait_ref_of(member, arguments)
            }
            _ => return false,
        };
        ownership::is_up_to_others(self.types, krate, bound.map(|ty| self.table.resolve(ty)))
    }

    /// Chooses the one way in which a resolved bound can hold.
    pub fn select(&mut self, bound: TraitRef, nested: &mut Vec<Predicate>) -> Step<Evidence> {
        if bound.contains(Contains::ERRORS) {
            bound.arguments.iter().for_each(|&ty| _ = self.table.unify(ty, Ty::ERROR));
            return Step::Done(Evidence::Callable(Ty::ERROR));
        }
        if bound.self_type().is_unknown() {
            return Step::Stalled;
        }
        if self.depth > MAX_DEPTH || bound.arguments.iter().any(|ty| u32::from(ty.depth()) > 2 * MAX_DEPTH) {
            self.overflowed = true;
            return Step::Failed;
        }
        self.depth += 1;
        let step = (self.assumed(bound, nested))
            .or_else(|| self.built_in(bound, nested))
            .unwrap_or_else(|| self.through_impls(bound, nested));
        self.depth -= 1;
        step
    }

    /// What is known of a type without looking at impls.
    pub(super) fn assumptions_on(&self, ty: Ty) -> impl Iterator<Item = Predicate> + use<'t> {
        self.environment.assumptions().iter().copied().chain(self.types.inherent_bounds(ty))
    }

    /// `None` if no assumption applies. One that does is preferred to any impl.
    fn assumed(&mut self, bound: TraitRef, nested: &mut Vec<Predicate>) -> Option<Step<Evidence>> {
        let mut fitting: SmallVec<[List; 2]> = SmallVec::new();
        for assumed in self.assumptions_on(bound.self_type()).filter_map(Predicate::as_trait) {
            if assumed.def == bound.def
                && self.could_match(assumed.arguments, bound.arguments)
                && !fitting.contains(&assumed.arguments)
            {
                fitting.push(assumed.arguments);
            }
        }
        match fitting[..] {
            [] => None,
            [_, _, ..] if bound.contains(Contains::VARS) => Some(Step::Stalled),
            [first, ..] => {
                self.match_arguments(first, bound.arguments, nested);
                if matches!(bound.self_type().kind(), TyKind::Dyn(..))
                    && !self.types.def(bound.def).is_library()
                {
                    self.require_promises_of_dyn(bound, nested);
                }
                Some(Step::Done(Evidence::Assumed))
            }
        }
    }

    /// A `dyn` type fixes associated types as an impl does, so it has its trait only if they keep their bounds.
    fn require_promises_of_dyn(&mut self, bound: TraitRef, nested: &mut Vec<Predicate>) {
        let types = self.types;
        for holder in types.supertraits(bound) {
            let is_fixed = |&it: &DefId| types.def(it).is_type_alias() && !types.needs_sized_self(it);
            for clause in
                types.def(holder.def).members().iter().filter(is_fixed).flat_map(|it| types.promises(it))
            {
                let promise = clause.predicate.map(|ty| self.instantiate(ty, holder.arguments, nested));
                nested.push(promise);
            }
        }
    }

    pub(super) fn could_match(&mut self, assumed: List, wanted: List) -> bool {
        self.probe(|solver| solver.match_arguments(assumed, wanted, &mut Vec::new()))
    }

    /// Unifies the arguments of an assumption, where those after `Self` may need normalizing, with a goal's.
    pub(super) fn match_arguments(
        &mut self,
        assumed: List,
        wanted: List,
        nested: &mut Vec<Predicate>,
    ) -> bool {
        self.table.unify(assumed[0], wanted[0])
            && assumed.iter().zip(wanted).skip(1).all(|(&assumed, &wanted)| {
                assumed == wanted || {
                    let assumed = self.normalize(assumed, nested);
                    self.table.unify(assumed, wanted)
                }
            })
    }

    pub(super) fn through_impls(&mut self, bound: TraitRef, nested: &mut Vec<Predicate>) -> Step<Evidence> {
        let mut candidates = self.types.impls_for(bound.def, bound.self_type());
        candidates.retain(|id| {
            let header = self.types.impls.header(self.types, *id).trait_arguments;
            header.iter().zip(bound.arguments).all(|(&pattern, &ty)| might_match(pattern, ty))
        });
        if candidates.len() > 1 {
            candidates
                .retain(|id| self.probe(|solver| solver.match_header(*id, bound, &mut Vec::new()).is_some()));
        }
        if candidates.len() > 1 {
            self.keep_those_that_bind_alike(&mut candidates, bound);
        }
        if candidates.len() > 1 {
            let all = candidates.clone();
            let mut fitting = all.into_iter().filter(|&id| {
                self.probe(|solver| {
                    let mut conditions = Vec::new();
                    solver.match_impl(id, bound, &mut conditions).is_some()
                        && solver.solve_all(conditions).is_some()
                })
            });
            candidates = fitting.by_ref().take(2).collect();
        }
        match candidates[..] {
            [] => Step::Failed,
            [_, _, ..] if bound.contains(Contains::VARS) => Step::Stalled,
            [id, ..] if self.types.impls.header(self.types, id).is_negative => Step::Failed,
            [id, ..] => {
                let earlier = nested.len();
                let Some(arguments) = self.commit_if(|solver| solver.match_impl(id, bound, nested)) else {
                    return Step::Failed;
                };
                if self.types.impls.header(self.types, id).may_recur
                    && self.leads_back_to(bound, &nested[earlier..])
                {
                    self.overflowed |= !bound.contains(Contains::PARAMS);
                    return Step::Failed;
                }
                Step::Done(Evidence::Impl(id, arguments))
            }
        }
    }

    /// `fn(T)` and `fn(&T)` may each have an impl, though they unify. rustc calls this the leak check.
    fn keep_those_that_bind_alike(&self, candidates: &mut SmallVec<[DefId; 8]>, bound: TraitRef) {
        let fits = |id: DefId| {
            let header = self.types.impls.header(self.types, id).trait_arguments;
            header.iter().zip(bound.arguments).all(|(&pattern, &ty)| pattern.may_bind_like(ty))
        };
        if candidates.iter().any(|&id| fits(id)) {
            candidates.retain(|id| fits(*id));
        }
    }

    /// Unifies an impl's header with a bound, adds the impl's conditions, and gives its arguments.
    pub fn match_impl(&mut self, id: DefId, bound: TraitRef, nested: &mut Vec<Predicate>) -> Option<List> {
        let mut conditions = Vec::new();
        let arguments = self.match_header(id, bound, &mut conditions)?;
        for condition in &self.types.impls.header(self.types, id).conditions {
            let condition = condition.map(|ty| self.normalize(ty.instantiate(&arguments), &mut conditions));
            conditions.push(condition);
        }
        nested.append(&mut conditions);
        Some(Ty::list(&arguments))
    }

    fn match_header(
        &mut self,
        id: DefId,
        bound: TraitRef,
        nested: &mut Vec<Predicate>,
    ) -> Option<SmallVec<[Ty; 4]>> {
        let header = self.types.impls.header(self.types, id);
        let parameters = &self.types.generics(id).parameters;
        let mut known: SmallVec<[Option<Ty>; 4]> =
            parameters.iter().map(|it| it.is_lifetime().then_some(Ty::ERASED)).collect();
        if bound.contains(Contains::BOUND_REGIONS) {
            self.read_off_bound_lifetimes(id, bound, &mut known);
        }
        let pairs = || header.trait_arguments.iter().copied().zip(bound.arguments.iter().copied());
        pairs().for_each(|(pattern, ty)| read_off_parameters(pattern, ty, &mut known));
        let arguments: SmallVec<[Ty; 4]> =
            known.into_iter().map(|it| it.unwrap_or_else(|| self.table.fresh())).collect();
        for (pattern, ty) in pairs() {
            let mut pattern_type = pattern.instantiate(&arguments);
            if pattern.contains(Contains::PROJECTIONS) {
                pattern_type = self.normalize(pattern_type, nested);
            }
            self.table.unify(pattern_type, ty).then_some(())?;
        }
        for &(marker, parameter) in &header.markers {
            let ty = self.table.shallow(parameter.instantiate(&arguments));
            match self.has_marker(marker, ty) {
                Step::Done(()) => {}
                Step::Stalled => {
                    nested.extend(marker.must_wait().map(|it| Predicate::Trait(self.types.bound(it, &[ty]))))
                }
                Step::Failed => return None,
            }
        }
        Some(arguments)
    }

    /// An associated type that is worked out under a `for<..>` keeps the lifetimes of that.
    fn read_off_bound_lifetimes(&self, id: DefId, bound: TraitRef, known: &mut [Option<Ty>]) {
        let (header, mut read) =
            (self.types.impl_trait(id).map_or(&[][..], |it| it.arguments), vec![None; known.len()]);
        header.iter().zip(bound.arguments).for_each(|(pattern, &ty)| pattern.read_off(ty, &mut read));
        known
            .iter_mut()
            .zip(read)
            .filter(|(_, read)| read.is_some_and(Ty::is_region))
            .for_each(|(known, read)| *known = read);
    }

    /// Arguments for an item with a new variable for each type and constant after the `known` ones.
    pub fn fresh_arguments(&mut self, item: DefId, known: &[Ty]) -> List {
        let parameters = &self.types.generics(item).parameters[known.len()..];
        let fresh =
            parameters.iter().map(|it| if it.is_lifetime() { Ty::ERASED } else { self.table.fresh() });
        Ty::list(&known.iter().copied().chain(fresh).collect::<SmallVec<[Ty; 8]>>())
    }
}

/// A quick test that spares most impls a real attempt.
fn might_match(pattern: Ty, ty: Ty) -> bool {
    match (pattern.kind(), ty.kind()) {
        (TyKind::Param(..) | TyKind::Projection(..) | TyKind::Error, _) => true,
        (_, TyKind::Var(..)) => ty.is_unknown() || pattern.is_number(),
        _ => {
            pattern.has_shape_of(ty)
                && pattern.children().iter().zip(ty.children()).all(|(&a, &b)| might_match(a, b))
        }
    }
}

/// Takes an impl's arguments straight from the goal where it can, which spares as many variables.
fn read_off_parameters(pattern: Ty, ty: Ty, known: &mut [Option<Ty>]) {
    match *pattern.kind() {
        TyKind::Param(index, _) => drop(known[index as usize].get_or_insert(ty)),
        TyKind::Projection(..) => {}
        _ if pattern.contains(Contains::PARAMS) && pattern.has_shape_of(ty) => {
            pattern
                .children()
                .iter()
                .zip(ty.children())
                .for_each(|(&a, &b)| read_off_parameters(a, b, known));
        }
        _ => {}
    }
}
