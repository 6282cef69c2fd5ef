//! The dumps of the MIPS back end.

use rustc_hash::FxHashSet;

use super::front::quotes::Quotes;
use super::middle::Aside;
use super::{Dump, Job, allocation};
use crate::back::mips::{self, Compiled, Steps};
use crate::base::source::SourceFile;
use crate::ir::{self, Function, Program};
use crate::pipeline::{Checked, Form};
use crate::tools::teach::{Report, Selection, analyses, reports};

/// Fills the report on a function.
type View = fn(&Steps, &mut Report);

const VIEWS: [(Dump, View); 4] = [
    (Dump::Selected, allocation::selected),
    (Dump::LiveRanges, allocation::live_ranges),
    (Dump::Interference, allocation::interference),
    (Dump::Frame, allocation::frame),
];

/// A program, the functions of it that are shown, and its code.
type Part<'a> = (&'a Program, &'a Selection, Compiled);

impl Job<'_> {
    /// Links the program with its runtime, and compiles it.
    pub(super) fn back_end(
        &mut self,
        checked: &Checked,
        program: &mut Program,
        selection: &Selection,
        mut asides: Vec<Aside>,
    ) -> Option<Compiled> {
        self.compiler.link(checked, program, mips::needed, self.settings.optimize)?;
        asides.iter_mut().for_each(|aside| declare_runtime(&mut aside.program));
        let parts =
            asides.iter().map(|aside| (&aside.program, &aside.selection)).chain([(&*program, selection)]);
        let mut parts: Vec<Part> = parts
            .map(|(program, selection)| (program, selection, self.compile(program, selection)))
            .collect();
        self.show_mips(&parts);
        parts.pop().map(|part| part.2)
    }

    fn compile(&self, program: &Program, selection: &Selection) -> Compiled {
        let is_shown = |function: &Function| selection.includes(function);
        let shows_steps = VIEWS.iter().any(|view| self.wants(view.0)) || self.wants(Dump::InterferenceDot);
        let style = mips::Style {
            registers: self.settings.registers,
            watches: shows_steps.then_some(&is_shown),
            ..mips::Style::new(self.settings.optimize || self.has_chosen_passes())
        };
        mips::compile(program, style)
    }

    /// The last part is the program itself.
    fn show_mips(&mut self, parts: &[Part]) {
        let (compiler, json) = (self.compiler, self.settings.json);
        let (is_brief, quotes) = (self.settings.brief, Quotes::new(&compiler.sources, true));
        // The lines of IR would name places.
        let brief = |file: &SourceFile, line| {
            (Form::of_file(&file.name) == Form::Rust).then(|| quotes.line(file, line))?
        };
        let listing = |(program, selection, compiled): &Part| {
            if !selection.is_narrowed() {
                return compiled.text(&compiler.sources);
            }
            let shown = program.functions.iter().filter(|function| selection.includes(function));
            let names: FxHashSet<&str> = shown.map(|function| function.name.as_str()).collect();
            compiled.excerpt(&|name| names.contains(name), &compiler.sources, is_brief.then_some(&brief))
        };
        self.offer(Dump::Asm, || {
            parts.iter().map(listing).filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
        });
        self.offer(Dump::Registers, || {
            let tables = parts
                .iter()
                .flat_map(|(program, selection, compiled)| analyses::registers(program, selection, compiled));
            reports("functions", tables.collect(), json)
        });
        for (dump, view) in VIEWS {
            let describe = |(program, selection, compiled): &Part| {
                analyses::for_each_function(program, selection, |id, _, report| {
                    view(compiled.steps(id), report)
                })
            };
            self.offer(dump, || reports("functions", parts.iter().flat_map(describe).collect(), json));
        }
        self.offer(Dump::InterferenceDot, || {
            allocation::interference_dot(parts.iter().flat_map(|(program, selection, compiled)| {
                let shown =
                    program.functions.iter_enumerated().filter(|(_, function)| selection.includes(function));
                shown.map(|(id, function)| (function.name.as_str(), compiled.steps(id)))
            }))
        });
    }
}

/// Code that is only shown can call the runtime without having it.
fn declare_runtime(program: &mut Program) {
    for name in mips::needed(program) {
        if let (None, Some(function)) = (program.runtime_function(name), ir::runtime::find(name)) {
            program.functions.push(function.declaration(program.target));
        }
    }
}
