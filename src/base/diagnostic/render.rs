//! Diagnostics as text: for people, on one line each, or as JSON.

use rustc_hash::FxHashSet;

use super::{Diagnostic, Severity, human, json};
use crate::base::source::SourceMap;

/// What `--error-format` chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Human {
        color: bool,
    },
    Short,
    /// One object a line, in the shape of rustc's.
    Json,
}

/// The text of all of them, each mistake once.
pub(crate) fn render(diagnostics: &[Diagnostic], sources: &SourceMap, format: Format) -> String {
    distinct(diagnostics).map(|diagnostic| diagnostic.render(sources, format)).collect()
}

/// A mistake in a macro is found again at each call, and is shown once.
pub(crate) fn distinct(diagnostics: &[Diagnostic]) -> impl Iterator<Item = &Diagnostic> {
    let mut seen = FxHashSet::default();
    diagnostics.iter().filter(move |diagnostic| {
        let place = diagnostic.primary.as_ref().map(|label| (label.span.start, label.span.end));
        seen.insert((&diagnostic.message, place))
    })
}

fn short(diagnostic: &Diagnostic, sources: &SourceMap) -> String {
    let place = diagnostic.primary.as_ref().map_or(String::new(), |label| {
        let file = sources.file_of(label.span);
        let (line, column) = file.line_and_column(label.span.start);
        format!("{}:{line}:{column}: ", file.name)
    });
    format!("{place}{}: {}\n", diagnostic.heading(), diagnostic.message)
}

impl Severity {
    pub(super) fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

impl Diagnostic {
    pub fn render(&self, sources: &SourceMap, format: Format) -> String {
        match format {
            Format::Human { color } => human::render(self, sources, color),
            Format::Short => short(self, sources),
            Format::Json => json::render(self, sources),
        }
    }

    /// `error`, `error[E0384]` or `warning[unused_mut]`.
    pub(super) fn heading(&self) -> String {
        let severity = self.severity.name();
        self.code.map_or(severity.to_string(), |code| format!("{severity}[{code}]"))
    }
}
