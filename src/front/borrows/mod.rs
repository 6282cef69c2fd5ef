//! Borrow checking with non-lexical lifetimes: who owns each value and who borrows it, worked out on the MIR
//! of each body.
//!
//! [`check`] asks of each graph, in turn: is every place that is used filled (`moves`), may every place that
//! is changed be changed (`mutability`), which lifetimes must outlive which (`regions`), and does any use of a
//! place meet a loan that is still live (`loans`).

mod conflicts;
mod constness;
mod extents;
mod liveness;
mod loans;
mod moves;
mod mutability;
mod regions;
mod source_place;

use rustc_hash::FxHashSet;

use crate::front::mir;
use crate::front::mir::analysis::points::Points;
use crate::front::mir::graph::Graph;
use crate::front::resolve::LocalId;
use crate::front::types::Types;
use crate::front::types::tree::{Body, ClosureId};
pub(crate) use extents::{Extent, Extents};
use regions::Closures;
pub(crate) use regions::{Cache, check_declaration};

/// Is shown each graph as it was built, which spares the lints building it again.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(&Body, &Graph);

/// One graph, and what it was made from.
#[derive(Clone, Copy)]
struct Subject<'a> {
    types: &'a Types<'a>,
    body: &'a Body,
    graph: &'a Graph,
}

/// Checks the lifetimes in the user's declarations, and then their bodies. Gives each body with the variables
/// that need their `mut`.
pub(crate) fn check_program<'a>(
    types: &Types,
    bodies: Vec<&'a Body>,
    watcher: Watcher,
) -> Vec<(&'a Body, FxHashSet<LocalId>)> {
    let cache = Cache::default();
    if types.diagnostics.error_count() == 0 {
        types.resolver.user_definitions().into_iter().for_each(|item| check_declaration(types, &cache, item));
    }
    bodies.into_iter().map(|body| (body, check(types, &cache, body, watcher))).collect()
}

/// Reports what is wrong with the ownership in a body. Gives the variables that need their `mut`.
pub(crate) fn check(types: &Types, cache: &Cache, body: &Body, watcher: Watcher) -> FxHashSet<LocalId> {
    check_and_record(types, cache, body, watcher, None)
}

/// Checks a body in the same way, and gives the loans of each of its graphs.
pub(crate) fn extents(types: &Types, body: &Body) -> Vec<Extents> {
    let mut all = Vec::new();
    check_and_record(types, &Cache::default(), body, &mut |_, _| {}, Some(&mut all));
    all
}

fn check_and_record(
    types: &Types,
    cache: &Cache,
    body: &Body,
    watcher: Watcher,
    mut records: Option<&mut Vec<Extents>>,
) -> FxHashSet<LocalId> {
    let (mut changed, mut summaries, mut found) = (FxHashSet::default(), Closures::of(body), Vec::new());
    // A closure is checked before the code that makes or calls it.
    let mut closures: Vec<ClosureId> = body.closures.indices().collect();
    closures.sort_by_key(|&closure| body.closures[closure].body);
    for closure in closures.into_iter().map(Some).chain([None]) {
        let mut graph = mir::build(types, body, closure);
        watcher(body, &graph);
        let points = Points::of(&graph);
        found.extend(moves::check(Subject { types, body, graph: &graph }, &points));
        found.extend(mutability::check(Subject { types, body, graph: &graph }, &points, &mut changed));
        mir::elaborate_drops(types, &mut graph, mir::Purpose::Checking);
        let (subject, points) = (Subject { types, body, graph: &graph }, Points::of(&graph));
        found.extend(constness::check(subject));
        let regions = regions::infer(subject, cache, &points, &mut summaries, &mut found);
        let record = records.as_mut().map(|all| &mut all.push_mut(Extents::new(subject, &points)).loans);
        found.extend(loans::check(subject, &points, &regions, record));
    }
    found.extend(constness::check_blocks(types, body));
    found.sort_by_key(|diagnostic| diagnostic.primary.as_ref().map(|label| label.span.start));
    found.into_iter().for_each(|diagnostic| types.report(diagnostic));
    changed
}
