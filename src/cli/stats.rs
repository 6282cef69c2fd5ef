//! What `--stats` reports on stderr: text as it comes, or with `--json` one line at the end.

use std::cell::RefCell;

use super::arguments::Arguments;
use super::say;
use crate::tools::teach::Json;

pub(super) struct Stats<'a> {
    arguments: &'a Arguments,
    fields: RefCell<Vec<(&'static str, Json)>>,
}

impl<'a> Stats<'a> {
    pub fn new(arguments: &'a Arguments) -> Stats<'a> {
        Stats { arguments, fields: RefCell::default() }
    }

    /// Takes the same figures in both forms.
    pub fn add(&self, text: &str, fields: impl IntoIterator<Item = (&'static str, Json)>) {
        match (self.arguments.stats, self.arguments.json) {
            (false, _) => {}
            (true, false) => say(text),
            (true, true) => self.fields.borrow_mut().extend(fields),
        }
    }

    pub fn finish(self) {
        if self.arguments.stats && self.arguments.json {
            say(&Json::line(self.fields.take()));
        }
    }
}
