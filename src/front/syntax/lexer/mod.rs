//! Lexical analysis, from text to tokens. Comments and spaces are dropped, and malformed tokens reported.

mod delimiters;
mod documentation;
mod lexeme;
pub(crate) mod literal;

use logos::Logos;

use self::documentation::MacroCalls;
use self::lexeme::Lexeme;
use super::token::{Delimiter, Token, TokenKind};
use crate::base::crates::Edition;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{SourceFile, Span};
use crate::base::symbol::Symbol;

/// The tokens of a file, whose delimiters are balanced if `is_whole`.
pub(crate) struct Lexed {
    pub tokens: Vec<Token>,
    /// False if a delimiter, a string or a comment never ends. Parsing would then only add noise.
    pub is_whole: bool,
}

pub(crate) fn lex_file(file: &SourceFile, edition: Edition, diagnostics: &Diagnostics) -> Lexed {
    let mut lexer = Lexer::new(&file.text, file.start, edition, diagnostics);
    if file.text.starts_with("#!") && !file.text[2..].trim_start().starts_with('[') {
        lexer.lexemes.bump(file.text.find('\n').unwrap_or(file.text.len()));
    }
    let mut lexed = lexer.run();
    if lexed.is_whole {
        if edition >= Edition::Rust2021 {
            refuse_reserved_prefixes(&mut lexed.tokens, file, diagnostics);
        }
        if edition >= Edition::Rust2024 {
            refuse_guarded_strings(&lexed.tokens, diagnostics);
        }
        lexed.is_whole =
            delimiters::check(&lexed.tokens, file).map_err(|error| diagnostics.report(*error)).is_ok();
    }
    lexed
}

/// Rust keeps `word"text"` and `word#` for later use. A string that never ends makes many of them by accident.
fn refuse_reserved_prefixes(tokens: &mut Vec<Token>, file: &SourceFile, diagnostics: &Diagnostics) {
    let text_after = |span: Span| &file.text[(span.end - file.start) as usize..];
    let is_prefix = |token: &mut Token| {
        matches!(token.kind, TokenKind::Ident(_)) && text_after(token.span).starts_with(['"', '\'', '#'])
    };
    for prefix in tokens.extract_if(.., is_prefix) {
        diagnostics.report(
            Diagnostic::uncoded(format!("Rust has no prefix `{}`", prefix.kind))
                .primary(prefix.span, "a name cannot touch the quote or the `#` after it")
                .note("`b` marks bytes and `r` raw text; `format!` puts values into text"),
        );
    }
}

/// Rust keeps `#"text"#` and `##` for later use too.
fn refuse_guarded_strings(tokens: &[Token], diagnostics: &Diagnostics) {
    let is_guarded = |kind| match kind {
        TokenKind::Literal(text) => text.as_str().starts_with('"'),
        _ => kind == TokenKind::Pound,
    };
    let is_guard = |[first, next]: &&[Token; 2]| {
        first.kind == TokenKind::Pound && first.is_joint && is_guarded(next.kind)
    };
    if let Some([guard, _]) = tokens.array_windows().find(is_guard) {
        diagnostics.report(
            Diagnostic::uncoded("a `#` cannot touch a string or another `#` after it")
                .primary(guard.span, "edition 2024 keeps this for later use")
                .note("a raw string starts with `r`, as in `r#\"text\"#`"),
        );
    }
}

/// Lexes text that is still being typed, and reports nothing.
pub(crate) fn lex_unchecked(text: &str) -> Lexed {
    Lexer::new(text, 0, Edition::default(), &Diagnostics::default()).run()
}

/// Lexes text that rnr wrote itself. The spans are offsets in that text.
pub(crate) fn lex_generated(text: &str, diagnostics: &Diagnostics) -> Vec<Token> {
    Lexer::new(text, 0, Edition::default(), diagnostics).run().tokens
}

struct Lexer<'a> {
    lexemes: logos::Lexer<'a, Lexeme>,
    start: u32,
    diagnostics: &'a Diagnostics,
    edition: Edition,
    tokens: Vec<Token>,
    is_whole: bool,
    /// A `///` comment since the last token.
    documentation: Option<Span>,
    macro_calls: MacroCalls,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, start: u32, edition: Edition, diagnostics: &'a Diagnostics) -> Lexer<'a> {
        let lexemes = Lexeme::lexer(text);
        Lexer {
            lexemes,
            start,
            diagnostics,
            edition,
            tokens: Vec::with_capacity((text.len() / 8).min(256)),
            is_whole: true,
            documentation: None,
            macro_calls: MacroCalls::default(),
        }
    }

    fn run(mut self) -> Lexed {
        let mut starts_line = true;
        while let Some(lexeme) = self.lexemes.next() {
            starts_line |= lexeme == Ok(Lexeme::Newline);
            let Some(kind) = self.token_kind(lexeme.unwrap_or(Lexeme::Unknown)) else { continue };
            let span = self.span();
            if let Some(last) = self.tokens.last_mut() {
                last.is_joint = last.span.end == span.start;
            }
            if let Some(comment) = self.documentation.take()
                && kind == TokenKind::Close(Delimiter::Brace)
            {
                let code = if self.is_among_members() { "E0584" } else { "E0585" };
                self.diagnostics.report(documents_nothing(Some(code), comment));
            }
            self.macro_calls.pass(kind, &self.tokens);
            self.tokens.push(Token {
                kind,
                span,
                starts_line: std::mem::take(&mut starts_line),
                is_joint: false,
                is_raw: lexeme == Ok(Lexeme::RawWord),
            });
        }
        if let Some(comment) = self.documentation {
            self.diagnostics.report(documents_nothing(None, comment));
        }
        Lexed { tokens: self.tokens, is_whole: self.is_whole }
    }

    /// Whether the innermost group that is open is the body of a trait or an impl.
    fn is_among_members(&self) -> bool {
        use TokenKind::*;
        let (mut kinds, mut depth) = (self.tokens.iter().rev().map(|token| token.kind), 0);
        kinds.find(|kind| {
            depth += i32::from(matches!(kind, Close(_))) - i32::from(matches!(kind, Open(_)));
            depth < 0
        });
        let header = kinds
            .take_while(|it| !matches!(it, Semicolon | Open(Delimiter::Brace) | Close(Delimiter::Brace)));
        header.filter(|it| matches!(it, Trait | Impl | Fn)).last().is_some_and(|keyword| keyword != Fn)
    }

    fn span(&self) -> Span {
        let range = self.lexemes.span();
        Span::new(self.start + range.start as u32, self.start + range.end as u32)
    }

    fn token_kind(&mut self, lexeme: Lexeme) -> Option<TokenKind> {
        let text = self.lexemes.slice();
        Some(match lexeme {
            Lexeme::Newline => return None,
            Lexeme::Comment(true) => return self.comment(text),
            Lexeme::Word => TokenKind::word(text, self.edition),
            Lexeme::RawWord => self.raw_word(&text[2..]),
            Lexeme::Punctuation => TokenKind::punctuation(text)?,
            Lexeme::Open(delimiter) => TokenKind::Open(delimiter),
            Lexeme::Close(delimiter) => TokenKind::Close(delimiter),
            Lexeme::Lifetime => TokenKind::Lifetime(Symbol::new(text)),
            Lexeme::Number => TokenKind::Literal(Symbol::new(text)),
            Lexeme::Quoted(true) => self.quoted(text),
            Lexeme::Quoted(false) | Lexeme::Comment(false) => self.unterminated(text),
            Lexeme::CurlyQuoted => self.curly_quoted(text),
            Lexeme::Unknown => return self.unknown(text),
        })
    }

    fn error(&self, diagnostic: Diagnostic) -> TokenKind {
        self.diagnostics.report(diagnostic);
        TokenKind::Error
    }

    fn comment(&mut self, text: &str) -> Option<TokenKind> {
        match text.as_bytes() {
            [_, b'/', b'/', b'/', ..] | [_, b'*', b'*', b'*' | b'/', ..] => {}
            [_, b'/', b'/' | b'!', ..] | [_, b'*', b'*' | b'!', ..] if self.macro_calls.is_inside() => {
                let span = self.span();
                self.tokens.extend(documentation::attribute(text).map(|kind| Token::new(kind, span)));
            }
            [_, b'/', b'/', ..] | [_, b'*', b'*', ..] => self.documentation = Some(self.span()),
            [_, _, b'!', ..] => {
                let previous = self.tokens.last().map(|token| token.kind);
                if !matches!(previous, None | Some(TokenKind::Open(_) | TokenKind::Close(Delimiter::Bracket)))
                {
                    self.diagnostics.report(
                        Diagnostic::error("E0753", "a `//!` comment must come first in its file or block")
                            .primary(self.span(), "this documents what surrounds it")
                            .help("write `///` to document the next item, or `//` for a plain comment"),
                    );
                }
            }
            _ => {}
        }
        None
    }

    fn raw_word(&self, name: &str) -> TokenKind {
        if matches!(name, "_" | "crate" | "self" | "Self" | "super") {
            let message = format!("`{name}` cannot be a raw identifier");
            return self.error(Diagnostic::uncoded(message).primary(self.span(), "choose another name"));
        }
        TokenKind::Ident(Symbol::new(name))
    }

    fn quoted(&self, text: &str) -> TokenKind {
        match literal::decode(text, self.span()) {
            Ok(_) => TokenKind::Literal(Symbol::new(text)),
            Err(error) => self.error(*error),
        }
    }

    fn unterminated(&mut self, text: &str) -> TokenKind {
        self.is_whole = false;
        let (code, what) = match text.as_bytes() {
            [b'/', ..] => ("E0758", "comment"),
            [b'\'', ..] => ("E0762", "character literal"),
            [b'b', b'\'', ..] => ("E0763", "byte literal"),
            [b'b', b'"', ..] => ("E0766", "byte string"),
            [b'r', ..] | [_, b'r', ..] if !text.starts_with('"') => ("E0748", "raw string"),
            _ => ("E0765", "string"),
        };
        let start = self.span().start;
        let mut error = Diagnostic::error(code, format!("this {what} never ends"))
            .primary(Span::new(start, start + 1), "it starts here");
        let spans_lines =
            |token: &&Token| matches!(token.kind, TokenKind::Literal(text) if text.as_str().contains('\n'));
        if let ("E0765", Some(earlier)) = (code, self.tokens.iter().find(spans_lines)) {
            let quote = Span::new(earlier.span.start, earlier.span.start + 1);
            error =
                error.secondary(quote, "this string runs past its line, so the missing `\"` may be its own");
        }
        self.error(error)
    }

    fn curly_quoted(&self, text: &str) -> TokenKind {
        let straight = text.replace(['“', '”'], "\"").replace(['‘', '’'], "'");
        self.error(
            Diagnostic::uncoded("these are curly quotes, as a word processor or a slide writes them")
                .primary(self.span(), "Rust needs straight quotes")
                .mend(self.span(), straight, "use straight quotes"),
        )
    }

    /// A character that only looks like one of Rust's is reported, and then read as that one.
    fn unknown(&mut self, text: &str) -> Option<TokenKind> {
        let character = text.chars().next()?;
        let code_point = format!("U+{:04X}", u32::from(character));
        let (name, meant) = match character {
            '\u{a0}' | '\u{202f}' => ("a non-breaking space", " "),
            '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a typographic space", " "),
            '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => ("an invisible character", ""),
            '‐' | '‑' | '–' | '—' | '−' => ("a typographic dash", "-"),
            '×' => ("a multiplication sign", "*"),
            '≤' => ("a mathematical sign", "<="),
            '≥' => ("a mathematical sign", ">="),
            '≠' => ("a mathematical sign", "!="),
            '；' | '\u{37e}' => ("a look-alike of the semicolon", ";"),
            '，' => ("a full-width comma", ","),
            '：' => ("a full-width colon", ":"),
            _ => {
                let message = format!("`{}` ({code_point}) has no meaning in Rust", character.escape_debug());
                return Some(
                    self.error(Diagnostic::uncoded(message).primary(self.span(), "unknown character")),
                );
            }
        };
        // A pasted line is often indented with a run of them, which is one mistake.
        let rest = self.lexemes.remainder();
        self.lexemes.bump(rest.len() - rest.trim_start_matches(character).len());
        let advice = match meant {
            "" => "remove it".to_string(),
            " " => "use a plain space".to_string(),
            _ => format!("write `{meant}`"),
        };
        let replacement = meant.repeat(self.lexemes.slice().chars().count());
        self.diagnostics.report(
            Diagnostic::uncoded(format!("{name} ({code_point}) cannot stand in code"))
                .primary(self.span(), "probably pasted from a document")
                .mend(self.span(), replacement, advice),
        );
        TokenKind::punctuation(meant)
    }
}

fn documents_nothing(code: Option<&'static str>, comment: Span) -> Diagnostic {
    Diagnostic { code, ..Diagnostic::uncoded("this documentation comment has nothing after it to document") }
        .primary(comment, "`///` describes what follows it")
        .help("write `//` for a plain comment")
}
