//! Finds proofs that lean on their own conclusion, as that of `impl<T: Magic> Magic for T` would.
//!
//! The solver takes each goal a step only once, and so cannot tell a cycle from a goal that two proofs share.
//! Most impls ask only about parts of their type, and can start none. The others are followed here.

use rustc_hash::FxHashSet;

use super::{Solver, Step};
use crate::front::types::{Contains, Lang, Predicate, TraitRef, Ty};

/// A proof that goes on beyond this is endless in another way, which the solver notices by itself.
const MAX_GOALS: usize = 200;

/// Whether a condition of an impl for `self_type` is about something that is no smaller.
pub(super) fn may_recur(self_type: Ty, condition: Predicate) -> bool {
    condition.as_trait().is_some_and(|it| it.self_type() == self_type || !self_type.mentions(it.self_type()))
}

impl Solver<'_> {
    /// Whether proving `conditions` comes back to `goal`. Only an auto trait may hold in that way.
    pub(super) fn leads_back_to(&mut self, goal: TraitRef, conditions: &[Predicate]) -> bool {
        if self.is_seeking_cycle
            || goal.contains(Contains::VARS)
            || self.types.role(goal.def).is_some_and(Lang::is_auto)
        {
            return false;
        }
        let overflowed = self.overflowed;
        self.is_seeking_cycle = true;
        let found = self.probe(|solver| {
            let (mut waiting, mut seen) = (conditions.to_vec(), FxHashSet::default());
            while let Some(predicate) = waiting.pop().filter(|_| seen.len() < MAX_GOALS) {
                let Predicate::Trait(bound) = predicate.map(|ty| solver.table.resolve(ty)) else { continue };
                if bound == goal {
                    return true;
                }
                if seen.insert(bound) && matches!(solver.select(bound, &mut waiting), Step::Failed) {
                    return false;
                }
            }
            false
        });
        (self.is_seeking_cycle, self.overflowed) = (false, overflowed);
        found
    }
}
