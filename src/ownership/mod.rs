//! Who owns each value and who borrows it, worked out on a flow graph of each body.

mod build;
mod drops;
pub(crate) mod graph;
mod move_paths;

use crate::resolve::DefId;
use crate::types::Types;
use crate::types::tree::{Body, ClosureId};
use graph::Graph;

/// The graph of a body or of one of its closures, ready to be lowered.
pub(crate) fn finished_graph(types: &Types, body: &Body, closure: Option<ClosureId>) -> Graph {
    let mut graph = build::build(types, body, closure);
    drops::elaborate(types, &mut graph);
    graph
}

pub(crate) fn check(_types: &Types, _body: &Body) {}

/// One test checks the library, so that no program has to.
fn is_checked(types: &Types, owner: DefId) -> bool {
    !types.def(owner).is_library || cfg!(test)
}
