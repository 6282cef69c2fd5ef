//! Reads the pieces of one line of assembly: names, registers, numbers, addresses and strings.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::back::mips::assembly::Labels;
use crate::back::mips::isa::{Label, Operand, Register};

/// A mistake in the text, and where it is.
pub(super) struct Error {
    pub message: String,
    /// Bytes of the whole text.
    pub range: Range<usize>,
}

/// What reading gives.
pub(super) type Result<T> = std::result::Result<T, Error>;

pub(super) fn error<T>(message: impl Into<String>, range: &Range<usize>) -> Result<T> {
    Err(Error { message: message.into(), range: range.clone() })
}

/// What may follow a mnemonic or a directive.
#[derive(Clone)]
pub(super) enum Argument {
    Register(Register),
    /// A number, or a label plus a number.
    Value(Operand),
    Memory(Operand, Register),
    Float(f64),
    Text(Vec<u8>),
}

impl Argument {
    pub fn as_float(&self) -> Option<f64> {
        match *self {
            Argument::Float(number) => Some(number),
            Argument::Value(Operand::Number(number)) => Some(number.into()),
            _ => None,
        }
    }
}

/// What the names in a text stand for.
pub(super) struct Names<'a> {
    pub labels: &'a mut Labels,
    pub constants: FxHashMap<&'a str, Argument>,
    pub uses: Vec<(Label, Range<usize>)>,
}

/// A position in one line.
pub(super) struct Scanner<'a> {
    /// The whole text up to the end of this line.
    text: &'a str,
    pub at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, line: Range<usize>) -> Scanner<'a> {
        Scanner { text: &text[..line.end], at: line.start }
    }

    /// The next character that is no space, unless only a comment is left.
    pub fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next().filter(|&next| next != '#')
    }

    pub fn eat(&mut self, wanted: char) -> bool {
        let is_next = self.peek() == Some(wanted);
        self.at += usize::from(is_next);
        is_next
    }

    pub fn word(&mut self) -> (&'a str, Range<usize>) {
        self.peek();
        let (start, rest) = (self.at, &self.text[self.at..]);
        self.at +=
            rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"_.$".contains(byte)).count();
        (&self.text[start..self.at], start..self.at)
    }

    pub fn unexpected<T>(&mut self, expected: &str) -> Result<T> {
        let next = self.peek();
        let found = next.map_or("the end of the line".into(), |next| format!("`{}`", next.escape_debug()));
        error(
            format!("expected {expected}, found {found}"),
            &(self.at..self.at + next.map_or(0, char::len_utf8)),
        )
    }

    pub fn argument(&mut self, names: &mut Names<'a>) -> Result<(Argument, Range<usize>)> {
        let (first, start) = (self.peek(), self.at);
        let argument = match first {
            Some('"') => Argument::Text(self.quoted('"')?),
            Some('(') => self.memory(Operand::NONE, names)?,
            _ => match self.sum(names)? {
                Argument::Value(offset) if self.peek() == Some('(') => self.memory(offset, names)?,
                other => other,
            },
        };
        Ok((argument, start..self.text[..self.at].trim_end().len()))
    }

    fn memory(&mut self, offset: Operand, names: &mut Names<'a>) -> Result<Argument> {
        self.eat('(');
        let start = self.at;
        match self.term(names)? {
            Argument::Register(base) if base.is_real_float() => {
                error("an address cannot be in an FPU register", &(start..self.at))
            }
            Argument::Register(base) if self.eat(')') => Ok(Argument::Memory(offset, base)),
            Argument::Register(_) => self.unexpected("`)`"),
            _ => error("expected a register", &(start..self.at)),
        }
    }

    /// Commas are optional, so `1 -2` is two numbers, where `1-2`, `1 - 2` and `label -2` are each one.
    fn sum(&mut self, names: &mut Names<'a>) -> Result<Argument> {
        let start = self.at;
        let mut sum = self.term(names)?;
        while let Argument::Value(left) = sum {
            let (end, sign) = (self.at, self.peek());
            let starts_next = self.at > end
                && self.text.as_bytes().get(self.at + 1).is_some_and(|next| !next.is_ascii_whitespace());
            if !matches!(sign, Some('+' | '-')) || starts_next && matches!(left, Operand::Number(_)) {
                break;
            }
            sum = Argument::Value(match (left, self.term(names)?) {
                (other, Argument::Value(Operand::Number(number)))
                | (Operand::Number(number), Argument::Value(other)) => other.plus(number),
                _ => return error("only a number can be added to a label or a number", &(start..self.at)),
            });
        }
        Ok(sum)
    }

    fn term(&mut self, names: &mut Names<'a>) -> Result<Argument> {
        let (start, mut is_negative) = (self.at, false);
        while let Some(sign @ ('+' | '-')) = self.peek() {
            is_negative ^= self.eat(sign) && sign == '-';
        }
        match self.atom(names)? {
            atom if !is_negative => Ok(atom),
            Argument::Value(Operand::Number(number)) => {
                Ok(Argument::Value(Operand::Number(number.wrapping_neg())))
            }
            Argument::Float(number) => Ok(Argument::Float(-number)),
            _ => error("only a number can be negative", &(start..self.at)),
        }
    }

    fn atom(&mut self, names: &mut Names<'a>) -> Result<Argument> {
        if self.peek() == Some('\'') {
            let start = self.at;
            let [byte] = self.quoted('\'')?[..] else {
                return error("expected one ASCII character", &(start..self.at));
            };
            return Ok(Argument::Value(Operand::Number(byte.into())));
        }
        let (word, range) = self.word();
        match word.as_bytes() {
            [] => self.unexpected("a register, a number or a label"),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(range.start),
            [b'$', ..] => Register::named(word).map_or_else(
                || error(format!("there is no register `{word}`"), &range),
                |register| Ok(Argument::Register(register)),
            ),
            _ => Ok(names.constants.get(word).cloned().unwrap_or_else(|| {
                let label = names.labels.named(word);
                names.uses.push((label, range));
                Argument::Value(Operand::Label(label, 0))
            })),
        }
    }

    /// The word from `start` on has been read.
    fn number(&mut self, start: usize) -> Result<Argument> {
        let word = &self.text[start..self.at];
        let hexadecimal = word.strip_prefix("0x").or_else(|| word.strip_prefix("0X"));
        if hexadecimal.is_none() && word.ends_with(['e', 'E']) && self.text[self.at..].starts_with(['+', '-'])
        {
            self.at += 1;
            self.word();
        }
        let (word, range) = (&self.text[start..self.at], start..self.at);
        match hexadecimal.map_or_else(|| word.parse(), |digits| u32::from_str_radix(digits, 16)) {
            Ok(number) => Ok(Argument::Value(Operand::Number(number as i32))),
            Err(_) => word
                .parse()
                .map(Argument::Float)
                .or_else(|_| error(format!("`{word}` is not a number of 32 bits"), &range)),
        }
    }

    fn quoted(&mut self, quote: char) -> Result<Vec<u8>> {
        let (start, mut text) = (self.at, String::new());
        let mut characters =
            self.text[start + 1..].char_indices().map(|(index, character)| (start + 1 + index, character));
        while let Some((at, character)) = characters.next() {
            if character == quote {
                self.at = at + 1;
                return Ok(text.into_bytes());
            }
            text.push(
                match (character == '\\').then(|| characters.next()).flatten().map(|escaped| escaped.1) {
                    None => character,
                    Some('n') => '\n',
                    Some('t') => '\t',
                    Some('r') => '\r',
                    Some('0') => '\0',
                    Some(escaped @ ('\\' | '"' | '\'')) => escaped,
                    Some(other) => {
                        return error(
                            format!("there is no escape `\\{other}`"),
                            &(at..at + 1 + other.len_utf8()),
                        );
                    }
                },
            );
        }
        error(format!("this has no closing `{quote}` on its line"), &(start..start + 1))
    }
}
