//! Divergence: whether the code that is being checked can be reached.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;

/// Whether control can reach the end of what has just been checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    Continues,
    /// Because of this expression.
    Stopped(Span),
    /// And the code after it has been reported as unreachable.
    Reported,
}

impl Flow {
    /// The flow after one of two branches has run.
    pub fn or(self, other: Flow) -> Flow {
        if other == Flow::Continues { other } else { self }
    }

    /// The warning for code that starts here, if it is the first that cannot be reached.
    pub fn unreachable_code(&mut self, span: Span) -> Option<Diagnostic> {
        let Flow::Stopped(cause) = *self else { return None };
        *self = Flow::Reported;
        let diagnostic = Diagnostic::warning("unreachable_code", "this code can never run");
        Some(diagnostic.primary(span, "unreachable").secondary(cause, "nothing runs after this"))
    }
}
