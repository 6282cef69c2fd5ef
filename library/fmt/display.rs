//! `{}`, and what it prints for the built-in types.

use super::{Formatter, Result};
use crate::marker::Integer;

pub trait Display {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result;

    /// What `to_string` calls, so that text can be copied without going through a `Formatter`.
    #[doc(hidden)]
    fn displayed(&self) -> String {
        super::format(format_args!("{}", self))
    }
}

impl<T: ?Sized + Display> Display for &T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        <T as Display>::fmt(*self, f)
    }

    fn displayed(&self) -> String {
        <T as Display>::displayed(*self)
    }
}

impl<T: ?Sized + Display> Display for &mut T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        <T as Display>::fmt(&**self, f)
    }
}

impl Display for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(self)
    }

    fn displayed(&self) -> String {
        String::from_literal(self)
    }
}

impl Display for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(crate::str::utf8::encode_in(*self, &mut 0))
    }

    fn displayed(&self) -> String {
        String::from_literal(crate::str::utf8::encode_in(*self, &mut 0))
    }
}

impl Display for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(if *self { "true" } else { "false" })
    }
}

impl Display for ! {
    fn fmt(&self, _: &mut Formatter<'_>) -> Result {
        *self
    }
}

impl<T: Integer> Display for T {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::integer::decimal(*self, f)
    }

    fn displayed(&self) -> String {
        super::integer::to_string(*self)
    }
}

impl Display for f32 {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::float::display(*self, f)
    }
}

impl Display for f64 {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        super::float::display(*self, f)
    }
}
