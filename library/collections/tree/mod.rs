//! The search tree behind `BTreeMap` and `BTreeSet`.
//!
//! It is an AVL tree: with no cache to please, a B-tree's wide nodes would gain little. A node never
//! moves, and knows its parent, so an entry or an iterator needs to hold no path.

use crate::borrow::Borrow;
use crate::cmp::Ordering;
use crate::intrinsics::{read, size_of, wrapping_add, wrapping_sub};
use crate::marker::PhantomData;
use crate::ops::{Bound, RangeBounds};
use crate::runtime;

mod links;

use self::links::Links;
pub(super) use self::links::{LEFT, Link, NONE, RIGHT, Side};

/// A link leads to the `links` field of a node.
struct Node<K, V> {
    links: Links,
    key: K,
    value: V,
}

pub(super) struct Tree<K, V> {
    root: Link,
    pub(super) length: usize,
    owns: PhantomData<(K, V)>,
}

/// Where a key is, or the empty side of the node that it would hang from.
pub(super) enum Place {
    Found(Link),
    Vacant(Link, Side),
}

impl Link {
    #[inline(always)]
    fn node<K, V>(self) -> *mut Node<K, V> {
        let offset = unsafe { &raw const (*(0usize as *const Node<K, V>)).links } as usize;
        wrapping_sub(self.address(), offset) as *mut Node<K, V>
    }

    /// The link must lead to a node of a `Tree<K, V>`.
    #[inline(always)]
    pub(super) unsafe fn pair<'a, K, V>(self) -> (&'a K, &'a mut V) {
        unsafe { (&(*self.node::<K, V>()).key, &mut (*self.node::<K, V>()).value) }
    }
}

impl<K, V> Tree<K, V> {
    pub(super) const fn new() -> Self {
        Tree { root: NONE, length: 0, owns: PhantomData }
    }

    pub(super) fn pair(&self, link: Link) -> Option<(&K, &V)> {
        if link.is_none() {
            return None;
        }
        let (key, value) = unsafe { link.pair::<K, V>() };
        Some((key, value))
    }

    /// The first node, or the last.
    pub(super) fn end(&self, side: Side) -> Link {
        if self.root.is_none() { NONE } else { self.root.outermost(side) }
    }

    #[inline(always)]
    fn compare<Q: Ord + ?Sized>(key: &Q, link: Link) -> Ordering
    where
        K: Borrow<Q>,
    {
        Q::cmp(key, <K as Borrow<Q>>::borrow(unsafe { &(*link.node::<K, V>()).key }))
    }

    pub(super) fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Place
    where
        K: Borrow<Q>,
    {
        let (mut parent, mut side, mut link) = (NONE, LEFT, self.root);
        while !link.is_none() {
            side = match Self::compare(key, link) {
                Ordering::Less => LEFT,
                Ordering::Equal => return Place::Found(link),
                Ordering::Greater => RIGHT,
            };
            parent = link;
            link = link.child(side);
        }
        Place::Vacant(parent, side)
    }

    pub(super) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Link
    where
        K: Borrow<Q>,
    {
        if let Place::Found(link) = self.search(key) { link } else { NONE }
    }

    /// The nearest node that lies within `bound`, looking from it towards `side`.
    fn nearest<Q: Ord + ?Sized>(&self, bound: Bound<&Q>, side: Side) -> Link
    where
        K: Borrow<Q>,
    {
        let (Bound::Included(key) | Bound::Excluded(key)) = bound else { return self.end(!side) };
        match self.search(key) {
            Place::Found(link) if matches!(bound, Bound::Included(_)) => link,
            Place::Found(link) => link.neighbour(side),
            Place::Vacant(parent, empty) if empty == side && !parent.is_none() => parent.neighbour(side),
            Place::Vacant(parent, _) => parent,
        }
    }

    pub(super) fn whole(&self) -> Span {
        Span { first: self.end(LEFT), last: self.end(RIGHT) }
    }

    /// Empty if the range runs backwards.
    pub(super) fn span<Q: Ord + ?Sized>(&self, range: &impl RangeBounds<Q>) -> Span
    where
        K: Borrow<Q>,
    {
        let (first, last) = (self.nearest(range.start_bound(), RIGHT), self.nearest(range.end_bound(), LEFT));
        match self.pair(first) {
            Some((key, _))
                if !last.is_none() && Self::compare::<Q>(<K as Borrow<Q>>::borrow(key), last).is_le() =>
            {
                Span { first, last }
            }
            _ => Span { first: NONE, last: NONE },
        }
    }

    /// Panics if the range runs backwards.
    pub(super) fn checked_span<Q: Ord + ?Sized>(&self, range: &impl RangeBounds<Q>, owner: &str) -> Span
    where
        K: Borrow<Q>,
    {
        match (range.start_bound(), range.end_bound()) {
            _ if self.length == 0 => {}
            (Bound::Excluded(start), Bound::Excluded(end)) if Q::cmp(start, end).is_eq() => {
                panic!("range start and end are equal and excluded in {owner}")
            }
            (
                Bound::Included(start) | Bound::Excluded(start),
                Bound::Included(end) | Bound::Excluded(end),
            ) if Q::cmp(start, end).is_gt() => {
                panic!("range start is greater than range end in {owner}")
            }
            _ => {}
        }
        self.span(range)
    }

    pub(super) fn attach(&mut self, parent: Link, side: Side, key: K, value: V) -> Link {
        let node = Box::into_raw(Box::new(Node { links: Links::LEAF, key, value }));
        let link = Link::to(unsafe { &raw mut (*node).links });
        link.attach(parent, side, &mut self.root);
        self.length = wrapping_add(self.length, 1);
        link
    }

    /// An old key stays in its place.
    pub(super) fn insert(&mut self, key: K, value: V) -> Option<V>
    where
        K: Ord,
    {
        match self.search::<K>(&key) {
            Place::Found(link) => Some(crate::mem::replace(unsafe { link.pair::<K, V>() }.1, value)),
            Place::Vacant(parent, side) => {
                self.attach(parent, side, key, value);
                None
            }
        }
    }

    /// An old key goes too.
    pub(super) fn replace(&mut self, key: K, value: V) -> Option<(K, V)>
    where
        K: Ord,
    {
        match self.search::<K>(&key) {
            Place::Found(link) => {
                let node = unsafe { &mut *link.node::<K, V>() };
                Some((crate::mem::replace(&mut node.key, key), crate::mem::replace(&mut node.value, value)))
            }
            Place::Vacant(parent, side) => {
                self.attach(parent, side, key, value);
                None
            }
        }
    }

    pub(super) fn remove(&mut self, link: Link) -> Option<(K, V)> {
        if link.is_none() {
            return None;
        }
        link.detach(&mut self.root);
        self.length = wrapping_sub(self.length, 1);
        Some(Self::release(link))
    }

    fn release(link: Link) -> (K, V) {
        let node = unsafe { read(link.node::<K, V>()) };
        runtime::free(link.node::<K, V>() as *mut u8, size_of::<Node<K, V>>());
        (node.key, node.value)
    }

    pub(super) fn pop(&mut self, side: Side) -> Option<(K, V)> {
        self.remove(self.end(side))
    }

    /// Removes the first node of `rest` that passes `test`.
    pub(super) fn extract(
        &mut self,
        rest: &mut Span,
        mut test: impl FnMut(&K, &mut V) -> bool,
    ) -> Option<(K, V)> {
        while let Some(link) = rest.next() {
            let (key, value) = unsafe { link.pair::<K, V>() };
            if test(key, value) {
                return self.remove(link);
            }
        }
        None
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let mut rest = self.whole();
        while let Some(_) = self.extract(&mut rest, |key, value| !keep(key, value)) {}
    }

    pub(super) fn append(&mut self, other: &mut Self)
    where
        K: Ord,
    {
        while let Some((key, value)) = other.pop(LEFT) {
            self.insert(key, value);
        }
    }

    /// Moves whichever part is smaller, node by node.
    pub(super) fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        let (mut high, mut count) = (self.nearest(Bound::Included(key), RIGHT), 0);
        let mut low = self.nearest(Bound::Excluded(key), LEFT);
        while !low.is_none() && !high.is_none() {
            (low, high, count) = (low.neighbour(LEFT), high.neighbour(RIGHT), count + 1);
        }
        let side = if high.is_none() { RIGHT } else { LEFT };
        let (mut moved, mut previous) = (Self::new(), NONE);
        for _ in 0..count {
            let link = self.end(side);
            link.detach(&mut self.root);
            link.attach(previous, !side, &mut moved.root);
            previous = link;
        }
        (self.length, moved.length) = (self.length - count, count);
        if side == RIGHT { moved } else { crate::mem::replace(self, moved) }
    }

    fn drop_from(mut link: Link) {
        while !link.is_none() {
            Self::drop_from(link.child(LEFT));
            let right = link.child(RIGHT);
            Self::release(link);
            link = right;
        }
    }
}

impl<K, V> Drop for Tree<K, V> {
    fn drop(&mut self) {
        Self::drop_from(self.root)
    }
}

impl<K: Clone, V: Clone> Clone for Tree<K, V> {
    fn clone(&self) -> Self {
        let (mut copy, mut last) = (Self::new(), NONE);
        for link in self.whole() {
            let (key, value) = unsafe { link.pair::<K, V>() };
            last = copy.attach(last, RIGHT, K::clone(key), V::clone(value));
        }
        copy
    }
}

/// The nodes from `first` to `last`, or none if `first` is `NONE`.
#[derive(Clone)]
pub(super) struct Span {
    first: Link,
    last: Link,
}

impl Iterator for Span {
    type Item = Link;

    fn next(&mut self) -> Option<Link> {
        let link = self.first;
        if link.is_none() {
            return None;
        }
        self.first = if link.is(self.last) { NONE } else { link.neighbour(RIGHT) };
        Some(link)
    }
}

impl DoubleEndedIterator for Span {
    fn next_back(&mut self) -> Option<Link> {
        let link = self.last;
        if self.first.is_none() {
            return None;
        } else if link.is(self.first) {
            self.first = NONE;
        } else {
            self.last = link.neighbour(LEFT);
        }
        Some(link)
    }
}
