//! The VM's inner loop, a direct-threaded interpreter, and all of its `unsafe` code.
//!
//! An `Op` is the address of its handler and a few fields. What a handler does is an `Action`, and generics
//! make one for each type. The actions are few and general, so that `combine` can join most neighbours.
//! A handler ends by calling the next op's handler, which an optimised build turns into a jump. Any other
//! build returns to a plain loop after each op (`build.rs` chooses).
//!
//! # Safety
//!
//! Registers, ops and memory are reached through raw pointers: checking each register's number would
//! double the work of most ops. No IR can make that go wrong, because
//! - `translate` names only registers of the function's frame and its outgoing area, never writes the three
//!   that start it, and jumps only to ops of the same function, of which the last does not fall through;
//! - a call checks that `LARGEST_FRAME` still fits on the stack of registers, and `translate` makes none larger;
//! - an indirect call checks that its address is a function with the right signature;
//! - every address in the program's memory is checked.

pub(super) mod combine;
pub(super) mod compute;
pub(super) mod control;
mod processor;
pub(super) mod transfer;

use std::any::TypeId;
use std::cell::Cell;

pub(super) use processor::Processor;

use crate::ir::runtime::Failure;
use crate::ir::{FunctionId, SystemCall, Type};

/// The addresses that the actions compute with. An op packs a displacement or an address into half of its
/// constant, so this cannot simply be made wider, and a run refuses a program with another `ptr`.
pub(super) const POINTER: Type = Type::Ptr32;

/// A frame starts with the op that called it, the caller's frame, and this register, which always holds 0.
pub(super) const ZERO: u32 = 2;
pub(super) const FIRST_PARAMETER: u32 = 3;

/// In registers, with the outgoing area.
pub(super) const LARGEST_FRAME: usize = 1 << 21;

/// A register holds a value in its low bytes. The other bytes are arbitrary, so a narrowing cast costs
/// nothing, and one wrapping `add` serves every type of integer.
type Register = u64;

/// Each `Action` says what its fields mean. Most have a *right operand*, which is register `c` plus the
/// constant. With `ZERO` or 0 for one of the two, a single action takes variables and constants alike.
#[derive(Clone, Copy)]
pub(super) struct Fields {
    pub a: u32,
    pub b: u32,
    pub c: u32,
    pub d: u32,
    pub constant: u64,
}

impl Fields {
    pub const NONE: Fields = Fields { a: 0, b: ZERO, c: ZERO, d: 0, constant: 0 };
}

/// One instruction of the VM.
#[repr(C)]
pub(super) struct Op {
    handler: Handler,
    /// A call is redirected once its callee is translated.
    fields: Cell<Fields>,
}

impl Op {
    /// The fields must be those that the action expects.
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
    /// The action `A`, with its handler.
    pub fn of<A: Action>() -> Selected {
        Selected { handler: handler::<A>, action: TypeId::of::<A>() }
    }

    /// Whether it is the action `A`.
    pub fn is<A: Action>(self) -> bool {
        self.action == TypeId::of::<A>()
    }
}

/// What an indirect call needs to know of a function.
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
    /// The index of the first byte of memory that is not valid.
    memory_end: usize,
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

    #[inline(always)]
    fn right(&self) -> u64 {
        self.get(self.fields().c).wrapping_add(self.fields().constant)
    }

    /// The op that is `a` bytes from this one, forwards or back.
    #[inline(always)]
    fn target(&self) -> *const Op {
        self.op.wrapping_byte_offset(self.fields().a as i32 as isize)
    }
}

/// Whether an action has chosen the next op itself.
pub(super) enum Flow {
    Next,
    Jumped,
}

/// What an op does. Each is a type, so that each gets a handler of its own.
pub(super) trait Action: 'static {
    /// Must be inlined: a handler whose `Cpu` is on the host's stack cannot end in a jump.
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap>;
}

/// Its arguments are the hottest state of the run, which so stays in the host's registers.
type Handler = fn(*const Op, *mut Register, *mut u8, usize, &mut Shared);

fn handler<A: Action>(
    op: *const Op,
    frame: *mut Register,
    memory: *mut u8,
    memory_end: usize,
    shared: &mut Shared,
) {
    let mut cpu = Cpu { op, frame, memory, memory_end, shared };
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
    handler(cpu.op, cpu.frame, cpu.memory, cpu.memory_end, cpu.shared);
}

#[cfg(tail_calls)]
use dispatch as proceed;

#[cfg(not(tail_calls))]
#[inline(always)]
fn proceed(cpu: Cpu) {
    (cpu.shared.op, cpu.shared.frame) = (cpu.op, cpu.frame);
}

fn run_until_trap(shared: &mut Shared, memory: *mut u8, memory_end: usize) -> Trap {
    loop {
        dispatch(Cpu { op: shared.op, frame: shared.frame, memory, memory_end, shared });
        if let Some(trap) = shared.trap.take() {
            return trap;
        }
    }
}
