//! Region inference, which works out the lifetimes.
//!
//! Each lifetime in the type of a local gets a variable. Every assignment and call then says which of them
//! must outlive which (`flow`), going by signatures alone. A borrow is live wherever some local is live that
//! its lifetime reaches. The lifetimes of the function's own signature must be related no more than the
//! signature promises (`universal`).

mod binders;
mod constraints;
mod declarations;
mod escapes;
mod flow;
mod prove;
mod relate;
mod universal;
mod variance;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub(super) use constraints::{Cause, Reason, RegionId};
pub(crate) use declarations::check_declaration;
pub(crate) use variance::Variances;

use super::Subject;
use super::liveness::Need;
use super::loans::Loan;
use crate::base::diagnostic::Diagnostic;
use crate::front::mir::analysis::points::Points;
use crate::front::mir::graph::Local;
use crate::front::types::tree::ClosureId;
use crate::front::types::{Contains, Lang, Ty, TyKind, Types};
use constraints::{Constraints, as_region};
use universal::{Summary, Universals};

/// What each closure that has been checked asks of its lifetimes.
pub(super) type Summaries = FxHashMap<ClosureId, Summary>;

/// The result for one graph: its loans, and where each can flow.
pub(super) struct Regions<'g> {
    pub loans: Vec<Loan<'g>>,
    constraints: Constraints,
    universals: Universals,
    /// The locals that keep each region alive, while they may be used or dropped.
    holders: IndexVec<RegionId, SmallVec<[(Local, Need); 1]>>,
}

/// Where a borrow can flow.
pub(super) struct Reach {
    /// Nearest first.
    pub holders: Vec<(Local, Need)>,
    /// It reaches a lifetime that outlasts the function.
    pub escapes: bool,
}

/// Reports lifetimes that the signature does not allow. `None` if the graph has no lifetime at all.
pub(super) fn infer<'g>(
    subject: Subject<'g>,
    variances: &Variances,
    points: &Points,
    summaries: &mut Summaries,
    found: &mut Vec<Diagnostic>,
) -> Option<Regions<'g>> {
    let has_regions =
        subject.graph.locals.iter().any(|local| local.ty.contains(Contains::REGIONS.or(Contains::PARAMS)));
    if !has_regions {
        return None;
    }
    let flow::Flow { relator, locals, loans, universals } =
        flow::follow(subject, variances, points, summaries);
    let constraints = relator.constraints;
    found.extend(escapes::check(subject.types, &universals, &constraints, subject.graph.closure.is_some()));
    summaries.extend(subject.graph.closure.map(|closure| (closure, universals.summary(&constraints))));
    let mut holders = index_vec![SmallVec::new(); constraints.count()];
    for (local, &ty) in locals.iter_enumerated().filter(|(_, ty)| ty.contains(Contains::REAL_REGIONS)) {
        let mut dropped = Vec::new();
        used_by_drop(subject.types, ty, 0, &mut dropped);
        let needs = ty
            .free_regions()
            .into_iter()
            .map(|it| (it, Need::Use))
            .chain(dropped.into_iter().map(|it| (it, Need::Drop)));
        needs
            .filter_map(|(region, need)| Some((as_region(region)?, need)))
            .for_each(|(region, need)| holders[region].push((local, need)));
    }
    Some(Regions { loans, constraints, universals, holders })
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

/// The lifetimes that must still be valid when a value of this type is dropped.
fn used_by_drop(types: &Types, ty: Ty, depth: u32, found: &mut Vec<Ty>) {
    let mut parts = |parts: &mut dyn Iterator<Item = Ty>| {
        parts.for_each(|part| used_by_drop(types, part, depth + 1, found))
    };
    match *ty.kind() {
        _ if !ty.contains(Contains::REAL_REGIONS) || depth > 8 => {}
        TyKind::Ref(..) | TyKind::Ptr(..) | TyKind::FnPtr(_) | TyKind::FnItem(..) => {}
        TyKind::Tuple(_) | TyKind::Array(_) | TyKind::Slice(_) => parts(&mut ty.children().iter().copied()),
        TyKind::Closure(_, [.., captures]) => parts(&mut [*captures].into_iter()),
        TyKind::Adt(def, _) if matches!(types.role(def), Some(Lang::ManuallyDrop | Lang::NonNull)) => {}
        TyKind::Adt(def, _) if types.def(def).attribute("strict_drop").is_some() => {
            found.extend(ty.free_regions())
        }
        // The library's other containers do nothing with what they hold but drop it.
        TyKind::Adt(def, arguments)
            if types.is_box(ty) || types.def(def).is_library() && types.destructor(ty).is_some() =>
        {
            parts(&mut arguments.iter().copied())
        }
        TyKind::Adt(def, arguments) if types.destructor(ty).is_none() => {
            parts(
                &mut types
                    .adt(def)
                    .variants
                    .iter()
                    .flat_map(|variant| &variant.fields)
                    .map(|field| field.ty.substitute(arguments)),
            );
        }
        _ => found.extend(ty.free_regions()),
    }
}
