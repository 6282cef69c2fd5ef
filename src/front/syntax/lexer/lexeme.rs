//! The regular expressions that cut text into pieces, with callbacks for what they cannot express.

use logos::Logos;
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::front::syntax::token::Delimiter;

type Lexer<'a> = logos::Lexer<'a, Lexeme>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\x0B\x0C\u{85}\u{200E}\u{200F}\u{2028}\u{2029}]+")]
pub(super) enum Lexeme {
    #[regex(r"\n *")]
    Newline,

    /// Whether it ends.
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Comment(bool),

    #[regex(r"[A-Za-z_][A-Za-z0-9_]*", finish_word)]
    Word,

    #[regex(r"r#[A-Za-z_]", finish_word)]
    RawWord,

    #[regex(r"[-+*/%^!&|=<>]=?|&&|\|\||<<=?|>>=?|->|=>|::|\.\.[.=]?|[.,;:#$?@~]")]
    Punctuation,

    #[token("(", |_| Delimiter::Parenthesis)]
    #[token("[", |_| Delimiter::Bracket)]
    #[token("{", |_| Delimiter::Brace)]
    Open(Delimiter),

    #[token(")", |_| Delimiter::Parenthesis)]
    #[token("]", |_| Delimiter::Bracket)]
    #[token("}", |_| Delimiter::Brace)]
    Close(Delimiter),

    #[regex(r"[0-9][0-9_]*(\.[0-9][0-9_]*)?([eE][+-][0-9_]*)?", finish_number)]
    Number,

    /// A string, a character or a byte, and whether it ends.
    #[regex(r#"[bc]?""#, string)]
    #[regex(r#"[bc]?r#*""#, raw_string)]
    #[token("b'", character)]
    Quoted(bool),

    #[token("'", lifetime_or_character)]
    Lifetime,

    #[regex(r#"[“”][^“”"\n]*[“”"]|[‘’][^‘’'\n]*[‘’']"#)]
    CurlyQuoted,

    #[regex(r"[^\x00-\x7F]", non_ascii, priority = 0)]
    Unknown,
}

fn word_length(text: &str) -> usize {
    text.find(|character| !is_xid_continue(character)).unwrap_or(text.len())
}

fn starts_word(text: &str) -> bool {
    text.starts_with(|character| character == '_' || is_xid_start(character))
}

fn finish_word(lexer: &mut Lexer) {
    lexer.bump(word_length(lexer.remainder()));
}

fn non_ascii(lexer: &mut Lexer) -> Lexeme {
    if !starts_word(lexer.slice()) {
        return Lexeme::Unknown;
    }
    finish_word(lexer);
    Lexeme::Word
}

/// Takes the suffix, or the dot of `1.`, which `1..2` and `1.max(2)` keep for themselves.
fn finish_number(lexer: &mut Lexer) {
    match lexer.remainder().strip_prefix('.') {
        Some(rest)
            if !rest.starts_with('.') && !starts_word(rest) && !lexer.slice().contains(['.', 'e', 'E']) =>
        {
            lexer.bump(1);
        }
        _ => finish_word(lexer),
    }
}

fn line_comment(lexer: &mut Lexer) -> bool {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr::memchr(b'\n', rest).unwrap_or(rest.len()));
    true
}

fn block_comment(lexer: &mut Lexer) -> bool {
    let rest = lexer.remainder().as_bytes();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 && at < rest.len() {
        match rest[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    lexer.bump(at);
    depth == 0
}

/// The length of `text` up to and with the first `quote` that no backslash escapes.
fn through_quote(text: &str, quote: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr2(quote, b'\\', text.as_bytes().get(at..)?)?;
        if text.as_bytes()[at] == quote {
            return Some(at + 1);
        }
        at += 2;
    }
}

fn take(lexer: &mut Lexer, length: Option<usize>) -> bool {
    lexer.bump(length.unwrap_or(lexer.remainder().len()));
    length.is_some()
}

fn string(lexer: &mut Lexer) -> bool {
    take(lexer, through_quote(lexer.remainder(), b'"'))
}

fn raw_string(lexer: &mut Lexer) -> bool {
    let closing = format!("\"{}", "#".repeat(lexer.slice().matches('#').count()));
    take(lexer, lexer.remainder().find(&closing).map(|at| at + closing.len()))
}

fn character(lexer: &mut Lexer) -> bool {
    let rest = lexer.remainder();
    let length = if rest.starts_with("''") { Some(2) } else { through_quote(rest, b'\'') };
    take(lexer, length.filter(|&length| !rest[..length].contains('\n')))
}

fn lifetime_or_character(lexer: &mut Lexer) -> Lexeme {
    let rest = lexer.remainder();
    let name = word_length(rest);
    if !starts_word(rest) || rest[name..].starts_with('\'') || is_quoted_sentence(lexer) {
        return Lexeme::Quoted(character(lexer));
    }
    lexer.bump(name);
    Lexeme::Lifetime
}

/// Recognises `('Hello, world!')` and `= 'two words';`, as other languages write text. Valid Rust never
/// has a lifetime in that place with such a quote after it.
fn is_quoted_sentence(lexer: &Lexer) -> bool {
    let before = lexer.source()[..lexer.span().start].trim_end();
    if !before.ends_with(['(', '=']) {
        return false;
    }
    let rest = lexer.remainder();
    let Some(end) = rest.find(['\'', '\n', '"', '/']) else { return false };
    matches!(rest.as_bytes()[end..], [b'\'', b')' | b';' | b',' | b'.', after, ..] if after != b'\'')
}
