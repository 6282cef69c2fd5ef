//! The dominator tree and dominance frontiers, after Cooper, Harvey and Kennedy, "A Simple, Fast
//! Dominance Algorithm". A block dominates another if every path from the entry to that one passes it.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::Cfg;
use crate::ir::{BlockId, Function};

/// One block's place in the tree.
#[derive(Clone, Copy, Default)]
struct Node {
    parent: Option<BlockId>,
    /// The blocks that this one dominates are `preorder[start..start + size]`.
    start: u32,
    size: u32,
    depth: u32,
}

/// The dominator tree. It answers whether one block dominates another in constant time.
pub(crate) struct Dominators {
    nodes: IndexVec<BlockId, Node>,
    preorder: Vec<BlockId>,
}

impl Dominators {
    /// Builds the tree of the reachable blocks.
    pub fn new(cfg: &Cfg) -> Dominators {
        let order = cfg.reverse_postorder();
        let parents = immediate_dominators(cfg);
        let mut nodes: IndexVec<BlockId, Node> = index_vec![Node::default(); cfg.block_count()];
        for (index, &block) in order.iter().enumerate().rev() {
            nodes[block].size += 1;
            if index > 0 {
                let parent = order[parents[index] as usize];
                nodes[block].parent = Some(parent);
                nodes[parent].size += nodes[block].size;
            }
        }
        let mut preorder = order.to_vec();
        let mut next_child_start = vec![1; order.len()];
        for (index, &block) in order.iter().enumerate().skip(1) {
            let parent = parents[index] as usize;
            let start = next_child_start[parent];
            next_child_start[parent] += nodes[block].size;
            next_child_start[index] = start + 1;
            nodes[block].start = start;
            nodes[block].depth = nodes[order[parent]].depth + 1;
            preorder[start as usize] = block;
        }
        Dominators { nodes, preorder }
    }

    /// The immediate dominator. The entry has none.
    pub fn parent(&self, block: BlockId) -> Option<BlockId> {
        self.nodes[block].parent
    }

    /// The number of blocks above this one in the tree.
    pub fn depth(&self, block: BlockId) -> u32 {
        self.nodes[block].depth
    }

    /// A reachable block dominates itself.
    pub fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        let (above, below) = (self.nodes[above], self.nodes[below]);
        below.size > 0 && below.start.wrapping_sub(above.start) < above.size
    }

    /// The tree, depth first. Children come in reverse postorder, so a block also comes after all its
    /// predecessors but those that close a loop.
    pub fn preorder(&self) -> &[BlockId] {
        &self.preorder
    }

    /// For each block, the joins where its dominance ends.
    pub fn frontiers(&self, cfg: &Cfg) -> IndexVec<BlockId, SmallVec<[BlockId; 4]>> {
        let mut frontiers: IndexVec<BlockId, SmallVec<_>> = IndexVec::new();
        frontiers.resize_with(cfg.block_count(), SmallVec::new);
        for &join in cfg.reverse_postorder() {
            for &predecessor in cfg.predecessors(join) {
                let mut runner = predecessor;
                while Some(runner) != self.parent(join) && frontiers[runner].last() != Some(&join) {
                    frontiers[runner].push(join);
                    runner = self.parent(runner).unwrap_or(Function::ENTRY);
                }
            }
        }
        frontiers
    }
}

/// Blocks are named by their positions in reverse postorder, so a dominator has the lower number.
fn immediate_dominators(cfg: &Cfg) -> Vec<u32> {
    const UNKNOWN: u32 = u32::MAX;
    let order = cfg.reverse_postorder();
    let mut parents = vec![UNKNOWN; order.len()];
    parents[0] = 0;
    // The search that last climbed through each block. A join of many paths climbs each stretch only once.
    let (mut climbed_in, mut search) = (vec![0_u32; order.len()], 0);
    loop {
        let (mut changed, mut has_cycle) = (false, false);
        for (index, &block) in order.iter().enumerate().skip(1) {
            let mut common = UNKNOWN;
            search += 1;
            for &predecessor in cfg.predecessors(block) {
                let mut other = cfg.position(predecessor);
                has_cycle |= other as usize >= index;
                if parents[other as usize] == UNKNOWN {
                    continue;
                }
                if common == UNKNOWN {
                    common = other;
                }
                while common != other && climbed_in[other as usize] != search {
                    let deeper = if common > other { &mut common } else { &mut other };
                    climbed_in[*deeper as usize] = search;
                    *deeper = parents[*deeper as usize];
                }
            }
            changed |= parents[index] != common;
            parents[index] = common;
        }
        if !(changed && has_cycle) {
            return parents;
        }
    }
}
