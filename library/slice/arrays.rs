//! Arrays inside a slice, and taking parts off a slice in place.

use super::{ArrayWindows, SliceIndex, assume_mut};
use crate::intrinsics::{size_of, size_of_val, slice_from_parts};
use crate::ops::{Bound, RangeBounds};

impl<T> [T] {
    /// The slice must have `N` elements or more.
    const fn leading_array<const N: usize>(&self) -> &[T; N] {
        unsafe { &*(self.as_ptr() as *const [T; N]) }
    }

    #[must_use]
    pub const fn as_array<const N: usize>(&self) -> Option<&[T; N]> {
        if self.len() == N { Some(self.leading_array()) } else { None }
    }

    #[must_use]
    pub fn as_mut_array<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        Some(unsafe { assume_mut(self.as_array::<N>()?) })
    }

    pub const fn first_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        if self.len() >= N { Some(self.leading_array()) } else { None }
    }

    pub fn first_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        Some(self.split_first_chunk_mut::<N>()?.0)
    }

    pub fn last_chunk<const N: usize>(&self) -> Option<&[T; N]> {
        Some(self.split_last_chunk::<N>()?.1)
    }

    pub fn last_chunk_mut<const N: usize>(&mut self) -> Option<&mut [T; N]> {
        Some(self.split_last_chunk_mut::<N>()?.1)
    }

    pub fn split_first_chunk<const N: usize>(&self) -> Option<(&[T; N], &[T])> {
        Some((self.first_chunk::<N>()?, &self[N..]))
    }

    pub fn split_first_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T; N], &mut [T])> {
        let (chunk, rest) = self.split_first_chunk::<N>()?;
        unsafe { Some((assume_mut(chunk), assume_mut(rest))) }
    }

    pub fn split_last_chunk<const N: usize>(&self) -> Option<(&[T], &[T; N])> {
        let (rest, chunk) = self.split_at(self.len().checked_sub(N)?);
        Some((rest, chunk.leading_array()))
    }

    pub fn split_last_chunk_mut<const N: usize>(&mut self) -> Option<(&mut [T], &mut [T; N])> {
        let (rest, chunk) = self.split_last_chunk::<N>()?;
        unsafe { Some((assume_mut(rest), assume_mut(chunk))) }
    }

    #[must_use]
    pub fn as_chunks<const N: usize>(&self) -> (&[[T; N]], &[T]) {
        let count = self.len() / super::chunks::checked_size(N);
        (unsafe { &*slice_from_parts(self.as_ptr() as *const [T; N], count) }, &self[count * N..])
    }

    #[must_use]
    pub fn as_chunks_mut<const N: usize>(&mut self) -> (&mut [[T; N]], &mut [T]) {
        let (chunks, rest) = self.as_chunks::<N>();
        unsafe { (assume_mut(chunks), assume_mut(rest)) }
    }

    #[must_use]
    pub fn as_rchunks<const N: usize>(&self) -> (&[T], &[[T; N]]) {
        let (rest, whole) = self.split_at(self.len() % super::chunks::checked_size(N));
        (rest, whole.as_chunks::<N>().0)
    }

    #[must_use]
    pub fn as_rchunks_mut<const N: usize>(&mut self) -> (&mut [T], &mut [[T; N]]) {
        let (rest, chunks) = self.as_rchunks::<N>();
        unsafe { (assume_mut(rest), assume_mut(chunks)) }
    }

    pub fn array_windows<const N: usize>(&self) -> ArrayWindows<'_, T, N> {
        ArrayWindows(self.windows(N))
    }

    #[must_use]
    pub fn element_offset(&self, element: &T) -> Option<usize> {
        let bytes = (element as *const T as usize).wrapping_sub(self.as_ptr() as usize);
        (bytes % size_of::<T>() == 0 && bytes / size_of::<T>() < self.len()).then_some(bytes / size_of::<T>())
    }

    pub fn get_disjoint_mut<I: SliceIndex<[T]>, const N: usize>(
        &mut self,
        indices: [I; N],
    ) -> Result<[&mut I::Output; N], GetDisjointMutError> {
        let slice: &[T] = self;
        if !indices.iter().all(|index| index.fits(slice)) {
            return Err(GetDisjointMutError::IndexOutOfBounds);
        }
        let parts = indices.map(|index| index.locate(slice));
        let extents =
            parts.map(|part| (part as *const u8 as usize, part as *const u8 as usize + size_of_val(part)));
        for (position, (start, end)) in extents.iter().enumerate() {
            if extents[..position].iter().any(|other| other.0 < *end && *start < other.1) {
                return Err(GetDisjointMutError::OverlappingIndices);
            }
        }
        Ok(parts.map(|part| unsafe { &mut *part }))
    }

    /// The range must be open at one end.
    #[must_use]
    pub fn split_off<'a, R: RangeBounds<usize>>(self: &mut &'a Self, range: R) -> Option<&'a Self> {
        let whole: &'a [T] = *self;
        let (at, takes_front) = match (range.start_bound(), range.end_bound()) {
            (Bound::Included(&start), Bound::Unbounded) => (start, false),
            (Bound::Unbounded, Bound::Excluded(&end)) => (end, true),
            (Bound::Unbounded, Bound::Included(&last)) => (last.checked_add(1)?, true),
            _ => panic!("`split_off` needs a range that is open at one end"),
        };
        let (front, back) = whole.split_at_checked(at)?;
        *self = if takes_front { back } else { front };
        Some(if takes_front { front } else { back })
    }

    #[must_use]
    pub fn split_off_mut<'a, R: RangeBounds<usize>>(
        self: &mut &'a mut Self,
        range: R,
    ) -> Option<&'a mut Self> {
        let shared = unsafe { &mut *(self as *mut &'a mut [T] as *mut &'a [T]) };
        Some(unsafe { assume_mut(<[T]>::split_off(shared, range)?) })
    }

    pub fn split_off_first<'a>(self: &mut &'a Self) -> Option<&'a T> {
        <[T]>::split_off(self, ..1)?.first()
    }

    pub fn split_off_first_mut<'a>(self: &mut &'a mut Self) -> Option<&'a mut T> {
        <[T]>::split_off_mut(self, ..1)?.first_mut()
    }

    pub fn split_off_last<'a>(self: &mut &'a Self) -> Option<&'a T> {
        let last = self.len().checked_sub(1)?;
        <[T]>::split_off(self, last..)?.first()
    }

    pub fn split_off_last_mut<'a>(self: &mut &'a mut Self) -> Option<&'a mut T> {
        let last = self.len().checked_sub(1)?;
        <[T]>::split_off_mut(self, last..)?.first_mut()
    }
}

impl<T, const N: usize> [[T; N]] {
    pub const fn as_flattened(&self) -> &[T] {
        unsafe { &*slice_from_parts(self.as_ptr() as *const T, self.len() * N) }
    }

    pub const fn as_flattened_mut(&mut self) -> &mut [T] {
        unsafe { assume_mut(self.as_flattened()) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GetDisjointMutError {
    IndexOutOfBounds,
    OverlappingIndices,
}
