//! Iterators over a `BTreeMap`, in the order of its keys.

use crate::collections::tree::{LEFT, RIGHT, Span, Tree};
use crate::fmt::Debug;
use crate::marker::PhantomData;

#[must_use]
pub struct Range<'a, K, V>(pub(crate) Span, pub(crate) PhantomData<&'a (K, V)>);
#[must_use]
pub struct RangeMut<'a, K, V>(pub(super) Span, pub(super) PhantomData<&'a mut (K, V)>);

tree_iterator!(['a, K, V] Range<'a, K, V>, (&'a K, &'a V), |link| {
    let (key, value) = unsafe { link.pair::<K, V>() };
    (key, &*value)
});
tree_iterator!(['a, K, V] RangeMut<'a, K, V>, (&'a K, &'a mut V), |link| unsafe { link.pair::<K, V>() });

pub struct Iter<'a, K, V> {
    pub(super) rest: Range<'a, K, V>,
    pub(super) length: usize,
}

pub struct IterMut<'a, K, V> {
    pub(super) rest: RangeMut<'a, K, V>,
    pub(super) length: usize,
}

counted_iterator!(['a, K, V] Iter<'a, K, V>, (&'a K, &'a V));
counted_iterator!(['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V));

pub struct IntoIter<K, V>(pub(super) Tree<K, V>);

popping_iterator!([K, V] IntoIter<K, V>, (K, V), |tree| tree.pop(LEFT), tree.pop(RIGHT), tree.length);

pub struct Keys<'a, K, V>(pub(super) Iter<'a, K, V>);
pub struct Values<'a, K, V>(pub(super) Iter<'a, K, V>);
pub struct ValuesMut<'a, K, V>(pub(super) IterMut<'a, K, V>);
pub struct IntoKeys<K, V>(pub(super) IntoIter<K, V>);
pub struct IntoValues<K, V>(pub(super) IntoIter<K, V>);

tree_iterator!(['a, K, V] Keys<'a, K, V>, &'a K, |pair| pair.0, ExactSizeIterator);
tree_iterator!(['a, K, V] Values<'a, K, V>, &'a V, |pair| pair.1, ExactSizeIterator);
tree_iterator!(['a, K, V] ValuesMut<'a, K, V>, &'a mut V, |pair| pair.1, ExactSizeIterator);
tree_iterator!([K, V] IntoKeys<K, V>, K, |pair| pair.0, ExactSizeIterator);
tree_iterator!([K, V] IntoValues<K, V>, V, |pair| pair.1, ExactSizeIterator);

clone_fields!([K, V] Range<'_, K, V> { 0, 1 });
clone_fields!([K, V] Iter<'_, K, V> { rest, length });
clone_fields!([K, V] Keys<'_, K, V> { 0 });
clone_fields!([K, V] Values<'_, K, V> { 0 });

debug_as_list!([K: Debug, V: Debug] Range<'_, K, V>);
debug_as_list!([K: Debug, V: Debug] Iter<'_, K, V>);
debug_as_list!([K: Debug, V] Keys<'_, K, V>);
debug_as_list!([K, V: Debug] Values<'_, K, V>);

pub struct ExtractIf<'a, K, V, R, F> {
    pub(super) tree: &'a mut Tree<K, V>,
    pub(super) rest: Span,
    pub(super) _range: R,
    pub(super) test: F,
}

impl<K, V, R, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'_, K, V, R, F> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.tree.extract(&mut self.rest, &mut self.test)
    }
}
