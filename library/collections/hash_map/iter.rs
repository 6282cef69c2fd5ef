//! The iterators that borrow from a `HashMap`.

use crate::collections::table::Node;
use crate::fmt::Debug;
use crate::slice;

pub struct Iter<'a, K, V>(pub(super) slice::Iter<'a, Node<K, V>>);
pub struct IterMut<'a, K, V>(pub(super) slice::IterMut<'a, Node<K, V>>);
pub struct Keys<'a, K, V>(pub(super) slice::Iter<'a, Node<K, V>>);
pub struct Values<'a, K, V>(pub(super) slice::Iter<'a, Node<K, V>>);
pub struct ValuesMut<'a, K, V>(pub(super) slice::IterMut<'a, Node<K, V>>);

table_iterator!(['a, K, V] Iter<'a, K, V>, (&'a K, &'a V), |node| (&node.key, &node.value));
table_iterator!(['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V), |node| (&node.key, &mut node.value));
table_iterator!(['a, K, V] Keys<'a, K, V>, &'a K, |node| &node.key);
table_iterator!(['a, K, V] Values<'a, K, V>, &'a V, |node| &node.value);
table_iterator!(['a, K, V] ValuesMut<'a, K, V>, &'a mut V, |node| &mut node.value);

clone_fields!([K, V] Iter<'_, K, V> { 0 });
clone_fields!([K, V] Keys<'_, K, V> { 0 });
clone_fields!([K, V] Values<'_, K, V> { 0 });

debug_as_list!([K: Debug, V: Debug] Iter<'_, K, V>);
debug_as_list!([K: Debug, V] Keys<'_, K, V>);
debug_as_list!([K, V: Debug] Values<'_, K, V>);
