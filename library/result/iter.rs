//! A `Result` as a sequence of at most one item, and sequences of `Result`s.

use crate::convert::Infallible;
use crate::iter::{Product, Sum, until_failure};
use crate::ops::Try;
use crate::option::{IntoIter, Iter, IterMut};

impl<T, E> IntoIterator for Result<T, E> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.ok())
    }
}

iterate_by_reference!(['a, T, E] Result<T, E>, &'a T, Iter<'a, T>, &'a mut T, IterMut<'a, T>);

fn unless<T, E>(failure: Option<Result<Infallible, E>>, value: T) -> Result<T, E> {
    match failure {
        Some(residual) => <Result<T, E> as Try>::from_own_residual(residual),
        None => Ok(value),
    }
}

impl<T, E, C: FromIterator<T>> FromIterator<Result<T, E>> for Result<C, E> {
    fn from_iter<I: IntoIterator<Item = Result<T, E>>>(items: I) -> Self {
        let mut failure = None;
        let collection = C::from_iter(until_failure(items.into_iter(), &mut failure));
        unless(failure, collection)
    }
}

impl<T, E, S: Sum<T>> Sum<Result<T, E>> for Result<S, E> {
    fn sum<I: Iterator<Item = Result<T, E>>>(items: I) -> Self {
        let mut failure = None;
        let total = S::sum(until_failure(items, &mut failure));
        unless(failure, total)
    }
}

impl<T, E, P: Product<T>> Product<Result<T, E>> for Result<P, E> {
    fn product<I: Iterator<Item = Result<T, E>>>(items: I) -> Self {
        let mut failure = None;
        let total = P::product(until_failure(items, &mut failure));
        unless(failure, total)
    }
}
