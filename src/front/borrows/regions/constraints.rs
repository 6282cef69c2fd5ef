//! Region variables, and the graph of outlives constraints between them.

use index_vec::{IndexVec, define_index_type};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::base::source::Span;
use crate::front::types::{Region, Ty, TyKind};

define_index_type! { pub(crate) struct RegionId = u32; }

/// The step of the program that asks for a constraint.
#[derive(Clone, Copy)]
pub(crate) struct Cause {
    pub span: Span,
    pub reason: Reason,
    pub demand: Demand,
}

impl Cause {
    pub(super) fn new(span: Span, reason: Reason) -> Cause {
        Cause { span, reason, demand: Demand::Subtype }
    }
}

/// The rule that a constraint comes from, which decides the code of an error in a declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Demand {
    /// One type must fit another.
    Subtype,
    /// `&'a T` needs `T: 'a`.
    Reference,
    /// A written `T: 'a`.
    TypeBound,
    /// A written `'b: 'a`.
    LifetimeBound,
}

/// The later ones explain an error better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reason {
    Plumbing,
    Coercion,
    /// The `return` of a closure, as seen from outside it.
    ClosureResult,
    Argument,
    Assignment,
    Annotation,
    Return,
}

/// Who decides how long a region lasts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Inferred,
    /// Inferred too, but once for all calls of a function: no `for<..>` that the function must meet can choose it.
    EarlyBound,
    /// The caller chooses it, or it is `'static`.
    Universal,
    /// Stands for any lifetime of a `for<..>`.
    Placeholder {
        /// The regions before this one were there before the binder was opened, and know nothing of it.
        first: RegionId,
        /// The binder is that of a trait bound, and not that of a type.
        is_of_trait: bool,
    },
}

/// The regions of one graph, and which must outlive which.
#[derive(Default)]
pub(super) struct Constraints {
    kinds: IndexVec<RegionId, Kind>,
    /// For each region, those that it must outlive.
    shorter: IndexVec<RegionId, SmallVec<[(RegionId, Cause); 2]>>,
    /// Generic types that must outlive a region.
    pub type_tests: Vec<(Ty, RegionId, Cause)>,
    /// What outlives a placeholder, as the types under its binder could not exist otherwise.
    pub granted: Vec<(Ty, RegionId)>,
}

/// Regions that one region outlives, nearest first, each with the region and the cause that led to it.
pub(super) type Reached = IndexMap<RegionId, Option<(RegionId, Cause)>, FxBuildHasher>;

pub(super) fn as_region(ty: Ty) -> Option<RegionId> {
    if let TyKind::Region(Region::Var(number)) = *ty.kind() { Some(RegionId::from_raw(number)) } else { None }
}

impl RegionId {
    pub(super) const STATIC: RegionId = RegionId::from_raw_unchecked(0);

    pub(super) fn ty(self) -> Ty {
        Ty::region(Region::Var(self.raw()))
    }
}

impl Constraints {
    pub fn count(&self) -> usize {
        self.kinds.len()
    }

    pub fn add(&mut self, kind: Kind) -> RegionId {
        self.shorter.push(SmallVec::new());
        self.kinds.push(kind)
    }

    pub fn kind(&self, region: RegionId) -> Kind {
        self.kinds[region]
    }

    pub fn is_everywhere(&self, region: RegionId) -> bool {
        self.kinds[region] == Kind::Universal
    }

    /// Each constraint: the longer region, the shorter one, and why.
    pub fn edges(&self) -> impl Iterator<Item = (RegionId, RegionId, Cause)> {
        self.shorter
            .iter_enumerated()
            .flat_map(|(longer, all)| all.iter().map(move |it| (longer, it.0, it.1)))
    }

    /// A lifetime that is erased or bound constrains nothing.
    pub fn outlives(&mut self, longer: Ty, shorter: Ty, cause: Cause) {
        if let (Some(longer), Some(shorter)) = (as_region(longer), as_region(shorter))
            && longer != shorter
        {
            self.shorter[longer].push((shorter, cause));
        }
    }

    /// The search stops at universal regions and at placeholders, which are judged by themselves.
    pub fn outlived_by(&self, start: RegionId) -> Reached {
        let mut reached = Reached::default();
        reached.insert(start, None);
        let mut next = 0;
        while let Some((&region, _)) = reached.get_index(next) {
            next += 1;
            for &(shorter, cause) in self.shorter[region]
                .iter()
                .filter(|_| region == start || matches!(self.kind(region), Kind::Inferred | Kind::EarlyBound))
            {
                reached.entry(shorter).or_insert(Some((region, cause)));
            }
        }
        reached
    }
}

/// The steps that lead to `target`, from the last to the first.
pub(super) fn steps_to(reached: &Reached, target: RegionId) -> Vec<Cause> {
    std::iter::successors(reached[&target], |(earlier, _)| reached[earlier]).map(|(_, cause)| cause).collect()
}

/// The step on the way to `target` that best explains it.
pub(super) fn blame(reached: &Reached, target: RegionId) -> Option<Cause> {
    let mut causes = steps_to(reached, target);
    if let Some(&cause) =
        causes.first().filter(|cause| cause.reason == Reason::ClosureResult && target == RegionId::STATIC)
    {
        return Some(cause);
    }
    // What a variable was given matters only if nothing later took it further.
    let last_telling = causes.iter().position(|cause| cause.reason > Reason::ClosureResult);
    causes.drain(..last_telling.unwrap_or(0));
    causes.iter().copied().rfind(|cause| cause.reason == Reason::Return).or(causes.first().copied())
}
