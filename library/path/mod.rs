//! The names of files, with `/` between their parts.

use crate::borrow::Cow;
use crate::ffi::OsStr;
use crate::fmt::{self, Debug, Formatter};

mod buffer;
mod compare;
mod components;

pub use self::buffer::PathBuf;
pub use self::components::{Ancestors, Component, Components, Iter};

pub const MAIN_SEPARATOR: char = '/';
pub const MAIN_SEPARATOR_STR: &str = "/";

pub struct Path(pub(crate) str);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StripPrefixError(());

error_message!(StripPrefixError, "prefix not found");

impl Path {
    pub fn new<S: AsRef<OsStr> + ?Sized>(text: &S) -> &Path {
        Path::of(&S::as_ref(text).0)
    }

    fn of(text: &str) -> &Path {
        unsafe { &*(text as *const str as *const Path) }
    }

    #[must_use]
    pub fn as_os_str(&self) -> &OsStr {
        OsStr::of(&self.0)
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
    pub fn to_path_buf(&self) -> PathBuf {
        PathBuf(String::from_literal(&self.0))
    }

    #[must_use]
    pub fn display(&self) -> Display<'_> {
        Display(&self.0)
    }

    #[must_use]
    pub fn has_root(&self) -> bool {
        self.0.starts_with('/')
    }

    #[must_use]
    pub fn is_absolute(&self) -> bool {
        self.has_root()
    }

    #[must_use]
    pub fn is_relative(&self) -> bool {
        !self.has_root()
    }

    pub fn components(&self) -> Components<'_> {
        Components(&self.0)
    }

    pub fn iter(&self) -> Iter<'_> {
        Iter(self.components())
    }

    pub fn ancestors(&self) -> Ancestors<'_> {
        Ancestors(Some(self))
    }

    #[must_use]
    pub fn parent(&self) -> Option<&Path> {
        let mut components = self.components();
        match components.next_back()? {
            Component::RootDir => None,
            _ => Some(components.as_path()),
        }
    }

    #[must_use]
    pub fn file_name(&self) -> Option<&OsStr> {
        if let Some(Component::Normal(name)) = self.components().next_back() { Some(name) } else { None }
    }

    /// A dot that begins the name does not begin an extension.
    fn stem_and_extension(&self) -> Option<(&str, Option<&str>)> {
        let name = &self.file_name()?.0;
        match name.rsplit_once('.') {
            Some((stem, extension)) if !stem.is_empty() => Some((stem, Some(extension))),
            _ => Some((name, None)),
        }
    }

    #[must_use]
    pub fn file_stem(&self) -> Option<&OsStr> {
        Some(OsStr::of(self.stem_and_extension()?.0))
    }

    #[must_use]
    pub fn extension(&self) -> Option<&OsStr> {
        Some(OsStr::of(self.stem_and_extension()?.1?))
    }

    pub fn strip_prefix<P: AsRef<Path>>(&self, base: P) -> Result<&Path, StripPrefixError> {
        let mut rest = self.components();
        let is_prefix = P::as_ref(&base).components().all(|part| rest.next() == Some(part));
        if is_prefix { Ok(rest.as_path()) } else { Err(StripPrefixError(())) }
    }

    #[must_use]
    pub fn starts_with<P: AsRef<Path>>(&self, base: P) -> bool {
        self.strip_prefix(base).is_ok()
    }

    #[must_use]
    pub fn ends_with<P: AsRef<Path>>(&self, child: P) -> bool {
        let mut rest = self.components();
        P::as_ref(&child).components().rev().all(|part| rest.next_back() == Some(part))
    }

    #[must_use]
    pub fn join<P: AsRef<Path>>(&self, path: P) -> PathBuf {
        let mut joined = self.to_path_buf();
        joined.push(path);
        joined
    }

    #[must_use]
    pub fn with_file_name<S: AsRef<OsStr>>(&self, name: S) -> PathBuf {
        let mut path = self.to_path_buf();
        path.set_file_name(name);
        path
    }

    pub fn with_extension<S: AsRef<OsStr>>(&self, extension: S) -> PathBuf {
        let mut path = self.to_path_buf();
        path.set_extension(extension);
        path
    }

    pub fn try_exists(&self) -> crate::io::Result<bool> {
        crate::fs::exists(self)
    }

    #[must_use]
    pub fn exists(&self) -> bool {
        self.try_exists().unwrap_or(false)
    }

    /// Only a directory has a `.` inside it.
    #[must_use]
    pub fn is_dir(&self) -> bool {
        !self.0.is_empty() && self.join(".").exists()
    }

    #[must_use]
    pub fn is_file(&self) -> bool {
        self.exists() && !self.is_dir()
    }
}

view_text_as!(Path: str, |text| text);
view_text_as!(Path: String, |text| text);
view_text_as!(Path: Path, |path| &path.0);
view_text_as!(Path: OsStr, |text| &text.0);
view_text_as!(Path: crate::ffi::OsString, |text| &text.0);
view_text_as!(OsStr: Path, |path| &path.0);

impl ToOwned for Path {
    type Owned = PathBuf;

    fn to_owned(&self) -> PathBuf {
        self.to_path_buf()
    }
}

impl Debug for Path {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.0, f)
    }
}

iterate_by_reference!(['a] Path, &'a OsStr, Iter<'a>);

pub struct Display<'a>(pub(crate) &'a str);

impl fmt::Display for Display<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl Debug for Display<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.0, f)
    }
}
