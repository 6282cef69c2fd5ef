//! The intermediate representation (IR): three-address code in basic blocks, in SSA form or not.
//!
//! `program`, `instruction` and `operand` are its data, from the outside in, and `opcode` is the table of
//! operations. `arithmetic`, `system` and `runtime` say what these mean to every engine, and `interpret` is the
//! plainest of those. `text` reads and writes a program, and `verify` checks it.

pub(crate) mod analysis;
pub(crate) mod arithmetic;
mod instruction;
pub(crate) mod interpret;
mod link;
mod opcode;
mod operand;
mod program;
mod reached;
mod renumber;
pub(crate) mod runtime;
mod supplier;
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
pub(crate) use supplier::{Growing, Supplier};
pub(crate) use text::{
    Excerpt, FunctionText, LocalNames, Namespace, Printer, from_json, parse, print, spell, to_json,
};
pub(crate) use verify::{VerifyError, verify, verify_function, verify_replacement, verify_ssa};
