//! Iterators over the pieces between the elements that a test picks out.

use super::assume_mut;
use crate::iter::Rev;
use crate::marker::PhantomData;

#[must_use]
pub struct Split<'a, T, P> {
    /// `None` once the last piece, which may be empty, has been yielded.
    pub(super) rest: Option<&'a [T]>,
    pub(super) separates: P,
}

pub type RSplit<'a, T, P> = Rev<Split<'a, T, P>>;
pub type RSplitMut<'a, T, P> = Rev<SplitMut<'a, T, P>>;

clone_fields!([T, P: Clone] Split<'_, T, P> { rest, separates });

impl<'a, T, P: FnMut(&T) -> bool> Iterator for Split<'a, T, P> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        let rest = self.rest.take()?;
        let Some(at) = rest.iter().position(|item| (self.separates)(item)) else { return Some(rest) };
        self.rest = Some(&rest[at + 1..]);
        Some(&rest[..at])
    }
}

impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for Split<'a, T, P> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let rest = self.rest.take()?;
        let Some(at) = rest.iter().rposition(|item| (self.separates)(item)) else { return Some(rest) };
        self.rest = Some(&rest[..at]);
        Some(&rest[at + 1..])
    }
}

#[must_use]
pub struct SplitN<'a, T, P> {
    pub(super) pieces: Split<'a, T, P>,
    pub(super) count: usize,
    pub(super) backwards: bool,
}

pub type RSplitN<'a, T, P> = SplitN<'a, T, P>;
pub type RSplitNMut<'a, T, P> = SplitNMut<'a, T, P>;

impl<'a, T, P: FnMut(&T) -> bool> Iterator for SplitN<'a, T, P> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        self.count = self.count.checked_sub(1)?;
        if self.count == 0 {
            self.pieces.rest.take()
        } else if self.backwards {
            self.pieces.next_back()
        } else {
            self.pieces.next()
        }
    }
}

#[must_use]
pub struct SplitInclusive<'a, T, P> {
    pub(super) rest: &'a [T],
    pub(super) separates: P,
}

impl<'a, T, P: FnMut(&T) -> bool> Iterator for SplitInclusive<'a, T, P> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        let last = self.rest.len().checked_sub(1)?;
        let at = self.rest.iter().position(|item| (self.separates)(item)).unwrap_or(last);
        <[T]>::split_off(&mut self.rest, ..=at)
    }
}

impl<'a, T, P: FnMut(&T) -> bool> DoubleEndedIterator for SplitInclusive<'a, T, P> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let (_, before_last) = self.rest.split_last()?;
        let start = before_last.iter().rposition(|item| (self.separates)(item)).map_or(0, |at| at + 1);
        <[T]>::split_off(&mut self.rest, start..)
    }
}

#[must_use]
pub struct ChunkBy<'a, T, P> {
    pub(super) rest: &'a [T],
    pub(super) together: P,
}

impl<'a, T, P: FnMut(&T, &T) -> bool> Iterator for ChunkBy<'a, T, P> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        let mut end = 1;
        while end < self.rest.len() && (self.together)(&self.rest[end - 1], &self.rest[end]) {
            end += 1;
        }
        <[T]>::split_off(&mut self.rest, ..end)
    }
}

impl<'a, T, P: FnMut(&T, &T) -> bool> DoubleEndedIterator for ChunkBy<'a, T, P> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let mut start = self.rest.len().checked_sub(1)?;
        while start > 0 && (self.together)(&self.rest[start - 1], &self.rest[start]) {
            start -= 1;
        }
        <[T]>::split_off(&mut self.rest, start..)
    }
}

macro_rules! mutable_pieces {
    ($name:ident, $shared:ident, $arguments:tt $(, $also:ident)?) => {
        pub struct $name<'a, T, P>(pub(super) $shared<'a, T, P>, pub(super) PhantomData<&'a mut T>);

        mapped_iterator!(
            ['a, T, P: FnMut $arguments -> bool] $name<'a, T, P>,
            &'a mut [T],
            |piece| unsafe { assume_mut(piece) }
            $(, $also)?
        );
    };
}

mutable_pieces!(SplitMut, Split, (&T), DoubleEndedIterator);
mutable_pieces!(SplitNMut, SplitN, (&T));
mutable_pieces!(SplitInclusiveMut, SplitInclusive, (&T), DoubleEndedIterator);
mutable_pieces!(ChunkByMut, ChunkBy, (&T, &T), DoubleEndedIterator);
