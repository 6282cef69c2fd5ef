//! Dumps: what each stage makes of a program, as text. The command line and the API both get theirs here.
//!
//! `kinds` lists them, and a [`Job`] takes an input through the stages and makes those that are wanted on the way:
//! `front` up to MIR, `middle` of the IR, and `back` of the MIPS code.

mod allocation;
mod back;
pub(crate) mod front;
mod job;
mod kinds;
mod middle;
mod ssa;
pub(crate) mod tree;

pub(crate) use self::job::{Job, OutsidePass, Products};
pub use self::kinds::Dump;
pub(crate) use self::kinds::Stage;
use crate::opt::Pass;

/// All that decides what a dump shows, besides the program.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    /// Only the functions with these names are shown, if there are any.
    pub functions: Vec<String>,
    /// Only what the user wrote, and no file name, line or column.
    pub brief: bool,
    /// A dump that has a JSON form takes that.
    pub json: bool,
    /// A dataflow table also shows its way to the fixed point.
    pub rounds: bool,
    /// Diffs are coloured for a terminal.
    pub color: bool,
    /// The passes of `-o` run, and the tree is pruned.
    pub optimize: bool,
    /// These run in place of those of `-o`.
    pub passes: Vec<Pass>,
    /// The user's functions keep their values in no more registers than this.
    pub registers: Option<usize>,
}
