//! A pointer that is never null, so an `Option` around it takes no more room.

use crate::fmt::{self, Debug, Formatter, Pointer};
use crate::hash::{Hash, Hasher};
use crate::intrinsics::{slice_from_parts, slice_length};
use crate::num::NonZero;

#[coerce_unsized]
#[std_path = "core::ptr::non_null::NonNull"]
pub struct NonNull<T: ?Sized>(pub(crate) *const T);

impl<T: ?Sized> !Send for NonNull<T> {}
impl<T: ?Sized> !Sync for NonNull<T> {}
impl<T: ?Sized> Unpin for NonNull<T> {}

impl<T: ?Sized> NonNull<T> {
    pub const fn new(pointer: *mut T) -> Option<Self> {
        if pointer.is_null() { None } else { Some(NonNull(pointer)) }
    }

    pub const unsafe fn new_unchecked(pointer: *mut T) -> Self {
        NonNull(pointer)
    }

    pub const fn from_ref(reference: &T) -> Self {
        NonNull(reference)
    }

    pub const fn from_mut(reference: &mut T) -> Self {
        NonNull(reference)
    }

    #[must_use]
    pub const fn as_ptr(self) -> *mut T {
        self.0 as *mut T
    }

    #[must_use]
    pub const unsafe fn as_ref<'a>(&self) -> &'a T {
        unsafe { &*self.0 }
    }

    #[must_use]
    pub const unsafe fn as_mut<'a>(&mut self) -> &'a mut T {
        unsafe { &mut *(self.0 as *mut T) }
    }

    #[must_use]
    pub const fn cast<U>(self) -> NonNull<U> {
        NonNull(self.0 as *const U)
    }

    #[must_use]
    pub fn addr(self) -> NonZero<usize> {
        unsafe { NonZero::new_unchecked(self.0.addr()) }
    }

    pub fn expose_provenance(self) -> NonZero<usize> {
        self.addr()
    }

    #[must_use]
    pub fn with_addr(self, address: NonZero<usize>) -> Self {
        NonNull(self.0.with_addr(address.get()))
    }

    #[must_use]
    pub fn map_addr(self, change: impl FnOnce(NonZero<usize>) -> NonZero<usize>) -> Self {
        self.with_addr(change(self.addr()))
    }

    reading_methods!(origin: NonNull<T>, any_origin: NonNull<U>, target: NonNull<T>);
    writing_methods!(source: NonNull<T>);
}

impl<T> NonNull<T> {
    #[must_use]
    pub const fn dangling() -> Self {
        NonNull(super::dangling())
    }

    #[must_use]
    pub const fn without_provenance(address: NonZero<usize>) -> Self {
        NonNull(address.get() as *const T)
    }

    pub fn with_exposed_provenance(address: NonZero<usize>) -> Self {
        NonNull(address.get() as *const T)
    }
}

impl<T> NonNull<[T]> {
    #[must_use]
    pub const fn slice_from_raw_parts(start: NonNull<T>, length: usize) -> Self {
        NonNull(slice_from_parts(start.0, length))
    }

    #[must_use]
    pub const fn len(self) -> usize {
        slice_length(self.0)
    }

    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.len() == 0
    }
}

impl<T: ?Sized> Clone for NonNull<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for NonNull<T> {}

impl<T: ?Sized> PartialEq for NonNull<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: ?Sized> Eq for NonNull<T> {}

order_by_address!(NonNull<T>);

impl<T: ?Sized> Hash for NonNull<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state)
    }
}

impl<T: ?Sized> Debug for NonNull<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Pointer::fmt(&self.0, f)
    }
}

impl<T: ?Sized> Pointer for NonNull<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Pointer::fmt(&self.0, f)
    }
}

impl<T: ?Sized> From<&T> for NonNull<T> {
    fn from(reference: &T) -> Self {
        NonNull(reference)
    }
}

impl<T: ?Sized> From<&mut T> for NonNull<T> {
    fn from(reference: &mut T) -> Self {
        NonNull(reference)
    }
}
