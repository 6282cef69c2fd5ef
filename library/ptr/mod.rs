//! Raw pointers. An address is all there is to one here, so what Rust says of provenance takes no code.

use crate::function_pointer::FunctionPointer;
use crate::intrinsics::{size_of_val, slice_from_parts};

#[macro_use]
mod methods;
mod access;
mod non_null;
mod raw;

pub use self::access::*;
pub use self::non_null::NonNull;

#[macro_export]
#[exported_as = "ptr::addr_of"]
macro_rules! addr_of {
    ($place:expr) => {
        &raw const $place
    };
}

#[macro_export]
#[exported_as = "ptr::addr_of_mut"]
macro_rules! addr_of_mut {
    ($place:expr) => {
        &raw mut $place
    };
}

/// Defines a function for `*const T` and its twin for `*mut T`, from the address that they give.
macro_rules! twins {
    ($(#[$attribute:meta])* $shared:ident, $mutable:ident, ($($parameter:tt)*) => $address:expr) => {
        #[must_use]
        $(#[$attribute])*
        pub const fn $shared<T>($($parameter)*) -> *const T {
            $address as *const T
        }

        #[must_use]
        $(#[$attribute])*
        pub const fn $mutable<T>($($parameter)*) -> *mut T {
            $address as *mut T
        }
    };
}

twins!(#[promotable] null, null_mut, () => 0);
twins!(dangling, dangling_mut, () => align_of::<T>());
twins!(without_provenance, without_provenance_mut, (address: usize) => address);
twins!(with_exposed_provenance, with_exposed_provenance_mut, (address: usize) => address);

#[must_use]
pub const fn from_ref<T: ?Sized>(reference: &T) -> *const T {
    reference
}

#[must_use]
pub const fn from_mut<T: ?Sized>(reference: &mut T) -> *mut T {
    reference
}

pub const fn slice_from_raw_parts<T>(start: *const T, length: usize) -> *const [T] {
    slice_from_parts(start, length)
}

pub const fn slice_from_raw_parts_mut<T>(start: *mut T, length: usize) -> *mut [T] {
    slice_from_parts(start, length)
}

pub fn hash<T: ?Sized, H: crate::hash::Hasher>(pointer: *const T, state: &mut H) {
    crate::hash::Hash::hash(&pointer, state)
}

#[must_use]
pub fn eq<T: ?Sized>(first: *const T, second: *const T) -> bool {
    addr_eq(first, second) && size_of_val(first) == size_of_val(second)
}

#[must_use]
pub fn addr_eq<T: ?Sized, U: ?Sized>(first: *const T, second: *const U) -> bool {
    first as *const u8 == second as *const u8
}

#[must_use]
pub fn fn_addr_eq<T: FunctionPointer, U: FunctionPointer>(first: T, second: U) -> bool {
    first.address() == second.address()
}

/// The least `count` for which `address + count * stride` is a multiple of `align`, a power of two.
fn steps_to_alignment(mut address: usize, stride: usize, align: usize) -> usize {
    // A step of `stride << bit` clears one bit of the address, and leaves those below it as they are.
    let (mut count, lowest) = (0, stride.trailing_zeros());
    while address & (align - 1) != 0 {
        let Some(bit) = address.trailing_zeros().checked_sub(lowest) else { return usize::MAX };
        address = address.wrapping_add(stride << bit);
        count |= 1 << bit;
    }
    count
}
