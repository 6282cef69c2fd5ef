//! A set that keeps its members in order.

use super::tree::{LEFT, RIGHT, Tree};
use crate::borrow::Borrow;
use crate::fmt::{self, Debug, Formatter};
use crate::marker::PhantomData;
use crate::ops::RangeBounds;

mod algebra;
mod iter;

pub use self::algebra::{Difference, Intersection, SymmetricDifference, Union};
pub use self::iter::{ExtractIf, IntoIter, Iter, Range};

#[derive(Clone)]
#[std_path = "alloc::collections::btree::set::BTreeSet"]
pub struct BTreeSet<T> {
    tree: Tree<T, ()>,
}

impl<T> BTreeSet<T> {
    #[must_use]
    pub const fn new() -> Self {
        BTreeSet { tree: Tree::new() }
    }

    #[must_use]
    pub const fn len(&self) -> usize {
        self.tree.length
    }

    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.tree.length == 0
    }

    pub fn clear(&mut self) {
        self.tree = Tree::new();
    }

    pub fn iter(&self) -> Iter<'_, T> {
        Iter { rest: Range(self.tree.whole(), PhantomData), length: self.len() }
    }
}

impl<T: Ord> BTreeSet<T> {
    pub fn contains<Q: Ord + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        !self.tree.find(value).is_none()
    }

    pub fn get<Q: Ord + ?Sized>(&self, value: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
    {
        Some(self.tree.pair(self.tree.find(value))?.0)
    }

    pub fn insert(&mut self, value: T) -> bool {
        self.tree.insert(value, ()).is_none()
    }

    pub fn replace(&mut self, value: T) -> Option<T> {
        Some(self.tree.replace(value, ())?.0)
    }

    pub fn remove<Q: Ord + ?Sized>(&mut self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.take(value).is_some()
    }

    pub fn take<Q: Ord + ?Sized>(&mut self, value: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        Some(self.tree.remove(self.tree.find(value))?.0)
    }

    #[must_use]
    pub fn first(&self) -> Option<&T> {
        Some(self.tree.pair(self.tree.end(LEFT))?.0)
    }

    #[must_use]
    pub fn last(&self) -> Option<&T> {
        Some(self.tree.pair(self.tree.end(RIGHT))?.0)
    }

    pub fn pop_first(&mut self) -> Option<T> {
        Some(self.tree.pop(LEFT)?.0)
    }

    pub fn pop_last(&mut self) -> Option<T> {
        Some(self.tree.pop(RIGHT)?.0)
    }

    pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, range: R) -> Range<'_, T>
    where
        T: Borrow<Q>,
    {
        Range(self.tree.checked_span(&range, "BTreeSet"), PhantomData)
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.tree.retain(|member, _| keep(member))
    }

    pub fn extract_if<F: FnMut(&T) -> bool, R: RangeBounds<T>>(
        &mut self,
        range: R,
        test: F,
    ) -> ExtractIf<'_, T, R, F> {
        ExtractIf { rest: self.tree.span::<T>(&range), tree: &mut self.tree, _range: range, test }
    }

    pub fn append(&mut self, other: &mut Self) {
        self.tree.append(&mut other.tree)
    }

    pub fn split_off<Q: Ord + ?Sized>(&mut self, value: &Q) -> Self
    where
        T: Borrow<Q>,
    {
        BTreeSet { tree: self.tree.split_off(value) }
    }

    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T> {
        Difference::new(self, other)
    }

    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T> {
        Intersection::new(self, other)
    }

    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T> {
        SymmetricDifference::new(self, other)
    }

    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T> {
        Union::new(self, other)
    }

    #[must_use]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }

    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len() <= other.len() && self.difference(other).next().is_none()
    }

    #[must_use]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

impl<T> Default for BTreeSet<T> {
    fn default() -> Self {
        BTreeSet::new()
    }
}

impl<T: Debug> Debug for BTreeSet<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<T: Ord> Extend<T> for BTreeSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<'a, T: Ord + Copy + 'a> Extend<&'a T> for BTreeSet<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        for item in items {
            self.insert(*item);
        }
    }
}

/// Of equal items the last is kept, where `extend` keeps the first.
impl<T: Ord> FromIterator<T> for BTreeSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = BTreeSet::new();
        for item in items {
            set.replace(item);
        }
        set
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for BTreeSet<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}

impl<T> IntoIterator for BTreeSet<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.tree)
    }
}

iterate_by_reference!(['a, T] BTreeSet<T>, &'a T, Iter<'a, T>);
compare_as_sequence!(BTreeSet<T>);
set_operators!([T: Ord + Clone] BTreeSet<T>);
