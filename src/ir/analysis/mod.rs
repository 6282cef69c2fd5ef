//! Facts about a function's control flow and variables, for the optimiser and the back ends.
//!
//! Each takes either form of the IR, and ignores blocks that the entry cannot reach.

mod cfg;
mod dominators;
mod frequency;
mod liveness;
mod loops;

pub(crate) use cfg::Cfg;
pub(crate) use dominators::Dominators;
pub(crate) use frequency::Frequencies;
pub(crate) use liveness::Liveness;
pub(crate) use loops::{Loop, LoopId, Loops};
