//! Tuples are ordered by their first field that differs.

use crate::cmp::Ordering::{self, Equal};

macro_rules! tuple_order {
    ($($field:ident $index:tt),+) => {
        impl<$($field: PartialOrd),+> PartialOrd for ($($field,)+) {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                $(match $field::partial_cmp(&self.$index, &other.$index) {
                    Some(Equal) => {}
                    decided => return decided,
                })+
                Some(Equal)
            }
        }

        impl<$($field: Ord),+> Ord for ($($field,)+) {
            fn cmp(&self, other: &Self) -> Ordering {
                $(match $field::cmp(&self.$index, &other.$index) {
                    Equal => {}
                    decided => return decided,
                })+
                Equal
            }
        }
    };
}

for_each_tuple!(tuple_order);
