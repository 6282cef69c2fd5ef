//! The parts of a path.

use super::Path;
use crate::ffi::OsStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Component<'a> {
    RootDir,
    CurDir,
    ParentDir,
    Normal(&'a OsStr),
}

impl<'a> Component<'a> {
    fn named(name: &'a str) -> Self {
        match name {
            "" | "/" => Component::RootDir,
            "." => Component::CurDir,
            ".." => Component::ParentDir,
            _ => Component::Normal(OsStr::of(name)),
        }
    }

    #[must_use]
    pub fn as_os_str(self) -> &'a OsStr {
        match self {
            Component::RootDir => OsStr::of("/"),
            Component::CurDir => OsStr::of("."),
            Component::ParentDir => OsStr::of(".."),
            Component::Normal(name) => name,
        }
    }
}

view_text_as!(Path: Component<'_>, |component| &component.as_os_str().0);

/// Skips repeated separators, and every `.` but one at the very start.
#[must_use]
#[derive(Clone)]
pub struct Components<'a>(pub(super) &'a str);

impl<'a> Components<'a> {
    #[must_use]
    pub fn as_path(&self) -> &'a Path {
        let mut text = self.0;
        while text.len() > 1 && (text.ends_with('/') || text.ends_with("/.")) {
            text = &text[..text.len() - 1];
        }
        Path::of(text)
    }
}

impl<'a> Iterator for Components<'a> {
    type Item = Component<'a>;

    fn next(&mut self) -> Option<Component<'a>> {
        if self.0.is_empty() {
            return None;
        }
        let (name, mut rest) = self.0.split_once('/').unwrap_or((self.0, ""));
        while rest.starts_with('/') || rest.starts_with("./") || rest == "." {
            rest = &rest[1..];
        }
        self.0 = rest;
        Some(Component::named(name))
    }
}

impl<'a> DoubleEndedIterator for Components<'a> {
    fn next_back(&mut self) -> Option<Component<'a>> {
        let text = &self.as_path().0;
        let start = if text == "/" { 0 } else { text.rfind('/').map_or(0, |slash| slash + 1) };
        self.0 = &text[..start];
        if text.is_empty() { None } else { Some(Component::named(&text[start..])) }
    }
}

#[must_use]
#[derive(Clone)]
pub struct Iter<'a>(pub(super) Components<'a>);

mapped_iterator!(['a] Iter<'a>, &'a OsStr, |component| component.as_os_str(), DoubleEndedIterator);

#[must_use]
#[derive(Clone, Copy)]
pub struct Ancestors<'a>(pub(super) Option<&'a Path>);

impl<'a> Iterator for Ancestors<'a> {
    type Item = &'a Path;

    fn next(&mut self) -> Option<&'a Path> {
        let path = self.0?;
        self.0 = path.parent();
        Some(path)
    }
}
