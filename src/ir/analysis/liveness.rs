//! Live-variable analysis: which variables are live at the edges of each block: those that some path reads
//! before it assigns them.
//!
//! Each variable is traced back from its uses to its definitions, so the work is the size of the answer.
//! A phi reads at the end of the predecessor, and assigns after the start of its own block.

use index_vec::{IndexVec, index_vec};

use super::Cfg;
use crate::ir::{BlockId, Function, Operand, Var};

/// The live variables at the start and the end of each block.
pub(crate) struct Liveness {
    live_in: IndexVec<BlockId, Vec<Var>>,
    live_out: IndexVec<BlockId, Vec<Var>>,
}

/// What a block does with a variable. Definitions sort first, as a trace must know where to stop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mention {
    Defines,
    ReadsOnEntry,
    PassesToPhi,
}

impl Liveness {
    /// For a whole function, however long that takes.
    pub fn new(function: &Function, cfg: &Cfg) -> Liveness {
        Liveness::up_to(function, cfg, usize::MAX).expect("there is no limit")
    }

    /// `None` if the sets at the starts of the blocks hold more than `room` variables together. Thousands of
    /// variables that are live in thousands of blocks would take quadratic time.
    pub fn up_to(function: &Function, cfg: &Cfg, mut room: usize) -> Option<Liveness> {
        let empty = index_vec![Vec::new(); function.blocks.len()];
        let mut liveness = Liveness { live_in: empty.clone(), live_out: empty };
        let mut defined: IndexVec<BlockId, Option<Var>> = index_vec![None; function.blocks.len()];
        let mut live_at_start = Vec::new();
        for (var, mention, block) in mentions(function, cfg) {
            match mention {
                Mention::Defines => defined[block] = Some(var),
                Mention::ReadsOnEntry => live_at_start.push(block),
                Mention::PassesToPhi => {
                    if add(&mut liveness.live_out[block], var) && defined[block] != Some(var) {
                        live_at_start.push(block);
                    }
                }
            }
            while let Some(block) = live_at_start.pop() {
                if !add(&mut liveness.live_in[block], var) {
                    continue;
                }
                room = room.checked_sub(1)?;
                for &before in cfg.predecessors(block) {
                    if add(&mut liveness.live_out[before], var) && defined[before] != Some(var) {
                        live_at_start.push(before);
                    }
                }
            }
        }
        Some(liveness)
    }

    /// In ascending order. The results of the block's own phis are not among them.
    pub fn live_in(&self, block: BlockId) -> &[Var] {
        &self.live_in[block]
    }

    /// In ascending order, with what the block passes to the phis of its successors.
    pub fn live_out(&self, block: BlockId) -> &[Var] {
        &self.live_out[block]
    }
}

/// Variables are traced one at a time, so one that is already in a set is its last.
fn add(set: &mut Vec<Var>, var: Var) -> bool {
    let is_new = set.last() != Some(&var);
    if is_new {
        set.push(var);
    }
    is_new
}

/// The mentions of the variables that cross a block's edge, sorted by variable.
fn mentions(function: &Function, cfg: &Cfg) -> Vec<(Var, Mention, BlockId)> {
    let mut found = Vec::new();
    let mut mentioned_in: IndexVec<Var, Option<BlockId>> = index_vec![None; function.variables.len()];
    for &id in cfg.reverse_postorder() {
        let block = &function.blocks[id];
        for phi in &block.phis {
            for &(predecessor, value) in &phi.incoming {
                if let (Operand::Var(var), true) = (value, cfg.is_reachable(predecessor)) {
                    found.push((var, Mention::PassesToPhi, predecessor));
                }
            }
        }
        let mut mention = |var: Var, mention: Mention| {
            if mentioned_in[var].replace(id) != Some(id) || mention == Mention::Defines {
                found.push((var, mention, id));
            }
        };
        block.phis.iter().for_each(|phi| mention(phi.result, Mention::Defines));
        for instruction in &block.instructions {
            instruction.operation.for_each_use(|var| mention(var, Mention::ReadsOnEntry));
            instruction.results.iter().for_each(|&var| mention(var, Mention::Defines));
        }
        block.terminator.kind.uses().for_each(|var| mention(var, Mention::ReadsOnEntry));
    }
    let mut crosses = index_vec![false; function.variables.len()];
    found.iter().for_each(|&(var, mention, _)| crosses[var] |= mention != Mention::Defines);
    found.retain(|&(var, ..)| crosses[var]);
    found.sort_unstable();
    found
}
