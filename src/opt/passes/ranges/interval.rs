//! Intervals of whole numbers, and what each operation makes of them when nothing wraps.

use crate::ir::{BinaryOp, Type};

/// From `low` to `high`, both included. It is empty on a path that never runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Interval {
    pub const EMPTY: Interval = Interval { low: 1, high: 0 };

    pub fn new(low: i128, high: i128) -> Interval {
        Interval { low, high }
    }

    pub fn point(value: i128) -> Interval {
        Interval::new(value, value)
    }

    pub fn of_type(ty: Type) -> Interval {
        let (low, high) = ty.range();
        Interval { low, high }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn only_value(self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn is_within(self, other: Interval) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn intersect(self, other: Interval) -> Interval {
        Interval::new(self.low.max(other.low), self.high.min(other.high))
    }

    pub fn union(self, other: Interval) -> Interval {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Interval::new(self.low.min(other.low), self.high.max(other.high)),
        }
    }

    /// For a function that is monotonic in each argument.
    fn corners(self, other: Interval, function: impl Fn(i128, i128) -> i128) -> Interval {
        let values =
            [self.low, self.high].map(|left| [other.low, other.high].map(|right| function(left, right)));
        values.as_flattened().iter().fold(Interval::EMPTY, |all, &value| all.union(Interval::point(value)))
    }

    /// The results of an unchecked operation on a type of `width` bits, before they are wrapped to it.
    pub fn apply(self, op: BinaryOp, other: Interval, width: u32) -> Option<Interval> {
        let are_natural = self.low >= 0 && other.low >= 0;
        let is_shift_amount = other.is_within(Interval::new(0, i128::from(width) - 1));
        Some(match op {
            _ if self.is_empty() || other.is_empty() => return None,
            BinaryOp::Add => Interval::new(self.low + other.low, self.high + other.high),
            BinaryOp::Sub => Interval::new(self.low - other.high, self.high - other.low),
            BinaryOp::Mul => self.corners(other, i128::saturating_mul),
            BinaryOp::Div if other.low >= 0 && other.high > 0 => {
                self.corners(other, |left, right| left / right.max(1))
            }
            BinaryOp::Rem => {
                let below = (other.low.abs().max(other.high.abs()) - 1).max(0);
                Interval::new(self.low.clamp(-below, 0), self.high.clamp(0, below))
            }
            BinaryOp::And if are_natural => Interval::new(0, self.high.min(other.high)),
            BinaryOp::And if other.low >= 0 => Interval::new(0, other.high),
            BinaryOp::And if self.low >= 0 => Interval::new(0, self.high),
            BinaryOp::Or | BinaryOp::Xor if are_natural => {
                let all_bits = (self.high.max(other.high) as u128 + 1).next_power_of_two() as i128 - 1;
                Interval::new(if op == BinaryOp::Or { self.low.max(other.low) } else { 0 }, all_bits)
            }
            BinaryOp::Shl if is_shift_amount => {
                self.corners(other, |left, right| left.saturating_mul(1 << right))
            }
            BinaryOp::Shr if is_shift_amount => self.corners(other, |left, right| left >> right),
            BinaryOp::Shr => self.union(Interval::point(0)),
            _ => return None,
        })
    }
}
