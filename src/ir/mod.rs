//! The three-address IR: its data, and the tools that read, write and check it.

pub(crate) mod analysis;
pub(crate) mod arithmetic;
mod instruction;
pub(crate) mod interpret;
mod link;
mod opcode;
mod operand;
mod program;
mod renumber;
pub(crate) mod runtime;
pub(crate) mod system;
mod text;
mod verify;
mod visit;

pub(crate) use instruction::*;
pub(crate) use link::link;
pub(crate) use opcode::{Effect, Opcode};
pub(crate) use operand::*;
pub(crate) use program::*;
pub(crate) use renumber::Renumbering;
pub(crate) use text::{
    FunctionText, Namespace, Only, Printer, from_json, graphviz, parse, print, spell, to_json,
};
pub(crate) use verify::{VerifyError, verify, verify_function, verify_ssa};
