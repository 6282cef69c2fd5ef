//! The part of the runtime that is written in assembly: the start, system calls, traps and a few routines
//! that are too long to repeat at each use.

use super::isa::{Register, RegisterSet};
use crate::ir::SystemCall;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    /// Assembly text for SPIM and MARS.
    Spim,
    /// The built-in simulator: SPIM's machine with Linux's system calls, which can tell more.
    Simulator,
    Linux,
}

impl Target {
    pub fn sources(self) -> [&'static str; 4] {
        [
            if self == Target::Linux { include_str!("start_linux.s") } else { include_str!("start_simulated.s") },
            if self == Target::Spim { include_str!("calls_spim.s") } else { include_str!("calls_linux.s") },
            include_str!("failure.s"),
            include_str!("routines.s"),
        ]
    }
}

/// The functions of the IR's runtime that the assembly calls. Each has the label `rt_` and its name.
pub(super) const HANDLERS: [&str; 5] = ["exit", "stack_overflow", "check_failed", "bounds_failed", "signed_bounds_failed"];

/// In the table of sites, the kinds of check that follow the IR's `Failure` numbers.
pub(super) const BOUNDS_CHECK: i32 = 16;
pub(super) const SIGNED_BOUNDS_CHECK: i32 = 17;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Routine {
    CopyMemory,
    FillMemory,
    MultiplySigned64,
    System(SystemCall),
}

impl Routine {
    pub fn label(self) -> &'static str {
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
    pub fn clobbers(self) -> RegisterSet {
        let last = if matches!(self, Routine::System(_)) { 15 } else { 11 };
        (2..=last).map(Register).collect()
    }
}
