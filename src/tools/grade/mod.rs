//! The grader. It starts no process and reads no file: the command line does that between these steps.
//!
//! ```text
//! assignment ─ question ─ (the student's program) ─ answer ─┬─ behaviour, convention ─┬─ marks ─ report
//!                                                           └─ documents ─────────────┘
//! ```
//!
//! `savings` is the table for one pass that is judged without an assignment.

mod answer;
mod assignment;
mod behaviour;
mod convention;
mod documents;
mod marks;
mod question;
pub(crate) mod report;
pub(crate) mod savings;

pub(crate) use self::answer::read_pass_output;
pub(crate) use self::assignment::{Assignment, Costs, Kind, Version};
pub(crate) use self::behaviour::Behaviour;
pub(crate) use self::marks::{Answer, Gradebook, Submission};
pub(crate) use self::question::Question;
use crate::base::diagnostic::{Diagnostic, Format, Severity};
use crate::base::source::SourceMap;
use crate::pipeline::Compiler;

/// Why a student's work earns nothing on a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// What it printed is well formed, and not right.
    Wrong,
    /// What it printed is not what was asked for at all.
    Invalid,
    /// It did not start, or ended with an error.
    Failed,
    TimedOut,
    /// The program is to blame: it does not compile or run even without the student's work.
    Unusable,
}

/// A verdict, and what a student needs to understand it.
#[derive(Clone)]
pub(crate) struct Mistake {
    pub verdict: Verdict,
    /// One line, for a table.
    pub note: String,
    /// Whole lines, such as an error at its place or a traceback. There may be none.
    pub details: String,
}

/// The word for a result in a table.
fn verdict_word<T>(result: &Result<T, Mistake>) -> &'static str {
    match result.as_ref().map_err(|mistake| mistake.verdict) {
        Ok(_) => "correct",
        Err(Verdict::Wrong) => "wrong",
        Err(Verdict::Invalid) => "invalid",
        Err(Verdict::Failed) => "failed",
        Err(Verdict::TimedOut) => "timeout",
        Err(Verdict::Unusable) => "unusable",
    }
}

impl Verdict {
    pub fn because(self, note: impl Into<String>) -> Mistake {
        Mistake { verdict: self, note: note.into(), details: String::new() }
    }

    /// For an error that may point into `sources`.
    pub fn for_error(self, error: &Diagnostic, sources: &SourceMap) -> Mistake {
        // The note already says what the first line does.
        let shown = error.render(sources, Format::Human { color: false });
        let details =
            shown.split_once('\n').filter(|_| error.primary.is_some()).map_or("", |(_, place)| place);
        Mistake { details: details.to_owned(), ..self.because(&error.message) }
    }

    /// For the first error of a compilation that has failed.
    pub fn for_compilation(self, compiler: &Compiler) -> Mistake {
        let error = compiler.diagnostics.take().into_iter().find(|found| found.severity == Severity::Error);
        error.map_or_else(|| self.because(""), |error| self.for_error(&error, &compiler.sources))
    }
}
