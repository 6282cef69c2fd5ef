//! Drops the instructions whose results nobody reads. That lets selection offer every form of a value, such as
//! both a comparison's `bool` and its branch, without knowing which will be wanted.

use crate::mips::code::Code;
use crate::mips::isa::{Effect, Instruction, RegisterSet};

pub(super) fn remove(code: &mut Code) {
    let mut readers = vec![0u32; code.virtuals.end()];
    for instruction in code.blocks.iter().flat_map(|block| &block.instructions) {
        instruction.sources.iter().for_each(|source| readers[source.index()] += 1);
    }
    for block in code.reverse_postorder().into_iter().rev() {
        // HI, LO and the FPU's flag never carry a value from one block to another.
        let mut wanted = RegisterSet::EMPTY;
        let instructions = &mut code.blocks[block].instructions;
        instructions.reverse();
        instructions.retain(|instruction| {
            let is_needed = is_needed(instruction, &readers, wanted);
            if is_needed {
                wanted = (wanted - instruction.writes()) | instruction.reads();
            } else {
                instruction.sources.iter().for_each(|source| readers[source.index()] -= 1);
            }
            is_needed
        });
        instructions.reverse();
    }
}

fn is_needed(instruction: &Instruction, readers: &[u32], wanted: RegisterSet) -> bool {
    match instruction.op.effect() {
        Effect::Pure | Effect::Merge | Effect::Multiply | Effect::ReadHiLo | Effect::Load => {
            !instruction.result.is_virtual() || readers[instruction.result.index()] > 0
        }
        Effect::WriteHiLo | Effect::SetFlag => wanted.meets(instruction.writes()),
        _ => true,
    }
}
