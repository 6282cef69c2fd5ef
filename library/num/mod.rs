//! Numbers: their errors and wrappers, and the algorithms behind their methods.

mod big;
pub(crate) mod decimal;
mod errors;
pub(crate) mod integer;
pub(crate) mod math;
mod nonzero;
pub(crate) mod parse_float;
mod wrapping;

pub use self::errors::{FpCategory, IntErrorKind, ParseIntError, TryFromIntError};
pub use self::nonzero::{
    NonZero, NonZeroI8, NonZeroI16, NonZeroI32, NonZeroI64, NonZeroI128, NonZeroIsize, NonZeroU8, NonZeroU16,
    NonZeroU32, NonZeroU64, NonZeroU128, NonZeroUsize,
};
pub use self::parse_float::ParseFloatError;
pub use self::wrapping::{Saturating, Wrapping};
