//! Errors and warnings as values, made where the mistake is found and rendered later.

mod articles;
mod human;
mod json;
mod render;
mod spelling;

use std::cell::{Cell, RefCell};

use self::articles::with_articles;
pub(crate) use self::render::{Format, distinct, render};
pub(crate) use self::spelling::closest_name;
use crate::base::source::{Expansion, Span};

/// Only an error stops the compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    Warning,
}

/// A few words that are drawn at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub span: Span,
    pub message: String,
}

/// A mend that a tool can apply: put `replacement` in place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Suggestion {
    pub span: Span,
    pub replacement: String,
    /// A second edit, further down, without which the first is no mend.
    pub sequel: Option<(Span, String)>,
    pub message: String,
    /// It is surely what was meant, so a tool may apply it unasked.
    pub is_certain: bool,
}

/// An error or a warning, with all that helps to mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) struct Diagnostic {
    pub severity: Severity,
    /// rustc's code for an error, or the name of the lint for a warning.
    pub code: Option<&'static str>,
    pub message: String,
    pub primary: Option<Label>,
    pub secondary: Vec<Label>,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
    pub suggestions: Vec<Suggestion>,
}

impl Diagnostic {
    /// An error under rustc's code for it.
    pub fn error(code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic { code: Some(code), ..Diagnostic::uncoded(message) }
    }

    /// An error for which rustc has no code, such as a syntax error.
    pub fn uncoded(message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code: None,
            message: with_articles(message.into()),
            primary: None,
            secondary: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            suggestions: Vec::new(),
        }
    }

    /// A warning under the name of its lint.
    pub fn warning(lint: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(lint, message) }
    }

    /// Refuses valid Rust that rnr does not cover.
    pub fn unsupported(what: &str, span: Span) -> Diagnostic {
        Diagnostic::uncoded(format!("rnr does not support {what}")).primary(span, "not supported")
    }

    /// Where it points, if it is an error.
    pub fn error_span(self) -> Option<Span> {
        self.primary.filter(|_| self.severity == Severity::Error).map(|label| label.span)
    }

    /// Sets the place of the mistake.
    pub fn primary(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.primary = Some(Label { span, message: with_articles(message.into()) });
        self
    }

    /// Adds another place that bears on it.
    pub fn secondary(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.secondary.push(Label { span, message: with_articles(message.into()) });
        self
    }

    /// Adds a fact that explains it.
    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(with_articles(note.into()));
        self
    }

    /// Adds advice that is no edit.
    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.helps.push(help.into());
        self
    }

    /// Adds an edit that may be what was meant.
    pub fn suggest(
        mut self,
        span: Span,
        replacement: impl Into<String>,
        message: impl Into<String>,
    ) -> Diagnostic {
        let (replacement, message) = (replacement.into(), message.into());
        self.suggestions.push(Suggestion { span, replacement, sequel: None, message, is_certain: false });
        self
    }

    /// Adds an edit that is surely what was meant. One inside a macro never is, as it would change every call.
    pub fn mend(self, span: Span, replacement: impl Into<String>, message: impl Into<String>) -> Diagnostic {
        let mut mended = self.suggest(span, replacement, message);
        mended
            .suggestions
            .last_mut()
            .into_iter()
            .for_each(|last| last.is_certain = span.expansion == Expansion::NONE);
        mended
    }

    /// Gives the last suggestion a second edit.
    pub fn and_then_put(mut self, span: Span, replacement: String) -> Diagnostic {
        if let Some(last) = self.suggestions.last_mut() {
            last.sequel = Some((span, replacement));
        }
        self
    }
}

/// Collects the diagnostics of one compilation, in the order they were found.
#[derive(Default)]
pub(crate) struct Diagnostics {
    found: RefCell<Vec<Diagnostic>>,
    errors: Cell<usize>,
}

impl Diagnostics {
    /// Adds one to those that will be shown.
    pub fn report(&self, diagnostic: Diagnostic) {
        self.errors.set(self.errors.get() + usize::from(diagnostic.severity == Severity::Error));
        self.found.borrow_mut().push(diagnostic);
    }

    /// How many errors there have been, those that were taken included.
    pub fn error_count(&self) -> usize {
        self.errors.get()
    }

    /// Runs a stage, and holds back what it reports.
    pub fn set_aside<T>(&self, stage: impl FnOnce() -> T) -> (T, Vec<Diagnostic>) {
        let (earlier, errors) = (self.found.take(), self.errors.get());
        let result = stage();
        self.errors.set(errors);
        (result, self.found.replace(earlier))
    }

    /// Drops those that are not to be shown. The count of errors stays.
    pub fn retain(&self, is_kept: impl FnMut(&Diagnostic) -> bool) {
        self.found.borrow_mut().retain(is_kept);
    }

    /// Hands over all that have been found since the last call.
    pub fn take(&self) -> Vec<Diagnostic> {
        self.found.take()
    }
}
