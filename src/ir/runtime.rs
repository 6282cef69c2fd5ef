//! The fixed runtime: functions in `library/runtime/` that any IR may call by name.

use super::Type::{self, Bool, F32, F64, I32, I64, Ptr, U32, U64};

pub(crate) struct RuntimeFunction {
    pub name: &'static str,
    pub parameters: &'static [Type],
    pub results: &'static [Type],
}

const fn entry(name: &'static str, parameters: &'static [Type], results: &'static [Type]) -> RuntimeFunction {
    RuntimeFunction { name, parameters, results }
}

pub(crate) const FUNCTIONS: &[RuntimeFunction] = &[
    entry("print_str", &[Ptr, U32], &[]),
    entry("print_bool", &[Bool], &[]),
    entry("print_char", &[U32], &[]),
    entry("print_i32", &[I32], &[]),
    entry("print_u32", &[U32], &[]),
    entry("print_i64", &[I64], &[]),
    entry("print_u64", &[U64], &[]),
    entry("print_f32", &[F32], &[]),
    entry("print_f64", &[F64], &[]),
    entry("eprint_str", &[Ptr, U32], &[]),
    entry("flush", &[], &[]),
    entry("exit", &[I32], &[]),
    // Sizes are in bytes and above zero. Blocks are aligned to 8.
    entry("alloc", &[U32], &[Ptr]),
    entry("free", &[Ptr, U32], &[]),
    entry("realloc", &[Ptr, U32, U32], &[Ptr]),
    entry("panic", &[Ptr, U32], &[]),
    entry("panic_begin", &[], &[]),
    entry("panic_end", &[], &[]),
    // The engines call these when a check fails. The first takes a `Failure`.
    entry("check_failed", &[U32], &[]),
    entry("bounds_failed", &[U32, U32], &[]),
    entry("signed_bounds_failed", &[I32, U32], &[]),
    entry("stack_overflow", &[], &[]),
    // What a 32-bit machine has no instruction for.
    entry("div_i64", &[I64, I64], &[I64]),
    entry("div_u64", &[U64, U64], &[U64]),
    entry("rem_i64", &[I64, I64], &[I64]),
    entry("rem_u64", &[U64, U64], &[U64]),
    entry("i64_to_f32", &[I64], &[F32]),
    entry("u64_to_f32", &[U64], &[F32]),
    entry("i64_to_f64", &[I64], &[F64]),
    entry("u64_to_f64", &[U64], &[F64]),
    entry("f64_to_i64", &[F64], &[I64]),
    entry("f64_to_u64", &[F64], &[U64]),
];

pub(crate) fn find(name: &str) -> Option<&'static RuntimeFunction> {
    FUNCTIONS.iter().find(|function| function.name == name)
}

/// Why a checked operation failed. `check_failed` takes the number and prints Rust's message for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Failure {
    Add = 0,
    Sub = 1,
    Mul = 2,
    Neg = 3,
    Shl = 4,
    Shr = 5,
    DivOverflow = 6,
    RemOverflow = 7,
    DivByZero = 8,
    RemByZero = 9,
}
