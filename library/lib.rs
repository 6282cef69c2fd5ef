//! The standard library of rnr, written in the Rust that rnr compiles.

#[macro_use]
mod macros;
#[macro_use]
mod impl_macros;
#[macro_use]
mod primitive_macros;

mod counted;
mod function_pointer;
mod intrinsics;
mod never;
mod runtime;
mod unicode;

pub mod alloc;
pub mod any;
pub mod array;
pub mod ascii;
mod bool;
pub mod borrow;
pub mod boxed;
pub mod cell;
pub mod char;
pub mod clone;
pub mod cmp;
pub mod collections;
pub mod convert;
pub mod default;
pub mod env;
pub mod error;
pub mod ffi;
pub mod fmt;
pub mod fs;
pub mod hash;
pub mod hint;
pub mod io;
pub mod iter;
pub mod marker;
pub mod mem;
pub mod num;
pub mod ops;
pub mod option;
pub mod panic;
pub mod path;
pub mod pin;
pub mod prelude;
pub mod primitive;
pub mod process;
pub mod ptr;
pub mod rc;
pub mod result;
pub mod slice;
pub mod str;
pub mod string;
pub mod sync;
pub mod thread;
pub mod time;
pub mod vec;

pub mod f32;
pub mod f64;

pub mod i8 {
    signed_integer!(i8, u8, 8, 1);
}
pub mod i16 {
    signed_integer!(i16, u16, 16, 2);
}
pub mod i32 {
    signed_integer!(i32, u32, 32, 4);
}
pub mod i64 {
    signed_integer!(i64, u64, 64, 8);
}
pub mod i128 {
    signed_integer!(i128, u128, 128, 16);
}
pub mod isize {
    #[cfg(target_pointer_width = "32")]
    signed_integer!(isize, usize, 32, 4);
    #[cfg(target_pointer_width = "64")]
    signed_integer!(isize, usize, 64, 8);
}
pub mod u8 {
    unsigned_integer!(u8, i8, 8, 1);
    ascii_methods!(u8);

    impl u8 {
        #[must_use]
        pub fn escape_ascii(self) -> crate::ascii::EscapeDefault {
            crate::ascii::escape_default(self)
        }
    }
}
pub mod u16 {
    unsigned_integer!(u16, i16, 16, 2);
}
pub mod u32 {
    unsigned_integer!(u32, i32, 32, 4);
}
pub mod u64 {
    unsigned_integer!(u64, i64, 64, 8);
}
pub mod u128 {
    unsigned_integer!(u128, i128, 128, 16);
}
pub mod usize {
    #[cfg(target_pointer_width = "32")]
    unsigned_integer!(usize, isize, 32, 4);
    #[cfg(target_pointer_width = "64")]
    unsigned_integer!(usize, isize, 64, 8);
}
