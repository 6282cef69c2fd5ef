//! A set that finds its members by their hashes.

use super::TryReserveError;
use super::table::{Node, Table, hash_of};
use crate::borrow::Borrow;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{BuildHasher, Hash, RandomState};

mod algebra;
mod iter;
mod operators;

pub use self::algebra::{Difference, Intersection, SymmetricDifference, Union};
pub use self::iter::{Drain, ExtractIf, IntoIter, Iter};

#[std_path = "std::collections::hash::set::HashSet"]
pub struct HashSet<T, S = RandomState> {
    table: Table<T, ()>,
    hashers: S,
}

impl<T> HashSet<T, RandomState> {
    #[must_use]
    pub fn new() -> Self {
        HashSet { table: Table::new(), hashers: RandomState::new() }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        HashSet::with_capacity_and_hasher(capacity, RandomState::new())
    }
}

impl<T, S> HashSet<T, S> {
    pub const fn with_hasher(hashers: S) -> Self {
        HashSet { table: Table::new(), hashers }
    }

    pub fn with_capacity_and_hasher(capacity: usize, hashers: S) -> Self {
        let mut table = Table::new();
        table.reserve(capacity);
        HashSet { table, hashers }
    }

    pub fn hasher(&self) -> &S {
        &self.hashers
    }

    pub fn len(&self) -> usize {
        self.table.nodes.length
    }

    pub fn is_empty(&self) -> bool {
        self.table.nodes.length == 0
    }

    pub fn capacity(&self) -> usize {
        self.table.nodes.capacity
    }

    pub fn clear(&mut self) {
        self.table.clear()
    }

    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.table.nodes.iter())
    }

    pub fn drain(&mut self) -> Drain<'_, T> {
        Drain(self.table.drain())
    }

    pub fn extract_if<F: FnMut(&T) -> bool>(&mut self, test: F) -> ExtractIf<'_, T, F> {
        ExtractIf { unseen: self.len(), table: &mut self.table, test }
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.table.retain(|member, _| keep(member))
    }
}

impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
    fn find<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> *mut Node<T, ()>
    where
        T: Borrow<Q>,
    {
        self.table.find(hash_of(value, &self.hashers), value)
    }

    #[inline]
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.find(value) as usize != 0
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
    {
        let node = self.find(value);
        if node as usize == 0 { None } else { Some(unsafe { &(*node).key }) }
    }

    pub fn insert(&mut self, value: T) -> bool {
        let hash = hash_of(&value, &self.hashers);
        if self.table.find::<T>(hash, &value) as usize != 0 {
            return false;
        }
        self.table.add(hash, value, ());
        true
    }

    pub fn replace(&mut self, value: T) -> Option<T> {
        let old = self.take::<T>(&value);
        self.insert(value);
        old
    }

    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.take(value).is_some()
    }

    pub fn take<Q: Hash + Eq + ?Sized>(&mut self, value: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        let node = self.find(value);
        if node as usize == 0 { None } else { Some(unsafe { self.table.remove(node) }.0) }
    }

    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T, S> {
        Difference { candidates: self.iter(), other }
    }

    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T, S> {
        let (small, large) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        Intersection { candidates: small.iter(), other: large }
    }

    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T, S> {
        SymmetricDifference(self.difference(other).chain(other.difference(self)))
    }

    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T, S> {
        let (small, large) = if self.len() < other.len() { (self, other) } else { (other, self) };
        Union(large.iter().chain(small.difference(large)))
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.len() <= other.len() && self.iter().all(|member| other.contains::<T>(member))
    }

    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    pub fn reserve(&mut self, additional: usize) {
        self.table.reserve(additional)
    }

    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.table.try_reserve(additional)
    }

    pub fn shrink_to_fit(&mut self) {
        self.table.shrink_to(0)
    }

    pub fn shrink_to(&mut self, capacity: usize) {
        self.table.shrink_to(capacity)
    }
}

impl<T: Clone, S: Clone> Clone for HashSet<T, S> {
    fn clone(&self) -> Self {
        HashSet { table: self.table.clone(), hashers: self.hashers.clone() }
    }
}

impl<T, S: Default> Default for HashSet<T, S> {
    fn default() -> Self {
        HashSet::with_hasher(S::default())
    }
}

impl<T: Debug, S> Debug for HashSet<T, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<T: Eq + Hash, S: BuildHasher> PartialEq for HashSet<T, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.is_subset(other)
    }
}

impl<T: Eq + Hash, S: BuildHasher> Eq for HashSet<T, S> {}

impl<T: Eq + Hash, S: BuildHasher> Extend<T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<'a, T: Eq + Hash + Copy + 'a, S: BuildHasher> Extend<&'a T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        for item in items {
            self.insert(*item);
        }
    }
}

impl<T: Eq + Hash, S: BuildHasher + Default> FromIterator<T> for HashSet<T, S> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = HashSet::with_hasher(S::default());
        for item in items {
            set.insert(item);
        }
        set
    }
}

impl<T: Eq + Hash, const N: usize> From<[T; N]> for HashSet<T, RandomState> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}

impl<T, S> IntoIterator for HashSet<T, S> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.table.nodes.into_iter())
    }
}

iterate_by_reference!(['a, T, S] HashSet<T, S>, &'a T, Iter<'a, T>);
