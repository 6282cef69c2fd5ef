//! `Default` for tuples.

macro_rules! tuple_default {
    ($($field:ident $index:tt),+) => {
        impl<$($field: Default),+> Default for ($($field,)+) {
            fn default() -> Self {
                ($($field::default(),)+)
            }
        }
    };
}

for_each_tuple!(tuple_default);
