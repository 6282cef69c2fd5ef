//! MIR, the mid-level intermediate representation: each body as a flow graph over places.
//!
//! A graph has two forms. [`build`] makes the first from a typed tree, with a drop wherever a scope ends, and
//! moves are checked on that. [`elaborate_drops`] makes the drops exact. Loans are checked on the result, and
//! lowering takes it by way of [`finished_graph`].
//!
//! `graph` is the data, `analysis` the facts that its consumers ask for, and `primitives` what its operators mean.

pub(crate) mod analysis;
mod build;
mod drops;
pub(crate) mod graph;
pub(crate) mod primitives;

use crate::front::resolve::DefId;
use crate::front::types::Types;
use crate::front::types::tree::{Body, ClosureId};
pub(crate) use build::build;
pub(crate) use drops::elaborate_drops;
use graph::Graph;

/// The graph of a body or of one of its closures, ready to be lowered.
pub(crate) fn finished_graph(types: &Types, body: &Body, closure: Option<ClosureId>) -> Graph {
    let mut graph = build(types, body, closure);
    graph.remove_unreached_arms();
    elaborate_drops(types, &mut graph);
    graph
}

/// Whether the borrows of a body will be checked. One test checks the library, so that no program has to.
fn is_checked(types: &Types, owner: DefId) -> bool {
    !types.def(owner).is_library() || cfg!(test)
}
