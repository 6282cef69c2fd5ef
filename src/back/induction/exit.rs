//! Finds the test that ends a counted loop, for linear-function test replacement.

use super::linear::{Counter, SimpleLoop};
use crate::ir::{BlockId, Comparison, Constant, Operand, Operation, Transfer, Var};

const MAX_GUARD_DISTANCE: usize = 24;

/// The loop goes round while `tested` is below `bound`, or differs from it. The counter steps by one and is
/// tested in each round, so the first can be done like the second. A counter that runs down mirrors all this.
pub(super) struct ExitTest {
    pub block: BlockId,
    /// Of the comparison, in that block.
    pub index: usize,
    /// The counter, or at the very end of a round its next value.
    pub tested: Var,
    pub bound: Operand,
    /// Whether the loop goes round when the comparison holds.
    pub continues_if: bool,
    /// Whether `tested` is known to meet `bound` itself, as it does unless it starts above it.
    pub meets_bound: bool,
}

impl ExitTest {
    pub fn find(simple: &SimpleLoop, counter: &Counter) -> Option<ExitTest> {
        let before_latch = simple.survey.dominators.parent(simple.latch)?;
        let places = [
            (simple.latch, counter.next),
            (simple.latch, counter.var),
            (before_latch, counter.var),
            (simple.header, counter.var),
        ];
        let mut places =
            places.into_iter().filter(|place| simple.survey.loops.innermost(place.0) == Some(simple.id));
        places.find_map(|(block, tested)| ExitTest::at(simple, counter, block, tested))
    }

    fn at(simple: &SimpleLoop, counter: &Counter, block: BlockId, tested: Var) -> Option<ExitTest> {
        let (survey, code) = (simple.survey, &simple.survey.function.blocks[block]);
        let Transfer::Branch { condition: Operand::Var(condition), if_true, if_false } = code.terminator.kind
        else {
            return None;
        };
        let index =
            code.instructions.iter().rposition(|instruction| instruction.results[..] == [condition])?;
        let [continues_if, continues_unless] =
            [if_true, if_false].map(|next| survey.loops.contains(simple.id, next));
        (counter.step.unsigned_abs() == 1
            && continues_if != continues_unless
            && survey.is_used_once(condition))
        .then_some(())?;
        let (comparison, bound) =
            match what_holds(simple, block, if continues_if { if_true } else { if_false })? {
                (comparison, left, right) if left == Operand::Var(tested) => (comparison, right),
                (comparison, left, right) if right == Operand::Var(tested) => (comparison.swapped(), left),
                _ => return None,
            };
        let bound = match (counter.oriented(comparison), bound.as_constant()) {
            (Comparison::Ne | Comparison::Lt, _) if simple.is_invariant(bound) => bound,
            (Comparison::Le, Some(last)) if last.value() != counter.ends(last.ty).1 => {
                Operand::constant(last.ty, last.bits.wrapping_add(counter.step as u64))
            }
            _ => return None,
        };
        // A signed comparison with zero is one branch as it is.
        if bound
            .as_constant()
            .is_some_and(|bound| bound.ty.is_signed() && counter.step < 0 && bound.value() == 0)
        {
            return None;
        }
        let gap = i128::from(tested == counter.next);
        let meets_bound = comparison == Comparison::Ne || is_known_below(simple, counter, gap, bound);
        Some(ExitTest { block, index, tested, bound, continues_if, meets_bound })
    }
}

/// The comparison of integers that holds on an edge.
fn what_holds(simple: &SimpleLoop, from: BlockId, to: BlockId) -> Option<(Comparison, Operand, Operand)> {
    let function = simple.survey.function;
    let Transfer::Branch { condition, if_true, if_false } = function.blocks[from].terminator.kind else {
        return None;
    };
    let &Operation::Compare(comparison, left, right) = simple.survey.definition(condition)?.0 else {
        return None;
    };

    (if_true != if_false && function.type_of(left).is_integer()).then_some((
        if if_true == to { comparison } else { comparison.negated() },
        left,
        right,
    ))
}

/// Whether `start + gap <= bound` on the way into the loop, as a rule by the guard that rotation left there.
fn is_known_below(simple: &SimpleLoop, counter: &Counter, gap: i128, bound: Operand) -> bool {
    let (start, direction) = (counter.start, i128::from(counter.step));
    let value = |operand: Operand| operand.as_constant().map(Constant::value);
    let distance =
        |other| if other == start { Some(0) } else { Some((value(other)? - value(start)?) * direction) };
    let is_least = start.as_constant().is_some_and(|start| start.value() == counter.ends(start.ty).0);
    let proves = |comparison, other: Operand| match (counter.oriented(comparison), distance(other)) {
        (Comparison::Gt, Some(distance)) => distance + 1 >= gap,
        (Comparison::Ge, Some(distance)) => distance >= gap,
        (Comparison::Ne, Some(0)) => is_least,
        _ => false,
    };
    let survey = simple.survey;
    let above = std::iter::successors(Some(simple.entry), |&block| survey.dominators.parent(block))
        .take(MAX_GUARD_DISTANCE);
    let edges = above.filter_map(|block| {
        if let [only] = survey.cfg.predecessors(block) { Some((*only, block)) } else { None }
    });
    let mut facts =
        edges.chain([(simple.entry, simple.header)]).filter_map(|(from, to)| what_holds(simple, from, to));
    distance(bound).is_some_and(|distance| distance >= gap)
        || is_least && gap == 0
        || facts.any(|(comparison, left, right)| {
            left == bound && proves(comparison, right) || right == bound && proves(comparison.swapped(), left)
        })
}
