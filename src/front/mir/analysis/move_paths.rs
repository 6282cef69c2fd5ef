//! Move paths are the places that can be moved from on their own. A forward dataflow analysis finds which of
//! them may be initialised, and which may not be, at each point.

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, define_index_type, index_vec};

use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{TyKind, Types};

define_index_type! { pub(crate) struct PathId = u32; }

/// A local, or a part of one that is moved or assigned by itself somewhere.
pub(crate) struct MovePath {
    pub place: Place,
    pub children: Vec<(StepKind, PathId)>,
    /// It is a union that a field is moved from. That empties all of it, and any field fills it again.
    pub is_union: bool,
}

/// A tree of paths for each local that is tracked.
pub(crate) struct MovePaths {
    pub paths: IndexVec<PathId, MovePath>,
    /// `None` for a local that is not tracked.
    roots: IndexVec<Local, Option<PathId>>,
}

/// Whether each path may hold a value, and whether it may lack one. Neither, for a field of another variant.
#[derive(Clone)]
pub(crate) struct Filled {
    pub maybe_full: FixedBitSet,
    pub maybe_empty: FixedBitSet,
}

impl MovePaths {
    /// Finds the paths inside the `tracked` locals.
    pub fn new(types: &Types, graph: &Graph, tracked: impl IntoIterator<Item = Local>) -> MovePaths {
        let mut this = MovePaths { paths: IndexVec::new(), roots: index_vec![None; graph.locals.len()] };
        for local in tracked {
            this.roots[local].get_or_insert_with(|| {
                this.paths.push(MovePath { place: local.into(), children: Vec::new(), is_union: false })
            });
        }
        for statement in graph
            .blocks
            .iter()
            .flat_map(|block| &block.statements)
            .filter(|_| !this.paths.is_empty())
            .collect::<Vec<_>>()
        {
            for place in moved_by(statement).flat_map(|place| whole_elements(graph, place)) {
                if immovable_step(types, graph, &place).is_none() {
                    this.insert(types, graph, &place);
                }
            }
        }
        this
    }

    fn insert(&mut self, types: &Types, graph: &Graph, place: &Place) {
        let Some(mut path) = self.roots[place.local] else { return };
        for (index, step) in place.steps.iter().enumerate() {
            if types.is_union(graph.type_after(place, index)) {
                self.paths[path].is_union = true;
                return;
            }
            path = self.child(path, step.kind).unwrap_or_else(|| {
                let place = self.paths[path].place.clone().then(step.kind, step.ty);
                let child = self.paths.push(MovePath { place, children: Vec::new(), is_union: false });
                self.paths[path].children.push((step.kind, child));
                child
            });
        }
    }

    /// The path one step further, if that is ever moved by itself.
    pub fn child(&self, parent: PathId, step: StepKind) -> Option<PathId> {
        self.paths[parent].children.iter().find(|child| child.0 == step).map(|child| child.1)
    }

    /// The longest path that the place starts with, and whether that is the place itself.
    pub fn nearest(&self, place: &Place) -> Option<(PathId, bool)> {
        let mut path = self.roots[place.local]?;
        for (index, step) in place.steps.iter().enumerate() {
            let stays_inside = || place.steps[index..].iter().all(|step| step.kind != StepKind::Deref);
            match self.child(path, step.kind) {
                Some(child) => path = child,
                None => return Some((path, self.paths[path].is_union && stays_inside())),
            }
        }
        Some((path, true))
    }

    /// The path that is this very place.
    pub fn exactly(&self, place: &Place) -> Option<PathId> {
        self.nearest(place).filter(|found| found.1).map(|found| found.0)
    }

    /// A path and all the paths inside it.
    pub fn within(&self, path: PathId) -> smallvec::SmallVec<[PathId; 4]> {
        let mut found: smallvec::SmallVec<[PathId; 4]> = smallvec::smallvec![path];
        let mut next = 0;
        while let Some(&path) = found.get(next) {
            found.extend(self.paths[path].children.iter().map(|child| child.1));
            next += 1;
        }
        found
    }

    /// Reports each path that a statement fills (`true`) or empties, in order.
    pub fn effects(&self, graph: &Graph, statement: &Statement, effect: &mut impl FnMut(PathId, bool)) {
        let mut apply = |place: &Place, is_full| {
            self.exactly(place)
                .into_iter()
                .flat_map(|path| self.within(path))
                .for_each(|path| effect(path, is_full));
        };
        moved_by(statement)
            .filter(|place| self.roots[place.local].is_some())
            .flat_map(|place| whole_elements(graph, place))
            .for_each(|place| apply(&place, false));
        match &statement.kind {
            StatementKind::Initialize(place, _) | StatementKind::Assign(place, _) => apply(place, true),
            StatementKind::Drop(place) => apply(place, false),
            StatementKind::Declare(local) => apply(&(*local).into(), false),
            _ => {}
        }
    }

    /// The transfer function: takes `state` past a statement.
    pub fn apply(&self, graph: &Graph, statement: &Statement, state: &mut Filled) {
        self.effects(graph, statement, &mut |path, is_full| state.set(path, is_full));
        // By way of a `&mut`, an enum may become a variant that a test had ruled out.
        if let Some((_, Rvalue::Borrow(kind, place))) = statement.definition()
            && kind.mutability() == Mutability::Mutable
            && let Some(borrowed) = self.exactly(place)
        {
            self.within(borrowed).into_iter().for_each(|path| state.maybe_full.insert(path.index()));
        }
    }

    /// The state on entering each block that can be reached.
    pub fn solve(&self, graph: &Graph) -> IndexVec<BlockId, Option<Filled>> {
        let mut start = Filled {
            maybe_full: FixedBitSet::with_capacity(self.paths.len()),
            maybe_empty: FixedBitSet::with_capacity(self.paths.len()),
        };
        for (path, MovePath { place, .. }) in self.paths.iter_enumerated() {
            let is_given = (1..=graph.parameter_count).contains(&place.local.index())
                || matches!(graph.locals[place.local].role, Role::Static(_));
            start.set(path, is_given);
        }
        let mut entries: IndexVec<BlockId, Option<Filled>> = index_vec![None; graph.blocks.len()];
        entries[BlockId::ENTRY] = Some(start);
        let (order, mut is_stale) = (graph.reverse_postorder(), vec![true; graph.blocks.len()]);
        while order.iter().any(|block| is_stale[block.index()]) {
            for &id in &order {
                let (true, Some(mut state)) =
                    (std::mem::take(&mut is_stale[id.index()]), entries[id].clone())
                else {
                    continue;
                };
                graph.blocks[id]
                    .statements
                    .iter()
                    .for_each(|statement| self.apply(graph, statement, &mut state));
                for next in graph.blocks[id].exit.successors() {
                    let narrowed = self.on_edge(&graph.blocks[id].exit, next, &state);
                    is_stale[next.index()] |=
                        Filled::join(&mut entries[next], narrowed.as_ref().unwrap_or(&state));
                }
            }
        }
        entries
    }

    /// Past a test of an enum's variant, the fields of the other variants do not exist.
    fn on_edge(&self, exit: &Exit, next: BlockId, state: &Filled) -> Option<Filled> {
        let Exit::Variant { place, cases, otherwise, .. } = exit else { return None };
        let children =
            Some(&self.paths[self.exactly(place)?].children).filter(|children| !children.is_empty())?;
        let mut state = state.clone();
        for &(step, child) in children {
            let StepKind::Field { variant, .. } = step else { continue };
            if cases.iter().find(|case| case.0 == variant).map(|case| case.1).or(*otherwise) != Some(next) {
                for path in self.within(child) {
                    state.maybe_full.remove(path.index());
                    state.maybe_empty.remove(path.index());
                }
            }
        }
        Some(state)
    }
}

impl Filled {
    /// Records that a path is certainly full, or certainly empty.
    pub fn set(&mut self, path: PathId, is_full: bool) {
        self.maybe_full.set(path.index(), is_full);
        self.maybe_empty.set(path.index(), !is_full);
    }

    /// Returns whether `entry` grew.
    fn join(entry: &mut Option<Filled>, incoming: &Filled) -> bool {
        let Some(entry) = entry else {
            *entry = Some(incoming.clone());
            return true;
        };
        let grows = !incoming.maybe_full.is_subset(&entry.maybe_full)
            || !incoming.maybe_empty.is_subset(&entry.maybe_empty);
        entry.maybe_full.union_with(&incoming.maybe_full);
        entry.maybe_empty.union_with(&incoming.maybe_empty);
        grows
    }
}

/// The places that a statement moves out of.
pub(crate) fn moved_by(statement: &Statement) -> impl Iterator<Item = &Place> {
    let operands = statement.definition().map(|(_, rvalue)| rvalue.operands()).unwrap_or_default();
    operands
        .into_iter()
        .filter_map(|operand| if let OperandKind::Move(place) = &operand.kind { Some(place) } else { None })
}

/// The place itself, or for the middle of an array, each of its elements.
pub(crate) fn whole_elements(graph: &Graph, place: &Place) -> smallvec::SmallVec<[Place; 1]> {
    if let Some((&Step { kind: StepKind::Middle { before, after }, .. }, steps)) = place.steps.split_last()
        && let TyKind::Array([element, length]) = *graph.type_after(place, steps.len()).kind()
        && let Some(length) = length.as_const()
    {
        let array = Place { local: place.local, steps: steps.to_vec() };
        return (before..length as u32 - after)
            .map(|offset| {
                array.clone().then(StepKind::Element { offset, from_end: false, least_length: 0 }, element)
            })
            .collect();
    }
    smallvec::smallvec![place.clone()]
}

/// The first step of a place that nothing can be moved out through.
pub(crate) fn immovable_step(types: &Types, graph: &Graph, place: &Place) -> Option<usize> {
    (0..place.steps.len()).find(|&index| {
        let base = graph.type_after(place, index);
        match place.steps[index].kind {
            StepKind::Deref => !types.is_box(base),
            StepKind::Field { .. } => types.destructor(base).is_some(),
            StepKind::Index(_) | StepKind::FixedIndex(_) => true,
            StepKind::Element { .. } | StepKind::Middle { .. } => matches!(base.kind(), TyKind::Slice(_)),
        }
    })
}
