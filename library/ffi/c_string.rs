//! The owned form of a `CStr`.

use super::c_str::first_zero;
use super::{CStr, c_char};
use crate::borrow::Borrow;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::ops::Deref;
use crate::str::Utf8Error;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CString(pub(super) Box<[u8]>);

/// Where the zero is, and the bytes that hold it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NulError(usize, Vec<u8>);

impl NulError {
    #[must_use]
    pub fn nul_position(&self) -> usize {
        self.0
    }

    #[must_use]
    pub fn into_vec(self) -> Vec<u8> {
        self.1
    }
}

impl Display for NulError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "nul byte found in provided data at position: {}", self.0)
    }
}

impl crate::error::Error for NulError {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntoStringError {
    inner: CString,
    error: Utf8Error,
}

error_message!(IntoStringError, "C string contained non-utf8 bytes");

impl IntoStringError {
    #[must_use]
    pub fn into_cstring(self) -> CString {
        self.inner
    }

    #[must_use]
    pub fn utf8_error(&self) -> Utf8Error {
        self.error
    }
}

impl CString {
    pub fn new<T: Into<Vec<u8>>>(text: T) -> Result<CString, NulError> {
        let bytes: Vec<u8> = text.into();
        match first_zero(&bytes) {
            Some(position) => Err(NulError(position, bytes)),
            None => Ok(unsafe { CString::from_vec_unchecked(bytes) }),
        }
    }

    #[must_use]
    pub unsafe fn from_vec_unchecked(mut bytes: Vec<u8>) -> CString {
        bytes.push(0);
        CString(bytes.into_boxed_slice())
    }

    #[must_use]
    pub unsafe fn from_vec_with_nul_unchecked(bytes: Vec<u8>) -> CString {
        CString(bytes.into_boxed_slice())
    }

    #[must_use]
    pub unsafe fn from_raw(start: *mut c_char) -> CString {
        unsafe { CString(Box::from_raw(CStr::from_ptr(start) as *const CStr as *mut [u8])) }
    }

    #[must_use]
    pub fn into_raw(self) -> *mut c_char {
        Box::into_raw(self.0) as *mut c_char
    }

    pub fn into_string(self) -> Result<String, IntoStringError> {
        match self.to_str() {
            Ok(_) => Ok(String { bytes: self.into_bytes() }),
            Err(error) => Err(IntoStringError { inner: self, error }),
        }
    }

    #[must_use]
    pub fn into_bytes(self) -> Vec<u8> {
        let mut bytes = self.into_bytes_with_nul();
        bytes.pop();
        bytes
    }

    #[must_use]
    pub fn into_bytes_with_nul(self) -> Vec<u8> {
        self.0.into_vec()
    }

    #[must_use]
    pub fn into_boxed_c_str(self) -> Box<CStr> {
        unsafe { Box::from_raw(Box::into_raw(self.0) as *mut CStr) }
    }

    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        self.to_bytes()
    }

    #[must_use]
    pub fn as_bytes_with_nul(&self) -> &[u8] {
        &self.0
    }

    #[must_use]
    pub fn as_c_str(&self) -> &CStr {
        unsafe { CStr::from_bytes_with_nul_unchecked(&self.0) }
    }
}

impl Deref for CString {
    type Target = CStr;

    fn deref(&self) -> &CStr {
        self.as_c_str()
    }
}

impl Borrow<CStr> for CString {
    fn borrow(&self) -> &CStr {
        self
    }
}

impl AsRef<CStr> for CString {
    fn as_ref(&self) -> &CStr {
        self
    }
}

impl From<&CStr> for CString {
    fn from(text: &CStr) -> CString {
        text.to_owned()
    }
}

impl From<&CStr> for Box<CStr> {
    fn from(text: &CStr) -> Box<CStr> {
        text.to_owned().into_boxed_c_str()
    }
}

impl Default for CString {
    fn default() -> CString {
        c"".to_owned()
    }
}

impl Debug for CString {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.as_c_str(), f)
    }
}
