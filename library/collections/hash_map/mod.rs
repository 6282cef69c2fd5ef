//! A map that finds its keys by their hashes.

use super::TryReserveError;
use super::table::{Node, Table, hash_of};
use crate::borrow::Borrow;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{BuildHasher, Hash};
use crate::ops::Index;

mod entry;
mod iter;
mod owning;

pub use self::entry::{Entry, OccupiedEntry, VacantEntry};
pub use self::iter::{Iter, IterMut, Keys, Values, ValuesMut};
pub use self::owning::{Drain, ExtractIf, IntoIter, IntoKeys, IntoValues};
pub use crate::hash::{DefaultHasher, RandomState};

#[std_path = "std::collections::hash::map::HashMap"]
pub struct HashMap<K, V, S = RandomState> {
    table: Table<K, V>,
    hashers: S,
}

impl<K, V> HashMap<K, V, RandomState> {
    #[must_use]
    pub fn new() -> Self {
        HashMap { table: Table::new(), hashers: RandomState::new() }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        HashMap::with_capacity_and_hasher(capacity, RandomState::new())
    }
}

impl<K, V, S> HashMap<K, V, S> {
    pub const fn with_hasher(hashers: S) -> Self {
        HashMap { table: Table::new(), hashers }
    }

    pub fn with_capacity_and_hasher(capacity: usize, hashers: S) -> Self {
        let mut table = Table::new();
        table.reserve(capacity);
        HashMap { table, hashers }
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

    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.table.nodes.iter())
    }

    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut(self.table.nodes.iter_mut())
    }

    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys(self.table.nodes.iter())
    }

    pub fn values(&self) -> Values<'_, K, V> {
        Values(self.table.nodes.iter())
    }

    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        ValuesMut(self.table.nodes.iter_mut())
    }

    pub fn into_keys(self) -> IntoKeys<K, V> {
        IntoKeys(self.table.nodes.into_iter())
    }

    pub fn into_values(self) -> IntoValues<K, V> {
        IntoValues(self.table.nodes.into_iter())
    }

    pub fn drain(&mut self) -> Drain<'_, K, V> {
        Drain(self.table.drain())
    }

    pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(&mut self, test: F) -> ExtractIf<'_, K, V, F> {
        ExtractIf { unseen: self.len(), table: &mut self.table, test }
    }

    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F) {
        self.table.retain(keep)
    }
}

impl<K: Eq + Hash, V, S: BuildHasher> HashMap<K, V, S> {
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> *mut Node<K, V>
    where
        K: Borrow<Q>,
    {
        self.table.find(hash_of(key, &self.hashers), key)
    }

    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let node = self.find(key);
        if node as usize == 0 { None } else { Some(unsafe { &(*node).value }) }
    }

    #[inline]
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let node = self.find(key);
        if node as usize == 0 { None } else { Some(unsafe { &mut (*node).value }) }
    }

    pub fn get_key_value<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let node = self.find(key);
        if node as usize == 0 { None } else { Some(unsafe { (&(*node).key, &(*node).value) }) }
    }

    pub unsafe fn get_disjoint_unchecked_mut<Q: Hash + Eq + ?Sized, const N: usize>(
        &mut self,
        keys: [&Q; N],
    ) -> [Option<&mut V>; N]
    where
        K: Borrow<Q>,
    {
        self.get_disjoint_mut(keys)
    }

    pub fn get_disjoint_mut<Q: Hash + Eq + ?Sized, const N: usize>(
        &mut self,
        keys: [&Q; N],
    ) -> [Option<&mut V>; N]
    where
        K: Borrow<Q>,
    {
        let nodes = keys.map(|key| self.find(key));
        if (0..N).any(|index| !nodes[index].is_null() && nodes[..index].contains(&nodes[index])) {
            panic!("duplicate keys found")
        }
        nodes.map(|node| if node.is_null() { None } else { Some(unsafe { &mut (*node).value }) })
    }

    #[inline]
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key) as usize != 0
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = hash_of(&key, &self.hashers);
        let node = self.table.find::<K>(hash, &key);
        if node as usize != 0 {
            return Some(crate::mem::replace(unsafe { &mut (*node).value }, value));
        }
        self.table.add(hash, key, value);
        None
    }

    #[inline]
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let hash = hash_of(&key, &self.hashers);
        let node = self.table.find::<K>(hash, &key);
        if node as usize == 0 {
            Entry::Vacant(VacantEntry { table: &mut self.table, hash, key })
        } else {
            Entry::Occupied(OccupiedEntry { table: &mut self.table, node: unsafe { &mut *node } })
        }
    }

    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let node = self.find(key);
        if node as usize == 0 { None } else { Some(unsafe { self.table.remove(node) }.1) }
    }

    pub fn remove_entry<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        let node = self.find(key);
        if node as usize == 0 { None } else { Some(unsafe { self.table.remove(node) }) }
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

impl<K: Clone, V: Clone, S: Clone> Clone for HashMap<K, V, S> {
    fn clone(&self) -> Self {
        HashMap { table: self.table.clone(), hashers: self.hashers.clone() }
    }
}

impl<K, V, S: Default> Default for HashMap<K, V, S> {
    fn default() -> Self {
        HashMap::with_hasher(S::default())
    }
}

impl<K: Debug, V: Debug, S> Debug for HashMap<K, V, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl<K: Eq + Hash, V: PartialEq, S: BuildHasher> PartialEq for HashMap<K, V, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get::<K>(key) == Some(value))
    }
}

impl<K: Eq + Hash, V: Eq, S: BuildHasher> Eq for HashMap<K, V, S> {}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V, S: BuildHasher> Index<&Q> for HashMap<K, V, S> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K: Eq + Hash, V, S: BuildHasher> Extend<(K, V)> for HashMap<K, V, S> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(key, value);
        }
    }
}

impl<'a, K: Eq + Hash + Copy, V: Copy, S: BuildHasher> Extend<(&'a K, &'a V)> for HashMap<K, V, S> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(*key, *value);
        }
    }
}

impl<K: Eq + Hash, V, S: BuildHasher + Default> FromIterator<(K, V)> for HashMap<K, V, S> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = HashMap::with_hasher(S::default());
        for (key, value) in pairs {
            map.insert(key, value);
        }
        map
    }
}

impl<K: Eq + Hash, V, const N: usize> From<[(K, V); N]> for HashMap<K, V, RandomState> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}

impl<K, V, S> IntoIterator for HashMap<K, V, S> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> IntoIter<K, V> {
        IntoIter(self.table.nodes.into_iter())
    }
}

iterate_by_reference!(['a, K, V, S] HashMap<K, V, S>, (&'a K, &'a V), Iter<'a, K, V>, (&'a K, &'a mut V), IterMut<'a, K, V>);
