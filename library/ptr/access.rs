//! Reading, writing and copying through raw pointers. Counts are in elements.

use crate::intrinsics::{self, forget, offset, size_of};
use crate::mem::{self, MaybeUninit};

#[must_use]
pub const unsafe fn read<T>(from: *const T) -> T {
    unsafe { intrinsics::read(from) }
}

/// Does not drop what was there.
pub const unsafe fn write<T>(to: *mut T, value: T) {
    unsafe { intrinsics::write(to, value) }
}

#[must_use]
pub const unsafe fn read_unaligned<T>(from: *const T) -> T {
    let mut value = MaybeUninit::<T>::uninit();
    unsafe {
        intrinsics::copy(from as *const u8, value.as_mut_ptr() as *mut u8, size_of::<T>());
        value.assume_init()
    }
}

pub const unsafe fn write_unaligned<T>(to: *mut T, value: T) {
    unsafe { intrinsics::copy(&raw const value as *const u8, to as *mut u8, size_of::<T>()) };
    forget(value)
}

/// The optimiser does not look into a call that it may not inline, so the access stays.
#[must_use]
#[inline(never)]
pub unsafe fn read_volatile<T>(from: *const T) -> T {
    unsafe { intrinsics::read(from) }
}

#[inline(never)]
pub unsafe fn write_volatile<T>(to: *mut T, value: T) {
    unsafe { intrinsics::write(to, value) }
}

pub const unsafe fn write_bytes<T>(to: *mut T, byte: u8, count: usize) {
    unsafe { intrinsics::fill(to, byte, count) }
}

pub const unsafe fn copy<T>(from: *const T, to: *mut T, count: usize) {
    unsafe { intrinsics::copy(from, to, count) }
}

pub const unsafe fn copy_nonoverlapping<T>(from: *const T, to: *mut T, count: usize) {
    unsafe { intrinsics::copy(from, to, count) }
}

pub const unsafe fn replace<T>(place: *mut T, value: T) -> T {
    mem::replace(unsafe { &mut *place }, value)
}

/// Where the two overlap, what `first` held is written last.
pub const unsafe fn swap<T>(first: *mut T, second: *mut T) {
    unsafe {
        let saved = intrinsics::read(first as *const MaybeUninit<T>);
        intrinsics::copy(second, first, 1);
        intrinsics::write(second as *mut MaybeUninit<T>, saved);
    }
}

pub const unsafe fn swap_nonoverlapping<T>(first: *mut T, second: *mut T, count: usize) {
    let mut index = 0;
    while index < count {
        unsafe { swap(offset(first, index), offset(second, index)) };
        index += 1;
    }
}

pub unsafe fn drop_in_place<T: ?Sized>(value: *mut T) {
    unsafe { intrinsics::drop_in_place(value) }
}
