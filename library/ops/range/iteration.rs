//! Ranges as iterators.

use super::{Range, RangeFrom, RangeInclusive};
use crate::intrinsics::{add, add_overflows, cast, eq, ge, gt, lt, size_of, wrapping_add, wrapping_sub};
use crate::marker::Integer;

/// A type whose values can be counted off: the integers and `char`.
pub trait Step: Copy {
    /// The caller knows that the result exists, as for `backward`.
    fn forward(self, count: usize) -> Self;
    fn backward(self, count: usize) -> Self;
    /// Panics at the type's last value.
    fn successor(self) -> Self;
    /// The steps up to `end`, which is not below `self`; `None` if `usize` cannot count them.
    fn distance(self, end: Self) -> Option<usize>;
}

impl<T: Integer> Step for T {
    fn forward(self, count: usize) -> T {
        wrapping_add(self, cast(count))
    }

    fn backward(self, count: usize) -> T {
        wrapping_sub(self, cast(count))
    }

    fn successor(self) -> T {
        add(self, cast(1u8))
    }

    fn distance(self, end: T) -> Option<usize> {
        let low_bits = wrapping_sub(cast::<T, usize>(end), cast(self));
        if size_of::<T>() > size_of::<usize>() {
            if eq(wrapping_add(self, cast(low_bits)), end) { Some(low_bits) } else { None }
        } else {
            Some(low_bits)
        }
    }
}

const SURROGATES: usize = 0x800;

/// Numbers the characters without the gap that the surrogates leave.
fn rank(character: char) -> usize {
    if character < '\u{E000}' { character as usize } else { character as usize - SURROGATES }
}

fn with_rank(rank: usize) -> char {
    cast(if rank < 0xD800 { rank } else { rank + SURROGATES })
}

impl Step for char {
    fn forward(self, count: usize) -> char {
        with_rank(rank(self) + count)
    }

    fn backward(self, count: usize) -> char {
        with_rank(rank(self) - count)
    }

    fn successor(self) -> char {
        if self == '\u{10FFFF}' {
            panic!("overflow in `Step::forward`")
        }
        self.forward(1)
    }

    fn distance(self, end: char) -> Option<usize> {
        Some(rank(end) - rank(self))
    }
}

/// Whether more than `count` steps lead from `start` up to `end`.
fn further_than<T: Step>(start: T, end: T, count: usize) -> bool {
    lt(start, end)
        && match start.distance(end) {
            Some(distance) => distance > count,
            None => true,
        }
}

impl<T: Step> Iterator for Range<T> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        let value = self.start;
        if lt(value, self.end) {
            self.start = value.forward(1);
            Some(value)
        } else {
            None
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if ge(self.start, self.end) {
            return (0, Some(0));
        }
        match self.start.distance(self.end) {
            Some(length) => (length, Some(length)),
            None => (!0, None),
        }
    }

    fn nth(&mut self, n: usize) -> Option<T> {
        if further_than(self.start, self.end, n) {
            let value = self.start.forward(n);
            self.start = value.forward(1);
            Some(value)
        } else {
            self.start = self.end;
            None
        }
    }

    fn last(mut self) -> Option<T> {
        self.next_back()
    }

    fn min(mut self) -> Option<T> {
        self.next()
    }

    fn max(mut self) -> Option<T> {
        self.next_back()
    }

    fn count(self) -> usize {
        self.size_hint().1.expect("count overflowed usize")
    }
}

impl<T: Step> DoubleEndedIterator for Range<T> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<T> {
        if lt(self.start, self.end) {
            self.end = self.end.backward(1);
            Some(self.end)
        } else {
            None
        }
    }

    fn nth_back(&mut self, n: usize) -> Option<T> {
        if further_than(self.start, self.end, n) {
            self.end = self.end.backward(n).backward(1);
            Some(self.end)
        } else {
            self.end = self.start;
            None
        }
    }
}

impl<T: Step> Iterator for RangeFrom<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let value = self.start;
        self.start = value.successor();
        Some(value)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (!0, None)
    }

    fn nth(&mut self, n: usize) -> Option<T> {
        let value = self.start.forward(n);
        if lt(value, self.start) || !matches!(self.start.distance(value), Some(steps) if steps == n) {
            panic!("attempt to add with overflow")
        }
        self.start = value.successor();
        Some(value)
    }
}

impl<T: Step> Iterator for RangeInclusive<T> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        let value = self.start;
        if lt(value, self.end) {
            self.start = value.forward(1);
        } else if self.exhausted || gt(value, self.end) {
            return None;
        } else {
            self.exhausted = true;
        }
        Some(value)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if self.exhausted || gt(self.start, self.end) {
            return (0, Some(0));
        }
        match self.start.distance(self.end) {
            Some(distance) if !add_overflows(distance, 1) => (distance + 1, Some(distance + 1)),
            _ => (!0, None),
        }
    }

    fn nth(&mut self, n: usize) -> Option<T> {
        if n == 0 || further_than(self.start, self.end, n - 1) {
            self.start = self.start.forward(n);
            return self.next();
        }
        self.start = self.end;
        self.exhausted = true;
        None
    }

    fn last(mut self) -> Option<T> {
        self.next_back()
    }

    fn min(mut self) -> Option<T> {
        self.next()
    }

    fn max(mut self) -> Option<T> {
        self.next_back()
    }

    fn count(self) -> usize {
        self.size_hint().1.expect("count overflowed usize")
    }
}

impl<T: Step> DoubleEndedIterator for RangeInclusive<T> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<T> {
        let value = self.end;
        if lt(self.start, value) {
            self.end = value.backward(1);
        } else if self.exhausted || gt(self.start, value) {
            return None;
        } else {
            self.exhausted = true;
        }
        Some(value)
    }

    fn nth_back(&mut self, n: usize) -> Option<T> {
        if n == 0 || further_than(self.start, self.end, n - 1) {
            self.end = self.end.backward(n);
            return self.next_back();
        }
        self.end = self.start;
        self.exhausted = true;
        None
    }
}

// As in std, only the ranges whose length is sure to fit a `usize`.
impl ExactSizeIterator for Range<usize> {}
impl ExactSizeIterator for Range<isize> {}
impl ExactSizeIterator for Range<u8> {}
impl ExactSizeIterator for Range<i8> {}
impl ExactSizeIterator for Range<u16> {}
impl ExactSizeIterator for Range<i16> {}
impl ExactSizeIterator for Range<u32> {}
impl ExactSizeIterator for Range<i32> {}
impl ExactSizeIterator for RangeInclusive<u8> {}
impl ExactSizeIterator for RangeInclusive<i8> {}
impl ExactSizeIterator for RangeInclusive<u16> {}
impl ExactSizeIterator for RangeInclusive<i16> {}
