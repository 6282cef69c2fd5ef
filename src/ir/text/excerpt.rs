//! Some functions for a reader. Unlike a whole dump, an excerpt need not be a program that runs.

use super::list::list;
use super::listing::Listing;
use super::write::{self, Writer};
use super::{graphviz, json};
use crate::ir::{Function, Program};

/// The chosen functions of some programs, one program after the other.
pub(crate) struct Excerpt<'a> {
    pub programs: Vec<&'a Program>,
    pub is_shown: &'a dyn Fn(usize, &Function) -> bool,
    /// It then names no place in the source, and has the user's constants and statics that the functions use.
    pub is_brief: bool,
}

impl Excerpt<'_> {
    pub fn text(&self) -> String {
        let parts = self.parts();
        let globals: String =
            parts.iter().flat_map(|part| &part.1.globals).map(|it| write::global(it) + "\n").collect();
        let functions = parts.iter().map(|(writer, listing)| writer.functions(listing));
        [globals].into_iter().chain(functions).filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
    }

    pub fn json(&self) -> String {
        let mut whole = Listing::default();
        for (_, part) in self.parts() {
            whole.source = whole.source.or(part.source);
            whole.globals.extend(part.globals);
            whole.functions.extend(part.functions);
        }
        json::write(&whole)
    }

    /// One drawing, with a box for each function.
    pub fn graphviz(&self) -> String {
        graphviz::graphviz(&self.parts(), self.is_brief)
    }

    fn parts(&self) -> Vec<(Writer<'_>, Listing)> {
        let mut seen_globals = rustc_hash::FxHashSet::default();
        let part = |(index, &program): (usize, &&'_ Program)| {
            let mut listing =
                list(program, Some(&|function| (self.is_shown)(index, function)), self.is_brief);
            listing.globals.retain(|global| seen_globals.insert(global.name.text.clone()));
            listing
        };
        self.programs
            .iter()
            .map(|program| Writer::new(program))
            .zip(self.programs.iter().enumerate().map(part))
            .collect()
    }
}
