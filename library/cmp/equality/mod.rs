//! `==` and `!=`, and what they mean for the built-in types.

use crate::intrinsics::{self, offset, slice_length, wrapping_add};
use crate::marker::{Discrete, Primitive};

mod tuples;

pub trait PartialEq<Rhs: ?Sized = Self> {
    #[must_use]
    fn eq(&self, other: &Rhs) -> bool;

    #[must_use]
    fn ne(&self, other: &Rhs) -> bool {
        !self.eq(other)
    }
}

pub trait Eq: PartialEq {
    /// `derive(Eq)` calls this on each field, to have its type checked. It never runs.
    #[doc(hidden)]
    fn assert_fields_are_eq(&self) {}
}

impl<T: Primitive> PartialEq for T {
    #[in_place]
    fn eq(&self, other: &T) -> bool {
        intrinsics::eq(*self, *other)
    }

    #[in_place]
    fn ne(&self, other: &T) -> bool {
        intrinsics::ne(*self, *other)
    }
}

impl PartialEq for () {
    fn eq(&self, _: &()) -> bool {
        true
    }
}

impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<&B> for &A {
    fn eq(&self, other: &&B) -> bool {
        A::eq(*self, *other)
    }

    fn ne(&self, other: &&B) -> bool {
        A::ne(*self, *other)
    }
}

impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<&mut B> for &mut A {
    fn eq(&self, other: &&mut B) -> bool {
        **self == **other
    }
}

impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<&mut B> for &A {
    fn eq(&self, other: &&mut B) -> bool {
        **self == **other
    }
}

impl<A: ?Sized + PartialEq<B>, B: ?Sized> PartialEq<&B> for &mut A {
    fn eq(&self, other: &&B) -> bool {
        **self == **other
    }
}

impl<T: ?Sized> PartialEq for *const T {
    fn eq(&self, other: &Self) -> bool {
        crate::ptr::eq(*self, *other)
    }
}

impl<T: ?Sized> PartialEq for *mut T {
    fn eq(&self, other: &Self) -> bool {
        crate::ptr::eq(*self, *other)
    }
}

impl PartialEq for str {
    fn eq(&self, other: &str) -> bool {
        let (mut left, mut right) = (self as *const str as *const u8, other as *const str as *const u8);
        let length = slice_length(self as *const str as *const [u8]);
        if length != slice_length(other as *const str as *const [u8]) {
            return false;
        }
        let end = offset(left, length) as *const u8;
        while left != end {
            if unsafe { *left != *right } {
                return false;
            }
            left = offset(left, 1);
            right = offset(right, 1);
        }
        true
    }
}

impl<A: PartialEq<B>, B> PartialEq<[B]> for [A] {
    fn eq(&self, other: &[B]) -> bool {
        if slice_length(self) != slice_length(other) {
            return false;
        }
        let (left, right) = (self as *const [A] as *const A, other as *const [B] as *const B);
        let mut index = 0;
        while index < slice_length(self) {
            if unsafe { !(*offset(left, index) == *offset(right, index)) } {
                return false;
            }
            index = wrapping_add(index, 1);
        }
        true
    }
}

impl<A: PartialEq<B>, B, const N: usize> PartialEq<[B; N]> for [A; N] {
    fn eq(&self, other: &[B; N]) -> bool {
        <[A] as PartialEq<[B]>>::eq(self, other)
    }
}

impl<A: PartialEq<B>, B, const N: usize> PartialEq<[B]> for [A; N] {
    fn eq(&self, other: &[B]) -> bool {
        <[A] as PartialEq<[B]>>::eq(self, other)
    }
}

impl<A: PartialEq<B>, B, const N: usize> PartialEq<&[B]> for [A; N] {
    fn eq(&self, other: &&[B]) -> bool {
        <[A] as PartialEq<[B]>>::eq(self, other)
    }
}

impl<A: PartialEq<B>, B, const N: usize> PartialEq<&mut [B]> for [A; N] {
    fn eq(&self, other: &&mut [B]) -> bool {
        <[A] as PartialEq<[B]>>::eq(self, other)
    }
}

impl<A: PartialEq<B>, B, const N: usize> PartialEq<[B; N]> for [A] {
    fn eq(&self, other: &[B; N]) -> bool {
        <[A] as PartialEq<[B]>>::eq(self, other)
    }
}

impl<A: PartialEq<B>, B, const N: usize> PartialEq<[B; N]> for &[A] {
    fn eq(&self, other: &[B; N]) -> bool {
        <[A] as PartialEq<[B]>>::eq(self, other)
    }
}

impl<A: PartialEq<B>, B, const N: usize> PartialEq<[B; N]> for &mut [A] {
    fn eq(&self, other: &[B; N]) -> bool {
        <[A] as PartialEq<[B]>>::eq(self, other)
    }
}

impl<T: Discrete> Eq for T {}
impl Eq for () {}
impl Eq for str {}
impl<T: ?Sized + Eq> Eq for &T {}
impl<T: ?Sized + Eq> Eq for &mut T {}
impl<T: ?Sized> Eq for *const T {}
impl<T: ?Sized> Eq for *mut T {}
impl<T: Eq> Eq for [T] {}
impl<T: Eq, const N: usize> Eq for [T; N] {}
