//! Hygiene: a token that a macro wrote carries a fresh mark, so its local names never meet the caller's.

use smallvec::SmallVec;

use crate::base::source::{Expansion, ExpansionOrigin, SourceMap, Span};

/// Marks the tokens that one call of a macro writes.
pub(super) struct Marker<'a> {
    sources: &'a SourceMap,
    origin: ExpansionOrigin,
    marks: SmallVec<[(Expansion, Expansion); 2]>,
}

impl<'a> Marker<'a> {
    pub fn new(sources: &'a SourceMap, origin: ExpansionOrigin) -> Marker<'a> {
        Marker { sources, origin, marks: SmallVec::new() }
    }

    pub fn mark(&mut self, span: Span) -> Span {
        let expansion = match self.marks.iter().find(|(outer, _)| *outer == span.expansion) {
            Some(&(_, known)) => known,
            None => {
                let fresh =
                    self.sources.add_expansion(ExpansionOrigin { outer: span.expansion, ..self.origin });
                self.marks.push((span.expansion, fresh));
                fresh
            }
        };
        // The library's macros take the place of their call, so that errors point at the user's code.
        Span { expansion, ..if self.origin.from_library { self.origin.call_site } else { span } }
    }
}
