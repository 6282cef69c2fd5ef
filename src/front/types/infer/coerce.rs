//! Coercion: the conversions that Rust makes without being asked.
//!
//! They are `!` to anything, reborrowing with autoderef (`&String` to `&str`), reference to raw pointer,
//! unsizing (`&[T; 3]` to `&[T]`, `Box<Cat>` to `Box<dyn Pet>`) and function to pointer. Where none applies,
//! the two types must unify.

use smallvec::SmallVec;

use super::{Autoderef, Cause, Inference};
use crate::base::source::Span;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{BorrowKind, Coercion};
use crate::front::types::{Lang, Predicate, Ty, TyKind};

/// What to do to a value so that it has the wanted type: first the one, then the other.
#[derive(Default)]
pub(crate) struct Adjustment {
    pub reborrow: Option<Reborrow>,
    /// With the type that it gives.
    pub conversion: Option<(Coercion, Ty)>,
}

/// `&*value`, with one `*` for each of the `pointees`.
pub(crate) struct Reborrow {
    pub pointees: SmallVec<[Ty; 4]>,
    pub kind: BorrowKind,
}

/// The search for a coercion of one value.
pub(crate) struct Coerce<'i, 't> {
    pub infer: &'i mut Inference<'t>,
    /// Of the value.
    pub span: Span,
    /// How a `&mut` is reborrowed here.
    pub mutable: BorrowKind,
}

impl Coerce<'_, '_> {
    /// `None`, with nothing inferred, if no coercion leads to `target`.
    pub fn find(&mut self, source: Ty, target: Ty) -> Option<Adjustment> {
        let (mut source, mut target) = (self.infer.shallow(source), self.infer.shallow(target));
        if !source.is_primitive() && !target.is_primitive() && source != target {
            self.infer.solve();
            (source, target) = (self.infer.shallow(source), self.infer.shallow(target));
        }
        let reborrow = |pointees: &[Ty], kind| Some(Reborrow { pointees: pointees.into(), kind });
        let unsize = Some((Coercion::Unsize, target));
        match (*source.kind(), *target.kind()) {
            (TyKind::Never, _) => {
                if target.is_unknown() {
                    self.infer.fall_back(target, Ty::UNIT);
                }
                Some(Adjustment::default())
            }
            (TyKind::Ref(from, [_, pointee]), TyKind::Ref(to, [_, wanted])) if from >= to => {
                let kind = if to == Mutability::Mutable { self.mutable } else { BorrowKind::Shared };
                if self.unsizes(pointee, wanted) {
                    return Some(Adjustment { reborrow: reborrow(&[pointee], kind), conversion: unsize });
                }
                let mut steps = Autoderef::new(pointee, self.span);
                while !self.infer.unify(steps.current(self.infer), wanted) {
                    steps.advance(self.infer)?;
                }
                Some(Adjustment { reborrow: reborrow(steps.types(), kind), conversion: None })
            }
            (TyKind::Ref(from, [_, pointee]) | TyKind::Ptr(from, pointee), TyKind::Ptr(to, wanted))
                if from >= to =>
            {
                let unsizes = self.unsizes(pointee, wanted);
                (unsizes || self.infer.unify(pointee, wanted)).then(|| Adjustment {
                    reborrow: reborrow(&[pointee], BorrowKind::Raw(to))
                        .filter(|_| !source.has_shape_of(target)),
                    conversion: unsize.filter(|_| unsizes),
                })
            }
            (TyKind::Adt(..), TyKind::Adt(..)) if self.pointer_unsizes(source, target) => {
                Some(Adjustment { reborrow: None, conversion: unsize })
            }
            (TyKind::FnItem(..) | TyKind::Closure(..) | TyKind::FnPtr(..), TyKind::FnPtr(safety, _))
                if !source.has_shape_of(target) =>
            {
                let signature =
                    self.infer.signature_of(source, self.span).filter(|it| it.safety() <= safety)?;
                let signature = signature.with_safety(safety);
                let conversion = Some((Coercion::FunctionPointer, target));
                self.infer.unify(signature, target).then_some(Adjustment { reborrow: None, conversion })
            }
            _ => self.infer.unify(source, target).then(Adjustment::default),
        }
    }

    /// The most general `fn` type that a function or a closure can become.
    pub fn pointer_to(&mut self, callable: Ty) -> Option<Ty> {
        let TyKind::FnItem(item, arguments) = *callable.kind() else {
            return self.infer.signature_of(callable, self.span);
        };
        let types = self.infer.types();
        let pointer = types.pointer_type(item).bind_late(&types.early_bound(item));
        Some(self.infer.instantiate(pointer, arguments, self.span))
    }

    /// Whether one of the library's pointers, such as a `Box`, can be unsized. `Pin` leaves it to the pointer that it holds.
    fn pointer_unsizes(&mut self, source: Ty, target: Ty) -> bool {
        let (types, source, target) =
            (self.infer.types(), self.infer.shallow(source), self.infer.shallow(target));
        let (&[.., inner], &[.., wanted]) = (source.children(), target.children()) else { return false };
        match *source.kind() {
            _ if !source.has_shape_of(target) => false,
            TyKind::Adt(def, _) if types.def(def).attribute("coerce_unsized").is_none() => false,
            TyKind::Adt(def, _) if types.role(def) == Some(Lang::Pin) => self.pointer_unsizes(inner, wanted),
            TyKind::Adt(..) | TyKind::Ref(..) => self.unsizes(inner, wanted),
            _ => false,
        }
    }

    /// Whether a pointer to `source` can become one to the unsized `target`. If so, it requires what that
    /// takes.
    fn unsizes(&mut self, source: Ty, target: Ty) -> bool {
        let (types, span) = (self.infer.types(), self.span);
        let (source, target) = (self.infer.shallow(source), self.infer.shallow(target));
        match (*source.kind(), *target.kind()) {
            (TyKind::Array([element, _]), TyKind::Slice(wanted)) => self.infer.unify(element, wanted),
            (TyKind::Dyn(from, _), TyKind::Dyn(to, _)) => {
                let bounds = types
                    .dyn_bounds(target)
                    .into_iter()
                    .map(|it| it.map(|ty| if ty == target { source } else { ty }));
                let bounds: Vec<Predicate> = bounds.collect();
                let supertraits = types.principal(source).map_or(Vec::new(), |it| types.supertraits(it));
                let is_upcast =
                    to.principal.is_none_or(|wanted| supertraits.iter().any(|it| it.def == wanted));
                from != to
                    && is_upcast
                    && self.infer.solver.commit_if(|solver| solver.solve_all(bounds)).is_some()
            }
            (TyKind::Error, _) => false,
            (_, TyKind::Dyn(..)) => {
                let is_sized =
                    |it: &Predicate| it.as_trait().is_some_and(|it| types.role(it.def) == Some(Lang::Sized));
                if source.is_unknown() && !self.infer.waiting_for(source).iter().any(is_sized) {
                    return false;
                }
                self.infer.require_trait(Lang::Sized, &[source], span, Cause::Bound(None));
                for bound in types.dyn_bounds(target) {
                    self.infer.require(
                        bound.map(|ty| if ty == target { source } else { ty }),
                        span,
                        Cause::Bound(None),
                    );
                }
                true
            }
            (TyKind::Adt(def, from), TyKind::Adt(same, to)) if def == same => {
                let Some(tail) = types.unsized_tail(def) else { return false };
                let identity = types.generics(def).identity;
                let others = types.adt(def).variants[0].fields.iter().rev().skip(1);
                let may_change =
                    |own: Ty| tail.mentions(own) && !others.clone().any(|it| it.ty.mentions(own));
                let kept = |list: &[Ty]| {
                    list.iter()
                        .zip(identity)
                        .filter(|it| !may_change(*it.1))
                        .map(|it| *it.0)
                        .collect::<Vec<_>>()
                };
                identity.iter().any(|&own| may_change(own))
                    && self.unsizes(tail.instantiate(from), tail.instantiate(to))
                    && self.infer.solver.table.unify_all(&kept(from), &kept(to))
            }
            _ => false,
        }
    }
}
