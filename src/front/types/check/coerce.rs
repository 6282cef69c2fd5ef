//! The conversions that Rust makes without being asked, and the meeting of branches in one type.

use super::autoderef::Autoderef;
use super::mismatch::Because;
use super::{Cause, Checker, Expect};
use crate::base::source::Span;
use crate::front::syntax::ast::{self, Mutability};
use crate::front::types::tree::{BorrowKind, Coercion, Expr, ExprId, ExprKind};
use crate::front::types::{Lang, Predicate, Ty, TyKind};

/// The values that must share one type: the arms of a `match`, the elements of an array, all `return`s.
pub(super) struct Merge {
    ty: Ty,
    because: Because,
    /// The type was given, so the values have no say in it.
    is_fixed: bool,
    values: Vec<ExprId>,
    is_reached: bool,
}

impl Merge {
    pub fn to(ty: Ty, because: Because) -> Merge {
        Merge { ty, because, is_fixed: true, values: Vec::new(), is_reached: false }
    }

    pub fn expectation(&self) -> Expect {
        Expect::Type(self.ty)
    }

    pub fn target(&self) -> (Ty, Because) {
        (self.ty, self.because)
    }

    /// Notes that control arrives without a value, which is a `()`.
    pub fn reach(&mut self) {
        self.is_reached = true;
    }

    /// `!` if no value ever arrives.
    pub fn ty(&self) -> Ty {
        if self.is_reached { self.ty } else { Ty::NEVER }
    }
}

impl Checker<'_> {
    /// Checks an expression and coerces it to `expected`.
    pub(super) fn expr_of(&mut self, written: &ast::Expr, expected: Ty, because: Because) -> ExprId {
        let expr = self.expr_because(written, Expect::Type(expected), because);
        self.demand(expr, expected, because)
    }

    pub(super) fn demand(&mut self, expr: ExprId, expected: Ty, because: Because) -> ExprId {
        let borrow =
            if matches!(because, Because::Parameter(_)) { BorrowKind::TwoPhase } else { BorrowKind::Mutable };
        self.coerce_with(expr, expected, borrow)
            .or_else(|| self.text_as_string(expr, expected))
            .unwrap_or_else(|| {
                self.report_mismatch(expr, expected, because);
                self.error(self.span(expr))
            })
    }

    /// `None`, with nothing inferred, if no coercion leads to `target`.
    pub(super) fn coerce(&mut self, expr: ExprId, target: Ty) -> Option<ExprId> {
        self.coerce_with(expr, target, BorrowKind::Mutable)
    }

    fn coerce_with(&mut self, expr: ExprId, target: Ty, mutable: BorrowKind) -> Option<ExprId> {
        let (mut source, mut target) = (self.ty(expr), self.infer.shallow(target));
        if !source.is_primitive() && !target.is_primitive() && source != target {
            self.infer.solve();
            (source, target) = (self.ty(expr), self.infer.shallow(target));
        }
        let kind_for =
            |mutability| if mutability == Mutability::Mutable { mutable } else { BorrowKind::Shared };
        match (*source.kind(), *target.kind()) {
            (TyKind::Never, _) => {
                if target.is_unknown() {
                    self.infer.fall_back(target, Ty::UNIT);
                }
                Some(expr)
            }
            (TyKind::Ref(from, [_, pointee]), TyKind::Ref(to, [_, wanted])) if from >= to => {
                if self.unsizes(pointee, wanted, self.span(expr)) {
                    let reborrowed = self.reborrow(expr, &[pointee], kind_for(to));
                    return Some(
                        self.wrap(reborrowed, target, |inner| ExprKind::Coerce(Coercion::Unsize, inner)),
                    );
                }
                let mut steps = Autoderef::new(pointee, self.span(expr));
                while !self.infer.unify(steps.current(&self.infer), wanted) {
                    steps.advance(&mut self.infer)?;
                }
                Some(self.reborrow(expr, steps.types(), kind_for(to)))
            }
            (TyKind::Ref(from, [_, pointee]) | TyKind::Ptr(from, pointee), TyKind::Ptr(to, wanted))
                if from >= to =>
            {
                let unsizes = self.unsizes(pointee, wanted, self.span(expr));
                (unsizes || self.infer.unify(pointee, wanted)).then_some(())?;
                let place = self.wrap(expr, pointee, ExprKind::Deref);
                let pointer =
                    if source.has_shape_of(target) { expr } else { self.borrow(place, BorrowKind::Raw(to)) };
                Some(if unsizes {
                    self.wrap(pointer, target, |it| ExprKind::Coerce(Coercion::Unsize, it))
                } else {
                    pointer
                })
            }
            (TyKind::Adt(def, &[.., pointee]), TyKind::Adt(same, &[.., wanted]))
                if def == same
                    && self.types.def(def).attribute("coerce_unsized").is_some()
                    && self.unsizes(pointee, wanted, self.span(expr)) =>
            {
                Some(self.wrap(expr, target, |inner| ExprKind::Coerce(Coercion::Unsize, inner)))
            }
            (TyKind::FnItem(..) | TyKind::Closure(..), TyKind::FnPtr(_)) => {
                let signature = self.signature_of(source, self.span(expr))?;
                self.infer
                    .unify(signature, target)
                    .then(|| self.wrap(expr, target, |it| ExprKind::Coerce(Coercion::FunctionPointer, it)))
            }
            _ => self.infer.unify(source, target).then_some(expr),
        }
    }

    pub(super) fn signature_of(&mut self, callable: Ty, span: Span) -> Option<Ty> {
        self.infer.deferring(span, |solver, nested| solver.call_signature(callable, nested))
    }

    /// Only then does `&*shared` differ from `shared`: a closure borrows the target, and not the reference.
    pub(super) fn may_be_captured(&self, shared: ExprId) -> bool {
        self.frame.closure.is_some() && self.tree.is_place(shared)
    }

    /// `&*reference`, with one `*` for each of the `pointees`.
    fn reborrow(&mut self, reference: ExprId, pointees: &[Ty], kind: BorrowKind) -> ExprId {
        let is_as_wanted = self.ty(reference).as_reference().is_some_and(|(own, _)| own == kind.mutability());
        let is_fresh = matches!(self.tree.exprs[reference].kind, ExprKind::Borrow(..));
        let is_needless = is_fresh || kind == BorrowKind::Shared && !self.may_be_captured(reference);
        if pointees.len() == 1 && is_as_wanted && is_needless {
            return reference;
        }
        let place = self.dereference(reference, pointees);
        self.borrow(place, kind)
    }

    /// Whether a pointer to `source` can become one to the unsized `target`. If so, it requires what that takes.
    fn unsizes(&mut self, source: Ty, target: Ty, span: Span) -> bool {
        let (source, target) = (self.infer.shallow(source), self.infer.shallow(target));
        match (*source.kind(), *target.kind()) {
            (TyKind::Array([element, _]), TyKind::Slice(wanted)) => self.infer.unify(element, wanted),
            (TyKind::Dyn(from, _), TyKind::Dyn(to, _)) => {
                let bounds = self
                    .types
                    .dyn_bounds(target)
                    .into_iter()
                    .map(|it| it.map(|ty| if ty == target { source } else { ty }));
                let bounds: Vec<Predicate> = bounds.collect();
                let supertraits =
                    self.types.principal(source).map_or(Vec::new(), |it| self.types.supertraits(it));
                let is_upcast =
                    to.principal.is_none_or(|wanted| supertraits.iter().any(|it| it.def == wanted));
                from != to
                    && is_upcast
                    && self.infer.solver.commit_if(|solver| solver.solve_all(bounds)).is_some()
            }
            (TyKind::Error, _) => false,
            (_, TyKind::Dyn(..)) => {
                let is_sized = |it: &Predicate| {
                    it.as_trait().is_some_and(|it| self.types.role(it.def) == Some(Lang::Sized))
                };
                if source.is_unknown() && !self.infer.waiting_for(source).iter().any(is_sized) {
                    return false;
                }
                self.infer.require_trait(Lang::Sized, &[source], span, Cause::Bound(None));
                for bound in self.types.dyn_bounds(target) {
                    self.infer.require(
                        bound.map(|ty| if ty == target { source } else { ty }),
                        span,
                        Cause::Bound(None),
                    );
                }
                true
            }
            (TyKind::Adt(def, from), TyKind::Adt(same, to)) if def == same => {
                let Some(tail) = self.types.unsized_tail(def) else { return false };
                let identity = self.types.generics(def).identity;
                let kept = |list: &[Ty]| {
                    list.iter()
                        .zip(identity)
                        .filter(|it| !tail.mentions(*it.1))
                        .map(|it| *it.0)
                        .collect::<Vec<_>>()
                };
                self.unsizes(tail.instantiate(from), tail.instantiate(to), span)
                    && self.infer.solver.table.unify_all(&kept(from), &kept(to))
            }
            _ => false,
        }
    }

    /// A merge whose type is the expected one if that is known, and otherwise comes from the values.
    pub(super) fn merge(&mut self, expect: Expect, because: Because) -> Merge {
        match expect {
            Expect::Type(ty) if !self.infer.shallow(ty).is_unknown() => Merge::to(ty, because),
            _ => Merge { is_fixed: false, ..Merge::to(self.infer.fresh(), Because::Unstated) },
        }
    }

    /// Adds a value to a merge. Coercions replace it in place, so its id stays good.
    pub(super) fn join(&mut self, merge: &mut Merge, value: ExprId) {
        if self.ty(value) == Ty::NEVER {
            return;
        }
        merge.reach();
        if self.ty(value) == self.infer.shallow(merge.ty) && self.ty(value).as_reference().is_none() {
            return merge.values.push(value);
        }
        let moved = self.move_node(value);
        let mut coerced = self.coerce(moved, merge.ty);
        if coerced.is_none() && !merge.is_fixed {
            coerced = self.widen(merge, moved);
        }
        let because = match merge.values.first() {
            Some(&first) if !merge.is_fixed => Because::EarlierBranch(self.span(first)),
            _ => merge.because,
        };
        let coerced = coerced.unwrap_or_else(|| self.demand(moved, merge.ty, because));
        self.tree.exprs.swap(value, coerced);
        merge.values.push(value);
    }

    /// Where a value does not fit the earlier ones, tries a type that they all fit.
    fn widen(&mut self, merge: &mut Merge, value: ExprId) -> Option<ExprId> {
        let is_function = |ty: Ty| matches!(ty.kind(), TyKind::FnItem(..) | TyKind::Closure(..));
        let (earlier, mut wider) = (self.infer.shallow(merge.ty), self.ty(value));
        if is_function(earlier) && is_function(wider) {
            wider = self.signature_of(wider, self.span(value))?;
        }
        for &previous in &merge.values {
            let moved = self.move_node(previous);
            let coerced = self.coerce(moved, wider);
            self.tree.exprs.swap(previous, coerced.unwrap_or(moved));
            coerced?;
        }
        (!merge.values.is_empty()).then_some(())?;
        merge.ty = wider;
        self.coerce(value, wider)
    }

    /// Gives a node a new id, and leaves a harmless one under the old.
    fn move_node(&mut self, id: ExprId) -> ExprId {
        let filler = Expr { kind: ExprKind::Array(Vec::new()), ty: Ty::UNIT, span: self.span(id) };
        let node = std::mem::replace(&mut self.tree.exprs[id], filler);
        self.tree.exprs.push(node)
    }
}
