//! Panics that need no formatting machinery.

use super::output::{decimal_digits, eprint_str, exit, wide_decimal_digits};
use crate::intrinsics::{offset, size_of, slice_from_parts, sys_panic_site, wrapping_sub};

#[runtime]
#[cold]
pub(crate) fn panic_begin() {
    let (file, file_length, line, column) = sys_panic_site();
    eprint_str("\nthread 'main' panicked");
    if line != 0 {
        eprint_str(" at ");
        eprint_str(unsafe { &*(slice_from_parts(file, file_length) as *const str) });
        eprint_number(":", line as usize);
        eprint_number(":", column as usize);
    }
    eprint_str(":\n");
}

#[runtime]
#[cold]
pub(crate) fn panic_end() -> ! {
    eprint_str("\n");
    exit(101)
}

#[runtime]
#[cold]
pub(crate) fn panic(message: &str) -> ! {
    panic_begin();
    eprint_str(message);
    panic_end()
}

#[cold]
pub(crate) fn eprint_number(before: &str, number: usize) {
    // A byte takes fewer than three digits.
    let mut digits = [0usize; 3];
    let end = offset(&raw mut digits as *mut usize, 3) as *mut u8;
    eprint_str(before);
    eprint_str(unsafe {
        if size_of::<usize>() == 4 {
            decimal_digits(number as u32, end)
        } else {
            wide_decimal_digits(number as u64, end)
        }
    });
}

/// The message is the five arguments in a row.
#[cold]
pub(crate) fn panic_with_numbers(before: &str, first: usize, between: &str, second: usize, after: &str) -> ! {
    panic_begin();
    eprint_number(before, first);
    eprint_number(between, second);
    eprint_str(after);
    panic_end()
}

/// `error` is Linux's number for why stdout could not be written.
#[cold]
pub(super) fn print_failed(error: i32) -> ! {
    panic_begin();
    eprint_str("failed printing to stdout: ");
    let cause = match error {
        28 => "No space left on device (os error ",
        32 => "Broken pipe (os error ",
        _ => "(os error ",
    };
    eprint_number(cause, error as usize);
    eprint_str(")");
    panic_end()
}

/// `failure` is the number of a `Failure` of the IR.
#[runtime]
#[cold]
pub(crate) fn check_failed(failure: u32) -> ! {
    panic(match failure {
        0 => "attempt to add with overflow",
        1 => "attempt to subtract with overflow",
        2 => "attempt to multiply with overflow",
        3 => "attempt to negate with overflow",
        4 => "attempt to shift left with overflow",
        5 => "attempt to shift right with overflow",
        6 => "attempt to divide with overflow",
        7 => "attempt to calculate the remainder with overflow",
        8 => "attempt to divide by zero",
        _ => "attempt to calculate the remainder with a divisor of zero",
    })
}

#[runtime]
#[cold]
pub(crate) fn bounds_failed(index: usize, length: usize) -> ! {
    panic_with_numbers("index out of bounds: the len is ", length, " but the index is ", index, "")
}

#[runtime]
#[cold]
pub(crate) fn signed_bounds_failed(index: isize, length: usize) -> ! {
    if index >= 0 {
        bounds_failed(index as usize, length)
    }
    let magnitude = wrapping_sub(0, index) as usize;
    panic_with_numbers("index out of bounds: the len is ", length, " but the index is -", magnitude, "")
}

#[runtime]
#[cold]
pub(crate) fn stack_overflow() -> ! {
    eprint_str("\nthread 'main' has overflowed its stack\nfatal runtime error: stack overflow, aborting\n");
    exit(134)
}
