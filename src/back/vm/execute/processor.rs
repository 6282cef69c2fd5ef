//! The stack of registers, and what can be done to a run while it is stopped.

use std::ops::Range;

use super::{FIRST_PARAMETER, Fields, LARGEST_FRAME, Op, Register, Shared, Trap, ZERO, run_until_trap};
use crate::back::vm::code::Code;
use crate::back::vm::memory::SLACK;
use crate::base::pages::Pages;
use crate::ir::FunctionId;

/// 64 MiB: some 80 registers for each of 100,000 nested calls.
const REGISTER_COUNT: usize = 8 << 20;

/// The frames of the active functions, and the op that comes next.
pub(in crate::back::vm) struct Processor {
    registers: Pages<Register>,
    /// The index of the running function's frame.
    frame: usize,
    op: *const Op,
    slots: Range<u32>,
    stack_top: u32,
    steps_left: u64,
}

impl Processor {
    /// `slots` are the addresses for the functions' slots.
    pub fn new(slots: Range<u32>, steps: u64) -> Option<Processor> {
        Some(Processor {
            registers: Pages::new(REGISTER_COUNT + LARGEST_FRAME, REGISTER_COUNT + LARGEST_FRAME)?,
            frame: 0,
            op: std::ptr::null(),
            stack_top: slots.start,
            slots,
            steps_left: steps,
        })
    }

    /// `code` must be the same in every call, and `restart` must have been called with it.
    pub fn run(&mut self, code: &Code, memory: &mut [u8]) -> Trap {
        let registers = self.registers.as_mut_ptr();
        let mut shared = Shared {
            op: self.op,
            frame: registers.wrapping_add(self.frame),
            trap: None,
            last_frame: registers.wrapping_add(REGISTER_COUNT),
            stack_top: self.stack_top,
            stack_end: self.slots.end,
            steps_left: self.steps_left,
            callees: code.callees(),
        };
        let trap = run_until_trap(&mut shared, memory.as_mut_ptr(), memory.len() - SLACK);
        self.frame = self.frame_index(shared.frame.addr());
        (self.op, self.stack_top, self.steps_left) = (shared.op, shared.stack_top, shared.steps_left);
        trap
    }

    /// Empties both stacks, and calls `function`.
    pub fn restart(&mut self, code: &Code, function: FunctionId, arguments: &[u64]) {
        (self.frame, self.op, self.stack_top) = (0, code.outermost_call(), self.slots.start);
        self.push_frame(FIRST_PARAMETER as usize, code.entry(function), arguments);
    }

    /// Calls a function that does not return from the op that trapped, unless the stack is full.
    pub fn interrupt(&mut self, code: &Code, function: FunctionId, arguments: &[u64]) -> Option<()> {
        let caller = self.frame + self.frame_size(code);
        (caller + 2 * FIRST_PARAMETER as usize <= REGISTER_COUNT).then(|| {
            // Should it return all the same, the frame in between ends the run.
            self.push_frame(caller, code.outermost_call(), &[]);
            self.push_frame(caller + FIRST_PARAMETER as usize, code.entry(function), arguments);
        })
    }

    fn push_frame(&mut self, frame: usize, entry: *const Op, arguments: &[u64]) {
        self.registers[frame] = self.op.expose_provenance() as u64;
        self.registers[frame + 1] =
            self.registers.as_mut_ptr().wrapping_add(self.frame).expose_provenance() as u64;
        self.registers[frame + ZERO as usize] = 0;
        self.registers[frame + FIRST_PARAMETER as usize..][..arguments.len()].copy_from_slice(arguments);
        (self.frame, self.op) = (frame, entry);
    }

    /// Goes on from a stub to the function's code, and makes the call that led here do so directly.
    pub fn enter_translated(&mut self, code: &Code, function: FunctionId) {
        let stub = std::mem::replace(&mut self.op, code.entry(function));
        if let Some((caller, index)) = code.find(self.calling_op(self.frame)) {
            let fields = &caller.ops[index].fields;
            if fields.get().constant == stub.addr() as u64 {
                fields.set(Fields { constant: self.op.expose_provenance() as u64, ..fields.get() });
            }
        }
    }

    /// Lets a run that has reached its limit go on.
    pub fn allow_steps(&mut self, more: u64) {
        self.steps_left += more;
    }

    /// Goes past the op that trapped, once its work is done.
    pub fn skip_op(&mut self) {
        self.op = self.op.wrapping_add(1);
    }

    /// The registers from where a callee's parameters would be.
    pub fn outgoing(&mut self, code: &Code) -> &mut [u64] {
        let start = self.frame + self.frame_size(code) + FIRST_PARAMETER as usize;
        &mut self.registers[start..]
    }

    /// The op that each active function has reached, innermost first.
    pub fn stack(&self) -> impl Iterator<Item = *const Op> {
        let caller = |&(_, frame): &(_, usize)| {
            (frame > 0)
                .then(|| (self.calling_op(frame), self.frame_index(self.registers[frame + 1] as usize)))
        };
        std::iter::successors(Some((self.op, self.frame)), caller).map(|(op, _)| op)
    }

    fn frame_size(&self, code: &Code) -> usize {
        code.find(self.op).expect("only an op of a function asks for a call").0.frame_size as usize
    }

    fn calling_op(&self, frame: usize) -> *const Op {
        std::ptr::with_exposed_provenance(self.registers[frame] as usize)
    }

    fn frame_index(&self, address: usize) -> usize {
        (address - self.registers.as_ptr().addr()) / size_of::<Register>()
    }
}
