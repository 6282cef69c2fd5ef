//! Slices for unsafe code, which vouches for what the other methods check.

use super::{SliceIndex, assume_mut};
use crate::intrinsics::{drop_in_place, offset, slice_from_parts};
use crate::mem::MaybeUninit;
use crate::ops::Range;

#[must_use]
pub const unsafe fn from_raw_parts<'a, T>(start: *const T, length: usize) -> &'a [T] {
    unsafe { &*slice_from_parts(start, length) }
}

#[must_use]
pub const unsafe fn from_raw_parts_mut<'a, T>(start: *mut T, length: usize) -> &'a mut [T] {
    unsafe { &mut *slice_from_parts(start, length) }
}

impl<T> [T] {
    #[must_use]
    #[inline(always)]
    pub unsafe fn get_unchecked<I: SliceIndex<[T]>>(&self, index: I) -> &I::Output {
        unsafe { &*index.locate_unchecked(self) }
    }

    #[must_use]
    #[inline(always)]
    pub unsafe fn get_unchecked_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> &mut I::Output {
        unsafe { &mut *index.locate_unchecked(self) }
    }

    pub unsafe fn get_disjoint_unchecked_mut<I: SliceIndex<[T]>, const N: usize>(
        &mut self,
        indices: [I; N],
    ) -> [&mut I::Output; N] {
        indices.map(|index| unsafe { &mut *index.locate_unchecked(self) })
    }

    #[must_use]
    pub const unsafe fn split_at_unchecked(&self, middle: usize) -> (&[T], &[T]) {
        unsafe { (self.part(0, middle), self.part(middle, self.len())) }
    }

    #[must_use]
    pub const unsafe fn split_at_mut_unchecked(&mut self, middle: usize) -> (&mut [T], &mut [T]) {
        unsafe { (assume_mut(self.part(0, middle)), assume_mut(self.part(middle, self.len()))) }
    }

    #[must_use]
    pub unsafe fn as_chunks_unchecked<const N: usize>(&self) -> &[[T; N]] {
        self.as_chunks().0
    }

    #[must_use]
    pub unsafe fn as_chunks_unchecked_mut<const N: usize>(&mut self) -> &mut [[T; N]] {
        self.as_chunks_mut().0
    }

    #[must_use]
    pub const fn as_ptr_range(&self) -> Range<*const T> {
        self.as_ptr()..offset(self.as_ptr(), self.len())
    }

    #[must_use]
    pub const fn as_mut_ptr_range(&mut self) -> Range<*mut T> {
        self.as_mut_ptr()..offset(self.as_ptr(), self.len())
    }

    /// The longest run in the middle that is aligned for `U` and holds whole values of both types.
    #[must_use]
    pub unsafe fn align_to<U>(&self) -> (&[T], &[U], &[T]) {
        let skipped = self.as_ptr().align_offset(align_of::<U>());
        if size_of::<T>() == 0 || size_of::<U>() == 0 || skipped > self.len() {
            return (self, &[], &[]);
        }
        let (before, rest) = self.split_at(skipped);
        let mut count = size_of_val(rest) / size_of::<U>();
        while count * size_of::<U>() % size_of::<T>() != 0 {
            count -= 1;
        }
        let middle = unsafe { from_raw_parts(rest.as_ptr() as *const U, count) };
        (before, middle, &rest[size_of_val(middle) / size_of::<T>()..])
    }

    #[must_use]
    pub unsafe fn align_to_mut<U>(&mut self) -> (&mut [T], &mut [U], &mut [T]) {
        unsafe {
            let (before, middle, after) = self.align_to();
            (assume_mut(before), assume_mut(middle), assume_mut(after))
        }
    }
}

impl<T> [MaybeUninit<T>] {
    pub const fn write_copy_of_slice(&mut self, source: &[T]) -> &mut [T]
    where
        T: Copy,
    {
        unsafe {
            self.copy_from_slice(&*(source as *const [T] as *const Self));
            self.assume_init_mut()
        }
    }

    pub fn write_clone_of_slice(&mut self, source: &[T]) -> &mut [T]
    where
        T: Clone,
    {
        assert_eq!(self.len(), source.len(), "destination and source slices have different lengths");
        for (room, value) in self.iter_mut().zip(source) {
            room.write(value.clone());
        }
        unsafe { self.assume_init_mut() }
    }

    pub const unsafe fn assume_init_ref(&self) -> &[T] {
        unsafe { &*(self as *const Self as *const [T]) }
    }

    pub const unsafe fn assume_init_mut(&mut self) -> &mut [T] {
        unsafe { &mut *(self as *mut Self as *mut [T]) }
    }

    pub unsafe fn assume_init_drop(&mut self) {
        unsafe { drop_in_place(self as *mut Self as *mut [T]) }
    }
}
