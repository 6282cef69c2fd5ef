//! Iterators over a combination of two `BTreeSet`s, in order.

use super::{BTreeSet, Iter};
use crate::cmp::Ordering;
use crate::iter::Peekable;

/// Pairs the members of two sets up, in order.
enum Pairs<'a, T> {
    Merge(Peekable<Iter<'a, T>>, Peekable<Iter<'a, T>>),
    /// Leaves out what only the second set has.
    Search(Iter<'a, T>, &'a BTreeSet<T>),
}

impl<'a, T: Ord> Pairs<'a, T> {
    fn merge(first: &'a BTreeSet<T>, second: &'a BTreeSet<T>) -> Self {
        Pairs::Merge(first.iter().peekable(), second.iter().peekable())
    }

    /// Searching a set is quicker than walking it when it is far larger than the other.
    fn covering(first: &'a BTreeSet<T>, second: &'a BTreeSet<T>) -> Self {
        if first.len() <= second.len() / 16 {
            Pairs::Search(first.iter(), second)
        } else {
            Pairs::merge(first, second)
        }
    }

    /// The next member that `choose` takes, given what each set has of it.
    fn find(&mut self, choose: fn(Option<&'a T>, Option<&'a T>) -> Option<&'a T>) -> Option<&'a T> {
        loop {
            let chosen = match self {
                Pairs::Search(first, second) => {
                    let member = first.next()?;
                    choose(Some(member), BTreeSet::get::<T>(*second, member))
                }
                Pairs::Merge(first, second) => {
                    let order = match (first.peek(), second.peek()) {
                        (None, None) => return None,
                        (Some(_), None) => Ordering::Less,
                        (None, Some(_)) => Ordering::Greater,
                        (Some(a), Some(b)) => T::cmp(a, b),
                    };
                    choose(first.next_if(|_| order.is_le()), second.next_if(|_| order.is_ge()))
                }
            };
            if chosen.is_some() {
                return chosen;
            }
        }
    }
}

impl<T> Clone for Pairs<'_, T> {
    fn clone(&self) -> Self {
        match self {
            Pairs::Merge(first, second) => Pairs::Merge(first.clone(), second.clone()),
            Pairs::Search(first, second) => Pairs::Search(first.clone(), *second),
        }
    }
}

macro_rules! combination {
    ($name:ident, |$first:ident, $second:ident| $pairs:expr, $choose:expr) => {
        pub struct $name<'a, T>(Pairs<'a, T>);

        impl<'a, T: Ord> $name<'a, T> {
            pub(super) fn new($first: &'a BTreeSet<T>, $second: &'a BTreeSet<T>) -> Self {
                $name($pairs)
            }
        }

        impl<'a, T: Ord> Iterator for $name<'a, T> {
            type Item = &'a T;

            fn next(&mut self) -> Option<&'a T> {
                self.0.find(|$first, $second| $choose)
            }
        }

        clone_fields!([T] $name<'_, T> { 0 });
    };
}

combination!(Union, |a, b| Pairs::merge(a, b), a.or(b));
combination!(SymmetricDifference, |a, b| Pairs::merge(a, b), a.xor(b));
combination!(Difference, |a, b| Pairs::covering(a, b), a.filter(|_| b.is_none()));
combination!(
    Intersection,
    |a, b| if b.len() < a.len() / 16 { Pairs::covering(b, a) } else { Pairs::covering(a, b) },
    b.and(a)
);
