//! What can stand between the brackets after a slice.

use crate::intrinsics::{offset, slice_from_parts, slice_length, wrapping_add, wrapping_sub};
use crate::ops::{
    Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive, indices_within,
};
use crate::runtime::panic_with_numbers;

pub trait SliceIndex<S: ?Sized> {
    type Output: ?Sized;

    fn fits(&self, sequence: &S) -> bool;
    /// Panics unless the index fits.
    fn locate(self, sequence: &S) -> *mut Self::Output;

    /// The index must fit. Only that of one element is worth leaving unchecked.
    unsafe fn locate_unchecked(self, sequence: &S) -> *mut Self::Output
    where
        Self: Sized,
    {
        self.locate(sequence)
    }
}

/// For a range that is inclusive, `end` is its last index.
#[cold]
pub(crate) fn range_failed(start: usize, end: usize, length: usize) -> ! {
    if start > length {
        panic_with_numbers("range start index ", start, " out of range for slice of length ", length, "")
    }
    if start > end {
        panic_with_numbers("slice index starts at ", start, " but ends at ", end, "")
    }
    panic_with_numbers("range end index ", end, " out of range for slice of length ", length, "")
}

#[inline(always)]
fn subslice<T>(slice: &[T], start: usize, end: usize) -> *mut [T] {
    if start > end || end > slice_length(slice) {
        range_failed(start, end, slice_length(slice))
    }
    slice_from_parts(offset(slice as *const [T] as *const T, start), wrapping_sub(end, start))
}

impl<T> SliceIndex<[T]> for usize {
    type Output = T;

    #[inline(always)]
    fn fits(&self, slice: &[T]) -> bool {
        *self < slice_length(slice)
    }

    #[inline(always)]
    fn locate(self, slice: &[T]) -> *mut T {
        &raw const slice[self] as *mut T
    }

    #[inline(always)]
    unsafe fn locate_unchecked(self, slice: &[T]) -> *mut T {
        offset(slice as *const [T] as *const T, self)
    }
}

impl<T> SliceIndex<[T]> for Range<usize> {
    type Output = [T];

    fn fits(&self, slice: &[T]) -> bool {
        self.start <= self.end && self.end <= slice_length(slice)
    }

    fn locate(self, slice: &[T]) -> *mut [T] {
        subslice(slice, self.start, self.end)
    }
}

impl<T> SliceIndex<[T]> for RangeFrom<usize> {
    type Output = [T];

    fn fits(&self, slice: &[T]) -> bool {
        self.start <= slice_length(slice)
    }

    fn locate(self, slice: &[T]) -> *mut [T] {
        subslice(slice, self.start, slice_length(slice))
    }
}

impl<T> SliceIndex<[T]> for RangeTo<usize> {
    type Output = [T];

    fn fits(&self, slice: &[T]) -> bool {
        self.end <= slice_length(slice)
    }

    fn locate(self, slice: &[T]) -> *mut [T] {
        subslice(slice, 0, self.end)
    }
}

impl<T> SliceIndex<[T]> for RangeFull {
    type Output = [T];

    fn fits(&self, _: &[T]) -> bool {
        true
    }

    fn locate(self, slice: &[T]) -> *mut [T] {
        slice as *const [T] as *mut [T]
    }
}

impl<T> SliceIndex<[T]> for RangeInclusive<usize> {
    type Output = [T];

    fn fits(&self, slice: &[T]) -> bool {
        self.end < slice_length(slice) && self.start <= wrapping_add(self.end, 1)
    }

    fn locate(self, slice: &[T]) -> *mut [T] {
        if self.end >= slice_length(slice) {
            range_failed(self.start, self.end, slice_length(slice))
        }
        let end = wrapping_add(self.end, 1);
        subslice(slice, if self.exhausted { end } else { self.start }, end)
    }
}

impl<T> SliceIndex<[T]> for RangeToInclusive<usize> {
    type Output = [T];

    fn fits(&self, slice: &[T]) -> bool {
        self.end < slice_length(slice)
    }

    fn locate(self, slice: &[T]) -> *mut [T] {
        (0..=self.end).locate(slice)
    }
}

impl<T> SliceIndex<[T]> for (Bound<usize>, Bound<usize>) {
    type Output = [T];

    fn fits(&self, slice: &[T]) -> bool {
        let start = match self.0 {
            Bound::Included(start) => start as u64,
            Bound::Excluded(start) => start as u64 + 1,
            Bound::Unbounded => 0,
        };
        let length = slice_length(slice) as u64;
        let end = match self.1 {
            Bound::Included(last) => last as u64 + 1,
            Bound::Excluded(end) => end as u64,
            Bound::Unbounded => length,
        };
        start <= end && end <= length
    }

    fn locate(self, slice: &[T]) -> *mut [T] {
        let (start, end) = indices_within(&self, slice_length(slice));
        subslice(slice, start, end)
    }
}

/// A range selects from a `str` what it selects from its bytes, if both ends lie between characters.
macro_rules! text_range {
    ($type:ty, |$range:pat_param, $text:pat_param| $start:expr, $end:expr, $inclusive:literal) => {
        impl SliceIndex<str> for $type {
            type Output = str;

            fn fits(&self, text: &str) -> bool {
                let ($range, $text) = (self, text);
                text.has_part($start, $end, $inclusive)
            }

            fn locate(self, text: &str) -> *mut str {
                let ($range, $text) = (self, text);
                text.checked_part($start, $end, $inclusive) as *const str as *mut str
            }
        }
    };
}

text_range!(Range<usize>, |range, _| range.start, range.end, false);
text_range!(RangeFrom<usize>, |range, text| range.start, text.len(), false);
text_range!(RangeTo<usize>, |range, _| 0, range.end, false);
text_range!(RangeInclusive<usize>, |range, _| range.start, range.end, true);
text_range!(RangeToInclusive<usize>, |range, _| 0, range.end, true);

impl SliceIndex<str> for RangeFull {
    type Output = str;

    fn fits(&self, _: &str) -> bool {
        true
    }

    fn locate(self, text: &str) -> *mut str {
        text as *const str as *mut str
    }
}
