//! Universal regions: the lifetimes that a function's caller chooses, and what the signature says of them.
//!
//! A closure has no written lifetimes. What its body asks of them is its [`Summary`], and becomes a demand on
//! the code that makes or calls it.

use super::constraints::{self, Cause, Constraints, Kind, Reason, RegionId, as_region};
use super::outlives::components;
use super::relate::{Arguments, Relator, as_subject, with_static};
use crate::front::borrows::Subject;
use crate::front::mir::graph::Local;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::tree::{Annotation, Closure};
use crate::front::types::{ClosureParts, Contains, Predicate, Ty, TyKind, Types, map_list};

/// What a closure needs of its lifetimes. They are numbered: those of the function around it, then those in its
/// captures, then those in its signature.
#[derive(Default)]
pub(super) struct Summary {
    /// As in [`Closure`].
    pub is_deduced: bool,
    /// Which must outlive which.
    pub needs: Vec<(usize, usize, Cause)>,
    /// Which a generic type must outlive.
    pub type_tests: Vec<(Ty, usize, Cause)>,
}

/// A universal region, and what an error can call it.
pub(super) struct Named {
    pub region: RegionId,
    /// `None` if it is elided.
    pub name: Option<&'static str>,
    /// The position of the parameter in whose type it first stands.
    pub parameter: Option<usize>,
}

/// The universal regions of one function or closure.
pub(super) struct Universals {
    pub owner: DefId,
    /// `'static` is first.
    pub named: Vec<Named>,
    pub generics: Vec<Ty>,
    late: Vec<Ty>,
    /// Each `T: 'a` and `'b: 'a` that the signature states or implies.
    known: Vec<(Ty, RegionId)>,
    /// Outlasts the call and nothing more. For a closure, this is its borrow of itself.
    pub call: RegionId,
    /// The lifetimes of a closure's captures and signature.
    pub slots: Vec<RegionId>,
    /// Those of them that are elided in a parameter's written type, and which any caller may choose.
    pub general: Vec<RegionId>,
    pub hidden: Vec<Hidden>,
}

/// The lifetimes in the type behind an `impl Trait`, and those that the signature lets it hold on to.
pub(super) struct Hidden {
    pub regions: Vec<RegionId>,
    pub captured: Vec<RegionId>,
}

impl Universals {
    /// The lifetimes among the generics of `owner`, and those of the function `signature`.
    pub fn new(types: &Types, owner: DefId, signature: DefId, relator: &mut Relator) -> Universals {
        let mut named = vec![Named { region: RegionId::STATIC, name: Some("'static"), parameter: None }];
        let mut declare = |name: Option<&'static str>| {
            let region = relator.constraints.add(Kind::Universal);
            named.push(Named { region, name: name.filter(|&name| name != "'_"), parameter: None });
            region.ty()
        };
        let own = types.generics(owner);
        let generics = own
            .parameters
            .iter()
            .zip(own.identity)
            .map(|(it, &ty)| if it.is_lifetime() { declare(Some(it.name.as_str())) } else { ty })
            .collect();
        let late_count =
            types.def(signature).function().map_or(0, |_| types.signature(signature).lifetime_count as usize);
        let late = (0..late_count)
            .map(|index| {
                declare(types.generics(signature).late_lifetimes.get(index).map(|name| name.as_str()))
            })
            .collect();
        relator.named = named.iter().map(|it| it.region).collect();
        let call = relator.constraints.add(Kind::Universal);
        Universals {
            owner,
            named,
            generics,
            late,
            known: Vec::new(),
            call,
            slots: Vec::new(),
            general: Vec::new(),
            hidden: Vec::new(),
        }
    }

    pub fn arguments(&self) -> Arguments<'_> {
        Arguments { generics: &self.generics, late: &self.late }
    }

    /// A written type with the function's lifetimes, and a new variable for each that is left out.
    pub fn annotated(&self, annotation: Annotation, relator: &mut Relator) -> Ty {
        let written = relator.renumber(self.arguments().put_into(annotation.ty));
        relator.prove_well_formed(written);
        relator.normalize(written)
    }

    pub fn assume_own(&mut self, types: &Types, relator: &mut Relator) -> Vec<Ty> {
        self.assume(types, self.owner, &self.generics.clone(), relator)
    }

    /// Learns what `item` states and implies for these generics. Gives its result, then its parameters.
    pub fn assume(&mut self, types: &Types, item: DefId, generics: &[Ty], relator: &mut Relator) -> Vec<Ty> {
        let (late, own_generics) = (self.late.clone(), self.generics.clone());
        let (arguments, holder) = (
            Arguments { generics, late: &late },
            types.def(self.owner).generic_parent().unwrap_or(self.owner),
        );
        let around = types.own_clauses(holder).iter().filter(|_| holder != item);
        let around = around.map(|it| it.predicate.map(|ty| Arguments::of(&own_generics).put_into(ty)));
        let stated = types.own_clauses(item).iter().map(|it| it.predicate.map(|ty| arguments.put_into(ty)));
        self.assume_bounds(stated.chain(around).collect(), relator);
        let written: Vec<Ty> = match types.def(item).kind {
            DefKind::Function(_) => [&[types.signature(item).output], types.signature(item).inputs].concat(),
            DefKind::Const(_) | DefKind::Static(_) | DefKind::Struct(..) | DefKind::Enum { .. } => {
                vec![types.type_of(item)]
            }
            _ => Vec::new(),
        };
        let declared: Vec<Ty> = written.iter().map(|&ty| relator.instantiate(ty, arguments)).collect();
        for named in &mut self.named[1..] {
            named.parameter = declared.iter().skip(1).position(|ty| ty.mentions(named.region.ty()));
        }
        if matches!(types.def(holder).kind, DefKind::Impl(..)) {
            let header =
                types.impl_trait(holder).map_or(vec![types.type_of(holder)], |it| it.arguments.to_vec());
            header
                .into_iter()
                .for_each(|ty| self.take_for_granted(Arguments::of(&own_generics).put_into(ty), relator));
        }
        let with_alias = written.into_iter().filter(|ty| ty.contains(Contains::PROJECTIONS));
        for ty in with_alias.map(|ty| arguments.put_into(ty)).chain(declared.iter().copied()) {
            self.take_for_granted(ty, relator);
        }
        declared
    }

    pub fn assume_bounds(&mut self, bounds: Vec<Predicate>, relator: &mut Relator) {
        relator.assumptions = relator.with_supertraits(bounds);
        for assumption in relator.assumptions.clone() {
            if let Predicate::Outlives(longer, shorter) = assumption {
                self.learn(longer, shorter, relator);
            }
        }
    }

    /// Learns what follows from `ty` being a type.
    pub fn take_for_granted(&mut self, ty: Ty, relator: &mut Relator) {
        let (types, cache) = (relator.types, relator.cache);
        cache.implied.of(types, ty, &mut |longer, shorter, _| {
            self.learn(with_static(longer), with_static(shorter), relator)
        });
    }

    fn learn(&mut self, longer: Ty, shorter: Ty, relator: &mut Relator) {
        let Some(shorter) = as_region(shorter) else { return };
        components(relator.normalize(longer), &mut |part| {
            let fact = (as_subject(part), shorter);
            if !self.known.contains(&fact) {
                self.known.push(fact);
                relator.bounded.extend((!part.children().is_empty()).then_some(fact.0));
            }
        });
    }

    /// Inside the function, each `impl Trait` of its result is the type that it hides.
    pub fn reveal(&mut self, Subject { types, body, .. }: Subject, result: Ty, relator: &mut Relator) -> Ty {
        let hidden = map_list(Ty::list(&body.hidden), |ty| relator.renumber(ty));
        let owner = self.owner;
        let reveal = |ty: Ty| {
            ty.replace(Contains::OPAQUES, &mut |part| match part.kind() {
                TyKind::Opaque(id, _) if id.owner == owner => hidden.get(id.index as usize).copied(),
                _ => None,
            })
        };
        for (index, &ty) in hidden.iter().enumerate() {
            let (opaque, clauses) = &types.signature(self.owner).opaques[index];
            let captured: Vec<Ty> = self.arguments().put_into(*opaque).free_regions();
            ty.free_regions().into_iter().for_each(|region| relator.outlives(region, self.call.ty()));
            let regions = |list: Vec<Ty>| list.into_iter().filter_map(as_region).collect();
            self.hidden.push(Hidden { regions: regions(ty.free_regions()), captured: regions(captured) });
            for clause in clauses {
                let promise = clause.predicate.map(|ty| reveal(self.arguments().put_into(ty)));
                relator.prove(promise);
            }
        }
        reveal(result)
    }

    /// The result of a closure, then its two parameters.
    pub fn closure_signature(
        &mut self,
        Subject { graph, .. }: Subject,
        closure: &Closure,
        relator: &mut Relator,
    ) -> Vec<Ty> {
        let ty = relator.renumber_as(closure.ty, Kind::Universal);
        let ClosureParts { signature, captures, .. } = ClosureParts::of(ty.children());
        let first_general = relator.constraints.count();
        let parts = Ty::list(&relator.open(signature.children(), Kind::Universal));
        self.general = (first_general..relator.constraints.count()).map(RegionId::new).collect();
        let parts = map_list(parts, |part| relator.renumber_as(part, Kind::Universal));
        self.slots = [captures]
            .iter()
            .chain(parts)
            .flat_map(|part| part.free_regions())
            .filter_map(as_region)
            .collect();
        parts[..parts.len() - 1].iter().for_each(|&input| self.take_for_granted(input, relator));
        for (annotation, &part) in closure.annotations.iter().zip(parts) {
            let Some(annotation) = *annotation else { continue };
            relator.cause = Cause::new(annotation.span, Reason::Annotation);
            let written = self.annotated(annotation, relator);
            relator.equate(part, written);
        }
        let own = match graph.locals[Local::new(1)].ty.as_reference() {
            Some((mutability, _)) => Ty::new(TyKind::Ref(mutability, [self.call.ty(), ty])),
            None => ty,
        };
        vec![parts[parts.len() - 1], own, Ty::tuple(&parts[..parts.len() - 1])]
    }

    /// Adds what the body of a closure has been found to need.
    pub fn summarize(&self, constraints: &Constraints, summary: &mut Summary) {
        let all: Vec<RegionId> =
            self.named.iter().map(|it| it.region).chain(self.slots.iter().copied()).collect();
        for (longer, &region) in all.iter().enumerate().skip(1) {
            let reached = constraints.outlived_by(region);
            for (shorter, &other) in all.iter().enumerate().filter(|(_, other)| reached.contains_key(*other))
            {
                let Some(cause) = constraints::blame(&reached, other) else { continue };
                let reason =
                    if cause.reason == Reason::Return { Reason::ClosureResult } else { cause.reason };
                summary.needs.push((longer, shorter, Cause { reason, ..cause }));
            }
        }
        for &(ty, region, cause) in &constraints.type_tests {
            let reached = constraints.outlived_by(region);
            for (shorter, &slot) in all.iter().enumerate().skip(self.named.len()) {
                let is_new = !summary.type_tests.iter().any(|it| (it.0, it.1) == (ty, shorter));
                if is_new && reached.contains_key(&slot) && !self.is_known(ty, slot) {
                    summary.type_tests.push((ty, shorter, cause));
                }
            }
        }
    }

    pub fn name(&self, region: RegionId) -> String {
        match self.named.iter().find(|named| named.region == region).and_then(|named| named.name) {
            Some(name) => format!("`{name}`"),
            None => "longer than the function".into(),
        }
    }

    /// Whether the signature promises `longer: shorter`, for a lifetime or a generic type.
    pub fn is_known(&self, longer: Ty, shorter: RegionId) -> bool {
        let mut reached = vec![longer];
        let mut next = 0;
        while let Some(&current) = reached.get(next) {
            next += 1;
            let new: Vec<Ty> = self
                .known
                .iter()
                .filter(|it| it.0 == current && !reached.contains(&it.1.ty()))
                .map(|it| it.1.ty())
                .collect();
            reached.extend(new);
        }
        let by_parts = || matches!(longer.kind(), TyKind::Projection(_, parts) | TyKind::Opaque(_, parts) if parts.iter().all(|&part| self.parts_are_known(part, shorter)));
        shorter == self.call
            || reached.contains(&shorter.ty())
            || reached.contains(&self.named[0].region.ty())
            || by_parts()
    }

    fn parts_are_known(&self, ty: Ty, shorter: RegionId) -> bool {
        match ty.kind() {
            TyKind::Param(..) | TyKind::Projection(..) => self.is_known(ty, shorter),
            _ => ty.children().iter().all(|&child| self.parts_are_known(child, shorter)),
        }
    }
}
