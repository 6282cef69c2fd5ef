//! Operators that make a new `HashSet` out of two.

use super::HashSet;
use crate::hash::{BuildHasher, Hash};

set_operators!([T: Eq + Hash + Clone, S: BuildHasher + Default] HashSet<T, S>);
