//! The parser of what follows a mnemonic or a directive: registers, numbers, addresses and strings.

use super::symbols::Symbols;
use super::token::{Kind, Token, escaped, quoted_length};
use super::{Result, error, warning};
use crate::back::mips::Dialect;
use crate::back::mips::isa::{Operand, Register};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Span;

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
    pub fn as_integer(&self) -> Option<i32> {
        if let Argument::Value(Operand::Number(number)) = *self { Some(number) } else { None }
    }

    pub fn as_float(&self) -> Option<f64> {
        if let Argument::Float(number) = *self { Some(number) } else { self.as_integer().map(f64::from) }
    }
}

/// A position in the tokens of one statement.
pub(super) struct Arguments<'p, 'a> {
    pub tokens: &'p [Token<'a>],
    /// Of the token before those.
    pub last: Span,
    pub symbols: &'p mut Symbols,
    pub dialect: Dialect,
    pub warnings: &'p Diagnostics,
}

impl<'a> Arguments<'_, 'a> {
    fn take_if(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<Token<'a>> {
        let token = *self.tokens.first().filter(|token| is_wanted(token))?;
        (self.tokens, self.last) = (&self.tokens[1..], token.span);
        Some(token)
    }

    pub fn eat(&mut self, mark: char) -> bool {
        self.take_if(|token| token.is(mark)).is_some()
    }

    /// To MARS a comma is only a space.
    fn skip_commas(&mut self) {
        while self.eat(',') {}
    }

    fn unexpected<T>(&self, expected: &str) -> Result<T> {
        match self.tokens.first() {
            Some(found) => {
                error(format!("expected {expected}, found `{}`", found.text.escape_debug()), found.span)
            }
            None => error(format!("expected {expected}, found the end of the line"), self.last.after()),
        }
    }

    /// A label's name, which this does not count as a use.
    pub fn name(&mut self) -> Result<Token<'a>> {
        self.skip_commas();
        self.take_if(|token| token.is_word()).map_or_else(|| self.unexpected("a label"), Ok)
    }

    /// argument = string | sum | sum? "(" register ")"
    pub fn next(&mut self) -> Result<Option<(Argument, Span)>> {
        self.skip_commas();
        let Some(first) = self.tokens.first() else { return Ok(None) };
        let argument = if first.is('(') { Argument::Value(Operand::NONE) } else { self.sum(first.span)? };
        let span = first.span.to(self.last);
        self.skip_commas();
        Ok(Some(match argument {
            Argument::Value(offset) if self.eat('(') => {
                (Argument::Memory(offset, self.base()?), first.span.to(self.last))
            }
            other => (other, span),
        }))
    }

    fn base(&mut self) -> Result<Register> {
        let Some(word) = self.take_if(|token| token.text.starts_with('$')) else {
            return self.unexpected("a register");
        };
        match Register::named(word.text) {
            None => error(format!("there is no register `{}`", word.text), word.span),
            Some(base) if base.is_real_float() => error("an address cannot be in an FPU register", word.span),
            Some(base) if self.eat(')') => Ok(base),
            Some(_) => self.unexpected("`)`"),
        }
    }

    /// sum = term (("+" | "-") term)*
    ///
    /// Commas are optional, so `1 -2` is two numbers, where `1-2`, `1 - 2` and `label -2` are each one.
    fn sum(&mut self, start: Span) -> Result<Argument> {
        let mut sum = self.term()?;
        while let (Argument::Value(left), [sign, after @ ..]) = (&sum, self.tokens) {
            let starts_next = sign.follows_space && after.first().is_some_and(|next| !next.follows_space);
            if !sign.is_sign() || starts_next && matches!(left, Operand::Number(_)) {
                break;
            }
            sum = Argument::Value(match (*left, self.term()?) {
                (other, Argument::Value(Operand::Number(number)))
                | (Operand::Number(number), Argument::Value(other)) => other.plus(number),
                _ => return error("only a number can be added to a label or a number", start.to(self.last)),
            });
        }
        Ok(sum)
    }

    /// term = ("+" | "-")* atom
    fn term(&mut self) -> Result<Argument> {
        let mut is_negative = false;
        while let Some(sign) = self.take_if(|token| token.is_sign()) {
            is_negative ^= sign.is('-');
        }
        match self.atom()? {
            atom if !is_negative => Ok(atom),
            Argument::Value(Operand::Number(number)) => {
                Ok(Argument::Value(Operand::Number(number.wrapping_neg())))
            }
            Argument::Float(number) => Ok(Argument::Float(-number)),
            _ => error("only a number can be negative", self.last),
        }
    }

    fn atom(&mut self) -> Result<Argument> {
        let Some(token) = self.take_if(|token| !matches!(token.kind, Kind::Mark(_))) else {
            return self.unexpected("a register, a number or a label");
        };
        Ok(match token.kind {
            Kind::Integer(number) => Argument::Value(Operand::Number(number)),
            Kind::Float(number) => Argument::Float(number),
            Kind::BadNumber => {
                return error(format!("`{}` is not a number of 32 bits", token.text), token.span);
            }
            Kind::Quoted => Argument::Text(self.string(&token)?),
            _ => match Register::named(token.text) {
                Some(register) => Argument::Register(register),
                None => Argument::Value(Operand::Label(self.symbols.mention(&token), 0)),
            },
        })
    }

    fn string(&self, token: &Token) -> Result<Vec<u8>> {
        let quote = char::from(token.text.as_bytes()[0]);
        let Some(length) = quoted_length(token.text, quote) else {
            return error(format!("this has no closing `{quote}` on its line"), token.span);
        };
        if quote == '\'' {
            return error("expected one ASCII character; a string takes double quotes", token.span);
        }
        let (mut text, mut characters) = (String::new(), token.text[1..length - 1].chars());
        while let Some(character) = characters.next() {
            let Some(letter) = (character == '\\').then(|| characters.next()).flatten() else {
                text.push(character);
                continue;
            };
            if escaped(letter).is_none() {
                self.warnings.report(warning(format!("there is no escape `\\{letter}`"), token.span));
                text.extend((self.dialect == Dialect::Spim).then_some('\\'));
            }
            text.push(escaped(letter).unwrap_or(letter));
        }
        // MARS gives each character one byte.
        let latin: Option<Vec<u8>> = text.chars().map(|character| u8::try_from(character).ok()).collect();
        Ok(latin.filter(|_| self.dialect == Dialect::Mars).unwrap_or_else(|| text.into_bytes()))
    }
}
