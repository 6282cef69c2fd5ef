//! Boxes for unsafe code: from raw pointers, pinned, or with contents that come later.

use crate::mem::MaybeUninit;
use crate::pin::Pin;
use crate::ptr::NonNull;

impl<T: ?Sized> Box<T> {
    #[must_use]
    pub unsafe fn from_raw(pointer: *mut T) -> Self {
        Box(NonNull(pointer))
    }

    pub fn into_pin(boxed: Self) -> Pin<Self> {
        Pin::from(boxed)
    }
}

impl<T> Box<T> {
    #[must_use]
    pub fn pin(value: T) -> Pin<Self> {
        Pin::from(Box::new(value))
    }

    #[must_use]
    pub fn new_uninit() -> Box<MaybeUninit<T>> {
        Box(NonNull(Box::into_raw(Box::<[T]>::new_uninit_slice(1)) as *const MaybeUninit<T>))
    }

    #[must_use]
    pub fn new_zeroed() -> Box<MaybeUninit<T>> {
        Box(NonNull(Box::into_raw(Box::<[T]>::new_zeroed_slice(1)) as *const MaybeUninit<T>))
    }
}

impl<T> Box<[T]> {
    #[must_use]
    pub fn new_uninit_slice(length: usize) -> Box<[MaybeUninit<T>]> {
        let mut room = Vec::with_capacity(length);
        room.length = length;
        room.into_boxed_slice()
    }

    #[must_use]
    pub fn new_zeroed_slice(length: usize) -> Box<[MaybeUninit<T>]> {
        let mut room = Self::new_uninit_slice(length);
        unsafe { room.as_mut_ptr().write_bytes(0, length) };
        room
    }
}

impl<T> Box<MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> Box<T> {
        Box(NonNull(Box::into_raw(self) as *const T))
    }

    pub fn write(mut boxed: Self, value: T) -> Box<T> {
        MaybeUninit::write(&mut boxed, value);
        unsafe { boxed.assume_init() }
    }
}

impl<T> Box<[MaybeUninit<T>]> {
    pub unsafe fn assume_init(self) -> Box<[T]> {
        Box(NonNull(Box::into_raw(self) as *const [T]))
    }
}
