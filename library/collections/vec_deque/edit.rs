//! Searching a `VecDeque`, and changing it anywhere but at its ends.

use super::{Drain, Iter, IterMut, VecDeque};
use crate::cmp::Ordering;
use crate::collections::TryReserveError;
use crate::intrinsics::{read, size_of, write};
use crate::marker::PhantomData;
use crate::mem;
use crate::ops::{RangeBounds, indices_within};

impl<T> VecDeque<T> {
    pub fn reserve_exact(&mut self, additional: usize) {
        if additional > self.capacity() - self.length {
            self.grow(additional, Vec::reserve_exact)
        }
    }

    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        TryReserveError::check(self.length, additional, size_of::<T>())?;
        Ok(self.reserve(additional))
    }

    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        TryReserveError::check(self.length, additional, size_of::<T>())?;
        Ok(self.reserve_exact(additional))
    }

    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0)
    }

    pub fn shrink_to(&mut self, capacity: usize) {
        let mut items = Vec::from(mem::take(self));
        items.shrink_to(capacity);
        *self = Self::from(items);
    }

    #[must_use]
    pub fn push_back_mut(&mut self, value: T) -> &mut T {
        self.insert_mut(self.length, value)
    }

    #[must_use]
    pub fn push_front_mut(&mut self, value: T) -> &mut T {
        self.push_front(value);
        &mut self[0]
    }

    pub fn pop_front_if(&mut self, test: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if test(self.front_mut()?) { self.pop_front() } else { None }
    }

    pub fn pop_back_if(&mut self, test: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if test(self.back_mut()?) { self.pop_back() } else { None }
    }

    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T> {
        let (start, end) = indices_within(&range, self.length);
        Iter::new(self.parts(start, end))
    }

    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T> {
        let (start, end) = indices_within(&range, self.length);
        IterMut::new(self.parts(start, end))
    }

    pub fn swap(&mut self, i: usize, j: usize) {
        assert!(i < self.len());
        assert!(j < self.len());
        unsafe { mem::swap(&mut *self.slot(i), &mut *self.slot(j)) }
    }

    pub fn swap_remove_front(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, 0);
        self.pop_front()
    }

    pub fn swap_remove_back(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, self.length - 1);
        self.pop_back()
    }

    /// Copies the bits of `count` items from one index to another. The two runs may overlap.
    unsafe fn shift(&mut self, from: usize, to: usize, count: usize) {
        for step in 0..count {
            let step = if to < from { step } else { count - 1 - step };
            unsafe { write(self.slot(to + step), read(self.slot(from + step))) }
        }
    }

    /// Forgets the items from `start` up to `end`, by moving the shorter side over them.
    fn close_gap(&mut self, start: usize, end: usize) {
        if self.length - end < start {
            unsafe { self.shift(end, start, self.length - end) }
        } else {
            unsafe { self.shift(0, end - start, start) };
            self.head = self.position(end - start);
        }
        self.length -= end - start;
    }

    pub fn insert(&mut self, index: usize, value: T) {
        self.insert_mut(index, value);
    }

    #[must_use]
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T {
        assert!(index <= self.length, "index out of bounds");
        let after = self.length - index;
        unsafe {
            if after <= index {
                self.push_back(read(&value));
                self.shift(index, index + 1, after);
            } else {
                self.push_front(read(&value));
                self.shift(1, 0, index);
            }
            write(self.slot(index), value);
            &mut *self.slot(index)
        }
    }

    pub fn remove(&mut self, index: usize) -> Option<T> {
        let removed = unsafe { read(self.get(index)?) };
        self.close_gap(index, index + 1);
        Some(removed)
    }

    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let (start, end) = indices_within(&range, self.length);
        let removed: Vec<T> = (start..end).map(|index| unsafe { read(self.slot(index)) }).collect();
        self.close_gap(start, end);
        if self.length == 0 {
            self.head = 0;
        }
        Drain(removed.into_iter(), PhantomData)
    }

    #[must_use]
    pub fn split_off(&mut self, at: usize) -> Self {
        assert!(at <= self.length, "`at` out of bounds");
        self.drain(at..).collect()
    }

    pub fn append(&mut self, other: &mut Self) {
        self.reserve(other.length);
        while let Some(item) = other.pop_front() {
            self.push_back(item);
        }
        other.head = 0;
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|item| keep(item))
    }

    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        let mut kept = 0;
        for index in 0..self.length {
            if keep(&mut self[index]) {
                self.swap(kept, index);
                kept += 1;
            }
        }
        self.truncate(kept)
    }

    pub fn resize(&mut self, length: usize, value: T)
    where
        T: Clone,
    {
        self.truncate(length);
        <Self as Extend<T>>::extend(self, crate::iter::repeat_n(value, length - self.length))
    }

    pub fn resize_with(&mut self, length: usize, mut make: impl FnMut() -> T) {
        self.truncate(length);
        <Self as Extend<T>>::extend(self, (self.length..length).map(|_| make()))
    }

    pub fn rotate_left(&mut self, n: usize) {
        assert!(n <= self.len());
        if n <= self.length - n {
            for _ in 0..n {
                let first = self.pop_front().unwrap();
                self.push_back(first);
            }
        } else {
            for _ in n..self.length {
                let last = self.pop_back().unwrap();
                self.push_front(last);
            }
        }
    }

    pub fn rotate_right(&mut self, n: usize) {
        assert!(n <= self.len());
        self.rotate_left(self.length - n)
    }

    pub fn contains(&self, wanted: &T) -> bool
    where
        T: PartialEq,
    {
        self.iter().any(|item| *item == *wanted)
    }

    pub fn binary_search(&self, wanted: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|item| T::cmp(item, wanted))
    }

    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(
        &'a self,
        wanted: &B,
        mut key: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|item| B::cmp(&key(item), wanted))
    }

    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(
        &'a self,
        mut compare: F,
    ) -> Result<usize, usize> {
        let (first, second) = self.as_slices();
        let in_whole = |index: usize| first.len() + index;
        match second.first().map(&mut compare) {
            Some(Ordering::Equal) => Ok(first.len()),
            Some(Ordering::Less) => second.binary_search_by(compare).map(in_whole).map_err(in_whole),
            _ => first.binary_search_by(compare),
        }
    }

    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut is_before: P) -> usize {
        let compare = |item| if is_before(item) { Ordering::Less } else { Ordering::Greater };
        self.binary_search_by(compare).unwrap_or_else(|index| index)
    }
}
