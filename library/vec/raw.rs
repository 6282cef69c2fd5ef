//! The parts of a vector, for unsafe code.

use crate::intrinsics::{forget, offset, slice_from_parts};
use crate::mem::MaybeUninit;
use crate::ptr::NonNull;

impl<T> Vec<T> {
    pub unsafe fn from_raw_parts(start: *mut T, length: usize, capacity: usize) -> Self {
        Vec { pointer: NonNull(start), length, capacity: if size_of::<T>() == 0 { !0 } else { capacity } }
    }

    #[must_use]
    pub fn into_raw_parts(self) -> (*mut T, usize, usize) {
        let parts = (self.pointer.as_ptr(), self.length, self.capacity);
        forget(self);
        parts
    }

    pub const fn as_ptr(&self) -> *const T {
        self.pointer.0
    }

    pub const fn as_mut_ptr(&mut self) -> *mut T {
        self.pointer.0 as *mut T
    }

    pub unsafe fn set_len(&mut self, length: usize) {
        self.length = length;
    }

    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        let end = offset(self.pointer.0, self.length) as *const MaybeUninit<T>;
        unsafe { &mut *slice_from_parts(end, self.capacity - self.length) }
    }

    /// The heap aligns to 8 bytes. For a type that asks for more, this follows each change of the buffer.
    pub(crate) fn realign(&mut self) {
        let (buffer, size) = (self.pointer.0 as *mut u8, self.capacity * size_of::<T>());
        self.pointer.0 = crate::runtime::realigned(buffer, size, align_of::<T>(), 0) as *const T;
    }
}
