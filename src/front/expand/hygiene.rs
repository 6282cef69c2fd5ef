//! Hygiene: a token that a macro wrote carries a fresh mark, so its local names never meet the caller's.

use std::cell::RefCell;

use smallvec::SmallVec;

use crate::base::source::{Expansion, Span};

#[derive(Clone, Copy, Debug)]
pub(crate) struct ExpansionOrigin {
    /// The `macro_rules!` item, or the name in a `#[derive]`.
    pub definition: Span,
    pub call_site: Span,
    /// The mark that the token had in the macro's definition.
    pub outer: Expansion,
    pub from_library: bool,
}

#[derive(Default)]
pub(super) struct Hygiene {
    origins: RefCell<Vec<ExpansionOrigin>>,
}

impl Hygiene {
    pub fn origin(&self, expansion: Expansion) -> Option<ExpansionOrigin> {
        Some(self.origins.borrow()[expansion.0.checked_sub(1)? as usize])
    }

    pub fn fresh(&self, origin: ExpansionOrigin) -> Expansion {
        let mut origins = self.origins.borrow_mut();
        origins.push(origin);
        Expansion(origins.len() as u32)
    }
}

/// Marks the tokens that one call of a macro writes.
pub(super) struct Marker<'a> {
    hygiene: &'a Hygiene,
    origin: ExpansionOrigin,
    marks: SmallVec<[(Expansion, Expansion); 2]>,
}

impl<'a> Marker<'a> {
    pub fn new(hygiene: &'a Hygiene, origin: ExpansionOrigin) -> Marker<'a> {
        Marker { hygiene, origin, marks: SmallVec::new() }
    }

    /// A mark of this call that no other token has.
    pub fn separate_mark(&self) -> Expansion {
        self.hygiene.fresh(self.origin)
    }

    pub fn mark(&mut self, span: Span) -> Span {
        let expansion = match self.marks.iter().find(|(outer, _)| *outer == span.expansion) {
            Some(&(_, known)) => known,
            None => {
                let fresh = self.hygiene.fresh(ExpansionOrigin { outer: span.expansion, ..self.origin });
                self.marks.push((span.expansion, fresh));
                fresh
            }
        };
        // The library's macros take the place of their call, so that errors point at the user's code.
        Span { expansion, ..if self.origin.from_library { self.origin.call_site } else { span } }
    }
}
