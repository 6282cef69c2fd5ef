//! Cells that are written once and may stand in a `static`.

use crate::cell::{LazyCell, OnceCell};
use crate::fmt::{self, Debug, Formatter};
use crate::ops::Deref;

#[derive(Clone, PartialEq, Eq)]
pub struct OnceLock<T>(OnceCell<T>);

unsafe impl<T: Send + Sync> Sync for OnceLock<T> {}
impl<T: crate::panic::RefUnwindSafe> crate::panic::RefUnwindSafe for OnceLock<T> {}

impl<T> OnceLock<T> {
    #[must_use]
    pub const fn new() -> Self {
        OnceLock(OnceCell::new())
    }

    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.get_mut()
    }

    pub fn set(&self, value: T) -> Result<(), T> {
        self.0.set(value)
    }

    pub fn get_or_init<F: FnOnce() -> T>(&self, make: F) -> &T {
        self.0.get_or_init(make)
    }

    pub fn take(&mut self) -> Option<T> {
        self.0.take()
    }

    pub fn into_inner(self) -> Option<T> {
        self.0.into_inner()
    }
}

impl<T> Default for OnceLock<T> {
    fn default() -> Self {
        OnceLock::new()
    }
}

impl<T: Debug> Debug for OnceLock<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.show("OnceLock", f)
    }
}

pub struct LazyLock<T, F = fn() -> T>(LazyCell<T, F>);

unsafe impl<T: Send + Sync, F: Send> Sync for LazyLock<T, F> {}

impl<T, F: FnOnce() -> T> LazyLock<T, F> {
    pub const fn new(make: F) -> Self {
        LazyLock(LazyCell::new(make))
    }

    pub fn force(this: &Self) -> &T {
        LazyCell::force(&this.0)
    }
}

impl<T, F: FnOnce() -> T> Deref for LazyLock<T, F> {
    type Target = T;

    fn deref(&self) -> &T {
        LazyCell::force(&self.0)
    }
}

impl<T: Debug, F> Debug for LazyLock<T, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.value.show("LazyLock", f)
    }
}

pub struct Once(OnceLock<()>);

impl Once {
    #[must_use]
    pub const fn new() -> Once {
        Once(OnceLock::new())
    }

    pub fn call_once<F: FnOnce()>(&self, action: F) {
        self.0.get_or_init(action);
    }

    pub fn is_completed(&self) -> bool {
        self.0.get().is_some()
    }
}
