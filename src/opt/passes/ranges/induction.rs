//! What holds of a loop's phis in every round, by induction over what a first walk found in one round.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::facts::Facts;
use super::interval::Interval;
use crate::ir::{BlockId, Function, Operand, Phi, Var};

/// How a variable's value comes from another's, without wrapping.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Unknown,
    Offset(Operand, Interval),
    Either(Operand, Operand),
    Merge(&'a Phi),
}

pub(super) struct Induction<'a> {
    pub origins: IndexVec<Var, Origin<'a>>,
    /// For a phi, the values that came along the edges that close a loop.
    pub later_values: IndexVec<Var, Interval>,
}

impl<'a> Induction<'a> {
    pub fn new(function: &Function) -> Self {
        let count = function.variables.len();
        Induction {
            origins: index_vec![Origin::Unknown; count],
            later_values: index_vec![Interval::EMPTY; count],
        }
    }

    /// How far `value` is from `start`, if it comes from that by small steps.
    fn distance(&self, start: Var, value: Operand, effort: &mut u32) -> Option<Interval> {
        *effort = effort.checked_sub(1)?;
        let var = value.as_var()?;
        match self.origins[var] {
            _ if var == start => Some(Interval::point(0)),
            Origin::Unknown => None,
            Origin::Offset(base, offset) => {
                let before = self.distance(start, base, effort)?;
                Some(Interval::new(before.low + offset.low, before.high + offset.high))
            }
            Origin::Either(first, second) => self.spread(start, [first, second].into_iter(), effort),
            Origin::Merge(phi) => self.spread(start, phi.incoming.iter().map(|entry| entry.1), effort),
        }
    }

    fn spread(
        &self,
        start: Var,
        mut values: impl Iterator<Item = Operand>,
        effort: &mut u32,
    ) -> Option<Interval> {
        values.try_fold(Interval::EMPTY, |all, value| Some(all.union(self.distance(start, value, effort)?)))
    }

    /// Tells `facts` of the phis of a loop that is entered from `entry` alone. A phi that never falls stays
    /// above its first value, and one that never gains on another stays behind it.
    pub fn assume(&self, facts: &mut Facts, phis: &[Phi], entry: BlockId) {
        let counters = phis.iter().filter_map(|phi| {
            let later = phi.incoming.iter().filter(|incoming| incoming.0 != entry).map(|incoming| incoming.1);
            Some((Operand::Var(phi.result), phi.value_from(entry), self.spread(phi.result, later, &mut 24)?))
        });
        let counters: SmallVec<[_; 6]> = counters.take(6).collect();
        for &(counter, first, step) in &counters {
            if step.low >= 0 {
                facts.assume_below(first, 0, counter);
            } else if step.high <= 0 {
                facts.assume_below(counter, 0, first);
            }
        }
        for &(slow, slow_first, slow_step) in &counters {
            for &(fast, fast_first, fast_step) in counters.iter().filter(|other| other.0 != slow) {
                let head_start = facts.interval(fast_first).low - facts.interval(slow_first).high;
                if slow_step.high <= fast_step.low {
                    let is_behind = head_start < 0 && facts.is_below(slow_first, 0, fast_first);
                    facts.assume_below(slow, if is_behind { 0 } else { head_start }, fast);
                }
            }
        }
    }
}
