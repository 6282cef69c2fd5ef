//! Iterators over the members of a `HashSet`.

use crate::collections::table::{Node, Table};
use crate::fmt::Debug;
use crate::{slice, vec};

pub struct Iter<'a, T>(pub(super) slice::Iter<'a, Node<T, ()>>);
pub struct IntoIter<T>(pub(super) vec::IntoIter<Node<T, ()>>);
pub struct Drain<'a, T>(pub(super) vec::Drain<'a, Node<T, ()>>);

table_iterator!(['a, T] Iter<'a, T>, &'a T, |node| &node.key);
table_iterator!([T] IntoIter<T>, T, |node| node.key);
table_iterator!([T] Drain<'_, T>, T, |node| node.key);
clone_fields!([T] Iter<'_, T> { 0 });
debug_as_list!([T: Debug] Iter<'_, T>);

pub struct ExtractIf<'a, T, F> {
    pub(super) table: &'a mut Table<T, ()>,
    pub(super) unseen: usize,
    pub(super) test: F,
}

impl<T, F: FnMut(&T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.table.extract(&mut self.unseen, |member, _| (self.test)(member)).map(|(member, _)| member)
    }
}
