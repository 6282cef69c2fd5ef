//! A path that owns its text.

use super::Path;
use crate::borrow::Borrow;
use crate::convert::Infallible;
use crate::ffi::{OsStr, OsString};
use crate::fmt::{self, Debug, Formatter};
use crate::ops::Deref;

#[derive(Clone, Default)]
pub struct PathBuf(pub(super) String);

impl PathBuf {
    #[must_use]
    pub const fn new() -> PathBuf {
        PathBuf(String::new())
    }

    #[must_use]
    pub fn as_path(&self) -> &Path {
        Path::of(&self.0)
    }

    #[must_use]
    pub fn into_os_string(self) -> OsString {
        OsString(self.0)
    }

    pub fn clear(&mut self) {
        self.0.clear()
    }

    pub fn push<P: AsRef<Path>>(&mut self, path: P) {
        let path = P::as_ref(&path);
        if path.has_root() {
            self.0.clear();
        } else if !self.0.is_empty() && !self.0.ends_with('/') {
            self.0.push('/');
        }
        self.0.push_str(&path.0);
    }

    pub fn pop(&mut self) -> bool {
        let Some(parent) = self.parent() else { return false };
        self.0.truncate(parent.0.len());
        true
    }

    pub fn set_file_name<S: AsRef<OsStr>>(&mut self, name: S) {
        if self.file_name().is_some() {
            self.pop();
        }
        self.push(Path::new(&name));
    }

    pub fn set_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool {
        let extension = &OsStr::new(&extension).0;
        if extension.contains('/') {
            panic!("extension cannot contain path separators: {extension:?}")
        }
        let Some((stem, _)) = self.stem_and_extension() else { return false };
        self.0.truncate(stem.as_ptr() as usize - self.0.as_ptr() as usize + stem.len());
        if !extension.is_empty() {
            self.0.push('.');
            self.0.push_str(extension);
        }
        true
    }
}

impl Deref for PathBuf {
    type Target = Path;

    fn deref(&self) -> &Path {
        self.as_path()
    }
}

impl Borrow<Path> for PathBuf {
    fn borrow(&self) -> &Path {
        self
    }
}

view_text_as!(Path: PathBuf, |path| &path.0);
view_text_as!(OsStr: PathBuf, |path| &path.0);

impl From<String> for PathBuf {
    fn from(text: String) -> PathBuf {
        PathBuf(text)
    }
}

impl From<OsString> for PathBuf {
    fn from(text: OsString) -> PathBuf {
        PathBuf(text.0)
    }
}

impl<S: AsRef<OsStr> + ?Sized> From<&S> for PathBuf {
    fn from(text: &S) -> PathBuf {
        Path::new(text).to_path_buf()
    }
}

impl crate::str::FromStr for PathBuf {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<PathBuf, Infallible> {
        Ok(Path::of(text).to_path_buf())
    }
}

impl<P: AsRef<Path>> Extend<P> for PathBuf {
    fn extend<I: IntoIterator<Item = P>>(&mut self, parts: I) {
        for part in parts {
            self.push(part);
        }
    }
}

impl<P: AsRef<Path>> FromIterator<P> for PathBuf {
    fn from_iter<I: IntoIterator<Item = P>>(parts: I) -> PathBuf {
        let mut path = PathBuf::new();
        path.extend(parts);
        path
    }
}

impl Debug for PathBuf {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.0, f)
    }
}
