//! Iterators over pieces of a fixed size.

use super::assume_mut;
use crate::intrinsics::wrapping_sub;
use crate::marker::PhantomData;

pub(super) fn checked_size(size: usize) -> usize {
    assert!(size != 0, "chunk size must be non-zero");
    size
}

#[must_use]
#[derive(Debug)]
pub struct Windows<'a, T> {
    rest: &'a [T],
    size: usize,
}

clone_fields!([T] Windows<'_, T> { rest, size });

impl<'a, T> Windows<'a, T> {
    pub(super) fn new(rest: &'a [T], size: usize) -> Self {
        assert!(size != 0, "window size must be non-zero");
        Windows { rest, size }
    }
}

impl<'a, T> Iterator for Windows<'a, T> {
    type Item = &'a [T];

    fn next(&mut self) -> Option<&'a [T]> {
        let rest = self.rest;
        if rest.len() < self.size {
            return None;
        }
        self.rest = unsafe { rest.part(1, rest.len()) };
        Some(unsafe { rest.part(0, self.size) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = if self.rest.len() < self.size { 0 } else { self.rest.len() - self.size + 1 };
        (count, Some(count))
    }
}

impl<'a, T> DoubleEndedIterator for Windows<'a, T> {
    fn next_back(&mut self) -> Option<&'a [T]> {
        let rest = self.rest;
        if rest.len() < self.size {
            return None;
        }
        self.rest = &rest[..rest.len() - 1];
        Some(&rest[rest.len() - self.size..])
    }
}

impl<T> ExactSizeIterator for Windows<'_, T> {}

#[must_use]
#[derive(Debug)]
pub struct Chunks<'a, T> {
    pub(super) rest: &'a [T],
    pub(super) size: usize,
}

#[must_use]
#[derive(Debug)]
pub struct RChunks<'a, T> {
    pub(super) rest: &'a [T],
    pub(super) size: usize,
}

clone_fields!([T] Chunks<'_, T> { rest, size });
clone_fields!([T] RChunks<'_, T> { rest, size });

/// Takes `count` elements off the front, or all if there are fewer.
fn take_front<'a, T>(rest: &mut &'a [T], count: usize) -> Option<&'a [T]> {
    let all = *rest;
    if all.is_empty() {
        return None;
    }
    let at = Ord::min(count, all.len());
    *rest = unsafe { all.part(at, all.len()) };
    Some(unsafe { all.part(0, at) })
}

fn take_back<'a, T>(rest: &mut &'a [T], count: usize) -> Option<&'a [T]> {
    let all = *rest;
    if all.is_empty() {
        return None;
    }
    let at = wrapping_sub(all.len(), Ord::min(count, all.len()));
    *rest = unsafe { all.part(0, at) };
    Some(unsafe { all.part(at, all.len()) })
}

macro_rules! chunk_iterator {
    ($name:ident, $take_near:ident, $take_far:ident) => {
        impl<'a, T> Iterator for $name<'a, T> {
            type Item = &'a [T];

            fn next(&mut self) -> Option<&'a [T]> {
                $take_near(&mut self.rest, self.size)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let count = self.rest.len() / self.size + (self.rest.len() % self.size != 0) as usize;
                (count, Some(count))
            }
        }

        impl<'a, T> DoubleEndedIterator for $name<'a, T> {
            fn next_back(&mut self) -> Option<&'a [T]> {
                let short = self.rest.len() % self.size;
                $take_far(&mut self.rest, if short == 0 { self.size } else { short })
            }
        }

        impl<T> ExactSizeIterator for $name<'_, T> {}
    };
}

chunk_iterator!(Chunks, take_front, take_back);
chunk_iterator!(RChunks, take_back, take_front);

macro_rules! mutable_chunks {
    ($name:ident, $shared:ident) => {
        #[derive(Debug)]
        pub struct $name<'a, T>(pub(crate) $shared<'a, T>, pub(crate) PhantomData<&'a mut T>);

        mapped_iterator!(['a, T] $name<'a, T>, &'a mut [T], |chunk| unsafe { assume_mut(chunk) }, DoubleEndedIterator, ExactSizeIterator);
    };
}

macro_rules! exact_chunks {
    ($name:ident, $mutable:ident, $inexact:ident) => {
        #[derive(Debug)]
        pub struct $name<'a, T>(pub(crate) $inexact<'a, T>, pub(crate) &'a [T]);

        impl<'a, T> $name<'a, T> { pub fn remainder(&self) -> &'a [T] { self.1 } }

        impl<'a, T> $mutable<'a, T> { pub fn into_remainder(self) -> &'a mut [T] { unsafe { assume_mut(self.0.1) } } }

        clone_fields!([T] $name<'_, T> { 0, 1 });
        mapped_iterator!(['a, T] $name<'a, T>, &'a [T], |chunk| chunk, DoubleEndedIterator, ExactSizeIterator);
        mutable_chunks!($mutable, $name);
    };
}

pub use self::variants::{
    ArrayWindows, ChunksExact, ChunksExactMut, ChunksMut, RChunksExact, RChunksExactMut, RChunksMut,
};

/// Apart, so that a program with plain windows or chunks does not expand them.
mod variants {
    use super::{Chunks, PhantomData, RChunks, Windows, assume_mut};

    mutable_chunks!(ChunksMut, Chunks);
    mutable_chunks!(RChunksMut, RChunks);
    exact_chunks!(ChunksExact, ChunksExactMut, Chunks);
    exact_chunks!(RChunksExact, RChunksExactMut, RChunks);

    #[must_use]
    #[derive(Debug)]
    pub struct ArrayWindows<'a, T, const N: usize>(pub(crate) Windows<'a, T>);

    mapped_iterator!(['a, T, const N: usize] ArrayWindows<'a, T, N>, &'a [T; N], |window| window.first_chunk()?, DoubleEndedIterator, ExactSizeIterator);
}
