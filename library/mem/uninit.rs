//! Room for a value that may not be there yet.

use super::ManuallyDrop;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{drop_in_place, fill, read, type_name};

#[std_path = "core::mem::maybe_uninit::MaybeUninit"]
pub union MaybeUninit<T> {
    nothing: (),
    value: ManuallyDrop<T>,
}

impl<T> MaybeUninit<T> {
    #[must_use]
    pub const fn new(value: T) -> Self {
        MaybeUninit { value: ManuallyDrop { value } }
    }

    #[must_use]
    pub const fn uninit() -> Self {
        MaybeUninit { nothing: () }
    }

    #[must_use]
    pub const fn zeroed() -> Self {
        let mut room = Self::uninit();
        unsafe { fill(&raw mut room, 0, 1) };
        room
    }

    pub const fn write(&mut self, value: T) -> &mut T {
        let place = self.as_mut_ptr();
        unsafe {
            place.write(value);
            &mut *place
        }
    }

    pub const fn as_ptr(&self) -> *const T {
        self as *const Self as *const T
    }

    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self as *mut Self as *mut T
    }

    pub const unsafe fn assume_init(self) -> T {
        unsafe { self.value.value }
    }

    pub const unsafe fn assume_init_read(&self) -> T {
        unsafe { read(self.as_ptr()) }
    }

    pub const unsafe fn assume_init_ref(&self) -> &T {
        unsafe { &*self.as_ptr() }
    }

    pub const unsafe fn assume_init_mut(&mut self) -> &mut T {
        unsafe { &mut *self.as_mut_ptr() }
    }

    pub unsafe fn assume_init_drop(&mut self) {
        unsafe { drop_in_place(self.as_mut_ptr()) }
    }
}

impl<T: Copy> Clone for MaybeUninit<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Copy> Copy for MaybeUninit<T> {}

impl<T> Debug for MaybeUninit<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "MaybeUninit<{}>", type_name::<T>())
    }
}
