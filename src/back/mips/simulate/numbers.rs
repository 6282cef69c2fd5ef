//! Numbers as the system calls print and read them: as Java does for MARS, and as C does for SPIM.

use std::fmt::{Display, LowerExp};
use std::str::FromStr;

use crate::back::mips::Dialect;

pub(super) fn single_text(value: f32, dialect: Dialect) -> String {
    match dialect {
        Dialect::Mars => as_java(value),
        Dialect::Spim if value.is_nan() => "nan".into(),
        Dialect::Spim | Dialect::Either => format!("{value:.8}"),
    }
}

pub(super) fn double_text(value: f64, dialect: Dialect) -> String {
    match dialect {
        Dialect::Mars => as_java(value),
        Dialect::Spim => as_c(value),
        Dialect::Either => value.to_string(),
    }
}

/// The shortest digits that read back as the value, with at least one after the point.
fn as_java<T: Copy + Display + LowerExp + Into<f64>>(value: T) -> String {
    let with_point =
        |digits: &str| if digits.contains('.') { digits.to_owned() } else { format!("{digits}.0") };
    let (size, scientific) = (value.into().abs(), format!("{value:e}"));
    match scientific.split_once('e') {
        None => scientific.replace("inf", "Infinity"),
        Some(_) if size == 0.0 || (1e-3..1e7).contains(&size) => with_point(&value.to_string()),
        Some((digits, exponent)) => format!("{}E{exponent}", with_point(digits)),
    }
}

/// The format `%.18g`: 18 significant digits, less the zeros at their end.
fn as_c(value: f64) -> String {
    let trimmed = |digits: &str| match digits.contains('.') {
        true => digits.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => digits.to_owned(),
    };
    let scientific = format!("{value:.17e}");
    match scientific
        .split_once('e')
        .and_then(|(digits, exponent)| Some((digits, exponent.parse::<i32>().ok()?)))
    {
        None => scientific.to_lowercase(),
        Some((_, exponent @ -4..18)) => trimmed(&format!("{value:.*}", (17 - exponent) as usize)),
        Some((digits, exponent)) => format!("{}e{exponent:+03}", trimmed(digits)),
    }
}

/// SPIM takes as much from the start of the line as is a number, and 0 if nothing is.
pub(super) fn parse<T: FromStr + Default>(line: &str, dialect: Dialect) -> Option<T> {
    match dialect {
        Dialect::Spim => {
            (0..=line.len()).rev().find_map(|end| line.get(..end)?.parse().ok()).or(Some(T::default()))
        }
        Dialect::Mars | Dialect::Either => line.parse().ok(),
    }
}
