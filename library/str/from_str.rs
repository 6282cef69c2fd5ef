//! What `parse` can make.

use crate::char::ParseCharError;
use crate::marker::Integer;
use crate::num::{ParseFloatError, ParseIntError};

pub trait FromStr: Sized {
    type Err;

    fn from_str(s: &str) -> Result<Self, Self::Err>;
}

impl<T: Integer> FromStr for T {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<T, ParseIntError> {
        crate::num::integer::parse(text, 10)
    }
}

impl FromStr for f32 {
    type Err = ParseFloatError;

    fn from_str(text: &str) -> Result<f32, ParseFloatError> {
        crate::num::parse_float::parse(text)
    }
}

impl FromStr for f64 {
    type Err = ParseFloatError;

    fn from_str(text: &str) -> Result<f64, ParseFloatError> {
        crate::num::parse_float::parse(text)
    }
}

impl FromStr for char {
    type Err = ParseCharError;

    fn from_str(text: &str) -> Result<char, ParseCharError> {
        ParseCharError::unless_single(text)
    }
}

impl FromStr for bool {
    type Err = ParseBoolError;

    fn from_str(text: &str) -> Result<bool, ParseBoolError> {
        match text {
            "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(ParseBoolError),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseBoolError;

error_message!(ParseBoolError, "provided string was not `true` or `false`");
