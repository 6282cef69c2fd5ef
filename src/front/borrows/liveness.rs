//! Liveness analysis: where the value of a local may still be used, and where it may still be dropped.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::Subject;
use crate::front::mir::analysis::access::AccessKind;
use crate::front::mir::analysis::move_paths::MovePaths;
use crate::front::mir::analysis::points::{Point, Points};
use crate::front::mir::graph::{BlockId, Local, StatementKind, StepKind};
use crate::front::types::Memo;

/// A local that is only dropped later keeps fewer borrows alive than one that is used.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Need {
    Use,
    Drop,
}

/// The points at which something happens to one local, each list in order.
#[derive(Clone, Default)]
struct Events {
    definitions: Vec<Point>,
    uses: Vec<Point>,
    drops: Vec<Point>,
}

/// The live ranges of the locals, each worked out when it is first asked for.
pub(super) struct Liveness<'a> {
    subject: Subject<'a>,
    points: &'a Points,
    events: IndexVec<Local, Events>,
    ranges: Memo<(Local, Need), Vec<Range<Point>>>,
    /// For each block, the dropped locals that may hold something at its end.
    filled: std::cell::OnceCell<(MovePaths, IndexVec<BlockId, fixedbitset::FixedBitSet>)>,
}

impl<'a> Liveness<'a> {
    pub fn new(subject: Subject<'a>, points: &'a Points) -> Liveness<'a> {
        let graph = subject.graph;
        let mut events = index_vec![Events::default(); graph.locals.len()];
        for point in 0..points.count() {
            let frees =
                matches!(points.statement(graph, point).map(|it| &it.kind), Some(StatementKind::Free(_)));
            for access in points.accesses(graph, point) {
                let own = &mut events[access.place.local];
                let is_direct = access.place.steps.iter().all(|step| step.kind != StepKind::Deref);
                match access.kind {
                    AccessKind::Initialize | AccessKind::Assign if access.place.steps.is_empty() => {
                        own.definitions.push(point)
                    }
                    AccessKind::End => {}
                    AccessKind::Drop if frees => {}
                    AccessKind::Drop
                        if is_direct || graph.locals[access.place.local].ty.as_reference().is_none() =>
                    {
                        own.drops.push(point)
                    }
                    _ => own.uses.push(point),
                }
            }
        }
        Liveness { subject, points, events, ranges: Memo::default(), filled: Default::default() }
    }

    pub fn events(&self, local: Local, need: Need) -> &[Point] {
        if need == Need::Use { &self.events[local].uses } else { &self.events[local].drops }
    }

    /// The points from which a use or a drop can be reached without a new value being assigned.
    pub fn ranges(&self, local: Local, need: Need) -> &[Range<Point>] {
        self.ranges.get((local, need), || {
            let (graph, points, definitions) =
                (self.subject.graph, self.points, &self.events[local].definitions);
            let (mut ranges, mut entered) = (Vec::new(), FxHashSet::default());
            let mut waiting = self.events(local, need).to_vec();
            while let Some(last) = waiting.pop() {
                let block = points.block(last);
                let definition = definitions[..definitions.partition_point(|&it| it < last)]
                    .last()
                    .filter(|&&it| it >= points.first(block));
                ranges.push(definition.map_or(points.first(block), |definition| definition + 1)..last + 1);
                let earlier = points.predecessors(block).iter().filter(|_| definition.is_none());
                let earlier = earlier.filter(|&&block| {
                    (need == Need::Use || self.may_be_full(local, block)) && entered.insert(block)
                });
                waiting.extend(earlier.map(|&block| points.exit(graph, block)));
            }
            merge(ranges)
        })
    }

    fn may_be_full(&self, local: Local, block: BlockId) -> bool {
        let Subject { types, graph, .. } = self.subject;
        let (paths, at_exit) = self.filled.get_or_init(|| {
            let paths = MovePaths::new(
                types,
                graph,
                graph.locals.indices().filter(|&local| !self.events[local].drops.is_empty()),
            );
            let at_exit = paths.solve(graph).into_iter().zip(&graph.blocks).map(|(state, block)| {
                let Some(mut state) = state else { return Default::default() };
                block.statements.iter().for_each(|statement| paths.apply(graph, statement, &mut state));
                state.maybe_full
            });
            let at_exit = at_exit.collect();
            (paths, at_exit)
        });
        paths
            .exactly(&local.into())
            .is_none_or(|path| paths.within(path).iter().any(|it| at_exit[block].contains(it.index())))
    }
}

/// Sorted ranges that neither overlap nor touch.
pub(super) fn merge(mut ranges: Vec<Range<Point>>) -> Vec<Range<Point>> {
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    ranges
}

/// The end of the range that holds `point`.
pub(super) fn covering(ranges: &[Range<Point>], point: Point) -> Option<Point> {
    ranges
        .get(ranges.partition_point(|range| range.end <= point))
        .filter(|range| range.start <= point)
        .map(|range| range.end)
}
