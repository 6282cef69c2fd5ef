//! Floats as text. `num::decimal` finds the digits.

use super::{Formatter, Result};
use crate::intrinsics::{cast, size_of, transmute};
use crate::num::decimal::{Binary, Decimal, Limit};

fn is_negative(value: f64) -> bool {
    (unsafe { transmute::<f64, i64>(value) }) < 0 && value == value
}

/// The name of a value that has no digits.
fn special_name(value: f64) -> Option<&'static str> {
    if value != value {
        Some("NaN")
    } else if value - value != 0.0 {
        Some("inf")
    } else {
        None
    }
}

/// `{}` with no options, which needs no `Formatter`.
pub(crate) fn print<T: Copy>(value: T) {
    if is_negative(cast(value)) {
        crate::runtime::print_str("-");
    }
    match special_name(cast(value)) {
        Some(name) => crate::runtime::print_str(name),
        None => crate::runtime::print_str(Decimal::shortest(Binary::of(value)).positional(0).as_str()),
    }
}

fn write_signed(value: f64, digits: &str, f: &mut Formatter<'_>) -> Result {
    f.pad_number(
        if is_negative(value) {
            "-"
        } else if f.sign_plus() && value == value {
            "+"
        } else {
            ""
        },
        "",
        digits,
    )
}

fn positional<T: Copy>(value: T, least_decimals: usize, f: &mut Formatter<'_>) -> Result {
    if let Some(name) = special_name(cast(value)) {
        return write_signed(cast(value), name, f);
    }
    let text = match f.precision() {
        Some(decimals) => Decimal::rounded(Binary::of(value), Limit::Decimals(decimals)).positional(decimals),
        None => Decimal::shortest(Binary::of(value)).positional(least_decimals),
    };
    write_signed(cast(value), text.as_str(), f)
}

pub(super) fn scientific<T: Copy>(value: T, marker: char, f: &mut Formatter<'_>) -> Result {
    if let Some(name) = special_name(cast(value)) {
        return write_signed(cast(value), name, f);
    }
    let digits = match f.precision() {
        Some(decimals) => Decimal::rounded(Binary::of(value), Limit::Digits(decimals + 1)),
        None => Decimal::shortest(Binary::of(value)),
    };
    write_signed(cast(value), digits.scientific(f.precision(), marker).as_str(), f)
}

pub(super) fn display<T: Copy>(value: T, f: &mut Formatter<'_>) -> Result {
    positional(value, 0, f)
}

pub(super) fn debug<T: Copy>(value: T, f: &mut Formatter<'_>) -> Result {
    let wide: f64 = cast(value);
    let magnitude = if wide < 0.0 { -wide } else { wide };
    let small = if size_of::<T>() == 4 { 1e-4f32 as f64 } else { 1e-4 };
    let is_extreme = magnitude >= 1e16 || (magnitude != 0.0 && magnitude < small);
    if is_extreme && f.precision().is_none() { scientific(value, 'e', f) } else { positional(value, 1, f) }
}
