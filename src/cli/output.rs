//! Writes dumps. Nothing is written until all stages have succeeded, and a file is replaced whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::arguments::{Arguments, Dump};
use super::files::{self, Disk};
use crate::base::diagnostic::Diagnostic;

pub(super) struct Outputs<'a> {
    arguments: &'a Arguments,
    ready: Vec<(Dump, &'a Path, Vec<u8>)>,
}

impl<'a> Outputs<'a> {
    pub fn new(arguments: &'a Arguments) -> Outputs<'a> {
        Outputs { arguments, ready: Vec::new() }
    }

    pub fn wants(&self, dump: Dump) -> bool {
        self.arguments.dumps().any(|(wanted, _)| wanted == dump)
    }

    /// Makes a dump if the command line asks for it.
    pub fn offer<T: Into<Vec<u8>>>(&mut self, dump: Dump, make: impl FnOnce() -> T) {
        if self.wants(dump) {
            let bytes = make().into();
            let paths = self.arguments.dumps().filter(|(wanted, _)| *wanted == dump);
            self.ready.extend(paths.map(|(_, path)| (dump, path, bytes.clone())));
        }
    }

    /// The error for an output that would destroy an input or another output.
    pub fn clash(&self, disk: &Disk) -> Option<Diagnostic> {
        let all: Vec<(Dump, &Path)> = self.arguments.dumps().collect();
        all.iter().enumerate().find_map(|(index, &(dump, path))| {
            let is_taken =
                |&(other, earlier): &(Dump, &Path)| other != dump && files::is_one_place(earlier, path);
            let twice =
                || all[..index].iter().any(is_taken).then(|| refusal(path, "is named for two outputs"));
            disk.has_read(path).then(|| refusal(path, "is an input")).or_else(twice)
        })
    }

    pub fn write(self) -> Result<(), Box<Diagnostic>> {
        self.ready.into_iter().try_for_each(|(dump, path, bytes)| write(path, &bytes, dump == Dump::Elf))
    }
}

pub(super) fn refusal(path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::uncoded(format!("`{}` {reason}, so rnr will not write to it", path.display()))
}

/// `-` is stdout.
pub(super) fn write(path: &Path, bytes: &[u8], is_executable: bool) -> Result<(), Box<Diagnostic>> {
    match replace(path, bytes, is_executable) {
        // Whoever reads the pipe has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::uncoded(format!("cannot write `{}`: {error}", path.display())).into())
        }
        _ => Ok(()),
    }
}

fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    if path == "-" {
        let mut stdout = io::stdout().lock();
        return stdout.write_all(bytes).and_then(|()| stdout.flush());
    }
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // Through a symbolic link, the file that it leads to is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(if is_executable {
        0o777
    } else {
        0o666
    }));
    let mut new = builder
        .tempfile_in(path.parent().unwrap_or(Path::new(".")))
        .map_err(|error| io::Error::from(error.kind()))?;
    new.as_file_mut().write_all(bytes)?;
    if let Some(old) = old.filter(|_| !is_executable) {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.persist(path).map(drop).map_err(|failure| failure.error)
}
