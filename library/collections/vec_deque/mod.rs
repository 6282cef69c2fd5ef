//! A queue that grows and shrinks at both ends.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{
    copy, drop_in_place, needs_drop, offset, read, size_of, slice_from_parts, wrapping_add, wrapping_sub,
    write,
};
use crate::ops::{Index, IndexMut};

mod compare;
mod edit;
mod io;
mod iter;

pub use self::iter::{Drain, IntoIter, Iter, IterMut};

/// A ring: the items start at `head`, and go on from the start of the buffer when they reach its end.
#[std_path = "alloc::collections::vec_deque::VecDeque"]
pub struct VecDeque<T> {
    /// Owns the memory only. Its own length is zero.
    buffer: Vec<T>,
    head: usize,
    length: usize,
}

impl<T> VecDeque<T> {
    #[must_use]
    pub const fn new() -> Self {
        VecDeque { buffer: Vec::new(), head: 0, length: 0 }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        VecDeque { buffer: Vec::with_capacity(capacity), head: 0, length: 0 }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn capacity(&self) -> usize {
        self.buffer.capacity
    }

    /// Where in the buffer the item at `index` lies. The index may be as large as the capacity.
    #[inline(always)]
    fn position(&self, index: usize) -> usize {
        let before_end = wrapping_sub(self.buffer.capacity, self.head);
        if index < before_end { wrapping_add(self.head, index) } else { wrapping_sub(index, before_end) }
    }

    #[inline(always)]
    fn slot(&self, index: usize) -> *mut T {
        offset(self.buffer.pointer.0, self.position(index))
    }

    /// The items from `start` up to `end`: those before the buffer's end, and those after it.
    fn parts(&self, start: usize, end: usize) -> (*mut [T], *mut [T]) {
        let (count, room) = (end - start, self.buffer.capacity - self.position(start));
        let first = if count < room { count } else { room };
        (slice_from_parts(self.slot(start), first), slice_from_parts(self.buffer.pointer.0, count - first))
    }

    pub fn as_slices(&self) -> (&[T], &[T]) {
        let (first, second) = self.parts(0, self.length);
        unsafe { (&*first, &*second) }
    }

    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) {
        let (first, second) = self.parts(0, self.length);
        unsafe { (&mut *first, &mut *second) }
    }

    #[inline]
    pub fn reserve(&mut self, additional: usize) {
        if additional > wrapping_sub(self.buffer.capacity, self.length) {
            self.grow(additional, Vec::reserve)
        }
    }

    /// Lets `reserve` enlarge the buffer, and closes the gap that this opens in the ring.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, additional: usize, reserve: fn(&mut Vec<T>, usize)) {
        let old_capacity = self.buffer.capacity;
        self.buffer.length = self.length;
        reserve(&mut self.buffer, additional);
        self.buffer.length = 0;
        let (start, capacity, front) =
            (self.buffer.pointer.0, self.buffer.capacity, old_capacity - self.head);
        if self.length <= front {
            return;
        }
        let back = self.length - front;
        if back < front && back <= capacity - old_capacity {
            unsafe { copy(start, offset(start, old_capacity), back) }
        } else {
            unsafe { copy(offset(start, self.head), offset(start, capacity - front), front) };
            self.head = capacity - front;
        }
    }

    #[inline]
    pub fn push_back(&mut self, value: T) {
        self.reserve(1);
        unsafe { write(self.slot(self.length), value) };
        self.length = wrapping_add(self.length, 1);
    }

    pub fn push_front(&mut self, value: T) {
        self.reserve(1);
        self.head = wrapping_sub(if self.head == 0 { self.buffer.capacity } else { self.head }, 1);
        unsafe { write(offset(self.buffer.pointer.0, self.head), value) };
        self.length = wrapping_add(self.length, 1);
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<T> {
        if self.length == 0 {
            return None;
        }
        let (first, next) = (offset(self.buffer.pointer.0, self.head), wrapping_add(self.head, 1));
        self.head = if next == self.buffer.capacity { 0 } else { next };
        self.length = wrapping_sub(self.length, 1);
        Some(unsafe { read(first) })
    }

    pub fn pop_back(&mut self) -> Option<T> {
        if self.length == 0 {
            return None;
        }
        self.length = wrapping_sub(self.length, 1);
        Some(unsafe { read(self.slot(self.length)) })
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        if index < self.length { Some(unsafe { &*self.slot(index) }) } else { None }
    }

    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        if index < self.length { Some(unsafe { &mut *self.slot(index) }) } else { None }
    }

    pub fn front(&self) -> Option<&T> {
        self.get(0)
    }

    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.get_mut(0)
    }

    pub fn back(&self) -> Option<&T> {
        self.get(wrapping_sub(self.length, 1))
    }

    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.get_mut(wrapping_sub(self.length, 1))
    }

    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(self.parts(0, self.length))
    }

    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut::new(self.parts(0, self.length))
    }

    pub fn truncate(&mut self, length: usize) {
        if length < self.length {
            if needs_drop::<T>() {
                let (first, second) = self.parts(length, self.length);
                unsafe {
                    drop_in_place(first);
                    drop_in_place(second);
                }
            }
            self.length = length;
        }
    }

    pub fn clear(&mut self) {
        self.truncate(0);
        self.head = 0;
    }

    pub fn make_contiguous(&mut self) -> &mut [T] {
        let (start, front) = (self.buffer.pointer.0, self.buffer.capacity - self.head);
        if self.length > front && size_of::<T>() != 0 {
            let back = self.length - front;
            unsafe {
                copy(offset(start, self.head), offset(start, back), front);
                (*slice_from_parts(start, self.length)).rotate_left(back);
            }
            self.head = 0;
        }
        unsafe { &mut *slice_from_parts(offset(start, self.head), self.length) }
    }
}

impl<T> Drop for VecDeque<T> {
    fn drop(&mut self) {
        if needs_drop::<T>() {
            self.truncate(0)
        }
    }
}

impl<T> Index<usize> for VecDeque<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        self.get(index).expect("Out of bounds access")
    }
}

impl<T> IndexMut<usize> for VecDeque<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        self.get_mut(index).expect("Out of bounds access")
    }
}

impl<T: Clone> Clone for VecDeque<T> {
    fn clone(&self) -> Self {
        self.iter().cloned().collect()
    }

    fn clone_from(&mut self, source: &Self) {
        self.clear();
        self.extend(source.iter().cloned());
    }
}

impl<T> Default for VecDeque<T> {
    fn default() -> Self {
        VecDeque::new()
    }
}

impl<T: Debug> Debug for VecDeque<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T> From<Vec<T>> for VecDeque<T> {
    fn from(mut buffer: Vec<T>) -> Self {
        let length = buffer.length;
        buffer.length = 0;
        VecDeque { buffer, head: 0, length }
    }
}

impl<T, const N: usize> From<[T; N]> for VecDeque<T> {
    fn from(items: [T; N]) -> Self {
        Self::from(crate::vec::from_array(items))
    }
}

impl<T> From<VecDeque<T>> for Vec<T> {
    fn from(mut queue: VecDeque<T>) -> Self {
        let first = queue.make_contiguous().as_ptr();
        let mut items = crate::mem::take(&mut queue.buffer);
        items.length = crate::mem::take(&mut queue.length);
        unsafe { copy(first, items.pointer.as_ptr(), items.length) };
        items
    }
}

impl<T> FromIterator<T> for VecDeque<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::from(Vec::<T>::from_iter(items))
    }
}

impl<T> Extend<T> for VecDeque<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let items = items.into_iter();
        self.reserve(items.size_hint().0);
        for item in items {
            self.push_back(item);
        }
    }
}

impl<'a, T: Copy + 'a> Extend<&'a T> for VecDeque<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        <Self as Extend<T>>::extend(self, items.into_iter().copied())
    }
}

impl<T> IntoIterator for VecDeque<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self)
    }
}

iterate_by_reference!(['a, T] VecDeque<T>, &'a T, Iter<'a, T>, &'a mut T, IterMut<'a, T>);
