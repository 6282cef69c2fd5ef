//! `{:b}`, `{:o}`, `{:x}`, `{:e}` and `{:p}`.

use super::formatter::{ABSENT, ALTERNATE, ZERO_PAD};
use super::{Formatter, Result, float, integer};
use crate::marker::Integer;

macro_rules! notation {
    ($name:ident, |$value:ident, $f:ident| $integer:expr $(, $float:ty => $marker:literal)*) => {
        pub trait $name {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result;
        }

        impl<T: ?Sized + $name> $name for &T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                <T as $name>::fmt(*self, f)
            }
        }

        impl<T: ?Sized + $name> $name for &mut T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                <T as $name>::fmt(&**self, f)
            }
        }

        impl<T: Integer> $name for T {
            fn fmt(&self, $f: &mut Formatter<'_>) -> Result {
                let $value = *self;
                $integer
            }
        }

        $(impl $name for $float {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                float::scientific(*self, $marker, f)
            }
        })*
    };
}

notation!(Binary, |value, f| integer::in_radix(value, 1, b'a', "0b", f));
notation!(Octal, |value, f| integer::in_radix(value, 3, b'a', "0o", f));
notation!(LowerHex, |value, f| integer::in_radix(value, 4, b'a', "0x", f));
notation!(UpperHex, |value, f| integer::in_radix(value, 4, b'A', "0x", f));
notation!(LowerExp, |value, f| integer::scientific(value, 'e', f), f32 => 'e', f64 => 'e');
notation!(UpperExp, |value, f| integer::scientific(value, 'E', f), f32 => 'E', f64 => 'E');

pub trait Pointer {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;
}

fn write_address(address: *const u8, f: &mut Formatter<'_>) -> Result {
    let saved = f.style;
    if f.alternate() {
        f.style.flags |= ZERO_PAD;
        if f.style.width == ABSENT {
            f.style.width = 2 + 2 * size_of::<usize>();
        }
    }
    f.style.flags |= ALTERNATE;
    let result = integer::in_radix(address as usize, 4, b'a', "0x", f);
    f.style = saved;
    result
}

impl<T: ?Sized> Pointer for *const T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_address(*self as *const u8, f)
    }
}

impl<T: ?Sized> Pointer for *mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_address(*self as *const u8, f)
    }
}

impl<T: ?Sized> Pointer for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_address(*self as *const T as *const u8, f)
    }
}

impl<T: ?Sized> Pointer for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_address(&**self as *const T as *const u8, f)
    }
}
