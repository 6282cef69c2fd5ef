//! Adapters that choose items by their position.

use crate::intrinsics::{wrapping_add, wrapping_sub};

#[must_use]
#[derive(Clone, Debug)]
pub struct Skip<I> {
    pub(super) iter: I,
    pub(super) n: usize,
}

impl<I: Iterator> Iterator for Skip<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            return self.iter.next();
        }
        let skipped = self.n;
        self.n = 0;
        self.iter.nth(skipped)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (low, high) = self.iter.size_hint();
        let after_skip = |count: usize| if count > self.n { count - self.n } else { 0 };
        (after_skip(low), high.map(after_skip))
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        let skipped = self.n;
        self.n = 0;
        if skipped != 0 {
            self.iter.nth(skipped - 1)?;
        }
        self.iter.nth(n)
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Skip<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if self.iter.len() > self.n { self.iter.next_back() } else { None }
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Skip<I> {}

#[must_use]
#[derive(Clone, Debug)]
pub struct Take<I> {
    pub(super) iter: I,
    pub(super) n: usize,
}

impl<I: Iterator> Iterator for Take<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            return None;
        }
        self.n = wrapping_sub(self.n, 1);
        self.iter.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (low, high) = self.iter.size_hint();
        (Ord::min(low, self.n), Some(Ord::min(high.unwrap_or(self.n), self.n)))
    }

    fn nth(&mut self, n: usize) -> Option<I::Item> {
        if n < self.n {
            self.n -= n + 1;
            return self.iter.nth(n);
        }
        if self.n != 0 {
            self.iter.nth(self.n - 1);
        }
        self.n = 0;
        None
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Take<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        if self.n == 0 {
            return None;
        }
        let beyond = Ord::max(self.iter.len(), self.n) - self.n;
        self.n -= 1;
        self.iter.nth_back(beyond)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Take<I> {}

#[must_use]
#[derive(Clone)]
pub struct StepBy<I> {
    pub(super) iter: I,
    /// How many items lie between two that are yielded.
    pub(super) gap: usize,
    /// 0 before the first item, and `gap` after it.
    pub(super) next_gap: usize,
}

impl<I> StepBy<I> {
    fn yielded_of(&self, available: usize) -> usize {
        if available > self.next_gap {
            (available - self.next_gap - 1) / wrapping_add(self.gap, 1) + 1
        } else {
            0
        }
    }
}

impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        let gap = self.next_gap;
        self.next_gap = self.gap;
        self.iter.nth(gap)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (low, high) = self.iter.size_hint();
        (self.yielded_of(low), high.map(|high| self.yielded_of(high)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for StepBy<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let available = self.iter.len();
        if available <= self.next_gap {
            return None;
        }
        self.iter.nth_back((available - self.next_gap - 1) % (self.gap + 1))
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for StepBy<I> {}

impl<I: crate::fmt::Debug> crate::fmt::Debug for StepBy<I> {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        f.debug_struct("StepBy")
            .field("iter", &self.iter)
            .field("step_minus_one", &self.gap)
            .field("first_take", &(self.next_gap == 0))
            .finish()
    }
}
