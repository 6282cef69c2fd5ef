//! Frame layout, prologues and epilogues. A frame is set up no earlier than the code needs it, which is
//! called shrink-wrapping. A function that needs none has none.
//!
//! From `$sp` upwards it holds outgoing arguments, spilled values, saved registers, slots and the return
//! address.

use index_vec::IndexVec;

use crate::back::mips::code::{Block, Code, Exit};
use crate::back::mips::convention::{CALLEE_SAVED, Convention};
use crate::back::mips::isa::{Area, Instruction, Op, Operand, Register, RegisterSet};
use crate::ir::{BlockId, Function, Location};

/// The activation record of a function: its size, and where its parts start.
#[derive(Clone, Copy, Default)]
pub(in crate::back::mips) struct Frame {
    pub size: u32,
    pub has_return_address: bool,
    spills_start: u32,
    slots_start: u32,
}

impl Frame {
    /// The distance from `$sp` of an `Operand::Frame`.
    pub fn offset(&self, area: Area, offset: i32) -> i32 {
        offset.wrapping_add_unsigned(match area {
            Area::Outgoing => 0,
            Area::Spills => self.spills_start,
            Area::Slots => self.slots_start,
            Area::Incoming => self.size,
        })
    }
}

/// `returning` tells the blocks from which the function may return. The others need not save registers.
/// Also gives the registers that are saved, and where.
pub(super) fn build(
    code: &mut Code,
    order: &[BlockId],
    returning: &IndexVec<BlockId, bool>,
) -> (Frame, Vec<(Register, Operand)>) {
    let written = |block: &Block| {
        block.instructions.iter().map(|instruction| instruction.result).collect::<RegisterSet>()
    };
    let to_save = |id: BlockId| {
        if returning[id] { written(&code.blocks[id]) & CALLEE_SAVED } else { RegisterSet::EMPTY }
    };
    let needs_frame = |&id: &BlockId| {
        let block = &code.blocks[id];
        block.has_call()
            || block.instructions.iter().any(Instruction::uses_frame)
            || to_save(id) != RegisterSet::EMPTY
    };
    let mut needing: Vec<BlockId> = order.iter().copied().filter(needs_frame).collect();
    if code.convention == Convention::O32 && !needing.is_empty() {
        needing.push(Function::ENTRY);
    }
    let has_frame = code.closure(needing, |id| code.blocks[id].exit.targets());
    let saved = order.iter().fold(RegisterSet::EMPTY, |saved, &id| saved | to_save(id));
    let mut saved: Vec<(Register, Operand)> =
        saved.iter().map(|register| (register, code.new_spill_slot(register.is_real_float()))).collect();

    let has_return_address = order.iter().any(|&id| code.blocks[id].has_call());
    let spills_start = code.outgoing_bytes.next_multiple_of(8);
    let slots_start =
        spills_start + code.spill_bytes.next_multiple_of(if code.slot_bytes > 0 { 8 } else { 4 });
    let size = (slots_start + code.slot_bytes + 4 * u32::from(has_return_address)).next_multiple_of(8);
    if has_return_address {
        saved.insert(0, (Register::RA, Operand::Frame(Area::Incoming, -4)));
    }
    for (block, &has_frame) in code.blocks.iter_mut().zip(&has_frame) {
        block.has_frame = has_frame;
    }
    for (id, target) in borders(code, order) {
        let kept = if returning[target] { &saved[..] } else { &saved[..usize::from(has_return_address)] };
        let block = &mut code.blocks[id];
        let location = block.instructions.first().map_or(block.location, |first| first.location);
        let location = Location { length: Location::WHOLE_FUNCTION, ..location };
        let stores = kept
            .iter()
            .map(|&(from, slot)| Instruction::store_to_stack(from, slot, from.is_real_float(), location));
        block.instructions.splice(..0, move_stack(-(size as i32), location).into_iter().chain(stores));
    }
    for block in code.blocks.iter_mut().filter(|block| block.has_frame && matches!(block.exit, Exit::Return))
    {
        let location = Location { length: Location::WHOLE_FUNCTION, ..block.location };
        let loads = saved
            .iter()
            .map(|&(to, slot)| Instruction::load_from_stack(to, slot, to.is_real_float(), location));
        block.add_before_exit(loads.chain(move_stack(size as i32, location)));
    }
    (Frame { size, has_return_address, spills_start, slots_start }, saved)
}

fn move_stack(bytes: i32, location: Location) -> Option<Instruction> {
    (bytes != 0)
        .then(|| Instruction::unary(Op::Addiu, Register::SP, Register::SP, Operand::Number(bytes), location))
}

/// The blocks that must start by setting up the frame, each with the old block that it is or leads to.
fn borders(code: &mut Code, order: &[BlockId]) -> Vec<(BlockId, BlockId)> {
    if code.blocks[Function::ENTRY].has_frame {
        return vec![(Function::ENTRY, Function::ENTRY)];
    }
    let (predecessors, mut borders) = (code.predecessors(order), Vec::new());
    for &to in order {
        let outside: Vec<BlockId> =
            predecessors[to].iter().copied().filter(|&from| !code.blocks[from].has_frame).collect();
        if !code.blocks[to].has_frame || outside.is_empty() {
            continue;
        }
        if outside.len() == predecessors[to].len() {
            borders.push((to, to));
            continue;
        }
        let frequency = outside
            .iter()
            .map(|&from| code.blocks[from].frequency)
            .sum::<f64>()
            .min(code.blocks[to].frequency);
        let border = Block {
            has_frame: true,
            ..Block::new(code.blocks[to].name, Exit::Jump(to), frequency, code.blocks[to].location)
        };
        let border = code.blocks.push(border);
        for from in outside {
            code.blocks[from]
                .exit
                .targets_mut()
                .iter_mut()
                .filter(|target| **target == to)
                .for_each(|target| *target = border);
        }
        borders.push((border, to));
    }
    borders
}
