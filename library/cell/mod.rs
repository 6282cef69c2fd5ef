//! Values that may change behind a shared reference.

mod once;
mod plain;
mod ref_cell;

pub use self::once::{LazyCell, OnceCell};
pub use self::plain::Cell;
pub use self::ref_cell::{BorrowError, BorrowMutError, Ref, RefCell, RefMut};

/// What every cell is made of. The compiler knows that a `&UnsafeCell` does not freeze its contents.
pub struct UnsafeCell<T: ?Sized> {
    pub(crate) value: T,
}

impl<T: ?Sized> !Sync for UnsafeCell<T> {}

impl<T> UnsafeCell<T> {
    pub const fn new(value: T) -> Self {
        UnsafeCell { value }
    }

    pub const fn into_inner(self) -> T {
        self.value
    }
}

impl<T: ?Sized> UnsafeCell<T> {
    #[inline(always)]
    pub const fn get(&self) -> *mut T {
        &raw const self.value as *mut T
    }

    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.value
    }

    pub const fn raw_get(this: *const Self) -> *mut T {
        this as *mut T
    }

    pub const fn from_mut(value: &mut T) -> &mut Self {
        unsafe { &mut *(value as *mut T as *mut Self) }
    }
}

impl<T: Default> Default for UnsafeCell<T> {
    fn default() -> Self {
        UnsafeCell::new(T::default())
    }
}

impl<T> From<T> for UnsafeCell<T> {
    fn from(value: T) -> Self {
        UnsafeCell { value }
    }
}

impl<T: ?Sized> crate::fmt::Debug for UnsafeCell<T> {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        f.debug_struct("UnsafeCell").finish_non_exhaustive()
    }
}
