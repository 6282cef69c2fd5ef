//! An `Option` as a sequence of at most one item, and sequences of `Option`s.

use crate::iter::{Product, Sum, until_failure};

#[derive(Clone, Debug)]
pub struct IntoIter<T>(pub(crate) Option<T>);

pub type Iter<'a, T> = IntoIter<&'a T>;
pub type IterMut<'a, T> = IntoIter<&'a mut T>;

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.take()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.is_some() as usize, Some(self.0.is_some() as usize))
    }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    fn next_back(&mut self) -> Option<T> {
        self.0.take()
    }
}

impl<T> ExactSizeIterator for IntoIter<T> {}

impl<T> IntoIterator for Option<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self)
    }
}

iterate_by_reference!(['a, T] Option<T>, &'a T, Iter<'a, T>, &'a mut T, IterMut<'a, T>);

impl<T, C: FromIterator<T>> FromIterator<Option<T>> for Option<C> {
    fn from_iter<I: IntoIterator<Item = Option<T>>>(items: I) -> Self {
        let mut failure = None;
        let collection = C::from_iter(until_failure(items.into_iter(), &mut failure));
        if failure.is_none() { Some(collection) } else { None }
    }
}

impl<T, S: Sum<T>> Sum<Option<T>> for Option<S> {
    fn sum<I: Iterator<Item = Option<T>>>(items: I) -> Self {
        let mut failure = None;
        let total = S::sum(until_failure(items, &mut failure));
        if failure.is_none() { Some(total) } else { None }
    }
}

impl<T, P: Product<T>> Product<Option<T>> for Option<P> {
    fn product<I: Iterator<Item = Option<T>>>(items: I) -> Self {
        let mut failure = None;
        let total = P::product(until_failure(items, &mut failure));
        if failure.is_none() { Some(total) } else { None }
    }
}
