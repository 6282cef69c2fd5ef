//! Conversions to and from `Vec`.

use super::{from_array, from_slice};
use crate::borrow::{Borrow, BorrowMut};
use crate::intrinsics::read;

impl<T, const N: usize> From<[T; N]> for Vec<T> {
    fn from(items: [T; N]) -> Self {
        from_array(items)
    }
}

impl<T: Clone, const N: usize> From<&[T; N]> for Vec<T> {
    fn from(items: &[T; N]) -> Self {
        from_slice::<T>(items)
    }
}

impl<T: Clone> From<&[T]> for Vec<T> {
    fn from(items: &[T]) -> Self {
        from_slice(items)
    }
}

impl<T: Clone> From<&mut [T]> for Vec<T> {
    fn from(items: &mut [T]) -> Self {
        from_slice(items)
    }
}

impl From<&str> for Vec<u8> {
    fn from(text: &str) -> Self {
        from_slice(text.as_bytes())
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;

    fn try_from(mut vector: Vec<T>) -> Result<[T; N], Vec<T>> {
        if vector.length != N {
            return Err(vector);
        }
        vector.length = 0;
        Ok(unsafe { read(vector.pointer.0 as *const [T; N]) })
    }
}

impl<T> AsRef<[T]> for Vec<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T> AsRef<Vec<T>> for Vec<T> {
    fn as_ref(&self) -> &Vec<T> {
        self
    }
}

impl<T> AsMut<[T]> for Vec<T> {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T> AsMut<Vec<T>> for Vec<T> {
    fn as_mut(&mut self) -> &mut Vec<T> {
        self
    }
}

impl<T> Borrow<[T]> for Vec<T> {
    fn borrow(&self) -> &[T] {
        self
    }
}

impl<T> BorrowMut<[T]> for Vec<T> {
    fn borrow_mut(&mut self) -> &mut [T] {
        self
    }
}
