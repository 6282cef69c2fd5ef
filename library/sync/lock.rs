//! Locks. A panic ends the program, so none is ever seen to be poisoned.

use super::deadlock;
use crate::cell::{Ref, RefCell, RefMut};
use crate::fmt::{self, Debug, Display, Formatter};
use crate::ops::{Deref, DerefMut};

pub type LockResult<T> = Result<T, PoisonError<T>>;
pub type TryLockResult<T> = Result<T, TryLockError<T>>;

pub struct PoisonError<T>(T);

impl<T> PoisonError<T> {
    pub fn into_inner(self) -> T {
        self.0
    }
}

pub enum TryLockError<T> {
    Poisoned(PoisonError<T>),
    WouldBlock,
}

impl<T> Debug for PoisonError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("PoisonError { .. }")
    }
}

impl<T> Display for PoisonError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad("poisoned lock: another task failed inside")
    }
}

impl<T> Debug for TryLockError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(if let TryLockError::WouldBlock = self { "\"WouldBlock\"" } else { "\"Poisoned(..)\"" })
    }
}

impl<T> Display for TryLockError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            TryLockError::Poisoned(error) => Display::fmt(error, f),
            TryLockError::WouldBlock => f.pad("try_lock failed because the operation would block"),
        }
    }
}

impl<T> crate::error::Error for PoisonError<T> {}
impl<T> crate::error::Error for TryLockError<T> {}

macro_rules! lock {
    ($name:ident) => {
        #[derive(Default)]
        pub struct $name<T: ?Sized>(RefCell<T>);

        impl<T> $name<T> {
            pub const fn new(value: T) -> Self {
                $name(RefCell::new(value))
            }

            pub fn into_inner(self) -> LockResult<T> {
                Ok(self.0.into_inner())
            }
        }

        impl<T: ?Sized> $name<T> {
            pub fn get_mut(&mut self) -> LockResult<&mut T> {
                Ok(self.0.get_mut())
            }

            pub fn is_poisoned(&self) -> bool {
                false
            }
        }

        impl<T> From<T> for $name<T> {
            fn from(value: T) -> Self {
                $name::new(value)
            }
        }

        impl<T: ?Sized + Debug> Debug for $name<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let mut fields = f.debug_struct(stringify!($name));
                match self.0.try_borrow() {
                    Ok(contents) => fields.field("data", &contents),
                    Err(_) => fields.field("data", &"<locked>"),
                };
                fields.field("poisoned", &false).finish_non_exhaustive()
            }
        }
    };
}

macro_rules! guard {
    ($name:ident($loan:ident), $lock:ident, $acquire:ident, $try_acquire:ident, $borrow:ident $(, $mutable:ident)?) => {
        pub struct $name<'a, T: ?Sized>($loan<'a, T>);

        impl<T: ?Sized> !Send for $name<'_, T> {}
        unsafe impl<T: ?Sized + Sync> Sync for $name<'_, T> {}

        impl<T: ?Sized> $lock<T> {
            pub fn $acquire(&self) -> LockResult<$name<'_, T>> {
                if let Ok(loan) = (self.0).$borrow() { Ok($name(loan)) } else { deadlock() }
            }

            pub fn $try_acquire(&self) -> TryLockResult<$name<'_, T>> {
                (self.0).$borrow().map($name).map_err(|_| TryLockError::WouldBlock)
            }
        }

        impl<T: ?Sized> Deref for $name<'_, T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        $(impl<T: ?Sized> $mutable for $name<'_, T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        })?

        unsafe impl<T: ?Sized + Sync> Sync for $name<'_, T> {}

        print_as_pointee!($name<'_, T>);
    };
}

lock!(Mutex);
lock!(RwLock);

unsafe impl<T: ?Sized + Send> Sync for Mutex<T> {}
unsafe impl<T: ?Sized + Send + Sync> Sync for RwLock<T> {}

guard!(MutexGuard(RefMut), Mutex, lock, try_lock, try_borrow_mut, DerefMut);
guard!(RwLockReadGuard(Ref), RwLock, read, try_read, try_borrow);
guard!(RwLockWriteGuard(RefMut), RwLock, write, try_write, try_borrow_mut, DerefMut);
