//! Raw pointers, as far as safe code can use them.

use crate::intrinsics::size_of_val;

/// A pointer that is never null, so an `Option` around it takes no more room.
#[coerce_unsized]
pub struct NonNull<T: ?Sized>(pub(crate) *const T);

impl<T: ?Sized> Clone for NonNull<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for NonNull<T> {}

// The library's owning pointers get their `Send` and `Sync` from these.
unsafe impl<T: ?Sized + Send> Send for NonNull<T> {}
unsafe impl<T: ?Sized + Sync> Sync for NonNull<T> {}

impl<T: ?Sized> NonNull<T> {
    pub const fn new(pointer: *mut T) -> Option<Self> {
        if pointer.is_null() { None } else { Some(NonNull(pointer)) }
    }

    #[must_use]
    pub const fn as_ptr(self) -> *mut T {
        self.0 as *mut T
    }
}

#[must_use]
#[promotable]
pub const fn null<T>() -> *const T {
    0usize as *const T
}

#[must_use]
#[promotable]
pub const fn null_mut<T>() -> *mut T {
    0usize as *mut T
}

#[must_use]
pub const fn from_ref<T: ?Sized>(reference: &T) -> *const T {
    reference
}

#[must_use]
pub const fn from_mut<T: ?Sized>(reference: &mut T) -> *mut T {
    reference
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

impl<T: ?Sized> *const T {
    pub const fn is_null(self) -> bool {
        self as *const u8 as usize == 0
    }

    pub const fn cast<U>(self) -> *const U {
        self as *const U
    }

    pub const fn cast_mut(self) -> *mut T {
        self as *mut T
    }

    #[must_use]
    pub fn addr(self) -> usize {
        self as *const u8 as usize
    }
}

impl<T: ?Sized> *mut T {
    pub const fn is_null(self) -> bool {
        self as *const u8 as usize == 0
    }

    pub const fn cast<U>(self) -> *mut U {
        self as *mut U
    }

    pub const fn cast_const(self) -> *const T {
        self as *const T
    }

    #[must_use]
    pub fn addr(self) -> usize {
        self as *const u8 as usize
    }
}
