//! The iterators that are known never to resume after `None`.

use super::flatten::Nested;
use super::*;
use crate::collections::{btree_map, btree_set, hash_map, hash_set, linked_list, vec_deque};
use crate::ops::{Range, RangeFrom, RangeInclusive};
use crate::{array, option, slice, str, vec};

macro_rules! fused {
    ($([$($generics:tt)*] $type:ty),+ $(,)?) => {
        $(impl<$($generics)*> FusedIterator for $type where Self: Iterator {})+
    };
}

fused! {
    [I: FusedIterator + ?Sized] &mut I,
    [I: FusedIterator + ?Sized] Box<I>,
    [A: FusedIterator, B: FusedIterator] Chain<A, B>,
    [A: FusedIterator, B: FusedIterator] Zip<A, B>,
    [I: FusedIterator] Cloned<I>,
    [I: FusedIterator] Copied<I>,
    [I: FusedIterator] Enumerate<I>,
    [I: FusedIterator] Peekable<I>,
    [I: FusedIterator] Rev<I>,
    [I: FusedIterator] Skip<I>,
    [I: FusedIterator] Take<I>,
    [I: FusedIterator, F] Filter<I, F>,
    [I: FusedIterator, F] FilterMap<I, F>,
    [I: FusedIterator, F] Inspect<I, F>,
    [I: FusedIterator, F] Map<I, F>,
    [I: FusedIterator, F] Nested<I, F>,
    [I: FusedIterator, F] SkipWhile<I, F>,
    [I: FusedIterator, F] TakeWhile<I, F>,
    [T] Cycle<T>,
    [T] Empty<T>,
    [T] Fuse<T>,
    [T] Once<T>,
    [T] Range<T>,
    [T] RangeFrom<T>,
    [T] RangeInclusive<T>,
    [T] Repeat<T>,
    [T] RepeatN<T>,
    [T] RepeatWith<T>,
    [T] option::IntoIter<T>,
    [T] vec::IntoIter<T>,
    [T] btree_set::IntoIter<T>,
    [T] hash_set::IntoIter<T>,
    [T] vec_deque::IntoIter<T>,
    [T, F] Successors<T, F>,
    [T, const N: usize] array::IntoIter<T, N>,
    [T] slice::Iter<'_, T>,
    [T] slice::IterMut<'_, T>,
    [T] slice::Chunks<'_, T>,
    [T] slice::Windows<'_, T>,
    [T] str::Split<'_, T>,
    [T] vec::Drain<'_, T>,
    [T] btree_set::Iter<'_, T>,
    [T] hash_set::Iter<'_, T>,
    [T] linked_list::Iter<'_, T>,
    [T] vec_deque::Iter<'_, T>,
    [K, V] btree_map::Iter<'_, K, V>,
    [K, V] btree_map::Keys<'_, K, V>,
    [K, V] btree_map::Values<'_, K, V>,
    [K, V] hash_map::Iter<'_, K, V>,
    [K, V] hash_map::Keys<'_, K, V>,
    [K, V] hash_map::Values<'_, K, V>,
    [] str::Chars<'_>,
    [] str::CharIndices<'_>,
    [] str::Lines<'_>,
    [] str::SplitWhitespace<'_>,
}
