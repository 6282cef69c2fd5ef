//! Templates whose unsafe code is sound: a value goes through raw pointers, a union, or a packed or aligned struct.

use super::templates::Templates;

pub const PRELUDE: &str = r#"use std::mem::{ManuallyDrop, MaybeUninit};
#[repr(C)] union Raw<T> { value: ManuallyDrop<T>, same: ManuallyDrop<T>, byte: u8 }
#[repr(C, packed)] struct Tight<T>(u8, T, u16);
#[repr(align(32))] struct Wide<T>(T);
unsafe fn write_then_read<T: Clone>(to: *mut T, from: *const T, value: T) -> T { unsafe { let _ = (*from).clone(); *to = value; (*from).clone() } }
"#;

pub const VALUES: Templates = &[
    // Pointers that alias, which the optimiser must not take to be apart.
    "({ let (mut a, b) = ($x, $x); let p = &raw mut a; unsafe { write_then_read(p, p, b) } })",
    "({ let (mut a, b) = ($x, $x); let p = &raw mut a as usize; unsafe { *(p as *mut $t) = b; } a })",
    "({ let (mut a, b, c) = ([$x, $x], $x, $b); let p = a.as_mut_ptr(); unsafe { write_then_read(p.add(c as usize), p.add(2).sub(1), b) } })",
    "({ let mut a = ($x, $x); let p = &raw mut a; unsafe { std::ptr::swap(&raw mut (*p).0, &raw mut (*p).1); } a.0 })",
    "({ let a = Box::into_raw(Box::new($x)); *unsafe { Box::from_raw(a) } })",
    // Bytes that are not all initialised.
    "({ let mut a = MaybeUninit::<$t>::uninit(); a.write($x); let b = a; unsafe { b.assume_init() } })",
    "({ let a = Raw { value: ManuallyDrop::new($x) }; ManuallyDrop::into_inner(unsafe { a.same }) })",
    "({ let mut a = Raw::<$t> { byte: 1 }; a.value = ManuallyDrop::new($x); unsafe { std::mem::transmute_copy::<_, $t>(&a) } })",
    // Less alignment than a value has, and more.
    "std::hint::black_box(Tight(1, $x, 2)).1",
    "({ let (mut a, b) = (Tight(1, $x, 2), $x); a.1 = b; a.2 += 1; a.1 })",
    "({ let a = ManuallyDrop::new(Tight(1, $x, 2)); unsafe { (&raw const a.1).read_unaligned() } })",
    "std::hint::black_box(Wide($x)).0",
    "vec![Wide($x), Wide($x)].swap_remove(0).0",
];
