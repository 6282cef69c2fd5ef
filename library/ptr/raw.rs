//! The methods of `*const T` and `*mut T`.

use crate::intrinsics::{slice_length, wrapping_sub};

/// `$kind` is `const` or `mut`.
macro_rules! raw_pointer {
    ($kind:tt) => {
        impl<T: ?Sized> *$kind T {
            reading_methods!(origin: *const T, any_origin: *const U, target: *mut T);
            steps!([] wrapping_add, wrapping_byte_add, |count: usize| count);
            steps!([] wrapping_sub, wrapping_byte_sub, |count: usize| wrapping_sub(0, count));
            steps!([] wrapping_offset, wrapping_byte_offset, |count: isize| count as usize);

            pub const fn is_null(self) -> bool {
                self as *const u8 as usize == 0
            }

            pub const fn cast<U>(self) -> *$kind U {
                self as *$kind U
            }

            #[must_use]
            pub fn addr(self) -> usize {
                self as *const u8 as usize
            }

            pub fn expose_provenance(self) -> usize {
                self.addr()
            }

            #[must_use]
            pub fn with_addr(self, address: usize) -> Self {
                self.wrapping_byte_add(wrapping_sub(address, self.addr()))
            }

            #[must_use]
            pub fn map_addr(self, change: impl FnOnce(usize) -> usize) -> Self {
                self.with_addr(change(self.addr()))
            }

            pub const unsafe fn as_ref<'a>(self) -> Option<&'a T> {
                if self.is_null() { None } else { Some(unsafe { &*self }) }
            }

            #[must_use]
            pub const unsafe fn as_ref_unchecked<'a>(self) -> &'a T {
                unsafe { &*self }
            }
        }

        impl<T> *$kind [T] {
            pub const fn len(self) -> usize {
                slice_length(self)
            }

            pub const fn is_empty(self) -> bool {
                slice_length(self) == 0
            }
        }

        impl<T> Default for *$kind T {
            fn default() -> Self {
                0 as Self
            }
        }

        order_by_address!(*$kind T);
    };
}

raw_pointer!(const);
raw_pointer!(mut);

impl<T: ?Sized> *const T {
    pub const fn cast_mut(self) -> *mut T {
        self as *mut T
    }
}

impl<T: ?Sized> *mut T {
    writing_methods!(source: *const T);

    pub const fn cast_const(self) -> *const T {
        self
    }

    pub const unsafe fn as_mut<'a>(self) -> Option<&'a mut T> {
        if self.is_null() { None } else { Some(unsafe { &mut *self }) }
    }

    #[must_use]
    pub const unsafe fn as_mut_unchecked<'a>(self) -> &'a mut T {
        unsafe { &mut *self }
    }
}
