//! A function's text line by line, for the tools that put something beside each line.

use index_vec::IndexVec;

use super::list::Lister;
use super::names::LocalNames;
use super::write::{Writer, declarations, heading};
use crate::ir::{BlockId, Function, Program};

/// The lines of one function, as `--emit ir` writes them.
pub(crate) struct FunctionText {
    /// Such as `fn fact(n: i32) -> i32`.
    pub heading: String,
    /// The `slot` and `var` lines.
    pub declarations: Vec<String>,
    /// The phis, the instructions and the terminator, without their places.
    pub blocks: IndexVec<BlockId, Vec<String>>,
    pub names: LocalNames,
}

/// Gives the text of any function of one program.
pub(crate) struct Printer<'a> {
    lister: Lister<'a>,
    writer: Writer<'a>,
}

impl<'a> Printer<'a> {
    /// It names all globals, so make one for a whole program.
    pub fn new(program: &'a Program) -> Printer<'a> {
        Printer { lister: Lister::new(program), writer: Writer::new(program) }
    }

    /// The function must be of that program.
    pub fn function(&self, function: &Function) -> FunctionText {
        let (listed, names) = self.lister.function(function);
        let blocks = self.writer.lines(&listed).into();
        FunctionText { heading: heading(&listed), declarations: declarations(&listed), blocks, names }
    }
}
