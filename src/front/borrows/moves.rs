//! Move checking and definite assignment: nothing is used before it has a value or after it has been moved,
//! and nothing is moved from where it cannot be.

use rustc_hash::FxHashSet;

use super::Subject;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::front::mir::analysis::access::{Access, AccessKind};
use crate::front::mir::analysis::move_paths::{self, Filled, MovePaths, PathId};
use crate::front::mir::analysis::points::{Point, Points, Visit};
use crate::front::mir::graph::*;
use crate::front::types::tree::{ExprKind, MatchOrigin};
use crate::front::types::{Lang, TyKind};

pub(super) fn check(subject: Subject, points: &Points) -> Vec<Diagnostic> {
    let graph = subject.graph;
    let statements = || (0..points.count()).filter_map(|point| points.statement(graph, point));
    let declared = statements()
        .filter_map(|it| if let StatementKind::Declare(local) = it.kind { Some(local) } else { None });
    // A temporary is moved whole just once, but a pattern may take one apart.
    let can_go_wrong = |place: &&Place| {
        !place.steps.is_empty() || matches!(graph.locals[place.local].role, Role::Variable(..))
    };
    let moved = statements().flat_map(move_paths::moved_by).filter(can_go_wrong).map(|place| place.local);
    let paths = MovePaths::new(subject.types, graph, declared.chain(moved));
    let mut checker =
        Checker { subject, points, paths: &paths, reported: FxHashSet::default(), found: Vec::new() };
    for (block, state) in paths.solve(graph).into_iter_enumerated() {
        let Some(mut state) = state else { continue };
        for point in points.first(block)..=points.exit(graph, block) {
            points.accesses(graph, point).iter().for_each(|access| checker.access(point, access, &mut state));
            points
                .statement(graph, point)
                .into_iter()
                .for_each(|statement| paths.apply(graph, statement, &mut state));
        }
    }
    checker.found
}

/// Checks each access against what may be empty there.
struct Checker<'a> {
    subject: Subject<'a>,
    points: &'a Points,
    paths: &'a MovePaths,
    /// Each move, and each variable without a value, is reported once.
    reported: FxHashSet<(Local, Option<Point>)>,
    found: Vec<Diagnostic>,
}

impl Checker<'_> {
    fn access(&mut self, point: Point, access: &Access, state: &mut Filled) {
        let (Subject { types, graph, .. }, place) = (self.subject, &*access.place);
        let is_empty = |path: &PathId| state.maybe_empty[path.index()];
        let empty = match (access.kind, place.steps.split_last()) {
            (AccessKind::Drop | AccessKind::End, _) | (AccessKind::Initialize | AccessKind::Assign, None) => {
                None
            }
            (AccessKind::Initialize | AccessKind::Assign, Some((_, steps))) => self
                .paths
                .nearest(&Place { local: place.local, steps: steps.to_vec() })
                .map(|found| found.0)
                .filter(|&path| {
                    !self.paths.paths[path].is_union || self.paths.paths[path].place.steps != steps
                })
                .filter(is_empty),
            _ => move_paths::whole_elements(graph, place).iter().find_map(|place| {
                match self.paths.nearest(place)? {
                    (path, true) if access.kind != AccessKind::Glance => {
                        self.paths.within(path).into_iter().find(is_empty)
                    }
                    // An element that a variable picks may be any of them.
                    (path, false)
                        if matches!(
                            place.steps[self.paths.paths[path].place.steps.len()].kind,
                            StepKind::Index(_) | StepKind::FixedIndex(_)
                        ) =>
                    {
                        self.paths.within(path).into_iter().find(is_empty)
                    }
                    (path, _) => Some(path).filter(is_empty),
                }
            }),
        };
        if let Some(path) = empty {
            self.report_empty(point, access, path);
        }
        if access.kind == AccessKind::Move {
            let is_static = matches!(graph.locals[place.local].role, Role::Static(_));
            if let Some(step) =
                move_paths::immovable_step(types, graph, place).or(is_static.then_some(place.steps.len()))
            {
                self.found.push(self.immovable(point, access, step));
            }
            // The same place may be moved twice by one statement.
            self.paths
                .exactly(place)
                .into_iter()
                .flat_map(|path| self.paths.within(path))
                .for_each(|path| state.set(path, false));
        }
    }

    /// The nearest move that can have emptied `path` before `point`, or at it.
    fn last_move(&self, point: Point, used_at: Span, path: PathId) -> Option<(Point, Span)> {
        let graph = self.subject.graph;
        let move_at = |point: Point| {
            let empties = |access: &Access| {
                let moved = move_paths::whole_elements(graph, &access.place)
                    .into_iter()
                    .filter_map(|it| self.paths.exactly(&it));
                access.kind == AccessKind::Move
                    && moved.into_iter().any(|moved| self.paths.within(moved).contains(&path))
            };
            self.points.accesses(graph, point).into_iter().find(empties).map(|access| (point, access.span))
        };
        let visit = |point: Point| {
            let mut is_reset = false;
            if let Some(statement) = self.points.statement(graph, point) {
                let declares = matches!(statement.kind, StatementKind::Declare(_));
                self.paths.effects(graph, statement, &mut |changed, is_full| {
                    is_reset |= changed == path && (is_full || declares)
                });
            }
            if is_reset { Visit::TurnBack } else { move_at(point).map_or(Visit::GoOn, Visit::Found) }
        };
        let before = |point| self.points.before(graph, point);
        move_at(point)
            .filter(|found| found.1.start < used_at.start)
            .or_else(|| self.points.search(before(point), before, visit))
    }

    fn report_empty(&mut self, point: Point, access: &Access, path: PathId) {
        let (subject, emptied) = (self.subject, &self.paths.paths[path].place);
        let last_move = self.last_move(point, access.span, path);
        if !self.reported.insert((emptied.local, last_move.map(|found| found.0))) {
            return;
        }
        let (name, declared) = (subject.quote(emptied), subject.graph.locals[emptied.local].span);
        let deed = match access.kind {
            AccessKind::Borrow(_) => "borrowed",
            AccessKind::Assign => "partly assigned",
            _ => "used",
        };
        let Some((move_point, moved_at)) = last_move else {
            if matches!(subject.graph.locals[emptied.local].role, Role::Variable(..)) {
                let diagnostic =
                    Diagnostic::error("E0381", format!("{name} is {deed} when it may not have a value yet"));
                let diagnostic = diagnostic
                    .primary(access.span, format!("{deed} here"))
                    .secondary(declared, "declared without a value");
                self.found.push(diagnostic.help("give it a value on every path that leads here"));
            }
            return;
        };
        let whole = if emptied.steps.len() > access.place.steps.len() {
            subject.quote(&access.place)
        } else {
            "it".into()
        };
        let diagnostic =
            Diagnostic::error("E0382", format!("{name} has been moved before {whole} is {deed} here"));
        let diagnostic = match (moved_at == access.span, move_point > point) {
            (true, _) => diagnostic.primary(access.span, "moved here, in an earlier round of the loop"),
            (_, in_loop) => {
                diagnostic.primary(access.span, format!("{deed} here, after the move")).secondary(
                    moved_at,
                    if in_loop { "moved here, in an earlier round of the loop" } else { "moved here" },
                )
            }
        };
        let ty = subject.graph.type_of(emptied);
        let diagnostic = diagnostic.note(format!(
            "a `{}` is not `Copy`, so using it by value gives it away",
            subject.types.show(ty)
        ));
        self.found.push(self.suggest_keeping(diagnostic, emptied, moved_at));
    }

    /// Suggests a way to use a place at `span` that leaves it where it is.
    fn suggest_keeping(&self, diagnostic: Diagnostic, place: &Place, span: Span) -> Diagnostic {
        let Subject { types, graph, body } = self.subject;
        let text = types.sources.text(span);
        let is_binding = body.locals.iter().any(|local| local.ident.span == span && !local.is_hidden);
        let is_iterated = body.exprs.iter().any(|expr| {
            matches!(expr.kind, ExprKind::Match { scrutinee, origin: MatchOrigin::For, .. } if body.exprs[scrutinee].span == span)
        });
        let can_clone =
            types.holds(types.environment(graph.owner), types.bound(Lang::Clone, &[graph.type_of(place)]));
        match () {
            _ if span.expansion != Expansion::NONE || text.ends_with('|') => diagnostic,
            _ if is_binding => diagnostic.suggest(span.before(), "ref ", "borrow it in the pattern"),
            _ if is_iterated => diagnostic.suggest(span.before(), "&", "loop over a reference to it"),
            _ if can_clone && text.starts_with('*') => {
                diagnostic.suggest(span, format!("({text}).clone()"), "make a copy")
            }
            _ if can_clone => diagnostic.suggest(span.after(), ".clone()", "give away a copy"),
            _ => diagnostic,
        }
    }

    fn immovable(&self, point: Point, access: &Access, step: usize) -> Diagnostic {
        let (subject, place) = (self.subject, &*access.place);
        let (types, base, name) =
            (subject.types, subject.graph.type_after(place, step), subject.quote(place));
        let through_capture = subject.capture_of(place).is_some_and(|(_, used)| step < used);
        let (code, reason) =
            match (place.steps.get(step).map(|step| step.kind), subject.overloaded_source(place.local)) {
                (None, _) => ("E0507", "it is a static".into()),
                _ if through_capture => ("E0507", "the closure that captures it may be called again".into()),
                (Some(StepKind::Deref), Some((_, owner))) if step == 0 => {
                    ("E0507", format!("it belongs to a `{}`", types.show(owner)))
                }
                (Some(StepKind::Deref), _) => ("E0507", format!("it lies behind a `{}`", types.show(base))),
                (Some(StepKind::Field { .. }), _) => {
                    ("E0509", format!("`{}` has a destructor, which needs all its fields", types.show(base)))
                }
                _ => ("E0508", format!("it is an element of a `{}`", types.show(base))),
            };
        // A slice is what stands in the way, though it lies behind a reference.
        let in_slice = matches!(place.steps.get(step).map(|step| step.ty.kind()), Some(TyKind::Slice(_)))
            && step + 1 < place.steps.len();
        let statement = self.points.statement(subject.graph, point);
        let binds = statement
            .and_then(Statement::definition)
            .is_some_and(|(_, rvalue)| matches!(rvalue, Rvalue::Use(_)));
        let whole = statement
            .filter(|_| binds && matches!(statement.map(|it| &it.kind), Some(StatementKind::Initialize(..))))
            .map_or(access.span, |it| it.span);
        let mut diagnostic = Diagnostic::error(
            if in_slice { "E0508" } else { code },
            format!("{name} cannot be moved, because {reason}"),
        )
        .primary(whole, format!("a `{}` is not `Copy`", types.show(subject.graph.type_of(place))));
        if whole != access.span {
            diagnostic = diagnostic.secondary(access.span, "moved into this");
        }
        self.suggest_keeping(diagnostic, place, access.span)
    }
}
