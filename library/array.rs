//! Arrays. Most of their methods are those of slices.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{
    drop_in_place, needs_drop, offset, read, slice_from_parts, uninitialized, wrapping_add, wrapping_sub,
    write,
};
use crate::mem::ManuallyDrop;

pub fn from_fn<T, const N: usize, F: FnMut(usize) -> T>(mut make: F) -> [T; N] {
    let mut array: [T; N] = unsafe { uninitialized() };
    for index in 0..N {
        unsafe { write(offset(&raw mut array as *mut T, index), make(index)) };
    }
    array
}

pub const fn from_mut<T>(value: &mut T) -> &mut [T; 1] {
    unsafe { &mut *(value as *mut T as *mut [T; 1]) }
}

#[must_use]
pub fn repeat<T: Clone, const N: usize>(value: T) -> [T; N] {
    from_fn(|_| value.clone())
}

pub const fn from_ref<T>(value: &T) -> &[T; 1] {
    unsafe { &*(value as *const T as *const [T; 1]) }
}

impl<T, const N: usize> [T; N] {
    #[must_use]
    pub fn map<F: FnMut(T) -> U, U>(self, mut convert: F) -> [U; N] {
        let source = ManuallyDrop { value: self };
        let start = &raw const source.value as *const T;
        from_fn(|index| convert(unsafe { read(offset(start, index)) }))
    }

    pub const fn as_slice(&self) -> &[T] {
        self
    }

    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        self
    }

    pub fn each_ref(&self) -> [&T; N] {
        from_fn(|index| &self[index])
    }

    pub fn each_mut(&mut self) -> [&mut T; N] {
        let start = self as *mut [T; N] as *mut T;
        from_fn(|index| unsafe { &mut *offset(start, index) })
    }
}

pub use self::error::TryFromSliceError;

mod error {
    #[derive(Clone, Copy, Debug)]
    pub struct TryFromSliceError(pub(crate) ());

    error_message!(TryFromSliceError, "could not convert slice to array");
}

/// Owns the elements of `array` from `start` up to `end`.
pub struct IntoIter<T, const N: usize> {
    array: ManuallyDrop<[T; N]>,
    start: usize,
    end: usize,
}

impl<T, const N: usize> IntoIter<T, N> {
    pub fn new(array: [T; N]) -> Self {
        IntoIter { array: ManuallyDrop { value: array }, start: 0, end: N }
    }

    fn place(&self, index: usize) -> *mut T {
        offset(&raw const self.array.value as *const T, index)
    }

    pub fn as_slice(&self) -> &[T] {
        unsafe { &*slice_from_parts(self.place(self.start), self.end - self.start) }
    }
}

impl<T, const N: usize> Iterator for IntoIter<T, N> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let index = self.start;
        if index == self.end {
            return None;
        }
        self.start = wrapping_add(index, 1);
        Some(unsafe { read(self.place(index)) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.end - self.start, Some(self.end - self.start))
    }
}

impl<T, const N: usize> DoubleEndedIterator for IntoIter<T, N> {
    fn next_back(&mut self) -> Option<T> {
        if self.start == self.end {
            return None;
        }
        self.end = wrapping_sub(self.end, 1);
        Some(unsafe { read(self.place(self.end)) })
    }
}

impl<T, const N: usize> ExactSizeIterator for IntoIter<T, N> {}

impl<T, const N: usize> Drop for IntoIter<T, N> {
    fn drop(&mut self) {
        if needs_drop::<T>() {
            unsafe { drop_in_place(self.as_slice() as *const [T] as *mut [T]) }
        }
    }
}

impl<T: Clone, const N: usize> Clone for IntoIter<T, N> {
    fn clone(&self) -> Self {
        // The bits are copied too, as an enum around this may keep its tag in the first element.
        let copy = Self { array: unsafe { read(&self.array) }, start: self.start, end: self.end };
        for index in self.start..self.end {
            unsafe { write(copy.place(index), T::clone(&*self.place(index))) };
        }
        copy
    }
}

impl<T: Debug, const N: usize> Debug for IntoIter<T, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}
