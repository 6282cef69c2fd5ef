//! What follows from a bound without any impl: supertraits, and the promises of `dyn`, `impl Trait` and
//! associated types.

use crate::base::symbol::Symbol;
use crate::front::resolve::DefId;
use crate::front::types::{Contains, Lang, Predicate, Region, TraitRef, Ty, TyKind, Types};

/// Supertraits that name ever larger types would never end.
const MAX_IMPLIED: usize = 500;

impl Types {
    /// The predicates, each followed sooner or later by all that its supertraits say.
    pub fn with_implied(&self, predicates: impl IntoIterator<Item = Predicate>) -> Vec<Predicate> {
        let all: Vec<Predicate> = predicates.into_iter().collect();
        let erased = !all.iter().any(|predicate| predicate.contains(Contains::REAL_REGIONS));
        self.add_implied(all, erased)
    }

    /// As `with_implied`, but a supertrait's `'static` stays even if the predicates name no lifetime.
    pub fn with_implied_as_written(&self, predicates: impl IntoIterator<Item = Predicate>) -> Vec<Predicate> {
        self.add_implied(predicates.into_iter().collect(), false)
    }

    fn add_implied(&self, mut all: Vec<Predicate>, erased: bool) -> Vec<Predicate> {
        let mut next = 0;
        while let Some(&predicate) = all.get(next).filter(|_| next < MAX_IMPLIED) {
            next += 1;
            let Predicate::Trait(bound) = predicate else { continue };
            for clause in self.promises(bound.def) {
                let keep = |ty: Ty| {
                    if erased { ty.instantiate(bound.arguments) } else { ty.substitute(bound.arguments) }
                };
                let implied = clause.predicate.map(keep);
                if !all.contains(&implied) {
                    all.push(implied);
                }
            }
        }
        all
    }

    /// A trait and all its supertraits, itself first.
    pub fn supertraits(&self, bound: TraitRef) -> Vec<TraitRef> {
        self.with_implied([Predicate::Trait(bound)]).into_iter().filter_map(Predicate::as_trait).collect()
    }

    pub fn associated_type(&self, of_trait: DefId, name: Symbol) -> Option<DefId> {
        self.def(of_trait).members().named(name).find(|&member| self.def(member).is_type_alias())
    }

    /// The associated types that a `dyn` of this trait must fix, in the order in which it holds them.
    pub fn open_associated_types(&self, principal: TraitRef) -> Vec<Ty> {
        let implied = self.with_implied([Predicate::Trait(principal)]);
        let mut open = Vec::new();
        for bound in implied.iter().filter_map(|predicate| predicate.as_trait()) {
            let members = self.def(bound.def).members().iter();
            for member in members.filter(|&it| self.def(it).is_type_alias() && !self.needs_sized_self(it)) {
                let projection = Ty::new(TyKind::Projection(member, bound.arguments));
                if !implied.iter().any(|it| matches!(*it, Predicate::Equals(fixed, _) if fixed == projection))
                {
                    open.push(projection);
                }
            }
        }
        open
    }

    /// Whether a trait's member says `where Self: Sized`, which keeps it out of `dyn`.
    pub fn needs_sized_self(&self, member: DefId) -> bool {
        let has_where = self.def(member).generics().is_some_and(|generics| !generics.predicates.is_empty());
        let on_self = |bound: TraitRef| matches!(bound.self_type().kind(), TyKind::Param(0, _));
        let own = || self.with_implied(self.own_clauses(member).iter().map(|clause| clause.predicate));
        has_where
            && own()
                .into_iter()
                .filter_map(Predicate::as_trait)
                .any(|it| on_self(it) && self.role(it.def) == Some(Lang::Sized))
    }

    /// The main trait of a `dyn` type, with that type as `Self`.
    pub fn principal(&self, object: Ty) -> Option<TraitRef> {
        let TyKind::Dyn(traits, parts) = *object.kind() else { return None };
        let count = self.generics(traits.principal?).parameters.len();
        Some(TraitRef::new(traits.principal?, &[&[object], &parts[1..count]].concat()))
    }

    /// What a `dyn` type says of itself.
    pub fn dyn_bounds(&self, object: Ty) -> Vec<Predicate> {
        let TyKind::Dyn(traits, parts) = *object.kind() else { return Vec::new() };
        let mut bounds = Vec::new();
        if let Some(principal) = self.principal(object) {
            bounds.push(Predicate::Trait(principal));
            let values = &parts[principal.arguments.len()..];
            let open = if values.is_empty() { Vec::new() } else { self.open_associated_types(principal) };
            bounds.extend(
                open.into_iter().zip(values).map(|(projection, &value)| Predicate::Equals(projection, value)),
            );
        }
        let extras =
            [(traits.send, Lang::Send), (traits.sync, Lang::Sync)].into_iter().filter(|extra| extra.0);
        bounds.extend(extras.map(|(_, extra)| Predicate::Trait(self.bound(extra, &[object]))));
        bounds
    }

    /// What the declaration of an associated type or an `impl Trait` promises of it.
    pub fn alias_bounds(&self, alias: Ty) -> Vec<Predicate> {
        let (clauses, arguments, early) = match *alias.kind() {
            TyKind::Projection(member, arguments) => (self.promises(member), arguments, arguments.len()),
            TyKind::Opaque(id, arguments) => {
                let opaque = self.signature(id.owner).opaques.get(id.index as usize);
                (opaque.map_or(&[][..], |it| &it.1), arguments, self.generics(id.owner).parameters.len())
            }
            _ => return Vec::new(),
        };
        let erased = !alias.contains(Contains::REAL_REGIONS);
        let substitute = |ty: Ty| {
            ty.replace(Contains::PARAMS.or(Contains::REAL_REGIONS), &mut |part| match *part.kind() {
                TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) => {
                    arguments.get(index as usize).copied()
                }
                TyKind::Region(Region::Late(index)) => arguments.get(early + index as usize).copied(),
                TyKind::Region(_) if erased => Some(Ty::ERASED),
                _ => None,
            })
        };
        clauses.iter().map(|clause| clause.predicate.map(substitute)).collect()
    }

    /// All that is known of a `dyn` or an alias from the type alone.
    pub fn inherent_bounds(&self, ty: Ty) -> Vec<Predicate> {
        match ty.kind() {
            TyKind::Dyn(..) => self.with_implied(self.dyn_bounds(ty)),
            // `type A: Iterator<Item: Clone>` speaks of `A::Item`, so the outer alias has its say too.
            TyKind::Projection(_, [outer, ..]) => {
                self.with_implied([self.alias_bounds(ty), self.alias_bounds(*outer)].concat())
            }
            TyKind::Opaque(..) => self.with_implied(self.alias_bounds(ty)),
            _ => Vec::new(),
        }
    }
}
