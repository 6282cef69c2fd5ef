//! Adapters that act when an iterator runs out.

use crate::intrinsics::add_overflows;

/// Draws from the iterator in `slot`, and empties the slot when it runs out.
#[inline]
pub(super) fn next_or_clear<I: Iterator>(slot: &mut Option<I>) -> Option<I::Item> {
    let Some(iter) = slot else { return None };
    let item = iter.next();
    if item.is_none() {
        *slot = None;
    }
    item
}

pub(super) fn next_back_or_clear<I: DoubleEndedIterator>(slot: &mut Option<I>) -> Option<I::Item> {
    let Some(iter) = slot else { return None };
    let item = iter.next_back();
    if item.is_none() {
        *slot = None;
    }
    item
}

fn hint_of<I: Iterator>(slot: &Option<I>) -> (usize, Option<usize>) {
    match slot {
        Some(iter) => iter.size_hint(),
        None => (0, Some(0)),
    }
}

pub(super) fn hint_of_both<A: Iterator, B: Iterator>(a: &Option<A>, b: &Option<B>) -> (usize, Option<usize>) {
    let ((a_low, a_high), (b_low, b_high)) = (hint_of(a), hint_of(b));
    let high = match (a_high, b_high) {
        (Some(a), Some(b)) if !add_overflows(a, b) => Some(a + b),
        _ => None,
    };
    (if add_overflows(a_low, b_low) { !0 } else { a_low + b_low }, high)
}

#[must_use]
#[derive(Clone, Debug)]
pub struct Chain<A, B> {
    pub(super) a: Option<A>,
    pub(super) b: Option<B>,
}

pub fn chain<A: IntoIterator, B: IntoIterator<Item = A::Item>>(
    a: A,
    b: B,
) -> Chain<A::IntoIter, B::IntoIter> {
    a.into_iter().chain(b)
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Chain<A, B> {
    type Item = A::Item;

    fn next(&mut self) -> Option<A::Item> {
        match next_or_clear(&mut self.a) {
            None => self.b.as_mut()?.next(),
            item => item,
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        hint_of_both(&self.a, &self.b)
    }
}

impl<A: DoubleEndedIterator, B: DoubleEndedIterator<Item = A::Item>> DoubleEndedIterator for Chain<A, B> {
    fn next_back(&mut self) -> Option<A::Item> {
        match next_back_or_clear(&mut self.b) {
            None => self.a.as_mut()?.next_back(),
            item => item,
        }
    }
}

#[must_use]
#[derive(Clone, Debug)]
pub struct Cycle<I> {
    pub(super) orig: I,
    pub(super) iter: I,
}

impl<I: Iterator + Clone> Iterator for Cycle<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        if let Some(item) = self.iter.next() {
            return Some(item);
        }
        self.iter = self.orig.clone();
        self.iter.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self.orig.size_hint() {
            (0, Some(0)) => (0, Some(0)),
            (0, _) => (0, None),
            _ => (!0, None),
        }
    }
}

#[must_use]
#[derive(Clone, Debug)]
pub struct Fuse<I> {
    pub(super) iter: Option<I>,
}

impl<I: Iterator> Iterator for Fuse<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        next_or_clear(&mut self.iter)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        hint_of(&self.iter)
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Fuse<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        next_back_or_clear(&mut self.iter)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Fuse<I> {}
