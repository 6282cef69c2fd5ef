//! What every stage stands on: sources, names, errors, the machine that is compiled for, and a running
//! program's world and memory.

pub(crate) mod diagnostic;
pub(crate) mod graph;
pub(crate) mod host;
pub(crate) mod pages;
pub(crate) mod source;
pub(crate) mod symbol;
pub(crate) mod target;
