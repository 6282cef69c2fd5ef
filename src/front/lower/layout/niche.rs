//! Niches: bit patterns that no value of a type has. An enum around the type uses them for its other variants, so
//! that `Option<&T>`, `Option<char>` and `Option<bool>` need no room for a tag.

use crate::ir::{Constant, Type};

/// A run of values that one scalar never holds.
#[derive(Clone, Copy)]
pub(super) struct Niche {
    pub offset: u32,
    pub host: Host,
    pub start: u64,
    pub count: u64,
}

/// The scalar that has a niche.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::front::lower) struct Host {
    pub ty: Type,
    /// 2 for an integer of 128 bits, whose only niche is zero, and otherwise 1.
    pub words: u32,
}

/// How the variants of an enum map to a niche.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::front::lower) struct Encoding {
    pub host: Host,
    /// The variant whose fields have the niche. It is the one whenever the host holds a value of its own.
    pub owner: u32,
    /// So many variants from `first` on have the values from `start` on.
    pub count: u32,
    pub first: u32,
    pub start: u64,
}

impl Niche {
    /// Of a scalar that is never zero.
    pub fn zero(ty: Type, words: u32) -> Niche {
        Niche { offset: 0, host: Host { ty, words }, start: 0, count: 1 }
    }

    /// Of a scalar that holds only what lies from `low` to `high`.
    pub fn outside(ty: Type, low: u64, high: u64) -> Option<Niche> {
        let count = (u64::MAX >> (64 - 8 * ty.size())) - high.wrapping_sub(low);
        (count > 0).then_some(Niche {
            offset: 0,
            host: Host { ty, words: 1 },
            start: high.wrapping_add(1),
            count,
        })
    }

    /// What is left once its first `count` values have a meaning.
    pub fn after(self, count: u64) -> Option<Niche> {
        (count < self.count).then(|| Niche {
            start: self.start.wrapping_add(count),
            count: self.count - count,
            ..self
        })
    }
}

impl Host {
    pub fn size(self) -> u32 {
        self.ty.size() * self.words
    }

    /// The type as which it is loaded and stored. A `bool` of the IR cannot hold the values of its niche.
    pub fn stored_type(self) -> Type {
        if self.ty == Type::Bool { Type::U8 } else { self.ty }
    }
}

impl Encoding {
    /// What the host holds for a variant. `None` for the owner.
    pub fn bits(self, variant: u32) -> Option<u64> {
        let bits = || self.start.wrapping_add((variant - self.first).into());
        (variant != self.owner && variant >= self.first)
            .then(|| Constant::new(self.host.stored_type(), bits()).bits)
    }

    /// The variant that the unsigned bits of the host stand for.
    pub fn variant(self, bits: u128) -> u32 {
        let distance = bits.wrapping_sub(self.start.into()) & u128::MAX >> (128 - 8 * self.host.size());
        if distance < self.count.into() { self.first + distance as u32 } else { self.owner }
    }
}
