//! Why bytes or UTF-16 units did not make a `String`.

use crate::fmt::{self, Display, Formatter};
use crate::str::Utf8Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromUtf8Error {
    pub(super) bytes: Vec<u8>,
    pub(super) error: Utf8Error,
}

impl FromUtf8Error {
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[must_use]
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    #[must_use]
    pub fn utf8_error(&self) -> Utf8Error {
        self.error
    }
}

impl Display for FromUtf8Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.error, f)
    }
}

impl crate::error::Error for FromUtf8Error {}

#[derive(Debug)]
pub struct FromUtf16Error(pub(super) ());

error_message!(FromUtf16Error, "invalid utf-16: lone surrogate found");
