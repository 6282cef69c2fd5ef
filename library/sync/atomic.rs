//! Numbers that may change behind a shared reference, also in a `static`.

use crate::cell::Cell;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{bit_and, bit_or, bit_xor, lt, not, wrapping_add, wrapping_sub};
use crate::marker::{Bits, Integer};

/// With one thread, every order is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ordering {
    Relaxed,
    Release,
    Acquire,
    AcqRel,
    SeqCst,
}

pub fn fence(order: Ordering) {
    assert!(order != Ordering::Relaxed, "there is no such thing as a relaxed fence");
}

pub use self::fence as compiler_fence;

#[derive(Default)]
pub struct Atomic<T>(Cell<T>);

pub type AtomicBool = Atomic<bool>;
pub type AtomicI8 = Atomic<i8>;
pub type AtomicI16 = Atomic<i16>;
pub type AtomicI32 = Atomic<i32>;
pub type AtomicI64 = Atomic<i64>;
pub type AtomicIsize = Atomic<isize>;
pub type AtomicPtr<T> = Atomic<*mut T>;
pub type AtomicU8 = Atomic<u8>;
pub type AtomicU16 = Atomic<u16>;
pub type AtomicU32 = Atomic<u32>;
pub type AtomicU64 = Atomic<u64>;
pub type AtomicUsize = Atomic<usize>;

unsafe impl<T> Send for Atomic<T> {}
unsafe impl<T> Sync for Atomic<T> {}
impl<T> crate::panic::RefUnwindSafe for Atomic<T> {}

impl<T: Copy + PartialEq> Atomic<T> {
    pub const fn new(value: T) -> Self {
        Atomic(Cell::new(value))
    }

    pub fn get_mut(&mut self) -> &mut T {
        self.0.get_mut()
    }

    pub const fn into_inner(self) -> T {
        self.0.into_inner()
    }

    pub fn load(&self, order: Ordering) -> T {
        match order {
            Ordering::Release => panic!("there is no such thing as a release load"),
            Ordering::AcqRel => panic!("there is no such thing as an acquire-release load"),
            _ => self.0.get(),
        }
    }

    pub fn store(&self, value: T, order: Ordering) {
        match order {
            Ordering::Acquire => panic!("there is no such thing as an acquire store"),
            Ordering::AcqRel => panic!("there is no such thing as an acquire-release store"),
            _ => self.0.set(value),
        }
    }

    pub fn swap(&self, value: T, _: Ordering) -> T {
        self.0.replace(value)
    }

    pub fn fetch_update<F: FnMut(T) -> Option<T>>(
        &self,
        _: Ordering,
        _: Ordering,
        mut update: F,
    ) -> Result<T, T> {
        if let Some(value) = update(self.0.get()) { Ok(self.0.replace(value)) } else { Err(self.0.get()) }
    }

    pub fn try_update(
        &self,
        set: Ordering,
        fetch: Ordering,
        update: impl FnMut(T) -> Option<T>,
    ) -> Result<T, T> {
        self.fetch_update(set, fetch, update)
    }

    pub fn update(&self, _: Ordering, _: Ordering, mut update: impl FnMut(T) -> T) -> T {
        self.0.replace(update(self.0.get()))
    }

    pub const fn as_ptr(&self) -> *mut T {
        self.0.as_ptr()
    }

    pub fn compare_exchange(&self, current: T, new: T, success: Ordering, failure: Ordering) -> Result<T, T> {
        self.fetch_update(success, failure, |old| (old == current).then_some(new))
    }

    pub fn compare_exchange_weak(
        &self,
        current: T,
        new: T,
        success: Ordering,
        failure: Ordering,
    ) -> Result<T, T> {
        self.compare_exchange(current, new, success, failure)
    }
}

impl<T: Bits> Atomic<T> {
    pub fn fetch_and(&self, value: T, _: Ordering) -> T {
        self.0.replace(bit_and(self.0.get(), value))
    }

    pub fn fetch_nand(&self, value: T, _: Ordering) -> T {
        self.0.replace(not(bit_and(self.0.get(), value)))
    }

    pub fn fetch_or(&self, value: T, _: Ordering) -> T {
        self.0.replace(bit_or(self.0.get(), value))
    }

    pub fn fetch_xor(&self, value: T, _: Ordering) -> T {
        self.0.replace(bit_xor(self.0.get(), value))
    }
}

impl<T: Integer> Atomic<T> {
    pub fn fetch_add(&self, value: T, _: Ordering) -> T {
        self.0.replace(wrapping_add(self.0.get(), value))
    }

    pub fn fetch_sub(&self, value: T, _: Ordering) -> T {
        self.0.replace(wrapping_sub(self.0.get(), value))
    }

    pub fn fetch_max(&self, value: T, _: Ordering) -> T {
        if lt(self.0.get(), value) { self.0.replace(value) } else { self.0.get() }
    }

    pub fn fetch_min(&self, value: T, _: Ordering) -> T {
        if lt(value, self.0.get()) { self.0.replace(value) } else { self.0.get() }
    }
}

impl<T> Atomic<*mut T> {
    pub fn fetch_ptr_add(&self, count: usize, _: Ordering) -> *mut T {
        self.0.replace(self.0.get().wrapping_add(count))
    }

    pub fn fetch_ptr_sub(&self, count: usize, _: Ordering) -> *mut T {
        self.0.replace(self.0.get().wrapping_sub(count))
    }

    pub fn fetch_byte_add(&self, count: usize, _: Ordering) -> *mut T {
        self.0.replace(self.0.get().wrapping_byte_add(count))
    }

    pub fn fetch_byte_sub(&self, count: usize, _: Ordering) -> *mut T {
        self.0.replace(self.0.get().wrapping_byte_sub(count))
    }

    pub fn fetch_and(&self, bits: usize, _: Ordering) -> *mut T {
        self.0.replace(self.0.get().map_addr(|address| address & bits))
    }

    pub fn fetch_or(&self, bits: usize, _: Ordering) -> *mut T {
        self.0.replace(self.0.get().map_addr(|address| address | bits))
    }

    pub fn fetch_xor(&self, bits: usize, _: Ordering) -> *mut T {
        self.0.replace(self.0.get().map_addr(|address| address ^ bits))
    }
}

impl<T: Bits> From<T> for Atomic<T> {
    fn from(value: T) -> Self {
        Atomic::new(value)
    }
}

impl<T: Copy + Debug> Debug for Atomic<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        T::fmt(&self.0.get(), f)
    }
}
