//! Drop elaboration makes each drop exact: it goes if the value was moved, splits if parts were, and tests a
//! drop flag where that depends on the path taken.

use indexmap::IndexMap;

use super::Purpose;
use super::analysis::move_paths::{Filled, MovePaths, PathId};
use super::graph::*;
use crate::base::source::Span;
use crate::front::types::{Environment, Ty, TyKind, Types};

/// What a drop comes to.
enum Plan {
    Drop(Place),
    Free(Place),
    IfFull(PathId, Vec<Plan>),
    ByVariant(Place, Vec<(u32, Vec<Plan>)>),
}

/// Afterwards each `Drop` is of a place that holds a whole value.
pub(crate) fn elaborate_drops(types: &Types, graph: &mut Graph, purpose: Purpose) {
    let statements = || graph.blocks.iter().flat_map(|block| &block.statements);
    let dropped = statements()
        .filter_map(|it| if let StatementKind::Drop(place) = &it.kind { Some(place.local) } else { None });
    let paths = MovePaths::new(types, graph, dropped);
    if paths.paths.is_empty() {
        return;
    }
    let mut planner = Planner {
        types,
        environment: types.environment(graph.owner),
        graph,
        paths: &paths,
        purpose,
        flagged: IndexMap::new(),
    };
    let mut plans: Vec<(BlockId, Vec<Vec<Plan>>)> = Vec::new();
    for (id, state) in paths.solve(graph).into_iter_enumerated() {
        let Some(mut state) = state else { continue };
        let mut own = Vec::new();
        for statement in &graph.blocks[id].statements {
            if let StatementKind::Drop(place) = &statement.kind {
                own.push(planner.plan(place, &state));
            }
            paths.apply(graph, statement, &mut state);
        }
        plans.push((id, own));
    }
    let mut flags = planner.flagged;
    for (&path, flag) in &mut flags {
        *flag = graph.locals.push(LocalDecl {
            ty: Ty::BOOL,
            role: Role::DropFlag,
            span: graph.locals[paths.paths[path].place.local].span,
        });
    }
    let mut writer = Writer { graph, paths: &paths, flags, current: BlockId::ENTRY };
    plans.into_iter().for_each(|(block, plans)| writer.rewrite(block, plans));
}

/// Decides what each drop comes to, from what may hold a value there.
struct Planner<'a> {
    types: &'a Types<'a>,
    environment: &'a Environment,
    graph: &'a Graph,
    paths: &'a MovePaths,
    purpose: Purpose,
    /// The paths that need a flag. The locals are filled in afterwards.
    flagged: IndexMap<PathId, Local>,
}

impl Planner<'_> {
    fn plan(&mut self, place: &Place, state: &Filled) -> Vec<Plan> {
        match self.paths.nearest(place) {
            Some((path, true)) => self.of_path(path, state),
            // A part that is never moved by itself is assigned to only while the whole is there.
            _ => vec![Plan::Drop(place.clone())],
        }
    }

    fn of_path(&mut self, path: PathId, state: &Filled) -> Vec<Plan> {
        let (place, within) = (&self.paths.paths[path].place, self.paths.within(path));
        let ty = self.graph.type_of(place);
        if !within.iter().any(|it| state.maybe_full[it.index()])
            || !self.types.needs_drop(self.environment, ty)
        {
            return Vec::new();
        }
        if within.len() == 1 || !within.iter().any(|it| state.maybe_empty[it.index()]) {
            let is_idle = self.purpose == Purpose::Lowering && self.is_a_bare_variant(path, ty, state);
            return if is_idle {
                Vec::new()
            } else {
                self.if_full(path, vec![Plan::Drop(place.clone())], state)
            };
        }
        let parts = match *ty.kind() {
            TyKind::Adt(_, &[contents]) if self.types.is_box(ty) => {
                let mut plans = self.of_part(path, StepKind::Deref, contents, state);
                plans.push(Plan::Free(place.clone()));
                plans
            }
            TyKind::Adt(def, _) if self.types.adt(def).is_enum => {
                let variants = (0..self.types.adt(def).variants.len() as u32)
                    .map(|variant| (variant, self.of_fields(path, ty, variant, state)));
                let cases: Vec<(u32, Vec<Plan>)> = variants.filter(|case| !case.1.is_empty()).collect();
                if cases.is_empty() { Vec::new() } else { vec![Plan::ByVariant(place.clone(), cases)] }
            }
            TyKind::Array([element, length]) => {
                self.of_elements(path, element, length.as_const().unwrap_or(0) as u32, state)
            }
            _ => self.of_fields(path, ty, 0, state),
        };
        self.if_full(path, parts, state)
    }

    /// Whether a test has shown an enum to be none of the variants that own something, as in an arm for `None`.
    fn is_a_bare_variant(&self, path: PathId, ty: Ty, state: &Filled) -> bool {
        let children = &self.paths.paths[path].children;
        let is_ruled_out = |variant| {
            let is_of_it = |step| matches!(step, StepKind::Field { variant: own, .. } if own == variant);
            children.iter().any(|&(step, child)| is_of_it(step) && !state.maybe_full[child.index()])
        };
        let owns_nothing = |variant| {
            let fields = self.types.variant_fields(self.environment, ty, variant);
            !fields.iter().any(|&field| self.types.needs_drop(self.environment, field))
        };
        let adt =
            ty.as_adt().map(|(def, _)| self.types.adt(def)).filter(|adt| adt.is_enum && !children.is_empty());
        adt.is_some_and(|adt| {
            (0..adt.variants.len() as u32).all(|variant| is_ruled_out(variant) || owns_nothing(variant))
        })
    }

    /// In rustc's order: from the end, though a run of elements that nothing moves goes from its start.
    fn of_elements(&mut self, array: PathId, element: Ty, length: u32, state: &Filled) -> Vec<Plan> {
        let paths = self.paths;
        let steps: Vec<_> = (0..length)
            .map(|offset| StepKind::Element { offset, from_end: false, least_length: 0 })
            .collect();
        let stays = |step: &StepKind| paths.child(array, *step).is_none();
        let runs = steps.chunk_by(|a, b| stays(a) && stays(b));
        runs.rev().flatten().flat_map(|&step| self.of_part(array, step, element, state)).collect()
    }

    fn of_fields(&mut self, parent: PathId, ty: Ty, variant: u32, state: &Filled) -> Vec<Plan> {
        let fields = (0..).zip(self.types.variant_fields(self.environment, ty, variant));
        fields
            .flat_map(|(index, &field)| {
                self.of_part(parent, StepKind::Field { variant, index }, field, state)
            })
            .collect()
    }

    fn of_part(&mut self, parent: PathId, step: StepKind, ty: Ty, state: &Filled) -> Vec<Plan> {
        match self.paths.child(parent, step) {
            Some(child) => self.of_path(child, state),
            None if self.types.needs_drop(self.environment, ty) => {
                vec![Plan::Drop(self.paths.paths[parent].place.clone().then(step, ty))]
            }
            None => Vec::new(),
        }
    }

    fn if_full(&mut self, path: PathId, plans: Vec<Plan>, state: &Filled) -> Vec<Plan> {
        if plans.is_empty() || !state.maybe_empty[path.index()] {
            return plans;
        }
        self.flagged.insert(path, Local::RESULT);
        vec![Plan::IfFull(path, plans)]
    }
}

/// Puts the plans into the graph, and keeps the flags up to date.
struct Writer<'a> {
    graph: &'a mut Graph,
    paths: &'a MovePaths,
    flags: IndexMap<PathId, Local>,
    current: BlockId,
}

impl Writer<'_> {
    fn rewrite(&mut self, id: BlockId, plans: Vec<Vec<Plan>>) {
        let block = &mut self.graph.blocks[id];
        let (statements, exit, exit_span) = (
            std::mem::take(&mut block.statements),
            std::mem::replace(&mut block.exit, Exit::Unreachable),
            block.exit_span,
        );
        self.current = id;
        if id == BlockId::ENTRY {
            for (path, flag) in self.flags.clone() {
                let local = self.paths.paths[path].place.local;
                let is_given = self.graph.parameters().any(|parameter| parameter == local);
                if is_given || !self.is_of_variable(path) {
                    self.set(flag, is_given, self.graph.locals[flag].span);
                }
            }
        }
        let mut plans = plans.into_iter();
        for statement in statements {
            let (span, mut changes) = (statement.span, Vec::new());
            let is_drop = matches!(statement.kind, StatementKind::Drop(_));
            if !self.flags.is_empty() {
                self.paths.effects(self.graph, &statement, &mut |path, is_full| {
                    let flag = self.flags.get(&path).filter(|_| !(is_drop && self.is_of_variable(path)));
                    changes.extend(flag.map(|&flag| (flag, is_full)))
                });
            }
            match statement.kind {
                StatementKind::Drop(_) => self.write(plans.next().expect("each drop has a plan"), span),
                _ => self.graph.blocks[self.current].statements.push(statement),
            }
            changes.into_iter().for_each(|(flag, is_full)| self.set(flag, is_full, span));
        }
        self.exit(exit, exit_span, self.current);
    }

    /// The flags of a variable are set where it is declared, so they need no value before that or after its drop.
    fn is_of_variable(&self, path: PathId) -> bool {
        matches!(self.graph.locals[self.paths.paths[path].place.local].role, Role::Variable(..))
    }

    fn write(&mut self, plans: Vec<Plan>, span: Span) {
        for plan in plans {
            match plan {
                Plan::Drop(place) => self.push(StatementKind::Drop(place), span),
                Plan::Free(place) => self.push(StatementKind::Free(place), span),
                Plan::IfFull(path, inner) => {
                    let (if_true, if_false) = (self.graph.add_block("drop"), self.graph.add_block("dropped"));
                    self.exit(
                        Exit::Branch { condition: Operand::copy(self.flags[&path], span), if_true, if_false },
                        span,
                        if_true,
                    );
                    self.write(inner, span);
                    self.exit(Exit::Jump(if_false), span, if_false);
                }
                Plan::ByVariant(place, variants) => {
                    let cases: Vec<(u32, BlockId)> =
                        variants.iter().map(|case| (case.0, self.graph.add_block("drop"))).collect();
                    let done = self.graph.add_block("dropped");
                    self.exit(
                        Exit::Variant {
                            place,
                            cases: cases.clone(),
                            otherwise: Some(done),
                            is_for_drop: true,
                        },
                        span,
                        done,
                    );
                    for ((_, inner), (_, block)) in variants.into_iter().zip(cases) {
                        self.current = block;
                        self.write(inner, span);
                        self.exit(Exit::Jump(done), span, done);
                    }
                }
            }
        }
    }

    fn set(&mut self, flag: Local, is_full: bool, span: Span) {
        self.graph.blocks[self.current].statements.push(Statement::set_flag(flag, is_full, span));
    }

    fn push(&mut self, kind: StatementKind, span: Span) {
        self.graph.blocks[self.current].statements.push(Statement { kind, span });
    }

    fn exit(&mut self, exit: Exit, span: Span, next: BlockId) {
        let block = &mut self.graph.blocks[self.current];
        (block.exit, block.exit_span) = (exit, span);
        self.current = next;
    }
}
