//! The iterators that move keys and values out of a `HashMap`.

use crate::collections::table::{Node, Table};
use crate::vec;

pub struct IntoIter<K, V>(pub(super) vec::IntoIter<Node<K, V>>);
pub struct IntoKeys<K, V>(pub(super) vec::IntoIter<Node<K, V>>);
pub struct IntoValues<K, V>(pub(super) vec::IntoIter<Node<K, V>>);
pub struct Drain<'a, K, V>(pub(super) vec::Drain<'a, Node<K, V>>);

table_iterator!([K, V] IntoIter<K, V>, (K, V), |node| (node.key, node.value));
table_iterator!([K, V] IntoKeys<K, V>, K, |node| node.key);
table_iterator!([K, V] IntoValues<K, V>, V, |node| node.value);
table_iterator!([K, V] Drain<'_, K, V>, (K, V), |node| (node.key, node.value));

pub struct ExtractIf<'a, K, V, F> {
    pub(super) table: &'a mut Table<K, V>,
    pub(super) unseen: usize,
    pub(super) test: F,
}

impl<K, V, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'_, K, V, F> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.table.extract(&mut self.unseen, &mut self.test)
    }
}
