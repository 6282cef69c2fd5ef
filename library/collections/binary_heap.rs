//! A priority queue that gives its greatest item first.
//!
//! The order of equal items, and that of `iter`, depend on how a heap sifts. This one makes the same
//! choices as std's, so that programs which show either print the same.

use super::TryReserveError;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{offset, read, wrapping_add, wrapping_sub, write};
use crate::ops::{Deref, DerefMut};

pub use crate::slice::Iter;
pub use crate::vec::{Drain, IntoIter};

/// No item is greater than its parent, and the children of `n` are `2n + 1` and `2n + 2`.
#[std_path = "alloc::collections::binary_heap::BinaryHeap"]
pub struct BinaryHeap<T> {
    items: Vec<T>,
}

impl<T: Clone> Clone for BinaryHeap<T> {
    fn clone(&self) -> Self {
        BinaryHeap { items: self.items.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.items.clone_from(&source.items);
    }
}

/// Fills the hole at `index` with `item`, after moving down each ancestor that is less.
unsafe fn rise<T: Ord>(items: *const T, mut index: usize, item: T) {
    unsafe {
        while index != 0 {
            let parent = wrapping_sub(index, 1) >> 1;
            if item <= *offset(items, parent) {
                break;
            }
            write(offset(items, index), read(offset(items, parent)));
            index = parent;
        }
        write(offset(items, index), item)
    }
}

/// The greater child of `index` in a heap of `length` items, or an index beyond the heap.
#[inline(always)]
unsafe fn greater_child<T: Ord>(items: *const T, index: usize, length: usize) -> usize {
    let right = wrapping_add(index << 1, 2);
    let left = wrapping_sub(right, 1);
    if right < length && unsafe { *offset(items, left) <= *offset(items, right) } { right } else { left }
}

fn sink<T: Ord>(items: &mut [T], mut index: usize) {
    loop {
        let child = unsafe { greater_child(items.as_ptr(), index, items.len()) };
        if child >= items.len() || items[index] >= items[child] {
            return;
        }
        items.swap(index, child);
        index = child;
    }
}

impl<T> BinaryHeap<T> {
    #[must_use]
    pub const fn new() -> Self {
        BinaryHeap { items: Vec::new() }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        BinaryHeap { items: Vec::with_capacity(capacity) }
    }

    #[must_use]
    pub fn len(&self) -> usize {
        self.items.length
    }

    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.items.length == 0
    }

    #[must_use]
    pub fn capacity(&self) -> usize {
        self.items.capacity
    }

    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.items.first()
    }

    pub fn iter(&self) -> Iter<'_, T> {
        self.items.iter()
    }

    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        &self.items
    }

    #[must_use]
    pub fn into_vec(self) -> Vec<T> {
        self.items
    }

    pub fn drain(&mut self) -> Drain<'_, T> {
        self.items.drain(..)
    }

    pub fn clear(&mut self) {
        self.items.clear()
    }

    pub fn reserve(&mut self, additional: usize) {
        self.items.reserve(additional)
    }

    pub fn reserve_exact(&mut self, additional: usize) {
        self.items.reserve_exact(additional)
    }

    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.items.try_reserve(additional)
    }

    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.items.try_reserve_exact(additional)
    }

    pub fn shrink_to_fit(&mut self) {
        self.items.shrink_to(0)
    }

    pub fn shrink_to(&mut self, capacity: usize) {
        self.items.shrink_to(capacity)
    }
}

impl<T: Ord> BinaryHeap<T> {
    pub fn push(&mut self, item: T) {
        let index = self.items.length;
        self.items.reserve(1);
        self.items.length = wrapping_add(index, 1);
        unsafe { rise(self.items.pointer.0, index, item) }
    }

    /// The hole goes all the way down before the last item rises from it, which saves about half of the
    /// comparisons (Floyd).
    pub fn pop(&mut self) -> Option<T> {
        let Some(last) = self.items.pop() else { return None };
        let (items, length, mut hole) = (self.items.pointer.0, self.items.length, 0);
        if length == 0 {
            return Some(last);
        }
        unsafe {
            let greatest = read(items);
            loop {
                let child = greater_child(items, hole, length);
                if child >= length {
                    break;
                }
                write(offset(items, hole), read(offset(items, child)));
                hole = child;
            }
            rise(items, hole, last);
            Some(greatest)
        }
    }

    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T>> {
        if self.is_empty() { None } else { Some(PeekMut { heap: self, is_changed: false }) }
    }

    #[must_use]
    pub fn into_sorted_vec(mut self) -> Vec<T> {
        for end in (1..self.len()).rev() {
            self.items.swap(0, end);
            sink(&mut self.items[..end], 0);
        }
        self.items
    }

    pub fn append(&mut self, other: &mut Self) {
        if self.len() < other.len() {
            crate::mem::swap(self, other);
        }
        let sound = self.len();
        self.items.append(&mut other.items);
        self.repair(sound);
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        let (mut sound, mut is_intact) = (0, true);
        self.items.retain(|item| {
            let is_kept = keep(item);
            is_intact &= is_kept;
            sound += is_intact as usize;
            is_kept
        });
        self.repair(sound);
    }

    /// Makes a heap of all the items, when the first `sound` of them are one. Lets the others rise one by
    /// one if that takes fewer comparisons than starting afresh.
    fn repair(&mut self, sound: usize) {
        let (length, extra) = (self.len(), self.len() - sound);
        let depth = if length > 2048 { 11 } else { (usize::BITS - 1 - (sound | 1).leading_zeros()) as usize };
        if sound < extra || 2 * length < extra * depth {
            for index in (0..length / 2).rev() {
                sink(&mut self.items, index);
            }
        } else {
            let items = self.items.pointer.0;
            for index in sound..length {
                unsafe { rise(items, index, read(offset(items, index))) }
            }
        }
    }
}

/// The greatest item, which finds its new place when this is dropped.
pub struct PeekMut<'a, T: Ord> {
    heap: &'a mut BinaryHeap<T>,
    is_changed: bool,
}

impl<T: Ord> PeekMut<'_, T> {
    pub fn pop(mut this: Self) -> T {
        this.is_changed = false;
        this.heap.pop().unwrap()
    }
}

impl<T: Ord> Deref for PeekMut<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.heap.items[0]
    }
}

impl<T: Ord> DerefMut for PeekMut<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        self.is_changed = true;
        &mut self.heap.items[0]
    }
}

impl<T: Ord> Drop for PeekMut<'_, T> {
    fn drop(&mut self) {
        if self.is_changed {
            sink(&mut self.heap.items, 0)
        }
    }
}

impl<T: Ord + Debug> Debug for PeekMut<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&self.heap.items[0]).finish()
    }
}

impl<T> Default for BinaryHeap<T> {
    fn default() -> Self {
        BinaryHeap::new()
    }
}

impl<T: Debug> Debug for BinaryHeap<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.items, f)
    }
}

impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {
    fn from(items: Vec<T>) -> Self {
        let mut heap = BinaryHeap { items };
        heap.repair(0);
        heap
    }
}

impl<T> From<BinaryHeap<T>> for Vec<T> {
    fn from(heap: BinaryHeap<T>) -> Self {
        heap.items
    }
}

impl<T: Ord> Extend<T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let sound = self.len();
        <Vec<T> as Extend<T>>::extend(&mut self.items, items);
        self.repair(sound);
    }
}

impl<T> IntoIterator for BinaryHeap<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        self.items.into_iter()
    }
}

fill_by_extending!(BinaryHeap<T: Ord>);
iterate_by_reference!(['a, T] BinaryHeap<T>, &'a T, Iter<'a, T>);
