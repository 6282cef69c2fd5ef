//! What holds of a loop's phis in every round, by induction over what a first walk found in one round.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;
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

/// Variables that a value stays below, each with its gap.
pub(super) type Bounds = SmallVec<[(Var, i128); 4]>;

/// What one walk has found out about the values that go round each loop.
pub(super) struct Induction<'a> {
    pub origins: IndexVec<Var, Origin<'a>>,
    /// For a phi, the values that came along the edges that close a loop.
    pub later_values: IndexVec<Var, Interval>,
    /// For a phi, the variables from before its loop that those values stayed below, each with its gap.
    later_bounds: FxHashMap<Var, Bounds>,
}

impl<'a> Induction<'a> {
    pub fn new(function: &Function) -> Self {
        let count = function.variables.len();
        Induction {
            origins: index_vec![Origin::Unknown; count],
            later_values: index_vec![Interval::EMPTY; count],
            later_bounds: FxHashMap::default(),
        }
    }

    /// Notes the bounds of a value that comes back to `phi`, and keeps those that hold for all such values.
    pub fn note_bounds(&mut self, phi: Var, bounds: Bounds) {
        self.later_bounds.entry(phi).or_insert_with(|| bounds.clone()).retain(|(bound, gap)| {
            let same = bounds.iter().find(|other| other.0 == *bound);
            same.map(|other| *gap = other.1.min(*gap)).is_some()
        });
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

    /// Tells `facts` of the phis of a loop that is entered from `entries`. A phi that never falls stays above
    /// its first value, one that never gains on another stays behind it, and a bound that holds on the way in
    /// and on the way back always holds.
    pub fn assume(&self, facts: &mut Facts, phis: &[Phi], entries: &[BlockId]) {
        let first_value = |phi: &Phi| {
            let first = phi.value_from(entries[0]);
            entries.iter().all(|&entry| phi.value_from(entry) == first).then_some(first)
        };
        for (phi, first) in phis.iter().filter_map(|phi| Some((phi, first_value(phi)?))) {
            for &(bound, later_gap) in self.later_bounds.get(&phi.result).into_iter().flatten() {
                let holds = |&gap: &i128| gap <= later_gap && facts.is_below(first, gap, Operand::Var(bound));
                if let Some(gap) = [1, 0].into_iter().find(holds) {
                    facts.assume_below(Operand::Var(phi.result), gap, Operand::Var(bound));
                }
            }
        }
        let counters = phis.iter().filter_map(|phi| {
            let later = phi
                .incoming
                .iter()
                .filter(|incoming| !entries.contains(&incoming.0))
                .map(|incoming| incoming.1);
            Some((Operand::Var(phi.result), first_value(phi)?, self.spread(phi.result, later, &mut 24)?))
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
