//! What is known of the integers at one point: an interval for each, and relations between pairs.
//!
//! Facts are about whole numbers, whatever their types, and are undone when the walk leaves their block.

use index_vec::{IndexVec, index_vec};

use super::interval::Interval;
use crate::ir::system::FIRST_ADDRESS;
use crate::ir::{Comparison, Function, Operand, Var};

/// How many relations one proof may look at.
const EFFORT: u32 = 24;

/// Says of the variable in whose list it is, `x`, that `x + gap <= other`. Without a gap, `x != other`.
#[derive(Clone, Copy)]
struct Relation {
    other: Var,
    gap: Option<i128>,
    next: Option<usize>,
}

/// What it takes to undo one fact.
enum Change {
    Interval(Var, Interval),
    Relation(Var),
}

/// The intervals and the relations, with a log to undo them by.
pub(super) struct Facts {
    intervals: IndexVec<Var, Interval>,
    newest_relation: IndexVec<Var, Option<usize>>,
    relations: Vec<Relation>,
    changes: Vec<Change>,
}

impl Facts {
    pub fn new(function: &Function) -> Facts {
        Facts {
            intervals: function.variables.iter().map(|variable| Interval::of_type(variable.ty)).collect(),
            newest_relation: index_vec![None; function.variables.len()],
            relations: Vec::new(),
            changes: Vec::new(),
        }
    }

    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        for change in self.changes.drain(mark..).rev() {
            match change {
                Change::Interval(var, before) => self.intervals[var] = before,
                Change::Relation(var) => {
                    self.newest_relation[var] = self.relations.pop().and_then(|last| last.next)
                }
            }
        }
    }

    pub fn interval(&self, operand: Operand) -> Interval {
        match operand {
            Operand::Var(var) => self.intervals[var],
            Operand::Constant(constant) => Interval::point(constant.value()),
            _ => Interval::new(FIRST_ADDRESS.into(), u32::MAX.into()),
        }
    }

    /// The interval, tightened by what is now known of the variables above this one.
    pub fn tight_interval(&self, operand: Operand) -> Interval {
        let above = operand.as_var().into_iter().flat_map(|var| self.relations_of(var).take(6));
        let high =
            above.filter_map(|relation| Some(self.intervals[relation.other].high - relation.gap?)).min();
        self.interval(operand).intersect(Interval::new(i128::MIN, high.unwrap_or(i128::MAX)))
    }

    /// A contradiction is ignored: the path never runs, and nothing is gained by knowing more on it.
    pub fn narrow(&mut self, operand: Operand, to: Interval) {
        let Operand::Var(var) = operand else { return };
        let (before, after) = (self.intervals[var], self.intervals[var].intersect(to));
        if after != before && !after.is_empty() {
            self.intervals[var] = after;
            self.changes.push(Change::Interval(var, before));
        }
    }

    fn relate(&mut self, left: Operand, other: Operand, gap: Option<i128>) {
        if let (Operand::Var(var), Operand::Var(other)) = (left, other) {
            let next = self.newest_relation[var].replace(self.relations.len());
            self.relations.push(Relation { other, gap, next });
            self.changes.push(Change::Relation(var));
        }
    }

    fn relations_of(&self, var: Var) -> impl Iterator<Item = Relation> {
        let at = |index: Option<usize>| index.map(|index| self.relations[index]);
        std::iter::successors(at(self.newest_relation[var]), move |relation| at(relation.next))
    }

    /// Some variables that the operand is not above, each with the gap to it.
    pub fn bounds(&self, operand: Operand) -> impl Iterator<Item = (Var, i128)> {
        let steps =
            |var: Var| self.relations_of(var).take(4).filter_map(|step| Some((step.other, step.gap?)));
        let near = operand.as_var().into_iter().flat_map(steps);
        let all = near
            .flat_map(move |(var, gap)| steps(var).map(move |far| (far.0, far.1 + gap)).chain([(var, gap)]));
        all.filter(|&(_, gap)| gap >= 0)
    }

    /// Learns that `low + gap <= high`.
    pub fn assume_below(&mut self, low: Operand, gap: i128, high: Operand) {
        self.narrow(low, Interval::new(i128::MIN, self.interval(high).high - gap));
        self.narrow(high, Interval::new(self.interval(low).low + gap, i128::MAX));
        self.relate(low, high, Some(gap));
    }

    /// Learns that `result` is `base` plus something in `offset`.
    pub fn assume_offset(&mut self, result: Operand, base: Operand, offset: Interval) {
        // A relation that holds for nearly all values would only use up the effort of proofs.
        let is_telling = |gap: i128| gap > -(1 << 16);
        if is_telling(offset.low) {
            self.assume_below(base, offset.low, result);
        }
        if is_telling(-offset.high) {
            self.assume_below(result, -offset.high, base);
        }
    }

    pub fn assume(&mut self, comparison: Comparison, left: Operand, right: Operand) {
        match comparison {
            Comparison::Lt => self.assume_below(left, 1, right),
            Comparison::Le => self.assume_below(left, 0, right),
            Comparison::Gt | Comparison::Ge => self.assume(comparison.swapped(), right, left),
            Comparison::Eq => self.assume_offset(left, right, Interval::point(0)),
            Comparison::Ne if self.is_below(left, 0, right) => self.assume_below(left, 1, right),
            Comparison::Ne if self.is_below(right, 0, left) => self.assume_below(right, 1, left),
            Comparison::Ne => self.relate(left, right, None),
        }
    }

    /// Whether `low + gap <= high` can be shown.
    pub fn is_below(&self, low: Operand, gap: i128, high: Operand) -> bool {
        self.search(low, gap, high, None, &mut { EFFORT })
    }

    fn search(&self, low: Operand, gap: i128, high: Operand, from: Option<Var>, effort: &mut u32) -> bool {
        if low == high {
            return gap <= 0;
        }
        if self.interval(low).high + gap <= self.interval(high).low {
            return true;
        }
        let Operand::Var(var) = low else { return false };
        let steps =
            || self.relations_of(var).take(EFFORT as usize).filter_map(|step| Some((step.other, step.gap?)));
        if steps().any(|(other, step)| Operand::Var(other) == high && step >= gap) {
            return true;
        }
        steps().filter(|step| Some(step.0) != from).any(|(other, step)| {
            *effort = effort.saturating_sub(1);
            *effort > 0 && self.search(Operand::Var(other), gap - step, high, Some(var), effort)
        })
    }

    fn are_unequal(&self, left: Operand, right: Operand) -> bool {
        let is_noted = |first: Operand, second: Operand| {
            let relations =
                first.as_var().into_iter().flat_map(|var| self.relations_of(var).take(EFFORT as usize));
            relations
                .filter(|relation| relation.gap.is_none())
                .any(|relation| Operand::Var(relation.other) == second)
        };
        is_noted(left, right)
            || is_noted(right, left)
            || self.is_below(left, 1, right)
            || self.is_below(right, 1, left)
    }

    fn proves(&self, comparison: Comparison, left: Operand, right: Operand) -> bool {
        match comparison {
            Comparison::Lt => self.is_below(left, 1, right),
            Comparison::Le => self.is_below(left, 0, right),
            Comparison::Gt | Comparison::Ge => self.proves(comparison.swapped(), right, left),
            Comparison::Eq => self.is_below(left, 0, right) && self.is_below(right, 0, left),
            Comparison::Ne => self.are_unequal(left, right),
        }
    }

    pub fn decide(&self, comparison: Comparison, left: Operand, right: Operand) -> Option<bool> {
        [true, false]
            .into_iter()
            .find(|&answer| self.proves(if answer { comparison } else { comparison.negated() }, left, right))
    }
}
