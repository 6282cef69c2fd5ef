//! Counts how often each line of the IR runs. The runtime's own lines are left out: a call of it counts as one.

use std::cmp::Reverse;

use index_vec::IndexVec;
use indexmap::IndexMap;

use super::{Cell, Json, Table};
use crate::ir::interpret::{Observer, State};
use crate::ir::{Block, BlockId, FunctionId, Opcode, Origin, Program};

/// Watches a run, and counts how often each instruction is executed.
pub(crate) struct Profile<'a> {
    program: &'a Program,
    /// For each instruction, and then for the terminator.
    counts: IndexVec<FunctionId, IndexVec<BlockId, Vec<u64>>>,
}

impl Observer for Profile<'_> {
    fn before_step(&mut self, state: &State) {
        let frame = state.frame();
        self.counts[frame.id][frame.block][frame.index] += 1;
    }
}

impl<'a> Profile<'a> {
    pub fn new(program: &'a Program) -> Profile<'a> {
        let zeros = |block: &Block| vec![0; block.instructions.len() + 1];
        let counts = program.functions.iter().map(|function| function.blocks.iter().map(zeros).collect());
        Profile { program, counts: counts.collect() }
    }

    /// How often a block was entered.
    pub fn entries(&self, function: FunctionId, block: BlockId) -> u64 {
        self.counts[function][block][0]
    }

    /// Each line's function, operation and count.
    fn lines(&self) -> impl Iterator<Item = (&'a str, Opcode, u64)> {
        let functions = self.program.functions.iter().zip(&self.counts);
        functions.filter(|(function, _)| function.origin != Origin::Runtime).flat_map(|(function, counts)| {
            function.blocks.iter().zip(counts).flat_map(|(block, counts)| {
                let phis = block.phis.iter().map(|_| (Opcode::Phi, counts[0]));
                let opcodes = block.instructions.iter().map(|instruction| instruction.operation.opcode());
                let rest = opcodes.chain([block.terminator.kind.opcode()]).zip(counts.iter().copied());
                phis.chain(rest).map(|(opcode, count)| (function.name.as_str(), opcode, count))
            })
        })
    }

    /// How many instructions were executed.
    pub fn total(&self) -> u64 {
        self.cost(|_| 1)
    }

    /// What they cost together.
    pub fn cost(&self, price: impl Fn(Opcode) -> u64) -> u64 {
        self.lines()
            .map(|(_, opcode, count)| price(opcode).saturating_mul(count))
            .fold(0, u64::saturating_add)
    }

    /// The steps that a limit counts: the runtime's too, and no phis.
    pub fn steps(&self) -> u64 {
        self.counts.iter().flatten().flatten().sum()
    }

    /// What `--stats` writes.
    pub fn report(&self) -> String {
        let [by_operation, by_function] = self.rankings().map(|table| table.text());
        format!("IR instructions executed: {}\n\n{by_operation}\n{by_function}", self.total())
    }

    /// The same for `--json`.
    pub fn json(&self) -> [(&'static str, Json); 3] {
        let [operations, functions] = self.rankings().map(|table| table.json());
        [("ir_instructions", Json::plain(self.total())), ("operations", operations), ("functions", functions)]
    }

    fn rankings(&self) -> [Table; 2] {
        [
            self.ranking("operation", self.lines().map(|line| (line.1.mnemonic(), line.2))),
            self.ranking("function", self.lines().map(|line| (line.0, line.2))),
        ]
    }

    fn ranking(&self, heading: &str, counts: impl Iterator<Item = (&'a str, u64)>) -> Table {
        let mut sums: IndexMap<&str, u64> = IndexMap::new();
        counts.filter(|entry| entry.1 > 0).for_each(|(name, count)| *sums.entry(name).or_default() += count);
        sums.sort_by_key(|&name, &count| (Reverse(count), name));
        let (mut table, total) = (Table::new(&["count", "share", heading]), self.total());
        for (name, count) in sums {
            let share = Cell::number(format!("{:.1}", 100.0 * count as f64 / total as f64));
            table.row([Cell::number(count), Cell { text: share.text + "%", ..share }, name.into()]);
        }
        table
    }
}
