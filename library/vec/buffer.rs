//! The memory behind a `Vec`, for any element type.
//!
//! These functions take and return plain values. One that took `&mut Vec` would force the fields of
//! every local vector out of registers and into memory.

use crate::intrinsics::{add_overflows, mul_overflows, wrapping_add, wrapping_mul};
use crate::runtime;

/// An address that suits every alignment, for a buffer of no bytes.
const NOWHERE: usize = 8;

#[cold]
pub(crate) fn capacity_overflow() -> ! {
    runtime::panic("capacity overflow")
}

#[inline(always)]
fn size_in_bytes(capacity: usize, element_size: usize) -> usize {
    let size = wrapping_mul(capacity, element_size);
    if mul_overflows(capacity, element_size) || (size as isize) < 0 {
        capacity_overflow()
    }
    size
}

#[inline(never)]
pub(crate) fn allocate(capacity: usize, element_size: usize) -> *mut u8 {
    if capacity == 0 { NOWHERE as *mut u8 } else { runtime::alloc(size_in_bytes(capacity, element_size)) }
}

#[inline(never)]
pub(crate) fn release(pointer: *mut u8, size: usize) {
    if size != 0 {
        runtime::free(pointer, size)
    }
}

#[inline(never)]
pub(crate) fn resize(pointer: *mut u8, old_capacity: usize, capacity: usize, element_size: usize) -> *mut u8 {
    let (old_size, size) = (wrapping_mul(old_capacity, element_size), size_in_bytes(capacity, element_size));
    if size == 0 {
        release(pointer, old_size);
        NOWHERE as *mut u8
    } else if old_size == 0 {
        runtime::alloc(size)
    } else {
        runtime::realloc(pointer, old_size, size)
    }
}

#[inline(always)]
fn first_capacity(element_size: usize) -> usize {
    if element_size == 1 {
        8
    } else if element_size <= 1024 {
        4
    } else {
        1
    }
}

/// Makes room for `additional` elements after `length`. Returns the new address and capacity.
#[cold]
#[inline(never)]
pub(crate) fn grow(
    pointer: *mut u8,
    capacity: usize,
    length: usize,
    additional: usize,
    element_size: usize,
) -> (*mut u8, usize) {
    if element_size == 0 || add_overflows(length, additional) {
        capacity_overflow()
    }
    let mut grown = wrapping_add(length, additional);
    if grown < capacity << 1 {
        grown = capacity << 1;
    }
    if grown < first_capacity(element_size) {
        grown = first_capacity(element_size);
    }
    (resize(pointer, capacity, grown, element_size), grown)
}

/// `grow`, for one more element in a buffer that is full.
#[cold]
#[inline(never)]
pub(crate) fn grow_full(pointer: *mut u8, capacity: usize, element_size: usize) -> (*mut u8, usize) {
    if capacity != 0 {
        return grow(pointer, capacity, capacity, 1, element_size);
    }
    let grown = first_capacity(element_size);
    (runtime::alloc(wrapping_mul(grown, element_size)), grown)
}
