//! What loan checking found, as plain data: where each loan is taken, where it is live and what it forbids.

use std::ops::Range;

use super::Subject;
use super::loans::Loan;
use super::regions::Regions;
use crate::base::source::Span;
use crate::front::mir::analysis::points::{Point, Points};
use crate::front::mir::graph::{Exit, Role, StatementKind, StepKind};
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::Mutability;

/// The loans of one graph.
pub(crate) struct Extents {
    /// The source of the step at each point, unless it only passes control on or keeps books.
    pub steps: Vec<Option<Span>>,
    pub loans: Vec<Extent>,
}

pub(crate) struct Extent {
    pub span: Span,
    pub mutability: Mutability,
    /// What is lent, if the source has a name for it, and the variable at which that starts.
    pub place: Option<String>,
    pub variable: Option<LocalId>,
    /// It is a temporary's own memory, and not what one points to.
    pub lends_temporary: bool,
    /// The variables that it can flow into.
    pub holders: Vec<LocalId>,
    pub outlives_function: bool,
    pub live: Vec<Range<Point>>,
    /// Each use that it forbids, with the error's message.
    pub conflicts: Vec<(Span, String)>,
}

impl Extents {
    pub(super) fn new(Subject { graph, .. }: Subject, points: &Points) -> Extents {
        let step = |point| match points.statement(graph, point).map(|statement| &statement.kind) {
            Some(StatementKind::Declare(_) | StatementKind::End(_) | StatementKind::Annotate { .. }) => None,
            Some(_) => Some(points.span(graph, point)),
            None => match &graph.blocks[points.block(point)].exit {
                Exit::Branch { condition: operand, .. } | Exit::Switch { value: operand, .. } => {
                    Some(operand.span)
                }
                Exit::Variant { is_for_drop: false, .. } => Some(points.span(graph, point).before()),
                _ => None,
            },
        };
        Extents { steps: (0..points.count()).map(step).collect(), loans: Vec::new() }
    }
}

impl Extent {
    pub(super) fn new(subject: Subject, points: &Points, regions: &Regions, loan: &Loan) -> Extent {
        let (graph, reach) = (subject.graph, regions.reach(loan.region));
        let (place, variable) = (subject.spell(loan.place), subject.source_place(loan.place).variable());
        let holders = reach.holders.iter().filter_map(|&(local, _)| match graph.locals[local].role {
            // It shares a lifetime with the signature, which says nothing of where the loan goes.
            _ if reach.escapes && local.index() <= graph.parameter_count => None,
            Role::Variable(holder, _) if !subject.body.locals[holder].is_hidden => Some(holder),
            _ => None,
        });
        let mut holders: Vec<LocalId> = holders.collect();
        holders.sort_unstable();
        holders.dedup();
        Extent {
            span: points.span(graph, loan.point),
            mutability: loan.kind.mutability(),
            lends_temporary: place.is_none()
                && loan.place.steps.iter().all(|step| step.kind != StepKind::Deref),
            place,
            variable,
            holders,
            outlives_function: reach.escapes,
            live: Vec::new(),
            conflicts: Vec::new(),
        }
    }
}
