//! Asking for more room than there can be.

use crate::fmt::{self, Display, Formatter};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TryReserveError {
    kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    CapacityOverflow,
}

impl TryReserveError {
    pub(crate) fn check(length: usize, additional: usize, element_size: usize) -> Result<(), Self> {
        match length.checked_add(additional).and_then(|count| count.checked_mul(element_size)) {
            Some(size) if size as isize >= 0 => Ok(()),
            _ => Err(TryReserveError { kind: Kind::CapacityOverflow }),
        }
    }
}

impl Display for TryReserveError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(
            "memory allocation failed because the computed capacity exceeded the collection's maximum",
        )
    }
}

impl crate::error::Error for TryReserveError {}
