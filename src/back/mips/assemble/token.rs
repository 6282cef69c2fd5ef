//! The lexer. It cuts one line of assembly into tokens, and never fails: a mistake matters only to a statement
//! that reads it.

use crate::back::mips::Dialect;
use crate::base::source::Span;
use crate::ir::Location;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A label, a mnemonic, a directive, a register, a macro or its parameter.
    Word,
    /// A whole number, or a character in single quotes.
    Integer(i32),
    Float(f64),
    /// It starts with a digit, but is neither of those two.
    BadNumber,
    /// A string, or whatever else starts with a quote.
    Quoted,
    Mark(char),
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// For a label that a macro defines, which use of a macro it belongs to. Otherwise 0.
    pub scope: u32,
    pub follows_space: bool,
    pub span: Span,
    pub location: Location,
}

impl Token<'_> {
    pub fn is(&self, mark: char) -> bool {
        self.kind == Kind::Mark(mark)
    }

    pub fn is_sign(&self) -> bool {
        self.is('+') || self.is('-')
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    /// Directives may be written in either case.
    pub fn is_directive(&self, name: &str) -> bool {
        self.text.eq_ignore_ascii_case(name)
    }

    /// The same token, standing where `other` was written.
    pub fn in_place_of(self, other: &Token) -> Self {
        Token { span: other.span, location: other.location, ..self }
    }
}

/// The tokens of a line that starts at the offset `start` and the place `location`, up to its comment.
pub(super) fn scan(line: &str, start: u32, location: Location, dialect: Dialect) -> Vec<Token<'_>> {
    // Some editors of Windows end a file with Ctrl-Z or zeros.
    let is_space = |character: char| character.is_whitespace() || "\u{feff}\u{1a}\0".contains(character);
    let (mut tokens, mut after_last) = (Vec::new(), line);
    loop {
        let rest = after_last.trim_start_matches(is_space);
        let (kind, length) = match rest.chars().next() {
            None | Some('#') => return tokens,
            Some(quote @ ('"' | '\'')) => quoted(rest, quote),
            _ if rest.strip_prefix('.').unwrap_or(rest).starts_with(|first: char| first.is_ascii_digit()) => {
                number(rest, dialect)
            }
            Some(first) if first == '%' || is_in_word(first) => {
                (Kind::Word, first.len_utf8() + word_length(&rest[first.len_utf8()..]))
            }
            Some(mark) => (Kind::Mark(mark), mark.len_utf8()),
        };
        let offset = (line.len() - rest.len()) as u32;
        tokens.push(Token {
            kind,
            text: &rest[..length],
            scope: 0,
            follows_space: rest.len() < after_last.len(),
            span: Span::new(start + offset, start + offset + length as u32),
            location: Location { column: offset + 1, ..location },
        });
        after_last = &rest[length..];
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '$')
}

fn word_length(text: &str) -> usize {
    text.find(|character| !is_in_word(character)).unwrap_or(text.len())
}

fn number(rest: &str, dialect: Dialect) -> (Kind, usize) {
    let mut length = word_length(rest);
    let word = &rest[..length];
    let hexadecimal = word.strip_prefix("0x").or_else(|| word.strip_prefix("0X"));
    if hexadecimal.is_none() && word.ends_with(['e', 'E']) && rest[length..].starts_with(['+', '-']) {
        length += 1 + word_length(&rest[length + 1..]);
    }
    let text = &rest[..length];
    let integer = match hexadecimal {
        Some(digits) => u32::from_str_radix(digits, 16),
        None if dialect == Dialect::Mars && text.starts_with('0') => u32::from_str_radix(text, 8),
        None => text.parse(),
    };
    // MARS reads floats as Java does, which allows `1.5f`.
    let float = || text.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(text).parse().map(Kind::Float);
    (integer.map(|bits| Kind::Integer(bits as i32)).or_else(|_| float()).unwrap_or(Kind::BadNumber), length)
}

fn quoted(rest: &str, quote: char) -> (Kind, usize) {
    let length = quoted_length(rest, quote).unwrap_or(rest.len());
    let code = rest[1..length].strip_suffix('\'').filter(|_| quote == '\'').and_then(character_code);
    (code.map_or(Kind::Quoted, |code| Kind::Integer(code.into())), length)
}

/// With both quotes. `None` if the line ends first.
pub(super) fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return Some(at + 1);
        } else if character == '\\' {
            characters.next();
        }
    }
    None
}

fn character_code(inside: &str) -> Option<u8> {
    let characters: Vec<char> = inside.chars().take(5).collect();
    match characters[..] {
        ['\\', letter] => escaped(letter)?.try_into().ok(),
        ['\\', _, _, _] => u8::from_str_radix(&inside[1..], 8).ok(),
        [plain] if plain != '\\' => plain.try_into().ok(),
        _ => None,
    }
}

/// What a backslash and this letter stand for.
pub(super) fn escaped(letter: char) -> Option<char> {
    Some(match letter {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'b' => '\u{8}',
        'f' => '\u{c}',
        '0' => '\0',
        '\\' | '"' | '\'' => letter,
        _ => return None,
    })
}
