//! Higher-ranked lifetimes. To show something of every lifetime of a `for<..>`, each is replaced with a
//! placeholder, of which nothing is known. rustc speaks of universes and of the leak check.
//!
//! A placeholder outlives no region that was there before it, and is outlived only by `'static` and by what the
//! types under its binder imply: `'x` in `for<'a> Fn(&'a &'x T)`.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::constraints::{Cause, Constraints, Kind, RegionId, as_region, steps_to};
use crate::front::types::Ty;

/// A placeholder that has to outlive another lifetime.
pub(super) struct Leak {
    pub is_of_trait: bool,
    /// From the last to the first.
    pub steps: Vec<Cause>,
}

fn placeholders(constraints: &Constraints) -> impl Iterator<Item = (RegionId, RegionId, bool)> {
    (0..constraints.count()).map(RegionId::new).filter_map(|region| match constraints.kind(region) {
        Kind::Placeholder { first, is_of_trait } => Some((region, first, is_of_trait)),
        Kind::Inferred | Kind::EarlyBound | Kind::Universal => None,
    })
}

/// The older lifetimes and the generic types that must outlive a placeholder have to outlive one that is known to.
pub(super) fn settle(constraints: &mut Constraints) {
    let all: Vec<_> = placeholders(constraints).collect();
    if all.is_empty() {
        return;
    }
    let mut longer: IndexVec<RegionId, Vec<(RegionId, Cause)>> = index_vec![Vec::new(); constraints.count()];
    constraints.edges().for_each(|(from, to, cause)| longer[to].push((from, cause)));
    for (placeholder, first, _) in all {
        let granted: Vec<Ty> =
            constraints.granted.iter().filter(|it| it.1 == placeholder).map(|it| it.0).collect();
        let mut older = granted.iter().filter_map(|&it| as_region(it)).filter(|&it| it < first);
        let stand_in = older.next().unwrap_or(RegionId::STATIC);
        let (mut inside, mut waiting) = (FxHashSet::from_iter([placeholder]), vec![placeholder]);
        while let Some(region) = waiting.pop() {
            for &(outer, cause) in &longer[region] {
                let is_granted = || {
                    let reached = constraints.outlived_by(outer);
                    granted.iter().filter_map(|&it| as_region(it)).any(|it| reached.contains_key(&it))
                };
                match constraints.kind(outer) {
                    Kind::Placeholder { .. } => {}
                    kind if outer >= first && kind != Kind::EarlyBound => {
                        waiting.extend(inside.insert(outer).then_some(outer))
                    }
                    _ if !granted.is_empty() && is_granted() => {}
                    _ => constraints.outlives(outer.ty(), stand_in.ty(), cause),
                }
            }
        }
        let tests = constraints.type_tests.iter();
        let unmet = tests.filter(|it| inside.contains(&it.1) && !granted.contains(&it.0));
        let instead: Vec<_> = unmet.map(|&(ty, _, cause)| (ty, stand_in, cause)).collect();
        constraints.type_tests.extend(instead);
    }
}

pub(super) fn leaks(constraints: &Constraints) -> impl Iterator<Item = Leak> {
    placeholders(constraints).filter_map(|(placeholder, first, is_of_trait)| {
        let reached = constraints.outlived_by(placeholder);
        let is_foreign = |other: RegionId| other < first || constraints.kind(other) != Kind::Inferred;
        let is_granted = |other| constraints.granted.contains(&(placeholder.ty(), other));
        let &other = reached.keys().skip(1).find(|&&other| is_foreign(other) && !is_granted(other))?;
        Some(Leak { is_of_trait, steps: steps_to(&reached, other) })
    })
}
