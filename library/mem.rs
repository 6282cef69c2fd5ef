//! Moving values about, and asking for their size.

use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::intrinsics::{self, read, write};
use crate::marker::PhantomData;
use crate::ops::{Deref, DerefMut};

pub fn drop<T>(_value: T) {}

pub const fn forget<T>(value: T) {
    intrinsics::forget(value)
}

#[must_use]
#[promotable]
pub const fn size_of<T>() -> usize {
    intrinsics::size_of::<T>()
}

#[must_use]
#[promotable]
pub const fn align_of<T>() -> usize {
    intrinsics::align_of::<T>()
}

#[must_use]
pub const fn size_of_val<T: ?Sized>(value: &T) -> usize {
    intrinsics::size_of_val(value)
}

#[must_use]
pub const fn align_of_val<T: ?Sized>(value: &T) -> usize {
    intrinsics::align_of_val(value)
}

#[must_use]
pub const fn needs_drop<T>() -> bool {
    intrinsics::needs_drop::<T>()
}

pub const fn swap<T>(first: &mut T, second: &mut T) {
    unsafe {
        let saved = read(first);
        write(first, read(second));
        write(second, saved);
    }
}

#[must_use]
pub const fn replace<T>(place: &mut T, value: T) -> T {
    unsafe {
        let old = read(place);
        write(place, value);
        old
    }
}

pub fn take<T: Default>(place: &mut T) -> T {
    replace(place, T::default())
}

/// What derived comparisons and hashes call.
#[doc(hidden)]
pub const fn discriminant_value<T>(value: &T) -> isize {
    intrinsics::discriminant(value)
}

/// The same for an enum with a `repr`.
#[doc(hidden)]
pub const fn discriminant_as<T, D>(value: &T) -> D {
    intrinsics::discriminant(value)
}

pub const fn discriminant<T>(value: &T) -> Discriminant<T> {
    Discriminant(intrinsics::discriminant(value), PhantomData)
}

/// Which variant an enum holds.
pub struct Discriminant<T>(i128, PhantomData<fn() -> T>);

impl<T> Clone for Discriminant<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Discriminant<T> {}

impl<T> PartialEq for Discriminant<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Discriminant<T> {}

impl<T> Hash for Discriminant<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match intrinsics::discriminant_size::<T>() {
            0 => state.write_isize(self.0 as isize),
            1 => state.write_u8(self.0 as u8),
            2 => state.write_u16(self.0 as u16),
            4 => state.write_u32(self.0 as u32),
            8 => state.write_u64(self.0 as u64),
            _ => state.write_i128(self.0),
        }
    }
}

impl<T> fmt::Debug for Discriminant<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unsigned = self.0 as u128;
        let number: &dyn fmt::Debug =
            if intrinsics::has_signed_discriminant::<T>() { &self.0 } else { &unsigned };
        f.debug_tuple("Discriminant").field(number).finish()
    }
}

/// Holds a value that the compiler never drops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ManuallyDrop<T> {
    pub(crate) value: T,
}

impl<T> ManuallyDrop<T> {
    #[must_use]
    pub const fn new(value: T) -> Self {
        ManuallyDrop { value }
    }

    pub const fn into_inner(slot: Self) -> T {
        slot.value
    }
}

impl<T> Deref for ManuallyDrop<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for ManuallyDrop<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
