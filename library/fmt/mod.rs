//! Turning values into text.

mod arguments;
mod builders;
mod debug;
mod display;
pub(crate) mod float;
mod formatter;
mod integer;
mod notations;
mod writer;

pub use self::arguments::Arguments;
pub(crate) use self::arguments::{Value, expect_success};
pub use self::builders::{DebugList, DebugMap, DebugSet, DebugStruct, DebugTuple};
pub use self::debug::Debug;
pub use self::display::Display;
pub use self::formatter::{Alignment, Formatter};
pub(crate) use self::formatter::{PLAIN, Style};
pub use self::notations::{Binary, LowerExp, LowerHex, Octal, Pointer, UpperExp, UpperHex};
pub use self::writer::{FromFn, Write, format, from_fn, write};

pub type Result = crate::result::Result<(), Error>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Error;

error_message!(Error, "an error occurred when formatting an argument");
