//! What the stages made of one function, as plain data for those who show it.

mod frame;
mod selected;

use super::Place;
use super::allocate::Home;
use super::assembly::Labels;
use super::code::Code;
use super::finish::Finished;
use super::generate::place;
use super::isa::Register;
use crate::ir::{Function, LocalNames, Location, Var};

/// One function from selection to its frame.
pub(crate) struct Steps {
    /// The code before allocation.
    pub lines: Vec<SelectedLine>,
    /// Its virtual registers, in the order in which they appear.
    pub values: Vec<Value>,
    pub frame_bytes: u32,
    /// From the highest address down.
    pub frame: Vec<FramePart>,
}

/// A label, or an instruction on virtual registers.
pub(crate) struct SelectedLine {
    pub text: String,
    /// `None` for a label.
    pub location: Option<Location>,
    /// These are indices into `Steps::values`.
    pub writes: Option<usize>,
    pub live_after: Vec<usize>,
    /// The value that it only copies.
    pub copies: Option<usize>,
    pub is_call: bool,
}

/// A virtual register.
pub(crate) struct Value {
    /// That of its variable after a `%`, or else a number.
    pub name: String,
    pub is_float: bool,
    /// `None` for a constant that is made anew at each use.
    pub home: Option<Place>,
    register: Register,
}

/// Some bytes of an activation record.
pub(crate) struct FramePart {
    /// From `$sp`.
    pub offset: i32,
    pub size: u32,
    pub holds: String,
}

/// Looks at a function before allocation, and again when it is finished.
pub(super) struct Recorder<'a> {
    function: &'a Function,
    names: LocalNames,
    lines: Vec<SelectedLine>,
    values: Vec<Value>,
}

impl<'a> Recorder<'a> {
    pub fn new(
        code: &Code,
        function: &'a Function,
        names: LocalNames,
        variables: &[(Var, Register)],
        labels: &Labels,
    ) -> Self {
        let (lines, values) =
            selected::describe(code, &selected::register_names(function, &names, variables), labels);
        Recorder { function, names, lines, values }
    }

    pub fn finish(mut self, code: &Code, homes: &[Option<Home>], finished: &Finished) -> Steps {
        for value in &mut self.values {
            value.home = homes[value.register.index()].and_then(|home| place(home, finished));
        }
        let frame = frame::describe(&self, code, finished);
        Steps { lines: self.lines, values: self.values, frame_bytes: finished.frame.size, frame }
    }
}
