//! Iterators over a combination of two `HashSet`s.

use super::{HashSet, Iter};
use crate::fmt::Debug;
use crate::hash::{BuildHasher, Hash};
use crate::iter::Chain;

macro_rules! filtered_by_membership {
    ($name:ident, $is_member:literal) => {
        pub struct $name<'a, T, S> {
            pub(super) candidates: Iter<'a, T>,
            pub(super) other: &'a HashSet<T, S>,
        }

        impl<'a, T: Eq + Hash, S: BuildHasher> Iterator for $name<'a, T, S> {
            type Item = &'a T;

            fn next(&mut self) -> Option<&'a T> {
                self.candidates.find(|candidate| self.other.contains::<T>(candidate) == $is_member)
            }
        }

        impl<T, S> Clone for $name<'_, T, S> {
            fn clone(&self) -> Self {
                $name { candidates: self.candidates.clone(), other: self.other }
            }
        }

        debug_as_list!([T: Debug + Eq + Hash, S: BuildHasher] $name<'_, T, S>);
    };
}

macro_rules! followed_by_difference {
    ($name:ident, $first:ty) => {
        pub struct $name<'a, T, S>(pub(super) Chain<$first, Difference<'a, T, S>>);

        mapped_iterator!(['a, T: Eq + Hash, S: BuildHasher] $name<'a, T, S>, &'a T, |member| member);
        clone_fields!([T, S] $name<'_, T, S> { 0 });
        debug_as_list!([T: Debug + Eq + Hash, S: BuildHasher] $name<'_, T, S>);
    };
}

filtered_by_membership!(Intersection, true);
filtered_by_membership!(Difference, false);
followed_by_difference!(Union, Iter<'a, T>);
followed_by_difference!(SymmetricDifference, Difference<'a, T, S>);
