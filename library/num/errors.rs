//! Why an integer could not be made, and the kinds of float.

use crate::fmt::{self, Formatter};
use crate::runtime::eprint_str;

#[derive(Clone, PartialEq, Eq)]
pub struct ParseIntError {
    pub(crate) kind: IntErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntErrorKind {
    Empty,
    InvalidDigit,
    PosOverflow,
    NegOverflow,
    Zero,
}

impl ParseIntError {
    #[must_use]
    pub const fn kind(&self) -> &IntErrorKind {
        &self.kind
    }
}

impl fmt::Debug for ParseIntError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseIntError").field("kind", &self.kind).finish()
    }

    #[cold]
    fn eprint_as_debug(&self) {
        eprint_str(match self.kind {
            IntErrorKind::Empty => "ParseIntError { kind: Empty }",
            IntErrorKind::InvalidDigit => "ParseIntError { kind: InvalidDigit }",
            IntErrorKind::PosOverflow => "ParseIntError { kind: PosOverflow }",
            IntErrorKind::NegOverflow => "ParseIntError { kind: NegOverflow }",
            IntErrorKind::Zero => "ParseIntError { kind: Zero }",
        })
    }
}

impl fmt::Display for ParseIntError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            IntErrorKind::Empty => "cannot parse integer from empty string",
            IntErrorKind::InvalidDigit => "invalid digit found in string",
            IntErrorKind::PosOverflow => "number too large to fit in target type",
            IntErrorKind::NegOverflow => "number too small to fit in target type",
            IntErrorKind::Zero => "number would be zero for non-zero type",
        })
    }
}

impl crate::error::Error for ParseIntError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromIntError(pub(crate) ());

error_message!(TryFromIntError, "out of range integral type conversion attempted");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FpCategory {
    Nan,
    Infinite,
    Zero,
    Subnormal,
    Normal,
}
