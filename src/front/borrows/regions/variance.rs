//! Variance: whether a type may stand for the same type with a shorter lifetime, a longer one, or neither.

use indexmap::IndexMap;

use crate::front::resolve::DefId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{Contains, Lang, Memo, Region, Ty, TyKind, Types};

/// As bits: may the lifetime not grow, and may it not shrink.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Variance(u8);

impl Variance {
    pub const UNUSED: Variance = Variance(0);
    pub const CO: Variance = Variance(1);
    pub const CONTRA: Variance = Variance(2);
    pub const IN: Variance = Variance(3);

    pub fn includes(self, other: Variance) -> bool {
        self.0 & other.0 != 0
    }

    /// Of a position of variance `inner`, inside a position of this variance.
    pub fn then(self, inner: Variance) -> Variance {
        if self == Variance::IN {
            return self;
        }
        let flipped = Variance(inner.0 >> 1 | (inner.0 & 1) << 1);
        let part = |direction, variance: Variance| if self.includes(direction) { variance.0 } else { 0 };
        Variance(part(Variance::CO, inner) | part(Variance::CONTRA, flipped))
    }
}

/// The variance of each parameter of each struct and enum, worked out from its fields.
#[derive(Default)]
pub(super) struct Variances(Memo<DefId, Vec<Variance>>);

/// What is known so far of types that may contain each other.
type Estimates = IndexMap<DefId, Vec<Variance>>;

impl Variances {
    /// The variance of the child of `ty` at `position`.
    pub fn of_child(&self, types: &Types, ty: Ty, position: usize) -> Variance {
        match *ty.kind() {
            // A `dyn` cannot be overwritten, so a coercion may shorten its lifetime even behind a `&mut`. That
            // changes no value, and leaves no trace in the graph.
            TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee)
                if let TyKind::Dyn(..) = pointee.kind() =>
            {
                Variance::CO
            }
            _ => of_child(ty, position, |def| self.of_adt(types, def)[position]),
        }
    }

    /// A fixed point: each parameter of each type that `def` leads to starts as unused, and only gets stricter.
    pub fn of_adt(&self, types: &Types, def: DefId) -> &[Variance] {
        if let Some(known) = self.0.peek(def) {
            return known;
        }
        let mut estimates = Estimates::from([(def, start(types, def))]);
        loop {
            let before = estimates.clone();
            for &def in before.keys() {
                for field in types.adt(def).variants.iter().flat_map(|variant| &variant.fields) {
                    self.note(types, def, field.ty, Variance::CO, &mut estimates);
                }
            }
            if estimates == before {
                break;
            }
        }
        estimates.into_iter().for_each(|(def, all)| _ = self.0.get(def, || all));
        self.of_adt(types, def)
    }

    /// Notes that `ty` stands in a field of `owner`, at a position of this variance.
    fn note(&self, types: &Types, owner: DefId, ty: Ty, variance: Variance, estimates: &mut Estimates) {
        if let TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) = *ty.kind() {
            estimates[&owner][index as usize].0 |= variance.0;
        }
        for (position, &child) in ty.children().iter().enumerate() {
            if child.contains(Contains::PARAMS.or(Contains::REAL_REGIONS)) {
                let inner = of_child(ty, position, |def| match self.0.peek(def) {
                    Some(known) => known[position],
                    None => estimates.entry(def).or_insert_with(|| start(types, def))[position],
                });
                self.note(types, owner, child, variance.then(inner), estimates);
            }
        }
    }
}

fn start(types: &Types, def: DefId) -> Vec<Variance> {
    let variance = match types.role(def) {
        Some(Lang::UnsafeCell) => Variance::IN,
        Some(Lang::PhantomData) => Variance::CO,
        _ => Variance::UNUSED,
    };
    vec![variance; types.generics(def).parameters.len()]
}

fn of_child(ty: Ty, position: usize, of_adt: impl FnOnce(DefId) -> Variance) -> Variance {
    match *ty.kind() {
        TyKind::Ref(..) | TyKind::Dyn(..) if position == 0 => Variance::CO,
        TyKind::Ref(Mutability::Mutable, _) | TyKind::Ptr(Mutability::Mutable, _) => Variance::IN,
        TyKind::Ref(..) | TyKind::Ptr(..) | TyKind::Tuple(_) | TyKind::Array(_) | TyKind::Slice(_) => {
            Variance::CO
        }
        TyKind::FnPtr(_, parts) if position + 1 == parts.len() => Variance::CO,
        TyKind::FnPtr(..) => Variance::CONTRA,
        TyKind::Adt(def, _) => of_adt(def),
        _ => Variance::IN,
    }
}
