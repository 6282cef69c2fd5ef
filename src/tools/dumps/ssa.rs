//! `--emit ssa`: the construction of SSA form in its three steps, as the pass `ssa` takes them.

use index_vec::{IndexVec, index_vec};
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use crate::base::symbol::Symbol;
use crate::ir::analysis::{Cfg, Dominators};
use crate::ir::{BlockId, Function, FunctionText, Printer, Var};
use crate::opt::{self, SsaSteps};
use crate::tools::teach::{Cell, Report, Table};

/// `text` is that of `function`, by whose names the steps are shown.
pub(super) fn describe(function: &Function, text: &FunctionText, printer: &Printer, report: &mut Report) {
    let mut named = function.clone();
    for (variable, name) in named.variables.iter_mut().zip(&text.names.variables) {
        variable.name = Some(Symbol::new(name));
    }
    named.blocks.iter_mut().zip(&text.names.blocks).for_each(|(block, name)| block.name = Symbol::new(name));
    let Some(mut steps) = opt::ssa_in_steps(named) else {
        return report.paragraph("it is in SSA form already\n".to_owned());
    };
    number_versions(&mut steps);
    let cfg = Cfg::new(&steps.before);
    let dominators = Dominators::new(&cfg);
    report.titled_table("frontiers", "1. Dominance frontiers", &frontiers(&steps.before, &cfg, &dominators));
    let title = "2. Phis, on the iterated frontier of each variable's assignments";
    report.titled_table("phis", title, &phis(&steps));
    let title = "3. Renaming, down the dominator tree";
    report.titled_table("renaming", title, &renaming(&steps, &dominators, printer));
}

/// Renaming makes a variable for each assignment, in order. They get a textbook's subscripts.
fn number_versions(SsaSteps { before, renamed, .. }: &mut SsaSteps) {
    let mut counts: IndexMap<Option<Symbol>, u32> = IndexMap::new();
    for variable in renamed.variables.iter_mut().skip(before.variables.len()) {
        let count = counts.entry(variable.name).and_modify(|count| *count += 1).or_insert(1);
        variable.name = variable.name.map(|name| Symbol::new(&format!("{name}_{count}")));
    }
}

fn labels(function: &Function, blocks: &[BlockId]) -> Cell {
    let mut blocks = blocks.to_vec();
    blocks.sort_unstable();
    blocks.dedup();
    Cell::list(blocks.into_iter().map(|block| function.blocks[block].name.as_str()))
}

fn frontiers(function: &Function, cfg: &Cfg, dominators: &Dominators) -> Table {
    let (mut table, frontiers) =
        (Table::new(&["block", "immediate dominator", "frontier"]), dominators.frontiers(cfg));
    for (id, block) in function.blocks.iter_enumerated() {
        let parent =
            Cell::optional(dominators.parent(id).map(|parent| function.blocks[parent].name.as_str()));
        table.row([block.name.as_str().into(), parent, labels(function, &frontiers[id])]);
    }
    table
}

fn phis(SsaSteps { before, with_phis, renamed, .. }: &SsaSteps) -> Table {
    let mut assigned: IndexVec<Var, Vec<BlockId>> = index_vec![Vec::new(); before.variables.len()];
    let (mut placed, mut is_renamed) = (assigned.clone(), index_vec![false; before.variables.len()]);
    before.parameters.iter().for_each(|&parameter| assigned[parameter].push(Function::ENTRY));
    for (id, block) in before.blocks.iter_enumerated() {
        block.definitions().for_each(|var| assigned[var].push(id));
        with_phis.blocks[id].phis[block.phis.len()..].iter().for_each(|phi| placed[phi.result].push(id));
        let versions = with_phis.blocks[id].definitions().zip(renamed.blocks[id].definitions());
        versions.for_each(|(old, new)| is_renamed[old] |= old != new);
    }
    let mut table = Table::new(&["variable", "assigned in", "phi in"]);
    for (var, variable) in before.variables.iter_enumerated().filter(|(var, _)| is_renamed[*var]) {
        let name = Cell::optional(variable.name.map(Symbol::as_str));
        table.row([name, labels(before, &assigned[var]), labels(before, &placed[var])]);
    }
    table
}

/// The lines that change, and the new phis.
fn renaming(
    SsaSteps { with_phis, renamed, after, .. }: &SsaSteps,
    dominators: &Dominators,
    printer: &Printer,
) -> Table {
    let (old, new) = (printer.function(with_phis), printer.function(renamed));
    let kept: FxHashSet<Var> =
        after.blocks.iter().flat_map(|block| &block.phis).map(|phi| phi.result).collect();
    let mut table = Table::new(&["block", "before", "after"]);
    for &id in dominators.preorder() {
        let lines =
            old.blocks[id].iter().zip(&new.blocks[id]).enumerate().filter(|(_, (old, new))| old != new);
        for (row, (index, (old, new))) in lines.enumerate() {
            let is_removed =
                renamed.blocks[id].phis.get(index).is_some_and(|phi| !kept.contains(&phi.result));
            let new = if is_removed {
                Cell { text: "(unused, so removed)".into(), ..Cell::optional(None) }
            } else {
                new.as_str().into()
            };
            let name = Cell::from(renamed.blocks[id].name.as_str());
            table.row([
                if row == 0 { name } else { Cell { text: String::new(), ..name } },
                old.as_str().into(),
                new,
            ]);
        }
    }
    table
}
