//! Reads the input and the files that it names, and tells by its name what a file holds.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::front::expand::FileReader;
use crate::front::syntax::Language;
use crate::pipeline::Form;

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

    /// Whether writing to `path` would destroy a file of the program.
    pub fn has_read(&self, path: &Path) -> bool {
        path.is_file() && self.read_so_far.borrow().iter().any(|input| is_same(input, path))
    }
}

impl FileReader for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if self.is_closed_to_the_program {
            self.pass_over(path);
            return Err(denied());
        }
        self.read_input(path)
    }

    fn pass_over(&self, path: &Path) {
        self.read_so_far.borrow_mut().push(path.to_owned());
    }

    fn environment_variable(&self, name: &str) -> Option<String> {
        std::env::var(name).ok()
    }
}

pub(super) fn is_assembly(path: impl AsRef<Path>) -> bool {
    path.as_ref()
        .extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("s") || end.eq_ignore_ascii_case("asm"))
}

pub(super) fn language(name: &str) -> Language {
    match Form::of_file(name) {
        _ if is_assembly(name) => Language::Assembly,
        Form::Rust => Language::Rust,
        Form::Ir | Form::IrJson => Language::Ir,
    }
}

/// What is in `NAME.stdin` beside a program, if there is such a file.
pub(super) fn input_beside(program: &Path) -> io::Result<Vec<u8>> {
    match std::fs::File::open(program.with_extension("stdin")) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
        opened => read_all(opened?),
    }
}

pub(super) fn is_same(first: &Path, second: &Path) -> bool {
    same_file::is_same_file(first, second).unwrap_or(false)
}

/// Whether writing to both paths would leave only one of the two results. The file need not be there yet.
pub(super) fn is_one_place(first: &Path, second: &Path) -> bool {
    let folder = |path: &Path| Path::new(".").join(path).parent().unwrap_or(Path::new("/")).to_owned();
    match first.exists() {
        _ if first == "-" || second == "-" => false,
        true => first.is_file() && is_same(first, second),
        false => first.file_name() == second.file_name() && is_same(&folder(first), &folder(second)),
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
