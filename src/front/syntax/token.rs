//! Tokens, and how a run of them is written out again.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::base::crates::Edition;
use crate::base::source::Span;
use crate::base::symbol::Symbol;

/// A word, a mark or a literal, and its place.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// The first on its line. Recovery from an error looks for these.
    pub starts_line: bool,
    /// The next token follows with no space between.
    pub is_joint: bool,
    /// A name that is written with `r#`.
    pub is_raw: bool,
}

impl Token {
    pub fn new(kind: TokenKind, span: Span) -> Token {
        Token { kind, span, starts_line: false, is_joint: false, is_raw: false }
    }
}

/// A kind of bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Delimiter {
    Parenthesis,
    Bracket,
    Brace,
    /// Invisible. It surrounds what a macro captured, so that `$e * 2` keeps `$e` as one operand.
    Captured(Fragment),
}

/// What a variable of `macro_rules!` matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fragment {
    Block,
    Expr,
    Ident,
    Item,
    Lifetime,
    Literal,
    Meta,
    Pattern,
    PatternParameter,
    Path,
    Statement,
    TokenTree,
    Type,
    Visibility,
}

macro_rules! token_kinds {
    (punctuation { $($mark:ident $mark_text:literal)* } keywords { $($keyword:ident $keyword_text:literal)* }) => {
        /// What a token is, with its text where that can vary.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) enum TokenKind {
            Ident(Symbol),
            /// With its `'`.
            Lifetime(Symbol),
            /// As it is written, with quotes and suffix.
            Literal(Symbol),
            Open(Delimiter),
            Close(Delimiter),
            /// A malformed token, already reported.
            Error,
            End,
            $($mark,)*
            $($keyword,)*
        }

        impl TokenKind {
            pub fn punctuation(text: &str) -> Option<TokenKind> {
                match text {
                    $($mark_text => Some(TokenKind::$mark),)*
                    _ => None,
                }
            }

            /// The keyword that this is in the newest edition.
            pub fn keyword(text: &str) -> Option<TokenKind> {
                match text {
                    $($keyword_text => Some(TokenKind::$keyword),)*
                    _ => None,
                }
            }

            pub fn punctuation_text(self) -> Option<&'static str> {
                match self {
                    $(TokenKind::$mark => Some($mark_text),)*
                    _ => None,
                }
            }

            /// How a keyword is written. `None` for any other token.
            pub fn keyword_text(self) -> Option<&'static str> {
                match self {
                    $(TokenKind::$keyword => Some($keyword_text),)*
                    _ => None,
                }
            }
        }
    };
}

token_kinds! {
    punctuation {
        Comma "," Semicolon ";" Colon ":" ColonColon "::" Dot "." DotDot ".." DotDotDot "..." DotDotEq "..="
        Eq "=" EqEq "==" NotEq "!=" Less "<" LessEq "<=" Greater ">" GreaterEq ">="
        Plus "+" Minus "-" Star "*" Slash "/" Percent "%" Caret "^" And "&" Or "|" Shl "<<" Shr ">>"
        PlusEq "+=" MinusEq "-=" StarEq "*=" SlashEq "/=" PercentEq "%=" CaretEq "^=" AndEq "&=" OrEq "|="
        ShlEq "<<=" ShrEq ">>=" AndAnd "&&" OrOr "||" Not "!" Arrow "->" FatArrow "=>"
        Pound "#" Dollar "$" Question "?" At "@" Tilde "~"
    }
    keywords {
        Underscore "_" As "as" Async "async" Await "await" Break "break" Const "const" Continue "continue"
        Crate "crate" Dyn "dyn" Else "else" Enum "enum" Extern "extern" False "false" Fn "fn" For "for"
        If "if" Impl "impl" In "in" Let "let" Loop "loop" Match "match" Mod "mod" Move "move" Mut "mut"
        Pub "pub" Ref "ref" Return "return" SelfValue "self" SelfType "Self" Static "static" Struct "struct"
        Super "super" Trait "trait" True "true" Type "type" Unsafe "unsafe" Use "use" Where "where"
        While "while"
        // Reserved: no rule of the grammar has them.
        Abstract "abstract" Become "become" Box "box" Do "do" Final "final" Gen "gen" Macro "macro"
        Override "override" Priv "priv" Try "try" Typeof "typeof" Unsized "unsized"
        Virtual "virtual" Yield "yield"
    }
}

impl TokenKind {
    /// A keyword, or a name if the word is none in this edition.
    pub fn word(text: &str, edition: Edition) -> TokenKind {
        use TokenKind::*;
        let is_reserved = |keyword: &TokenKind| match keyword {
            Async | Await | Dyn | Try => edition >= Edition::Rust2018,
            Gen => edition >= Edition::Rust2024,
            _ => true,
        };
        TokenKind::keyword(text).filter(is_reserved).unwrap_or_else(|| Ident(Symbol::new(text)))
    }

    /// Whether this is the name `word`, which is a keyword only in some places, or in other languages.
    pub fn is_word(self, word: &str) -> bool {
        matches!(self, TokenKind::Ident(name) if name == word)
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            TokenKind::Ident(name) if TokenKind::keyword(name.as_str()).is_some() => {
                return write!(f, "r#{name}");
            }
            TokenKind::Ident(text) | TokenKind::Lifetime(text) | TokenKind::Literal(text) => text.as_str(),
            TokenKind::Open(Delimiter::Parenthesis) => "(",
            TokenKind::Open(Delimiter::Bracket) => "[",
            TokenKind::Open(Delimiter::Brace) => "{",
            TokenKind::Close(Delimiter::Parenthesis) => ")",
            TokenKind::Close(Delimiter::Bracket) => "]",
            TokenKind::Close(Delimiter::Brace) => "}",
            other => other.punctuation_text().or(other.keyword_text()).unwrap_or(""),
        })
    }
}

/// The index just past the token at `start`, or past its partner if it opens a group.
pub(crate) fn end_of_tree(tokens: &[Token], start: usize) -> usize {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate().skip(start) {
        match token.kind {
            TokenKind::Open(_) => depth += 1,
            TokenKind::Close(_) => depth -= 1,
            _ => {}
        }
        if depth <= 0 {
            return index + 1;
        }
    }
    tokens.len()
}

/// The tokens on one line, spaced as `stringify!` spaces them.
pub(crate) fn to_text(tokens: &[Token]) -> String {
    use fmt::Write;
    let mut text = String::new();
    let mut previous: Option<Token> = None;
    for &token in tokens {
        match token.kind {
            TokenKind::Open(Delimiter::Captured(_)) => {}
            TokenKind::Close(Delimiter::Captured(_)) => {
                previous = previous.map(|last| Token { is_joint: false, ..last });
            }
            kind => {
                if previous.is_some_and(|last| !last.is_joint && needs_space(last.kind, kind)) {
                    text.push(' ');
                }
                let _ = match kind {
                    TokenKind::Ident(name) => write!(text, "{}{name}", if token.is_raw { "r#" } else { "" }),
                    _ => write!(text, "{kind}"),
                };
                previous = Some(token);
            }
        }
    }
    text
}

fn needs_space(left: TokenKind, right: TokenKind) -> bool {
    use Delimiter::{Brace, Bracket, Parenthesis};
    use TokenKind::*;
    match (left, right) {
        (Open(Parenthesis | Bracket), _) | (_, Close(Parenthesis | Bracket)) => false,
        (Open(Brace), Close(Brace)) | (Dollar, Ident(_)) | (Pound, Open(Bracket)) => false,
        (Ident(_) | Fn | SelfType | Pub, Open(Parenthesis)) => false,
        (Dot, _) => right.punctuation_text().is_some(),
        (_, Comma | Semicolon | Dot) => left.punctuation_text().is_some(),
        _ => true,
    }
}
