//! The tables that `--emit` prints for each analysis.

use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};

use super::dataflow::{self, Problem, Solution};
use super::{Selection, Table};
use crate::back::mips;
use crate::ir::analysis::{Cfg, Dominators, Loops};
use crate::ir::{BlockId, Function, FunctionId, FunctionText, Printer, Program, Var};

/// A table that `--emit` can write of the IR.
#[derive(Clone, Copy)]
pub(crate) enum Analysis {
    Liveness,
    Reaching,
    Available,
    Dominators,
    Loops,
}

/// With `shows_rounds`, a dataflow analysis also shows its way to the fixed point.
pub(crate) fn analyse(
    program: &Program,
    selection: &Selection,
    analysis: Analysis,
    shows_rounds: bool,
) -> String {
    for_each_function(program, selection, |id, text| {
        let function = &program.functions[id];
        let subject = Subject { function, text, cfg: Cfg::new(function), shows_rounds };
        match analysis {
            Analysis::Liveness => subject.liveness(),
            Analysis::Reaching => subject.reaching(),
            Analysis::Available => subject.available(),
            Analysis::Dominators => subject.dominators(),
            Analysis::Loops => subject.loops(),
        }
    })
}

/// Where the back end keeps each variable.
pub(crate) fn registers(program: &Program, selection: &Selection, compiled: &mips::Compiled) -> String {
    for_each_function(program, selection, |id, text| {
        let function = &program.functions[id];
        let mut places: IndexMap<Var, Vec<String>> =
            dataflow::definitions(function).iter().map(|definition| (definition.var, Vec::new())).collect();
        for (var, place) in compiled.places(id) {
            places.entry(*var).and_modify(|places| places.push(place.to_string()));
        }
        let mut table = Table::new(&["variable", "type", "kept in"]);
        for (var, places) in places {
            table.row([
                text.names.variables[var].clone(),
                function.variables[var].ty.to_string(),
                list(&places),
            ]);
        }
        table.text()
    })
}

fn for_each_function(
    program: &Program,
    selection: &Selection,
    describe: impl Fn(FunctionId, &FunctionText) -> String,
) -> String {
    let printer = Printer::new(program);
    let parts = program.functions.iter_enumerated().filter(|(_, function)| selection.includes(function)).map(
        |(id, function)| {
            let text = printer.function(function);
            format!("{}\n{}", text.heading, describe(id, &text))
        },
    );
    parts.collect::<Vec<_>>().join("\n")
}

struct Subject<'a> {
    function: &'a Function,
    text: &'a FunctionText,
    cfg: Cfg,
    shows_rounds: bool,
}

fn list<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    let names: Vec<&str> = names.into_iter().map(String::as_str).collect();
    if names.is_empty() { "-".to_owned() } else { names.join(" ") }
}

fn set(problem: &Problem, facts: &FixedBitSet) -> String {
    list(facts.ones().map(|fact| &problem.facts[fact]))
}

impl Subject<'_> {
    fn label(&self, block: BlockId) -> String {
        self.text.names.blocks[block].clone()
    }

    fn labels(&self, blocks: impl IntoIterator<Item = BlockId>) -> String {
        let mut blocks: Vec<BlockId> = blocks.into_iter().collect();
        blocks.sort_unstable();
        blocks.dedup();
        list(blocks.iter().map(|&block| &self.text.names.blocks[block]))
    }

    fn reachable_blocks(&self) -> impl Iterator<Item = BlockId> {
        self.function.blocks.indices().filter(|&block| self.cfg.is_reachable(block))
    }

    fn liveness(&self) -> String {
        self.solved(&Problem::liveness(self.function, self.text), ["uses", "assigns", "live in", "live out"])
    }

    fn reaching(&self) -> String {
        let definitions = dataflow::definitions(self.function);
        let problem = Problem::reaching(self.function, &definitions);
        let mut legend = Table::new(&["definition", "of", "block", "line"]);
        for (fact, definition) in problem.facts.iter().zip(&definitions) {
            let (block, line) = definition.line.map_or((Function::ENTRY, "a parameter"), |(block, index)| {
                (block, self.text.blocks[block][index].as_str())
            });
            let name = self.text.names.variables[definition.var].clone();
            legend.row([fact.clone(), name, self.label(block), line.to_owned()]);
        }
        legend.text() + "\n" + &self.solved(&problem, ["generates", "kills", "reach in", "reach out"])
    }

    fn available(&self) -> String {
        let (mut expressions, mut legend) = (IndexSet::new(), Table::new(&["expression", "operation"]));
        for (block, lines) in self.function.blocks.iter().zip(&self.text.blocks) {
            for (instruction, line) in block.instructions.iter().zip(&lines[block.phis.len()..]) {
                if dataflow::is_expression(&instruction.operation)
                    && expressions.insert(&instruction.operation)
                {
                    let written = line.split_once(" = ").map_or(&**line, |(_, operation)| operation);
                    legend.row([format!("e{}", expressions.len()), written.to_owned()]);
                }
            }
        }
        let problem = Problem::available(self.function, &expressions);
        legend.text() + "\n" + &self.solved(&problem, ["computes", "kills", "available in", "available out"])
    }

    fn solved(&self, problem: &Problem, [generated, killed, start, end]: [&str; 4]) -> String {
        let (rounds, solution) = self.rounds(problem, &[(0, start), (1, end)]);
        let mut table = Table::new(&["block", generated, killed, start, end]);
        for block in self.reachable_blocks() {
            let [start, end] = &solution[block];
            let sets = [&problem.generated[block], &problem.killed[block], start, end];
            table.row([self.label(block)].into_iter().chain(sets.map(|facts| set(problem, facts))));
        }
        rounds + &table.text()
    }

    /// Each column is the start (0) or the end (1) of a block, with its heading. A star marks a change.
    fn rounds(&self, problem: &Problem, columns: &[(usize, &str)]) -> (String, Solution) {
        let (mut text, mut round) = (String::new(), 1);
        let solution = problem.solve(self.function, &self.cfg, |now, before| {
            if self.shows_rounds {
                let title = format!("round {round}");
                let headings = [title.as_str()].into_iter().chain(columns.iter().map(|column| column.1));
                let mut table = Table::new(&headings.collect::<Vec<_>>());
                for block in self.reachable_blocks() {
                    let has_changed =
                        columns.iter().any(|&(edge, _)| now[block][edge] != before[block][edge]);
                    let label = self.label(block) + if has_changed { " *" } else { "" };
                    let sets = columns.iter().map(|&(edge, _)| set(problem, &now[block][edge]));
                    table.row([label].into_iter().chain(sets));
                }
                text += &(table.text() + "\n");
            }
            round += 1;
        });
        if self.shows_rounds {
            text += &format!("round {round} changes nothing\n\n");
        }
        (text, solution)
    }

    fn dominators(&self) -> String {
        let problem = Problem::dominators(self.function, self.text);
        let (rounds, solution) = self.rounds(&problem, &[(1, "dominators")]);
        let tree = Dominators::new(&self.cfg);
        let frontiers = tree.frontiers(&self.cfg);
        let mut table = Table::new(&["block", "immediate dominator", "frontier", "dominators"]);
        for block in self.reachable_blocks() {
            let (parent, frontier) =
                (self.labels(tree.parent(block)), self.labels(frontiers[block].to_vec()));
            table.row([self.label(block), parent, frontier, set(&problem, &solution[block][1])]);
        }
        rounds + &table.text()
    }

    fn loops(&self) -> String {
        let loops = Loops::new(&self.cfg, &Dominators::new(&self.cfg));
        if loops.all.is_empty() {
            return "no loops\n".to_owned();
        }
        let mut table = Table::new(&["header", "depth", "back edges from", "exits to", "blocks"]);
        for (id, found) in loops.all.iter_enumerated().rev() {
            let next = found.blocks.iter().flat_map(|&block| self.function.blocks[block].successors());
            table.row([
                self.label(found.header),
                found.depth.to_string(),
                self.labels(found.latches.clone()),
                self.labels(next.filter(|&block| !loops.contains(id, block))),
                self.labels(found.blocks.clone()),
            ]);
        }
        table.text()
    }
}
