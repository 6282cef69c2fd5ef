//! A value that the compiler never drops.

use crate::intrinsics::{drop_in_place, read};
use crate::ops::{Deref, DerefMut};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[std_path = "core::mem::manually_drop::ManuallyDrop"]
pub struct ManuallyDrop<T: ?Sized> {
    pub(crate) value: T,
}

impl<T> ManuallyDrop<T> {
    #[must_use]
    pub const fn new(value: T) -> Self {
        ManuallyDrop { value }
    }

    pub const fn into_inner(slot: Self) -> T {
        slot.value
    }

    #[must_use]
    pub unsafe fn take(slot: &mut Self) -> T {
        unsafe { read(&slot.value) }
    }
}

impl<T: ?Sized> ManuallyDrop<T> {
    pub unsafe fn drop(slot: &mut Self) {
        unsafe { drop_in_place(&mut slot.value) }
    }
}

impl<T: ?Sized> Deref for ManuallyDrop<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: ?Sized> DerefMut for ManuallyDrop<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
