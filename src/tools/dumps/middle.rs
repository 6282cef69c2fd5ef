//! The passes that the settings ask for, and the dumps of the IR that comes out.

use rustc_hash::FxHashSet;

use super::{Dump, Job, ssa};
use crate::ir::{self, Program};
use crate::opt;
use crate::tools::teach::analyses::{self, Analysis};
use crate::tools::teach::{Change, History, Selection, reports};

/// A function that `-o` has removed from the program, optimised by itself. It is the first of its own program.
pub(super) struct Aside {
    pub program: Program,
    pub selection: Selection,
}

impl Job<'_> {
    /// Gives the functions that are shown. Those of `whole` that `program` lacks after the passes become asides.
    pub(super) fn middle(
        &mut self,
        program: &mut Program,
        whole: Option<&Program>,
    ) -> Option<(Selection, Vec<Aside>)> {
        let settings = self.settings;
        let selection =
            self.or_report(Selection::choose(whole.unwrap_or(program), &settings.functions, settings.brief))?;
        if whole.is_none() && selection.is_narrowed() {
            program.functions.iter_mut().for_each(|function| function.is_kept = selection.includes(function));
        }
        let mut changes = self.run_passes(program, &selection)?;
        let (mut asides, survivors) =
            (Vec::new(), program.functions.iter().map(|it| &it.name).collect::<FxHashSet<_>>());
        if let Some(whole) = whole {
            changes.retain(|change| survivors.contains(&change.function));
            for (id, function) in whole.functions.iter_enumerated() {
                if selection.includes(function) && !survivors.contains(&function.name) {
                    let mut aside = Aside {
                        program: opt::by_itself(whole, id),
                        selection: Selection::only(&function.name),
                    };
                    changes.extend(self.run_passes(&mut aside.program, &aside.selection)?);
                    asides.push(aside);
                }
            }
        }
        if self.optimizes() || self.has_chosen_passes() {
            self.compiler.finished("optimise");
        }
        self.offer(Dump::Changes, || changes.iter().map(|change| change.text(settings.color)).collect());
        let parts =
            asides.iter().map(|aside| (&aside.program, &aside.selection)).chain([(&*program, &selection)]);
        self.show_ir(&parts.collect::<Vec<_>>());
        Some((selection, asides))
    }

    /// The last part is the program itself.
    fn show_ir(&mut self, parts: &[(&Program, &Selection)]) {
        let (settings, (program, selection)) = (self.settings, parts[parts.len() - 1]);
        let excerpt = ir::Excerpt {
            programs: parts.iter().map(|part| part.0).collect(),
            is_shown: &|part, function| parts[part].1.includes(function),
            is_brief: settings.brief,
        };
        let text = || if selection.is_narrowed() { excerpt.text() } else { ir::print(program, None) };
        let json = || if selection.is_narrowed() { excerpt.json() } else { ir::to_json(program, None) };
        self.offer(Dump::Ir, || if settings.json { json() } else { text() });
        self.offer(Dump::IrJson, json);
        self.offer(Dump::Cfg, || excerpt.graphviz());
        for (dump, analysis) in [
            (Dump::Liveness, Analysis::Liveness),
            (Dump::Reaching, Analysis::Reaching),
            (Dump::Available, Analysis::Available),
            (Dump::Dominators, Analysis::Dominators),
            (Dump::Loops, Analysis::Loops),
        ] {
            let analyse =
                |&(program, selection): &_| analyses::analyse(program, selection, analysis, settings.rounds);
            self.offer(dump, || {
                reports("functions", parts.iter().flat_map(analyse).collect(), settings.json)
            });
        }
        let construct = |&(program, selection): &(&Program, _)| {
            let printer = ir::Printer::new(program);
            analyses::for_each_function(program, selection, |id, text, report| {
                ssa::describe(&program.functions[id], text, &printer, report);
            })
        };
        self.offer(Dump::Ssa, || {
            reports("functions", parts.iter().flat_map(construct).collect(), settings.json)
        });
    }

    /// Gives what they changed, if that is wanted.
    fn run_passes(&self, program: &mut Program, selection: &Selection) -> Option<Vec<Change>> {
        let (settings, shows_changes) = (self.settings, self.wants(Dump::Changes));
        let mut history = shows_changes.then(|| History::new(program, selection));
        let observer = history.as_mut().map(|history| history as &mut dyn opt::Observer);
        if !settings.passes.is_empty() {
            opt::run_passes(program, &settings.passes, observer);
        } else if self.optimizes() {
            opt::optimize_observed(program, observer);
        }
        let mut changes = history.map(|history| history.changes).unwrap_or_default();
        for pass in &self.outside_passes {
            let changed = self.or_report((pass.apply)(program))?;
            let before = std::mem::replace(program, changed);
            if shows_changes {
                changes.extend(History::between(&before, program, selection, pass.name).changes);
            }
        }
        Some(changes)
    }
}
