//! `{:?}` for tuples.

use crate::fmt::{Debug, Formatter, Result};

macro_rules! tuple_debug {
    ($($field:ident $index:tt),+) => {
        impl<$($field: Debug),+> Debug for ($($field,)+) {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                f.debug_tuple("")$(.field(&self.$index))+.finish()
            }
        }
    };
}

for_each_tuple!(tuple_debug);
