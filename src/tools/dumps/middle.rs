//! The passes that the settings ask for, and the dumps of the IR that comes out.

use super::{Dump, Job, ssa};
use crate::ir::{self, Program};
use crate::opt;
use crate::tools::teach::analyses::{self, Analysis};
use crate::tools::teach::{History, Selection, reports};

impl Job<'_> {
    /// Gives the functions that are shown.
    pub(super) fn middle(&mut self, program: &mut Program) -> Option<Selection> {
        let settings = self.settings;
        let selection = self.or_report(Selection::choose(program, &settings.functions))?;
        let changes = self.run_passes(program, &selection)?;
        self.offer(Dump::Changes, || changes);

        let is_shown = |function: &ir::Function| selection.includes(function);
        let only: ir::Only = if selection.is_narrowed() { Some(&is_shown) } else { None };
        self.offer(Dump::Ir, || {
            if settings.json { ir::to_json(program, only) } else { ir::print(program, only) }
        });
        self.offer(Dump::IrJson, || ir::to_json(program, only));
        self.offer(Dump::Cfg, || ir::graphviz(program, Some(&is_shown)));
        for (dump, analysis) in [
            (Dump::Liveness, Analysis::Liveness),
            (Dump::Reaching, Analysis::Reaching),
            (Dump::Available, Analysis::Available),
            (Dump::Dominators, Analysis::Dominators),
            (Dump::Loops, Analysis::Loops),
        ] {
            self.offer(dump, || {
                reports(
                    "functions",
                    analyses::analyse(program, &selection, analysis, settings.rounds),
                    settings.json,
                )
            });
        }
        self.offer(Dump::Ssa, || {
            let printer = ir::Printer::new(program);
            let each = analyses::for_each_function(program, &selection, |id, text, report| {
                ssa::describe(&program.functions[id], text, &printer, report);
            });
            reports("functions", each, settings.json)
        });
        Some(selection)
    }

    /// Gives their diffs, if those are wanted.
    fn run_passes(&self, program: &mut Program, selection: &Selection) -> Option<String> {
        let (settings, shows_changes) = (self.settings, self.wants(Dump::Changes));
        let mut history = shows_changes.then(|| History::new(program, selection));
        let observer = history.as_mut().map(|history| history as &mut dyn opt::Observer);
        if !settings.passes.is_empty() {
            opt::run_passes(program, &settings.passes, observer);
        } else if self.optimizes() {
            opt::optimize_observed(program, observer);
        }
        let mut changes = history.map(|history| history.text(settings.color)).unwrap_or_default();
        for pass in &self.outside_passes {
            let changed = self.or_report((pass.apply)(program))?;
            let before = std::mem::replace(program, changed);
            if shows_changes {
                changes += &History::between(&before, program, selection, pass.name).text(settings.color);
            }
        }
        if self.optimizes() || self.has_chosen_passes() {
            self.compiler.finished("optimise");
        }
        Some(changes)
    }
}
