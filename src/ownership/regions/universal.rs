//! The lifetimes that a function's caller chooses: what is known of them, and whether the body asks for more.
//!
//! A closure has no written lifetimes. What its body asks of them is its [`Summary`], and becomes a demand on
//! the code that makes or calls it.

use index_vec::IndexVec;

use super::constraints::{self, Cause, Constraints, Kind, Reason, RegionId, as_region};
use super::relate::{Arguments, Relator, implied_bounds};
use crate::diagnostic::Diagnostic;
use crate::ownership::Subject;
use crate::ownership::graph::Local;
use crate::resolve::DefId;
use crate::source::Span;
use crate::types::{ClosureParts, Contains, Predicate, Ty, TyKind, map_list};

/// Which lifetimes a closure needs to outlive which. They are numbered: those of the function around it,
/// then those in its captures, then those in its signature.
pub(crate) struct Summary {
    pub owner: DefId,
    pub needs: Vec<(usize, usize, Cause)>,
}

struct Named {
    region: RegionId,
    /// `None` if it is elided.
    name: Option<&'static str>,
    /// The parameter in whose type it first stands.
    parameter: Option<(usize, Span)>,
}

pub(super) struct Universals {
    owner: DefId,
    /// `'static` is first.
    named: Vec<Named>,
    generics: Vec<Ty>,
    late: Vec<Ty>,
    /// Each `T: 'a` and `'b: 'a` that the signature states or implies.
    known: Vec<(Ty, RegionId)>,
    /// Outlasts the call and nothing more. For a closure, this is its borrow of itself.
    call: RegionId,
    /// The lifetimes of a closure's captures and signature.
    slots: Vec<RegionId>,
}

impl Universals {
    /// Also gives the types of the result and the parameters.
    pub fn declare(subject: Subject, relator: &mut Relator) -> (Universals, IndexVec<Local, Ty>) {
        let (types, owner) = (subject.types, subject.graph.owner);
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
            types.def(owner).function().map_or(0, |_| types.signature(owner).lifetime_count as usize);
        let late = (0..late_count)
            .map(|index| declare(own.late_lifetimes.get(index).map(|name| name.as_str())))
            .collect();
        relator.named = named.iter().map(|it| it.region).collect();
        let call = relator.constraints.add(Kind::Universal);
        let mut this =
            Universals { owner, named, generics, late, known: Vec::new(), call, slots: Vec::new() };
        let declared = this.read_signature(subject, relator);
        let locals = match subject.graph.closure {
            Some(closure) => this.closure_signature(subject, subject.body.closures[closure].ty, relator),
            None => this.with_hidden_types(subject, declared, relator),
        };
        (this, locals.into())
    }

    pub fn arguments(&self) -> Arguments<'_> {
        Arguments { generics: &self.generics, late: &self.late }
    }

    /// Gives the result and the parameters of the function or constant, and learns what they imply.
    fn read_signature(&mut self, Subject { types, .. }: Subject, relator: &mut Relator) -> Vec<Ty> {
        let holder = types.container(self.owner);
        let trait_clauses =
            types.trait_of_member(self.owner).map_or(&[][..], |holder| types.own_clauses(holder));
        let stated =
            types.clauses(self.owner).chain(trait_clauses.iter().copied()).map(|clause| clause.predicate);
        relator.assumptions = types
            .with_implied(stated)
            .into_iter()
            .map(|it| it.map(|ty| relator.substitute(ty, self.arguments())))
            .collect();
        let function = types.def(self.owner).function();
        let declared: Vec<Ty> = match function.map(|_| types.signature(self.owner)) {
            Some(signature) => [&[signature.output], signature.inputs].concat(),
            None => vec![types.type_of(self.owner)],
        };
        let declared: Vec<Ty> =
            declared.into_iter().map(|ty| relator.instantiate(ty, self.arguments())).collect();
        for (position, (ty, written)) in
            declared[1..].iter().zip(function.iter().flat_map(|it| &it.parameters)).enumerate()
        {
            let mentioned = self.named.iter_mut().skip(1).filter(|named| ty.mentions(named.region.ty()));
            mentioned.for_each(|named| _ = named.parameter.get_or_insert((position, written.ty.span)));
        }
        let header = holder
            .filter(|&it| !types.def(it).is_trait())
            .map(|it| types.impl_trait(it).map_or(vec![types.type_of(it)], |it| it.arguments.to_vec()));
        let header: Vec<Ty> =
            header.into_iter().flatten().map(|ty| relator.substitute(ty, self.arguments())).collect();
        for &ty in declared.iter().chain(&header) {
            implied_bounds(types, ty, 0, &mut |longer, shorter| {
                self.learn(longer, relator.substitute(shorter, Arguments::of(&[])))
            });
        }
        for assumption in &relator.assumptions {
            if let Predicate::Outlives(longer, shorter) = *assumption {
                self.learn(longer, shorter);
            }
        }
        declared
    }

    fn learn(&mut self, longer: Ty, shorter: Ty) {
        let Some(shorter) = as_region(shorter) else { return };
        longer.visit(Contains::REAL_REGIONS.or(Contains::PARAMS), &mut |part| {
            if matches!(part.kind(), TyKind::Region(_) | TyKind::Param(..) | TyKind::Projection(..)) {
                self.known.push((part, shorter));
            }
        });
    }

    /// Inside the function, each `impl Trait` of its result is the type that it hides.
    fn with_hidden_types(
        &self,
        Subject { types, body, .. }: Subject,
        mut declared: Vec<Ty>,
        relator: &mut Relator,
    ) -> Vec<Ty> {
        let hidden = map_list(Ty::list(&body.hidden), |ty| relator.renumber(ty));
        let reveal = |ty: Ty| {
            ty.replace(Contains::OPAQUES, &mut |part| match part.kind() {
                TyKind::Opaque(id, _) if id.owner == self.owner => hidden.get(id.index as usize).copied(),
                _ => None,
            })
        };
        for (index, &ty) in hidden.iter().enumerate() {
            let (opaque, clauses) = &types.signature(self.owner).opaques[index];
            let captured: Vec<Ty> = relator.substitute(*opaque, self.arguments()).free_regions();
            let captures_none =
                captured.iter().all(|&it| it == relator.forever.ty()) && !opaque.contains(Contains::PARAMS);
            ty.free_regions().into_iter().for_each(|region| {
                relator.outlives(region, if captures_none { relator.forever } else { self.call }.ty())
            });
            for clause in clauses {
                let promise = clause.predicate.map(|ty| reveal(relator.substitute(ty, self.arguments())));
                relator.prove(promise);
            }
        }
        declared[0] = reveal(declared[0]);
        declared
    }

    fn closure_signature(
        &mut self,
        Subject { graph, .. }: Subject,
        erased: Ty,
        relator: &mut Relator,
    ) -> Vec<Ty> {
        let closure = relator.renumber_as(erased, Kind::Universal);
        let ClosureParts { signature, captures, .. } = ClosureParts::of(closure.children());
        let parts = map_list(signature.children(), |part| relator.renumber_as(part, Kind::Universal));
        self.slots = [captures]
            .iter()
            .chain(parts)
            .flat_map(|part| part.free_regions())
            .filter_map(as_region)
            .collect();
        let own = match graph.locals[Local::new(1)].ty.as_reference() {
            Some((mutability, _)) => Ty::new(TyKind::Ref(mutability, [self.call.ty(), closure])),
            None => closure,
        };
        vec![parts[parts.len() - 1], own, Ty::tuple(&parts[..parts.len() - 1])]
    }

    pub fn summary(&self, constraints: &Constraints) -> Summary {
        let all: Vec<RegionId> =
            self.named.iter().map(|it| it.region).chain(self.slots.iter().copied()).collect();
        let mut needs = Vec::new();
        for (longer, &region) in all.iter().enumerate() {
            let reached = constraints.outlived_by(region, |it| constraints.is_everywhere(it));
            let shorter =
                all.iter().enumerate().filter(|&(_, other)| *other != region && reached.contains_key(other));
            needs.extend(shorter.filter_map(|(shorter, &other)| {
                let cause = constraints::blame(&reached, other)?;
                // A closure's `return` is not the function's.
                Some((
                    longer,
                    shorter,
                    Cause {
                        reason: if cause.reason == Reason::Return { Reason::Coercion } else { cause.reason },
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
    fn is_known(&self, longer: Ty, shorter: RegionId) -> bool {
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

    pub fn check(&self, subject: Subject, constraints: &Constraints) -> Vec<Diagnostic> {
        let reach = |region| constraints.outlived_by(region, |it| constraints.is_everywhere(it));
        let mut found = Vec::new();
        for longer in self.named.iter().skip(1).filter(|_| subject.graph.closure.is_none()) {
            let reached = reach(longer.region);
            let unmet = self
                .named
                .iter()
                .find(|it| reached.contains_key(&it.region) && !self.is_known(longer.region.ty(), it.region));
            found.extend(unmet.and_then(|shorter| {
                Some(self.too_short(subject, longer, shorter, constraints::blame(&reached, shorter.region)?))
            }));
        }
        let reached = reach(self.call);
        if let Some(cause) = self
            .slots
            .iter()
            .find(|slot| reached.contains_key(*slot))
            .and_then(|&slot| constraints::blame(&reached, slot))
        {
            let diagnostic =
                Diagnostic::uncoded("a borrow of what this closure captures cannot leave the call");
            found.push(
                diagnostic
                    .primary(cause.span, "it would escape here")
                    .note("the closure lends its captures anew for each call"),
            );
        }
        for region in (0..constraints.count()).map(RegionId::new) {
            let Kind::Placeholder(first_own) = constraints.kind(region) else { continue };
            let reached = reach(region);
            let outside = reached.keys().find(|&&other| {
                other < first_own
                    || other != region
                        && constraints.is_everywhere(other)
                        && constraints.kind(other) == constraints.kind(region)
            });
            found.extend(
                outside
                    .and_then(|&other| constraints::blame(&reached, other).zip(reached[&other]))
                    .map(|(cause, _)| not_general_enough(&reached, cause)),
            );
        }
        for &(ty, region, cause) in &constraints.type_tests {
            let reached = reach(region);
            let unmet = self
                .named
                .iter()
                .find(|named| reached.contains_key(&named.region) && !self.is_known(ty, named.region));
            found.extend(unmet.map(|lifetime| type_may_not_last(subject, ty, lifetime.name, cause)));
        }
        found.dedup_by(|a, b| a.primary.as_ref().map(|it| it.span) == b.primary.as_ref().map(|it| it.span));
        found
    }

    fn too_short(
        &self,
        Subject { types, .. }: Subject,
        longer: &Named,
        shorter: &Named,
        cause: Cause,
    ) -> Diagnostic {
        let describe = |named: &Named| {
            named.name.map_or("the lifetime of another borrow".into(), |name| format!("`{name}`"))
        };
        let has_self = types.def(self.owner).function().is_some_and(|function| function.has_self);
        let (is_static, is_of_self) = (
            shorter.region == self.named[0].region,
            has_self && longer.parameter.is_some_and(|it| it.0 == 0),
        );
        let is_in_trait_impl =
            types.container(self.owner).is_some_and(|holder| types.impl_trait(holder).is_some());
        let mut diagnostic = match (longer.name, shorter.name, longer.parameter) {
            (None, Some(name), Some(_)) if !is_static && !is_of_self && !is_in_trait_impl => {
                Diagnostic::error("E0621", format!("a parameter needs the lifetime `{name}`"))
                    .help(format!("write `{name}` in its type"))
            }
            (_, _, Some(_)) if is_static && cause.reason == Reason::Argument => {
                Diagnostic::error("E0521", "a borrow escapes from the function")
            }
            _ => Diagnostic::uncoded(format!(
                "{} may not last long enough",
                longer.name.map_or("a borrow".into(), |name| format!("`{name}`"))
            )),
        };
        let verb = if cause.reason == Reason::Return { "returning this" } else { "this" };
        diagnostic = diagnostic
            .primary(cause.span, format!("{verb} needs it to last as long as {}", describe(shorter)));
        if let Some((_, span)) = longer.parameter {
            diagnostic = diagnostic.secondary(span, "the borrow comes in here");
        }
        match (longer.name, shorter.name) {
            (Some(longer), Some(shorter)) if !is_static => {
                diagnostic.help(format!("add the bound `{longer}: {shorter}`, or use one lifetime for both"))
            }
            (None, None) => diagnostic.help("give both borrows the same named lifetime"),
            _ => diagnostic,
        }
    }
}

/// A function or closure must take a borrow of any lifetime, but keeps it.
fn not_general_enough(reached: &constraints::Reached, cause: Cause) -> Diagnostic {
    let causes = || reached.values().flatten().map(|step| step.1);
    match causes().find(|inner| inner.span != cause.span) {
        Some(inner) if inner.reason == Reason::Coercion => Diagnostic::uncoded(
            "this closure returns a borrow of its argument, which may not last long enough",
        )
        .primary(inner.span, "the result must not depend on the argument's lifetime")
        .help("return an owned value, for instance with `.clone()`"),
        Some(inner) => Diagnostic::error("E0521", "a borrow escapes from this closure")
            .primary(inner.span, "the argument is valid only during the call"),
        None => Diagnostic::error("E0308", "this function is not general enough")
            .primary(cause.span, "it must work for borrows of any lifetime"),
    }
}

fn type_may_not_last(subject: Subject, ty: Ty, lifetime: Option<&str>, cause: Cause) -> Diagnostic {
    let (code, name) = match lifetime {
        Some("'static") => ("E0310", "'static"),
        Some(name) => ("E0309", name),
        None => ("E0311", "'a"),
    };
    let ty = subject.types.show(ty);
    Diagnostic::error(code, format!("`{ty}` may hold borrows that do not last long enough"))
        .primary(cause.span, "this keeps it for longer")
        .help(format!("add the bound `{ty}: {name}`"))
}
