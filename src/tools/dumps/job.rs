//! Takes an input through the stages, as far as its dumps and its caller need.

use super::{Dump, Settings, Stage};
use crate::back::mips;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceFile;
use crate::ir::Program;
use crate::pipeline::{Checked, Compiler, Form};
use crate::tools::teach::Selection;

/// One way through the stages. Errors are left in the compiler's diagnostics.
pub(crate) struct Job<'a> {
    pub(super) compiler: &'a Compiler,
    pub(super) settings: &'a Settings,
    wanted: Vec<Dump>,
    /// The user's functions that nothing calls are lowered too, whatever the dumps need.
    pub lowers_unused: bool,
    /// These run after the built-in passes.
    pub outside_passes: Vec<OutsidePass<'a>>,
    /// The dumps so far, in the order of the stages.
    pub made: Vec<(Dump, String)>,
}

/// A pass that is no part of rnr, and so gives a whole new program.
pub(crate) struct OutsidePass<'a> {
    pub name: &'a str,
    pub apply: Box<dyn Fn(&Program) -> Rewritten + 'a>,
}

type Rewritten = Result<Program, Box<Diagnostic>>;

/// What each stage gave, if it was reached.
#[derive(Default)]
pub(crate) struct Products<'a> {
    /// For IR that was read, the library alone.
    pub checked: Option<Checked<'a>>,
    /// It is linked with its runtime only if it has been compiled.
    pub program: Option<Program>,
    pub selection: Selection,
    pub compiled: Option<mips::Compiled>,
}

impl<'a> Job<'a> {
    pub fn new(compiler: &'a Compiler, settings: &'a Settings, wanted: Vec<Dump>) -> Job<'a> {
        Job { compiler, settings, wanted, lowers_unused: false, outside_passes: Vec::new(), made: Vec::new() }
    }

    /// Goes at least as far as `goal`.
    pub fn run(&mut self, file: &SourceFile, form: Form, goal: Stage) -> Option<Products<'a>> {
        let goal = self.wanted.iter().map(|dump| dump.stage()).fold(goal, Stage::max);
        let goal = if self.has_chosen_passes() { goal.max(Stage::Ir) } else { goal };
        let (mut program, checked) = match form.ir_reader() {
            Some(read) => {
                self.refuse_front_end(file)?;
                (self.or_report(read(file))?, self.compiler.library())
            }
            None => match self.front_end(file, goal)? {
                Some(checked) if goal >= Stage::Ir => {
                    (self.compiler.lower(&checked, self.lowers_unused || self.keeps_unused())?, checked)
                }
                checked => return Some(Products { checked, ..Products::default() }),
            },
        };
        let whole = match self.shows_what_vanishes() {
            true if form == Form::Rust => Some(self.compiler.lower(&checked, true)?),
            true => Some(program.clone()),
            false => None,
        };
        let (selection, asides) = self.middle(&mut program, whole.as_ref())?;
        let compiled = match goal {
            Stage::Mips => Some(self.back_end(&checked, &mut program, &selection, asides)?),
            _ => None,
        };
        Some(Products { checked: Some(checked), program: Some(program), selection, compiled })
    }

    fn refuse_front_end(&self, file: &SourceFile) -> Option<()> {
        let Some(dump) = self.wanted.iter().find(|dump| dump.stage() < Stage::Ir) else { return Some(()) };
        let message = format!("`{}` is IR, which has no tokens or AST of Rust", file.name);
        let error = Diagnostic::uncoded(message).note(format!("`{}` needs a program in Rust", dump.name()));
        self.or_report(Err(error.into()))
    }

    /// Whether the user's functions that nothing calls are lowered too.
    fn keeps_unused(&self) -> bool {
        self.wants_any_of(Stage::Ir) && !self.optimizes() || self.is_narrowed() && !self.shows_what_vanishes()
    }

    fn is_narrowed(&self) -> bool {
        self.settings.brief || !self.settings.functions.is_empty()
    }

    /// Whether a function that `-o` removes, or never sees, is optimised and shown by itself.
    fn shows_what_vanishes(&self) -> bool {
        self.is_narrowed() && self.optimizes() && !self.has_chosen_passes()
    }

    pub(super) fn has_chosen_passes(&self) -> bool {
        !self.settings.passes.is_empty() || !self.outside_passes.is_empty()
    }

    /// Whether the passes of `-o` run.
    pub(super) fn optimizes(&self) -> bool {
        self.settings.optimize || self.wants(Dump::Changes) && !self.has_chosen_passes()
    }

    pub(super) fn wants(&self, dump: Dump) -> bool {
        self.wanted.contains(&dump)
    }

    pub(super) fn wants_any_of(&self, stage: Stage) -> bool {
        self.wanted.iter().any(|dump| dump.stage() == stage)
    }

    /// Makes a dump if it is wanted.
    pub(super) fn offer(&mut self, dump: Dump, make: impl FnOnce() -> String) {
        if self.wants(dump) {
            self.made.push((dump, make()));
        }
    }

    pub(super) fn or_report<T>(&self, result: Result<T, Box<Diagnostic>>) -> Option<T> {
        result.map_err(|error| self.compiler.diagnostics.report(*error)).ok()
    }
}
