//! The fixed runtime: functions in `library/runtime/` that any IR may call by name.

use super::PortableType::{self, Fixed, Isize, Ptr, Usize};
use super::Type::{Bool, F32, F64, I32, I64, U32, U64};
use super::{Effect, Function, Operand, Operation, Origin, PointerTarget, Program};
use crate::base::target::Target;

/// The name and the signature of one function of the runtime.
pub(crate) struct RuntimeFunction {
    pub name: &'static str,
    pub parameters: &'static [PortableType],
    pub results: &'static [PortableType],
}

impl RuntimeFunction {
    /// The function without a body, which linking gives it.
    pub fn declaration(&self, target: Target) -> Function {
        let mut function = Function::empty(self.name.to_owned(), Origin::Runtime, target);
        function.parameters =
            self.parameters.iter().map(|&ty| function.new_temporary(ty.on(target))).collect();
        function.results = self.results.iter().map(|ty| ty.on(target)).collect();
        function
    }
}

const fn entry(
    name: &'static str,
    parameters: &'static [PortableType],
    results: &'static [PortableType],
) -> RuntimeFunction {
    RuntimeFunction { name, parameters, results }
}

pub(crate) const FUNCTIONS: &[RuntimeFunction] = &[
    entry("print_str", &[Ptr, Usize], &[]),
    entry("print_bool", &[Fixed(Bool)], &[]),
    entry("print_char", &[Fixed(U32)], &[]),
    entry("print_i32", &[Fixed(I32)], &[]),
    entry("print_u32", &[Fixed(U32)], &[]),
    entry("print_i64", &[Fixed(I64)], &[]),
    entry("print_u64", &[Fixed(U64)], &[]),
    entry("print_f32", &[Fixed(F32)], &[]),
    entry("print_f64", &[Fixed(F64)], &[]),
    entry("eprint_str", &[Ptr, Usize], &[]),
    entry("flush", &[], &[]),
    entry("catch_print_errors", &[Fixed(Bool)], &[Fixed(I32)]),
    entry("exit", &[Fixed(I32)], &[]),
    // Sizes are in bytes and above zero. Blocks are aligned to 8.
    entry("alloc", &[Usize], &[Ptr]),
    entry("free", &[Ptr, Usize], &[]),
    entry("realloc", &[Ptr, Usize, Usize], &[Ptr]),
    entry("panic", &[Ptr, Usize], &[]),
    entry("panic_begin", &[], &[]),
    entry("panic_end", &[], &[]),
    // The engines call these when a check fails. The first takes a `Failure`.
    entry("check_failed", &[Fixed(U32)], &[]),
    entry("bounds_failed", &[Usize, Usize], &[]),
    entry("signed_bounds_failed", &[Isize, Usize], &[]),
    entry("stack_overflow", &[], &[]),
    // What a 32-bit machine has no instruction for.
    entry("div_i64", &[Fixed(I64), Fixed(I64)], &[Fixed(I64)]),
    entry("div_u64", &[Fixed(U64), Fixed(U64)], &[Fixed(U64)]),
    entry("rem_i64", &[Fixed(I64), Fixed(I64)], &[Fixed(I64)]),
    entry("rem_u64", &[Fixed(U64), Fixed(U64)], &[Fixed(U64)]),
    entry("i64_to_f32", &[Fixed(I64)], &[Fixed(F32)]),
    entry("u64_to_f32", &[Fixed(U64)], &[Fixed(F32)]),
    entry("i64_to_f64", &[Fixed(I64)], &[Fixed(F64)]),
    entry("u64_to_f64", &[Fixed(U64)], &[Fixed(F64)]),
    entry("f64_to_i64", &[Fixed(F64)], &[Fixed(I64)]),
    entry("f64_to_u64", &[Fixed(F64)], &[Fixed(U64)]),
];

/// The runtime's function of this name.
pub(crate) fn find(name: &str) -> Option<&'static RuntimeFunction> {
    FUNCTIONS.iter().find(|function| function.name == name)
}

/// Whether the runtime function prints where in the source it was called from.
pub(crate) fn reports_location(name: &str) -> bool {
    matches!(name, "panic" | "panic_begin" | "check_failed" | "bounds_failed" | "signed_bounds_failed")
}

/// Whether the runtime function ends the run.
pub(crate) fn never_returns(name: &str) -> bool {
    name != "panic_begin" && reports_location(name) || matches!(name, "exit" | "panic_end" | "stack_overflow")
}

/// The function that a failed `check_bounds` calls, by whether the index is signed.
pub(crate) fn bounds_handler(is_signed: bool) -> &'static str {
    if is_signed { "signed_bounds_failed" } else { "bounds_failed" }
}

/// The runtime functions that must be linked before the VM or the interpreter can run `program`.
pub(crate) fn needed(program: &Program) -> Vec<&'static str> {
    let mut is_used = vec![false; program.functions.len()];
    let mut names = vec!["exit", "stack_overflow"];
    for function in &program.functions {
        function.for_each_operand(|operand| {
            if let Operand::Function(callee) = operand {
                is_used[callee.index()] = true;
            }
        });
        for instruction in function.instructions() {
            let handler = match &instruction.operation {
                Operation::CheckBounds { index, .. } => bounds_handler(function.type_of(*index).is_signed()),
                operation if operation.effect() == Effect::Panics => "check_failed",
                _ => continue,
            };
            if !names.contains(&handler) {
                names.push(handler);
            }
        }
    }
    for pointer in program.globals.iter().flat_map(|global| &global.pointers) {
        if let PointerTarget::Function(callee) = pointer.target {
            is_used[callee.index()] = true;
        }
    }
    let declared = program.functions.iter().zip(is_used).filter(|(f, used)| *used && f.is_declaration());
    names.extend(declared.filter_map(|(function, _)| Some(find(&function.name)?.name)));
    FUNCTIONS.iter().map(|function| function.name).filter(|name| names.contains(name)).collect()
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

impl Failure {
    /// Rust's own words.
    pub fn message(self) -> &'static str {
        match self {
            Failure::Add => "attempt to add with overflow",
            Failure::Sub => "attempt to subtract with overflow",
            Failure::Mul => "attempt to multiply with overflow",
            Failure::Neg => "attempt to negate with overflow",
            Failure::Shl => "attempt to shift left with overflow",
            Failure::Shr => "attempt to shift right with overflow",
            Failure::DivOverflow => "attempt to divide with overflow",
            Failure::RemOverflow => "attempt to calculate the remainder with overflow",
            Failure::DivByZero => "attempt to divide by zero",
            Failure::RemByZero => "attempt to calculate the remainder with a divisor of zero",
        }
    }
}
