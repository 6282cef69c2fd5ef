//! The control-flow graph: the predecessors of each block, and an order to visit blocks in.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use crate::ir::{BlockId, Function};

const UNREACHED: u32 = u32::MAX;

pub(crate) struct Cfg {
    predecessors: IndexVec<BlockId, SmallVec<[BlockId; 4]>>,
    order: Vec<BlockId>,
    position: IndexVec<BlockId, u32>,
}

impl Cfg {
    pub fn new(function: &Function) -> Cfg {
        let order = reverse_postorder(function);
        let mut position = index_vec![UNREACHED; function.blocks.len()];
        let mut predecessors: IndexVec<BlockId, SmallVec<_>> = IndexVec::new();
        predecessors.resize_with(function.blocks.len(), SmallVec::new);
        for (index, &block) in order.iter().enumerate() {
            position[block] = index as u32;
            function.blocks[block].successors().for_each(|successor| {
                if predecessors[successor].last() != Some(&block) {
                    predecessors[successor].push(block);
                }
            });
        }
        Cfg { predecessors, order, position }
    }

    /// Each reachable predecessor once, in reverse postorder.
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        &self.predecessors[block]
    }

    /// The reachable blocks, each before its successors except along the edge that closes a loop.
    pub fn reverse_postorder(&self) -> &[BlockId] {
        &self.order
    }

    /// The index of a block in the reverse postorder.
    pub fn position(&self, block: BlockId) -> u32 {
        self.position[block]
    }

    pub fn is_reachable(&self, block: BlockId) -> bool {
        self.position[block] != UNREACHED
    }

    pub fn block_count(&self) -> usize {
        self.position.len()
    }
}

/// The last successor is searched first, which puts `then` before `else`, as in the source.
fn reverse_postorder(function: &Function) -> Vec<BlockId> {
    enum Step {
        Enter(BlockId),
        Leave(BlockId),
    }
    let mut order = Vec::with_capacity(function.blocks.len());
    let mut seen = index_vec![false; function.blocks.len()];
    let mut stack = Vec::with_capacity(function.blocks.len() + 1);
    stack.push(Step::Enter(Function::ENTRY));
    while let Some(step) = stack.pop() {
        match step {
            Step::Enter(block) if seen[block] => {}
            Step::Enter(block) => {
                seen[block] = true;
                stack.push(Step::Leave(block));
                function.blocks[block].successors().for_each(|next| stack.push(Step::Enter(next)));
            }
            Step::Leave(block) => order.push(block),
        }
    }
    order.reverse();
    order
}
