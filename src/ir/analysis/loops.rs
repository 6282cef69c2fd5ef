//! Natural loops and how they nest. A loop is a header, and the blocks that reach one of its back edges
//! without passing it. A cycle with two ways in has no header, and is not counted.

use index_vec::{IndexVec, define_index_type, index_vec};

use super::{Cfg, Dominators};
use crate::ir::BlockId;

define_index_type! {
    /// A loop of one function.
    pub(crate) struct LoopId = u32;
}

/// One natural loop.
pub(crate) struct Loop {
    pub header: BlockId,
    /// The blocks that jump back to the header.
    pub latches: Vec<BlockId>,
    /// In reverse postorder, so the header is first. Those of inner loops are included.
    pub blocks: Vec<BlockId>,
    pub parent: Option<LoopId>,
    /// 1 for an outermost loop.
    pub depth: u32,
    pub has_inner_loop: bool,
}

/// The loop nesting forest of a function.
pub(crate) struct Loops {
    /// An inner loop comes before the loop around it.
    pub all: IndexVec<LoopId, Loop>,
    innermost: IndexVec<BlockId, Option<LoopId>>,
}

impl Loops {
    /// Finds the loops by their back edges: those to a block that dominates where they start.
    pub fn new(cfg: &Cfg, dominators: &Dominators) -> Loops {
        let mut loops = Loops { all: IndexVec::new(), innermost: index_vec![None; cfg.block_count()] };
        for &header in cfg.reverse_postorder().iter().rev() {
            let predecessors = cfg.predecessors(header).iter().copied();
            let latches: Vec<_> = predecessors.filter(|&latch| dominators.dominates(header, latch)).collect();
            if !latches.is_empty() {
                loops.discover(cfg, header, latches);
            }
        }
        for id in loops.all.indices().rev() {
            loops.all[id].depth = loops.all[id].parent.map_or(1, |parent| loops.all[parent].depth + 1);
        }
        for &block in cfg.reverse_postorder() {
            let mut around = loops.innermost[block];
            while let Some(id) = around {
                loops.all[id].blocks.push(block);
                around = loops.all[id].parent;
            }
        }
        loops
    }

    /// Walks back from the latches, stepping over each inner loop by way of its header.
    fn discover(&mut self, cfg: &Cfg, header: BlockId, latches: Vec<BlockId>) {
        let mut pending = latches.clone();
        let found =
            Loop { header, latches, blocks: Vec::new(), parent: None, depth: 0, has_inner_loop: false };
        let id = self.all.push(found);
        self.innermost[header] = Some(id);
        while let Some(block) = pending.pop() {
            match self.enclosing(block).last() {
                None => {
                    self.innermost[block] = Some(id);
                    pending.extend(cfg.predecessors(block));
                }
                Some(inner) if inner != id => {
                    self.all[inner].parent = Some(id);
                    self.all[id].has_inner_loop = true;
                    pending.extend(cfg.predecessors(self.all[inner].header));
                }
                Some(_) => {}
            }
        }
    }

    /// The smallest loop around a block.
    pub fn innermost(&self, block: BlockId) -> Option<LoopId> {
        self.innermost[block]
    }

    /// The loops around a block, from the inside out.
    pub fn enclosing(&self, block: BlockId) -> impl Iterator<Item = LoopId> {
        std::iter::successors(self.innermost[block], |&id| self.all[id].parent)
    }

    /// The number of loops around a block.
    pub fn depth(&self, block: BlockId) -> u32 {
        self.innermost[block].map_or(0, |id| self.all[id].depth)
    }

    /// Whether the block is in that loop, or in one inside it.
    pub fn contains(&self, id: LoopId, block: BlockId) -> bool {
        self.enclosing(block).any(|around| around == id)
    }
}
