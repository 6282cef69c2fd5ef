//! The typing rules, one family of expressions a file.
//!
//! A rule gets its operands already checked. It decides the type of the whole, reports what is wrong, and
//! adds the node. None of them checks another expression: that is the job of the walk.

pub(super) mod calls;
pub(super) mod casts;
pub(super) mod closures;
pub(super) mod format;
pub(super) mod literals;
pub(super) mod operators;
pub(super) mod places;
pub(super) mod structs;
