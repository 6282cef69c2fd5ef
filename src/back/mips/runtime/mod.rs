//! The part of the runtime that is written in assembly: the start, system calls, traps and a few routines
//! that are too long to repeat at each use.

use std::borrow::Cow;

use super::assemble;
use super::assembly::{Assembly, Labels};
use super::code::Call;
use super::isa::{Label, Register};
use crate::base::source::with_plain_line_ends;
use crate::ir::{self, BinaryOp, FileId, Location, Operation, Program, SystemCall, Type};

/// Of instructions that come from no source file.
pub(super) const LOCATION: Location =
    Location { file: FileId::from_raw_unchecked(u32::MAX), line: 0, column: 0, length: 0 };

/// What the code runs on, which decides how it starts and makes system calls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Platform {
    /// Assembly text for SPIM and MARS.
    Spim,
    /// The built-in simulator: SPIM's machine with Linux's system calls, which can tell more.
    Simulator,
    Linux,
}

impl Platform {
    /// The runtime's assembly for it, and the label at which a run starts.
    pub fn assemble(self, labels: &mut Labels) -> (Assembly, Label) {
        (assemble::own(&self.sources().each_ref().map(|part| &**part), labels), labels.named("sys_start"))
    }

    /// The runtime's assembly text for it.
    pub fn sources(self) -> [Cow<'static, str>; 4] {
        [
            if self == Platform::Linux {
                include_str!("start_linux.s")
            } else {
                include_str!("start_simulated.s")
            },
            if self == Platform::Spim { include_str!("calls_spim.s") } else { include_str!("calls_linux.s") },
            include_str!("failure.s"),
            include_str!("routines.s"),
        ]
        .map(with_plain_line_ends)
    }
}

/// The functions of the IR's runtime that the assembly calls. Each has the label `rt_` and its name.
pub(super) const HANDLERS: [&str; 5] =
    ["exit", "stack_overflow", "check_failed", "bounds_failed", "signed_bounds_failed"];

/// The runtime functions that must be linked before `program` is compiled.
pub(crate) fn needed(program: &Program) -> Vec<&'static str> {
    let mut names = ir::runtime::needed(program);
    for function in &program.functions {
        for instruction in function.instructions() {
            let helper = match instruction.operation {
                Operation::Binary(op, left, _) => division_helper(op.unchecked(), function.type_of(left)),
                Operation::Cast(value) => {
                    cast_helper(function.type_of(value), function.variables[instruction.results[0]].ty)
                }
                _ => None,
            };
            names.extend(helper.filter(|helper| !names.contains(helper)));
        }
    }
    names
}

/// The runtime function that does a division of 64-bit integers.
pub(super) fn division_helper(op: BinaryOp, ty: Type) -> Option<&'static str> {
    match (op, ty) {
        (BinaryOp::Div, Type::I64) => Some("div_i64"),
        (BinaryOp::Div, Type::U64) => Some("div_u64"),
        (BinaryOp::Rem, Type::I64) => Some("rem_i64"),
        (BinaryOp::Rem, Type::U64) => Some("rem_u64"),
        _ => None,
    }
}

/// Those from a float take an `f64`.
pub(super) fn cast_helper(from: Type, to: Type) -> Option<&'static str> {
    match (from, to) {
        (Type::I64, Type::F32) => Some("i64_to_f32"),
        (Type::U64, Type::F32) => Some("u64_to_f32"),
        (Type::I64, Type::F64) => Some("i64_to_f64"),
        (Type::U64, Type::F64) => Some("u64_to_f64"),
        (Type::F32 | Type::F64, Type::I64) => Some("f64_to_i64"),
        (Type::F32 | Type::F64, Type::U64) => Some("f64_to_u64"),
        _ => None,
    }
}

/// A routine in assembly that selected code may call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Routine {
    CopyMemory,
    FillMemory,
    MultiplySigned64,
    System(SystemCall),
}

impl Routine {
    fn label(self) -> &'static str {
        match self {
            Routine::CopyMemory => "sys_copy",
            Routine::FillMemory => "sys_fill",
            Routine::MultiplySigned64 => "sys_multiply_i64",
            Routine::System(SystemCall::Read) => "sys_read",
            Routine::System(SystemCall::Write) => "sys_write",
            Routine::System(SystemCall::Open) => "sys_open",
            Routine::System(SystemCall::Close) => "sys_close",
            Routine::System(SystemCall::IsTerminal) => "sys_is_terminal",
            Routine::System(SystemCall::Exit) => "sys_exit",
            Routine::System(SystemCall::Clock) => "sys_clock",
            Routine::System(SystemCall::GrowHeap) => "sys_grow_heap",
            Routine::System(SystemCall::Argument) => "sys_argument",
            Routine::System(SystemCall::PanicSite) => "sys_panic_site",
        }
    }

    /// A routine keeps to `$v0` to `$t3`, but Linux may change any `$t` register.
    pub fn as_callee(self, labels: &mut Labels) -> Call {
        let by_linux = (12..16).chain(24..26).filter(|_| matches!(self, Routine::System(_)));
        Call {
            target: Some(labels.named(self.label())),
            clobbers: (2..12).chain(by_linux).map(Register).collect(),
            may_panic: self == Routine::System(SystemCall::PanicSite),
            never_returns: self == Routine::System(SystemCall::Exit),
            ..Call::default()
        }
    }
}
