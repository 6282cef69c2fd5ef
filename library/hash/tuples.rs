//! Hashing tuples.

use super::{Hash, Hasher};

macro_rules! tuple_hash {
    ($($field:ident $index:tt),+) => {
        impl<$($field: Hash),+> Hash for ($($field,)+) {
            fn hash<S: Hasher>(&self, state: &mut S) {
                $($field::hash(&self.$index, state);)+
            }
        }
    };
}

for_each_tuple!(tuple_hash);
