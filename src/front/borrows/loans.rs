//! Loan checking: follows each borrow for as long as something may still use it, and finds what it forbids on
//! the way.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::Subject;
use super::conflicts::{self, Conflict};
use super::extents::Extent;
use super::liveness::{self, Liveness, Need};
use super::regions::{RegionId, Regions};
use crate::base::diagnostic::Diagnostic;
use crate::front::mir::analysis::access::{Access, AccessKind};
use crate::front::mir::analysis::points::{Point, Points};
use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;
use crate::front::types::TyKind;
use crate::front::types::tree::BorrowKind;

/// One `&` or `&mut` in the graph.
pub(super) struct Loan<'g> {
    pub point: Point,
    pub place: &'g Place,
    pub kind: BorrowKind,
    pub region: RegionId,
    /// The local that first holds the reference.
    pub holder: Local,
}

/// What happens to the places inside one local, in the order of the points.
type Touches<'g> = Vec<Touch<'g>>;

/// An access at a point, which a loan may forbid.
struct Touch<'g> {
    point: Point,
    access: Access<'g>,
    /// For the moment when a two-phase borrow becomes exclusive: the point where it was taken.
    activates: Option<Point>,
}

/// Checks the loans of one graph.
struct Checker<'a> {
    subject: Subject<'a>,
    points: &'a Points,
    regions: &'a Regions<'a>,
    liveness: Liveness<'a>,
    touches: IndexVec<Local, Touches<'a>>,
}

/// With `extents`, it also keeps what it finds of each loan.
pub(super) fn check(
    subject: Subject,
    points: &Points,
    regions: &Regions,
    mut extents: Option<&mut Vec<Extent>>,
) -> Vec<Diagnostic> {
    if regions.loans.is_empty() {
        return Vec::new();
    }
    let graph = subject.graph;
    let mut checker = Checker {
        subject,
        points,
        regions,
        liveness: Liveness::new(subject, points),
        touches: graph.locals.indices().map(|_| Vec::new()).collect(),
    };
    let mut is_lent = index_vec![false; graph.locals.len()];
    regions.loans.iter().for_each(|loan| is_lent[loan.place.local] = true);
    for point in 0..points.count() {
        for access in points.accesses(graph, point).into_iter().filter(|access| is_lent[access.place.local]) {
            checker.touches[access.place.local].push(Touch { point, access, activates: None });
        }
    }
    for loan in &regions.loans {
        if let Some(point) = checker.activation(loan) {
            let access = Access {
                place: std::borrow::Cow::Borrowed(loan.place),
                kind: AccessKind::Borrow(BorrowKind::Mutable),
                span: points.span(graph, point),
            };
            checker.touches[loan.place.local].push(Touch { point, access, activates: Some(loan.point) });
        }
    }
    checker
        .touches
        .iter_mut()
        .for_each(|touches| touches.sort_by_key(|touch| (touch.point, touch.activates.is_none())));
    let (mut found, mut blamed) = (Vec::new(), FxHashSet::default());
    for loan in &regions.loans {
        let mut extent =
            extents.as_mut().map(|all| all.push_mut(Extent::new(subject, points, regions, loan)));
        extent.iter_mut().for_each(|extent| _ = checker.follow(loan, Some(&mut extent.live)));
        for conflict in checker.follow(loan, None) {
            // One mistake shows as several: a drop and then an assignment, or a borrow and then its activation.
            let at = conflict.activates.map_or(conflict.span, |taken| points.span(graph, taken));
            let is_end = matches!(conflict.kind, AccessKind::Drop | AccessKind::End);
            if blamed.insert((
                loan.place.local,
                if is_end && !conflict.is_replaced { points.span(graph, loan.point) } else { at },
            )) {
                let error = conflicts::explain(subject, points, regions, &checker.liveness, loan, &conflict);
                extent.iter_mut().for_each(|it| it.conflicts.push((conflict.span, error.message.clone())));
                found.push(error);
            }
        }
    }
    found
}

impl<'a> Checker<'a> {
    fn activation(&self, loan: &Loan) -> Option<Point> {
        self.liveness
            .events(loan.holder, Need::Use)
            .first()
            .copied()
            .filter(|_| loan.kind == BorrowKind::TwoPhase)
    }

    /// With `stretches`, it notes the points that the loan reaches. It then goes on past an end that the loan
    /// forbids, to the use that is the reason.
    fn follow(&self, loan: &Loan, mut stretches: Option<&mut Vec<Range<Point>>>) -> Vec<Conflict> {
        let (graph, points) = (self.subject.graph, self.points);
        let reach = self.regions.reach(loan.region);
        let live = match reach.escapes {
            true => std::iter::once(0..points.count()).collect(),
            false => liveness::merge(
                reach
                    .holders
                    .iter()
                    .flat_map(|&(local, need)| self.liveness.ranges(local, need))
                    .cloned()
                    .collect(),
            ),
        };
        let (touches, activation) = (&self.touches[loan.place.local], self.activation(loan));
        let (mut found, mut entered, mut waiting) = (Vec::new(), FxHashSet::default(), vec![loan.point + 1]);
        'stretches: while let Some(start) = waiting.pop() {
            let Some(live_end) = liveness::covering(&live, start) else { continue };
            let (block, exit) = (points.block(start), points.exit(graph, points.block(start)));
            let end = live_end.min(exit + 1);
            for touch in touches[touches.partition_point(|it| it.point < start)..]
                .iter()
                .take_while(|it| it.point < end)
            {
                let is_reserved = activation
                    .is_some_and(|activation| loan.point < touch.point && touch.point <= activation);
                let is_forbidden =
                    touch.activates != Some(loan.point) && self.forbids(loan, is_reserved, &touch.access);
                if is_forbidden {
                    found.push(self.conflict(touch));
                }
                if self.ends(loan, &touch.access) && !(is_forbidden && stretches.is_some()) {
                    stretches.iter_mut().for_each(|all| all.push(start..touch.point + 1));
                    continue 'stretches;
                }
            }
            stretches.iter_mut().for_each(|all| all.push(start..end));
            if end > exit {
                let ending = Access {
                    place: std::borrow::Cow::Owned(loan.place.local.into()),
                    kind: AccessKind::End,
                    span: points.span(graph, exit),
                };
                if matches!(graph.blocks[block].exit, Exit::Return)
                    && self.dies_on_return(loan.place)
                    && self.forbids(loan, false, &ending)
                {
                    found.push(self.conflict(&Touch { point: exit, access: ending, activates: None }));
                }
                waiting.extend(
                    graph.blocks[block]
                        .exit
                        .successors()
                        .into_iter()
                        .filter(|&next| entered.insert(next))
                        .map(|next| points.first(next)),
                );
            }
        }
        found.sort_by_key(|conflict| conflict.point);
        found
    }

    fn conflict(&self, Touch { point, access, activates }: &Touch) -> Conflict {
        let same_span = self.touches[access.place.local]
            .iter()
            .skip_while(|it| it.point <= *point)
            .take(4)
            .find(|it| it.access.span == access.span);
        let is_replaced = access.kind == AccessKind::Drop
            && same_span.is_some_and(|it| it.access.kind == AccessKind::Assign);
        Conflict {
            point: *point,
            place: access.place.clone().into_owned(),
            kind: access.kind,
            span: access.span,
            activates: *activates,
            is_replaced,
        }
    }

    fn dies_on_return(&self, place: &Place) -> bool {
        !matches!(self.subject.graph.locals[place.local].role, Role::Static(_) | Role::Lasting)
    }

    /// Once a pointer has a new value, a loan of what it pointed to no longer concerns it.
    fn ends(&self, loan: &Loan, access: &Access) -> bool {
        let (own, written) = (&loan.place.steps, &access.place.steps);
        let is_prefix = written.len() <= own.len()
            && written.iter().zip(own).all(|(a, b)| {
                a.kind == b.kind && !matches!(a.kind, StepKind::Index(_) | StepKind::FixedIndex(_))
            });
        is_prefix && matches!(access.kind, AccessKind::Initialize | AccessKind::Assign | AccessKind::End)
    }

    fn forbids(&self, loan: &Loan, is_reserved: bool, access: &Access) -> bool {
        let is_shared = loan.kind == BorrowKind::Shared;
        let clashes = match access.kind {
            AccessKind::Mention | AccessKind::Initialize => false,
            AccessKind::Copy | AccessKind::Glance => !is_shared && !is_reserved,
            AccessKind::Borrow(kind) if kind.mutability() == Mutability::Shared => !is_shared && !is_reserved,
            AccessKind::Borrow(BorrowKind::TwoPhase) => !is_shared,
            _ => true,
        };
        clashes && self.overlaps(loan.place, access)
    }

    /// Whether an access reaches any memory that is lent.
    fn overlaps(&self, lent: &Place, access: &Access) -> bool {
        let Subject { types, graph, .. } = self.subject;
        for (index, (a, b)) in lent.steps.iter().zip(&access.place.steps).enumerate() {
            let base = graph.type_after(lent, index);
            if are_disjoint(base, a.kind, b.kind) {
                return types.is_union(base);
            }
        }
        let is_array_length = access.kind == AccessKind::Glance
            && matches!(graph.type_of(&access.place).kind(), TyKind::Array(_));
        for index in access.place.steps.len()..lent.steps.len() {
            let base = graph.type_after(lent, index);
            match (access.kind, lent.steps[index].kind) {
                (AccessKind::Glance, _) | (AccessKind::Assign | AccessKind::End, StepKind::Deref) => {
                    return false;
                }
                (AccessKind::Drop, StepKind::Deref) if !types.is_box(base) => return false,
                (AccessKind::Drop, StepKind::Field { .. }) if types.destructor(base).is_some() => {
                    return true;
                }
                _ => {}
            }
        }
        !is_array_length
    }
}

fn are_disjoint(base: crate::front::types::Ty, a: StepKind, b: StepKind) -> bool {
    use StepKind::{Element, Field, Middle};
    match (a, b) {
        (Field { .. }, Field { .. }) => a != b,
        (
            Element { offset: a, from_end, least_length },
            Element { offset: b, from_end: other, least_length: also },
        ) => {
            // Counted from opposite ends, they are one element in a slice of `a + b`.
            if from_end == other { a != b } else { a + b < least_length.max(also) }
        }
        (Element { offset, from_end, .. }, Middle { before, after })
        | (Middle { before, after }, Element { offset, from_end, .. }) => {
            let length = base.children().get(1).and_then(|length| length.as_const());
            if from_end {
                offset <= after
            } else {
                offset < before || length.is_some_and(|length| u128::from(offset + after) >= length)
            }
        }
        _ => false,
    }
}
