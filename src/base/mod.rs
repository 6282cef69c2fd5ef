//! What every stage stands on: sources and crates, names, errors, the machine that is compiled for, results
//! that are stored in the binary, and a running program's world and memory.

pub(crate) mod crates;
pub(crate) mod diagnostic;
pub(crate) mod graph;
pub(crate) mod host;
pub(crate) mod pages;
pub(crate) mod saved;
pub(crate) mod source;
pub(crate) mod stack;
pub(crate) mod stored;
pub(crate) mod symbol;
pub(crate) mod target;
