//! Sequences that are produced one item at a time.

/// `Debug` for an adapter that holds a closure: everything else is shown.
macro_rules! debug_adapter {
    ($name:ident<I $(, $parameter:ident)*> $(, $label:literal: $field:ident)?) => {
        impl<I: crate::fmt::Debug $(, $parameter)*> crate::fmt::Debug for $name<I $(, $parameter)*> {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.debug_struct(stringify!($name)).field("iter", &self.iter)$(.field($label, &self.$field))?.finish()
            }
        }
    };
}

mod accumulate;
mod chain;
mod collect;
mod double_ended;
mod enumerate;
mod filter;
mod flatten;
mod fused;
mod iterator;
mod limit;
mod map;
mod peekable;
mod sources;
mod stateful;
mod until_failure;

pub use self::accumulate::{Product, Sum};
pub use self::chain::{Chain, Cycle, Fuse, chain};
pub use self::collect::{Extend, FromIterator, IntoIterator};
pub use self::double_ended::{DoubleEndedIterator, ExactSizeIterator, FusedIterator, Rev};
pub use self::enumerate::{Enumerate, Zip, zip};
pub use self::filter::{Filter, FilterMap};
pub use self::flatten::{FlatMap, Flatten};
pub use self::iterator::Iterator;
pub use self::limit::{Skip, StepBy, Take};
pub use self::map::{Cloned, Copied, Inspect, Map};
pub use self::peekable::Peekable;
pub use self::sources::{
    Empty, FromFn, Once, OnceWith, Repeat, RepeatN, RepeatWith, Successors, empty, from_fn, once, once_with,
    repeat, repeat_n, repeat_with, successors,
};
pub use self::stateful::{MapWhile, Scan, SkipWhile, TakeWhile};
pub(crate) use self::until_failure::until_failure;
