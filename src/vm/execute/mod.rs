//! The VM's inner loop, and all of its `unsafe` code.
//!
//! An `Op` is the address of its handler and a few fields. What a handler does is an `Action`; generics
//! make one for each type and each kind of operand, so none of that is decided while the program runs.
//! A handler ends by calling the next op's handler, which an optimised build turns into a jump. Any other
//! build returns to a plain loop after each op (`build.rs` chooses).
//!
//! # Safety
//!
//! Registers, ops and memory are reached through raw pointers: checking each register's number would
//! double the work of most ops. No IR can make that go wrong, because
//! - `translate` names only registers of the function's frame and its outgoing area, never the two that
//!   link the frames, and jumps only to ops of the same function, of which the last does not fall through;
//! - a call checks that `LARGEST_FRAME` still fits on the stack of registers, and `translate` makes none larger;
//! - an indirect call checks that its address is a function with the right signature;
//! - every address in the program's memory is checked.

pub(super) mod compute;
pub(super) mod control;
pub(super) mod pairs;
mod processor;
pub(super) mod transfer;

use std::any::TypeId;
use std::cell::Cell;

pub(super) use processor::Processor;

use crate::ir::runtime::Failure;
use crate::ir::{FunctionId, SystemCall};

/// A frame starts with the op that called it and the caller's frame. The parameters follow.
pub(super) const FIRST_PARAMETER: u32 = 2;

/// In registers, with the outgoing area.
pub(super) const LARGEST_FRAME: usize = 1 << 21;

/// A register holds a value in its low bytes. The other bytes are arbitrary, so a narrowing cast costs
/// nothing, and one wrapping `add` serves every type of integer.
type Register = u64;

/// Each `Action` says what its fields mean. `c` is wide enough for a constant or an address.
#[derive(Clone, Copy)]
pub(super) struct Fields {
    pub a: u32,
    pub b: u32,
    pub c: u64,
    pub d: u32,
    pub e: u32,
}

impl Fields {
    pub const NONE: Fields = Fields { a: 0, b: 0, c: 0, d: 0, e: 0 };
}

#[repr(C)]
pub(super) struct Op {
    handler: Handler,
    /// A call is redirected once its callee is translated.
    fields: Cell<Fields>,
}

impl Op {
    pub fn new(selected: Selected, fields: Fields) -> Op {
        Op { handler: selected.handler, fields: Cell::new(fields) }
    }
}

/// An action, chosen while rnr runs.
#[derive(Clone, Copy)]
pub(super) struct Selected {
    handler: Handler,
    action: TypeId,
}

impl Selected {
    pub fn of<A: Action>() -> Selected {
        Selected { handler: handler::<A>, action: TypeId::of::<A>() }
    }
}

pub(super) struct Callee {
    pub entry: *const Op,
    /// Equal for functions with the same parameter and result types.
    pub signature: u32,
}

/// Why the inner loop stopped.
#[derive(Clone, Copy)]
pub(super) enum Trap {
    /// The function's frame is set up, but it has no code yet.
    Untranslated(FunctionId),
    /// The arguments are in the outgoing area, where the results go too.
    System(SystemCall),
    CheckFailed(Failure),
    OutOfBounds {
        is_signed: bool,
        index: u32,
        length: u32,
    },
    /// The outermost function returned.
    Returned(u32),
    StackOverflow,
    StepLimit,
    BadAddress,
    BadCallee,
    Unreachable,
}

/// The part of the VM's state that need not be in the host's registers.
struct Shared {
    /// Where the run stopped, and why.
    op: *const Op,
    frame: *mut Register,
    trap: Option<Trap>,
    float: f64,
    /// The index of the first byte of memory that is not valid.
    memory_end: usize,
    /// No frame may start above this.
    last_frame: *mut Register,
    /// The free addresses of the stack of slots.
    stack_top: u32,
    stack_end: u32,
    steps_left: u64,
    callees: *const [Callee],
}

/// The part that stays in the host's registers, as the arguments of the handlers.
pub(super) struct Cpu<'a> {
    op: *const Op,
    frame: *mut Register,
    memory: *mut u8,
    /// The latest `f64` result. Reading it here is quicker than reading it back from the frame.
    float: f64,
    shared: &'a mut Shared,
}

impl Cpu<'_> {
    #[inline(always)]
    fn fields(&self) -> Fields {
        // SAFETY: `op` always points to an op of the running function.
        unsafe { (*self.op).fields.get() }
    }

    #[inline(always)]
    fn get(&self, register: u32) -> u64 {
        // SAFETY: the register is in the frame, and the frame is on the stack.
        unsafe { *self.frame.add(register as usize) }
    }

    #[inline(always)]
    fn set(&mut self, register: u32, value: u64) {
        // SAFETY: as in `get`.
        unsafe { *self.frame.add(register as usize) = value }
    }

    /// `offset` is signed, and in bytes.
    #[inline(always)]
    fn jump(&mut self, offset: u32) -> Result<Flow, Trap> {
        self.op = self.op.wrapping_byte_offset(offset as i32 as isize);
        Ok(Flow::Jumped)
    }
}

pub(super) enum Flow {
    Next,
    Jumped,
}

pub(super) trait Action: 'static {
    /// Must be inlined: a handler whose `Cpu` is on the host's stack cannot end in a jump.
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap>;
}

/// Where an action finds an operand, given the field that names it.
pub(super) trait Source: 'static {
    fn read(cpu: &Cpu, field: u64) -> u64;
}

pub(super) struct InRegister;
pub(super) struct Immediate;
/// The result of the `f64` arithmetic just before.
pub(super) struct Latest;

impl Source for InRegister {
    #[inline(always)]
    fn read(cpu: &Cpu, field: u64) -> u64 {
        cpu.get(field as u32)
    }
}

impl Source for Immediate {
    #[inline(always)]
    fn read(_: &Cpu, field: u64) -> u64 {
        field
    }
}

impl Source for Latest {
    #[inline(always)]
    fn read(cpu: &Cpu, _: u64) -> u64 {
        cpu.float.to_bits()
    }
}

type Handler = fn(*const Op, *mut Register, *mut u8, &mut Shared, f64);

fn handler<A: Action>(op: *const Op, frame: *mut Register, memory: *mut u8, shared: &mut Shared, float: f64) {
    let mut cpu = Cpu { op, frame, memory, float, shared };
    match A::run(&mut cpu) {
        Ok(Flow::Next) => proceed(Cpu { op: cpu.op.wrapping_add(1), ..cpu }),
        Ok(Flow::Jumped) => proceed(cpu),
        Err(trap) => {
            std::hint::cold_path();
            (cpu.shared.op, cpu.shared.frame, cpu.shared.trap) = (cpu.op, cpu.frame, Some(trap));
        }
    }
}

#[inline(always)]
fn dispatch(cpu: Cpu) {
    // SAFETY: `op` always points to an op.
    let handler = unsafe { (*cpu.op).handler };
    handler(cpu.op, cpu.frame, cpu.memory, cpu.shared, cpu.float);
}

#[cfg(tail_calls)]
use dispatch as proceed;

#[cfg(not(tail_calls))]
#[inline(always)]
fn proceed(cpu: Cpu) {
    (cpu.shared.op, cpu.shared.frame, cpu.shared.float) = (cpu.op, cpu.frame, cpu.float);
}

fn run_until_trap(shared: &mut Shared, memory: *mut u8) -> Trap {
    loop {
        dispatch(Cpu { op: shared.op, frame: shared.frame, memory, float: shared.float, shared });
        if let Some(trap) = shared.trap.take() {
            return trap;
        }
    }
}
