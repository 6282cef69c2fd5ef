//! The functions that any IR may call by name, and the arithmetic that no instruction does.
//!
//! The `#[runtime]` functions are compiled as a unit of their own. The output buffer and the heap are
//! private to that unit, and the rest of the library reaches them only through those functions.

mod arithmetic;
mod failure;
mod heap;
mod output;
pub(crate) mod wide;

pub(crate) use self::arithmetic::{
    div_i64, div_u64, f64_to_i64, f64_to_u64, float_remainder, i64_to_f32, i64_to_f64, rem_i64, rem_u64,
    u64_to_f32, u64_to_f64,
};
pub(crate) use self::failure::{
    bounds_failed, check_failed, eprint_number, panic, panic_begin, panic_end, panic_with_numbers,
    signed_bounds_failed, stack_overflow,
};
pub(crate) use self::heap::{alloc, free, out_of_memory, realigned, realloc};
pub(crate) use self::output::{
    catch_print_errors, decimal_digits, eprint_str, exit, flush, print_bool, print_char, print_f32,
    print_f64, print_i32, print_i64, print_str, print_u32, print_u64, wide_decimal_digits,
};
