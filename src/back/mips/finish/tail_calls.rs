//! Tail-call elimination. A call with nothing left to do after it becomes a jump, and the callee then returns
//! for the caller.
//!
//! Only the library's calls do: a panic must find the user's frames, and it skips those of the library
//! anyway.

use crate::back::mips::code::{Code, Exit};
use crate::back::mips::isa::{Instruction, Op};
use crate::ir::Program;

pub(super) fn make_jumps(code: &mut Code, program: &Program) {
    // The callee may need what is in this frame.
    if code.slot_bytes > 0 || code.outgoing_bytes > 0 {
        return;
    }
    for id in code.blocks.indices() {
        let block = &code.blocks[id];
        let returns_next = match block.exit {
            Exit::Jump(next) => matches!(
                (&code.blocks[next].exit, &code.blocks[next].instructions[..]),
                (Exit::Return, [Instruction { op: Op::Jr, .. }])
            ),
            ref exit => matches!(exit, Exit::Return),
        };
        let Some(&last @ Instruction { op: Op::Jal, .. }) = block.instructions[..block.body_length()].last()
        else {
            continue;
        };
        // Endless recursion must still fill the stack.
        let is_recursive = code.call_of(&last).is_some_and(|call| call.may_recurse);
        if returns_next && !is_recursive && program.is_in_library(last.location) {
            let block = &mut code.blocks[id];
            block.instructions.truncate(block.body_length() - 1);
            block.instructions.push(Instruction { op: Op::J, ..last });
            block.exit = Exit::Return;
        }
    }
}
