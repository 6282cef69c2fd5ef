//! Words a borrow error: the borrow, what it forbids, and why it still matters then.

use super::Subject;
use super::liveness::{self, Liveness, Need};
use super::loans::Loan;
use super::regions::{Cause, Reason, Regions};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::mir::analysis::access::AccessKind;
use crate::front::mir::analysis::points::{Point, Points, Visit};
use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;

/// An access that a live loan forbids.
pub(super) struct Conflict {
    pub point: Point,
    pub place: Place,
    pub kind: AccessKind,
    pub span: Span,
    pub activates: Option<Point>,
    /// It drops the old value of a place that is being assigned to.
    pub is_replaced: bool,
}

/// Why a loan is live at a conflict.
enum Why {
    Needed(Local, Need, Span),
    /// It must outlast the function.
    Escapes(Option<Cause>, String),
}

/// Words the errors of one loan.
struct Explainer<'a> {
    subject: Subject<'a>,
    points: &'a Points,
    loan: &'a Loan<'a>,
    borrowed_at: Span,
    name: String,
    why: Why,
}

pub(super) fn explain(
    subject: Subject,
    points: &Points,
    regions: &Regions,
    liveness: &Liveness,
    loan: &Loan,
    conflict: &Conflict,
) -> Diagnostic {
    let why = why_live(subject, points, regions, liveness, loan, conflict.point);
    let explainer = Explainer {
        subject,
        points,
        loan,
        borrowed_at: points.span(subject.graph, loan.point),
        name: subject.quote(loan.place),
        why,
    };
    match conflict.kind {
        AccessKind::Drop | AccessKind::End if !conflict.is_replaced => explainer.too_short(conflict),
        _ => explainer.with_later_use(explainer.clash(conflict)),
    }
}

fn why_live(
    subject: Subject,
    points: &Points,
    regions: &Regions,
    liveness: &Liveness,
    loan: &Loan,
    point: Point,
) -> Why {
    let (graph, reach) = (subject.graph, regions.reach(loan.region));
    let is_live =
        |&&(local, need): &&(Local, Need)| liveness::covering(liveness.ranges(local, need), point).is_some();
    let escape = regions.escape(loan.region);
    let is_returned =
        escape.as_ref().is_some_and(|(cause, _)| cause.is_some_and(|cause| cause.reason == Reason::Return));
    let Some(&(local, need)) = reach.holders.iter().find(is_live).filter(|_| !is_returned) else {
        let (cause, lifetime) = escape.unwrap_or_default();
        return Why::Escapes(cause, lifetime);
    };
    let is_event =
        |point| if liveness.events(local, need).contains(&point) { Visit::Found(point) } else { Visit::GoOn };
    let event = points.search([point], |point| points.after(graph, point), is_event).unwrap_or(point);
    let operand = points
        .accesses(graph, event)
        .into_iter()
        .find(|access| access.place.local == local && access.span != points.span(graph, loan.point));
    Why::Needed(local, need, operand.map_or(points.span(graph, event), |access| access.span))
}

impl Explainer<'_> {
    /// If the borrow at `point` is a closure's capture: where the closure uses the place.
    fn capture_at(&self, point: Point) -> Option<Span> {
        let (holder, _) = self.points.statement(self.subject.graph, point)?.definition()?;
        if let Role::Capture(used_at) = self.subject.graph.locals[holder.local].role {
            Some(used_at)
        } else {
            None
        }
    }

    fn clash(&self, conflict: &Conflict) -> Diagnostic {
        let (name, is_shared) =
            (self.subject.quote(&conflict.place), self.loan.kind.mutability() == Mutability::Shared);
        let taken = conflict.activates.unwrap_or(conflict.point);
        let (first, second) = (self.capture_at(self.loan.point), self.capture_at(taken));
        // A closure that writes through a `&mut` variable needs it to itself, though it is not `mut`.
        let is_unique = |capture: Option<Span>, place: &Place| {
            capture.is_some()
                && self
                    .subject
                    .source_place(place)
                    .variable()
                    .is_some_and(|it| !self.subject.body.locals[it].mutable)
        };
        let (code, deed, label) = match conflict.kind {
            AccessKind::Borrow(kind) => {
                let wants_shared = kind.mutability() == Mutability::Shared;
                let code = match (
                    !is_shared && is_unique(first, self.loan.place),
                    !wants_shared && is_unique(second, &conflict.place),
                ) {
                    (true, true) => "E0524",
                    (true, false) => "E0501",
                    (false, true) => "E0500",
                    _ if is_shared || wants_shared => "E0502",
                    _ => "E0499",
                };
                let deed = if wants_shared {
                    "borrowed"
                } else if is_shared {
                    "borrowed as mutable"
                } else {
                    "borrowed as mutable again"
                };
                (code, deed, format!("{deed} here"))
            }
            AccessKind::Move => ("E0505", "moved", "moved here".into()),
            AccessKind::Copy | AccessKind::Glance => ("E0503", "used", "used here".into()),
            _ => ("E0506", "assigned to", "assigned here".into()),
        };
        let held = if is_shared { "borrowed" } else { "borrowed as mutable" };
        let diagnostic = Diagnostic::error(code, format!("{name} cannot be {deed} while it is {held}"));
        let mut diagnostic = match self.borrowed_at == conflict.span {
            true => diagnostic
                .primary(conflict.span, format!("{held} here, also in an earlier round of the loop")),
            false => {
                let by = if first.is_some() { "by this closure" } else { "here" };
                diagnostic
                    .primary(conflict.span, label)
                    .secondary(self.borrowed_at, format!("{} is {held} {by}", self.name))
            }
        };
        for used_at in first.into_iter().chain(second) {
            diagnostic = diagnostic.secondary(used_at, "the closure uses it here");
        }
        diagnostic
    }

    fn with_later_use(&self, diagnostic: Diagnostic) -> Diagnostic {
        let is_labelled = |span: Span| {
            diagnostic.secondary.iter().chain(&diagnostic.primary).any(|label| label.span == span)
        };
        let (span, text) = match &self.why {
            Why::Needed(_, Need::Use, span) => (*span, "the borrow is still in use here".into()),
            Why::Needed(local, Need::Drop, span) => (
                *span,
                format!(
                    "the borrow may be used here, when {} is dropped",
                    self.subject.quote(&(*local).into())
                ),
            ),
            Why::Escapes(Some(Cause { span, reason: Reason::Return, .. }), _) => {
                (*span, "this returns the borrow to the caller".into())
            }
            Why::Escapes(Some(cause), lifetime) => {
                (cause.span, format!("this needs the borrow to last for {lifetime}"))
            }
            Why::Escapes(None, lifetime) => {
                return diagnostic.note(format!("the borrow must last for {lifetime}"));
            }
        };
        if is_labelled(span) { diagnostic.note(text) } else { diagnostic.secondary(span, text) }
    }

    fn too_short(&self, conflict: &Conflict) -> Diagnostic {
        let (graph, name, place) = (self.subject.graph, &self.name, self.loan.place);
        let is_temporary = self.subject.spell(place).is_none();
        let reason = if let Why::Escapes(Some(cause), _) = self.why { Some(cause) } else { None };
        let behind_reference = (0..place.steps.len()).any(|index| {
            place.steps[index].kind == StepKind::Deref
                && graph.type_after(place, index).as_reference().is_some()
        });
        let diagnostic = match (self.capture_at(self.loan.point), reason) {
            _ if behind_reference => Diagnostic::error(
                "E0713",
                format!("{name} is still borrowed when a destructor may change it"),
            )
            .primary(self.borrowed_at, "borrowed here")
            .secondary(conflict.span, "the destructor runs here"),
            (Some(used_at), Some(Cause { reason: Reason::Return | Reason::Argument, .. })) => {
                return Diagnostic::error(
                    "E0373",
                    format!("this closure may outlive {name}, which it borrows"),
                )
                .primary(self.borrowed_at, "outlives the function")
                .secondary(used_at, "borrowed here")
                .suggest(
                    self.borrowed_at.before(),
                    "move ",
                    "let the closure own what it captures",
                );
            }
            (_, Some(Cause { reason: Reason::Return, span, .. })) => {
                let owner = if is_temporary { "a temporary value" } else { name };
                let diagnostic = Diagnostic::error(
                    "E0515",
                    format!("this returns a borrow of {owner}, which ends with the function"),
                )
                .primary(span, "it would point to memory that is gone")
                .help("return an owned value, such as a `String` or a `Vec`");
                return if span == self.borrowed_at {
                    diagnostic
                } else {
                    diagnostic.secondary(self.borrowed_at, "borrowed here")
                };
            }
            _ if is_temporary => {
                Diagnostic::error("E0716", "a temporary value is dropped while it is still borrowed")
                    .primary(graph.locals[place.local].span, "this value has no variable")
                    .secondary(conflict.span, "it is dropped here")
                    .help("keep it in a variable of its own with `let`")
            }
            (capture, _) => Diagnostic::error("E0597", format!("{name} does not live long enough"))
                .primary(capture.unwrap_or(self.borrowed_at), "borrowed here")
                .secondary(conflict.span, format!("{name} is dropped here")),
        };
        self.with_later_use(diagnostic)
    }
}
