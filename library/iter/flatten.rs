//! An iterator over the items of items.

use super::Map;
use super::chain::{hint_of_both, next_back_or_clear, next_or_clear};

/// `front` and `back` are the inner iterators that each end is in the middle of.
#[derive(Clone, Debug)]
pub struct Nested<I, Inner> {
    outer: I,
    front: Option<Inner>,
    back: Option<Inner>,
}

pub type Flatten<I> = Nested<I, <<I as Iterator>::Item as IntoIterator>::IntoIter>;
pub type FlatMap<I, U, F> = Nested<Map<I, F>, <U as IntoIterator>::IntoIter>;

impl<I, Inner> Nested<I, Inner> {
    pub(super) fn new(outer: I) -> Self {
        Nested { outer, front: None, back: None }
    }
}

impl<I: Iterator, Inner: Iterator> Iterator for Nested<I, Inner>
where
    I::Item: IntoIterator<IntoIter = Inner>,
{
    type Item = Inner::Item;

    fn next(&mut self) -> Option<Inner::Item> {
        loop {
            if let Some(item) = next_or_clear(&mut self.front) {
                return Some(item);
            }
            match self.outer.next() {
                Some(inner) => self.front = Some(inner.into_iter()),
                None => return next_or_clear(&mut self.back),
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (low, high) = hint_of_both(&self.front, &self.back);
        (low, if let Some(0) = self.outer.size_hint().1 { high } else { None })
    }
}

impl<I: DoubleEndedIterator, Inner: DoubleEndedIterator> DoubleEndedIterator for Nested<I, Inner>
where
    I::Item: IntoIterator<IntoIter = Inner>,
{
    fn next_back(&mut self) -> Option<Inner::Item> {
        loop {
            if let Some(item) = next_back_or_clear(&mut self.back) {
                return Some(item);
            }
            match self.outer.next_back() {
                Some(inner) => self.back = Some(inner.into_iter()),
                None => return next_back_or_clear(&mut self.front),
            }
        }
    }
}
