//! The back ends. Each knows the IR and nothing before it.
//!
//! Beside them lies what is about no machine in particular: `survey` gathers the facts for choosing
//! instructions, `induction` prepares loops for a machine with plain addressing, and `parallel_copy` puts
//! the copies of phis in order.

mod induction;
pub(crate) mod mips;
mod parallel_copy;
mod survey;
#[cfg(test)]
mod tests;
pub(crate) mod vm;
