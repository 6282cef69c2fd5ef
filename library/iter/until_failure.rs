//! What lets a sequence of `Option`s or `Result`s be collected or summed.

use crate::ops::{ControlFlow, Try};

/// Yields what `?` would give for each item. The first failure ends it and is left in `failure`.
pub(crate) fn until_failure<I, R>(iter: I, failure: &mut Option<R>) -> UntilFailure<'_, I, R> {
    UntilFailure { iter, failure }
}

pub(crate) struct UntilFailure<'a, I, R> {
    iter: I,
    failure: &'a mut Option<R>,
}

impl<I: Iterator, R> Iterator for UntilFailure<'_, I, R>
where
    I::Item: Try<Residual = R>,
{
    type Item = <I::Item as Try>::Output;

    fn next(&mut self) -> Option<Self::Item> {
        match self.iter.next()?.branch() {
            ControlFlow::Continue(value) => Some(value),
            ControlFlow::Break(residual) => {
                *self.failure = Some(residual);
                None
            }
        }
    }
}
