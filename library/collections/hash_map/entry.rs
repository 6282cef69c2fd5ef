//! The place of one key in a `HashMap`, whether it is taken or not.

use crate::collections::table::{Node, Table};
use crate::fmt::{self, Debug, Formatter};

entry_of_map!();

pub struct OccupiedEntry<'a, K, V> {
    pub(super) table: &'a mut Table<K, V>,
    pub(super) node: &'a mut Node<K, V>,
}

pub struct VacantEntry<'a, K, V> {
    pub(super) table: &'a mut Table<K, V>,
    pub(super) hash: u32,
    pub(super) key: K,
}

impl<'a, K, V> OccupiedEntry<'a, K, V> {
    pub fn key(&self) -> &K {
        &self.node.key
    }

    pub fn get(&self) -> &V {
        &self.node.value
    }

    pub fn get_mut(&mut self) -> &mut V {
        &mut self.node.value
    }

    pub fn into_mut(self) -> &'a mut V {
        &mut self.node.value
    }

    pub fn insert(&mut self, value: V) -> V {
        crate::mem::replace(&mut self.node.value, value)
    }

    pub fn remove(self) -> V {
        self.remove_entry().1
    }

    pub fn remove_entry(self) -> (K, V) {
        unsafe { self.table.remove(self.node) }
    }
}

impl<'a, K, V> VacantEntry<'a, K, V> {
    pub fn key(&self) -> &K {
        &self.key
    }

    pub fn into_key(self) -> K {
        self.key
    }

    pub fn insert(self, value: V) -> &'a mut V {
        unsafe { &mut (*self.table.add(self.hash, self.key, value)).value }
    }

    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        OccupiedEntry { node: unsafe { &mut *self.table.add(self.hash, self.key, value) }, table: self.table }
    }
}

impl<K: Debug, V: Debug> Debug for OccupiedEntry<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("OccupiedEntry")
            .field("key", self.key())
            .field("value", self.get())
            .finish_non_exhaustive()
    }
}
