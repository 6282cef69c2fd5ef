//! A map that keeps its keys in order.

use super::tree::{LEFT, Link, Place, RIGHT, Tree};
use crate::borrow::Borrow;
use crate::fmt::{self, Debug, Formatter};
use crate::marker::PhantomData;
use crate::ops::{Index, RangeBounds};

mod entry;
mod iter;

pub use self::entry::{Entry, OccupiedEntry, VacantEntry};
pub use self::iter::{
    ExtractIf, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Range, RangeMut, Values, ValuesMut,
};

#[derive(Clone)]
#[std_path = "alloc::collections::btree::map::BTreeMap"]
pub struct BTreeMap<K, V> {
    pub(super) tree: Tree<K, V>,
}

impl<K, V> BTreeMap<K, V> {
    #[must_use]
    pub const fn new() -> Self {
        BTreeMap { tree: Tree::new() }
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

    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { rest: Range(self.tree.whole(), PhantomData), length: self.len() }
    }

    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { rest: RangeMut(self.tree.whole(), PhantomData), length: self.len() }
    }

    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys(self.iter())
    }

    pub fn values(&self) -> Values<'_, K, V> {
        Values(self.iter())
    }

    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        ValuesMut(self.iter_mut())
    }

    pub fn into_keys(self) -> IntoKeys<K, V> {
        IntoKeys(IntoIter(self.tree))
    }

    pub fn into_values(self) -> IntoValues<K, V> {
        IntoValues(IntoIter(self.tree))
    }
}

impl<K: Ord, V> BTreeMap<K, V> {
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(self.get_key_value(key)?.1)
    }

    pub fn get_key_value<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        self.tree.pair(self.tree.find(key))
    }

    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        Some(self.entry_at(self.tree.find(key))?.into_mut())
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        !self.tree.find(key).is_none()
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        self.tree.insert(key, value)
    }

    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        Some(self.remove_entry(key)?.1)
    }

    pub fn remove_entry<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        self.tree.remove(self.tree.find(key))
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let tree = &mut self.tree;
        match tree.search::<K>(&key) {
            Place::Found(link) => Entry::Occupied(OccupiedEntry { tree, link }),
            Place::Vacant(parent, side) => Entry::Vacant(VacantEntry { tree, parent, side, key }),
        }
    }

    fn entry_at(&mut self, link: Link) -> Option<OccupiedEntry<'_, K, V>> {
        if link.is_none() { None } else { Some(OccupiedEntry { tree: &mut self.tree, link }) }
    }

    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        self.entry_at(self.tree.end(LEFT))
    }

    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        self.entry_at(self.tree.end(RIGHT))
    }

    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.tree.pair(self.tree.end(LEFT))
    }

    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.tree.pair(self.tree.end(RIGHT))
    }

    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.tree.pop(LEFT)
    }

    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.tree.pop(RIGHT)
    }

    pub fn range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&self, range: R) -> Range<'_, K, V>
    where
        K: Borrow<Q>,
    {
        Range(self.tree.checked_span(&range, "BTreeMap"), PhantomData)
    }

    pub fn range_mut<Q: Ord + ?Sized, R: RangeBounds<Q>>(&mut self, range: R) -> RangeMut<'_, K, V>
    where
        K: Borrow<Q>,
    {
        RangeMut(self.tree.checked_span(&range, "BTreeMap"), PhantomData)
    }

    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F) {
        self.tree.retain(keep)
    }

    pub fn extract_if<F: FnMut(&K, &mut V) -> bool, R: RangeBounds<K>>(
        &mut self,
        range: R,
        test: F,
    ) -> ExtractIf<'_, K, V, R, F> {
        ExtractIf { rest: self.tree.span::<K>(&range), tree: &mut self.tree, _range: range, test }
    }

    pub fn append(&mut self, other: &mut Self) {
        self.tree.append(&mut other.tree)
    }

    pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        BTreeMap { tree: self.tree.split_off(key) }
    }
}

impl<K, V> Default for BTreeMap<K, V> {
    fn default() -> Self {
        BTreeMap::new()
    }
}

impl<K: Debug, V: Debug> Debug for BTreeMap<K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

compare_as_sequence!(BTreeMap<K, V>);

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> Index<&Q> for BTreeMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K: Ord, V> Extend<(K, V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(key, value);
        }
    }
}

impl<'a, K: Ord + Copy, V: Copy> Extend<(&'a K, &'a V)> for BTreeMap<K, V> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(*key, *value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for BTreeMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = BTreeMap::new();
        for (key, value) in pairs {
            map.tree.replace(key, value);
        }
        map
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for BTreeMap<K, V> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}

impl<K, V> IntoIterator for BTreeMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> IntoIter<K, V> {
        IntoIter(self.tree)
    }
}

iterate_by_reference!(['a, K, V] BTreeMap<K, V>, (&'a K, &'a V), Iter<'a, K, V>, (&'a K, &'a mut V), IterMut<'a, K, V>);
