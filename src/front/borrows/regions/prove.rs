//! Follows trait bounds with their lifetimes. Type checking has shown that they hold, so this only asks which
//! impl was taken, and ties the lifetimes in its header to those of the bound.

use super::constraints::as_region;
use super::relate::{Arguments, Relator, implied_bounds};
use crate::front::resolve::DefId;
use crate::front::types::tree::ClosureId;
use crate::front::types::{
    ClosureParts, Contains, Evidence, List, Predicate, Region, TraitRef, Ty, TyKind, map_list,
};

impl Relator<'_> {
    /// Requires the bounds of an item.
    pub fn prove_clauses(&mut self, item: DefId, arguments: Arguments) {
        for clause in self.types.clauses(item) {
            let predicate = clause.predicate.map(|ty| self.substitute(ty, arguments));
            self.prove(predicate);
        }
    }

    pub fn prove(&mut self, predicate: Predicate) {
        // A closure's signature is erased, but may tie what it is given to what it captures.
        if !predicate.contains(Contains::REGIONS) {
            return;
        }
        let mut open = self.opener(true);
        let predicate = predicate.map(|ty| open(&mut self.constraints, ty)).map(|ty| self.normalize(ty));
        match predicate {
            Predicate::Trait(bound) => _ = self.select(bound),
            Predicate::Equals(projection, expected) => {
                let actual = self.project(projection);
                self.equate(actual, expected);
            }
            Predicate::Outlives(ty, region) => self.type_outlives(ty, region),
            Predicate::CallableAs(..) => {}
        }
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
        let bound = self.types.trait_ref_of(member, arguments);
        let is_sought = |it: &Predicate| matches!(it, Predicate::Equals(assumed, _) if assumed.erase() == projection.erase());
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
        if value.erase() == erased { value } else { self.renumber(erased) }
    }

    /// A bound in scope, or one that the type itself carries, with its `for<..>` opened.
    fn assumption(&mut self, subject: Ty, is_sought: impl Fn(&Predicate) -> bool) -> Option<Predicate> {
        let inherent = || self.types.inherent_bounds(subject).into_iter().find(&is_sought);
        let found = self.assumptions.iter().copied().find(&is_sought).or_else(inherent)?;
        let mut open = self.opener(false);
        Some(found.map(|ty| {
            let opened = open(&mut self.constraints, ty);
            self.with_static(opened)
        }))
    }

    /// Gives the impl that was taken, if one was.
    fn select(&mut self, bound: TraitRef) -> Option<(DefId, List)> {
        if let Some(&known) = self.proved.get(&bound) {
            return known;
        }
        self.proved.insert(bound, None);
        let erased = bound.map(Ty::erase);
        match self.types.evidence(self.environment, erased)? {
            Evidence::Impl(id, erased_arguments) => {
                return Some((id, self.match_impl(id, erased_arguments, bound)));
            }
            Evidence::Callable(_) => _ = self.call_through(bound),
            Evidence::Assumed => {
                let is_sought =
                    |it: &Predicate| it.as_trait().is_some_and(|assumed| assumed.map(Ty::erase) == erased);
                let assumed = self.assumption(bound.self_type(), is_sought)?.as_trait()?;
                assumed.arguments.iter().zip(bound.arguments).for_each(|(&a, &b)| self.equate(a, b));
            }
            Evidence::BuiltIn => {}
        }
        None
    }

    fn match_impl(&mut self, id: DefId, erased_arguments: List, bound: TraitRef) -> List {
        let header = self.types.impl_trait(id).map_or(&[][..], |header| header.arguments);
        let mut known = vec![None; erased_arguments.len()];
        header.iter().zip(bound.arguments).for_each(|(&pattern, &ty)| read_off(pattern, ty, &mut known));
        let arguments: Vec<Ty> = known
            .into_iter()
            .zip(erased_arguments)
            .map(|(known, &erased)| known.unwrap_or_else(|| self.renumber(erased)))
            .collect();
        let arguments = Ty::list(&arguments);
        self.proved.insert(bound, Some((id, arguments)));
        for (&pattern, &ty) in header.iter().zip(bound.arguments) {
            let declared = self.instantiate(pattern, Arguments::of(arguments));
            self.equate(declared, ty);
        }
        self.prove_clauses(id, Arguments::of(arguments));
        arguments
    }

    /// If the bound is an `Fn` trait of a function or a closure: passes it the arguments, and gives the result.
    fn call_through(&mut self, bound: TraitRef) -> Option<Ty> {
        self.types.role(bound.def)?.closure_kind()?;
        let (inputs, output) = self.signature(bound.self_type())?;
        bound.arguments[1]
            .children()
            .iter()
            .zip(inputs)
            .for_each(|(&argument, input)| self.flows(argument, input));
        Some(output)
    }

    /// The parameters and the result of something callable, with new lifetimes for one call.
    pub fn signature(&mut self, callable: Ty) -> Option<(Vec<Ty>, Ty)> {
        let mut parts = match *callable.kind() {
            TyKind::FnPtr(parts) => self.open(parts, false),
            TyKind::Closure(id, arguments) => {
                let ClosureParts { signature, captures, .. } = ClosureParts::of(arguments);
                let parts = map_list(signature.children(), |part| self.renumber(part));
                self.apply_summary(id, captures, parts);
                parts.to_vec()
            }
            TyKind::FnItem(item, generics) => self.item_signature(item, generics),
            _ => return None,
        };
        let output = parts.pop()?;
        Some((parts, output))
    }

    fn item_signature(&mut self, item: DefId, generics: List) -> Vec<Ty> {
        let signature = self.types.signature(item);
        let late: Vec<Ty> = (0..signature.lifetime_count).map(|_| self.fresh()).collect();
        let arguments = Arguments { generics, late: &late };
        self.prove_clauses(item, arguments);
        let parts: Vec<Ty> = signature
            .inputs
            .iter()
            .chain([&signature.output])
            .map(|&part| self.instantiate(part, arguments))
            .collect();
        // The callee takes it for granted that its parameters are types, so the caller must see to that.
        for &part in &parts {
            implied_bounds(self.types, part, 0, &mut |ty, region| {
                ty.free_regions().into_iter().for_each(|inner| self.outlives(inner, region))
            });
        }
        parts
    }

    /// Requires of a closure's captures and signature what its body was found to need.
    pub fn apply_summary(&mut self, closure: crate::front::types::Within, captures: Ty, signature: &[Ty]) {
        let own = [captures]
            .iter()
            .chain(signature)
            .flat_map(|part| part.free_regions())
            .filter_map(as_region)
            .collect::<Vec<_>>();
        let summary = self
            .summaries
            .get(&ClosureId::from_raw(closure.index))
            .filter(|summary| summary.owner == closure.owner);
        let slots: Vec<_> = self.named.iter().copied().chain(own).collect();
        for &(longer, shorter, cause) in summary.iter().flat_map(|summary| &summary.needs) {
            if let (Some(longer), Some(shorter)) = (slots.get(longer), slots.get(shorter)) {
                self.constraints.outlives(longer.ty(), shorter.ty(), cause);
            }
        }
    }
}

/// Takes an impl's arguments straight from the bound where it can.
fn read_off(pattern: Ty, ty: Ty, known: &mut [Option<Ty>]) {
    match *pattern.kind() {
        TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) => {
            _ = known[index as usize].get_or_insert(ty)
        }
        TyKind::Projection(..) | TyKind::FnPtr(_) => {}
        _ if pattern.has_shape_of(ty) => {
            pattern.children().iter().zip(ty.children()).for_each(|(&a, &b)| read_off(a, b, known))
        }
        _ => {}
    }
}
