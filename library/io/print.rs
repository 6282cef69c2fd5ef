//! What `print!` and `eprint!` call when they have something to format.

use crate::fmt::{self, Arguments, Debug};
use crate::runtime;

#[inline(never)]
pub(crate) fn print(args: Arguments<'_>) {
    args.render_all(&mut |text: &str| -> fmt::Result { Ok(runtime::print_str(text)) })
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
