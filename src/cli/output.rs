//! Writes dumps. Nothing is written until the last stage has ended, and a file is replaced whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::arguments::{Arguments, Output};
use super::files::{self, Disk};
use crate::base::diagnostic::Diagnostic;

/// The error for an output that would destroy an input or another output.
pub(super) fn clash(arguments: &Arguments, disk: &Disk) -> Option<Diagnostic> {
    let all: Vec<(Output, &Path)> = arguments.outputs().collect();
    all.iter().enumerate().find_map(|(index, &(output, path))| {
        let is_taken =
            |&(other, earlier): &(Output, &Path)| other != output && files::is_one_place(earlier, path);
        let twice = || all[..index].iter().any(is_taken).then(|| refusal(path, "is named for two outputs"));
        disk.has_read(path).then(|| refusal(path, "is an input")).or_else(twice)
    })
}

/// Writes each output to all the places that the command line names for it.
pub(super) fn write_all(arguments: &Arguments, made: &[(Output, Vec<u8>)]) -> Result<(), Box<Diagnostic>> {
    for (output, bytes) in made {
        for (_, path) in arguments.outputs().filter(|(wanted, _)| wanted == output) {
            write(path, bytes, *output == Output::Elf)?;
        }
    }
    Ok(())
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
