//! From a collection to an iterator, and back.

use crate::{array, slice};

pub trait IntoIterator {
    type Item;
    type IntoIter: Iterator<Item = Self::Item>;

    fn into_iter(self) -> Self::IntoIter;
}

pub trait FromIterator<A>: Sized {
    fn from_iter<T: IntoIterator<Item = A>>(iter: T) -> Self;
}

pub trait Extend<A> {
    fn extend<T: IntoIterator<Item = A>>(&mut self, iter: T);

    #[doc(hidden)]
    fn extend_one(&mut self, item: A) {
        self.extend(Some(item))
    }
}

impl<I: Iterator> IntoIterator for I {
    type Item = I::Item;
    type IntoIter = I;

    #[in_place]
    fn into_iter(self) -> I {
        self
    }
}

impl<T, const N: usize> IntoIterator for [T; N] {
    type Item = T;
    type IntoIter = array::IntoIter<T, N>;

    fn into_iter(self) -> array::IntoIter<T, N> {
        array::IntoIter::new(self)
    }
}

impl<'a, T> IntoIterator for &'a [T] {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> slice::Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut [T] {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> slice::IterMut<'a, T> {
        self.iter_mut()
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a [T; N] {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> slice::Iter<'a, T> {
        slice::Iter::new(self as *const [T; N] as *const T, N)
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a mut [T; N] {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> slice::IterMut<'a, T> {
        slice::IterMut::new(self as *mut [T; N] as *const T, N)
    }
}

impl FromIterator<()> for () {
    fn from_iter<I: IntoIterator<Item = ()>>(items: I) {
        for () in items {}
    }
}

impl<A, B, X: Extend<A>, Y: Extend<B>> Extend<(A, B)> for (X, Y) {
    fn extend<I: IntoIterator<Item = (A, B)>>(&mut self, items: I) {
        for (first, second) in items {
            self.0.extend_one(first);
            self.1.extend_one(second);
        }
    }
}

impl<A, B, X: Default + Extend<A>, Y: Default + Extend<B>> FromIterator<(A, B)> for (X, Y) {
    fn from_iter<I: IntoIterator<Item = (A, B)>>(items: I) -> Self {
        items.into_iter().unzip()
    }
}

impl<A, B, C, X: Default + Extend<A>, Y: Default + Extend<B>, Z: Default + Extend<C>> FromIterator<(A, B, C)>
    for (X, Y, Z)
{
    fn from_iter<I: IntoIterator<Item = (A, B, C)>>(items: I) -> Self {
        let (firsts, (seconds, thirds)): (X, (Y, Z)) = items.into_iter().map(|(a, b, c)| (a, (b, c))).unzip();
        (firsts, seconds, thirds)
    }
}
