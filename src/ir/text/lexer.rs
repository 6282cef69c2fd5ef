//! The tokens of IR text.

use logos::Logos;

/// The kinds of token. The end of a line is one.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\u{feff}]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub(super) enum Token {
    #[token("\n")]
    Newline,
    #[regex(r"[A-Za-z_][A-Za-z0-9_.]*(::[A-Za-z_][A-Za-z0-9_.]*)*")]
    Word,
    #[regex(r"`([^`\\\n]|\\[^\n])*`")]
    QuotedName,
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    Text,
    /// It may end in its type, as `7_u8` does.
    #[regex(r"-?[0-9]([0-9A-Za-z_.]|[eE]-)*")]
    #[regex(r"-inf(_f32|_f64)?")]
    Number,
    #[regex(r"[(){}\[\]:,=&*+@-]")]
    #[token("->")]
    Punctuation,
    End,
}

/// Whether all of `text` is one `Word`.
pub(super) fn is_word(text: &str) -> bool {
    let mut lexer = Token::lexer(text);
    lexer.next() == Some(Ok(Token::Word)) && lexer.slice() == text
}
