//! Loop rotation, or loop inversion. A `while` loop tests at its head and jumps back at its end. With a copy
//! of the test in front of the loop, the original becomes its end: a round takes one branch, and the body is
//! sure to run once the loop is entered, so more can be hoisted out of it.

use super::ssa;
use crate::ir::analysis::LoopId;
use crate::ir::{BlockId, Function, Transfer};
use crate::opt::Context;
use crate::opt::analysis::{block_size, is_dead_end};
use crate::opt::edit::{self, LoopNest};

/// Of the head that is copied.
const MAX_SIZE: u32 = 24;

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    let nest = LoopNest::establish(function);
    let chosen: Vec<_> = nest.loops.all.indices().filter(|&id| should_rotate(function, &nest, id)).collect();
    for &id in &chosen {
        let header = nest.loops.all[id].header;
        let test = function.blocks[header].terminator.kind.clone();
        edit::duplicate_for(function, header, &[nest.preheader(header)], test);
    }
    if !chosen.is_empty() {
        ssa::rebuild(function);
    }
    nest.changed || !chosen.is_empty()
}

fn should_rotate(function: &Function, nest: &LoopNest, id: LoopId) -> bool {
    let found = &nest.loops.all[id];
    let tests_exit = |block: BlockId, counts: &dyn Fn(BlockId) -> bool| {
        let transfer = &function.blocks[block].terminator.kind;
        matches!(transfer, Transfer::Branch { .. })
            && transfer.successors().any(|to| !nest.loops.contains(id, to) && counts(to))
    };
    let is_usual_exit = |to: BlockId| !is_dead_end(&function.blocks[to]);
    block_size(&function.blocks[found.header]) <= MAX_SIZE
        && tests_exit(found.header, &|_| true)
        && !found.latches.iter().all(|&latch| latch == found.header || tests_exit(latch, &is_usual_exit))
        && !found.latches.contains(&found.header)
}
