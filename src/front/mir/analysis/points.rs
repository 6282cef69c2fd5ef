//! Program points: numbers the steps of a graph, so that a stretch of a block is a range of numbers.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::access::{self, Access};
use crate::base::source::Span;
use crate::front::mir::graph::{BlockId, Graph, Statement};

/// The moment before a statement, or before the exit of a block.
pub(crate) type Point = usize;

/// The numbering of one graph. Only blocks that can be reached have points.
pub(crate) struct Points {
    /// The blocks in the order of their points.
    pub order: Vec<BlockId>,
    first: IndexVec<BlockId, Point>,
    blocks: Vec<BlockId>,
    predecessors: IndexVec<BlockId, SmallVec<[BlockId; 2]>>,
}

impl Points {
    pub fn of(graph: &Graph) -> Points {
        let count = graph.blocks.len();
        let mut points = Points {
            order: graph.reverse_postorder(),
            first: index_vec![0; count],
            blocks: Vec::new(),
            predecessors: index_vec![SmallVec::new(); count],
        };
        for &id in &points.order {
            points.first[id] = points.blocks.len();
            points.blocks.extend(std::iter::repeat_n(id, graph.blocks[id].statements.len() + 1));
            graph.blocks[id]
                .exit
                .successors()
                .into_iter()
                .for_each(|next| points.predecessors[next].push(id));
        }
        points
    }

    pub fn count(&self) -> usize {
        self.blocks.len()
    }

    /// The block that a point lies in.
    pub fn block(&self, point: Point) -> BlockId {
        self.blocks[point]
    }

    /// The point before the first statement of a block.
    pub fn first(&self, block: BlockId) -> Point {
        self.first[block]
    }

    /// The point before the exit of a block.
    pub fn exit(&self, graph: &Graph, block: BlockId) -> Point {
        self.first[block] + graph.blocks[block].statements.len()
    }

    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        &self.predecessors[block]
    }

    /// `None` at the exit of a block.
    pub fn statement<'g>(&self, graph: &'g Graph, point: Point) -> Option<&'g Statement> {
        graph.blocks[self.block(point)].statements.get(point - self.first[self.block(point)])
    }

    /// The source of the step at a point.
    pub fn span(&self, graph: &Graph, point: Point) -> Span {
        self.statement(graph, point)
            .map_or(graph.blocks[self.block(point)].exit_span, |statement| statement.span)
    }

    /// What the step at a point does to places.
    pub fn accesses<'g>(&self, graph: &'g Graph, point: Point) -> SmallVec<[Access<'g>; 4]> {
        match self.statement(graph, point) {
            Some(statement) => access::of_statement(statement),
            None => access::of_exit(&graph.blocks[self.block(point)]),
        }
    }

    /// The points that may come next.
    pub fn after(&self, graph: &Graph, point: Point) -> SmallVec<[Point; 2]> {
        match self.statement(graph, point) {
            Some(_) => smallvec::smallvec![point + 1],
            None => graph.blocks[self.block(point)]
                .exit
                .successors()
                .into_iter()
                .map(|next| self.first[next])
                .collect(),
        }
    }

    /// The points that may have come just before.
    pub fn before(&self, graph: &Graph, point: Point) -> SmallVec<[Point; 2]> {
        match self.first[self.block(point)] == point {
            true => {
                self.predecessors[self.block(point)].iter().map(|&block| self.exit(graph, block)).collect()
            }
            false => smallvec::smallvec![point - 1],
        }
    }

    /// Goes through the points that `step` leads to, nearest first, until `visit` finds something.
    pub fn search<T>(
        &self,
        start: impl IntoIterator<Item = Point>,
        step: impl Fn(Point) -> SmallVec<[Point; 2]>,
        mut visit: impl FnMut(Point) -> Visit<T>,
    ) -> Option<T> {
        let mut waiting: std::collections::VecDeque<Point> = start.into_iter().collect();
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(point) = waiting.pop_front() {
            match seen.insert(point).then(|| visit(point)) {
                Some(Visit::Found(found)) => return Some(found),
                Some(Visit::GoOn) => waiting.extend(step(point)),
                Some(Visit::TurnBack) | None => {}
            }
        }
        None
    }
}

/// What a search does at a point.
pub(crate) enum Visit<T> {
    Found(T),
    GoOn,
    TurnBack,
}
