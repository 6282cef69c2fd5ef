//! Iterators over a `VecDeque`.

use super::VecDeque;
use crate::fmt::{self, Debug, Formatter};
use crate::marker::PhantomData;
use crate::{slice, vec};

macro_rules! two_slices {
    ($name:ident, $iterate:ident, $item:ty) => {
        pub struct $name<'a, T>(slice::$name<'a, T>, slice::$name<'a, T>);

        impl<T> $name<'_, T> {
            pub(super) fn new((first, second): (*mut [T], *mut [T])) -> Self {
                unsafe { $name((*first).$iterate(), (*second).$iterate()) }
            }
        }

        impl<'a, T> Iterator for $name<'a, T> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                if let Some(item) = self.0.next() { Some(item) } else { self.1.next() }
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let length = self.0.len() + self.1.len();
                (length, Some(length))
            }

            fn nth(&mut self, n: usize) -> Option<$item> {
                let in_first = self.0.len();
                self.0.nth(n).or_else(|| self.1.nth(n - in_first))
            }

            fn last(mut self) -> Option<$item> {
                self.next_back()
            }
        }

        impl<'a, T> DoubleEndedIterator for $name<'a, T> {
            fn next_back(&mut self) -> Option<$item> {
                if let Some(item) = self.1.next_back() { Some(item) } else { self.0.next_back() }
            }
        }

        impl<T> ExactSizeIterator for $name<'_, T> {}

        impl<T: Debug> Debug for $name<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0.as_slice()).field(&self.1.as_slice()).finish()
            }
        }
    };
}

two_slices!(Iter, iter, &'a T);
two_slices!(IterMut, iter_mut, &'a mut T);
clone_fields!([T] Iter<'_, T> { 0, 1 });

#[derive(Clone, Debug)]
pub struct IntoIter<T>(pub(super) VecDeque<T>);

popping_iterator!([T] IntoIter<T>, T, |queue| queue.pop_front(), queue.pop_back(), queue.len());

/// The items have left the queue already, but it stays borrowed as it does in std.
pub struct Drain<'a, T>(pub(super) vec::IntoIter<T>, pub(super) PhantomData<&'a T>);

mapped_iterator!([T] Drain<'_, T>, T, |item| item, DoubleEndedIterator, ExactSizeIterator);

impl<T> Drop for Drain<'_, T> {
    fn drop(&mut self) {}
}
