//! The one thread that a program has. There is no `spawn`.

use crate::cell::{Cell, OnceCell, RefCell};
use crate::time::{Duration, Instant};

/// Watches the clock, as no engine has a way to wait. Returns at once on a machine without a clock.
pub fn sleep(duration: Duration) {
    crate::runtime::flush();
    let start = Instant::now();
    while crate::intrinsics::sys_clock() != 0 && start.elapsed() < duration {}
}

pub fn yield_now() {}

/// Nothing runs after a panic has begun.
#[must_use]
pub fn panicking() -> bool {
    false
}

/// What `thread_local!` declares.
pub struct LocalKey<T: 'static> {
    value: OnceCell<T>,
    make: fn() -> T,
}

unsafe impl<T> Sync for LocalKey<T> {}

impl<T> LocalKey<T> {
    #[doc(hidden)]
    pub const fn new(make: fn() -> T) -> Self {
        LocalKey { value: OnceCell::new(), make }
    }

    pub fn with<F: FnOnce(&T) -> R, R>(&'static self, action: F) -> R {
        action(self.value.get_or_init(self.make))
    }

    pub fn try_with<F: FnOnce(&T) -> R, R>(&'static self, action: F) -> Result<R, AccessError> {
        Ok(self.with(action))
    }
}

/// Never made, as a `LocalKey` is never destroyed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AccessError;

error_message!(AccessError, "already destroyed");

impl<T> LocalKey<Cell<T>> {
    pub fn get(&'static self) -> T
    where
        T: Copy,
    {
        self.with(Cell::get)
    }

    pub fn set(&'static self, value: T) {
        if let Err(cell) = self.value.set(Cell::new(value)) {
            self.replace(cell.into_inner());
        }
    }

    pub fn take(&'static self) -> T
    where
        T: Default,
    {
        self.with(Cell::take)
    }

    pub fn replace(&'static self, value: T) -> T {
        self.with(|cell| cell.replace(value))
    }
}

impl<T> LocalKey<RefCell<T>> {
    pub fn with_borrow<F: FnOnce(&T) -> R, R>(&'static self, action: F) -> R {
        self.with(|cell| action(&cell.borrow()))
    }

    pub fn with_borrow_mut<F: FnOnce(&mut T) -> R, R>(&'static self, action: F) -> R {
        self.with(|cell| action(&mut cell.borrow_mut()))
    }

    pub fn set(&'static self, value: T) {
        if let Err(cell) = self.value.set(RefCell::new(value)) {
            self.replace(cell.into_inner());
        }
    }

    pub fn take(&'static self) -> T
    where
        T: Default,
    {
        self.with(RefCell::take)
    }

    pub fn replace(&'static self, value: T) -> T {
        self.with(|cell| cell.replace(value))
    }
}
