//! How the views point at the source: by its text without comments, and unless brief by its place.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tokens::written_tokens;
use crate::base::source::{SourceFile, SourceMap, Span};
use crate::front::syntax::token::{Delimiter, Token, TokenKind};
use crate::tools::teach::{Cell, Json, Report, Table, shortened};

/// Of a quoted expression.
const MAX_CHARACTERS: usize = 40;

pub(crate) struct Quotes<'a> {
    pub sources: &'a SourceMap,
    pub is_brief: bool,
    /// By the start of their file.
    tokens: RefCell<FxHashMap<u32, Rc<[Token]>>>,
}

impl<'a> Quotes<'a> {
    pub fn new(sources: &'a SourceMap, is_brief: bool) -> Quotes<'a> {
        Quotes { sources, is_brief, tokens: RefCell::default() }
    }

    pub fn tokens_of(&self, file: &SourceFile) -> Rc<[Token]> {
        let lex = || written_tokens(file, self.sources.crates.get(file.krate).edition).into();
        self.tokens.borrow_mut().entry(file.start).or_insert_with(lex).clone()
    }

    fn with_tokens<T>(&self, span: Span, read: impl FnOnce(&[Token]) -> T) -> T {
        let tokens = self.tokens_of(self.sources.file_of(span));
        let inside = &tokens[tokens.partition_point(|token| token.span.end <= span.start)..];
        read(&inside[..inside.partition_point(|token| token.span.start < span.end)])
    }

    /// The start of what a span covers, on one line.
    pub fn text(&self, span: Span) -> String {
        let text =
            self.with_tokens(span, |tokens| self.join(&tokens[..tokens.len().min(MAX_CHARACTERS + 1)], span));
        shortened(&text, MAX_CHARACTERS)
    }

    /// Each line in a span that holds code, with its number, indented as it is below the first.
    pub fn lines(&self, span: Span) -> Vec<(u32, String)> {
        let file = self.sources.file_of(span);
        let line_of = |token: &Token| file.line_and_column(token.span.start).0;
        let indent_of = |line| file.line(line).unwrap_or("").chars().take_while(|it| it.is_whitespace());
        let width_of = |line| indent_of(line).map(|it| if it == '\t' { 4 } else { 1 }).sum::<usize>();
        let margin = width_of(file.line_and_column(span.start).0);
        self.with_tokens(span, |tokens| {
            let lines = tokens.chunk_by(|first, second| line_of(first) == line_of(second)).map(|tokens| {
                let line = line_of(&tokens[0]);
                (line, " ".repeat(width_of(line).saturating_sub(margin)) + &self.join(tokens, span))
            });
            lines.collect()
        })
    }

    /// The tokens that start on a line. `None` if there are none.
    pub fn line(&self, file: &SourceFile, number: u32) -> Option<String> {
        let (tokens, line_of) =
            (self.tokens_of(file), |token: &Token| file.line_and_column(token.span.start).0);
        let tokens = &tokens[tokens.partition_point(|token| line_of(token) < number)..];
        let tokens = &tokens[..tokens.partition_point(|token| line_of(token) == number)];
        Some(self.join(tokens, tokens.first()?.span.to(tokens.last()?.span)))
    }

    /// A span may end inside a token, as that of `x` in `"{x}"` does.
    fn join(&self, tokens: &[Token], within: Span) -> String {
        use Delimiter::{Bracket, Parenthesis};
        let mut text = String::new();
        for (index, Token { kind, span, .. }) in tokens.iter().enumerate() {
            let is_apart = tokens[..index].last().is_some_and(|last| {
                last.span.end < span.start
                    && !matches!(last.kind, TokenKind::Open(Parenthesis | Bracket))
                    && !matches!(kind, TokenKind::Dot | TokenKind::Close(Parenthesis | Bracket))
            });
            text.extend(is_apart.then_some(' '));
            let own = Span::new(span.start.max(within.start), span.end.min(within.end));
            text += &self.sources.text(own).replace('\n', "\\n");
        }
        text
    }

    /// `line:column`, and as JSON those of both ends. `None` if brief.
    pub fn place(&self, span: Span) -> Option<Cell> {
        let file = Some(self.sources.file_of(span)).filter(|_| !self.is_brief)?;
        let (start, end) = (file.line_and_column(span.start), file.line_and_column(span.end.min(file.end())));
        let json = [start.0, start.1, end.0, end.1].into_iter().map(Json::plain).collect();
        Some(Cell { text: format!("{}:{}", start.0, start.1), json })
    }

    /// A table whose rows start with their place, unless brief.
    pub fn table(&self, headings: &[&str]) -> Table {
        Table::new(&[if self.is_brief { &[][..] } else { &["at"] }, headings].concat())
    }

    /// The cells for a row of such a table.
    pub fn row(&self, span: Span, cells: impl IntoIterator<Item = Cell>) -> impl Iterator<Item = Cell> {
        self.place(span).into_iter().chain(cells)
    }

    /// A report that says, unless brief, which file it is about.
    pub fn report(&self, name: &str, heading: &str, span: Span) -> Report {
        if self.is_brief {
            return Report::new(name, heading);
        }
        let file = self.sources.file_of(span);
        let line = file.line_and_column(span.start).0;
        let mut report = Report::new(name, &format!("{heading}  ({}:{line})", file.name));
        report.field("file", file.name.as_str().into());
        report
    }
}
