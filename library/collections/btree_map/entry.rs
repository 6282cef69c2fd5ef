//! The place of one key in a `BTreeMap`, whether it is taken or not.

use crate::collections::tree::{Link, Side, Tree};
use crate::fmt::{self, Debug, Formatter};

entry_of_map!(Ord);

pub struct OccupiedEntry<'a, K, V> {
    pub(super) tree: &'a mut Tree<K, V>,
    pub(super) link: Link,
}

pub struct VacantEntry<'a, K, V> {
    pub(super) tree: &'a mut Tree<K, V>,
    pub(super) parent: Link,
    pub(super) side: Side,
    pub(super) key: K,
}

impl<'a, K: Ord, V> OccupiedEntry<'a, K, V> {
    pub fn key(&self) -> &K {
        unsafe { self.link.pair::<K, V>() }.0
    }

    pub fn get(&self) -> &V {
        unsafe { self.link.pair::<K, V>() }.1
    }

    pub fn get_mut(&mut self) -> &mut V {
        unsafe { self.link.pair::<K, V>() }.1
    }

    pub fn into_mut(self) -> &'a mut V {
        unsafe { self.link.pair::<K, V>() }.1
    }

    pub fn insert(&mut self, value: V) -> V {
        crate::mem::replace(self.get_mut(), value)
    }

    pub fn remove(self) -> V {
        self.remove_entry().1
    }

    pub fn remove_entry(self) -> (K, V) {
        self.tree.remove(self.link).unwrap()
    }
}

impl<'a, K: Ord, V> VacantEntry<'a, K, V> {
    pub fn key(&self) -> &K {
        &self.key
    }

    pub fn into_key(self) -> K {
        self.key
    }

    pub fn insert(self, value: V) -> &'a mut V {
        self.insert_entry(value).into_mut()
    }

    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        OccupiedEntry { link: self.tree.attach(self.parent, self.side, self.key, value), tree: self.tree }
    }
}

impl<K: Debug + Ord, V: Debug> Debug for OccupiedEntry<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("OccupiedEntry").field("key", self.key()).field("value", self.get()).finish()
    }
}
