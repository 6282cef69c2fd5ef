//! Walking over the elements of a slice.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{offset, size_of, slice_from_parts, wrapping_add, wrapping_sub};
use crate::marker::PhantomData;
use crate::ptr::NonNull;

/// The elements from `start` up to `end`. Elements of no size are counted as if each took a byte.
pub(crate) struct Cursor<T> {
    pub(crate) start: NonNull<T>,
    pub(crate) end: NonNull<T>,
}

macro_rules! step {
    ($pointer:expr, $count:expr) => {
        if size_of::<T>() == 0 {
            wrapping_add($pointer as usize, $count) as *const T
        } else {
            offset($pointer, $count) as *const T
        }
    };
}

impl<T> Cursor<T> {
    #[inline(always)]
    pub(crate) fn new(start: *const T, length: usize) -> Self {
        Cursor { start: NonNull(start), end: NonNull(step!(start, length)) }
    }

    pub(crate) fn len(&self) -> usize {
        let bytes = wrapping_sub(self.end.0 as usize, self.start.0 as usize);
        if size_of::<T>() == 0 { bytes } else { bytes / size_of::<T>() }
    }

    pub(crate) fn size_hint(&self) -> (usize, Option<usize>) {
        let length = self.len();
        (length, Some(length))
    }

    pub(crate) fn as_slice(&self) -> *mut [T] {
        slice_from_parts(self.start.0, self.len())
    }

    /// The cursor must not be empty, as for `take_last`.
    #[inline(always)]
    pub(crate) fn take_first(&mut self) -> *mut T {
        let first = self.start.0;
        self.start.0 = step!(first, 1);
        first as *mut T
    }

    #[inline(always)]
    pub(crate) fn take_last(&mut self) -> *mut T {
        self.end.0 = step!(self.end.0, !0);
        self.end.0 as *mut T
    }
}

#[must_use]
pub struct Iter<'a, T>(Cursor<T>, PhantomData<&'a T>);

#[must_use]
pub struct IterMut<'a, T>(Cursor<T>, PhantomData<&'a mut T>);

macro_rules! slice_iterator {
    ($name:ident $(, $mutable:tt)?) => {
        impl<'a, T> $name<'a, T> {
            #[inline(always)]
            pub(crate) fn new(start: *const T, length: usize) -> Self {
                $name(Cursor::new(start, length), PhantomData)
            }
        }

        impl<'a, T> Iterator for $name<'a, T> {
            type Item = &'a $($mutable)? T;

            #[inline(always)]
            fn next(&mut self) -> Option<&'a $($mutable)? T> {
                let first = self.0.start.0;
                if first == self.0.end.0 {
                    return None;
                }
                self.0.start.0 = step!(first, 1);
                Some(unsafe { &$($mutable)? *(first as *mut T) })
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }

            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                self.0.start.0 = if n < self.0.len() { step!(self.0.start.0, n) } else { self.0.end.0 };
                self.next()
            }

            fn count(self) -> usize {
                self.0.len()
            }

            fn last(mut self) -> Option<Self::Item> {
                self.next_back()
            }
        }

        impl<'a, T> DoubleEndedIterator for $name<'a, T> {
            #[inline(always)]
            fn next_back(&mut self) -> Option<&'a $($mutable)? T> {
                if self.0.start.0 == self.0.end.0 {
                    return None;
                }
                Some(unsafe { &$($mutable)? *self.0.take_last() })
            }

            fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
                let length = self.0.len();
                self.0.end.0 = if n < length { step!(self.0.start.0, length - n) } else { self.0.start.0 };
                self.next_back()
            }
        }

        impl<T> ExactSizeIterator for $name<'_, T> {}

        impl<T: Debug> Debug for $name<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.as_slice()).finish()
            }
        }
    };
}

slice_iterator!(Iter);
slice_iterator!(IterMut, mut);

impl<'a, T> Iter<'a, T> {
    #[must_use]
    pub fn as_slice(&self) -> &'a [T] {
        unsafe { &*self.0.as_slice() }
    }
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter(Cursor { start: self.0.start, end: self.0.end }, PhantomData)
    }
}

impl<'a, T> IterMut<'a, T> {
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        unsafe { &*self.0.as_slice() }
    }

    #[must_use]
    pub fn into_slice(self) -> &'a mut [T] {
        unsafe { &mut *self.0.as_slice() }
    }
}
