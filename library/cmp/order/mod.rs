//! `<` and its kin, and what they mean for the built-in types.

use super::Ordering::{self, Equal, Greater, Less};
use crate::intrinsics::{self, wrapping_add};
use crate::marker::{Discrete, Primitive};

mod tuples;

pub trait PartialOrd<Rhs: ?Sized = Self>: PartialEq<Rhs> {
    #[must_use]
    fn partial_cmp(&self, other: &Rhs) -> Option<Ordering>;

    #[must_use]
    fn lt(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Less))
    }

    #[must_use]
    fn le(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Less | Equal))
    }

    #[must_use]
    fn gt(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Greater))
    }

    #[must_use]
    fn ge(&self, other: &Rhs) -> bool {
        matches!(self.partial_cmp(other), Some(Greater | Equal))
    }
}

pub trait Ord: Eq + PartialOrd {
    #[must_use]
    fn cmp(&self, other: &Self) -> Ordering;

    #[must_use]
    fn max(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self { self } else { other }
    }

    #[must_use]
    fn min(self, other: Self) -> Self
    where
        Self: Sized,
    {
        if other < self { other } else { self }
    }

    #[must_use]
    fn clamp(self, min: Self, max: Self) -> Self
    where
        Self: Sized,
    {
        assert!(min <= max);
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }
}

impl<T: Primitive> PartialOrd for T {
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        if intrinsics::lt(*self, *other) {
            Some(Less)
        } else if intrinsics::eq(*self, *other) {
            Some(Equal)
        } else if intrinsics::eq(*self, *self) && intrinsics::eq(*other, *other) {
            Some(Greater)
        } else {
            None
        }
    }

    #[in_place]
    fn lt(&self, other: &T) -> bool {
        intrinsics::lt(*self, *other)
    }

    #[in_place]
    fn le(&self, other: &T) -> bool {
        intrinsics::le(*self, *other)
    }

    #[in_place]
    fn gt(&self, other: &T) -> bool {
        intrinsics::gt(*self, *other)
    }

    #[in_place]
    fn ge(&self, other: &T) -> bool {
        intrinsics::ge(*self, *other)
    }
}

impl<T: Discrete> Ord for T {
    fn cmp(&self, other: &T) -> Ordering {
        if intrinsics::lt(*self, *other) {
            Less
        } else if intrinsics::eq(*self, *other) {
            Equal
        } else {
            Greater
        }
    }

    fn max(self, other: T) -> T {
        if intrinsics::lt(other, self) { self } else { other }
    }

    fn min(self, other: T) -> T {
        if intrinsics::lt(other, self) { other } else { self }
    }

    fn clamp(self, min: T, max: T) -> T {
        if intrinsics::gt(min, max) {
            crate::panic::discrete_clamp_failed(min, max)
        }
        if intrinsics::lt(self, min) {
            min
        } else if intrinsics::gt(self, max) {
            max
        } else {
            self
        }
    }
}

impl PartialOrd for () {
    fn partial_cmp(&self, _: &()) -> Option<Ordering> {
        Some(Equal)
    }
}

impl Ord for () {
    fn cmp(&self, _: &()) -> Ordering {
        Equal
    }
}

impl<A: ?Sized + PartialOrd<B>, B: ?Sized> PartialOrd<&B> for &A {
    fn partial_cmp(&self, other: &&B) -> Option<Ordering> {
        A::partial_cmp(*self, *other)
    }

    fn lt(&self, other: &&B) -> bool {
        **self < **other
    }

    fn le(&self, other: &&B) -> bool {
        **self <= **other
    }

    fn gt(&self, other: &&B) -> bool {
        **self > **other
    }

    fn ge(&self, other: &&B) -> bool {
        **self >= **other
    }
}

impl<T: ?Sized + Ord> Ord for &T {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(*self, *other)
    }
}

impl<A: ?Sized + PartialOrd<B>, B: ?Sized> PartialOrd<&mut B> for &mut A {
    fn partial_cmp(&self, other: &&mut B) -> Option<Ordering> {
        A::partial_cmp(&**self, &**other)
    }

    fn lt(&self, other: &&mut B) -> bool {
        **self < **other
    }

    fn le(&self, other: &&mut B) -> bool {
        **self <= **other
    }

    fn gt(&self, other: &&mut B) -> bool {
        **self > **other
    }

    fn ge(&self, other: &&mut B) -> bool {
        **self >= **other
    }
}

impl<T: ?Sized + Ord> Ord for &mut T {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(&**self, &**other)
    }
}

impl PartialOrd for str {
    fn partial_cmp(&self, other: &str) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}

impl Ord for str {
    fn cmp(&self, other: &str) -> Ordering {
        Ord::cmp(self.as_bytes(), other.as_bytes())
    }
}

impl<T: PartialOrd> PartialOrd for [T] {
    fn partial_cmp(&self, other: &[T]) -> Option<Ordering> {
        let mut index = 0;
        while index < self.len() && index < other.len() {
            match T::partial_cmp(&self[index], &other[index]) {
                Some(Equal) => index = wrapping_add(index, 1),
                decided => return decided,
            }
        }
        Some(Ord::cmp(&self.len(), &other.len()))
    }
}

impl<T: Ord> Ord for [T] {
    fn cmp(&self, other: &[T]) -> Ordering {
        let mut index = 0;
        while index < self.len() && index < other.len() {
            match T::cmp(&self[index], &other[index]) {
                Equal => index = wrapping_add(index, 1),
                decided => return decided,
            }
        }
        Ord::cmp(&self.len(), &other.len())
    }
}

impl<T: PartialOrd, const N: usize> PartialOrd for [T; N] {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        <[T] as PartialOrd>::partial_cmp(self, other)
    }
}

impl<T: Ord, const N: usize> Ord for [T; N] {
    fn cmp(&self, other: &Self) -> Ordering {
        <[T] as Ord>::cmp(self, other)
    }
}
