//! A view of elements that lie side by side.

use crate::intrinsics::{
    align_of, offset, read, size_of, slice_from_parts, slice_length, wrapping_sub, write,
};

mod arrays;
mod building;
mod chunks;
mod cutting;
mod index;
mod iter;
mod join;
mod raw;
mod rearranging;
mod searching;
mod sort;
mod split;

pub use self::arrays::GetDisjointMutError;
pub use self::chunks::{
    ArrayWindows, Chunks, ChunksExact, ChunksExactMut, ChunksMut, RChunks, RChunksExact, RChunksExactMut,
    RChunksMut, Windows,
};
pub use self::index::SliceIndex;
pub(crate) use self::index::range_failed;
pub(crate) use self::iter::Cursor;
pub use self::iter::{Iter, IterMut};
pub use self::join::{Concat, Join};
pub use self::raw::{from_raw_parts, from_raw_parts_mut};
pub use self::split::{
    ChunkBy, ChunkByMut, RSplit, RSplitMut, RSplitN, RSplitNMut, Split, SplitInclusive, SplitInclusiveMut,
    SplitMut, SplitN, SplitNMut,
};

#[must_use]
pub const fn from_ref<T>(value: &T) -> &[T] {
    unsafe { &*slice_from_parts(value, 1) }
}

#[must_use]
pub const fn from_mut<T>(value: &mut T) -> &mut [T] {
    unsafe { &mut *slice_from_parts(value, 1) }
}

pub(crate) const fn empty<'a, T>() -> &'a mut [T] {
    unsafe { &mut *slice_from_parts(align_of::<T>() as *const T, 0) }
}

/// Lets a `_mut` method share the code of its twin. The reference must come from a mutable one.
#[inline(always)]
pub(crate) const unsafe fn assume_mut<T: ?Sized>(reference: &T) -> &mut T {
    unsafe { &mut *(reference as *const T as *mut T) }
}

/// The byte that every byte of the primitive `value` equals, if there is one.
pub(crate) fn repeated_byte<T>(value: &T) -> Option<u8> {
    let bytes = value as *const T as *const u8;
    for index in 1..size_of::<T>() {
        if unsafe { *offset(bytes, index) != *bytes } {
            return None;
        }
    }
    Some(unsafe { *bytes })
}

impl<T> [T] {
    #[must_use]
    #[in_place]
    pub const fn len(&self) -> usize {
        slice_length(self)
    }

    #[must_use]
    #[in_place]
    pub const fn is_empty(&self) -> bool {
        slice_length(self) == 0
    }

    #[must_use]
    pub const fn as_ptr(&self) -> *const T {
        self as *const [T] as *const T
    }

    #[must_use]
    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self as *mut [T] as *mut T
    }

    /// `self[start..end]` without the checks.
    #[inline(always)]
    pub(crate) const unsafe fn part(&self, start: usize, end: usize) -> &[T] {
        unsafe { &*slice_from_parts(offset(self as *const [T] as *const T, start), wrapping_sub(end, start)) }
    }

    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(self as *const [T] as *const T, slice_length(self))
    }

    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut::new(self as *mut [T] as *const T, slice_length(self))
    }

    #[must_use]
    pub fn get<I: SliceIndex<[T]>>(&self, index: I) -> Option<&I::Output> {
        if index.fits(self) { Some(unsafe { &*index.locate(self) }) } else { None }
    }

    #[must_use]
    pub fn get_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> Option<&mut I::Output> {
        if index.fits(self) { Some(unsafe { &mut *index.locate(self) }) } else { None }
    }

    #[must_use]
    pub const fn first(&self) -> Option<&T> {
        match self {
            [first, ..] => Some(first),
            [] => None,
        }
    }

    #[must_use]
    pub const fn first_mut(&mut self) -> Option<&mut T> {
        match self {
            [first, ..] => Some(first),
            [] => None,
        }
    }

    #[must_use]
    pub const fn last(&self) -> Option<&T> {
        match self {
            [.., last] => Some(last),
            [] => None,
        }
    }

    #[must_use]
    pub const fn last_mut(&mut self) -> Option<&mut T> {
        match self {
            [.., last] => Some(last),
            [] => None,
        }
    }

    #[inline]
    pub const fn swap(&mut self, a: usize, b: usize) {
        let (first, second) = (&raw mut self[a], &raw mut self[b]);
        unsafe {
            let saved = read(first);
            write(first, read(second));
            write(second, saved);
        }
    }

    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        crate::vec::from_slice(self)
    }

    pub fn into_vec(self: Box<Self>) -> Vec<T> {
        crate::vec::from_box(self)
    }
}
