//! Where branches meet: coerces several values to one type, their least upper bound.

use super::coercion;
use super::draft::Draft;
use super::expect::Expect;
use crate::front::types::infer::{Because, Coerce, Inference};
use crate::front::types::tree::{BorrowKind, ExprId};
use crate::front::types::{Ty, TyKind};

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
    /// A merge whose type is given.
    pub fn to(ty: Ty, because: Because) -> Merge {
        Merge { ty, because, is_fixed: true, values: Vec::new(), is_reached: false }
    }

    /// A merge whose type is the expected one if that is known, and otherwise comes from the values.
    pub fn new(infer: &mut Inference, expect: Expect, because: Because) -> Merge {
        match expect {
            Expect::Type(ty) if !infer.shallow(ty).is_unknown() => Merge::to(ty, because),
            _ => Merge { is_fixed: false, ..Merge::to(infer.fresh(), Because::Unstated) },
        }
    }

    pub fn expectation(&self) -> Expect {
        Expect::Type(self.ty)
    }

    /// The type so far, and where it came from.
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

    /// Adds a value to the merge. Coercions replace it in place, so its id stays good.
    pub fn join(&mut self, draft: &mut Draft, value: ExprId) {
        if draft.ty(value) == Ty::NEVER {
            if draft.infer.shallow(self.ty).is_unknown() {
                draft.infer.fall_back(self.ty, Ty::UNIT);
            }
            return;
        }
        self.reach();
        if draft.ty(value) == draft.infer.shallow(self.ty) && draft.ty(value).as_reference().is_none() {
            return self.values.push(value);
        }
        let moved = draft.move_node(value);
        let mut coerced = coercion::coerce(draft, moved, self.ty);
        if coerced.is_none() && !self.is_fixed {
            coerced = self.widen(draft, moved);
        }
        let because = match self.values.first() {
            Some(&first) if !self.is_fixed => Because::EarlierBranch(draft.span(first)),
            _ => self.because,
        };
        let coerced = coerced.unwrap_or_else(|| coercion::demand(draft, moved, self.ty, because));
        draft.tree.exprs.swap(value, coerced);
        self.values.push(value);
    }

    /// Where a value does not fit the earlier ones, tries a type that they all fit.
    fn widen(&mut self, draft: &mut Draft, value: ExprId) -> Option<ExprId> {
        let is_function = |ty: Ty| matches!(ty.kind(), TyKind::FnItem(..) | TyKind::Closure(..));
        let (earlier, mut wider) = (draft.infer.shallow(self.ty), draft.ty(value));
        if is_function(earlier) && is_function(wider) {
            let mut coerce =
                Coerce { span: draft.span(value), infer: &mut draft.infer, mutable: BorrowKind::Mutable };
            let (earlier, later) = (coerce.pointer_to(earlier)?, coerce.pointer_to(wider)?);
            wider = later.with_safety(earlier.safety().max(later.safety()));
        }
        for &previous in &self.values {
            let moved = draft.move_node(previous);
            let coerced = coercion::coerce(draft, moved, wider);
            draft.tree.exprs.swap(previous, coerced.unwrap_or(moved));
            coerced?;
        }
        (!self.values.is_empty()).then_some(())?;
        self.ty = wider;
        coercion::coerce(draft, value, wider)
    }
}
