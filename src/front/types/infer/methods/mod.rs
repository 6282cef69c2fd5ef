//! Method lookup, or probing: finds the method or associated item that a name means for a type.
//!
//! For a method, each type that autoderef leads to is tried by value, then by `&`, then by `&mut` (autoref).
//! At each try, the type's own members come before those of traits in scope.

mod missing;

use smallvec::SmallVec;

use super::{Autoderef, Inference};
use crate::base::crates::Edition;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, ScopeId};
use crate::front::syntax::ast::{Ident, Mutability};
use crate::front::types::traits::Solver;
use crate::front::types::{Lang, List, Predicate, TraitRef, Ty, TyKind};

/// How a member is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lookup {
    /// `value.name(..)`
    Method,
    /// `Type::name`
    Path,
}

/// Where a member comes from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Source {
    Impl(DefId),
    /// A bound on a generic parameter, or the trait of a `dyn`.
    Bound(TraitRef),
    Trait(DefId),
}

impl Source {
    /// The impl or the trait, and arguments for it.
    pub fn instantiate(self, solver: &mut Solver) -> (DefId, List) {
        match self {
            Source::Impl(def) | Source::Trait(def) => (def, solver.fresh_arguments(def, &[])),
            Source::Bound(bound) => (bound.def, bound.arguments),
        }
    }
}

/// A member with the right name.
#[derive(Clone, Copy)]
struct Candidate {
    member: DefId,
    source: Source,
}

/// The member that was chosen, and how the receiver is adjusted to fit it.
pub(crate) struct Pick {
    pub member: DefId,
    pub source: Source,
    /// The type after each `*` on the receiver.
    pub derefs: SmallVec<[Ty; 4]>,
    /// The receiver is an array that serves as a slice.
    pub unsize: bool,
    pub autoref: Option<Mutability>,
}

/// Why none was chosen.
enum Miss {
    Ambiguous(Vec<Candidate>),
    /// With the members of that name that did not fit.
    NotFound(Vec<Candidate>),
    /// The receiver leads to this type, which is unknown or has been reported.
    Unknown(Ty),
}

/// The search for one name, from one place in a body.
pub(crate) struct Probe<'i, 't> {
    infer: &'i mut Inference<'t>,
    /// The item whose body this is.
    owner: DefId,
    scope: ScopeId,
    /// Inside an impl of a trait, that trait is in scope.
    implemented: Option<DefId>,
    lookup: Lookup,
    name: Symbol,
    /// That of the name, where it matters.
    edition: Edition,
}

impl<'i, 't> Probe<'i, 't> {
    /// A search for `name` from `scope`, in the body of `owner`.
    pub fn new(
        infer: &'i mut Inference<'t>,
        owner: DefId,
        scope: ScopeId,
        lookup: Lookup,
        name: Symbol,
    ) -> Self {
        let types = infer.types();
        let implemented = types.container(owner).and_then(|holder| types.impl_trait(holder)).map(|it| it.def);
        Probe { infer, owner, scope, implemented, lookup, name, edition: Edition::default() }
    }

    /// The member of `ty` that the name at `span` means. `None` has been reported.
    pub fn pick(mut self, ty: Ty, span: Span, receiver: Span) -> Option<Pick> {
        let types = self.infer.types();
        if self.lookup == Lookup::Method && self.name == "into_iter" {
            self.edition = types.sources.edition_at(span);
        }
        self.infer.solve();
        match self.find(ty, receiver) {
            Ok(pick) => {
                if let Source::Trait(used) = pick.source
                    && !types.def(self.owner).is_library()
                {
                    types.resolver.mark_trait_used(self.scope, used);
                }
                types.mentions.note(types, self.owner, pick.member);
                return Some(pick);
            }
            Err(Miss::Unknown(ty)) => _ = self.infer.known(ty, receiver),
            Err(miss) => {
                let ident = Ident { name: self.name, span };
                let diagnostic = missing::explain(&mut self, ty, ident, miss);
                self.infer.diagnostics.extend(diagnostic);
            }
        }
        None
    }

    /// Whether `pick` would find one.
    pub fn exists(mut self, ty: Ty, span: Span) -> bool {
        self.find(ty, span).is_ok()
    }

    fn find(&mut self, ty: Ty, span: Span) -> Result<Pick, Miss> {
        self.find_among(ty, span, &|probe| {
            let mut traits = probe.infer.types().resolver.traits_with_member(probe.scope, probe.name);
            traits.extend(probe.implemented.filter(|own| !traits.contains(own)));
            traits
        })
    }

    /// `traits` is not asked if the first try finds one of the type's own members.
    fn find_among(&mut self, ty: Ty, span: Span, traits: &dyn Fn(&Self) -> Vec<DefId>) -> Result<Pick, Miss> {
        let steps = self.steps(ty, span);
        let of_traits = |probe: &Self| -> Vec<Candidate> {
            traits(probe).into_iter().flat_map(|it| probe.members_of(it, Source::Trait(it))).collect()
        };
        let (mut own, mut others) = (Vec::new(), None);
        // `self: &Self` and `self: Box<Self>` let a type's method match a step or more before the type
        // itself.
        let mut gathered = 0;
        for (depth, &step) in steps.iter().enumerate() {
            // What a raw pointer points to could have a say, though no `*` is added to reach it.
            let subject = if let TyKind::Ptr(_, pointee) = *step.kind()
                && self.lookup == Lookup::Method
            {
                self.infer.learn(pointee)
            } else {
                step
            };
            if subject.is_unknown() || step == Ty::ERROR {
                return Err(Miss::Unknown(subject));
            }
            while gathered < steps.len() && (gathered <= depth || self.is_pointer(steps[gathered - 1])) {
                own.extend(self.own_candidates(steps[gathered]));
                gathered += 1;
            }
            let unsize = depth > 0 && matches!(steps[depth - 1].kind(), TyKind::Array(_));
            let autorefs = [None, Some(Mutability::Shared), Some(Mutability::Mutable)];
            for &autoref in &autorefs[usize::from(unsize)..if self.lookup == Lookup::Method { 3 } else { 1 }]
            {
                let receiver = autoref.map_or(step, |mutability| Ty::reference(mutability, step));
                let mut chosen = self.choose(&own, receiver)?;
                if chosen.is_none() {
                    let others = others.get_or_insert_with(|| of_traits(self));
                    chosen = self.choose(others, receiver)?;
                }
                if let Some(Candidate { member, source }) = chosen {
                    let derefs = steps[1..=depth - usize::from(unsize)].into();
                    return Ok(Pick { member, source, derefs, unsize, autoref });
                }
            }
        }
        own.extend(others.into_iter().flatten());
        Err(Miss::NotFound(own))
    }

    fn is_pointer(&self, ty: Ty) -> bool {
        let types = self.infer.types();
        ty.as_reference().is_some()
            || ty.as_adt().is_some_and(|(def, _)| types.def(def).attribute("coerce_unsized").is_some())
    }

    fn steps(&mut self, ty: Ty, span: Span) -> SmallVec<[Ty; 4]> {
        let mut derefs = Autoderef::new(self.infer.learn(ty), span);
        while self.lookup == Lookup::Method && derefs.advance(self.infer).is_some() {}
        let mut steps: SmallVec<[Ty; 4]> = derefs.types().into();
        if let (TyKind::Array([element, _]), Lookup::Method) =
            (derefs.current(self.infer).kind(), self.lookup)
        {
            steps.push(Ty::slice(*element));
        }
        steps
    }

    fn members_of(&self, owner: DefId, source: Source) -> SmallVec<[Candidate; 1]> {
        let types = self.infer.types();
        // The methods of the `Fn` traits are not stable, so they never hide one of the user's.
        if self.name.as_str().starts_with("call")
            && !types.def(self.owner).is_library()
            && types.role(owner).and_then(Lang::closure_kind).is_some()
        {
            return SmallVec::new();
        }
        let members =
            types.def(owner).members().named(self.name).filter(|&member| !types.def(member).is_type_alias());
        members.map(|member| Candidate { member, source }).collect()
    }

    fn own_candidates(&self, ty: Ty) -> Vec<Candidate> {
        let (types, ty) = (self.infer.types(), self.infer.shallow(ty));
        let bounds: Vec<Predicate> = match ty.kind() {
            TyKind::Param(..) => self.infer.solver.environment.assumptions().to_vec(),
            TyKind::Dyn(..) => types.inherent_bounds(ty),
            _ => Vec::new(),
        };
        let bounds =
            bounds.into_iter().filter_map(Predicate::as_trait).filter(|bound| bound.self_type() == ty);
        let of_bounds = bounds.flat_map(|bound| self.members_of(bound.def, Source::Bound(bound)));
        types
            .inherent_impls(ty)
            .into_iter()
            .flat_map(|id| self.members_of(id, Source::Impl(id)))
            .chain(of_bounds)
            .collect()
    }

    fn choose(&mut self, candidates: &[Candidate], receiver: Ty) -> Result<Option<Candidate>, Miss> {
        let types = self.infer.types();
        let is_visible = |candidate: &Candidate| {
            types.resolver.is_visible(types.def(candidate.member).visibility, self.scope)
        };
        let mut fitting: SmallVec<[Candidate; 2]> = candidates.iter().copied().filter(is_visible).collect();
        fitting.retain(|candidate| self.fits(*candidate, receiver));
        match fitting[..] {
            [] => Ok(None),
            [only] => Ok(Some(only)),
            // Several bounds with one trait: its arguments are left to inference.
            [Candidate { member, source: Source::Bound(bound) }, ..]
                if fitting.iter().all(|it| it.member == member) =>
            {
                Ok(Some(Candidate { member, source: Source::Trait(bound.def) }))
            }
            _ => Err(Miss::Ambiguous(fitting.to_vec())),
        }
    }

    /// `.into_iter()` on an array or a boxed slice gave references before these could be iterated by value, and
    /// the editions of those days keep that meaning.
    fn is_too_new(&self, of_trait: DefId, receiver: Ty) -> bool {
        let types = self.infer.types();
        let is_boxed_slice = || {
            let boxed = types.pointee(receiver).filter(|_| types.is_box(receiver));
            boxed.is_some_and(|inside| matches!(self.infer.shallow(inside).kind(), TyKind::Slice(_)))
        };
        self.edition < Edition::Rust2024
            && types.role(of_trait) == Some(Lang::IntoIterator)
            && (is_boxed_slice()
                || self.edition < Edition::Rust2021 && matches!(receiver.kind(), TyKind::Array(_)))
    }

    fn fits(&mut self, Candidate { member, source }: Candidate, receiver: Ty) -> bool {
        let types = self.infer.types();
        let declared = match (self.lookup, source) {
            (Lookup::Method, _)
                if !types.def(member).function().is_some_and(|function| function.has_self) =>
            {
                return false;
            }
            (_, Source::Trait(def)) if self.is_too_new(def, receiver) => return false,
            (Lookup::Method, _) => types.signature(member).inputs[0],
            (Lookup::Path, Source::Impl(id)) => types.type_of(id),
            (Lookup::Path, Source::Bound(TraitRef { def, .. }) | Source::Trait(def)) => {
                types.generics(def).identity[0]
            }
        };
        if !matches!(declared.kind(), TyKind::Param(..) | TyKind::Projection(..))
            && !declared.has_shape_of(receiver)
            && !receiver.is_number()
        {
            return false;
        }
        self.infer.solver.probe(|solver| {
            let (owner, arguments) = source.instantiate(solver);
            let mut conditions = Vec::new();
            let declared = solver.instantiate(declared, arguments, &mut conditions);
            if !solver.table.unify(declared, receiver) {
                return false;
            }
            match source {
                Source::Bound(_) => {}
                Source::Trait(def) => conditions.push(Predicate::Trait(TraitRef { def, arguments })),
                Source::Impl(_) => {
                    for clause in types.own_clauses(owner) {
                        let condition =
                            clause.predicate.map(|ty| solver.instantiate(ty, arguments, &mut conditions));
                        conditions.push(condition);
                    }
                }
            }
            solver.solve_all(conditions).is_some()
        })
    }
}
