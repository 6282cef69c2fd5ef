//! The back ends. Each knows the IR and nothing before it.

pub(crate) mod mips;
pub(crate) mod vm;
