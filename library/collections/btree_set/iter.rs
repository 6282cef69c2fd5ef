//! Iterators over the members of a `BTreeSet`, in order.

use crate::collections::tree::{LEFT, RIGHT, Span, Tree};
use crate::fmt::{self, Debug, Formatter};
use crate::marker::PhantomData;

#[must_use]
pub struct Range<'a, T>(pub(super) Span, pub(super) PhantomData<&'a T>);

pub struct Iter<'a, T> {
    pub(super) rest: Range<'a, T>,
    pub(super) length: usize,
}

pub struct IntoIter<T>(pub(super) Tree<T, ()>);

tree_iterator!(['a, T] Range<'a, T>, &'a T, |link| unsafe { link.pair::<T, ()>() }.0);
counted_iterator!(['a, T] Iter<'a, T>, &'a T);
popping_iterator!([T] IntoIter<T>, T, |tree| Some(tree.pop(LEFT)?.0), Some(tree.pop(RIGHT)?.0), tree.length);

clone_fields!([T] Range<'_, T> { 0, 1 });
clone_fields!([T] Iter<'_, T> { rest, length });
debug_as_list!([T: Debug] Range<'_, T>);

impl<T: Debug> Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Iter").field(&self.rest).finish()
    }
}

pub struct ExtractIf<'a, T, R, F> {
    pub(super) tree: &'a mut Tree<T, ()>,
    pub(super) rest: Span,
    pub(super) _range: R,
    pub(super) test: F,
}

impl<T, R, F: FnMut(&T) -> bool> Iterator for ExtractIf<'_, T, R, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some(self.tree.extract(&mut self.rest, |member, _| (self.test)(member))?.0)
    }
}
