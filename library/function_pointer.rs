//! Function pointers compare, hash and print as their addresses.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter, Pointer};
use crate::hash::{Hash, Hasher};

/// Any `fn` type.
pub trait FunctionPointer: Copy {
    fn address(self) -> usize;
}

macro_rules! act_as_address {
    ($($parameter:ident)*) => {
        act_as_address!([R $(, $parameter)*] fn($($parameter),*) -> R);
        act_as_address!([R $(, $parameter)*] unsafe fn($($parameter),*) -> R);
    };
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> FunctionPointer for $type {
            fn address(self) -> usize {
                self as usize
            }
        }

        impl<$($generics)*> PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                *self as usize == *other as usize
            }
        }

        impl<$($generics)*> Eq for $type {}

        impl<$($generics)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(Ord::cmp(self, other))
            }
        }

        impl<$($generics)*> Ord for $type {
            fn cmp(&self, other: &Self) -> Ordering {
                Ord::cmp(&(*self as usize), &(*other as usize))
            }
        }

        impl<$($generics)*> Hash for $type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                state.write_usize(*self as usize)
            }
        }

        impl<$($generics)*> Pointer for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Pointer::fmt(&(*self as usize as *const ()), f)
            }
        }

        impl<$($generics)*> Debug for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Pointer::fmt(self, f)
            }
        }
    };
}

act_as_address!();
act_as_address!(A);
act_as_address!(A B);
act_as_address!(A B C);
act_as_address!(A B C D);
act_as_address!(A B C D E);
act_as_address!(A B C D E F);
