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
use crate::front::types::tree::{Body, ExprId, ExprKind};
pub(crate) use build::{Part, Purpose, build};
pub(crate) use drops::elaborate_drops;
use graph::Graph;

/// The graph of a part of a body, ready to be lowered.
pub(crate) fn finished_graph(types: &Types, body: &Body, part: Part) -> Graph {
    // A constant runs while compiling already, and one in a type has no item by which to find its blocks.
    let is_run_late = matches!(part, Part::Closure(_)) || part == Part::Whole && !body.is_constant;
    let mut graph = build::build_part(types, body, part, Purpose::Lowering, is_run_late);
    graph.remove_unreached_arms();
    elaborate_drops(types, &mut graph, Purpose::Lowering);
    graph
}

/// What stands in each `const` block of a body.
pub(crate) fn constant_blocks(body: &Body) -> impl Iterator<Item = ExprId> {
    body.exprs
        .iter()
        .filter_map(|expr| if let ExprKind::ConstBlock(inner) = expr.kind { Some(inner) } else { None })
}

/// Whether the borrows of a body will be checked. One test checks the library, so that no program has to.
fn is_checked(types: &Types, owner: DefId) -> bool {
    !types.def(owner).is_library() || cfg!(test)
}
