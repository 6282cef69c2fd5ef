//! Live-range splitting for shrink-wrapping. It lets a path that returns before any call do without a frame.
//!
//! A value that must survive a later call would sit in a callee-saved register from the start, and saving
//! that register needs the frame. So such a value gets a new name where the paths with calls begin.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::ranges::Ranges;
use crate::back::mips::code::{Code, Exit};
use crate::back::mips::isa::{Instruction, Mark, Register};
use crate::ir::{BlockId, Function};

const MAX_COPIED_RETURN: usize = 8;
const MAX_EARLY_BLOCKS: usize = 40;

/// What the rest of allocation must know of the paths that return early.
pub(super) struct Split {
    /// How often a frame is needed in one call of the function.
    pub frame_frequency: f64,
    /// The names that values have on the early paths.
    pub early_names: FxHashMap<Register, Register>,
}

pub(super) fn split_off(code: &mut Code) -> Option<Split> {
    let order = code.reverse_postorder();
    let returning = code.returning_blocks(&order);
    let needs_frame = |&id: &BlockId| {
        let block = &code.blocks[id];
        returning[id] && (block.has_call() || block.instructions.iter().any(Instruction::uses_frame))
    };
    let seeds: Vec<BlockId> = order.iter().copied().filter(needs_frame).collect();
    if seeds.first().is_none_or(|&first| first == Function::ENTRY) {
        return None;
    }
    let mut is_late = code.closure(seeds, |block| code.blocks[block].exit.targets());
    let mut early: Vec<BlockId> = order.into_iter().filter(|&block| !is_late[block]).collect();
    if early.len() > MAX_EARLY_BLOCKS {
        return None;
    }
    copy_returns(code, &mut early, &mut is_late);
    if !early.iter().any(|&block| matches!(code.blocks[block].exit, Exit::Return)) {
        return None;
    }
    let borders: Vec<BlockId> =
        early.iter().flat_map(|&block| split_borders(code, block, &mut is_late)).collect();
    let frame_frequency = borders.iter().map(|&border| code.blocks[border].frequency).sum();
    Some(Split { frame_frequency, early_names: rename_early_values(code, &early, &borders) })
}

/// A short returning block that both kinds of path share is copied for the early ones.
fn copy_returns(code: &mut Code, early: &mut Vec<BlockId>, is_late: &mut IndexVec<BlockId, bool>) {
    for from in early.clone() {
        for index in 0..code.blocks[from].exit.targets().len() {
            let source = &code.blocks[from];
            let (to, frequency) =
                (source.exit.targets()[index], source.frequency * source.exit.probability(index));
            let target = &code.blocks[to];
            let is_simple = target.instructions.len() <= MAX_COPIED_RETURN
                && !target.has_call()
                && !target.instructions.iter().any(Instruction::uses_frame);
            if is_late[to] && is_simple && matches!(target.exit, Exit::Return) {
                let copy = code.blocks.push(target.clone());
                code.blocks[copy].frequency = frequency;
                code.blocks[to].frequency = (code.blocks[to].frequency - frequency).max(frequency / 100.0);
                code.blocks[from].exit.targets_mut()[index] = copy;
                is_late.push(false);
                early.push(copy);
            }
        }
    }
}

fn split_borders(code: &mut Code, from: BlockId, is_late: &mut IndexVec<BlockId, bool>) -> Vec<BlockId> {
    let mut borders = Vec::new();
    for index in 0..code.blocks[from].exit.targets().len() {
        if is_late[code.blocks[from].exit.targets()[index]] {
            borders.push(code.split_edge(from, index, "frame"));
            is_late.push(false);
        }
    }
    borders
}

/// The copies at the borders are marked, as coalescing would undo all this.
fn rename_early_values(
    code: &mut Code,
    early: &[BlockId],
    borders: &[BlockId],
) -> FxHashMap<Register, Register> {
    let order = code.reverse_postorder();
    let ranges = Ranges::new(code, &order, &code.predecessors(&order));
    let (mut new_names, mut renamed) = (FxHashMap::default(), Vec::new());
    for &block in early {
        for instruction in &mut code.blocks[block].instructions {
            instruction.rename(|old| {
                if !old.is_virtual() || code.virtuals[old].recipe.is_some() {
                    return old;
                }
                *new_names.entry(old).or_insert_with(|| {
                    renamed.push(old);
                    code.virtuals.add(code.virtuals.is_float(old))
                })
            });
        }
    }
    for &border in borders {
        let (start, location) = (ranges.blocks[border].start, code.blocks[border].location);
        let is_live = |old: &&Register| {
            ranges.of[old.index()]
                .segments
                .iter()
                .any(|segment| (segment.start..segment.end).contains(&start))
                || ranges.untraced.contains(old)
        };
        let copy = |&old: &Register| Instruction {
            mark: Mark::Split,
            ..Instruction::copy(old, new_names[&old], code.virtuals.is_float(old), location)
        };
        code.blocks[border].instructions = renamed.iter().filter(is_live).map(copy).collect();
    }
    new_names
}
