//! The conversions between built-in types that lose nothing.

use crate::intrinsics::cast;

macro_rules! widening {
    ($from:ident => $($to:ident)+) => {
        $(impl From<$from> for $to {
            fn from(value: $from) -> $to {
                cast(value)
            }
        })+
    };
}

widening!(bool => u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
widening!(u8 => u16 u32 u64 u128 usize i16 i32 i64 i128 isize f32 f64 char);
widening!(u16 => u32 u64 u128 usize i32 i64 i128 f32 f64);
widening!(u32 => u64 u128 i64 i128 f64);
widening!(u64 => u128 i128);
widening!(i8 => i16 i32 i64 i128 isize f32 f64);
widening!(i16 => i32 i64 i128 isize f32 f64);
widening!(i32 => i64 i128 f64);
widening!(i64 => i128);
widening!(f32 => f64);
widening!(char => u32 u64 u128);

macro_rules! array_and_tuple {
    ($length:literal: $($field:ident $type:ident)+) => {
        impl<T> From<[T; $length]> for ($($type,)+) {
            fn from([$($field),+]: [T; $length]) -> Self {
                ($($field,)+)
            }
        }

        impl<T> From<($($type,)+)> for [T; $length] {
            fn from(($($field,)+): ($($type,)+)) -> Self {
                [$($field),+]
            }
        }
    };
}

array_and_tuple!(2: first T second T);
array_and_tuple!(3: first T second T third T);
array_and_tuple!(4: first T second T third T fourth T);
