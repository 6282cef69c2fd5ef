//! The value that a type has when nothing else is said.

use crate::intrinsics::cast;
use crate::marker::Primitive;

mod tuples;

pub trait Default: Sized {
    fn default() -> Self;
}

impl<T: Primitive> Default for T {
    fn default() -> T {
        cast(false)
    }
}

impl Default for () {
    fn default() {}
}

impl Default for &str {
    fn default() -> Self {
        ""
    }
}

impl<T> Default for &[T] {
    fn default() -> Self {
        crate::slice::empty()
    }
}

impl<T> Default for &mut [T] {
    fn default() -> Self {
        crate::slice::empty()
    }
}

impl<T: Default, const N: usize> Default for [T; N] {
    fn default() -> Self {
        crate::array::from_fn(|_| T::default())
    }
}
