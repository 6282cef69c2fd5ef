//! Hashing.

use crate::intrinsics::{cast, size_of, slice_from_parts, slice_length};
use crate::marker::Discrete;

mod build;
mod sip;
mod tuples;

pub use self::build::{BuildHasher, BuildHasherDefault, RandomState, TableHasher};
pub use self::sip::DefaultHasher;

pub trait Hash {
    fn hash<H: Hasher>(&self, state: &mut H);

    fn hash_slice<H: Hasher>(items: &[Self], state: &mut H)
    where
        Self: Sized,
    {
        for index in 0..slice_length(items) {
            Self::hash(&items[index], state);
        }
    }
}

fn bytes_of<T>(value: &T) -> &[u8] {
    unsafe { &*slice_from_parts(value as *const T as *const u8, size_of::<T>()) }
}

pub trait Hasher {
    #[must_use]
    fn finish(&self) -> u64;
    fn write(&mut self, bytes: &[u8]);

    fn write_u8(&mut self, value: u8) {
        self.write(bytes_of(&value))
    }

    fn write_u16(&mut self, value: u16) {
        self.write(bytes_of(&value))
    }

    fn write_u32(&mut self, value: u32) {
        self.write(bytes_of(&value))
    }

    fn write_u64(&mut self, value: u64) {
        self.write(bytes_of(&value))
    }

    fn write_u128(&mut self, value: u128) {
        self.write(bytes_of(&value))
    }

    fn write_usize(&mut self, value: usize) {
        self.write(bytes_of(&value))
    }

    fn write_i8(&mut self, value: i8) {
        self.write_u8(value as u8)
    }

    fn write_i16(&mut self, value: i16) {
        self.write_u16(value as u16)
    }

    fn write_i32(&mut self, value: i32) {
        self.write_u32(value as u32)
    }

    fn write_i64(&mut self, value: i64) {
        self.write_u64(value as u64)
    }

    fn write_i128(&mut self, value: i128) {
        self.write_u128(value as u128)
    }

    fn write_isize(&mut self, value: isize) {
        self.write_usize(value as usize)
    }
}

impl<T: Discrete> Hash for T {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        if size_of::<T>() == 1 {
            state.write_u8(cast(*self))
        } else if size_of::<T>() == 2 {
            state.write_u16(cast(*self))
        } else if size_of::<T>() == 4 {
            state.write_u32(cast(*self))
        } else if size_of::<T>() == 8 {
            state.write_u64(cast(*self))
        } else {
            state.write_u128(cast(*self))
        }
    }
}

impl Hash for str {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.as_bytes());
        // No text holds this byte, so ("ab", "c") and ("a", "bc") differ.
        state.write_u8(0xFF);
    }
}

impl<T: Hash> Hash for [T] {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(slice_length(self));
        T::hash_slice(self, state);
    }
}

impl<T: Hash, const N: usize> Hash for [T; N] {
    fn hash<H: Hasher>(&self, state: &mut H) {
        <[T] as Hash>::hash(self, state)
    }
}

impl Hash for () {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T: ?Sized + Hash> Hash for &T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(*self, state)
    }
}

impl<T: ?Sized + Hash> Hash for &mut T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(&**self, state)
    }
}

impl<T: ?Sized> Hash for *const T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(*self as *const u8 as usize)
    }
}

impl<T: ?Sized> Hash for *mut T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(*self as *const u8 as usize)
    }
}
