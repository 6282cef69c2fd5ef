//! Dataflow analysis as it is worked on a blackboard: a set of facts at each edge of each block, and
//! rounds over all blocks until one changes nothing.

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};
use indexmap::IndexSet;

use crate::ir::analysis::Cfg;
use crate::ir::{BlockId, Effect, Function, FunctionText, Operation, Var};

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Backward,
}

/// Whether a fact must hold on some path, or on all.
#[derive(Clone, Copy, PartialEq)]
enum Paths {
    Some,
    All,
}

pub(super) struct Problem {
    /// The name of each fact.
    pub facts: Vec<String>,
    direction: Direction,
    paths: Paths,
    pub generated: IndexVec<BlockId, FixedBitSet>,
    pub killed: IndexVec<BlockId, FixedBitSet>,
    /// What flows into a block besides the facts of its neighbours: parameters, or what phis read.
    given: IndexVec<BlockId, FixedBitSet>,
}

/// The facts at the start and at the end of each block.
pub(super) type Solution = IndexVec<BlockId, [FixedBitSet; 2]>;

impl Problem {
    fn new(function: &Function, facts: Vec<String>, direction: Direction, paths: Paths) -> Problem {
        let empty = index_vec![FixedBitSet::with_capacity(facts.len()); function.blocks.len()];
        Problem { facts, direction, paths, generated: empty.clone(), killed: empty.clone(), given: empty }
    }

    /// Shows `after_round` each round that changes something, beside the one before it.
    pub fn solve(
        &self,
        function: &Function,
        cfg: &Cfg,
        mut after_round: impl FnMut(&Solution, &Solution),
    ) -> Solution {
        let mut guess = FixedBitSet::with_capacity(self.facts.len());
        guess.set_range(.., self.paths == Paths::All);
        let mut solution: Solution = index_vec![[guess.clone(), guess]; function.blocks.len()];
        let mut order = cfg.reverse_postorder().to_vec();
        let (before, after) = if self.direction == Direction::Forward { (0, 1) } else { (1, 0) };
        if self.direction == Direction::Backward {
            order.reverse();
        }
        loop {
            let previous = solution.clone();
            for &block in &order {
                let neighbours: Vec<BlockId> = match self.direction {
                    Direction::Forward => cfg.predecessors(block).to_vec(),
                    Direction::Backward => function.blocks[block].successors().collect(),
                };
                let mut facts = self.meet(block, neighbours.iter().map(|&other| &solution[other][after]));
                solution[block][before].clone_from(&facts);
                facts.difference_with(&self.killed[block]);
                facts.union_with(&self.generated[block]);
                solution[block][after] = facts;
            }
            if solution == previous {
                return solution;
            }
            after_round(&solution, &previous);
        }
    }

    fn meet<'a>(&self, block: BlockId, arriving: impl Iterator<Item = &'a FixedBitSet>) -> FixedBitSet {
        let met = arriving.cloned().reduce(|all, facts| match self.paths {
            Paths::Some => &all | &facts,
            Paths::All => &all & &facts,
        });
        met.map_or_else(|| self.given[block].clone(), |met| &met | &self.given[block])
    }

    /// A fact for each variable: some path reads it before assigning it.
    pub fn liveness(function: &Function, text: &FunctionText) -> Problem {
        let mut problem =
            Problem::new(function, text.names.variables.raw.clone(), Direction::Backward, Paths::Some);
        for (id, block) in function.blocks.iter_enumerated() {
            let (used, assigned) = (&mut problem.generated[id], &mut problem.killed[id]);
            block.terminator.kind.uses().for_each(|var| used.insert(var.index()));
            for instruction in block.instructions.iter().rev() {
                instruction.results.iter().for_each(|var| used.remove(var.index()));
                instruction.operation.for_each_use(|var| used.insert(var.index()));
            }
            block.definitions().for_each(|var| assigned.insert(var.index()));
            for phi in &block.phis {
                used.remove(phi.result.index());
                for &(from, value) in &phi.incoming {
                    problem.given[from].extend(value.as_var().map(Var::index));
                }
            }
        }
        problem
    }

    /// A fact for each of `definitions`: on some path from it nothing else assigns its variable.
    pub fn reaching(function: &Function, definitions: &[Definition]) -> Problem {
        let facts = (1..=definitions.len()).map(|number| format!("d{number}")).collect();
        let mut problem = Problem::new(function, facts, Direction::Forward, Paths::Some);
        let mut rivals: IndexVec<Var, Vec<usize>> = index_vec![Vec::new(); function.variables.len()];
        definitions.iter().enumerate().for_each(|(fact, definition)| rivals[definition.var].push(fact));
        for (fact, definition) in definitions.iter().enumerate() {
            let Some((block, _)) = definition.line else {
                problem.given[Function::ENTRY].insert(fact);
                continue;
            };
            for &rival in rivals[definition.var].iter().filter(|&&rival| rival != fact) {
                problem.killed[block].insert(rival);
                problem.generated[block].remove(rival);
            }
            problem.generated[block].insert(fact);
        }
        problem
    }

    /// A fact for each of `expressions`: every path computes it, and assigns none of its operands after.
    pub fn available(function: &Function, expressions: &IndexSet<&Operation>) -> Problem {
        let facts = (1..=expressions.len()).map(|number| format!("e{number}")).collect();
        let mut problem = Problem::new(function, facts, Direction::Forward, Paths::All);
        let mut readers: IndexVec<Var, Vec<usize>> = index_vec![Vec::new(); function.variables.len()];
        for (fact, expression) in expressions.iter().enumerate() {
            expression.for_each_use(|var| readers[var].push(fact));
        }
        for (id, block) in function.blocks.iter_enumerated() {
            let (computed, spoilt) = (&mut problem.generated[id], &mut problem.killed[id]);
            spoilt.extend(block.definitions().flat_map(|var| readers[var].iter().copied()));
            for instruction in &block.instructions {
                computed.extend(expressions.get_index_of(&instruction.operation));
                instruction
                    .results
                    .iter()
                    .flat_map(|&var| &readers[var])
                    .for_each(|&fact| computed.remove(fact));
            }
        }
        problem
    }

    /// A fact for each block: every path from the entry passes it.
    pub fn dominators(function: &Function, text: &FunctionText) -> Problem {
        let mut problem =
            Problem::new(function, text.names.blocks.raw.clone(), Direction::Forward, Paths::All);
        function.blocks.indices().for_each(|block| problem.generated[block].insert(block.index()));
        problem
    }
}

pub(super) struct Definition {
    pub var: Var,
    /// The block and the index among its phis and instructions. `None` for a parameter.
    pub line: Option<(BlockId, usize)>,
}

pub(super) fn definitions(function: &Function) -> Vec<Definition> {
    let mut all: Vec<_> = function.parameters.iter().map(|&var| Definition { var, line: None }).collect();
    for (id, block) in function.blocks.iter_enumerated() {
        for (index, results) in block.results_by_line().enumerate() {
            all.extend(results.iter().map(|&var| Definition { var, line: Some((id, index)) }));
        }
    }
    all
}

/// A load is none, as a store may change it, and a cast is none, as its operand does not tell its type.
pub(super) fn is_expression(operation: &Operation) -> bool {
    matches!(operation.effect(), Effect::Pure | Effect::Panics)
        && !matches!(
            operation,
            Operation::Copy(_) | Operation::Cast(_) | Operation::Bitcast(_) | Operation::CheckBounds { .. }
        )
}
