//! The conversions between built-in types that can fail.

use crate::array::TryFromSliceError;
use crate::char::{CharTryFromError, TryFromCharError};
use crate::intrinsics::{cast, eq, lt};
use crate::num::TryFromIntError;

/// A value fits if it survives the way there and back, and keeps its sign.
fn narrow<A: Copy, B: Copy>(value: A) -> Result<B, TryFromIntError> {
    let converted: B = cast(value);
    let fits = eq(cast(converted), value) && lt(value, cast(0u8)) == lt(converted, cast(0u8));
    if fits { Ok(converted) } else { Err(TryFromIntError(())) }
}

macro_rules! narrowing {
    ($from:ident => $($to:ident)+) => {
        $(impl TryFrom<$from> for $to {
            type Error = TryFromIntError;

            fn try_from(value: $from) -> Result<$to, TryFromIntError> {
                narrow(value)
            }
        })+
    };
}

narrowing!(u8 => i8);
narrowing!(u16 => u8 i8 i16 isize);
narrowing!(u32 => u8 u16 usize i8 i16 i32 isize);
narrowing!(u64 => u8 u16 u32 usize i8 i16 i32 i64 isize);
narrowing!(u128 => u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize);
narrowing!(usize => u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 isize);
narrowing!(i8 => u8 u16 u32 u64 u128 usize);
narrowing!(i16 => u8 u16 u32 u64 u128 usize i8);
narrowing!(i32 => u8 u16 u32 u64 u128 usize i8 i16 isize);
narrowing!(i64 => u8 u16 u32 u64 u128 usize i8 i16 i32 isize);
narrowing!(i128 => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize);
narrowing!(isize => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128);

impl<T: crate::marker::Integer> TryFrom<T> for bool {
    type Error = TryFromIntError;

    fn try_from(value: T) -> Result<bool, TryFromIntError> {
        match narrow::<T, u8>(value)? {
            0 => Ok(false),
            1 => Ok(true),
            _ => Err(TryFromIntError(())),
        }
    }
}

impl TryFrom<u32> for char {
    type Error = CharTryFromError;

    fn try_from(code: u32) -> Result<char, CharTryFromError> {
        char::from_u32(code).ok_or(CharTryFromError(()))
    }
}

impl TryFrom<char> for u8 {
    type Error = TryFromCharError;

    fn try_from(character: char) -> Result<u8, TryFromCharError> {
        narrow(character as u32).or(Err(TryFromCharError(())))
    }
}

impl TryFrom<char> for u16 {
    type Error = TryFromCharError;

    fn try_from(character: char) -> Result<u16, TryFromCharError> {
        narrow(character as u32).or(Err(TryFromCharError(())))
    }
}

impl<T: Copy, const N: usize> TryFrom<&[T]> for [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &[T]) -> Result<[T; N], TryFromSliceError> {
        slice.as_array::<N>().copied().ok_or(TryFromSliceError(()))
    }
}

impl<T: Copy, const N: usize> TryFrom<&mut [T]> for [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &mut [T]) -> Result<[T; N], TryFromSliceError> {
        slice.as_array::<N>().copied().ok_or(TryFromSliceError(()))
    }
}

impl<'a, T, const N: usize> TryFrom<&'a [T]> for &'a [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &'a [T]) -> Result<&'a [T; N], TryFromSliceError> {
        slice.as_array().ok_or(TryFromSliceError(()))
    }
}

impl<'a, T, const N: usize> TryFrom<&'a mut [T]> for &'a mut [T; N] {
    type Error = TryFromSliceError;

    fn try_from(slice: &'a mut [T]) -> Result<&'a mut [T; N], TryFromSliceError> {
        slice.as_mut_array().ok_or(TryFromSliceError(()))
    }
}
