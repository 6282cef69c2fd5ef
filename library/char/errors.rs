//! Why a conversion to or from `char` failed.

use crate::fmt::{self, Formatter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharTryFromError(pub(crate) ());

error_message!(CharTryFromError, "converted integer out of range for `char`");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromCharError(pub(crate) ());

error_message!(TryFromCharError, "unicode code point out of range");

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseCharError {
    kind: CharErrorKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum CharErrorKind {
    EmptyString,
    TooManyChars,
}

impl ParseCharError {
    pub(crate) fn unless_single(text: &str) -> Result<char, ParseCharError> {
        match text.chars().next() {
            Some(character) if character.len_utf8() == text.len() => Ok(character),
            Some(_) => Err(ParseCharError { kind: CharErrorKind::TooManyChars }),
            None => Err(ParseCharError { kind: CharErrorKind::EmptyString }),
        }
    }
}

impl fmt::Display for ParseCharError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self.kind {
            CharErrorKind::EmptyString => "cannot parse char from empty string",
            CharErrorKind::TooManyChars => "too many characters in string",
        })
    }
}

impl crate::error::Error for ParseCharError {}
