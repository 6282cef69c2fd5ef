//! Region inference, which works out the lifetimes.
//!
//! Each lifetime in the type of a local gets a variable. Every assignment and call then says which of them
//! must outlive which (`flow`), going by signatures alone: by subtyping (`relate`, `variance`, `placeholders`)
//! and by the bounds that must hold (`prove`, `outlives`). A borrow is live wherever some local is live that its
//! lifetime reaches (`holders`). The lifetimes of the function's own signature must be related no more than the
//! signature promises (`universal`, `escapes`).

mod constraints;
mod declarations;
mod escapes;
mod flow;
mod holders;
mod outlives;
mod placeholders;
mod prove;
mod relate;
mod universal;
mod variance;

use std::cell::RefCell;

use index_vec::IndexVec;
use rustc_hash::FxHashSet;

pub(super) use constraints::{Cause, Reason, RegionId};
pub(crate) use declarations::check_declaration;

use super::Subject;
use super::liveness::Need;
use super::loans::Loan;
use crate::base::diagnostic::Diagnostic;
use crate::front::mir::analysis::points::Points;
use crate::front::mir::graph::Local;
use crate::front::types::tree::{Body, ClosureId};
use crate::front::types::{TraitRef, Within};
use constraints::Constraints;
use universal::{Summary, Universals};

/// What is worked out once for a whole program.
#[derive(Default)]
pub(crate) struct Cache {
    variances: variance::Variances,
    implied: outlives::ImpliedBounds,
    /// The bounds without lifetimes and parameters that have been followed to their ends.
    followed: RefCell<FxHashSet<TraitRef>>,
}

/// What each closure of one body asks of its lifetimes, as far as it has been checked.
#[derive(Default)]
pub(super) struct Closures(IndexVec<ClosureId, (Within, Summary)>);

impl Closures {
    pub fn of(body: &Body) -> Closures {
        let all = body.closures.iter_enumerated().map(|(id, closure)| {
            let within = Within { owner: body.owner, index: id.raw() };
            (within, Summary { is_deduced: closure.is_deduced, ..Summary::default() })
        });
        Closures(all.collect())
    }

    fn get(&self, id: Within) -> Option<&Summary> {
        self.0.get(id.index as usize).filter(|it| it.0 == id).map(|it| &it.1)
    }
}

/// The result for one graph: its loans, and where each can flow.
pub(super) struct Regions<'g> {
    pub loans: Vec<Loan<'g>>,
    constraints: Constraints,
    universals: Universals,
    holders: holders::Holders,
}

/// Where a borrow can flow.
pub(super) struct Reach {
    /// Nearest first.
    pub holders: Vec<(Local, Need)>,
    /// It reaches a lifetime that outlasts the function.
    pub escapes: bool,
}

/// Reports lifetimes that the signature does not allow.
pub(super) fn infer<'g>(
    subject: Subject<'g>,
    cache: &Cache,
    points: &Points,
    closures: &mut Closures,
    found: &mut Vec<Diagnostic>,
) -> Regions<'g> {
    let flow::Flow { mut relator, locals, loans, universals, .. } =
        flow::follow(subject, cache, points, closures);
    let holders = holders::of(&mut relator, &locals);
    let mut constraints = relator.constraints;
    placeholders::settle(&mut constraints);
    found.extend(escapes::check(subject.types, &universals, &constraints, subject.graph.closure.is_some()));
    if let Some(closure) = subject.graph.closure {
        universals.summarize(&constraints, &mut closures.0[closure].1);
    }
    Regions { loans, constraints, universals, holders }
}

impl Regions<'_> {
    pub fn reach(&self, region: RegionId) -> Reach {
        let reached = self.constraints.outlived_by(region);
        let escapes = reached.keys().any(|&it| self.constraints.is_everywhere(it));
        Reach { holders: reached.keys().flat_map(|&it| self.holders[it].iter().copied()).collect(), escapes }
    }

    /// What makes a region outlast the function, and the name of the lifetime that it must last for.
    pub fn escape(&self, region: RegionId) -> Option<(Option<Cause>, String)> {
        let reached = self.constraints.outlived_by(region);
        let &target = reached.keys().find(|&&it| self.constraints.is_everywhere(it))?;
        Some((constraints::blame(&reached, target), self.universals.name(target)))
    }
}
