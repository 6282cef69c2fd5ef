//! Block placement: the order in which a function's blocks are written. Falling into the next costs nothing,
//! so the likely path should be in one piece.

use crate::ir::analysis::Cfg;
use crate::ir::{Block, BlockId, Function, InlineHint, Program, Transfer};

pub(super) fn blocks_in_order(program: &Program, function: &Function, cfg: &Cfg) -> Vec<BlockId> {
    let mut order = cfg.reverse_postorder().to_vec();
    order[1..].sort_by_cached_key(|&block| is_cold(program, &function.blocks[block]));
    order
}

fn is_cold(program: &Program, block: &Block) -> bool {
    let mut callees = block.instructions.iter().filter_map(|instruction| instruction.operation.callee());
    block.terminator.kind == Transfer::Unreachable
        || callees.any(|callee| program.functions[callee].inline == InlineHint::Cold)
}
