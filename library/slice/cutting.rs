//! Cutting a slice into pieces.

use super::{
    ChunkBy, ChunkByMut, Chunks, ChunksExact, ChunksExactMut, ChunksMut, RChunks, RChunksExact,
    RChunksExactMut, RChunksMut, RSplit, RSplitMut, RSplitN, RSplitNMut, Split, SplitInclusive,
    SplitInclusiveMut, SplitMut, SplitN, SplitNMut, Windows, assume_mut, chunks,
};
use crate::marker::PhantomData;

impl<T> [T] {
    #[must_use]
    pub const fn split_first(&self) -> Option<(&T, &[T])> {
        match self {
            [first, rest @ ..] => Some((first, rest)),
            [] => None,
        }
    }

    #[must_use]
    pub const fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        match self {
            [first, rest @ ..] => Some((first, rest)),
            [] => None,
        }
    }

    #[must_use]
    pub const fn split_last(&self) -> Option<(&T, &[T])> {
        match self {
            [rest @ .., last] => Some((last, rest)),
            [] => None,
        }
    }

    #[must_use]
    pub const fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        match self {
            [rest @ .., last] => Some((last, rest)),
            [] => None,
        }
    }

    #[must_use]
    pub const fn split_at(&self, middle: usize) -> (&[T], &[T]) {
        if middle > self.len() {
            panic!("mid > len")
        }
        unsafe { (self.part(0, middle), self.part(middle, self.len())) }
    }

    #[must_use]
    pub const fn split_at_mut(&mut self, middle: usize) -> (&mut [T], &mut [T]) {
        let (front, back) = self.split_at(middle);
        unsafe { (assume_mut(front), assume_mut(back)) }
    }

    #[must_use]
    pub const fn split_at_checked(&self, middle: usize) -> Option<(&[T], &[T])> {
        if middle <= self.len() { Some(self.split_at(middle)) } else { None }
    }

    #[must_use]
    pub const fn split_at_mut_checked(&mut self, middle: usize) -> Option<(&mut [T], &mut [T])> {
        if middle <= self.len() { Some(self.split_at_mut(middle)) } else { None }
    }

    pub fn windows(&self, size: usize) -> Windows<'_, T> {
        Windows::new(self, size)
    }

    pub fn chunks(&self, size: usize) -> Chunks<'_, T> {
        Chunks { rest: self, size: chunks::checked_size(size) }
    }

    pub fn chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T> {
        ChunksMut(self.chunks(size), PhantomData)
    }

    pub fn chunks_exact(&self, size: usize) -> ChunksExact<'_, T> {
        let (whole, remainder) = self.split_at(self.len() - self.len() % chunks::checked_size(size));
        ChunksExact(whole.chunks(size), remainder)
    }

    pub fn chunks_exact_mut(&mut self, size: usize) -> ChunksExactMut<'_, T> {
        ChunksExactMut(self.chunks_exact(size), PhantomData)
    }

    pub fn rchunks(&self, size: usize) -> RChunks<'_, T> {
        RChunks { rest: self, size: chunks::checked_size(size) }
    }

    pub fn rchunks_mut(&mut self, size: usize) -> RChunksMut<'_, T> {
        RChunksMut(self.rchunks(size), PhantomData)
    }

    pub fn rchunks_exact(&self, size: usize) -> RChunksExact<'_, T> {
        let (remainder, whole) = self.split_at(self.len() % chunks::checked_size(size));
        RChunksExact(whole.rchunks(size), remainder)
    }

    pub fn rchunks_exact_mut(&mut self, size: usize) -> RChunksExactMut<'_, T> {
        RChunksExactMut(self.rchunks_exact(size), PhantomData)
    }

    pub fn chunk_by<F: FnMut(&T, &T) -> bool>(&self, together: F) -> ChunkBy<'_, T, F> {
        ChunkBy { rest: self, together }
    }

    pub fn chunk_by_mut<F: FnMut(&T, &T) -> bool>(&mut self, together: F) -> ChunkByMut<'_, T, F> {
        ChunkByMut(self.chunk_by(together), PhantomData)
    }

    pub fn split<F: FnMut(&T) -> bool>(&self, separates: F) -> Split<'_, T, F> {
        Split { rest: Some(self), separates }
    }

    pub fn split_mut<F: FnMut(&T) -> bool>(&mut self, separates: F) -> SplitMut<'_, T, F> {
        SplitMut(self.split(separates), PhantomData)
    }

    pub fn split_inclusive<F: FnMut(&T) -> bool>(&self, separates: F) -> SplitInclusive<'_, T, F> {
        SplitInclusive { rest: self, separates }
    }

    pub fn split_inclusive_mut<F: FnMut(&T) -> bool>(&mut self, separates: F) -> SplitInclusiveMut<'_, T, F> {
        SplitInclusiveMut(self.split_inclusive(separates), PhantomData)
    }

    pub fn rsplit<F: FnMut(&T) -> bool>(&self, separates: F) -> RSplit<'_, T, F> {
        self.split(separates).rev()
    }

    pub fn rsplit_mut<F: FnMut(&T) -> bool>(&mut self, separates: F) -> RSplitMut<'_, T, F> {
        self.split_mut(separates).rev()
    }

    pub fn splitn<F: FnMut(&T) -> bool>(&self, count: usize, separates: F) -> SplitN<'_, T, F> {
        SplitN { pieces: self.split(separates), count, backwards: false }
    }

    pub fn splitn_mut<F: FnMut(&T) -> bool>(&mut self, count: usize, separates: F) -> SplitNMut<'_, T, F> {
        SplitNMut(self.splitn(count, separates), PhantomData)
    }

    pub fn rsplitn<F: FnMut(&T) -> bool>(&self, count: usize, separates: F) -> RSplitN<'_, T, F> {
        SplitN { pieces: self.split(separates), count, backwards: true }
    }

    pub fn rsplitn_mut<F: FnMut(&T) -> bool>(&mut self, count: usize, separates: F) -> RSplitNMut<'_, T, F> {
        SplitNMut(self.rsplitn(count, separates), PhantomData)
    }
}
