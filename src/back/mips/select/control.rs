//! The ends of blocks: branches, switches, and the copies that stand for phis.

use rustc_hash::FxHashMap;

use super::builder::Word::Number;
use super::builder::ZERO;
use super::call;
use super::operation::Selector;
use super::test::Test;
use super::wide::Pair;
use crate::back::mips::code::{Block, Exit};
use crate::back::mips::isa::{Op, Operand};
use crate::back::parallel_copy::copy_at_once;
use crate::base::symbol::Symbol;
use crate::ir::{self, BlockId, Comparison, Constant, Transfer, Type};

const MIN_TABLE_CASES: usize = 4;
const MAX_TABLE_ENTRIES_PER_CASE: i128 = 6;

/// The blocks that were put on edges of the IR, for a phi's copies or for what is hoisted out of a loop.
pub(super) type Edges = FxHashMap<(BlockId, BlockId), BlockId>;

/// Selects the code on the edges between blocks.
pub(super) struct Control<'s, 'a, 'p> {
    pub selector: &'s mut Selector<'a, 'p>,
    pub edges: &'s mut Edges,
}

/// What all the steps of one `switch` share.
#[derive(Clone, Copy)]
struct Switch {
    ty: Type,
    value: Pair,
    /// `None` if no run takes it.
    default: Option<BlockId>,
}

/// One value of a `switch`, and how likely it is.
#[derive(Clone, Copy)]
struct Case {
    value: i128,
    target: BlockId,
    probability: f64,
}

impl Control<'_, '_, '_> {
    fn current(&mut self) -> &mut Block {
        &mut self.selector.builder.code.blocks[self.selector.builder.block]
    }

    pub fn terminator(&mut self, block: &ir::Block) {
        let (survey, origin) = (self.selector.survey, self.selector.builder.origin);
        let probabilities = survey.frequencies.probabilities(origin);
        self.selector.builder.location = block.terminator.location;
        match block.terminator.kind {
            Transfer::Jump(target) => self.current().exit = Exit::Jump(self.edge_to(target, 1.0)),
            Transfer::Branch { condition, if_true, if_false } => {
                let targets =
                    [self.edge_to(if_true, probabilities[0]), self.edge_to(if_false, probabilities[1])];
                let test = self.condition(block, condition);
                self.branch(test, targets, probabilities[0]);
            }
            Transfer::Switch { value, ref cases, default } => {
                self.switch(value, cases, default, probabilities)
            }
            Transfer::Return(ref results) => {
                let words = self.selector.values.words(&mut self.selector.builder, results);
                call::leave(&mut self.selector.builder, &words);
            }
            Transfer::Unreachable => {
                let (last, code) = (self.current().instructions.last().copied(), &self.selector.builder.code);
                if !last.is_some_and(|last| code.call_of(&last).is_some_and(|call| call.never_returns)) {
                    self.selector.builder.effect(Op::Break, ZERO, ZERO, Operand::NONE);
                }
            }
        }
    }

    /// Even outside SSA form, nothing can change the operands of a comparison right before the branch.
    fn condition(&mut self, block: &ir::Block, condition: ir::Operand) -> Test {
        let survey = self.selector.survey;
        let just_before = block.instructions.last().filter(|last| {
            matches!(last.results[..], [var] if condition.as_var() == Some(var) && survey.is_used_once(var))
        });
        just_before
            .and_then(|last| self.selector.test_again(&last.operation))
            .unwrap_or_else(|| self.selector.test(condition))
    }

    fn branch(&mut self, test: Test, targets: [BlockId; 2], probability: f64) {
        self.current().exit = match test.answer() {
            Some(holds) => Exit::Jump(targets[usize::from(!holds)]),
            None => {
                test.branch(&mut self.selector.builder);
                Exit::Branch(targets, probability)
            }
        };
    }

    fn new_block(&mut self, name: Symbol, exit: Exit, frequency: f64) -> BlockId {
        let builder = &mut self.selector.builder;
        builder.code.blocks.push(Block::new(name, exit, frequency, builder.location))
    }

    fn edge_to(&mut self, to: BlockId, probability: f64) -> BlockId {
        let (survey, from) = (self.selector.survey, self.selector.builder.origin);
        let enters_loop = survey.loops.innermost(to).is_some_and(|id| !survey.loops.contains(id, from));
        let target = &survey.function.blocks[to];
        if target.phis.is_empty() && !enters_loop {
            return to;
        }
        let edge = self
            .edges
            .get(&(from, to))
            .copied()
            .unwrap_or_else(|| self.new_block(target.name, Exit::Jump(to), 0.0));
        self.selector.builder.code.blocks[edge].frequency += survey.frequencies.of(from) * probability;
        self.edges.insert((from, to), edge);
        edge
    }

    fn switch(
        &mut self,
        operand: ir::Operand,
        cases: &[(u64, BlockId)],
        default: BlockId,
        probabilities: &[f64],
    ) {
        let function = self.selector.survey.function;
        let (ty, fallback) = (function.type_of(operand), &function.blocks[default]);
        let is_full = fallback.instructions.is_empty() && fallback.terminator.kind == Transfer::Unreachable;
        let default = self.edge_to(default, probabilities[cases.len()]);
        let case = |(&(bits, target), &probability): (&(u64, BlockId), &f64)| Case {
            value: Constant::new(ty, bits).value(),
            target: self.edge_to(target, probability),
            probability,
        };
        let mut cases: Vec<Case> = cases.iter().zip(probabilities).map(case).collect();
        cases.sort_by_key(|case| case.value);
        let default = (!is_full || cases.is_empty()).then_some(default);
        let switch = Switch { ty, value: self.selector.pair(operand), default };
        self.search(switch, &cases, ty.range());
    }

    /// Dense cases become a table, a few become a chain of tests, and the rest are halved. The value is known
    /// to lie within `bounds`.
    fn search(&mut self, switch: Switch, cases: &[Case], bounds: (i128, i128)) {
        let (first, last) = match (cases, switch.default) {
            (&[], Some(target)) | (&[Case { target, .. }], None) => {
                return self.current().exit = Exit::Jump(target);
            }
            _ => (cases[0], cases[cases.len() - 1]),
        };
        let is_dense = last.value - first.value < MAX_TABLE_ENTRIES_PER_CASE * cases.len() as i128;
        let total = |cases: &[Case]| cases.iter().map(|case| case.probability).sum::<f64>();
        if cases.len() < MIN_TABLE_CASES {
            let share = first.probability
                / (total(cases) + if switch.default.is_some() { last.probability } else { 0.0 });
            let rest = self.fork(switch, Comparison::Eq, first.value, Some(first.target), share)[1];
            self.selector.builder.block = rest;
            self.search(switch, &cases[1..], bounds);
        } else if is_dense && switch.ty.size() <= 4 {
            self.table(switch, cases, bounds);
        } else {
            let (lower, upper) = cases.split_at(cases.len() / 2);
            let pivot = upper[0].value;
            let halves = self.fork(switch, Comparison::Lt, pivot, None, total(lower) / total(cases));
            for (block, cases, bounds) in
                [(halves[0], lower, (bounds.0, pivot - 1)), (halves[1], upper, (pivot, bounds.1))]
            {
                self.selector.builder.block = block;
                self.search(switch, cases, bounds);
            }
        }
    }

    /// Branches on a comparison with `value`, to `target` or a new block if it holds, and else to a new
    /// block.
    fn fork(
        &mut self,
        switch: Switch,
        comparison: Comparison,
        value: i128,
        target: Option<BlockId>,
        share: f64,
    ) -> [BlockId; 2] {
        let targets = [target.unwrap_or_else(|| self.test_block(share)), self.test_block(1.0 - share)];
        let value = self.selector.pair(ir::Operand::constant(switch.ty, value as u64));
        let test = self.selector.compare(comparison, switch.ty, switch.value, value);
        self.branch(test, targets, share);
        targets
    }

    fn test_block(&mut self, share: f64) -> BlockId {
        let frequency = self.current().frequency * share;
        self.new_block(Symbol::new("switch"), Exit::Nowhere, frequency)
    }

    fn table(&mut self, switch: Switch, cases: &[Case], bounds: (i128, i128)) {
        // A few entries more save the subtraction.
        let first = if (0..4).contains(&cases[0].value) { 0 } else { cases[0].value };
        let last = cases[cases.len() - 1].value;
        let mut targets = vec![switch.default.unwrap_or(cases[0].target); (last - first + 1) as usize];
        cases.iter().for_each(|case| targets[(case.value - first) as usize] = case.target);
        let index = self.selector.builder.subtract(switch.value[0], Number(first as i32));
        if let Some(default) = switch.default.filter(|_| bounds.0 < first || last < bounds.1) {
            let share = 1.0 - 1.0 / (cases.len() + 1) as f64;
            let inside = self.test_block(share);
            self.branch(
                Test::unsigned(Comparison::Lt, index, Number(targets.len() as i32)),
                [inside, default],
                share,
            );
            self.selector.builder.block = inside;
        }
        let Selector { builder, values, label, .. } = &mut *self.selector;
        let table = values.data.labels.site(*label, "table", builder.block.raw());
        let offset = builder.shift(Op::Sll, index, Number(2));
        let address = builder.fresh(Op::Lw, offset, ZERO, Operand::Label(table, 0));
        builder.effect(Op::Jr, address, ZERO, Operand::NONE);
        self.current().exit = Exit::Table(table, targets);
    }

    /// To be called once all blocks are selected, when every operand has its words.
    pub fn phis(&mut self, to: BlockId) {
        let Selector { survey, builder, values, .. } = &mut *self.selector;
        let phis = &survey.function.blocks[to].phis;
        let mut entries: Vec<_> = phis
            .iter()
            .flat_map(|phi| phi.incoming.iter().map(|&(from, value)| (from, phi.result, value)))
            .collect();
        entries.sort_by_key(|entry| entry.0);
        for group in entries.chunk_by(|first, second| first.0 == second.0) {
            let from = group[0].0;
            let Some(&edge) = self.edges.get(&(from, to)) else { continue };
            (builder.block, builder.origin, builder.location) =
                (edge, from, builder.code.blocks[edge].location);
            let mut copies = Vec::with_capacity(group.len());
            for &(_, result, value) in group {
                let value = values.pair(builder, value);
                copies.extend(values.copies(builder, result, value));
            }
            copy_at_once(builder, &copies);
        }
    }
}
