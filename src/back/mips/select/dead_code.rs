//! Dead-code elimination on machine instructions. It drops the instructions whose results nobody reads. That
//! lets selection offer every form of a value, such as both a comparison's `bool` and its branch, without
//! knowing which will be wanted.

use index_vec::index_vec;

use crate::back::mips::code::{Code, Exit};
use crate::back::mips::isa::{Effect, Instruction, RegisterSet};

pub(super) fn remove(code: &mut Code) {
    let (order, mut readers) = (code.reverse_postorder(), vec![0u32; code.virtuals.end()]);
    // A branch that was decided may have cut blocks off, and what they read does not count.
    let mut is_reached = index_vec![false; code.blocks.len()];
    order.iter().for_each(|&block| is_reached[block] = true);
    for (block, is_reached) in code.blocks.iter_mut().zip(is_reached) {
        if !is_reached {
            (block.instructions, block.exit) = (Vec::new(), Exit::Nowhere);
        }
        for instruction in &block.instructions {
            instruction.sources.iter().for_each(|source| readers[source.index()] += 1);
        }
    }
    // Going backwards meets a reader before what it reads, except around a loop. A second sweep sees to that.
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
