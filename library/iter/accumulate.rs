//! Sums and products.

use crate::intrinsics::{add, cast, mul};
use crate::marker::Number;

pub trait Sum<A = Self>: Sized {
    fn sum<I: Iterator<Item = A>>(iter: I) -> Self;
}

pub trait Product<A = Self>: Sized {
    fn product<I: Iterator<Item = A>>(iter: I) -> Self;
}

/// The sum of no floats is `-0.0`, the only value that changes nothing when added.
#[inline(always)]
fn empty_sum<T>() -> T {
    cast(-0.0f32)
}

impl<T: Number> Sum for T {
    fn sum<I: Iterator<Item = T>>(mut items: I) -> T {
        let mut total = empty_sum();
        while let Some(item) = items.next() {
            total = add(total, item);
        }
        total
    }
}

impl<'a, T: Number> Sum<&'a T> for T {
    fn sum<I: Iterator<Item = &'a T>>(mut items: I) -> T {
        let mut total = empty_sum();
        while let Some(item) = items.next() {
            total = add(total, *item);
        }
        total
    }
}

impl<T: Number> Product for T {
    fn product<I: Iterator<Item = T>>(mut items: I) -> T {
        let mut total = cast(1u8);
        while let Some(item) = items.next() {
            total = mul(total, item);
        }
        total
    }
}

impl<'a, T: Number> Product<&'a T> for T {
    fn product<I: Iterator<Item = &'a T>>(mut items: I) -> T {
        let mut total = cast(1u8);
        while let Some(item) = items.next() {
            total = mul(total, *item);
        }
        total
    }
}
