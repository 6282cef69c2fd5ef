//! Value-range propagation, for bounds-check and overflow-check elimination. It removes the checks that
//! cannot fail and decides comparisons.
//!
//! A walk of the dominator tree learns from each definition, each branch taken and each check passed. The
//! first walk knows nothing of a loop's phis; from what it finds, `induction.rs` tells a second walk more.

mod facts;
mod induction;
mod interval;
mod transfer;

use facts::Facts;
use index_vec::{IndexVec, index_vec};
use induction::{Induction, Origin};
use interval::Interval;
use smallvec::SmallVec;
use transfer::Step;

use crate::ir::analysis::{Cfg, Dominators};
use crate::ir::{BinaryOp, BlockId, Effect, Function, Operand, Operation, Transfer, Type, UnaryOp, Var};
use crate::opt::analysis::{PhiEntries, PhiEntry, has_cycle, home_blocks};
use crate::opt::{Context, edit};

/// A change that the facts allow. All are made after the walk.
enum Rewrite {
    /// `None` removes the instruction.
    Instruction(BlockId, usize, Option<Operation>),
    Transfer(BlockId, Transfer),
    /// The phi always has this value.
    Phi(BlockId, usize, Operand),
}

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    let can_gain = |operation: &Operation| {
        operation.effect() == Effect::Panics || matches!(operation, Operation::Compare(..))
    };
    if function.blocks.len() == 1
        && !function.instructions().any(|instruction| can_gain(&instruction.operation))
    {
        return false;
    }
    let rewrites = analyse(function);
    let changed = !rewrites.is_empty();
    let mut lost_edges = false;
    for rewrite in rewrites.into_iter().rev() {
        match rewrite {
            Rewrite::Instruction(block, index, Some(new)) => {
                function.blocks[block].instructions[index].operation = new
            }
            // A check has no result, so this marks it without moving the others.
            Rewrite::Instruction(block, index, None) => {
                function.blocks[block].instructions[index].operation =
                    Operation::Copy(Operand::constant(Type::Bool, 0));
            }
            Rewrite::Phi(block, index, value) => {
                function.blocks[block].phis[index].incoming.iter_mut().for_each(|entry| entry.1 = value);
            }
            Rewrite::Transfer(block, transfer) => {
                (function.blocks[block].terminator.kind, lost_edges) = (transfer, true)
            }
        }
    }
    for block in function.blocks.iter_mut().filter(|_| changed) {
        block
            .instructions
            .retain(|kept| !kept.results.is_empty() || !matches!(kept.operation, Operation::Copy(_)));
    }
    if lost_edges {
        edit::tidy(function);
    }
    changed
}

fn analyse(function: &Function) -> Vec<Rewrite> {
    let cfg = Cfg::new(function);
    let dominators = Dominators::new(&cfg);
    let mut definitions = index_vec![None; function.variables.len()];
    for instruction in function.instructions() {
        instruction.results.iter().for_each(|&result| definitions[result] = Some(&instruction.operation));
    }
    let shape = Shape {
        function,
        cfg,
        dominators,
        entries: PhiEntries::new(function),
        definitions,
        homes: home_blocks(function),
    };
    let first = Walk::over(&shape, None);
    if has_cycle(function) { Walk::over(&shape, Some(&first.found)).rewrites } else { first.rewrites }
}

/// What both walks need to know of the function.
struct Shape<'a> {
    function: &'a Function,
    cfg: Cfg,
    dominators: Dominators,
    entries: PhiEntries,
    definitions: IndexVec<Var, Option<&'a Operation>>,
    homes: IndexVec<Var, BlockId>,
}

/// One walk of the dominator tree.
struct Walk<'a> {
    shape: &'a Shape<'a>,
    earlier: Option<&'a Induction<'a>>,
    found: Induction<'a>,
    facts: Facts,
    /// For a phi, the values on the edges that the walk has passed.
    arriving: IndexVec<Var, Interval>,
    is_visited: IndexVec<BlockId, bool>,
    rewrites: Vec<Rewrite>,
}

impl<'a> Walk<'a> {
    fn over(shape: &'a Shape<'a>, earlier: Option<&'a Induction<'a>>) -> Self {
        let function = shape.function;
        let mut walk = Walk {
            shape,
            earlier,
            found: Induction::new(function),
            facts: Facts::new(function),
            arriving: index_vec![Interval::EMPTY; function.variables.len()],
            is_visited: index_vec![false; function.blocks.len()],
            rewrites: Vec::new(),
        };
        let mut marks = Vec::new();
        for &id in shape.dominators.preorder() {
            let depth = shape.dominators.depth(id) as usize;
            marks.get(depth).into_iter().for_each(|&mark| walk.facts.undo_to(mark));
            marks.truncate(depth);
            marks.push(walk.facts.mark());
            walk.block(id);
        }
        walk
    }

    fn block(&mut self, id: BlockId) {
        let function = self.shape.function;
        let block = &function.blocks[id];
        let predecessors = self.shape.cfg.predecessors(id).iter().copied();
        let ways_in: SmallVec<[BlockId; 4]> =
            predecessors.filter(|&from| !self.shape.dominators.dominates(id, from)).collect();
        if let [only] = ways_in[..] {
            self.assume_edge(only, id);
        }
        self.phis(id, &ways_in);
        self.is_visited[id] = true;
        for (index, instruction) in block.instructions.iter().enumerate() {
            let step =
                Step { function, facts: &mut self.facts, origins: &mut self.found.origins, instruction };
            if let Some(rewrite) = step.take() {
                self.rewrites.push(Rewrite::Instruction(id, index, rewrite));
            }
        }
        if let Some(simpler) = self.simpler_transfer(&block.terminator.kind) {
            self.rewrites.push(Rewrite::Transfer(id, simpler));
        }
        self.pass_to_phis(id);
    }

    fn phis(&mut self, id: BlockId, ways_in: &[BlockId]) {
        let phis = &self.shape.function.blocks[id].phis;
        let is_loop_head =
            !phis.is_empty() && self.shape.cfg.predecessors(id).iter().any(|&from| !self.is_visited[from]);
        for (index, phi) in phis.iter().enumerate() {
            let ty = self.shape.function.variables[phi.result].ty;
            if ty.is_float() {
                continue;
            }
            let (result, arriving) = (Operand::Var(phi.result), self.arriving[phi.result]);
            if !is_loop_head {
                self.facts.narrow(result, arriving);
                self.found.origins[phi.result] = Origin::Merge(phi);
            } else if let Some(earlier) = self.earlier {
                self.facts.narrow(result, arriving.union(earlier.later_values[phi.result]));
            }
            if let Some(value) = self.facts.interval(result).only_value() {
                self.rewrites.push(Rewrite::Phi(id, index, Operand::constant(ty, value as u64)));
            }
        }
        if let Some(earlier) = self.earlier.filter(|_| is_loop_head && ways_in.len() <= 8) {
            earlier.assume(&mut self.facts, phis, ways_in);
        }
    }

    fn pass_to_phis(&mut self, from: BlockId) {
        let function = self.shape.function;
        let is_branch = matches!(function.blocks[from].terminator.kind, Transfer::Branch { .. });
        for edge in self.shape.entries.from(from).chunk_by(|first, second| first.block == second.block) {
            let (to, mark) = (edge[0].block, self.facts.mark());
            if is_branch {
                self.assume_edge(from, to);
            }
            let values = if self.is_visited[to] { &mut self.found.later_values } else { &mut self.arriving };
            for at in edge {
                let phi = &function.blocks[to].phis[at.phi as usize];
                values[phi.result] =
                    values[phi.result].union(self.facts.interval(phi.incoming[at.entry as usize].1));
            }
            if self.earlier.is_none() && self.shape.dominators.dominates(to, from) {
                edge.iter().for_each(|&at| self.note_bounds(at));
            }
            self.facts.undo_to(mark);
        }
    }

    /// For an entry on an edge that closes a loop.
    fn note_bounds(&mut self, at: PhiEntry) {
        let Shape { function, homes, dominators, .. } = self.shape;
        let phi = &function.blocks[at.block].phis[at.phi as usize];
        let bounds = self.facts.bounds(phi.incoming[at.entry as usize].1);
        let fixed = bounds.filter(|&(bound, _)| !dominators.dominates(at.block, homes[bound]));
        self.found.note_bounds(phi.result, fixed.take(4).collect());
    }

    fn assume_edge(&mut self, from: BlockId, to: BlockId) {
        let function = self.shape.function;
        match function.blocks[from].terminator.kind {
            Transfer::Branch { condition, if_true, if_false } if if_true != if_false => {
                self.assume(condition, to == if_true, 4);
            }
            Transfer::Switch { value, ref cases, default } if to != default && cases.len() <= 32 => {
                let ty = function.type_of(value);
                let values = cases
                    .iter()
                    .filter(|case| case.1 == to)
                    .map(|case| self.facts.interval(Operand::constant(ty, case.0)));
                self.facts.narrow(value, values.fold(Interval::EMPTY, Interval::union));
            }
            _ => {}
        }
    }

    fn assume(&mut self, condition: Operand, truth: bool, depth: u32) {
        self.facts.narrow(condition, Interval::point(truth.into()));
        let Some(definition) =
            condition.as_var().and_then(|var| self.shape.definitions[var]).filter(|_| depth > 0)
        else {
            return;
        };
        match (definition, truth) {
            (&Operation::Compare(comparison, left, right), _)
                if !self.shape.function.type_of(left).is_float() =>
            {
                self.facts.assume(if truth { comparison } else { comparison.negated() }, left, right);
            }
            (&Operation::Unary(UnaryOp::Not, inner), _) => self.assume(inner, !truth, depth - 1),
            (&Operation::Binary(BinaryOp::And, left, right), true)
            | (&Operation::Binary(BinaryOp::Or, left, right), false) => {
                self.assume(left, truth, depth - 1);
                self.assume(right, truth, depth - 1);
            }
            _ => {}
        }
    }

    fn simpler_transfer(&self, transfer: &Transfer) -> Option<Transfer> {
        let (Transfer::Branch { condition: tested, .. } | Transfer::Switch { value: tested, .. }) = *transfer
        else {
            return None;
        };
        Some(Transfer::Jump(transfer.target_for(self.facts.interval(tested).only_value()? as u64)?))
    }
}
