//! Well-formedness: what must hold for a type or a bound to mean anything, such as that the `T` of a
//! `Plain<T>` meets the bounds which `Plain` declares. Lifetimes are left to the borrow checker.

use super::{Cause, Inference};
use crate::base::source::Span;
use crate::front::types::items::dyn_violation;
use crate::front::types::{Clause, Lang, List, Predicate, Region, Ty, TyKind, map_list};

impl Inference<'_> {
    /// Requires that each part of a type, whose lifetimes are erased, meets the bounds of its definition.
    pub fn require_well_formed(&mut self, ty: Ty, span: Span) {
        let types = self.types();
        match *ty.kind() {
            TyKind::Adt(def, arguments) if !arguments.is_empty() => {
                let arguments = map_list(arguments, |it| self.normalize(it, span));
                self.require_clauses(def, arguments, span, |_| None);
            }
            TyKind::Projection(member, arguments) => {
                let bound = types.trait_ref_of(member, arguments).map(|it| self.normalize(it, span));
                self.require(Predicate::Trait(bound), span, Cause::Bound(None));
                if !types.def(member).is_library() {
                    self.require_stated(types.own_clauses(member), arguments, span);
                }
            }
            TyKind::Array([element, _]) | TyKind::Slice(element) => self.require_sized(element, span),
            TyKind::Tuple([leading @ .., _]) => {
                leading.iter().for_each(|&field| self.require_sized(field, span))
            }
            TyKind::Dyn(traits, _) => {
                self.diagnostics.extend(traits.principal.and_then(|it| dyn_violation(types, it, span)));
            }
            TyKind::Opaque(..) => return,
            _ => {}
        }
        ty.children().iter().for_each(|&child| self.require_well_formed(child, span));
    }

    /// Requires that a bound, as it is written, meets the bounds on the parameters of its trait.
    pub fn require_well_formed_bound(&mut self, predicate: Predicate, span: Span) {
        match predicate {
            Predicate::Trait(bound) => {
                // The parameters of a `Fn(..)` are a tuple only to the compiler.
                if self.types().role(bound.def).and_then(Lang::closure_kind).is_some() {
                    let parts = [&bound.arguments[..1], bound.arguments[1].children()].concat();
                    return parts.iter().for_each(|ty| self.require_well_formed(ty.erase(), span));
                }
                bound.arguments.iter().for_each(|ty| self.require_well_formed(ty.erase(), span));
                // The first clause of a trait is the bound itself.
                let stated = self.types().own_clauses(bound.def).get(1..).unwrap_or_default();
                self.require_stated(stated, bound.arguments, span);
            }
            Predicate::Equals(_, ty) | Predicate::Outlives(ty, _) => {
                self.require_well_formed(ty.erase(), span)
            }
            Predicate::CallableAs(..) => {}
        }
    }

    /// As in rustc, a clause that would have to hold for every lifetime of a `for<..>` waits for a use.
    fn require_stated(&mut self, clauses: &[Clause], arguments: List, span: Span) {
        let is_bound = |it: &Ty| matches!(it.kind(), TyKind::Region(Region::Bound { .. }));
        for clause in clauses {
            let mut is_general = false;
            let predicate = clause.predicate.map(|ty| {
                let ty = ty.substitute(arguments);
                is_general |= ty.free_regions().iter().any(is_bound);
                ty.erase()
            });
            if !is_general {
                let predicate = predicate.map(|ty| self.normalize(ty, span));
                self.require(
                    predicate,
                    span,
                    Cause::Bound(Some(clause.span).filter(|it| !it.is_in_library())),
                );
            }
        }
    }

    fn require_sized(&mut self, ty: Ty, span: Span) {
        if !ty.is_trivially_copy() {
            let ty = self.normalize(ty, span);
            self.require_trait(Lang::Sized, &[ty], span, Cause::Bound(None));
        }
    }
}
