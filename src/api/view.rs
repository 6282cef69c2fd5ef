//! A dump together with how much of it is wanted.

use super::Dump;

/// A [`Dump`] with the options that the command line has for it. A plain `Dump` converts into one.
#[derive(Clone, Debug)]
pub struct View {
    pub(super) dump: Dump,
    pub(super) functions: Vec<String>,
    pub(super) brief: bool,
    pub(super) json: bool,
    pub(super) rounds: bool,
    pub(super) registers: Option<usize>,
}

impl View {
    /// The whole dump, as text.
    pub fn new(dump: Dump) -> View {
        View { dump, functions: Vec::new(), brief: false, json: false, rounds: false, registers: None }
    }

    /// Keeps to what the user wrote, with no file name, line or column, as `--brief` does.
    #[must_use]
    pub fn brief(self) -> View {
        View { brief: true, ..self }
    }

    /// Shows only this function and any others that are named so, as `--function` does.
    #[must_use]
    pub fn function(mut self, name: impl Into<String>) -> View {
        self.functions.push(name.into());
        self
    }

    /// Gives the JSON form, as `--json` does. It is an error if the dump has none.
    #[must_use]
    pub fn json(self) -> View {
        View { json: true, ..self }
    }

    /// Adds each round of a dataflow table, as `--rounds` does.
    #[must_use]
    pub fn rounds(self) -> View {
        View { rounds: true, ..self }
    }

    /// Gives the values of the user's functions only so many registers, and at least two, as `--registers` does.
    #[must_use]
    pub fn registers(self, count: usize) -> View {
        View { registers: Some(count.max(2)), ..self }
    }
}

impl From<Dump> for View {
    fn from(dump: Dump) -> View {
        View::new(dump)
    }
}
