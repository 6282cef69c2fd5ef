//! The names that Rust's own library has, which tells a gap in rnr's from a misspelling.

use crate::base::symbol::Symbol;

/// Each line has a module or a type, and then what is in it. `tools/std_names.py` writes it.
const NAMES: &str = include_str!("std_names.txt");

/// `owner` is a path such as `std::mem`, or the bare name of a type or a trait.
pub(crate) fn is_in_std(owner: &str, name: Symbol) -> bool {
    NAMES
        .lines()
        .map(|line| line.split(' '))
        .any(|mut words| words.next() == Some(owner) && words.any(|it| name == it))
}
