//! Reordering and overwriting the elements of a slice.

use super::{repeated_byte, sort};
use crate::cmp::Ordering;
use crate::intrinsics::{copy, fill, is_primitive, offset};
use crate::mem::swap;
use crate::ops::{RangeBounds, indices_within};
use crate::runtime::panic_with_numbers;

impl<T> [T] {
    pub const fn reverse(&mut self) {
        let mut front = self.as_mut_ptr();
        let mut back = offset(offset(front, self.len()), !0);
        while self.len() != 0 && front < back {
            unsafe { swap(&mut *front, &mut *back) };
            front = offset(front, 1);
            back = offset(back, !0);
        }
    }

    pub fn rotate_left(&mut self, mid: usize) {
        assert!(mid <= self.len());
        let (front, back) = self.split_at_mut(mid);
        front.reverse();
        back.reverse();
        self.reverse();
    }

    pub fn rotate_right(&mut self, k: usize) {
        assert!(k <= self.len());
        self.rotate_left(self.len() - k)
    }

    pub fn fill(&mut self, value: T)
    where
        T: Clone,
    {
        if is_primitive::<T>() {
            if let Some(byte) = repeated_byte(&value) {
                return unsafe { fill(self.as_mut_ptr(), byte, self.len()) };
            }
        }
        if let [rest @ .., last] = self {
            for item in rest {
                T::clone_from(item, &value);
            }
            *last = value;
        }
    }

    pub fn fill_with<F: FnMut() -> T>(&mut self, mut make: F) {
        for item in self {
            *item = make();
        }
    }

    pub const fn copy_from_slice(&mut self, source: &[T])
    where
        T: Copy,
    {
        if self.len() != source.len() {
            lengths_differ(source.len(), self.len())
        }
        unsafe { copy(source.as_ptr(), self.as_mut_ptr(), source.len()) }
    }

    pub fn clone_from_slice(&mut self, source: &[T])
    where
        T: Clone,
    {
        if self.len() != source.len() {
            lengths_differ(source.len(), self.len())
        }
        for index in 0..source.len() {
            T::clone_from(&mut self[index], &source[index]);
        }
    }

    pub fn copy_within<R: RangeBounds<usize>>(&mut self, source: R, destination: usize)
    where
        T: Copy,
    {
        let (start, end) = indices_within(&source, self.len());
        assert!(destination <= self.len() - (end - start), "dest is out of bounds");
        unsafe { copy(offset(self.as_ptr(), start), offset(self.as_ptr(), destination), end - start) }
    }

    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        for index in 0..other.len() {
            swap(&mut self[index], &mut other[index]);
        }
    }

    pub fn sort(&mut self)
    where
        T: Ord,
    {
        sort::merge_sort(self, &mut |a: &T, b: &T| *a < *b)
    }

    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        sort::merge_sort(self, &mut |a: &T, b: &T| compare(a, b).is_lt())
    }

    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        sort::merge_sort(self, &mut |a: &T, b: &T| key(a) < key(b))
    }

    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) {
        sort::sort_by_cached_key(self, key)
    }

    pub fn sort_unstable(&mut self)
    where
        T: Ord,
    {
        self.sort()
    }

    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, compare: F) {
        self.sort_by(compare)
    }

    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) {
        self.sort_by_key(key)
    }

    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T])
    where
        T: Ord,
    {
        sort::select(self, index, &mut |a: &T, b: &T| *a < *b)
    }

    pub fn select_nth_unstable_by<F: FnMut(&T, &T) -> Ordering>(
        &mut self,
        index: usize,
        mut compare: F,
    ) -> (&mut [T], &mut T, &mut [T]) {
        sort::select(self, index, &mut |a: &T, b: &T| compare(a, b).is_lt())
    }

    pub fn select_nth_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(
        &mut self,
        index: usize,
        mut key: F,
    ) -> (&mut [T], &mut T, &mut [T]) {
        sort::select(self, index, &mut |a: &T, b: &T| key(a) < key(b))
    }
}

#[cold]
const fn lengths_differ(source: usize, destination: usize) -> ! {
    panic_with_numbers(
        "copy_from_slice: source slice length (",
        source,
        ") does not match destination slice length (",
        destination,
        ")",
    )
}
