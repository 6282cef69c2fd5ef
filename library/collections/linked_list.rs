//! A list whose nodes point to both of their neighbours.

use crate::fmt::{self, Debug, Formatter};
use crate::marker::PhantomData;
use crate::mem;
use crate::ptr::{NonNull, null_mut};

/// The links are `*const`, which keeps a list covariant.
struct Node<T> {
    previous: *const Node<T>,
    next: *const Node<T>,
    item: T,
}

/// A run of nodes. Its two pointers mean nothing while its length is zero, and neither do the links
/// that lead out of it.
struct Run<T> {
    first: *const Node<T>,
    last: *const Node<T>,
    length: usize,
}

unsafe impl<T: Send> Send for Run<T> {}
unsafe impl<T: Sync> Sync for Run<T> {}

impl<T> Iterator for Run<T> {
    type Item = *mut Node<T>;

    fn next(&mut self) -> Option<*mut Node<T>> {
        self.length = self.length.checked_sub(1)?;
        let node = self.first as *mut Node<T>;
        self.first = unsafe { (*node).next };
        Some(node)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.length, Some(self.length))
    }
}

impl<T> DoubleEndedIterator for Run<T> {
    fn next_back(&mut self) -> Option<*mut Node<T>> {
        self.length = self.length.checked_sub(1)?;
        let node = self.last as *mut Node<T>;
        self.last = unsafe { (*node).previous };
        Some(node)
    }
}

clone_fields!([T] Run<T> { first, last, length });

#[std_path = "alloc::collections::linked_list::LinkedList"]
pub struct LinkedList<T>(Run<T>);

impl<T> LinkedList<T> {
    #[must_use]
    pub const fn new() -> Self {
        LinkedList(Run { first: null_mut(), last: null_mut(), length: 0 })
    }

    fn single(item: T) -> Self {
        let node = Box::into_raw(Box::new(Node { previous: null_mut(), next: null_mut(), item }));
        LinkedList(Run { first: node, last: node, length: 1 })
    }

    fn release(node: *mut Node<T>) -> T {
        Box(NonNull(node)).item
    }

    #[must_use]
    pub fn len(&self) -> usize {
        self.0.length
    }

    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.length == 0
    }

    pub fn clear(&mut self) {
        *self = LinkedList::new();
    }

    pub fn append(&mut self, other: &mut Self) {
        if self.is_empty() {
            mem::swap(self, other);
        } else if !other.is_empty() {
            unsafe {
                (*(self.0.last as *mut Node<T>)).next = other.0.first;
                (*(other.0.first as *mut Node<T>)).previous = self.0.last;
            }
            self.0.last = other.0.last;
            self.0.length += mem::replace(&mut other.0.length, 0);
        }
    }

    pub fn push_back(&mut self, item: T) {
        self.append(&mut LinkedList::single(item))
    }

    pub fn push_front(&mut self, item: T) {
        let mut rest = mem::replace(self, LinkedList::single(item));
        self.append(&mut rest)
    }

    #[must_use]
    pub fn push_back_mut(&mut self, item: T) -> &mut T {
        self.push_back(item);
        unsafe { &mut (*(self.0.last as *mut Node<T>)).item }
    }

    #[must_use]
    pub fn push_front_mut(&mut self, item: T) -> &mut T {
        self.push_front(item);
        unsafe { &mut (*(self.0.first as *mut Node<T>)).item }
    }

    pub fn pop_front(&mut self) -> Option<T> {
        self.0.next().map(Self::release)
    }

    pub fn pop_back(&mut self) -> Option<T> {
        self.0.next_back().map(Self::release)
    }

    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.0.clone(), PhantomData)
    }

    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut(self.0.clone(), PhantomData)
    }

    #[must_use]
    pub fn front(&self) -> Option<&T> {
        self.iter().next()
    }

    #[must_use]
    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.iter_mut().next()
    }

    #[must_use]
    pub fn back(&self) -> Option<&T> {
        self.iter().next_back()
    }

    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.iter_mut().next_back()
    }

    pub fn contains(&self, wanted: &T) -> bool
    where
        T: PartialEq,
    {
        self.iter().any(|item| *item == *wanted)
    }

    pub fn split_off(&mut self, at: usize) -> Self {
        assert!(at <= self.len(), "Cannot split off at a nonexistent index");
        let (mut walk, length) = (self.0.clone(), self.len() - at);
        let first = if at < length { walk.nth(at) } else { walk.rev().take(length).last() };
        let Some(first) = first else { return LinkedList::new() };
        self.0.length = at;
        LinkedList(Run { first, last: mem::replace(&mut self.0.last, unsafe { (*first).previous }), length })
    }
}

impl<T> Drop for LinkedList<T> {
    fn drop(&mut self) {
        while let Some(_) = self.pop_front() {}
    }
}

pub struct Iter<'a, T>(Run<T>, PhantomData<&'a T>);
pub struct IterMut<'a, T>(Run<T>, PhantomData<&'a mut T>);

#[derive(Clone, Debug)]
pub struct IntoIter<T>(LinkedList<T>);

mapped_iterator!(['a, T] Iter<'a, T>, &'a T, |node| unsafe { &(*node).item }, DoubleEndedIterator, ExactSizeIterator);
mapped_iterator!(['a, T] IterMut<'a, T>, &'a mut T, |node| unsafe { &mut (*node).item }, DoubleEndedIterator, ExactSizeIterator);
popping_iterator!([T] IntoIter<T>, T, |list| list.pop_front(), list.pop_back(), list.len());
clone_fields!([T] Iter<'_, T> { 0, 1 });

impl<T: Clone> Clone for LinkedList<T> {
    fn clone(&self) -> Self {
        self.iter().cloned().collect()
    }

    fn clone_from(&mut self, source: &Self) {
        drop(self.split_off(self.len().min(source.len())));
        let mut items = source.iter();
        self.iter_mut().zip(&mut items).for_each(|(target, item)| T::clone_from(target, item));
        self.extend(items.cloned());
    }
}

impl<T> Default for LinkedList<T> {
    fn default() -> Self {
        LinkedList::new()
    }
}

impl<T: Debug> Debug for LinkedList<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T> Extend<T> for LinkedList<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.push_back(item);
        }
    }
}

impl<T> IntoIterator for LinkedList<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self)
    }
}

fill_by_extending!(LinkedList<T>);
iterate_by_reference!(['a, T] LinkedList<T>, &'a T, Iter<'a, T>, &'a mut T, IterMut<'a, T>);
compare_as_sequence!(LinkedList<T>);
