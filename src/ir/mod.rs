//! The three-address IR: its data, and the tools that read, write and check it.

mod instruction;
mod program;
pub(crate) mod runtime;

pub(crate) use instruction::*;
pub(crate) use program::*;
