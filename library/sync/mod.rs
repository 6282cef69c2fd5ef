//! The types for sharing between threads, as they behave when there is only one.

pub mod atomic;
mod lock;
pub mod mpsc;
mod once;

pub use self::lock::{
    LockResult, Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard, TryLockError,
    TryLockResult,
};
pub use self::once::{LazyLock, Once, OnceLock};
pub use crate::counted::arc::{Arc, Weak};

/// Stands for a wait that only another thread could end.
#[cold]
fn deadlock() -> ! {
    panic!("deadlock: the only thread would wait for ever")
}
