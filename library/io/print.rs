//! What `print!` and `eprint!` call when they have something to format. `print!` makes one call for each piece.

use crate::fmt::{self, Arguments, Debug, Display, Formatter, PLAIN, Style, Value};
use crate::runtime;

pub(crate) fn display<T: Display>(value: T) {
    erased(Value::new(&value, <T as Display>::fmt), &PLAIN)
}

pub(crate) fn debug<T: Debug>(value: T) {
    erased(Value::new(&value, <T as Debug>::fmt), &PLAIN)
}

pub(crate) fn styled<T>(value: T, format: fn(&T, &mut Formatter<'_>) -> fmt::Result, style: &Style) {
    erased(Value::new(&value, format), style)
}

/// `width` and `precision` count where the style leaves them to be computed.
pub(crate) fn measured<T>(
    value: T,
    format: fn(&T, &mut Formatter<'_>) -> fmt::Result,
    style: &Style,
    width: usize,
    precision: usize,
) {
    erased(Value::new(&value, format), &style.with_computed(width, precision))
}

#[inline(never)]
fn erased(value: Value<'_>, style: &Style) {
    fmt::expect_success(value.render(*style, &mut write))
}

#[inline(never)]
pub(crate) fn formatted(args: Arguments<'_>) {
    args.render_all(&mut write)
}

fn write(text: &str) -> fmt::Result {
    Ok(runtime::print_str(text))
}

#[doc(hidden)]
#[inline(never)]
pub fn eprint(args: Arguments<'_>) {
    args.render_all(&mut |text: &str| -> fmt::Result { Ok(runtime::eprint_str(text)) })
}

#[cold]
pub(crate) fn eprint_debug(value: &dyn Debug) {
    eprint(format_args!("{value:?}"))
}
