//! Buffered standard output, unbuffered standard error, and the end of the run.

use crate::intrinsics::{
    copy, offset, slice_from_parts, slice_length, sys_exit, sys_is_terminal, sys_write, wrapping_add,
    wrapping_mul, wrapping_sub,
};

static mut BUFFER: [u8; 8192] = [0; 8192];
static mut USED: usize = 0;
/// How full `print_str` may make the buffer by itself. On a terminal it stays 0, so that
/// `print_slowly` sees every line end.
static mut LIMIT: usize = 0;
/// Room for the text of one number or character.
static mut SCRATCH: [u8; 20] = [0; 20];

#[runtime]
pub(crate) fn print_str(text: &str) {
    let length = slice_length(text as *const str as *const [u8]);
    unsafe {
        let used = wrapping_add(USED, length);
        if used > LIMIT {
            return print_slowly(text as *const str as *const u8, length);
        }
        copy(text as *const str as *const u8, offset(&raw const BUFFER as *const u8, USED), length);
        USED = used;
    }
}

#[cold]
unsafe fn print_slowly(mut bytes: *const u8, mut length: usize) {
    unsafe {
        if LIMIT == 0 && !sys_is_terminal(1) {
            LIMIT = 8192;
        }
        let mut ends_line = false;
        while length != 0 {
            if USED == 8192 {
                flush();
            }
            *offset(&raw const BUFFER as *const u8, USED) = *bytes;
            ends_line |= *bytes == b'\n';
            USED = wrapping_add(USED, 1);
            bytes = offset(bytes, 1);
            length = wrapping_sub(length, 1);
        }
        if ends_line && LIMIT == 0 {
            flush();
        }
    }
}

#[runtime]
#[inline(never)]
pub(crate) fn flush() {
    unsafe {
        let status = write_all(1, &raw const BUFFER as *const u8, USED);
        USED = 0;
        // A closed pipe means that the reader has seen enough.
        if status == -32 {
            sys_exit(0)
        }
        if status < 0 {
            eprint_str("failed printing to stdout\n");
            sys_exit(101)
        }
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
    flush();
    unsafe { write_all(2, text as *const str as *const u8, slice_length(text as *const str as *const [u8])) };
}

#[runtime]
pub(crate) fn exit(status: i32) -> ! {
    flush();
    sys_exit(status)
}

#[runtime]
pub(crate) fn print_bool(value: bool) {
    print_str(if value { "true" } else { "false" })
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
        print_str("-");
    }
    print_u32(if value < 0 { wrapping_sub(0, value) } else { value } as u32)
}

#[runtime]
#[inline(never)]
pub(crate) fn print_u32(value: u32) {
    unsafe { print_str(decimal_digits(value, offset(&raw const SCRATCH as *const u8, 20))) }
}

#[runtime]
pub(crate) fn print_i64(value: i64) {
    if value < 0 {
        print_str("-");
    }
    print_u64(if value < 0 { wrapping_sub(0, value) } else { value } as u64)
}

#[runtime]
#[inline(never)]
pub(crate) fn print_u64(value: u64) {
    unsafe { print_str(wide_decimal_digits(value, offset(&raw const SCRATCH as *const u8, 20))) }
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
