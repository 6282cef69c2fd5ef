//! Moving the elements out of a `Vec`.

use super::buffer;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{drop_in_place, forget, needs_drop, read, size_of, wrapping_mul};
use crate::ptr::NonNull;
use crate::slice::Cursor;

pub struct IntoIter<T> {
    rest: Cursor<T>,
    buffer: NonNull<T>,
    capacity: usize,
}

impl<T> IntoIter<T> {
    pub(super) fn new(vector: Vec<T>) -> Self {
        let iterator = IntoIter {
            rest: Cursor::new(vector.pointer.0, vector.length),
            buffer: vector.pointer,
            capacity: vector.capacity,
        };
        forget(vector);
        iterator
    }

    pub fn as_slice(&self) -> &[T] {
        unsafe { &*self.rest.as_slice() }
    }

    pub fn as_mut_slice(&mut self) -> &mut [T] {
        unsafe { &mut *self.rest.as_slice() }
    }
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if self.rest.start.0 == self.rest.end.0 {
            None
        } else {
            Some(unsafe { read(self.rest.take_first()) })
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    fn next_back(&mut self) -> Option<T> {
        if self.rest.start.0 == self.rest.end.0 { None } else { Some(unsafe { read(self.rest.take_last()) }) }
    }

    /// The items that are passed over are dropped from the front, as a slice of them would be.
    fn nth_back(&mut self, n: usize) -> Option<T> {
        let kept = self.len().saturating_sub(n);
        let passed: *mut [T] = &mut self.as_mut_slice()[kept..];
        for _ in kept..self.len() {
            unsafe { self.rest.take_last() };
        }
        unsafe { drop_in_place(passed) };
        self.next_back()
    }
}

impl<T> ExactSizeIterator for IntoIter<T> {}

impl<T> Drop for IntoIter<T> {
    #[inline]
    fn drop(&mut self) {
        if needs_drop::<T>() {
            unsafe { drop_in_place(self.rest.as_slice()) }
        }
        buffer::release(self.buffer.0 as *mut u8, wrapping_mul(self.capacity, size_of::<T>()));
    }
}

impl<T: Clone> Clone for IntoIter<T> {
    fn clone(&self) -> Self {
        IntoIter::new(self.as_slice().to_vec())
    }
}

impl<T> Default for IntoIter<T> {
    fn default() -> Self {
        IntoIter::new(Vec::new())
    }
}

impl<T: Debug> Debug for IntoIter<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}
