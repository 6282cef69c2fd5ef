//! Equality of tuples.

macro_rules! tuple_equality {
    ($($field:ident $index:tt),+) => {
        impl<$($field: PartialEq),+> PartialEq for ($($field,)+) {
            fn eq(&self, other: &Self) -> bool {
                $(self.$index == other.$index)&&+
            }
        }

        impl<$($field: Eq),+> Eq for ($($field,)+) {}
    };
}

for_each_tuple!(tuple_equality);
