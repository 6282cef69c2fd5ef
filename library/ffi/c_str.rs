//! Borrowed bytes that end at their only zero.

use super::{CString, c_char};
use crate::borrow::Cow;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::slice;
use crate::str::{self, Utf8Error};

/// The zero is the last of its bytes, and sorts before any other.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CStr([u8]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FromBytesWithNulError {
    InteriorNul { position: usize },
    NotNulTerminated,
}

impl Display for FromBytesWithNulError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::InteriorNul { position } => {
                write!(f, "data provided contains an interior nul byte at byte position {position}")
            }
            Self::NotNulTerminated => f.write_str("data provided is not nul terminated"),
        }
    }
}

impl crate::error::Error for FromBytesWithNulError {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromBytesUntilNulError(());

error_message!(FromBytesUntilNulError, "data provided does not contain a nul");

pub(super) const fn first_zero(bytes: &[u8]) -> Option<usize> {
    let mut index = 0;
    while index < bytes.len() && bytes[index] != 0 {
        index += 1;
    }
    if index < bytes.len() { Some(index) } else { None }
}

impl CStr {
    #[must_use]
    pub const unsafe fn from_ptr<'a>(start: *const c_char) -> &'a CStr {
        let mut length = 0;
        unsafe {
            while *start.add(length) != 0 {
                length += 1;
            }
            CStr::from_bytes_with_nul_unchecked(slice::from_raw_parts(start as *const u8, length + 1))
        }
    }

    #[must_use]
    pub const unsafe fn from_bytes_with_nul_unchecked(bytes: &[u8]) -> &CStr {
        unsafe { &*(bytes as *const [u8] as *const CStr) }
    }

    pub const fn from_bytes_with_nul(bytes: &[u8]) -> Result<&CStr, FromBytesWithNulError> {
        match first_zero(bytes) {
            Some(end) if end + 1 == bytes.len() => Ok(unsafe { CStr::from_bytes_with_nul_unchecked(bytes) }),
            Some(position) => Err(FromBytesWithNulError::InteriorNul { position }),
            None => Err(FromBytesWithNulError::NotNulTerminated),
        }
    }

    pub const fn from_bytes_until_nul(bytes: &[u8]) -> Result<&CStr, FromBytesUntilNulError> {
        match first_zero(bytes) {
            Some(end) => Ok(unsafe { CStr::from_bytes_with_nul_unchecked(bytes.part(0, end + 1)) }),
            None => Err(FromBytesUntilNulError(())),
        }
    }

    #[must_use]
    pub const fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr() as *const c_char
    }

    #[must_use]
    pub const fn count_bytes(&self) -> usize {
        self.0.len() - 1
    }

    pub const fn is_empty(&self) -> bool {
        self.count_bytes() == 0
    }

    #[must_use]
    pub const fn to_bytes(&self) -> &[u8] {
        unsafe { self.0.part(0, self.count_bytes()) }
    }

    #[must_use]
    pub const fn to_bytes_with_nul(&self) -> &[u8] {
        &self.0
    }

    pub const fn to_str(&self) -> Result<&str, Utf8Error> {
        str::from_utf8(self.to_bytes())
    }

    #[must_use]
    pub fn into_c_string(self: Box<Self>) -> CString {
        CString(unsafe { Box::from_raw(Box::into_raw(self) as *mut [u8]) })
    }

    #[must_use]
    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(self.to_bytes())
    }
}

impl Debug for CStr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for chunk in self.to_bytes().utf8_chunks() {
            for character in chunk.valid().chars() {
                match character.is_ascii() {
                    true => write!(f, "{}", (character as u8).escape_ascii())?,
                    false => write!(f, "{}", character.escape_debug())?,
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "{}", byte.escape_ascii()))?;
        }
        f.write_str("\"")
    }
}

impl Default for &CStr {
    fn default() -> Self {
        c""
    }
}

impl AsRef<CStr> for CStr {
    fn as_ref(&self) -> &CStr {
        self
    }
}

impl ToOwned for CStr {
    type Owned = CString;

    fn to_owned(&self) -> CString {
        CString(Box::from(&self.0))
    }
}
