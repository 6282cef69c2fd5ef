//! Text as the operating system holds it. Here that is always UTF-8.

use crate::borrow::{Borrow, Cow};
use crate::fmt::{self, Debug, Formatter};
use crate::ops::Deref;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OsStr(pub(crate) str);

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OsString(pub(crate) String);

impl OsStr {
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &OsStr {
        S::as_ref(text)
    }

    pub(crate) fn of(text: &str) -> &OsStr {
        unsafe { &*(text as *const str as *const OsStr) }
    }

    #[must_use]
    pub fn to_str(&self) -> Option<&str> {
        Some(&self.0)
    }

    #[must_use]
    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        Cow::Borrowed(&self.0)
    }

    #[must_use]
    pub fn to_os_string(&self) -> OsString {
        OsString(String::from_literal(&self.0))
    }

    #[must_use]
    pub fn display(&self) -> crate::path::Display<'_> {
        crate::path::Display(&self.0)
    }

    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl OsString {
    #[must_use]
    pub const fn new() -> OsString {
        OsString(String::new())
    }

    #[must_use]
    pub fn as_os_str(&self) -> &OsStr {
        OsStr::of(&self.0)
    }

    pub fn into_string(self) -> Result<String, OsString> {
        Ok(self.0)
    }

    pub fn push<S: AsRef<OsStr>>(&mut self, text: S) {
        self.0.push_str(&OsStr::new(&text).0)
    }
}

impl Deref for OsString {
    type Target = OsStr;

    fn deref(&self) -> &OsStr {
        self.as_os_str()
    }
}

impl Borrow<OsStr> for OsString {
    fn borrow(&self) -> &OsStr {
        self
    }
}

impl ToOwned for OsStr {
    type Owned = OsString;

    fn to_owned(&self) -> OsString {
        self.to_os_string()
    }
}

impl From<String> for OsString {
    fn from(text: String) -> OsString {
        OsString(text)
    }
}

impl<S: AsRef<OsStr> + ?Sized> From<&S> for OsString {
    fn from(text: &S) -> OsString {
        OsStr::new(text).to_os_string()
    }
}

impl Debug for OsStr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.0, f)
    }
}

impl Debug for OsString {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.0, f)
    }
}

view_text_as!(OsStr: str, |text| text);
view_text_as!(OsStr: String, |text| text);
view_text_as!(OsStr: OsStr, |text| &text.0);
view_text_as!(OsStr: OsString, |text| &text.0);

macro_rules! equal_to_text {
    ($($type:ty, $text:ty;)+) => {$(
        impl PartialEq<$text> for $type {
            fn eq(&self, other: &$text) -> bool {
                self.0[..] == other[..]
            }
        }

        impl PartialEq<$type> for $text {
            fn eq(&self, other: &$type) -> bool {
                self[..] == other.0[..]
            }
        }
    )+};
}

equal_to_text!(OsStr, str; OsString, str; OsString, &str;);
