//! Searching, cutting and rearranging a slice.

use super::{
    ChunkBy, ChunkByMut, Chunks, ChunksExact, ChunksExactMut, ChunksMut, Concat, Join, RChunks, RChunksExact,
    RChunksExactMut, RChunksMut, RSplit, RSplitMut, RSplitN, RSplitNMut, Split, SplitInclusive,
    SplitInclusiveMut, SplitMut, SplitN, SplitNMut, Windows, assume_mut, chunks, repeated_byte, sort,
};
use crate::cmp::Ordering;
use crate::intrinsics::{copy, fill, is_primitive, offset, wrapping_add, wrapping_sub};
use crate::marker::PhantomData;
use crate::mem::swap;
use crate::ops::{RangeBounds, indices_within};
use crate::runtime::panic_with_numbers;

// Searching.
impl<T> [T] {
    pub fn contains(&self, wanted: &T) -> bool
    where
        T: PartialEq,
    {
        for item in self {
            if *item == *wanted {
                return true;
            }
        }
        false
    }

    pub fn starts_with(&self, prefix: &[T]) -> bool
    where
        T: PartialEq,
    {
        prefix.len() <= self.len() && *prefix == *unsafe { self.part(0, prefix.len()) }
    }

    pub fn ends_with(&self, suffix: &[T]) -> bool
    where
        T: PartialEq,
    {
        suffix.len() <= self.len() && *suffix == *unsafe { self.part(self.len() - suffix.len(), self.len()) }
    }

    pub fn strip_prefix(&self, prefix: &[T]) -> Option<&[T]>
    where
        T: PartialEq,
    {
        if self.starts_with(prefix) { Some(&self[prefix.len()..]) } else { None }
    }

    pub fn strip_suffix(&self, suffix: &[T]) -> Option<&[T]>
    where
        T: PartialEq,
    {
        if self.ends_with(suffix) { Some(&self[..self.len() - suffix.len()]) } else { None }
    }

    pub fn binary_search(&self, wanted: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|item| T::cmp(item, wanted))
    }

    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(
        &'a self,
        wanted: &B,
        mut key: F,
    ) -> Result<usize, usize> {
        self.binary_search_by(|item| B::cmp(&key(item), wanted))
    }

    /// Of several matches, finds the last.
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(
        &'a self,
        mut compare: F,
    ) -> Result<usize, usize> {
        if self.is_empty() {
            return Err(0);
        }
        let (mut start, mut width) = (0usize, self.len());
        while width > 1 {
            let middle = wrapping_add(start, width >> 1);
            if compare(unsafe { &*offset(self.as_ptr(), middle) }).is_le() {
                start = middle;
            }
            width = wrapping_sub(width, width >> 1);
        }
        match compare(&self[start]) {
            Ordering::Less => Err(start + 1),
            Ordering::Equal => Ok(start),
            Ordering::Greater => Err(start),
        }
    }

    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut is_before: P) -> usize {
        match self.binary_search_by(|item| if is_before(item) { Ordering::Less } else { Ordering::Greater }) {
            Ok(index) | Err(index) => index,
        }
    }

    pub fn is_sorted(&self) -> bool
    where
        T: PartialOrd,
    {
        self.iter().is_sorted()
    }

    pub fn is_sorted_by<'a, F: FnMut(&'a T, &'a T) -> bool>(&'a self, mut in_order: F) -> bool {
        self.iter().is_sorted_by(|a, b| in_order(*a, *b))
    }

    pub fn is_sorted_by_key<'a, F: FnMut(&'a T) -> K, K: PartialOrd>(&'a self, key: F) -> bool {
        self.iter().is_sorted_by_key(key)
    }
}

// Cutting.
impl<T> [T] {
    pub const fn split_first(&self) -> Option<(&T, &[T])> {
        match self {
            [first, rest @ ..] => Some((first, rest)),
            [] => None,
        }
    }

    pub const fn split_first_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        match self {
            [first, rest @ ..] => Some((first, rest)),
            [] => None,
        }
    }

    pub const fn split_last(&self) -> Option<(&T, &[T])> {
        match self {
            [rest @ .., last] => Some((last, rest)),
            [] => None,
        }
    }

    pub const fn split_last_mut(&mut self) -> Option<(&mut T, &mut [T])> {
        match self {
            [rest @ .., last] => Some((last, rest)),
            [] => None,
        }
    }

    pub const fn split_at(&self, middle: usize) -> (&[T], &[T]) {
        if middle > self.len() {
            panic!("mid > len")
        }
        unsafe { (self.part(0, middle), self.part(middle, self.len())) }
    }

    pub const fn split_at_mut(&mut self, middle: usize) -> (&mut [T], &mut [T]) {
        let (front, back) = self.split_at(middle);
        unsafe { (assume_mut(front), assume_mut(back)) }
    }

    pub const fn split_at_checked(&self, middle: usize) -> Option<(&[T], &[T])> {
        if middle <= self.len() { Some(self.split_at(middle)) } else { None }
    }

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

// Rearranging and overwriting.
impl<T> [T] {
    pub const fn reverse(&mut self) {
        let mut front = self.as_mut_ptr();
        let mut back = offset(offset(front, self.len()), !0);
        while self.len() != 0 && front < back {
            unsafe { swap(&mut *front, &mut *back) };
            front = offset(front, 1);
            back = offset(back, !0);
        }
    }

    pub fn rotate_left(&mut self, mid: usize) {
        assert!(mid <= self.len());
        let (front, back) = self.split_at_mut(mid);
        front.reverse();
        back.reverse();
        self.reverse();
    }

    pub fn rotate_right(&mut self, k: usize) {
        assert!(k <= self.len());
        self.rotate_left(self.len() - k)
    }

    pub fn fill(&mut self, value: T)
    where
        T: Clone,
    {
        if is_primitive::<T>() {
            if let Some(byte) = repeated_byte(&value) {
                return unsafe { fill(self.as_mut_ptr(), byte, self.len()) };
            }
        }
        if let [rest @ .., last] = self {
            for item in rest {
                *item = value.clone();
            }
            *last = value;
        }
    }

    pub fn fill_with<F: FnMut() -> T>(&mut self, mut make: F) {
        for item in self {
            *item = make();
        }
    }

    pub const fn copy_from_slice(&mut self, source: &[T])
    where
        T: Copy,
    {
        if self.len() != source.len() {
            lengths_differ(source.len(), self.len())
        }
        unsafe { copy(source.as_ptr(), self.as_mut_ptr(), source.len()) }
    }

    pub fn clone_from_slice(&mut self, source: &[T])
    where
        T: Clone,
    {
        if self.len() != source.len() {
            lengths_differ(source.len(), self.len())
        }
        for index in 0..source.len() {
            self[index] = T::clone(&source[index]);
        }
    }

    pub fn copy_within<R: RangeBounds<usize>>(&mut self, source: R, destination: usize)
    where
        T: Copy,
    {
        let (start, end) = indices_within(&source, self.len());
        assert!(destination <= self.len() - (end - start), "dest is out of bounds");
        unsafe { copy(offset(self.as_ptr(), start), offset(self.as_ptr(), destination), end - start) }
    }

    pub fn swap_with_slice(&mut self, other: &mut [T]) {
        assert!(self.len() == other.len(), "destination and source slices have different lengths");
        for index in 0..other.len() {
            swap(&mut self[index], &mut other[index]);
        }
    }

    pub fn sort(&mut self)
    where
        T: Ord,
    {
        sort::merge_sort(self, &mut |a: &T, b: &T| *a < *b)
    }

    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        sort::merge_sort(self, &mut |a: &T, b: &T| compare(a, b).is_lt())
    }

    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        sort::merge_sort(self, &mut |a: &T, b: &T| key(a) < key(b))
    }

    pub fn sort_by_cached_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) {
        sort::sort_by_cached_key(self, key)
    }

    pub fn sort_unstable(&mut self)
    where
        T: Ord,
    {
        self.sort()
    }

    pub fn sort_unstable_by<F: FnMut(&T, &T) -> Ordering>(&mut self, compare: F) {
        self.sort_by(compare)
    }

    pub fn sort_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, key: F) {
        self.sort_by_key(key)
    }

    pub fn select_nth_unstable(&mut self, index: usize) -> (&mut [T], &mut T, &mut [T])
    where
        T: Ord,
    {
        sort::select(self, index, &mut |a: &T, b: &T| *a < *b)
    }

    pub fn select_nth_unstable_by<F: FnMut(&T, &T) -> Ordering>(
        &mut self,
        index: usize,
        mut compare: F,
    ) -> (&mut [T], &mut T, &mut [T]) {
        sort::select(self, index, &mut |a: &T, b: &T| compare(a, b).is_lt())
    }

    pub fn select_nth_unstable_by_key<K: Ord, F: FnMut(&T) -> K>(
        &mut self,
        index: usize,
        mut key: F,
    ) -> (&mut [T], &mut T, &mut [T]) {
        sort::select(self, index, &mut |a: &T, b: &T| key(a) < key(b))
    }
}

#[cold]
const fn lengths_differ(source: usize, destination: usize) -> ! {
    panic_with_numbers(
        "copy_from_slice: source slice length (",
        source,
        ") does not match destination slice length (",
        destination,
        ")",
    )
}

// Building something new.
impl<T> [T] {
    pub fn repeat(&self, count: usize) -> Vec<T>
    where
        T: Copy,
    {
        let total = self.len().checked_mul(count).expect("capacity overflow");
        let mut result = Vec::<T>::with_capacity(total);
        while result.len() < total {
            unsafe { result.append_raw(self.as_ptr(), self.len()) };
        }
        result
    }

    pub fn concat<Item: ?Sized>(&self) -> <[T] as Concat<Item>>::Output
    where
        [T]: Concat<Item>,
    {
        <[T] as Concat<Item>>::concat(self)
    }

    pub fn join<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where
        [T]: Join<Separator>,
    {
        <[T] as Join<Separator>>::join(self, separator)
    }

    pub fn connect<Separator>(&self, separator: Separator) -> <[T] as Join<Separator>>::Output
    where
        [T]: Join<Separator>,
    {
        <[T] as Join<Separator>>::join(self, separator)
    }
}

// Bytes as ASCII text.
impl [u8] {
    pub fn is_ascii(&self) -> bool {
        self.iter().all(|byte| *byte < 0x80)
    }

    pub fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.eq_ignore_ascii_case(b))
    }

    pub fn make_ascii_uppercase(&mut self) {
        for byte in self {
            byte.make_ascii_uppercase();
        }
    }

    pub fn make_ascii_lowercase(&mut self) {
        for byte in self {
            byte.make_ascii_lowercase();
        }
    }

    pub fn to_ascii_uppercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_uppercase).collect()
    }

    pub fn to_ascii_lowercase(&self) -> Vec<u8> {
        self.iter().map(u8::to_ascii_lowercase).collect()
    }

    pub const fn trim_ascii_start(&self) -> &[u8] {
        let mut bytes = self;
        while let [b' ' | b'\t' | b'\n' | b'\x0C' | b'\r', rest @ ..] = bytes {
            bytes = rest;
        }
        bytes
    }

    pub const fn trim_ascii_end(&self) -> &[u8] {
        let mut bytes = self;
        while let [rest @ .., b' ' | b'\t' | b'\n' | b'\x0C' | b'\r'] = bytes {
            bytes = rest;
        }
        bytes
    }

    pub const fn trim_ascii(&self) -> &[u8] {
        self.trim_ascii_start().trim_ascii_end()
    }

    pub fn escape_ascii(&self) -> crate::ascii::EscapeDefault {
        crate::ascii::escape_all(self)
    }

    pub fn utf8_chunks(&self) -> crate::str::Utf8Chunks<'_> {
        crate::str::Utf8Chunks(self)
    }
}
