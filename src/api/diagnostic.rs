//! Errors and warnings, as they leave the compiler.

use std::fmt;

use crate::base::diagnostic::{self, Format, Severity};
use crate::pipeline;

/// An error or a warning. It displays as on the command line, without colour.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    is_error: bool,
    code: Option<&'static str>,
    message: String,
    file: Option<String>,
    position: Option<Position>,
    rendered: String,
    json: String,
}

/// A place in the source. Both numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column, in characters.
    pub column: u32,
}

/// Why a program did not compile. It displays as all of its diagnostics.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileError {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) dump: Option<String>,
}

pub(super) fn take_all(stages: &pipeline::Compiler) -> Vec<Diagnostic> {
    let sources = &stages.sources;
    let publish = |found: &diagnostic::Diagnostic| Diagnostic {
        is_error: found.severity == Severity::Error,
        code: found.code,
        message: found.message.clone(),
        file: found.primary.as_ref().map(|label| sources.file_of(label.span).name.clone()),
        position: found.primary.as_ref().map(|label| {
            let (line, column) = sources.file_of(label.span).line_and_column(label.span.start);
            Position { line, column }
        }),
        rendered: found.render(sources, Format::Human { color: false }),
        json: found.render(sources, Format::Json).trim_end().into(),
    };
    diagnostic::distinct(&stages.diagnostics.take()).map(publish).collect()
}

impl Diagnostic {
    /// Whether it is an error, and not a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// rustc's code for an error, such as `E0502`, or the name of a lint. A syntax error has none.
    pub fn code(&self) -> Option<&str> {
        self.code
    }

    /// What is wrong, in one line. The wording may improve from release to release.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The name of the file that its position is in.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// Where it starts.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// All of it, with labels and suggested replacements, in the shape of rustc's `--error-format json`.
    pub fn json(&self) -> &str {
        &self.json
    }
}

impl CompileError {
    /// At least one error, and any warnings, in the order in which they were found.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What [`Compiler::dump`](crate::Compiler::dump) was asked for, if that shows a rejected program too.
    pub fn dump(&self) -> Option<&str> {
        self.dump.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics.iter().try_for_each(|diagnostic| diagnostic.fmt(f))
    }
}

impl std::error::Error for CompileError {}
