//! From a function with real registers to lines of assembly: its frame, the order of its blocks, its labels.

mod emit;
mod frame;
mod layout;
mod tail_calls;

use frame::Frame;

use super::assembly::Line;
use super::code::{Call, Code};
use super::convention::CALLER_SAVED;
use super::data::Data;
use super::isa::{Instruction, Label, Mark, Op, Operand, Register, RegisterSet};
use crate::ir::Function;

/// No stack has room for more. A larger frame could reach past the gap below the stack.
const MAX_FRAME_BYTES: u32 = 64 << 20;

/// A function that is ready to be listed or linked.
pub(super) struct Finished {
    pub lines: Vec<Line>,
    pub frame: Frame,
    /// The registers that the prologue stores, and where.
    pub saved: Vec<(Register, Operand)>,
    /// What a caller must know.
    pub summary: Call,
}

/// `label` is the function's own.
pub(super) fn finish(code: &mut Code, label: Label, data: &mut Data) -> Finished {
    layout::skip_empty_blocks(code);
    tail_calls::make_jumps(code, data.program);
    let order = code.reverse_postorder();
    let returning = code.returning_blocks(&order);
    let mut summary = Call { never_returns: !returning[Function::ENTRY], ..Call::default() };
    for &id in &order {
        for instruction in &code.blocks[id].instructions {
            let call = code.call_of(instruction).copied().unwrap_or_default();
            summary.may_panic |=
                call.may_panic || matches!(instruction.mark, Mark::Check(_) | Mark::Bounds { .. });
            if returning[id] {
                summary.clobbers |= (RegisterSet::of(instruction.result) | call.clobbers) & CALLER_SAVED;
            }
        }
    }
    let (frame, saved) = frame::build(code, &order, &returning);
    let lines = if frame.size > MAX_FRAME_BYTES {
        let overflow = Operand::Label(data.labels.named("sys_overflow"), 0);
        vec![Line::Instruction(Instruction::bare(Op::J, overflow, code.blocks[Function::ENTRY].location))]
    } else {
        let order = layout::lay_out(code);
        let kept = RegisterSet::ALL
            - summary.clobbers
            - RegisterSet::HI_LO
            - RegisterSet::FLAG
            - RegisterSet::of(Register::AT);
        emit::Emitter::new(code, frame, data, label).emit(&order, kept)
    };
    Finished { lines, frame, saved, summary }
}
