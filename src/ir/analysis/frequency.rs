//! Block frequency estimation. It guesses how often each block runs, after Wu and Larus, "Static Branch
//! Frequency and Program Profile Analysis": a few rules give each branch its odds, and the odds of going
//! round give a loop its rounds.

use index_vec::{IndexVec, index_vec};

use super::{Cfg, Loops};
use crate::ir::{BlockId, Comparison, Function, InlineHint, Operation, Program, Transfer};

const COLD: f64 = 0.001;
const LEAVES_LOOP: f64 = 0.08;
const IS_EQUAL: f64 = 0.5;
const MAX_ROUNDS: f64 = 32.0;

/// For one call of a function. Only their sizes against each other mean much.
pub(crate) struct Frequencies {
    blocks: IndexVec<BlockId, f64>,
    /// For each successor in turn.
    probabilities: IndexVec<BlockId, Vec<f64>>,
    rounds: IndexVec<BlockId, f64>,
}

impl Frequencies {
    /// `program` tells which callees are cold.
    pub fn new(program: &Program, function: &Function, cfg: &Cfg, loops: &Loops) -> Frequencies {
        let is_cold = cold_blocks(program, function, cfg);
        let mut frequencies = Frequencies {
            blocks: index_vec![0.0; function.blocks.len()],
            probabilities: function.blocks.indices().map(|id| odds(function, id, &is_cold, loops)).collect(),
            rounds: index_vec![1.0; function.blocks.len()],
        };
        for found in &loops.all {
            let goes_round = frequencies.spread(function, cfg, &found.blocks);
            frequencies.rounds[found.header] = 1.0 / (1.0 - goes_round).max(1.0 / MAX_ROUNDS);
        }
        frequencies.spread(function, cfg, cfg.reverse_postorder());
        frequencies
    }

    /// Enters the first block of `region` once, and gives the chance of coming back to it.
    fn spread(&mut self, function: &Function, cfg: &Cfg, region: &[BlockId]) -> f64 {
        region.iter().for_each(|&block| self.blocks[block] = 0.0);
        self.blocks[region[0]] = 1.0;
        let mut returning = 0.0;
        for &block in region {
            self.blocks[block] = (self.blocks[block] * self.rounds[block]).clamp(1e-6, 1e9);
            for (next, probability) in function.blocks[block].successors().zip(&self.probabilities[block]) {
                let flow = self.blocks[block] * probability;
                if next == region[0] {
                    returning += flow;
                } else if cfg.position(next) > cfg.position(block) {
                    self.blocks[next] += flow;
                }
            }
        }
        returning
    }

    /// How often a block runs.
    pub fn of(&self, block: BlockId) -> f64 {
        self.blocks[block]
    }

    /// The chance of going to each successor of a block, in their order.
    pub fn probabilities(&self, block: BlockId) -> &[f64] {
        &self.probabilities[block]
    }

    /// How often the loop with this header is entered.
    pub fn entries(&self, header: BlockId) -> f64 {
        self.blocks[header] / self.rounds[header]
    }
}

/// The blocks that lead only to a panic or to a function that is marked as seldom called.
fn cold_blocks(program: &Program, function: &Function, cfg: &Cfg) -> IndexVec<BlockId, bool> {
    let mut is_cold = index_vec![false; function.blocks.len()];
    for &id in cfg.reverse_postorder().iter().rev() {
        let block = &function.blocks[id];
        let mut callees = block.instructions.iter().filter_map(|instruction| instruction.operation.callee());
        let returns = matches!(block.terminator.kind, Transfer::Return(_));
        is_cold[id] = callees.any(|callee| program.functions[callee].inline == InlineHint::Cold)
            || !returns && block.successors().all(|next| is_cold[next]);
    }
    is_cold
}

fn odds(function: &Function, id: BlockId, is_cold: &IndexVec<BlockId, bool>, loops: &Loops) -> Vec<f64> {
    let block = &function.blocks[id];
    let weight = |next: BlockId| match loops.innermost(id) {
        _ if is_cold[next] => COLD,
        Some(around) if !loops.contains(around, next) => LEAVES_LOOP,
        _ => 1.0,
    };
    let mut weights: Vec<f64> = block.successors().map(weight).collect();
    if let (Transfer::Branch { .. }, Some(last), [1.0, 1.0]) =
        (&block.terminator.kind, block.instructions.last(), &weights[..])
        && let Operation::Compare(comparison @ (Comparison::Eq | Comparison::Ne), ..) = last.operation
    {
        weights[usize::from(comparison == Comparison::Ne)] = IS_EQUAL;
    }
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
    weights
}
