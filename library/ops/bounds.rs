//! Any kind of range, seen as its two ends.

use self::Bound::{Excluded, Included, Unbounded};
use super::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound<T> {
    Included(T),
    Excluded(T),
    Unbounded,
}

impl<T> Bound<T> {
    pub const fn as_ref(&self) -> Bound<&T> {
        match self {
            Included(value) => Included(value),
            Excluded(value) => Excluded(value),
            Unbounded => Unbounded,
        }
    }

    pub fn map<U, F: FnOnce(T) -> U>(self, convert: F) -> Bound<U> {
        match self {
            Included(value) => Included(convert(value)),
            Excluded(value) => Excluded(convert(value)),
            Unbounded => Unbounded,
        }
    }
}

impl<T: Clone> Bound<&T> {
    #[must_use]
    pub fn cloned(self) -> Bound<T> {
        self.map(T::clone)
    }
}

pub trait RangeBounds<T: ?Sized> {
    fn start_bound(&self) -> Bound<&T>;
    fn end_bound(&self) -> Bound<&T>;

    fn contains<U: ?Sized + PartialOrd<T>>(&self, item: &U) -> bool
    where
        T: PartialOrd<U>,
    {
        let after_start = match self.start_bound() {
            Included(start) => *start <= *item,
            Excluded(start) => *start < *item,
            Unbounded => true,
        };
        after_start
            && match self.end_bound() {
                Included(end) => *item <= *end,
                Excluded(end) => *item < *end,
                Unbounded => true,
            }
    }
}

/// The start and the end of `range` in a sequence of `length` elements. Panics if it does not fit.
pub(crate) fn indices_within<R: RangeBounds<usize>>(range: &R, length: usize) -> (usize, usize) {
    let start = match range.start_bound() {
        Included(&start) => start,
        Excluded(&start) => start + 1,
        Unbounded => 0,
    };
    let end = match range.end_bound() {
        Included(&last) if last >= length => crate::slice::range_failed(0, last, length),
        Included(&last) => last + 1,
        Excluded(&end) if end > length => crate::slice::range_failed(0, end, length),
        Excluded(&end) => end,
        Unbounded => length,
    };
    if start > end {
        crate::slice::range_failed(start, end, length)
    }
    (start, end)
}

macro_rules! range_bounds {
    ($type:ty, |$range:pat_param| $start:expr, $end:expr) => {
        impl<T> RangeBounds<T> for $type {
            fn start_bound(&self) -> Bound<&T> {
                let $range = self;
                $start
            }

            fn end_bound(&self) -> Bound<&T> {
                let $range = self;
                $end
            }
        }
    };
}

range_bounds!(Range<T>, |range| Included(&range.start), Excluded(&range.end));
range_bounds!(Range<&T>, |range| Included(range.start), Excluded(range.end));
range_bounds!(RangeFrom<T>, |range| Included(&range.start), Unbounded);
range_bounds!(RangeFrom<&T>, |range| Included(range.start), Unbounded);
range_bounds!(RangeTo<T>, |range| Unbounded, Excluded(&range.end));
range_bounds!(RangeTo<&T>, |range| Unbounded, Excluded(range.end));
range_bounds!(RangeToInclusive<T>, |range| Unbounded, Included(&range.end));
range_bounds!(RangeToInclusive<&T>, |range| Unbounded, Included(range.end));
range_bounds!(RangeInclusive<&T>, |range| Included(range.start), Included(range.end));
range_bounds!((Bound<T>, Bound<T>), |pair| pair.0.as_ref(), pair.1.as_ref());

impl<T> RangeBounds<T> for RangeInclusive<T> {
    fn start_bound(&self) -> Bound<&T> {
        Included(&self.start)
    }

    fn end_bound(&self) -> Bound<&T> {
        if self.exhausted { Excluded(&self.end) } else { Included(&self.end) }
    }
}

impl<T: ?Sized> RangeBounds<T> for RangeFull {
    fn start_bound(&self) -> Bound<&T> {
        Unbounded
    }

    fn end_bound(&self) -> Bound<&T> {
        Unbounded
    }
}

impl<'a, T: ?Sized> RangeBounds<T> for (Bound<&'a T>, Bound<&'a T>) {
    fn start_bound(&self) -> Bound<&T> {
        self.0
    }

    fn end_bound(&self) -> Bound<&T> {
        self.1
    }
}
