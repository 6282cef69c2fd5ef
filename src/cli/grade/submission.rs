//! Finds what a student handed in, and runs it.

use std::io;
use std::path::{self, Path, PathBuf};
use std::time::Duration;

use crate::cli::arguments::{PassCommand, parse_command};
use crate::cli::process;
use crate::tools::grade::{Assignment, Mistake, Verdict};

/// An unpacked archive puts a few folders around the file.
const MAX_DEPTH: usize = 3;
const SHOWN_STDERR_LINES: usize = 20;
const SHOWN_LINE_WIDTH: usize = 300;

/// Somebody's solution.
pub(super) struct Work {
    pub name: String,
    /// Or else why it cannot be run.
    start: Result<Start, String>,
}

struct Start {
    words: Vec<String>,
    folder: Option<PathBuf>,
}

impl Work {
    pub fn of_command(command: &PassCommand, folder: Option<&Path>) -> Work {
        let start = Start { words: command.words.clone(), folder: folder.map(Path::to_owned) };
        Work { name: command.text.clone(), start: Ok(start) }
    }

    /// `path` is the student's file, or a folder that holds it under the name that the assignment asks for.
    pub fn at(path: &Path, assignment: &Assignment) -> Work {
        let whole = path::absolute(path).unwrap_or(path.to_owned());
        let name = if path.is_dir() { whole.file_name() } else { whole.file_stem() };
        let start = find(&whole, &assignment.file).and_then(|file| {
            let words = parse_command(&assignment.command)?.words.into_iter();
            let words = words.map(|word| word.replace("{file}", &file.to_string_lossy())).collect();
            let depth = if path.is_dir() { assignment.file.components().count() } else { 1 };
            Ok(Start { words, folder: file.ancestors().nth(depth).map(Path::to_owned) })
        });
        Work { name: name.unwrap_or(path.as_os_str()).to_string_lossy().into_owned(), start }
    }

    /// Gives its output to `judge`. A mistake of any kind comes with the end of what it wrote to stderr.
    pub fn ask<T>(
        &self,
        input: &str,
        timeout: Duration,
        judge: impl FnOnce(&[u8]) -> Result<T, Mistake>,
    ) -> Result<T, Mistake> {
        let Start { words, folder } =
            self.start.as_ref().map_err(|reason| Verdict::Failed.because(reason))?;
        let finished = process::run(words, folder.as_deref(), input.to_owned(), timeout);
        let mut stderr = String::from_utf8_lossy(&finished.stderr).into_owned();
        if let Some(folder) = folder {
            stderr = stderr.replace(&format!("{}{}", folder.display(), path::MAIN_SEPARATOR), "");
        }
        let lines: Vec<String> =
            stderr.trim_end().lines().rev().take(SHOWN_STDERR_LINES).map(shown_line).collect();
        let output = finished.stdout.map_err(|mistake| {
            let last_words = lines.first().filter(|_| mistake.verdict == Verdict::Failed);
            let last_words = last_words.map(|line| format!(": {}", line.trim())).unwrap_or_default();
            Mistake { note: format!("it {}{last_words}", mistake.note), ..mistake }
        });
        output.and_then(|output| judge(&output)).map_err(|mut mistake| {
            if !lines.is_empty() {
                mistake.details += "Its stderr ends:\n";
                mistake.details.extend(lines.into_iter().rev());
            }
            mistake
        })
    }
}

fn shown_line(line: &str) -> String {
    line.chars().take(SHOWN_LINE_WIDTH).chain(['\n']).collect()
}

fn find(path: &Path, wanted: &Path) -> Result<PathBuf, String> {
    if !path.is_dir() {
        return match path.extension() == wanted.extension() {
            true => Ok(path.to_owned()),
            false => Err(format!("it is no file like `{}`, nor a folder with one", wanted.display())),
        };
    }
    let mut folders = vec![path.to_owned()];
    for _ in 0..MAX_DEPTH {
        let mut found = folders.iter().map(|folder| folder.join(wanted)).filter(|file| file.is_file());
        match (found.next(), found.next()) {
            (Some(file), None) => return Ok(file),
            (Some(_), Some(_)) => {
                return Err(format!(
                    "it has more than one `{}`; a class's folder needs `--submissions`",
                    wanted.display()
                ));
            }
            _ => folders = folders.iter().flat_map(|folder| entries(folder).unwrap_or_default()).collect(),
        }
    }
    Err(format!("it has no file `{}`", wanted.display()))
}

/// In order, without what systems and tools leave in a folder unasked.
pub(super) fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        !name.starts_with('.') && !["__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"].contains(&&*name)
    });
    paths.sort();
    Ok(paths)
}
