//! Moving values about, and asking for their size.

use crate::fmt;
use crate::hash::{Hash, Hasher};
use crate::intrinsics::{self, read, write};
use crate::marker::PhantomData;

mod manually_drop;
mod uninit;

pub use self::manually_drop::ManuallyDrop;
pub use self::uninit::MaybeUninit;

/// Nothing is read, so any aligned address will do for the value.
#[macro_export]
#[exported_as = "mem::offset_of"]
macro_rules! offset_of {
    ($type:ty, $($field:tt).+ $(,)?) => {
        const {
            let start = $crate::ptr::dangling::<$type>();
            unsafe { (&raw const (*start).$($field).+).byte_offset_from_unsigned(start) }
        }
    };
}

pub fn drop<T>(_value: T) {}

pub const fn forget<T>(value: T) {
    intrinsics::forget(value)
}

#[must_use]
#[promotable]
#[in_place]
pub const fn size_of<T>() -> usize {
    intrinsics::size_of::<T>()
}

#[must_use]
#[promotable]
#[in_place]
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

pub use self::{align_of as min_align_of, align_of_val as min_align_of_val};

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

/// The compiler checks that the two types have one size.
#[keeps_size]
#[inline(always)]
pub const unsafe fn transmute<A, B>(value: A) -> B {
    unsafe { intrinsics::transmute(value) }
}

#[must_use]
pub const unsafe fn transmute_copy<A, B>(value: &A) -> B {
    assert!(size_of::<A>() >= size_of::<B>(), "cannot transmute_copy if Dst is larger than Src");
    unsafe { crate::ptr::read_unaligned(value as *const A as *const B) }
}

#[must_use]
pub const unsafe fn zeroed<T>() -> T {
    unsafe { MaybeUninit::zeroed().assume_init() }
}

#[must_use]
pub unsafe fn uninitialized<T>() -> T {
    unsafe { MaybeUninit::uninit().assume_init() }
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
