//! Source files, spans that point into them, and which macro and which crate wrote what.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};

use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthChar;

use super::crates::{CrateGraph, CrateId, Edition};
use super::saved::SavedForm;
use super::stored::Arena;

/// The library's files have the offsets from here on, so its spans are the same in every compilation.
pub(crate) const LIBRARY_START: u32 = 1 << 31;

/// Text with `\n` line ends. What rnr embeds needs this too, as Git on Windows checks files out with `\r\n`.
pub(crate) fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").into() } else { text.into() }
}

/// Which macro expansion wrote a token. Two local names are the same only if this is too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Expansion(pub u32);

impl Expansion {
    /// Written in a file, not by a macro.
    pub const NONE: Expansion = Expansion(0);
}

/// The call of a macro or a derive that an [`Expansion`] stands for.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct ExpansionOrigin {
    /// The `macro_rules!` item, or the name in a `#[derive]`.
    pub definition: Span,
    pub call_site: Span,
    /// The mark that the token had in the macro's definition.
    pub outer: Expansion,
    pub from_library: bool,
}

/// A range of bytes. All files share one line of offsets, so a span also tells its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "StoredSpan", into = "StoredSpan")]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
    pub expansion: Expansion,
}

impl Span {
    /// A span that no macro wrote.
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

    /// Whether it lies in a file of the library.
    pub fn is_in_library(self) -> bool {
        self.start >= LIBRARY_START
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

/// A span of the library as three small numbers, which take fewer bytes.
#[derive(Serialize, Deserialize)]
struct StoredSpan(u32, u32, Expansion);

impl From<Span> for StoredSpan {
    fn from(Span { start, end, expansion }: Span) -> StoredSpan {
        StoredSpan(start ^ LIBRARY_START, end.wrapping_sub(start), expansion)
    }
}

impl From<StoredSpan> for Span {
    fn from(StoredSpan(offset, length, expansion): StoredSpan) -> Span {
        let start = offset ^ LIBRARY_START;
        Span { start, end: start.wrapping_add(length), expansion }
    }
}

/// The text of one file, with `\n` line ends.
#[derive(Serialize, Deserialize)]
pub(crate) struct SourceFile {
    pub name: String,
    #[serde(borrow)]
    pub text: Cow<'static, str>,
    /// The offset of this file's first byte.
    pub start: u32,
    pub krate: CrateId,
    #[serde(skip)]
    pub saved: SavedForm,
    #[serde(skip)]
    line_starts: OnceCell<Vec<u32>>,
    /// Whether each byte takes one column.
    #[serde(skip)]
    is_plain: OnceCell<bool>,
}

impl SourceFile {
    /// Whether it is one of `library/`.
    pub fn is_library(&self) -> bool {
        self.krate == CrateId::LIBRARY
    }

    /// The offset just past its last byte.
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

    /// What is written on a line, without the space around it.
    pub fn span_of_line(&self, line: u32) -> Option<Span> {
        let text = self.line(line)?;
        let end = self.start + self.line_starts()[line as usize - 1] + text.trim_end().len() as u32;
        Some(Span::new(end - text.trim().len() as u32, end))
    }

    /// The offset in a line for which [`SourceFile::line_and_screen_column`] gives this column.
    pub fn offset_at_screen_column(&self, line: Span, column: u32) -> u32 {
        let (mut low, mut high) = (line.start, line.end);
        while low < high {
            let middle = low.midpoint(high);
            if self.line_and_screen_column(middle).1 < column { low = middle + 1 } else { high = middle }
        }
        low
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0)
                .chain(memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|at| at as u32 + 1))
                .collect()
        })
    }
}

/// Files that lie one after the other on the line of offsets.
#[derive(Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
struct Files {
    all: Arena<SourceFile>,
    /// The `start` of each file again, where a search finds it faster.
    starts: RefCell<Vec<u32>>,
}

/// All that a span can tell in one compilation. It grows through `&self`, and the library's part is stored.
#[derive(Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(crate) struct SourceMap {
    #[serde(skip)]
    pub crates: CrateGraph,
    #[serde(skip)]
    user: Files,
    library: Files,
    expansions: Arena<ExpansionOrigin>,
}

impl SourceMap {
    /// Adds a file of the main crate, or one that is not Rust.
    pub fn add(&self, name: String, text: Cow<'static, str>) -> &SourceFile {
        self.add_to(CrateId::MAIN, name, text, SavedForm::default())
    }

    /// Adds a file of any crate.
    pub fn add_to(
        &self,
        krate: CrateId,
        name: String,
        text: Cow<'static, str>,
        saved: SavedForm,
    ) -> &SourceFile {
        let files = if krate == CrateId::LIBRARY { &self.library } else { &self.user };
        let start = self.next_start(krate);
        files.starts.borrow_mut().push(start);
        let (line_starts, is_plain) = Default::default();
        &files.all[files.all.push(SourceFile { name, text, start, krate, saved, line_starts, is_plain })]
    }

    /// The offset at which the next file of a crate would start.
    pub fn next_start(&self, krate: CrateId) -> u32 {
        let (files, first) =
            if krate == CrateId::LIBRARY { (&self.library, LIBRARY_START) } else { (&self.user, 0) };
        // The gap keeps the end of one file apart from the start of the next.
        files.all.len().checked_sub(1).map_or(first, |last| files.all[last].end() + 1)
    }

    /// The first file of this name, which is the user's if the library has one too.
    pub fn file_named(&self, name: &str) -> Option<&SourceFile> {
        self.user.all.iter().chain(self.library.all.iter()).find(|file| file.name == name)
    }

    /// All but the library's, in the order in which they were read. One that was read twice comes twice.
    pub fn user_files(&self) -> impl Iterator<Item = &SourceFile> {
        self.user.all.iter()
    }

    /// The file that a span starts in.
    pub fn file_of(&self, span: Span) -> &SourceFile {
        let files = if span.is_in_library() { &self.library } else { &self.user };
        &files.all[files.starts.borrow().partition_point(|&start| start <= span.start) - 1]
    }

    /// A fresh mark for the tokens that a macro writes.
    pub fn add_expansion(&self, origin: ExpansionOrigin) -> Expansion {
        Expansion(self.expansions.push(origin) as u32 + 1)
    }

    /// The call behind a mark. `None` for what is written in a file.
    pub fn origin(&self, expansion: Expansion) -> Option<ExpansionOrigin> {
        Some(self.expansions[expansion.0.checked_sub(1)? as usize])
    }

    /// The macro call, written in a file, that `span` came out of. `span` itself if no macro wrote it.
    pub fn outermost_call_site(&self, mut span: Span) -> Span {
        while let Some(origin) = self.origin(span.expansion) {
            span = origin.call_site;
        }
        span
    }

    /// The crate that wrote the token at `span`: for one from a macro, the crate that defines the macro.
    pub fn crate_of(&self, span: Span) -> CrateId {
        match self.origin(span.expansion) {
            // Such a token takes the place of the call, so its file would mislead.
            Some(origin) if origin.from_library => CrateId::LIBRARY,
            _ => self.file_of(span).krate,
        }
    }

    /// Whether the library or a derive wrote the token at `span`.
    pub fn is_written_by_library(&self, span: Span) -> bool {
        self.crate_of(span) == CrateId::LIBRARY
    }

    /// The edition whose rules hold for the token at `span`.
    pub fn edition_at(&self, span: Span) -> Edition {
        self.crates.get(self.crate_of(span)).edition
    }

    /// The source that a span covers.
    pub fn text(&self, span: Span) -> &str {
        let file = self.file_of(span);
        file.text.get((span.start - file.start) as usize..(span.end - file.start) as usize).unwrap_or("")
    }
}
