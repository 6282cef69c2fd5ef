//! The user's files as one list of rows, into which every line on the page points.

use index_vec::IndexVec;
use serde_json::{Value, json};

use crate::base::source::SourceFile;
use crate::ir::{FileId, Program};
use crate::tools::teach::Line;

pub(super) struct Sources<'a> {
    files: &'a [&'a SourceFile],
    /// For each of the program's files that is shown, the row before its first line.
    starts: IndexVec<FileId, Option<usize>>,
}

impl<'a> Sources<'a> {
    /// Each file has one row for its name.
    pub fn new(files: &'a [&'a SourceFile], program: &Program) -> Sources<'a> {
        let start = |name: &str| {
            let index = files.iter().position(|file| file.name == name)?;
            Some(files[..index].iter().map(|file| 1 + file.text.lines().count()).sum())
        };
        let starts = program.files.iter().map(|file| start(&file.name).filter(|_| !file.is_library));
        Sources { files, starts: starts.collect() }
    }

    /// Each row's text and its line number, which is 0 for the name of a file.
    pub fn rows(&self) -> Value {
        let rows =
            self.files.iter().flat_map(|file| [&*file.name].into_iter().chain(file.text.lines()).zip(0..));
        rows.map(|(text, number)| json!([text, number])).collect()
    }

    pub fn lines(&self, lines: &[Line]) -> Value {
        let row = |line: &Line| {
            let at = line.location?;
            Some(json!([line.text, (*self.starts.get(at.file)?)? + at.line as usize, at.column]))
        };
        lines.iter().map(|line| row(line).unwrap_or_else(|| json!([line.text]))).collect()
    }
}
