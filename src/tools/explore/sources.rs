//! The user's files as one text, into which every line on the page points with a span.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::anatomy::{Anatomy, anatomies};
use crate::base::source::{SourceFile, Span};
use crate::front::syntax::ast;
use crate::ir::{FileId, Location, Program};
use crate::tools::dumps::tree::{self, Describe};
use crate::tools::teach::{Line, LineRole};

pub(super) struct Sources<'a> {
    files: &'a [&'a SourceFile],
    /// For each file, the row that has its name. Its lines follow.
    first_rows: Vec<usize>,
    /// Each row's text, its line number, and its offset in UTF-16, as the page's scripts count.
    rows: Vec<(&'a str, usize, usize)>,
    /// Each of the program's files that is shown.
    shown: IndexVec<FileId, Option<&'a SourceFile>>,
    /// By the name of the function.
    anatomies: FxHashMap<String, Anatomy>,
}

impl<'a> Sources<'a> {
    pub fn new(files: &'a [&'a SourceFile], trees: &[ast::File], program: &Program) -> Sources<'a> {
        let (mut first_rows, mut rows, mut offset) = (Vec::new(), Vec::new(), 0);
        for file in files {
            first_rows.push(rows.len());
            for (number, text) in [&*file.name].into_iter().chain(file.text.lines()).enumerate() {
                rows.push((text, number, offset));
                offset += text.encode_utf16().count() + 1;
            }
        }
        let shown = program
            .files
            .iter()
            .map(|it| files.iter().copied().find(|own| !it.is_library && own.name == it.name));
        let mut sources =
            Sources { files, first_rows, rows, shown: shown.collect(), anatomies: FxHashMap::default() };
        sources.anatomies = anatomies(trees, program, |location| sources.span_of(location));
        sources
    }

    pub fn rows(&self) -> Value {
        json!(self.rows)
    }

    /// The trees of all files, each under its file's name.
    pub fn outline(&self, trees: &[ast::File]) -> Value {
        let lines = trees.iter().flat_map(|tree| {
            let mut lines = tree::outline(&tree.describe());
            lines[0].1 += &format!(" {}", self.file_at(tree.span.start).map_or("", |(_, file)| &file.name));
            lines
        });
        lines.map(|(span, text)| self.line(&text, Some(span))).collect()
    }

    /// Lines of a function. What has no source of its own, such as its prologue, belongs to its header.
    pub fn lines(&self, function: &str, lines: &[Line]) -> Value {
        let anatomy = self.anatomies.get(function);
        let span = |line: &Line| {
            let (own, length) =
                (line.location.and_then(|it| self.span_of(it)), line.location.map(|it| it.length));
            let Some(Anatomy { whole, header, tail }) = anatomy else { return own };
            // Without the word `return`, it lies at the end of the function or just after a branch.
            let is_implicit = length == Some(0) || own.is_some_and(|own| own.end == whole.end);
            match line.role {
                LineRole::Heading => Some(*header),
                LineRole::Result if is_implicit => tail.or(own),
                _ if length == Some(Location::WHOLE_FUNCTION) => Some(*header),
                _ => own,
            }
        };
        lines.iter().map(|line| self.line(&line.text, span(line))).collect()
    }

    fn line(&self, text: &str, span: Option<Span>) -> Value {
        match span.and_then(|span| self.position(span.start).zip(self.position(span.end))) {
            Some(((row, from), (_, to))) => json!([text, row, from, to]),
            None => json!([text]),
        }
    }

    /// One without a length, as in a file of IR, reaches to the end of its line.
    fn span_of(&self, at: Location) -> Option<Span> {
        let file = (*self.shown.get(at.file)?)?;
        let line = file.span_of_line(at.line)?;
        let start = file.offset_at_screen_column(line, at.column);
        Some(Span::new(
            start,
            if matches!(at.length, 0 | Location::WHOLE_FUNCTION) {
                line.end
            } else {
                file.end().min(start + at.length)
            },
        ))
    }

    fn file_at(&self, offset: u32) -> Option<(usize, &SourceFile)> {
        self.files.iter().copied().enumerate().find(|(_, file)| (file.start..=file.end()).contains(&offset))
    }

    /// The row and the offset on the page.
    fn position(&self, offset: u32) -> Option<(usize, usize)> {
        let (index, file) = self.file_at(offset)?;
        // The end of a file is the end of its last row.
        let offset = offset.min(file.start + file.text.strip_suffix('\n').unwrap_or(&file.text).len() as u32);
        let (line, column) = file.line_and_column(offset);
        let row = self.first_rows[index] + line as usize;
        let (text, _, start) = self.rows.get(row)?;
        Some((row, start + text.chars().take(column as usize - 1).map(char::len_utf16).sum::<usize>()))
    }
}
