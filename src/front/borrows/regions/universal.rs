//! Universal regions: the lifetimes that a function's caller chooses, and what the signature says of them.
//!
//! A closure has no written lifetimes. What its body asks of them is its [`Summary`], and becomes a demand on
//! the code that makes or calls it.

use super::constraints::{self, Cause, Constraints, Kind, Reason, RegionId, as_region};
use super::relate::{Arguments, Relator, implied_bounds};
use crate::front::borrows::Subject;
use crate::front::mir::graph::Local;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::tree::Closure;
use crate::front::types::{ClosureParts, Contains, Predicate, Ty, TyKind, Types, map_list};

/// Which lifetimes a closure needs to outlive which. They are numbered: those of the function around it,
/// then those in its captures, then those in its signature.
pub(crate) struct Summary {
    pub owner: DefId,
    pub needs: Vec<(usize, usize, Cause)>,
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
    /// Those of them that a `&` in a parameter's written type stands for, and which any caller may choose.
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
        let mut named = vec![Named { region: relator.forever, name: Some("'static"), parameter: None }];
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
        let around = types
            .own_clauses(holder)
            .iter()
            .filter(|_| holder != item)
            .map(|it| it.predicate.map(|ty| relator.substitute(ty, Arguments::of(&own_generics))));
        let stated: Vec<Predicate> = types
            .own_clauses(item)
            .iter()
            .map(|it| it.predicate.map(|ty| relator.substitute(ty, arguments)))
            .chain(around)
            .collect();
        relator.assumptions = types
            .with_implied_as_written(stated)
            .into_iter()
            .map(|it| it.map(|ty| relator.with_static(ty)))
            .collect();
        let declared: Vec<Ty> = match types.def(item).kind {
            DefKind::Function(_) => [&[types.signature(item).output], types.signature(item).inputs].concat(),
            DefKind::Const(_) | DefKind::Static(_) => vec![types.type_of(item)],
            DefKind::Struct(..) | DefKind::Enum { .. } => {
                types.adt(item).variants.iter().flat_map(|it| &it.fields).map(|it| it.ty).collect()
            }
            _ => Vec::new(),
        };
        let declared: Vec<Ty> = declared.into_iter().map(|ty| relator.instantiate(ty, arguments)).collect();
        for named in &mut self.named[1..] {
            named.parameter = declared.iter().skip(1).position(|ty| ty.mentions(named.region.ty()));
        }
        let is_impl = matches!(types.def(holder).kind, DefKind::Impl(..));
        let header = is_impl.then(|| {
            types.impl_trait(holder).map_or(vec![types.type_of(holder)], |bound| bound.arguments.to_vec())
        });
        let header =
            header.into_iter().flatten().map(|ty| relator.substitute(ty, Arguments::of(&own_generics)));
        // A struct's bounds are inferred from its fields, except that `'static` must be written.
        let (is_data, forever) = (types.def(item).function().is_none() && !is_impl, relator.forever.ty());
        for ty in header.chain(declared.iter().copied()) {
            implied_bounds(types, ty, 0, &mut |longer, shorter| {
                self.learn(longer, Some(shorter).filter(|&it| !is_data || it != forever))
            });
        }
        for assumption in &relator.assumptions {
            if let Predicate::Outlives(longer, shorter) = *assumption {
                self.learn(longer, Some(shorter));
            }
        }
        declared
    }

    fn learn(&mut self, longer: Ty, shorter: Option<Ty>) {
        let Some(shorter) = shorter.and_then(as_region) else { return };
        longer.visit(Contains::REAL_REGIONS.or(Contains::PARAMS), &mut |part| {
            if matches!(part.kind(), TyKind::Region(_) | TyKind::Param(..) | TyKind::Projection(..)) {
                self.known.push((part, shorter));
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
            let captured: Vec<Ty> = relator.substitute(*opaque, self.arguments()).free_regions();
            ty.free_regions().into_iter().for_each(|region| relator.outlives(region, self.call.ty()));
            let regions = |list: Vec<Ty>| list.into_iter().filter_map(as_region).collect();
            self.hidden.push(Hidden { regions: regions(ty.free_regions()), captured: regions(captured) });
            for clause in clauses {
                let promise = clause.predicate.map(|ty| reveal(relator.substitute(ty, self.arguments())));
                relator.prove(promise);
            }
        }
        reveal(result)
    }

    /// The result of a closure, then its two parameters.
    pub fn closure_signature(
        &mut self,
        Subject { types, graph, .. }: Subject,
        closure: &Closure,
        relator: &mut Relator,
    ) -> Vec<Ty> {
        let ty = relator.renumber_as(closure.ty, Kind::Universal);
        let ClosureParts { signature, captures, .. } = ClosureParts::of(ty.children());
        let parts = map_list(signature.children(), |part| relator.renumber_as(part, Kind::Universal));
        self.slots = [captures]
            .iter()
            .chain(parts)
            .flat_map(|part| part.free_regions())
            .filter_map(as_region)
            .collect();
        for (&written, &input) in closure.written_inputs.iter().zip(parts) {
            implied_bounds(types, input, 0, &mut |longer, shorter| self.learn(longer, Some(shorter)));
            self.note_general(written, input);
        }
        let own = match graph.locals[Local::new(1)].ty.as_reference() {
            Some((mutability, _)) => Ty::new(TyKind::Ref(mutability, [self.call.ty(), ty])),
            None => ty,
        };
        vec![parts[parts.len() - 1], own, Ty::tuple(&parts[..parts.len() - 1])]
    }

    fn note_general(&mut self, written: Ty, input: Ty) {
        self.general.extend(as_region(input).filter(|_| written == Ty::ERASED));
        if written.has_shape_of(input) && !matches!(written.kind(), TyKind::Dyn(..)) {
            written
                .children()
                .iter()
                .zip(input.children())
                .for_each(|(&written, &input)| self.note_general(written, input));
        }
    }

    pub fn summary(&self, constraints: &Constraints) -> Summary {
        let all: Vec<RegionId> =
            self.named.iter().map(|it| it.region).chain(self.slots.iter().copied()).collect();
        let mut needs = Vec::new();
        for (longer, &region) in all.iter().enumerate() {
            let reached = constraints.outlived_by(region);
            let shorter =
                all.iter().enumerate().filter(|&(_, other)| *other != region && reached.contains_key(other));
            needs.extend(shorter.filter_map(|(shorter, &other)| {
                let cause = constraints::blame(&reached, other)?;
                Some((
                    longer,
                    shorter,
                    Cause {
                        reason: if cause.reason == Reason::Return {
                            Reason::ClosureResult
                        } else {
                            cause.reason
                        },
                        ..cause
                    },
                ))
            }));
        }
        Summary { owner: self.owner, needs }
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
        let by_parts = || matches!(longer.kind(), TyKind::Projection(_, parts) if parts.iter().all(|&part| self.parts_are_known(part, shorter)));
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
