//! Puts a comparison in the terms of the few actions that branch.

use super::emit::Emitter;
use super::select;
use crate::back::vm::execute::control::BranchInRange;
use crate::back::vm::execute::{Fields, Selected, ZERO};
use crate::ir::{Comparison, Constant, Operand};

/// An op that jumps if the comparison gives `answer`. `None` if it never does.
pub(super) fn branch(
    emitter: &mut Emitter,
    comparison: Comparison,
    left: Operand,
    right: Operand,
    answer: bool,
) -> Option<(Selected, Fields)> {
    if left.as_var().is_none() && right.as_var().is_some() {
        return branch(emitter, comparison.swapped(), right, left, answer);
    }
    let (ty, wanted) =
        (emitter.function.type_of(left), if answer { comparison } else { comparison.negated() });
    let is_equality = matches!(comparison, Comparison::Eq | Comparison::Ne);
    if ty.is_float() || ty.size() == 8 || ty.size() < 4 && !is_equality && right.as_constant().is_none() {
        return Some((
            select::branch(comparison, ty),
            Fields { d: answer.into(), ..emitter.operands(left, right) },
        ));
    }
    let b = emitter.register(left, 0);
    let (c, bound) = match right {
        Operand::Constant(constant) => (ZERO, constant),
        _ => (emitter.register(right, 1), Constant::new(ty, 0)),
    };
    if is_equality || ty.size() < 4 {
        return Some((Selected::of::<BranchInRange>(), Fields { b, c, ..range(wanted, bound)? }));
    }
    // Each is a test of whether a difference is less than a constant.
    let (b, c, constant) = match wanted {
        Comparison::Lt => (b, c, bound.value()),
        Comparison::Le => (b, c, bound.value() + 1),
        Comparison::Gt => (c, b, -bound.value()),
        _ => (c, b, 1 - bound.value()),
    };
    Some((select::branch_if_less(ty), Fields { b, c, constant: constant as u64, ..Fields::NONE }))
}

/// The fields that hold the values for which the comparison with `bound` is true, if there are any.
fn range(comparison: Comparison, bound: Constant) -> Option<Fields> {
    let (mask, least, value) = (bound.ty.unsigned().range().1, bound.ty.range().0, bound.value());
    let (first, last) = match comparison {
        Comparison::Eq => (value, value),
        Comparison::Ne => (value + 1, value + mask),
        Comparison::Lt => (least, value - 1),
        Comparison::Le => (least, value),
        Comparison::Gt => (value + 1, least + mask),
        Comparison::Ge => (value, least + mask),
    };
    (first <= last).then(|| Fields {
        d: first as u32,
        constant: ((last - first) << 32 | mask) as u64,
        ..Fields::NONE
    })
}
