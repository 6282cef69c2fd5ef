//! What `rnr eval` and `rnr repl` do with the text that is typed.
//!
//! All entries so far are checked together, as the statements of one `main`, so moves and borrows hold
//! across them. Only the newest is lowered and run. The variables of that `main` live in globals, and each
//! run starts from the memory that the last one left.

mod entry;
mod extend;
mod resume;

use std::cell::Cell;
use std::sync::atomic::AtomicBool;

use crate::back::vm;
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::host::{Host, Limits, Outcome};
use crate::base::source::Span;
use crate::front::lower::{Extra, Monomorphizer};
use crate::front::mir;
use crate::front::types::Ty;
use crate::ir;
use crate::pipeline::{Checked, Compiler};
pub(crate) use entry::{Entry, program_of_one};

/// The entries that have run to their end, and what they left.
#[derive(Default)]
pub(crate) struct History {
    entries: Vec<String>,
    program: ir::Program,
    memory: Option<vm::Snapshot>,
}

/// An entry that is ready to run.
pub(crate) struct Next {
    text: String,
    program: ir::Program,
}

/// A new entry that fits those before it.
struct Accepted<'c> {
    checked: Checked<'c>,
    value: Option<Span>,
}

impl Accepted<'_> {
    /// For an entry whose value is kept unshown.
    fn value_type(&self) -> Ty {
        let locals = self
            .checked
            .main
            .and_then(|main| self.checked.types.body(main))
            .into_iter()
            .flat_map(|body| &body.locals);
        let mut variables = locals.filter(|local| Some(local.ident.span) == self.value.map(Span::before));
        variables.next().map_or(Ty::UNIT, |variable| variable.ty)
    }
}

impl History {
    /// Compiles a new entry. Each method that takes a compiler needs one that has not been used.
    pub fn prepare(&self, compiler: &Compiler, text: &str) -> Option<Next> {
        let Accepted { checked, .. } = self.check(compiler, text, |_| {})?;
        let mut program = compiler.lower(&checked, false)?;
        compiler.optimize(&mut program);
        compiler.link(&checked, &mut program, ir::runtime::needed, true)?;
        Some(Next { text: text.into(), program: extend::extend(&self.program, program) })
    }

    /// Runs an entry, and adds it. One that does not reach its end leaves no trace in memory.
    pub fn run(
        &mut self,
        Next { text, program }: Next,
        host: &mut dyn Host,
        limits: Limits,
        interrupted: &AtomicBool,
    ) -> Result<(), Outcome> {
        let (outcome, memory) = vm::run_after(self.memory.as_ref(), &program, host, limits, interrupted);
        if outcome != Outcome::Exited(entry::PAUSED) {
            return Err(outcome);
        }
        self.entries.push(text);
        (self.program, self.memory) = (program, Some(memory));
        Ok(())
    }

    /// The type of an expression, which is not run.
    pub fn type_of(&self, compiler: &Compiler, text: &str) -> Option<String> {
        let accepted = self.check(compiler, text, Entry::keep_value_unshown)?;
        Some(accepted.checked.types.show(accepted.value_type()))
    }

    /// The program of an expression, which is not run, and the name of the function to look at in it: the
    /// one that the expression names, or else `main`.
    pub fn lower<'c>(
        &self,
        compiler: &'c Compiler,
        text: &str,
    ) -> Option<(Checked<'c>, ir::Program, String)> {
        let accepted = self.check(compiler, text, Entry::keep_value_unshown)?;
        let (extra, checked) = (Extra::Callable(accepted.value_type()), accepted.checked);
        let lowered = Monomorphizer::start(&checked.lowerer, &checked.types, checked.main?, extra);
        let (shown, program) = (lowered.subject, lowered.finish());
        let name = program.functions[shown].name.clone();
        compiler.unless_failed((checked, program, name))
    }

    fn check<'c>(
        &self,
        compiler: &'c Compiler,
        text: &str,
        adjust: impl Fn(&mut Entry),
    ) -> Option<Accepted<'c>> {
        let texts = (1..).zip(self.entries.iter().map(String::as_str).chain([text]));
        let files =
            texts.map(|(number, text)| compiler.add_file(format!("<entry {number}>"), text.as_bytes()));
        let files: Vec<_> = files.collect::<Option<_>>()?;
        let newest = files.last().map(|file| file.start..file.end())?;
        let places = Cell::default();
        let checked = compiler.check_tree(|| {
            let mut entries =
                files.iter().map(|file| Entry::parse(compiler, file)).collect::<Option<Vec<_>>>()?;
            let last = entries.last_mut()?;
            places.set((last.start(), last.value().map(|value| value.span)));
            adjust(last);
            Some(entry::program_of_all(entries, compiler))
        });
        let (start, value) = places.get();
        // What is not used yet may be in the next entry, and the earlier ones have had their warnings.
        let is_news = |warning: &Diagnostic| {
            warning.primary.as_ref().is_some_and(|label| newest.contains(&label.span.start))
                && !warning.code.is_some_and(|lint| lint.starts_with("unused") || lint == "dead_code")
        };
        compiler.diagnostics.retain(|it| it.severity == Severity::Error || is_news(it));
        let checked = checked?;
        let mut main =
            mir::finished_graph(&checked.types, checked.types.body(checked.main?)?, mir::Part::Whole);
        resume::resume_at(&checked.types, &mut main, start);
        checked.lowerer.replace_graph(&checked.types, main);
        checked.lowerer.identify_by(&extend::ByPlaceInText);
        Some(Accepted { checked, value })
    }
}
