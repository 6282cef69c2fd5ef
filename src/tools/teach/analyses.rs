//! The tables that `--emit` prints for each analysis.

use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};

use super::dataflow::{self, Problem, Solution};
use super::{Cell, Json, Report, Selection, Table};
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
) -> Vec<Report> {
    for_each_function(program, selection, |id, text, report| {
        let function = &program.functions[id];
        let subject = Subject { function, text, cfg: Cfg::new(function), shows_rounds };
        match analysis {
            Analysis::Liveness => subject.liveness(report),
            Analysis::Reaching => subject.reaching(report),
            Analysis::Available => subject.available(report),
            Analysis::Dominators => subject.dominators(report),
            Analysis::Loops => subject.loops(report),
        }
    })
}

/// Where the back end keeps each variable.
pub(crate) fn registers(program: &Program, selection: &Selection, compiled: &mips::Compiled) -> Vec<Report> {
    for_each_function(program, selection, |id, text, report| {
        let function = &program.functions[id];
        let mut places: IndexMap<Var, Vec<String>> =
            dataflow::definitions(function).iter().map(|definition| (definition.var, Vec::new())).collect();
        for (var, place) in compiled.places(id) {
            places.entry(*var).and_modify(|places| places.push(place.to_string()));
        }
        let mut table = Table::new(&["variable", "type", "kept in"]);
        for (var, places) in places {
            let (name, ty) = (text.names.variables[var].clone(), function.variables[var].ty.to_string());
            table.row([name.into(), ty.into(), Cell::list(places)]);
        }
        report.table("variables", &table);
    })
}

/// A report on each function that is shown, which `describe` fills.
pub(crate) fn for_each_function(
    program: &Program,
    selection: &Selection,
    describe: impl Fn(FunctionId, &FunctionText, &mut Report),
) -> Vec<Report> {
    let printer = Printer::new(program);
    let shown = program.functions.iter_enumerated().filter(|(_, function)| selection.includes(function));
    let reports = shown.map(|(id, function)| {
        let text = printer.function(function);
        let mut report = Report::new(&function.name, &text.heading);
        describe(id, &text, &mut report);
        report
    });
    reports.collect()
}

struct Subject<'a> {
    function: &'a Function,
    text: &'a FunctionText,
    cfg: Cfg,
    shows_rounds: bool,
}

fn set(problem: &Problem, facts: &FixedBitSet) -> Cell {
    Cell::list(facts.ones().map(|fact| &problem.facts[fact]))
}

impl Subject<'_> {
    fn label(&self, block: BlockId) -> Cell {
        self.text.names.blocks[block].clone().into()
    }

    fn labels(&self, blocks: impl IntoIterator<Item = BlockId>) -> Cell {
        let mut blocks: Vec<BlockId> = blocks.into_iter().collect();
        blocks.sort_unstable();
        blocks.dedup();
        Cell::list(blocks.iter().map(|&block| &self.text.names.blocks[block]))
    }

    fn reachable_blocks(&self) -> impl Iterator<Item = BlockId> {
        self.function.blocks.indices().filter(|&block| self.cfg.is_reachable(block))
    }

    fn liveness(&self, report: &mut Report) {
        self.solved(
            &Problem::liveness(self.function, self.text),
            ["uses", "assigns", "live in", "live out"],
            report,
        );
    }

    fn reaching(&self, report: &mut Report) {
        let definitions = dataflow::definitions(self.function);
        let problem = Problem::reaching(self.function, &definitions);
        let mut legend = Table::new(&["definition", "of", "block", "line"]);
        for (fact, definition) in problem.facts.iter().zip(&definitions) {
            let (block, line) = definition.line.map_or((Function::ENTRY, "a parameter"), |(block, index)| {
                (block, self.text.blocks[block][index].as_str())
            });
            let name = self.text.names.variables[definition.var].clone();
            legend.row([fact.clone().into(), name.into(), self.label(block), line.into()]);
        }
        report.table("definitions", &legend);
        self.solved(&problem, ["generates", "kills", "reach in", "reach out"], report);
    }

    fn available(&self, report: &mut Report) {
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
        report.table("expressions", &legend);
        self.solved(&problem, ["computes", "kills", "available in", "available out"], report);
    }

    fn solved(&self, problem: &Problem, [generated, killed, start, end]: [&str; 4], report: &mut Report) {
        let solution = self.rounds(problem, &[(0, start), (1, end)], report);
        let mut table = Table::new(&["block", generated, killed, start, end]);
        for block in self.reachable_blocks() {
            let [start, end] = &solution[block];
            let sets = [&problem.generated[block], &problem.killed[block], start, end];
            table.row([self.label(block)].into_iter().chain(sets.map(|facts| set(problem, facts))));
        }
        report.table("blocks", &table);
    }

    /// Each column is the start (0) or the end (1) of a block, with its heading. A star marks a change.
    fn rounds(&self, problem: &Problem, columns: &[(usize, &str)], report: &mut Report) -> Solution {
        let mut rounds = Vec::new();
        let solution = problem.solve(self.function, &self.cfg, |now, before| {
            if !self.shows_rounds {
                return;
            }
            let (title, headings) = (format!("round {}", rounds.len() + 1), columns.iter().map(|it| it.1));
            let mut shown = Table::new(&[&*title].into_iter().chain(headings.clone()).collect::<Vec<_>>());
            let mut stored = Table::new(&["block"].into_iter().chain(headings).collect::<Vec<_>>());
            for block in self.reachable_blocks() {
                let has_changed = columns.iter().any(|&(edge, _)| now[block][edge] != before[block][edge]);
                let starred = self.label(block).text + if has_changed { " *" } else { "" };
                let sets = columns.iter().map(|&(edge, _)| set(problem, &now[block][edge]));
                shown.row([starred.into()].into_iter().chain(sets.clone()));
                stored.row([self.label(block)].into_iter().chain(sets));
            }
            report.paragraph(shown.text());
            rounds.push(stored.json());
        });
        if self.shows_rounds {
            report.paragraph(format!("round {} changes nothing\n", rounds.len() + 1));
            report.field("rounds", Json::List(rounds));
        }
        solution
    }

    fn dominators(&self, report: &mut Report) {
        let problem = Problem::dominators(self.function, self.text);
        let solution = self.rounds(&problem, &[(1, "dominators")], report);
        let tree = Dominators::new(&self.cfg);
        let frontiers = tree.frontiers(&self.cfg);
        let mut table = Table::new(&["block", "immediate dominator", "frontier", "dominators"]);
        for block in self.reachable_blocks() {
            let parent = Cell::optional(tree.parent(block).map(|parent| &*self.text.names.blocks[parent]));
            let frontier = self.labels(frontiers[block].to_vec());
            table.row([self.label(block), parent, frontier, set(&problem, &solution[block][1])]);
        }
        report.table("blocks", &table);
    }

    fn loops(&self, report: &mut Report) {
        let loops = Loops::new(&self.cfg, &Dominators::new(&self.cfg));
        let mut table = Table::new(&["header", "depth", "back edges from", "exits to", "blocks"]);
        for (id, found) in loops.all.iter_enumerated().rev() {
            let next = found.blocks.iter().flat_map(|&block| self.function.blocks[block].successors());
            table.row([
                self.label(found.header),
                Cell::number(found.depth),
                self.labels(found.latches.clone()),
                self.labels(next.filter(|&block| !loops.contains(id, block))),
                self.labels(found.blocks.clone()),
            ]);
        }
        report.table_or("loops", &table, "no loops");
    }
}
