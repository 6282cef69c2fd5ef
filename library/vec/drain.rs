//! Iterators that take elements out of the middle of a `Vec`.
//!
//! While one lives, the vector's length covers only the part before the gap. Dropping it closes the gap.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{copy, drop_in_place, offset, read, write};
use crate::slice::Cursor;

pub struct Drain<'a, T> {
    vector: &'a mut Vec<T>,
    rest: Cursor<T>,
    tail_start: usize,
    tail_length: usize,
}

impl<'a, T> Drain<'a, T> {
    pub(super) fn new(vector: &'a mut Vec<T>, start: usize, end: usize) -> Self {
        let rest = Cursor::new(offset(vector.pointer.0, start), end - start);
        let tail_length = vector.length - end;
        vector.length = start;
        Drain { vector, rest, tail_start: end, tail_length }
    }

    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        unsafe { &*self.rest.as_slice() }
    }
}

impl<T> Iterator for Drain<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.rest.len() == 0 { None } else { Some(unsafe { read(self.rest.take_first()) }) }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl<T> DoubleEndedIterator for Drain<'_, T> {
    fn next_back(&mut self) -> Option<T> {
        if self.rest.len() == 0 { None } else { Some(unsafe { read(self.rest.take_last()) }) }
    }
}

impl<T> ExactSizeIterator for Drain<'_, T> {}

impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {
        unsafe {
            drop_in_place(self.rest.as_slice());
            close_gap(self.vector, self.tail_start, self.tail_length);
        }
    }
}

impl<T: Debug> Debug for Drain<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.as_slice()).finish()
    }
}

unsafe fn close_gap<T>(vector: &mut Vec<T>, tail_start: usize, tail_length: usize) {
    if tail_start != vector.length {
        unsafe {
            copy(offset(vector.pointer.0, tail_start), offset(vector.pointer.0, vector.length), tail_length)
        };
    }
    vector.length += tail_length;
}

/// Yields the removed elements, and puts the replacement in when it is dropped.
#[strict_drop]
pub struct Splice<'a, I: Iterator + 'a>(pub(super) Drain<'a, I::Item>, pub(super) I);

mapped_iterator!([I: Iterator] Splice<'_, I>, I::Item, |item| item, DoubleEndedIterator, ExactSizeIterator);

impl<I: Iterator> Drop for Splice<'_, I> {
    fn drop(&mut self) {
        let drain = &mut self.0;
        while drain.next().is_some() {}
        let mut inserted = Vec::from_iter(&mut self.1);
        unsafe { inserted.append_raw(offset(drain.vector.pointer.0, drain.tail_start), drain.tail_length) };
        drain.tail_length = 0;
        drain.vector.append(&mut inserted);
    }
}

pub struct ExtractIf<'a, T, F> {
    vector: &'a mut Vec<T>,
    next: usize,
    end: usize,
    old_length: usize,
    test: F,
}

impl<'a, T, F> ExtractIf<'a, T, F> {
    pub(super) fn new(vector: &'a mut Vec<T>, start: usize, end: usize, test: F) -> Self {
        let old_length = vector.length;
        vector.length = start;
        ExtractIf { vector, next: start, end, old_length, test }
    }
}

impl<T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while self.next < self.end {
            let value = offset(self.vector.pointer.0, self.next);
            self.next += 1;
            unsafe {
                if (self.test)(&mut *value) {
                    return Some(read(value));
                }
                write(offset(self.vector.pointer.0, self.vector.length), read(value));
            }
            self.vector.length += 1;
        }
        None
    }
}

impl<T, F> Drop for ExtractIf<'_, T, F> {
    fn drop(&mut self) {
        unsafe { close_gap(self.vector, self.next, self.old_length - self.next) }
    }
}
