//! The methods of `Vec` beyond pushing and popping.

use super::{Drain, ExtractIf, Splice, buffer};
use crate::collections::TryReserveError;
use crate::intrinsics::{
    add_overflows, copy, drop_in_place, forget, offset, read, size_of, slice_from_parts, wrapping_add,
    wrapping_sub, write,
};
use crate::ops::{RangeBounds, indices_within};
use crate::ptr::NonNull;
use crate::runtime::panic_with_numbers;

impl<T> Vec<T> {
    pub(crate) fn set_capacity(&mut self, capacity: usize) {
        if size_of::<T>() != 0 {
            self.pointer.0 =
                buffer::resize(self.pointer.0 as *mut u8, self.capacity, capacity, size_of::<T>())
                    as *const T;
            self.capacity = capacity;
            if align_of::<T>() > 8 {
                self.realign();
            }
        }
    }

    pub fn reserve_exact(&mut self, additional: usize) {
        if add_overflows(self.length, additional) {
            buffer::capacity_overflow()
        }
        if self.length + additional > self.capacity {
            self.set_capacity(self.length + additional);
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
        let capacity = Ord::max(capacity, self.length);
        if capacity < self.capacity {
            self.set_capacity(capacity);
        }
    }

    pub fn into_boxed_slice(mut self) -> Box<[T]> {
        self.shrink_to(0);
        Box(NonNull(self.leak() as *const [T]))
    }

    pub fn leak<'a>(self) -> &'a mut [T] {
        let items = slice_from_parts(self.pointer.0, self.length);
        forget(self);
        unsafe { &mut *items }
    }

    pub fn push_mut(&mut self, value: T) -> &mut T {
        self.insert_mut(self.length, value)
    }

    pub fn pop_if(&mut self, test: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if test(self.last_mut()?) { self.pop() } else { None }
    }

    pub fn insert(&mut self, index: usize, value: T) {
        self.insert_mut(index, value);
    }

    #[must_use]
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T {
        if index > self.length {
            panic_with_numbers("insertion index (is ", index, ") should be <= len (is ", self.length, ")")
        }
        self.reserve(1);
        let place = offset(self.pointer.0, index);
        unsafe {
            copy(place, offset(place, 1), wrapping_sub(self.length, index));
            write(place, value);
            self.length = wrapping_add(self.length, 1);
            &mut *place
        }
    }

    pub fn remove(&mut self, index: usize) -> T {
        if index >= self.length {
            panic_with_numbers("removal index (is ", index, ") should be < len (is ", self.length, ")")
        }
        self.length = wrapping_sub(self.length, 1);
        let place = offset(self.pointer.0, index);
        unsafe {
            let value = read(place);
            copy(offset(place, 1), place, wrapping_sub(self.length, index));
            value
        }
    }

    pub fn swap_remove(&mut self, index: usize) -> T {
        if index >= self.length {
            panic_with_numbers("swap_remove index (is ", index, ") should be < len (is ", self.length, ")")
        }
        self.length = wrapping_sub(self.length, 1);
        let place = offset(self.pointer.0, index);
        unsafe {
            let value = read(place);
            write(place, read(offset(self.pointer.0, self.length)));
            value
        }
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.compact(0, |value, _| keep(unsafe { &*value }))
    }

    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        self.compact(0, |value, _| keep(unsafe { &mut *value }))
    }

    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.dedup_by(|value, previous| *value == *previous)
    }

    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, mut key: F) {
        self.dedup_by(|value, previous| key(value) == key(previous))
    }

    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut same: F) {
        if self.length > 1 {
            self.compact(1, |value, free| unsafe { !same(&mut *value, &mut *offset(free, !0)) })
        }
    }

    /// From `start` on, drops the values that `keep` turns down. It also sees where a kept one would go.
    fn compact<F: FnMut(*mut T, *mut T) -> bool>(&mut self, start: usize, mut keep: F) {
        let mut kept = start;
        for index in start..self.length {
            let (value, free) = (offset(self.pointer.0, index), offset(self.pointer.0, kept));
            if keep(value, free) {
                unsafe { write(free, read(value)) };
                kept = wrapping_add(kept, 1);
            } else {
                unsafe { drop_in_place(value) }
            }
        }
        self.length = kept;
    }

    pub fn append(&mut self, other: &mut Self) {
        unsafe { self.append_raw(other.pointer.0, other.length) };
        other.length = 0;
    }

    #[must_use]
    pub fn split_off(&mut self, at: usize) -> Self {
        if at > self.length {
            panic_with_numbers("`at` split index (is ", at, ") should be <= len (is ", self.length, ")")
        }
        let mut tail = Vec::with_capacity(self.length - at);
        unsafe { tail.append_raw(offset(self.pointer.0, at), self.length - at) };
        self.length = at;
        tail
    }

    pub fn resize(&mut self, length: usize, value: T)
    where
        T: Clone,
    {
        if length <= self.length {
            return self.truncate(length);
        }
        self.reserve(length - self.length);
        for _ in self.length + 1..length {
            self.push(value.clone());
        }
        self.push(value);
    }

    pub fn resize_with<F: FnMut() -> T>(&mut self, length: usize, mut make: F) {
        if length <= self.length {
            return self.truncate(length);
        }
        self.reserve(length - self.length);
        for _ in self.length..length {
            self.push(make());
        }
    }

    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R)
    where
        T: Clone,
    {
        let (start, end) = indices_within(&range, self.length);
        self.reserve(end - start);
        for index in start..end {
            self.push(T::clone(&self[index]));
        }
    }

    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T> {
        let (start, end) = indices_within(&range, self.length);
        Drain::new(self, start, end)
    }

    pub fn splice<R: RangeBounds<usize>, I: IntoIterator<Item = T>>(
        &mut self,
        range: R,
        replacement: I,
    ) -> Splice<'_, I::IntoIter> {
        Splice(self.drain(range), replacement.into_iter())
    }

    pub fn extract_if<F: FnMut(&mut T) -> bool, R: RangeBounds<usize>>(
        &mut self,
        range: R,
        test: F,
    ) -> ExtractIf<'_, T, F> {
        let (start, end) = indices_within(&range, self.length);
        ExtractIf::new(self, start, end, test)
    }
}

impl<T, const N: usize> Vec<[T; N]> {
    pub fn into_flattened(self) -> Vec<T> {
        let capacity = if size_of::<T>() == 0 { !0 } else { self.capacity * N };
        let flat = Vec { pointer: NonNull(self.pointer.0 as *const T), capacity, length: self.length * N };
        forget(self);
        flat
    }
}
