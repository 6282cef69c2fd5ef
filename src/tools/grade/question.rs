//! One program of an assignment, made ready: what a student's work is given, and what rnr itself makes of that.

use std::ops::RangeInclusive;

use serde_json::Value;

use super::assignment::Input;
use super::{Assignment, Behaviour, Kind, Mistake, Verdict, documents};
use crate::base::diagnostic::Diagnostic;
use crate::base::host::Limits;
use crate::base::source::SourceFile;
use crate::ir::{self, Program};
use crate::opt;
use crate::pipeline::{Checked, Compiler, Form};
use crate::tools::dumps::{Dump, Job, Settings, Stage};

/// Of each run's heap, so that thirty runs side by side leave the host its memory.
const MEMORY_BYTES: u32 = 256 << 20;

/// It holds nothing of a compilation, so the threads that grade can share it.
pub(crate) struct Question {
    /// What the student's work reads.
    pub input: String,
    /// What the program reads when it is run.
    pub(super) stdin: Vec<u8>,
    /// It is then the exit status.
    pub(super) main_has_result: bool,
    pub(super) expected: Expected,
    /// For a pass: what the program costs after one that changes nothing.
    pub(super) baseline: Option<u64>,
}

pub(super) enum Expected {
    /// `None` for a program with a syntax error.
    Tree(Option<Value>),
    /// The lines and the message of each error. A program with none is to be accepted.
    Errors(Vec<(RangeInclusive<u32>, String)>),
    Tables(Value),
    Run(Behaviour),
}

impl Question {
    /// `compiler` has compiled nothing else.
    pub fn new(
        assignment: &Assignment,
        compiler: &Compiler,
        file: &SourceFile,
        stdin: Vec<u8>,
    ) -> Result<Question, Mistake> {
        let setter = Setter { assignment, compiler, file };
        let mut main_has_result = false;
        let (input, expected) = match assignment.kind {
            Kind::Parser => (setter.front_input()?, setter.tree()?),
            Kind::Checker => (setter.front_input()?, setter.errors()?),
            Kind::Analysis => setter.tables()?,
            Kind::Lowering | Kind::Pass | Kind::BackEnd => {
                let (program, checked) = setter.program()?;
                main_has_result =
                    program.main().is_some_and(|main| !program.functions[main].results.is_empty());
                let (input, limits) = (setter.input(&program)?, limits(assignment.max_steps));
                let run = Behaviour::of((compiler, &checked), program, &stdin, limits, &assignment.costs)?;
                (input, Expected::Run(run.into_standard()?))
            }
        };
        let mut question = Question { input, stdin, main_has_result, expected, baseline: None };
        if assignment.kind == Kind::Pass {
            question.baseline = question.judge(assignment, compiler, question.input.as_bytes())?;
        }
        Ok(question)
    }

    /// Whether it is for an analysis, and its answer has this column.
    pub fn has_column(&self, column: &str) -> bool {
        matches!(&self.expected, Expected::Tables(tables) if documents::has_column(tables, column))
    }
}

pub(super) fn limits(steps: Option<u64>) -> Limits {
    Limits { steps, memory_bytes: Some(MEMORY_BYTES) }
}

/// Works out a question's answer with rnr's own stages.
struct Setter<'a> {
    assignment: &'a Assignment,
    compiler: &'a Compiler,
    file: &'a SourceFile,
}

impl<'a> Setter<'a> {
    fn unusable(&self) -> Mistake {
        Verdict::Unusable.for_compilation(self.compiler)
    }

    fn dump(&self, dump: Dump, file: &SourceFile, form: Form) -> Result<String, Mistake> {
        let settings = Settings { json: true, ..Settings::default() };
        let mut job = Job::new(self.compiler, &settings, vec![dump]);
        job.run(file, form, Stage::Parsed).ok_or_else(|| self.unusable())?;
        Ok(job.made.remove(0).1)
    }

    /// A checker must not learn its answer from the name of the file, so no input has that.
    fn front_input(&self) -> Result<String, Mistake> {
        let unnamed = self.compiler.sources.add("main.rs".into(), self.file.text.clone());
        match self.assignment.input() {
            _ if Form::of_file(&self.file.name) != Form::Rust => {
                Err(Verdict::Unusable.because("this kind of work needs programs in Rust"))
            }
            Input::Source => Ok(self.file.text.to_string()),
            _ => self.dump(Dump::TreeJson, unnamed, Form::Rust),
        }
    }

    fn tree(&self) -> Result<Expected, Mistake> {
        let Ok(text) = self.dump(Dump::TreeJson, self.file, Form::Rust) else {
            return Ok(Expected::Tree(None));
        };
        Ok(Expected::Tree(Some(own_document(&text)?["tree"].take())))
    }

    fn errors(&self) -> Result<Expected, Mistake> {
        let line = |offset| self.file.line_and_column(offset).0;
        let place = |error: Diagnostic| {
            let message = error.message.clone();
            let span = self.compiler.sources.outermost_call_site(error.error_span()?);
            (self.compiler.sources.file_of(span).start == self.file.start)
                .then(|| (line(span.start)..=line(span.end), message))
        };
        let is_accepted = self.compiler.check(self.file).is_some();
        let errors: Vec<_> = self.compiler.diagnostics.take().into_iter().filter_map(place).collect();
        match is_accepted == errors.is_empty() {
            true => Ok(Expected::Errors(errors)),
            false => Err(Verdict::Unusable.because("none of its errors has a line in it")),
        }
    }

    /// After the passes that come before the student's work.
    fn program(&self) -> Result<(Program, Checked<'a>), Mistake> {
        let compiler = self.compiler;
        let (mut program, checked) = match Form::of_file(&self.file.name).ir_reader() {
            Some(read) => {
                let program = read(self.file)
                    .map_err(|error| Verdict::Unusable.for_error(&error, &compiler.sources))?;
                (program, compiler.library())
            }
            None => {
                let checked = compiler.check(self.file).ok_or_else(|| self.unusable())?;
                (compiler.lower(&checked, false).ok_or_else(|| self.unusable())?, checked)
            }
        };
        opt::run_passes(&mut program, &self.assignment.passes_before(), None);
        Ok((program, checked))
    }

    fn input(&self, program: &Program) -> Result<String, Mistake> {
        match self.assignment.input() {
            Input::Ir => Ok(ir::print(program, None)),
            Input::IrJson => Ok(ir::to_json(program, None)),
            Input::Source | Input::TreeJson => self.front_input(),
        }
    }

    /// They are those of the IR as the student reads it, so they have its names.
    fn tables(&self) -> Result<(String, Expected), Mistake> {
        let (program, _) = self.program()?;
        let given = self.compiler.sources.add(self.file.name.clone(), ir::to_json(&program, None).into());
        let table = self.assignment.table.expect("an analysis has a table").0;
        let tables = own_document(&self.dump(table, given, Form::IrJson)?)?;
        Ok((self.input(&program)?, Expected::Tables(tables)))
    }
}

fn own_document(text: &str) -> Result<Value, Mistake> {
    documents::parse(text).map_err(|mistake| Verdict::Unusable.because(mistake.note))
}
