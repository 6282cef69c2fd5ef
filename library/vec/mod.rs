//! A growable array.

use crate::intrinsics::{
    align_of, copy, drop_in_place, fill, forget, is_primitive, needs_drop, offset, read, size_of,
    slice_from_parts, slice_length, wrapping_add, wrapping_mul, wrapping_sub, write,
};
use crate::ops::{Deref, DerefMut, Index, IndexMut};
use crate::ptr::NonNull;
use crate::slice::{self, SliceIndex};

pub(crate) mod buffer;
mod compare;
mod convert;
mod drain;
mod edit;
mod into_iter;
mod raw;

pub use self::drain::{Drain, ExtractIf, Splice};
pub use self::into_iter::IntoIter;

/// The first `length` of the `capacity` places behind `pointer` hold values.
pub struct Vec<T> {
    pub(crate) pointer: NonNull<T>,
    pub(crate) length: usize,
    /// An enum hides its tag in this last field, which leaves room before it for the `&[T]` of a `Cow`.
    pub(crate) capacity: usize,
}

impl<T> Vec<T> {
    #[must_use]
    pub const fn new() -> Self {
        let capacity = if size_of::<T>() == 0 { !0 } else { 0 };
        Vec { pointer: NonNull(align_of::<T>() as *const T), capacity, length: 0 }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        if size_of::<T>() == 0 {
            Vec::new()
        } else if align_of::<T>() > 8 {
            let mut vector = Vec::new();
            vector.set_capacity(capacity);
            vector
        } else {
            Vec {
                pointer: NonNull(buffer::allocate(capacity, size_of::<T>()) as *const T),
                capacity,
                length: 0,
            }
        }
    }

    #[in_place]
    pub const fn len(&self) -> usize {
        self.length
    }

    #[in_place]
    pub const fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub const fn capacity(&self) -> usize {
        self.capacity
    }

    #[in_place]
    pub const fn as_slice(&self) -> &[T] {
        unsafe { &*slice_from_parts(self.pointer.0, self.length) }
    }

    #[in_place]
    pub const fn as_mut_slice(&mut self) -> &mut [T] {
        unsafe { &mut *slice_from_parts(self.pointer.0, self.length) }
    }

    #[inline]
    pub fn reserve(&mut self, additional: usize) {
        if additional > wrapping_sub(self.capacity, self.length) {
            let (pointer, capacity) = buffer::grow(
                self.pointer.0 as *mut u8,
                self.capacity,
                self.length,
                additional,
                size_of::<T>(),
            );
            self.pointer.0 = pointer as *const T;
            self.capacity = capacity;
            if align_of::<T>() > 8 {
                self.realign();
            }
        }
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        let length = self.length;
        if length == self.capacity {
            let (pointer, capacity) = buffer::grow_full(self.pointer.0 as *mut u8, length, size_of::<T>());
            self.pointer.0 = pointer as *const T;
            self.capacity = capacity;
            if align_of::<T>() > 8 {
                self.realign();
            }
        }
        unsafe { write(offset(self.pointer.0, length), value) };
        self.length = wrapping_add(length, 1);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        if self.length == 0 {
            return None;
        }
        self.length = wrapping_sub(self.length, 1);
        Some(unsafe { read(offset(self.pointer.0, self.length)) })
    }

    pub fn clear(&mut self) {
        self.truncate(0)
    }

    pub fn truncate(&mut self, length: usize) {
        if length < self.length {
            let tail = slice_from_parts(offset(self.pointer.0, length), wrapping_sub(self.length, length));
            self.length = length;
            if needs_drop::<T>() {
                unsafe { drop_in_place(tail) }
            }
        }
    }

    /// Appends a bitwise copy of `count` values, which the caller gives up or which are `Copy`.
    pub(crate) unsafe fn append_raw(&mut self, values: *const T, count: usize) {
        self.reserve(count);
        unsafe { copy(values, offset(self.pointer.0, self.length), count) };
        self.length = wrapping_add(self.length, count);
    }

    pub fn extend_from_slice(&mut self, other: &[T])
    where
        T: Clone,
    {
        if is_primitive::<T>() {
            unsafe { self.append_raw(other as *const [T] as *const T, slice_length(other)) }
        } else {
            self.reserve(slice_length(other));
            for value in other {
                unsafe { write(offset(self.pointer.0, self.length), T::clone(value)) };
                self.length = wrapping_add(self.length, 1);
            }
        }
    }
}

/// `vec![a, b, c]`.
#[doc(hidden)]
pub fn from_array<T, const N: usize>(array: [T; N]) -> Vec<T> {
    let mut vector = Vec::<T>::with_capacity(N);
    unsafe { write(vector.pointer.0 as *mut [T; N], array) };
    vector.length = N;
    vector
}

/// `vec![element; count]`.
#[doc(hidden)]
pub fn from_element<T: Clone>(element: T, count: usize) -> Vec<T> {
    let mut vector = Vec::<T>::with_capacity(count);
    vector.length = count;
    if is_primitive::<T>() {
        if let Some(byte) = slice::repeated_byte(&element) {
            unsafe { fill(vector.pointer.0 as *mut T, byte, count) };
            return vector;
        }
    }
    if count != 0 {
        let last = wrapping_sub(count, 1);
        for index in 0..last {
            unsafe { write(offset(vector.pointer.0, index), element.clone()) };
        }
        unsafe { write(offset(vector.pointer.0, last), element) };
    }
    vector
}

pub(crate) fn from_slice<T: Clone>(items: &[T]) -> Vec<T> {
    let (start, length) = (items as *const [T] as *const T, slice_length(items));
    let mut vector = Vec::<T>::with_capacity(length);
    if is_primitive::<T>() {
        unsafe { copy(start, vector.pointer.0 as *mut T, length) }
    } else {
        for index in 0..length {
            unsafe { write(offset(vector.pointer.0, index), T::clone(&*offset(start, index))) };
        }
    }
    vector.length = length;
    vector
}

pub(crate) fn from_box<T>(items: Box<[T]>) -> Vec<T> {
    let (pointer, length) = (NonNull(items.0.0 as *const T), slice_length(items.0.0));
    forget(items);
    Vec { pointer, capacity: if size_of::<T>() == 0 { !0 } else { length }, length }
}

impl<T> Drop for Vec<T> {
    #[inline]
    fn drop(&mut self) {
        if needs_drop::<T>() {
            unsafe { drop_in_place(slice_from_parts(self.pointer.0, self.length)) }
        }
        buffer::release(self.pointer.0 as *mut u8, wrapping_mul(self.capacity, size_of::<T>()));
    }
}

impl<T> Deref for Vec<T> {
    type Target = [T];

    #[in_place]
    fn deref(&self) -> &[T] {
        unsafe { &*slice_from_parts(self.pointer.0, self.length) }
    }
}

impl<T> DerefMut for Vec<T> {
    #[in_place]
    fn deref_mut(&mut self) -> &mut [T] {
        unsafe { &mut *slice_from_parts(self.pointer.0, self.length) }
    }
}

impl<T, I: SliceIndex<[T]>> Index<I> for Vec<T> {
    type Output = I::Output;

    #[inline(always)]
    fn index(&self, index: I) -> &I::Output {
        unsafe { &*index.locate(&*slice_from_parts(self.pointer.0, self.length)) }
    }
}

impl<T, I: SliceIndex<[T]>> IndexMut<I> for Vec<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        unsafe { &mut *index.locate(&*slice_from_parts(self.pointer.0, self.length)) }
    }
}

impl<T: Clone> Clone for Vec<T> {
    fn clone(&self) -> Self {
        from_slice(self.as_slice())
    }

    fn clone_from(&mut self, source: &Self) {
        source.as_slice().clone_into(self);
    }
}

impl<T> Default for Vec<T> {
    fn default() -> Self {
        Vec::new()
    }
}

impl<T: crate::fmt::Debug> crate::fmt::Debug for Vec<T> {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        crate::fmt::Debug::fmt(self.as_slice(), f)
    }
}

impl<T> FromIterator<T> for Vec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter();
        let mut vector = Vec::with_capacity(items.size_hint().0);
        while let Some(item) = items.next() {
            vector.push(item);
        }
        vector
    }
}

impl<T> Extend<T> for Vec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut items = items.into_iter();
        self.reserve(items.size_hint().0);
        while let Some(item) = items.next() {
            self.push(item);
        }
    }
}

impl<'a, T: Copy + 'a> Extend<&'a T> for Vec<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        <Self as Extend<T>>::extend(self, items.into_iter().copied())
    }
}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter::new(self)
    }
}

impl<'a, T> IntoIterator for &'a Vec<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> slice::Iter<'a, T> {
        slice::Iter::new(self.pointer.0, self.length)
    }
}

impl<'a, T> IntoIterator for &'a mut Vec<T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> slice::IterMut<'a, T> {
        slice::IterMut::new(self.pointer.0, self.length)
    }
}
