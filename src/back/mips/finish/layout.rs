//! Block placement. It orders the blocks so that few jumps are run, after Pettis and Hansen, "Profile Guided
//! Code Positioning".

use index_vec::{IndexVec, index_vec};

use crate::back::mips::code::{Code, Exit};
use crate::back::mips::convention::Convention;
use crate::ir::BlockId;

/// A chain that runs less often than this goes to the end of the function.
const COLD: f64 = 0.01;
const MAX_COPIED_INSTRUCTIONS: usize = 10;
/// A jump that runs this often in one call of the function is worth a copy of its target.
const HOT: f64 = 1.5;

pub(super) fn lay_out(code: &mut Code) -> Vec<BlockId> {
    if code.convention == Convention::O32 {
        return code.blocks_in_order();
    }
    let order = chain(code);
    if copy_short_targets(code, &order) { chain(code) } else { order }
}

/// Coalescing has emptied most of the blocks that held the copies for phis.
pub(super) fn skip_empty_blocks(code: &mut Code) {
    let mut destinations: IndexVec<BlockId, BlockId> = code.blocks.indices().collect();
    for id in code.reverse_postorder().into_iter().rev() {
        if let (Exit::Jump(next), []) = (&code.blocks[id].exit, &code.blocks[id].instructions[..]) {
            destinations[id] = destinations[*next];
        }
    }
    for block in &mut code.blocks {
        block.exit.targets_mut().iter_mut().for_each(|target| *target = destinations[destinations[*target]]);
    }
}

/// Joins blocks into chains, along the edges where falling through saves most.
fn chain(code: &Code) -> Vec<BlockId> {
    let order = code.reverse_postorder();
    let mut next: IndexVec<BlockId, Option<BlockId>> = index_vec![None; code.blocks.len()];
    let mut is_head = index_vec![true; code.blocks.len()];
    // For the first and the last block of a chain, the block at its other end.
    let mut other_end: IndexVec<BlockId, BlockId> = code.blocks.indices().collect();
    for (_, from, to) in savings(code, &order) {
        if next[from].is_none() && is_head[to] && other_end[from] != to {
            (next[from], is_head[to]) = (Some(to), false);
            let (first, last) = (other_end[from], other_end[to]);
            (other_end[first], other_end[last]) = (last, first);
        }
    }
    let blocks_from = |head: BlockId| std::iter::successors(Some(head), |&block| next[block]);
    let mut heads: Vec<BlockId> = order.into_iter().filter(|&block| is_head[block]).collect();
    heads.sort_by_cached_key(|&head| blocks_from(head).all(|block| code.blocks[block].frequency < COLD));
    heads.into_iter().flat_map(blocks_from).collect()
}

/// A branch needs a jump after it only if neither target follows, and then on its rarer way.
fn savings(code: &Code, order: &[BlockId]) -> Vec<(f64, BlockId, BlockId)> {
    let mut edges = Vec::new();
    let mut is_passed = index_vec![false; code.blocks.len()];
    for &from in order {
        let block = &code.blocks[from];
        is_passed[from] = true;
        match block.exit {
            Exit::Jump(to) => edges.push((block.frequency, from, to)),
            Exit::Branch(targets, taken) => {
                for (to, probability) in targets.into_iter().zip([taken, 1.0 - taken]) {
                    // Among equals a jump comes first, then the likelier way, and last a way back.
                    let preference = if is_passed[to] { 0.8 } else { 0.9 + probability / 20.0 };
                    edges.push((block.frequency * taken.min(1.0 - taken) * preference, from, to));
                }
            }
            _ => {}
        }
    }
    edges.sort_by(|first, second| second.0.total_cmp(&first.0));
    edges
}

/// A jump to a short block that ends in a jump of its own, such as a return or the dispatch of an
/// interpreter's loop, is replaced by a copy of that block.
fn copy_short_targets(code: &mut Code, order: &[BlockId]) -> bool {
    let mut changed = false;
    for (position, &from) in order.iter().enumerate() {
        let Exit::Jump(to) = code.blocks[from].exit else { continue };
        let (frequency, target) = (code.blocks[from].frequency, &code.blocks[to]);
        let limit = match target.exit {
            Exit::Return if frequency >= 0.2 => MAX_COPIED_INSTRUCTIONS,
            Exit::Table(..) | Exit::Branch(..) if frequency >= HOT => MAX_COPIED_INSTRUCTIONS,
            Exit::Return => 2,
            _ => 0,
        };
        let is_small = (1..=limit).contains(&target.instructions.len()) && target.exit.targets().len() <= 64;
        if is_small && order.get(position + 1) != Some(&to) && target.has_frame == code.blocks[from].has_frame
        {
            let (instructions, exit) = (target.instructions.clone(), target.exit.clone());
            code.blocks[to].frequency = (code.blocks[to].frequency - frequency).max(COLD);
            code.blocks[from].instructions.extend(instructions);
            code.blocks[from].exit = exit;
            changed = true;
        }
    }
    changed
}
