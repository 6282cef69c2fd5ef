//! Source files, and spans that point into them.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};

use elsa::FrozenVec;
use unicode_width::UnicodeWidthChar;

/// Which macro expansion wrote a token. Two local names are the same only if this is too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Expansion(pub u32);

impl Expansion {
    /// Written in a file, not by a macro.
    pub const NONE: Expansion = Expansion(0);
}

/// A range of bytes. All files share one line of offsets, so a span also tells its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
    pub expansion: Expansion,
}

impl Span {
    pub fn new(start: u32, end: u32) -> Span {
        Span { start, end, expansion: Expansion::NONE }
    }

    /// From the start of `self` to the end of `last`. If a macro wrote only one of them they may lie
    /// far apart, and `self` stands for both.
    pub fn to(self, last: Span) -> Span {
        if self.expansion == last.expansion && self.start <= last.end {
            Span { end: last.end.max(self.end), ..self }
        } else {
            self
        }
    }

    /// The empty span just before this one.
    pub fn before(self) -> Span {
        Span { end: self.start, ..self }
    }

    /// The empty span just after this one.
    pub fn after(self) -> Span {
        Span { start: self.end, ..self }
    }
}

pub(crate) struct SourceFile {
    pub name: String,
    pub text: Cow<'static, str>,
    /// The offset of this file's first byte.
    pub start: u32,
    pub is_library: bool,
    line_starts: OnceCell<Vec<u32>>,
    /// Whether each byte takes one column.
    is_plain: OnceCell<bool>,
}

impl SourceFile {
    pub fn end(&self) -> u32 {
        self.start + self.text.len() as u32
    }

    /// The line and the column in characters, both from 1, of an offset in this file.
    pub fn line_and_column(&self, offset: u32) -> (u32, u32) {
        self.measure(offset, |_| 1)
    }

    /// The same with the column as it is seen on a screen, which is the one that a panic names.
    pub fn line_and_screen_column(&self, offset: u32) -> (u32, u32) {
        self.measure(offset, |character| match character {
            '\t' => 4,
            // rustc shows a mark in place of one that turns the direction of the text.
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => 1,
            _ => character.width().unwrap_or(1),
        })
    }

    fn measure(&self, offset: u32, width: impl Fn(char) -> usize) -> (u32, u32) {
        let offset = offset - self.start;
        let line = self.line_starts().partition_point(|&start| start <= offset);
        let before = self.line_starts()[line - 1] as usize..self.text.floor_char_boundary(offset as usize);
        let is_plain = || self.text.is_ascii() && memchr::memchr(b'\t', self.text.as_bytes()).is_none();
        let columns = match self.is_plain.get_or_init(is_plain) {
            true => before.len(),
            false => self.text[before].chars().map(width).sum(),
        };
        (line as u32, columns as u32 + 1)
    }

    /// The text of a line, counted from 1, without its line ending.
    pub fn line(&self, line: u32) -> Option<&str> {
        let start = *self.line_starts().get(line.checked_sub(1)? as usize)?;
        Some(self.text[start as usize..].lines().next().unwrap_or(""))
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0)
                .chain(memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|at| at as u32 + 1))
                .collect()
        })
    }
}

/// Every file of one compilation. It grows through `&self`, as library files are read on first use.
#[derive(Default)]
pub(crate) struct SourceMap {
    files: FrozenVec<Box<SourceFile>>,
    /// The `start` of each file again, where a search finds it faster.
    starts: RefCell<Vec<u32>>,
}

impl SourceMap {
    pub fn add(&self, name: String, text: Cow<'static, str>, is_library: bool) -> &SourceFile {
        // The gap keeps the end of one file apart from the start of the next.
        let start = self.files.last().map_or(0, |last| last.end() + 1);
        self.starts.borrow_mut().push(start);
        self.files.push_get(Box::new(SourceFile {
            name,
            text,
            start,
            is_library,
            line_starts: OnceCell::new(),
            is_plain: OnceCell::new(),
        }))
    }

    pub fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.files.iter()
    }

    pub fn file_of(&self, span: Span) -> &SourceFile {
        &self.files[self.starts.borrow().partition_point(|&start| start <= span.start) - 1]
    }

    pub fn text(&self, span: Span) -> &str {
        let file = self.file_of(span);
        file.text.get((span.start - file.start) as usize..(span.end - file.start) as usize).unwrap_or("")
    }
}
