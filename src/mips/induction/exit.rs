//! The test that ends a counted loop.

use super::linear::{Counter, SimpleLoop};
use crate::ir::{BlockId, Comparison, Constant, Operand, Operation, Transfer, Var};

const MAX_GUARD_DISTANCE: usize = 24;

/// The loop goes round while `tested` is below `bound`, or differs from it. The counter steps by one and is tested
/// in each round, so the first can be done like the second.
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
        let places =
            [(simple.latch, counter.next), (before_latch, counter.var), (simple.header, counter.var)];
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
        (counter.step == 1 && continues_if != continues_unless && survey.is_used_once(condition))
            .then_some(())?;
        let (comparison, bound) =
            match what_holds(simple, block, if continues_if { if_true } else { if_false })? {
                (comparison, left, right) if left == Operand::Var(tested) => (comparison, right),
                (comparison, left, right) if right == Operand::Var(tested) => (comparison.swapped(), left),
                _ => return None,
            };
        let bound = match (comparison, bound.as_constant()) {
            (Comparison::Ne | Comparison::Lt, _) if simple.is_invariant(bound) => bound,
            (Comparison::Le, Some(last)) if last.value() < last.ty.range().1 => {
                Operand::constant(last.ty, last.bits.wrapping_add(1))
            }
            _ => return None,
        };
        let gap = i128::from(tested == counter.next);
        let meets_bound = comparison == Comparison::Ne || is_known_below(simple, counter.start, gap, bound);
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
fn is_known_below(simple: &SimpleLoop, start: Operand, gap: i128, bound: Operand) -> bool {
    let value = |operand: Operand| operand.as_constant().map(Constant::value);
    let distance = |other| if other == start { Some(0) } else { Some(value(other)? - value(start)?) };
    let is_least = start.as_constant().is_some_and(|start| start.value() == start.ty.range().0);
    let proves = |comparison, other: Operand| match (comparison, distance(other)) {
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
    proves(Comparison::Ge, bound)
        || is_least && gap == 0
        || facts.any(|(comparison, left, right)| {
            left == bound && proves(comparison, right) || right == bound && proves(comparison.swapped(), left)
        })
}
