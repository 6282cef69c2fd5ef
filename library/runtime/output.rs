//! Standard output that is written a line at a time, unbuffered standard error, and the end of the run.

use super::failure::print_failed;
use crate::intrinsics::{
    copy, offset, slice_from_parts, slice_length, sys_exit, sys_write, wrapping_add, wrapping_mul,
    wrapping_sub,
};

static mut BUFFER: [u8; 8192] = [0; 8192];
static mut USED: usize = 0;
/// Whether a failure to print is left in `ERROR`. Otherwise it is a panic.
static mut CATCHES_ERRORS: bool = false;
static mut ERROR: i32 = 0;
/// Room for the text of one number or character.
static mut SCRATCH: [u8; 20] = [0; 20];

#[runtime]
pub(crate) fn print_str(text: &str) {
    let (start, length) = (text as *const str as *const u8, slice_length(text as *const str as *const [u8]));
    gather(text);
    let mut next = offset(start, length);
    while next as usize != start as usize {
        next = offset(next, !0);
        if unsafe { *next } == b'\n' {
            return flush();
        }
    }
}

/// Adds text to the buffer, with no regard to where lines end.
#[inline(never)]
fn gather(text: &str) {
    let (start, length) = (text as *const str as *const u8, slice_length(text as *const str as *const [u8]));
    unsafe {
        let used = wrapping_add(USED, length);
        if used > 8192 {
            flush();
            return note(write_all(1, start, length));
        }
        copy(start, offset(&raw const BUFFER as *const u8, USED), length);
        USED = used;
    }
}

#[runtime]
#[inline(never)]
pub(crate) fn flush() {
    note(write_buffer())
}

fn write_buffer() -> i32 {
    unsafe {
        let length = USED;
        USED = 0;
        write_all(1, &raw const BUFFER as *const u8, length)
    }
}

fn note(status: i32) {
    if status < 0 {
        unsafe {
            ERROR = wrapping_sub(0, status);
            if !CATCHES_ERRORS {
                print_failed(ERROR)
            }
        }
    }
}

/// Sets whether a failure to print is caught. Gives the number of the one that was, or 0.
#[runtime]
pub(crate) fn catch_print_errors(catches: bool) -> i32 {
    unsafe {
        let error = ERROR;
        (CATCHES_ERRORS, ERROR) = (catches, 0);
        error
    }
}

/// Returns the error number, negated, or 0.
#[inline(never)]
unsafe fn write_all(descriptor: u32, mut bytes: *const u8, mut length: usize) -> i32 {
    while length != 0 {
        let written = unsafe { sys_write(descriptor, bytes, length) };
        if written <= 0 {
            return written;
        }
        bytes = offset(bytes, written as usize);
        length = wrapping_sub(length, written as usize);
    }
    0
}

#[runtime]
#[inline(never)]
pub(crate) fn eprint_str(text: &str) {
    write_buffer();
    unsafe { write_all(2, text as *const str as *const u8, slice_length(text as *const str as *const [u8])) };
}

#[runtime]
pub(crate) fn exit(status: i32) -> ! {
    write_buffer();
    sys_exit(status)
}

#[runtime]
pub(crate) fn print_bool(value: bool) {
    gather(if value { "true" } else { "false" })
}

#[runtime]
pub(crate) fn print_char(character: char) {
    unsafe {
        let start = &raw mut SCRATCH as *mut u8;
        let length = crate::str::utf8::encode(character, start);
        print_str(&*(slice_from_parts(start, length) as *const str))
    }
}

#[runtime]
pub(crate) fn print_i32(value: i32) {
    if value < 0 {
        gather("-");
    }
    print_u32(if value < 0 { wrapping_sub(0, value) } else { value } as u32)
}

#[runtime]
#[inline(never)]
pub(crate) fn print_u32(value: u32) {
    unsafe { gather(decimal_digits(value, offset(&raw const SCRATCH as *const u8, 20))) }
}

#[runtime]
pub(crate) fn print_i64(value: i64) {
    if value < 0 {
        gather("-");
    }
    print_u64(if value < 0 { wrapping_sub(0, value) } else { value } as u64)
}

#[runtime]
#[inline(never)]
pub(crate) fn print_u64(value: u64) {
    unsafe { gather(wide_decimal_digits(value, offset(&raw const SCRATCH as *const u8, 20))) }
}

#[runtime]
pub(crate) fn print_f32(value: f32) {
    crate::fmt::float::print(value)
}

#[runtime]
pub(crate) fn print_f64(value: f64) {
    crate::fmt::float::print(value)
}

/// Writes the digits of `value` into the bytes just before `end`.
pub(crate) unsafe fn decimal_digits<'a>(mut value: u32, end: *mut u8) -> &'a str {
    let mut start = end;
    loop {
        let rest = value / 10;
        start = offset(start, !0);
        unsafe { *start = wrapping_sub(value, wrapping_mul(rest, 10)) as u8 | b'0' };
        value = rest;
        if value == 0 {
            return unsafe {
                &*(slice_from_parts(start, wrapping_sub(end as usize, start as usize)) as *const str)
            };
        }
    }
}

/// The same for 64 bits, by long division in steps that 32 bits can hold.
pub(crate) unsafe fn wide_decimal_digits<'a>(value: u64, end: *mut u8) -> &'a str {
    let (mut high, mut low) = ((value >> 32) as u32, value as u32);
    let mut start = end;
    while high != 0 {
        let middle = (high % 10) << 16 | low >> 16;
        let bottom = (middle % 10) << 16 | low & 0xFFFF;
        high /= 10;
        low = (middle / 10) << 16 | bottom / 10;
        start = offset(start, !0);
        unsafe { *start = (bottom % 10) as u8 | b'0' };
    }
    unsafe {
        let start = decimal_digits(low, start) as *const str as *const u8;
        &*(slice_from_parts(start, wrapping_sub(end as usize, start as usize)) as *const str)
    }
}
