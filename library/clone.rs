//! Explicit copies. The compiler implements `Clone` for primitives, pointers, tuples and closures.

use crate::intrinsics::{is_primitive, read};

pub trait Clone: Sized {
    #[must_use]
    fn clone(&self) -> Self;

    fn clone_from(&mut self, source: &Self) {
        *self = source.clone();
    }
}

impl<T: Clone, const N: usize> Clone for [T; N] {
    fn clone(&self) -> Self {
        if is_primitive::<T>() {
            unsafe { read(self) }
        } else {
            crate::array::from_fn(|index| self[index].clone())
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.clone_from_slice(source);
    }
}
