//! The control-flow graph: the predecessors of each block, and an order to visit blocks in.

use index_vec::{IndexVec, index_vec};

use crate::base::graph;
use crate::ir::{BlockId, Function};

const UNREACHED: u32 = u32::MAX;

/// The edges of a function, read backwards. It is out of date once a terminator changes.
pub(crate) struct Cfg {
    /// Those of each block lie side by side, in the block's range.
    predecessors: Vec<BlockId>,
    ranges: IndexVec<BlockId, (u32, u32)>,
    order: Vec<BlockId>,
    position: IndexVec<BlockId, u32>,
}

impl Cfg {
    /// The function must have a body.
    pub fn new(function: &Function) -> Cfg {
        let order = graph::reverse_postorder(function.blocks.len(), Function::ENTRY, |block| {
            function.blocks[block].successors()
        });
        let mut position = index_vec![UNREACHED; function.blocks.len()];
        let mut ranges = index_vec![(0, 0); function.blocks.len()];
        for (index, &block) in order.iter().enumerate() {
            position[block] = index as u32;
            function.blocks[block].successors().for_each(|successor| ranges[successor].1 += 1);
        }
        let mut total = 0;
        for range in &mut ranges {
            (*range, total) = ((total, total), total + range.1);
        }
        let mut predecessors = vec![Function::ENTRY; total as usize];
        for &block in &order {
            function.blocks[block].successors().for_each(|successor| {
                let (start, end) = &mut ranges[successor];
                if start == end || predecessors[*end as usize - 1] != block {
                    predecessors[*end as usize] = block;
                    *end += 1;
                }
            });
        }
        Cfg { predecessors, ranges, order, position }
    }

    /// Each reachable predecessor once, in reverse postorder.
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        let (start, end) = self.ranges[block];
        &self.predecessors[start as usize..end as usize]
    }

    /// The reachable blocks, each before its successors except along the edge that closes a loop.
    pub fn reverse_postorder(&self) -> &[BlockId] {
        &self.order
    }

    /// The index of a block in the reverse postorder.
    pub fn position(&self, block: BlockId) -> u32 {
        self.position[block]
    }

    /// Whether some path leads to it from the entry.
    pub fn is_reachable(&self, block: BlockId) -> bool {
        self.position[block] != UNREACHED
    }

    /// With the unreachable ones, so that it is the length of a table by block.
    pub fn block_count(&self) -> usize {
        self.position.len()
    }
}
