//! MIR, the mid-level intermediate representation: each body as a flow graph over places.
//!
//! [`build`] makes a graph from a typed tree, and drop elaboration (`drops`) makes its drops exact. Borrow
//! checking and lowering both start from here.

pub(crate) mod access;
mod build;
pub(crate) mod drops;
pub(crate) mod graph;
pub(crate) mod move_paths;
pub(crate) mod points;
pub(crate) mod primitives;
pub(crate) mod usage;

use crate::front::resolve::DefId;
use crate::front::types::Types;
use crate::front::types::tree::{Body, ClosureId};
pub(crate) use build::build;
use graph::Graph;

/// The graph of a body or of one of its closures, ready to be lowered.
pub(crate) fn finished_graph(types: &Types, body: &Body, closure: Option<ClosureId>) -> Graph {
    let mut graph = build::build(types, body, closure);
    graph.remove_unreached_arms();
    drops::elaborate(types, &mut graph);
    graph
}

/// One test checks the library, so that no program has to.
pub(crate) fn is_checked(types: &Types, owner: DefId) -> bool {
    !types.def(owner).is_library || cfg!(test)
}
