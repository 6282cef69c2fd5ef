//! Adapters that give pairs.

use crate::intrinsics::wrapping_add;

#[must_use]
#[derive(Clone, Debug)]
pub struct Enumerate<I> {
    pub(super) iter: I,
    pub(super) count: usize,
}

impl<I: Iterator> Iterator for Enumerate<I> {
    type Item = (usize, I::Item);

    #[inline]
    fn next(&mut self) -> Option<(usize, I::Item)> {
        let Some(item) = self.iter.next() else { return None };
        let index = self.count;
        self.count = wrapping_add(index, 1);
        Some((index, item))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.iter.size_hint()
    }

    fn nth(&mut self, n: usize) -> Option<(usize, I::Item)> {
        let Some(item) = self.iter.nth(n) else { return None };
        let index = self.count + n;
        self.count = index + 1;
        Some((index, item))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Enumerate<I> {
    fn next_back(&mut self) -> Option<(usize, I::Item)> {
        let Some(item) = self.iter.next_back() else { return None };
        Some((wrapping_add(self.count, self.iter.len()), item))
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Enumerate<I> {
    fn len(&self) -> usize {
        self.iter.len()
    }
}

#[must_use]
#[derive(Clone, Debug)]
pub struct Zip<A, B> {
    pub(super) a: A,
    pub(super) b: B,
}

pub fn zip<A: IntoIterator, B: IntoIterator>(a: A, b: B) -> Zip<A::IntoIter, B::IntoIter> {
    Zip { a: a.into_iter(), b: b.into_iter() }
}

impl<A: Iterator, B: Iterator> Iterator for Zip<A, B> {
    type Item = (A::Item, B::Item);

    #[inline]
    fn next(&mut self) -> Option<(A::Item, B::Item)> {
        let Some(first) = self.a.next() else { return None };
        let Some(second) = self.b.next() else { return None };
        Some((first, second))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let ((a_low, a_high), (b_low, b_high)) = (self.a.size_hint(), self.b.size_hint());
        let high = match (a_high, b_high) {
            (Some(a), Some(b)) => Some(Ord::min(a, b)),
            (Some(_), None) => a_high,
            (None, _) => b_high,
        };
        (Ord::min(a_low, b_low), high)
    }
}

impl<A: DoubleEndedIterator + ExactSizeIterator, B: DoubleEndedIterator + ExactSizeIterator>
    DoubleEndedIterator for Zip<A, B>
{
    fn next_back(&mut self) -> Option<(A::Item, B::Item)> {
        for _ in self.b.len()..self.a.len() {
            self.a.next_back();
        }
        for _ in self.a.len()..self.b.len() {
            self.b.next_back();
        }
        self.a.next_back().zip(self.b.next_back())
    }
}

impl<A: ExactSizeIterator, B: ExactSizeIterator> ExactSizeIterator for Zip<A, B> {}
