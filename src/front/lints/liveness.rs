//! Which variables are live, by the usual backward dataflow analysis: those that may be read before they are
//! next assigned.

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};

use crate::front::mir::analysis::access::{self, Access, AccessKind};
use crate::front::mir::graph::{Block, BlockId, Graph, Local, Statement, StepKind};

pub(super) struct Liveness {
    /// The bit of each variable that is followed.
    bits: IndexVec<Local, Option<usize>>,
    on_entry: IndexVec<BlockId, FixedBitSet>,
}

impl Liveness {
    pub fn of(graph: &Graph, followed: &[Local], order: &[BlockId]) -> Liveness {
        let mut bits = index_vec![None; graph.locals.len()];
        followed.iter().enumerate().for_each(|(bit, &local)| bits[local] = Some(bit));
        let on_entry = index_vec![FixedBitSet::with_capacity(followed.len()); graph.blocks.len()];
        let (mut liveness, mut has_changed) = (Liveness { bits, on_entry }, true);
        while std::mem::take(&mut has_changed) {
            for &id in order.iter().rev() {
                let live = liveness.walk(&graph.blocks[id], |_| {});
                has_changed |= live != liveness.on_entry[id];
                liveness.on_entry[id] = live;
            }
        }
        liveness
    }

    pub fn is_live_at_start(&self, local: Local) -> bool {
        self.bits[local].is_none_or(|bit| self.on_entry[BlockId::ENTRY][bit])
    }

    /// Goes backwards through a block, and gives what is live at its start. `dead` is told of each statement
    /// that assigns to a variable, or to a part of one, that is not live after it.
    pub fn walk<'g>(&self, block: &'g Block, mut dead: impl FnMut(&'g Statement)) -> FixedBitSet {
        let mut live = FixedBitSet::with_capacity(self.on_entry[BlockId::ENTRY].len());
        block.exit.successors().into_iter().for_each(|next| live.union_with(&self.on_entry[next]));
        access::of_exit(block).iter().for_each(|access| _ = self.apply(access, &mut live));
        for statement in block.statements.iter().rev() {
            for access in access::of_statement(statement).iter().rev() {
                if self.apply(access, &mut live) {
                    dead(statement);
                }
            }
        }
        live
    }

    /// Tells whether the access is a dead store.
    fn apply(&self, Access { place, kind, .. }: &Access, live: &mut FixedBitSet) -> bool {
        let Some(bit) = self.bits[place.local] else { return false };
        let is_behind_pointer = place.steps.iter().any(|step| step.kind == StepKind::Deref);
        match kind {
            AccessKind::Drop | AccessKind::End => false,
            AccessKind::Initialize | AccessKind::Assign if !is_behind_pointer => {
                let was_live = live[bit];
                // To assign a part needs the rest.
                live.set(bit, !place.steps.is_empty());
                !was_live
            }
            _ => {
                live.insert(bit);
                false
            }
        }
    }
}
