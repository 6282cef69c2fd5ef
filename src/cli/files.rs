//! Reads the input, and the files that it names.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::expand::FileReader;

/// No source file comes near this. It keeps rnr from reading a device for ever.
const MAX_FILE_BYTES: u64 = 64 << 20;

pub(super) struct Disk {
    is_closed_to_the_program: bool,
    read_so_far: RefCell<Vec<PathBuf>>,
}

impl Disk {
    pub fn new(is_closed_to_the_program: bool) -> Disk {
        Disk { is_closed_to_the_program, read_so_far: RefCell::default() }
    }

    /// Reads a file that the command line names.
    pub fn read_input(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_so_far.borrow_mut().push(path.to_owned());
        read_all(std::fs::File::open(path)?)
    }

    /// Whether writing to `path` would destroy something that has been read.
    pub fn has_read(&self, path: &Path) -> bool {
        let is_same = |input: &PathBuf| same_file::is_same_file(input, path).unwrap_or(false);
        path.is_file() && self.read_so_far.borrow().iter().any(is_same)
    }
}

impl FileReader for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if self.is_closed_to_the_program {
            return Err(denied());
        }
        self.read_input(path)
    }

    fn environment_variable(&self, name: &str) -> Option<String> {
        std::env::var(name).ok()
    }
}

pub(super) fn denied() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "`--no-files` denies all access to files")
}

pub(super) fn read_all(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE_BYTES {
        return Err(io::Error::other(format!("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)));
    }
    Ok(bytes)
}
