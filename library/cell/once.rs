//! Cells that are written once.

use super::{Cell, UnsafeCell};
use crate::fmt::{self, Debug, Formatter};
use crate::ops::{Deref, DerefMut};

pub struct OnceCell<T>(UnsafeCell<Option<T>>);

impl<T> OnceCell<T> {
    #[must_use]
    pub const fn new() -> Self {
        OnceCell(UnsafeCell::new(None))
    }

    pub fn get(&self) -> Option<&T> {
        self.0.value.as_ref()
    }

    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.value.as_mut()
    }

    pub fn set(&self, value: T) -> Result<(), T> {
        if self.0.value.is_some() {
            return Err(value);
        }
        unsafe { *self.0.get() = Some(value) };
        Ok(())
    }

    pub fn get_or_init<F: FnOnce() -> T>(&self, make: F) -> &T {
        if self.0.value.is_none() && self.set(make()).is_err() {
            panic!("reentrant init")
        }
        self.get().unwrap()
    }

    pub fn take(&mut self) -> Option<T> {
        self.0.value.take()
    }

    pub fn into_inner(self) -> Option<T> {
        self.0.value
    }

    pub(crate) fn show(&self, name: &str, f: &mut Formatter<'_>) -> fmt::Result
    where
        T: Debug,
    {
        match self.get() {
            Some(value) => f.debug_tuple(name).field(value).finish(),
            None => f.debug_tuple(name).field(&format_args!("<uninit>")).finish(),
        }
    }
}

impl<T> Default for OnceCell<T> {
    fn default() -> Self {
        OnceCell::new()
    }
}

impl<T> From<T> for OnceCell<T> {
    fn from(value: T) -> Self {
        OnceCell(UnsafeCell::new(Some(value)))
    }
}

impl<T: Clone> Clone for OnceCell<T> {
    fn clone(&self) -> Self {
        self.get().map_or_else(OnceCell::new, |value| OnceCell::from(T::clone(value)))
    }
}

impl<T: PartialEq> PartialEq for OnceCell<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Eq> Eq for OnceCell<T> {}

impl<T: Debug> Debug for OnceCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.show("OnceCell", f)
    }
}

/// Makes its value when that is first needed.
pub struct LazyCell<T, F = fn() -> T> {
    pub(crate) value: OnceCell<T>,
    make: Cell<Option<F>>,
}

impl<T, F: FnOnce() -> T> LazyCell<T, F> {
    pub const fn new(make: F) -> Self {
        LazyCell { value: OnceCell::new(), make: Cell::new(Some(make)) }
    }

    pub fn force(this: &Self) -> &T {
        this.value.get_or_init(|| this.make.take().expect("LazyCell instance has previously been poisoned")())
    }
}

impl<T, F: FnOnce() -> T> Deref for LazyCell<T, F> {
    type Target = T;

    fn deref(&self) -> &T {
        LazyCell::force(self)
    }
}

impl<T, F: FnOnce() -> T> DerefMut for LazyCell<T, F> {
    fn deref_mut(&mut self) -> &mut T {
        LazyCell::force(self);
        self.value.get_mut().unwrap()
    }
}

impl<T: Debug, F> Debug for LazyCell<T, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.value.show("LazyCell", f)
    }
}
