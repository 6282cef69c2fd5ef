//! Facts that only the optimiser needs. Those that the back ends share are in `ir::analysis`.

mod aliases;
mod call_graph;
mod summary;

pub(super) use aliases::{Aliases, Region};
pub(super) use call_graph::CallGraph;
use index_vec::{IndexVec, index_vec};
pub(super) use summary::{Reach, Summary};

use crate::ir::{Block, BlockId, Function, Operand, Operation, Transfer, Var};

/// Whether some edge leads to an earlier block. Every cycle has such an edge, and with the blocks in
/// reverse postorder only a cycle has.
pub(super) fn has_cycle(function: &Function) -> bool {
    function.blocks.iter_enumerated().any(|(id, block)| block.successors().any(|successor| successor <= id))
}

/// Whether the block ends the run, as a panic does.
pub(super) fn is_dead_end(block: &Block) -> bool {
    matches!(block.terminator.kind, Transfer::Unreachable)
}

/// About the number of machine instructions that a block's code takes.
pub(super) fn block_size(block: &Block) -> u32 {
    let instructions = block.instructions.iter().map(|instruction| match &instruction.operation {
        Operation::Copy(_) | Operation::Bitcast(_) => 0,
        Operation::Call { arguments, .. } => 2 + arguments.len() as u32,
        Operation::CopyMemory { .. } | Operation::FillMemory { .. } => 4,
        _ => 1,
    });
    let transfer = match &block.terminator.kind {
        Transfer::Branch { .. } => 1,
        Transfer::Switch { cases, .. } => 2 + cases.len() as u32,
        _ => 0,
    };
    instructions.sum::<u32>() + transfer
}

/// How often each variable is read.
pub(super) fn use_counts(function: &Function) -> IndexVec<Var, u32> {
    let mut counts = index_vec![0; function.variables.len()];
    function.for_each_operand(|operand| {
        if let Operand::Var(var) = operand {
            counts[var] += 1;
        }
    });
    counts
}

/// The block that assigns each variable of a function in SSA form.
pub(super) fn home_blocks(function: &Function) -> IndexVec<Var, BlockId> {
    let mut homes = index_vec![Function::ENTRY; function.variables.len()];
    for (id, block) in function.blocks.iter_enumerated() {
        block.definitions().for_each(|var| homes[var] = id);
    }
    homes
}

/// One entry of one phi.
#[derive(Clone, Copy)]
pub(super) struct PhiEntry {
    pub from: BlockId,
    pub block: BlockId,
    pub phi: u32,
    pub entry: u32,
}

/// The entries of all phis, found by the block that they come from. A search of each phi would take
/// quadratic time where a large `match` joins.
pub(super) struct PhiEntries(Vec<PhiEntry>);

impl PhiEntries {
    pub fn new(function: &Function) -> PhiEntries {
        let mut entries = Vec::new();
        for (block, contents) in function.blocks.iter_enumerated() {
            for (phi, contents) in (0..).zip(&contents.phis) {
                entries.extend((0..).zip(&contents.incoming).map(|(entry, &(from, _))| PhiEntry {
                    from,
                    block,
                    phi,
                    entry,
                }));
            }
        }
        entries.sort_unstable_by_key(|entry| (entry.from, entry.block));
        PhiEntries(entries)
    }

    pub fn from(&self, block: BlockId) -> &[PhiEntry] {
        let rest = &self.0[self.0.partition_point(|entry| entry.from < block)..];
        &rest[..rest.iter().take_while(|entry| entry.from == block).count()]
    }
}
