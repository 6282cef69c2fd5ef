//! Follows trait bounds with their lifetimes, and proves types well-formed. Type checking has shown that the
//! bounds hold, so this only asks which impl was taken, and ties the lifetimes in its header to those of the bound.

use rustc_hash::FxHashMap;

use super::constraints::{Kind, as_region};
use super::outlives::demand_on;
use super::relate::{Arguments, Relator, with_static};
use crate::front::resolve::DefId;
use crate::front::types::{
    ClosureParts, Contains, Evidence, Lang, List, Predicate, TraitRef, Ty, TyKind, Within,
};

/// The work that has been done on the bounds of one item.
#[derive(Default)]
pub(super) struct Proofs {
    /// The impl and its arguments for each bound that the current statement has proved.
    pub of_statement: FxHashMap<TraitRef, Option<(DefId, List)>>,
    /// For erased bounds.
    evidence: FxHashMap<TraitRef, Option<Evidence>>,
    /// The erased bounds that are being proved. One that needs itself holds.
    open: Vec<TraitRef>,
}

/// The parameters and the result of something callable, with the lifetimes of one call.
pub(super) struct Signature {
    pub inputs: Vec<Ty>,
    pub output: Ty,
    /// Those of them that name an associated type, before it is worked out.
    unnormalized: Vec<Ty>,
}

impl Relator<'_> {
    /// Requires the bounds of an item.
    pub fn prove_clauses(&mut self, item: DefId, arguments: Arguments) {
        for clause in self.types.clauses(item) {
            self.prove_declared(clause.predicate, arguments);
        }
    }

    pub fn prove_declared(&mut self, predicate: Predicate, arguments: Arguments) {
        if predicate.as_trait().is_none_or(|bound| self.types.role(bound.def) != Some(Lang::Sized)) {
            self.prove(predicate.map(|ty| arguments.put_into(ty)));
        }
    }

    pub fn prove(&mut self, predicate: Predicate) {
        let is_of_trait = predicate.as_trait().is_some();
        let predicate = open_predicate(predicate, |parts| self.open_for_all(parts, is_of_trait));
        match predicate.map(|ty| self.normalize(ty)) {
            Predicate::Trait(bound) => _ = self.select(bound),
            Predicate::Equals(projection, expected) => {
                let actual = self.project(projection);
                self.equate(actual, expected);
            }
            Predicate::Outlives(ty, region) => self.type_outlives(ty, region, demand_on(ty)),
            Predicate::CallableAs(..) => {}
        }
    }

    /// Requires that `ty` is a type: its references point to what outlives them, and its bounds hold.
    pub fn prove_well_formed(&mut self, ty: Ty) {
        let (types, cache) = (self.types, self.cache);
        cache.implied.of(types, ty, &mut |longer, shorter, demand| {
            let longer = self.normalize(with_static(longer));
            self.type_outlives(longer, with_static(shorter), demand)
        });
        ty.visit(Contains::REGIONS.or(Contains::PARAMS), &mut |part| match *part.kind() {
            TyKind::Adt(item, arguments) | TyKind::Projection(item, arguments)
                if part.erase_escaping() == part =>
            {
                for clause in
                    types.clauses(item).filter(|it| !matches!(it.predicate, Predicate::Outlives(..)))
                {
                    self.prove_declared(clause.predicate, Arguments::of(arguments));
                }
            }
            _ => {}
        });
    }

    /// A callee takes it for granted that its parameters and its result are types, so the caller must see to that.
    pub fn prove_signature(&mut self, signature: &Signature) {
        let parts = signature.inputs.iter().chain([&signature.output]).chain(&signature.unnormalized);
        parts.for_each(|&part| self.prove_well_formed(part));
    }

    pub fn normalize(&mut self, ty: Ty) -> Ty {
        if !ty.contains(Contains::PROJECTIONS) {
            return ty;
        }
        let ty = ty.map_children(|child| self.normalize(child));
        if let TyKind::Projection(..) = ty.kind() { self.project(ty) } else { ty }
    }

    fn project(&mut self, projection: Ty) -> Ty {
        let erased = self.types.normalize(self.environment, projection.erase());
        let TyKind::Projection(member, arguments) = *projection.kind() else { return projection };
        if !erased.contains(Contains::REGIONS) {
            return erased;
        }
        let (bound, sought) = (self.types.trait_ref_of(member, arguments), projection.without_lifetimes());
        let is_sought = |it: &Predicate| matches!(it, Predicate::Equals(assumed, _) if assumed.without_lifetimes() == sought);
        let value =
            if let Some(Predicate::Equals(assumed, value)) = self.assumption(bound.self_type(), is_sought) {
                self.equate(assumed, projection);
                self.normalize(value)
            } else if let Some(output) = self.call_through(bound) {
                output
            } else if let Some((id, impl_arguments)) = self.select(bound) {
                let (own, arguments) = self.types.member_in_impl(member, arguments, id, impl_arguments);
                self.instantiate(self.types.type_of(own), Arguments::of(arguments))
            } else {
                projection
            };
        if value.without_lifetimes() == erased.without_lifetimes() { value } else { self.renumber(erased) }
    }

    /// What a `dyn`, an associated type or an opaque type promises of itself.
    pub fn bounds_carried_by(&self, ty: Ty) -> Vec<Predicate> {
        let types = self.types;
        let (clauses, arguments) = match *ty.kind() {
            TyKind::Dyn(..) => return self.with_supertraits(types.dyn_bounds(ty)),
            TyKind::Projection(member, arguments) => (types.promises(member), Arguments::of(arguments)),
            TyKind::Opaque(id, arguments) => {
                let (generics, late) = arguments.split_at(types.generics(id.owner).parameters.len());
                (&types.signature(id.owner).opaques[id.index as usize].1[..], Arguments { generics, late })
            }
            _ => return Vec::new(),
        };
        let own = clauses.iter().map(|clause| clause.predicate.map(|ty| arguments.put_into(ty)));
        let mut all = self.with_supertraits(own.collect());
        // `type A: Iterator<Item: 'static>` speaks of `A::Item`.
        if let TyKind::Projection(_, &[outer, ..]) = *ty.kind() {
            all.extend(self.bounds_carried_by(outer));
        }
        all
    }

    pub fn with_supertraits(&self, bounds: Vec<Predicate>) -> Vec<Predicate> {
        self.types.with_implied_as_written(bounds).into_iter().map(|it| it.map(with_static)).collect()
    }

    /// A bound in scope, or one that the type itself carries, with its `for<..>` opened.
    fn assumption(&mut self, subject: Ty, is_sought: impl Fn(&Predicate) -> bool) -> Option<Predicate> {
        let in_scope = self.assumptions.iter().copied().filter(&is_sought);
        let most_general = in_scope.min_by_key(|it| !it.contains(Contains::BOUND_REGIONS));
        let found = most_general.or_else(|| self.bounds_carried_by(subject).into_iter().find(&is_sought))?;
        Some(open_predicate(found, |parts| self.open(parts, Kind::Inferred)))
    }

    /// Gives the impl that was taken, if one was.
    fn select(&mut self, bound: TraitRef) -> Option<(DefId, List)> {
        if let Some(&known) = self.proofs.of_statement.get(&bound) {
            return known;
        }
        let erased = bound.map(Ty::erase);
        // A bound that names no lifetime and no parameter asks the same wherever it stands.
        let is_closed = !bound.contains(Contains::REGIONS.or(Contains::PARAMS));
        let is_repeated = is_closed && !self.cache.followed.borrow_mut().insert(bound);
        self.proofs.of_statement.insert(bound, None);
        let evidence = self.proofs.evidence.entry(erased);
        match (*evidence.or_insert_with(|| self.types.evidence(self.environment, erased)))? {
            Evidence::Impl(id, erased_arguments) => {
                let arguments = self.match_impl(id, erased_arguments, bound);
                let is_settled = is_repeated && !arguments.iter().any(|it| it.contains(Contains::REGIONS));
                if !is_settled && !self.proofs.open.contains(&erased) {
                    self.proofs.open.push(erased);
                    self.prove_clauses(id, Arguments::of(arguments));
                    self.proofs.open.pop();
                }
                return Some((id, arguments));
            }
            Evidence::Callable(_) => _ = self.call_through(bound),
            Evidence::Assumed => {
                let sought = bound.map(Ty::without_lifetimes);
                let is_sought = |it: &Predicate| {
                    it.as_trait()
                        .is_some_and(|it| it.def == bound.def && it.map(Ty::without_lifetimes) == sought)
                };
                let assumed = self.assumption(bound.self_type(), is_sought)?.as_trait()?;
                assumed.arguments.iter().zip(bound.arguments).for_each(|(&a, &b)| self.equate(a, b));
            }
            Evidence::BuiltIn if matches!(self.types.role(bound.def), Some(Lang::Copy | Lang::Clone)) => {
                let parts = match *bound.self_type().kind() {
                    TyKind::Tuple(fields) => fields,
                    TyKind::Array(_) => &bound.self_type().children()[..1],
                    TyKind::Closure(_, parts) => ClosureParts::of(parts).captures.children(),
                    _ => &[],
                };
                parts.iter().for_each(|&part| _ = self.select(TraitRef::new(bound.def, &[part])));
            }
            Evidence::BuiltIn => {}
        }
        None
    }

    fn match_impl(&mut self, id: DefId, erased_arguments: List, bound: TraitRef) -> List {
        let header = self.types.impl_trait(id).map_or(&[][..], |header| header.arguments);
        let mut known = vec![None; erased_arguments.len()];
        header.iter().zip(bound.arguments).for_each(|(pattern, &ty)| pattern.read_off(ty, &mut known));
        let arguments: Vec<Ty> = known
            .into_iter()
            .zip(erased_arguments)
            .map(|(known, &erased)| known.unwrap_or_else(|| self.renumber(erased)))
            .collect();
        let arguments = Ty::list(&arguments);
        self.proofs.of_statement.insert(bound, Some((id, arguments)));
        for (&pattern, &ty) in header.iter().zip(bound.arguments) {
            let declared = self.instantiate(pattern, Arguments::of(arguments));
            self.equate(declared, ty);
        }
        arguments
    }

    /// If the bound is an `Fn` trait of a function or a closure: passes it the arguments, and gives the result.
    fn call_through(&mut self, bound: TraitRef) -> Option<Ty> {
        self.types.role(bound.def)?.closure_kind()?;
        let Signature { inputs, output, .. } = self.signature(bound.self_type(), &[])?;
        bound.arguments[1]
            .children()
            .iter()
            .zip(inputs)
            .for_each(|(&argument, input)| self.flows(argument, input));
        Some(output)
    }

    /// `given` has the lifetimes that a function's path gives it. The others are new.
    pub fn signature(&mut self, callable: Ty, given: &[Ty]) -> Option<Signature> {
        let mut unnormalized = Vec::new();
        let mut inputs = match *callable.kind() {
            TyKind::FnPtr(_, parts) => self.open(parts, Kind::Inferred),
            TyKind::Closure(id, arguments) => {
                let ClosureParts { signature, captures, .. } = ClosureParts::of(arguments);
                let mut parts = self.open(signature.children(), Kind::Inferred);
                parts.iter_mut().for_each(|part| *part = self.renumber(*part));
                self.apply_summary(id, captures, &parts);
                parts
            }
            TyKind::FnItem(item, generics) => {
                let signature = self.types.signature(item);
                let early = self.types.early_bound(item);
                let lifetime = |index: u32| {
                    let kind = if early.contains(&index) { Kind::EarlyBound } else { Kind::Inferred };
                    self.renumber_as(given.get(index as usize).copied().unwrap_or(Ty::ERASED), kind)
                };
                let late: Vec<Ty> = (0..signature.lifetime_count).map(lifetime).collect();
                let arguments = Arguments { generics, late: &late };
                self.prove_clauses(item, arguments);
                let parts = || signature.inputs.iter().chain([&signature.output]).copied();
                let with_alias = parts().filter(|part| part.contains(Contains::PROJECTIONS));
                unnormalized.extend(with_alias.map(|part| arguments.put_into(part)));
                parts().map(|part| self.instantiate(part, arguments)).collect()
            }
            _ => return None,
        };
        let output = inputs.pop()?;
        Some(Signature { inputs, output, unnormalized })
    }

    /// Requires of a closure's captures and signature what its body was found to need.
    fn apply_summary(&mut self, closure: Within, captures: Ty, signature: &[Ty]) {
        let Some(summary) = self.closures.get(closure) else { return };
        let own = [captures].into_iter().chain(signature.iter().copied()).flat_map(Ty::free_regions);
        let slots: Vec<_> = self.named.iter().copied().chain(own.filter_map(as_region)).collect();
        for &(longer, shorter, cause) in &summary.needs {
            self.constraints.outlives(slots[longer].ty(), slots[shorter].ty(), cause);
        }
        let tests = summary.type_tests.iter().map(|&(ty, shorter, cause)| (ty, slots[shorter], cause));
        self.constraints.type_tests.extend(tests);
    }
}

/// Has `open` replace the lifetimes of the `for<..>` of a predicate, in all its types at once.
fn open_predicate(predicate: Predicate, open: impl FnOnce(&[Ty]) -> Vec<Ty>) -> Predicate {
    if !predicate.contains(Contains::BOUND_REGIONS) {
        return predicate;
    }
    let mut parts = Vec::new();
    predicate.map(|ty| {
        parts.push(ty);
        ty
    });
    let mut opened = open(&parts).into_iter();
    predicate.map(|ty| opened.next().unwrap_or(ty))
}
