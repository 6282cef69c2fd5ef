//! The other files of a program, held in memory.

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

use crate::front::expand::{FileReader, NoFiles};

#[derive(Clone, Debug, Default)]
pub(super) struct Files(BTreeMap<PathBuf, Vec<u8>>);

impl Files {
    pub fn add(&mut self, path: &Path, contents: Vec<u8>) {
        self.0.insert(normal(path), contents);
    }
}

impl FileReader for Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.0.get(&normal(path)) {
            Some(contents) => Ok(contents.clone()),
            None if self.0.is_empty() => NoFiles.read(path),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }
}

/// Without `.`, and without a `..` that only undoes the folder before it.
fn normal(path: &Path) -> PathBuf {
    let mut parts = Vec::new();
    for part in path.components() {
        match (parts.last(), part) {
            (_, Component::CurDir) => {}
            (Some(Component::Normal(_)), Component::ParentDir) => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.into_iter().collect()
}
