//! Takes a format string apart. Ranges are offsets into the string's value.

use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::front::syntax::ast::{FormatHole, FormatTrait};

pub(super) enum Piece<'a> {
    Text(&'a str),
    Hole(Hole<'a>),
}

pub(super) struct Hole<'a> {
    pub argument: Reference<'a>,
    pub format_trait: FormatTrait,
    pub fill: char,
    pub flags: u32,
    pub width: Option<Count<'a>>,
    pub precision: Option<Count<'a>>,
    pub range: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Reference<'a> {
    /// The argument after the last one that was taken this way.
    Next,
    Position(usize),
    /// A name and its offset.
    Name(&'a str, usize),
}

#[derive(Clone, Copy)]
pub(super) enum Count<'a> {
    Fixed(u16),
    Argument(Reference<'a>),
}

pub(super) struct Malformed {
    pub message: String,
    pub advice: &'static str,
    pub range: Range<usize>,
}

/// format_string = (TEXT | "{{" | "}}" | hole)*
pub(super) fn parse(text: &str) -> Result<Vec<Piece<'_>>, Malformed> {
    let mut reader = Reader { text, at: 0 };
    let mut pieces = Vec::new();
    while !reader.rest().is_empty() {
        pieces.push(if reader.eat("{{") {
            Piece::Text("{")
        } else if reader.eat("}}") {
            Piece::Text("}")
        } else if reader.rest().starts_with('{') {
            Piece::Hole(reader.hole()?)
        } else if reader.rest().starts_with('}') {
            return Err(reader.malformed("this `}` closes nothing", "write `}}` to print one"));
        } else {
            Piece::Text(reader.take_while(|character| character != '{' && character != '}'))
        });
    }
    Ok(pieces)
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !belongs(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn malformed(&self, message: &str, advice: &'static str) -> Malformed {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Malformed { message: message.to_string(), advice, range: self.at..self.at + length }
    }

    /// hole = "{" reference? (":" options)? "}"
    fn hole(&mut self) -> Result<Hole<'a>, Malformed> {
        let start = self.at;
        self.eat("{");
        self.take_while(char::is_whitespace);
        let argument = self.reference().unwrap_or(Reference::Next);
        let format_trait = FormatTrait::Display;
        let mut hole =
            Hole { argument, format_trait, fill: ' ', flags: 0, width: None, precision: None, range: 0..0 };
        self.take_while(char::is_whitespace);
        if self.eat(":") {
            self.options(&mut hole)?;
        }
        self.take_while(char::is_whitespace);
        if self.eat("}") {
            return Ok(Hole { range: start..self.at, ..hole });
        }
        Err(match (self.rest().chars().next(), argument) {
            (Some('.' | '(' | '[' | '+' | '-' | '*' | '/'), Reference::Name(..)) => self.malformed(
                "only a plain name can stand between the braces",
                "write `{}`, and pass the expression after the string",
            ),
            (Some('?'), _) => self.malformed("a `:` is missing before the `?`", "write `{:?}`"),
            _ => self.malformed("expected the `}` that closes a `{`", "write `{{` to print a `{`"),
        })
    }

    /// reference = DIGITS | IDENTIFIER
    fn reference(&mut self) -> Option<Reference<'a>> {
        let start = self.at;
        match self.rest().chars().next()? {
            '0'..='9' => Some(Reference::Position(
                self.take_while(|digit| digit.is_ascii_digit()).parse().unwrap_or(usize::MAX),
            )),
            first if first == '_' || is_xid_start(first) => {
                Some(Reference::Name(self.take_while(is_xid_continue), start))
            }
            _ => None,
        }
    }

    /// options = (CHARACTER? ("<" | "^" | ">"))? ("+" | "-")? "#"? "0"? count? ("." (count | "*"))? kind
    fn options(&mut self, hole: &mut Hole<'a>) -> Result<(), Malformed> {
        let mut characters = self.rest().chars();
        if let (Some(fill), Some('<' | '^' | '>')) = (characters.next(), characters.next()) {
            hole.fill = fill;
            self.at += fill.len_utf8();
        }
        hole.flags |= self.flag(&[
            ("<", FormatHole::ALIGN_LEFT),
            ("^", FormatHole::ALIGN_CENTER),
            (">", FormatHole::ALIGN_RIGHT),
        ]);
        hole.flags |= self.flag(&[("+", FormatHole::PLUS), ("-", FormatHole::MINUS)]);
        hole.flags |= self.flag(&[("#", FormatHole::ALTERNATE)]);
        if !self.rest().starts_with("0$") {
            hole.flags |= self.flag(&[("0", FormatHole::ZERO_PAD)]);
        }
        hole.width = self.count()?;
        if self.eat(".") {
            hole.precision =
                if self.eat("*") { Some(Count::Argument(Reference::Next)) } else { self.count()? };
        }
        let debug_hexadecimal =
            self.flag(&[("x?", FormatHole::DEBUG_LOWER_HEX), ("X?", FormatHole::DEBUG_UPPER_HEX)]);
        hole.flags |= debug_hexadecimal;
        hole.format_trait =
            if debug_hexadecimal != 0 || self.eat("?") { FormatTrait::Debug } else { self.kind()? };
        Ok(())
    }

    fn flag(&mut self, choices: &[(&str, u32)]) -> u32 {
        choices.iter().find(|(text, _)| self.eat(text)).map_or(0, |&(_, flag)| flag)
    }

    /// count = DIGITS | reference "$"
    fn count(&mut self) -> Result<Option<Count<'a>>, Malformed> {
        let start = self.at;
        match self.reference() {
            Some(reference) if self.eat("$") => Ok(Some(Count::Argument(reference))),
            Some(Reference::Position(value)) => match u16::try_from(value) {
                Ok(value) => Ok(Some(Count::Fixed(value))),
                Err(_) => Err(Malformed {
                    range: start..self.at,
                    ..self.malformed("this number is too large", "the most is 65535")
                }),
            },
            _ => {
                self.at = start;
                Ok(None)
            }
        }
    }

    /// kind = "" | "?" | "x?" | "X?" | "b" | "o" | "x" | "X" | "e" | "E" | "p"
    fn kind(&mut self) -> Result<FormatTrait, Malformed> {
        let start = self.at;
        Ok(match self.take_while(is_xid_continue) {
            "" => FormatTrait::Display,
            "b" => FormatTrait::Binary,
            "o" => FormatTrait::Octal,
            "x" => FormatTrait::LowerHex,
            "X" => FormatTrait::UpperHex,
            "e" => FormatTrait::LowerExp,
            "E" => FormatTrait::UpperExp,
            "p" => FormatTrait::Pointer,
            other => {
                let advice = "leave it out, or use `?`, `b`, `o`, `x`, `X`, `e`, `E` or `p`";
                return Err(Malformed {
                    message: format!("`{other}` is not a way to format"),
                    advice,
                    range: start..self.at,
                });
            }
        })
    }
}
