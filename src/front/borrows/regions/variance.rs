//! Variance: whether a type may stand for the same type with a shorter lifetime, a longer one, or neither.

use crate::front::resolve::DefId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{Lang, Memo, Region, Ty, TyKind, Types};

/// As bits: may the lifetime not grow, and may it not shrink.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Variance(u8);

impl Variance {
    const UNUSED: Variance = Variance(0);
    pub const CO: Variance = Variance(1);
    pub const CONTRA: Variance = Variance(2);
    pub const IN: Variance = Variance(3);

    pub fn includes(self, other: Variance) -> bool {
        self.0 & other.0 != 0
    }

    /// Of a position of variance `inner`, inside a position of this variance.
    pub fn then(self, inner: Variance) -> Variance {
        let flipped = Variance(inner.0 >> 1 | (inner.0 & 1) << 1);
        let part = |direction, variance: Variance| if self.includes(direction) { variance.0 } else { 0 };
        Variance(part(Variance::CO, inner) | part(Variance::CONTRA, flipped))
    }
}

/// The variance of each parameter of each struct and enum, worked out from its fields.
#[derive(Default)]
pub(crate) struct Variances(Memo<DefId, Vec<Variance>>);

impl Variances {
    /// The variance of the child of `ty` at `position`.
    pub(super) fn of_child(&self, types: &Types, ty: Ty, position: usize) -> Variance {
        match *ty.kind() {
            // A `dyn` cannot be overwritten, so its lifetime may shrink even behind a `&mut`.
            TyKind::Ref(Mutability::Mutable, [_, pointee])
                if position == 1 && !matches!(pointee.kind(), TyKind::Dyn(..)) =>
            {
                Variance::IN
            }
            // The library uses `*mut` for what it owns, and says with `PhantomData` where it only borrows.
            TyKind::Ref(..) | TyKind::Ptr(..) | TyKind::Tuple(_) | TyKind::Array(_) | TyKind::Slice(_) => {
                Variance::CO
            }
            TyKind::Dyn(..) if position == 0 => Variance::CO,
            TyKind::FnPtr(parts) => {
                if position + 1 == parts.len() {
                    Variance::CO
                } else {
                    Variance::CONTRA
                }
            }
            // A type that contains itself is first taken to be as lenient as it can be.
            TyKind::Adt(def, _) => self
                .0
                .get_unless_cyclic(def, || self.of_adt(types, def))
                .map_or(Variance::CO, |all| all[position]),
            _ => Variance::IN,
        }
    }

    fn of_adt(&self, types: &Types, def: DefId) -> Vec<Variance> {
        let mut all = vec![Variance::UNUSED; types.generics(def).parameters.len()];
        match types.role(def) {
            Some(Lang::UnsafeCell) => all.fill(Variance::IN),
            Some(Lang::PhantomData) => all.fill(Variance::CO),
            _ => types
                .adt(def)
                .variants
                .iter()
                .flat_map(|it| &it.fields)
                .for_each(|field| self.note(types, field.ty, Variance::CO, &mut all)),
        }
        all
    }

    fn note(&self, types: &Types, ty: Ty, variance: Variance, all: &mut [Variance]) {
        if let TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) = *ty.kind() {
            all[index as usize].0 |= variance.0;
        }
        for (position, &child) in ty.children().iter().enumerate() {
            self.note(types, child, variance.then(self.of_child(types, ty, position)), all);
        }
    }
}
