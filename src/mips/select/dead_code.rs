//! Drops the instructions whose results nobody reads. That lets selection offer every form of a value, such
//! as both a comparison's `bool` and its branch, without knowing which will be wanted.

use crate::mips::code::Code;
use crate::mips::isa::{Effect, Instruction, RegisterSet};

pub(super) fn remove(code: &mut Code) {
    let mut readers = vec![0u32; code.virtuals.end()];
    for instruction in code.blocks.iter().flat_map(|block| &block.instructions) {
        instruction.sources.iter().for_each(|source| readers[source.index()] += 1);
    }
    // Going backwards meets a reader before what it reads, except around a loop. A second sweep sees to that.
    let order = code.reverse_postorder();
    for &block in order.iter().rev().chain(order.iter().rev()) {
        sweep(&mut code.blocks[block].instructions, &mut readers);
    }
}

fn sweep(instructions: &mut Vec<Instruction>, readers: &mut [u32]) {
    // HI, LO and the FPU's flag never carry a value from one block to another.
    let (mut wanted, mut first_kept) = (RegisterSet::EMPTY, instructions.len());
    for index in (0..instructions.len()).rev() {
        let instruction = instructions[index];
        if is_needed(&instruction, readers, wanted) {
            wanted = (wanted - instruction.writes()) | instruction.reads();
            first_kept -= 1;
            instructions[first_kept] = instruction;
        } else {
            instruction.sources.iter().for_each(|source| readers[source.index()] -= 1);
        }
    }
    instructions.drain(..first_kept);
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
