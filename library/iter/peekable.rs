//! An iterator that can look one item ahead.

use crate::fmt::{self, Debug, Formatter};

#[must_use]
pub struct Peekable<I: Iterator> {
    pub(super) iter: I,
    /// What `next` has already returned and nobody has taken yet.
    pub(super) peeked: Option<Option<I::Item>>,
}

impl<I: Iterator> Peekable<I> {
    pub fn peek(&mut self) -> Option<&I::Item> {
        match self.peek_mut() {
            Some(item) => Some(item),
            None => None,
        }
    }

    pub fn peek_mut(&mut self) -> Option<&mut I::Item> {
        if self.peeked.is_none() {
            self.peeked = Some(self.iter.next());
        }
        match &mut self.peeked {
            Some(Some(item)) => Some(item),
            _ => None,
        }
    }

    pub fn next_if(&mut self, test: impl FnOnce(&I::Item) -> bool) -> Option<I::Item> {
        if self.peek().is_some_and(test) { self.next() } else { None }
    }

    pub fn next_if_eq<T: ?Sized>(&mut self, expected: &T) -> Option<I::Item>
    where
        I::Item: PartialEq<T>,
    {
        self.next_if(|item| *item == *expected)
    }

    pub fn next_if_map<R>(&mut self, convert: impl FnOnce(I::Item) -> Result<R, I::Item>) -> Option<R> {
        let unused = match self.next().map(convert) {
            Some(Ok(result)) => return Some(result),
            Some(Err(item)) => Some(item),
            None => None,
        };
        self.peeked = Some(unused);
        None
    }

    pub fn next_if_map_mut<R>(&mut self, convert: impl FnOnce(&mut I::Item) -> Option<R>) -> Option<R> {
        let result = convert(self.peek_mut()?)?;
        self.peeked = None;
        Some(result)
    }
}

impl<I: Iterator> Iterator for Peekable<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        match self.peeked.take() {
            Some(item) => item,
            None => self.iter.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (low, high) = self.iter.size_hint();
        match self.peeked {
            None => (low, high),
            Some(None) => (0, Some(0)),
            Some(Some(_)) => (low.saturating_add(1), high.and_then(|high| high.checked_add(1))),
        }
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Peekable<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        match &mut self.peeked {
            None => self.iter.next_back(),
            Some(None) => None,
            Some(first) => self.iter.next_back().or_else(|| first.take()),
        }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Peekable<I> {}

impl<I: Iterator + Clone> Clone for Peekable<I>
where
    I::Item: Clone,
{
    fn clone(&self) -> Self {
        Peekable { iter: self.iter.clone(), peeked: self.peeked.clone() }
    }
}

impl<I: Iterator + Debug> Debug for Peekable<I>
where
    I::Item: Debug,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peekable").field("iter", &self.iter).field("peeked", &self.peeked).finish()
    }
}
