//! The dumps of the MIPS back end.

use super::{Dump, Job};
use crate::back::mips;
use crate::ir::Program;
use crate::pipeline::Checked;
use crate::tools::teach::{Selection, analyses, reports};

impl Job<'_> {
    /// Links the program with its runtime, and compiles it.
    pub(super) fn back_end(
        &mut self,
        checked: &Checked,
        program: &mut Program,
        selection: &Selection,
    ) -> Option<mips::Compiled> {
        let (compiler, settings) = (self.compiler, self.settings);
        compiler.link(checked, program, mips::needed, settings.optimize)?;
        let (compiled, sources) = (mips::compile(program), &compiler.sources);
        self.offer(Dump::Asm, || {
            if !selection.is_narrowed() {
                return compiled.text(sources);
            }
            let shown = program.functions.iter().filter(|function| selection.includes(function));
            let texts = shown.filter_map(|function| compiled.function_text(&function.name, sources));
            texts.collect::<Vec<_>>().join("\n")
        });
        self.offer(Dump::Registers, || {
            reports("functions", analyses::registers(program, selection, &compiled), settings.json)
        });
        Some(compiled)
    }
}
