//! The value of a literal: digits and suffixes, quotes and escapes.

use std::ops::Range;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::Literal;

type Decoded<T> = Result<T, Box<Diagnostic>>;

const INTEGER_TYPES: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// Decodes the text of a literal token, which stands at `span`.
pub(crate) fn decode(text: &str, span: Span) -> Decoded<Literal> {
    if text.starts_with(|first: char| first.is_ascii_digit()) {
        return number(text, span);
    }
    let quoted = Quoted { text, span, is_bytes: text.starts_with('b') };
    if quoted.is_c_string() {
        return quoted.c_string();
    }
    let mut value = String::new();
    quoted.each_character(|character, _| value.push(character))?;
    let bytes = || value.chars().map(|character| character as u8);
    Ok(match (text.ends_with('\''), quoted.is_bytes) {
        (true, false) => Literal::Char(quoted.only_character(&value)?),
        (true, true) => Literal::Byte(quoted.only_character(&value)? as u8),
        (false, false) => Literal::Str(value.into()),
        (false, true) => Literal::ByteStr(bytes().collect()),
    })
}

/// For each byte of a valid string literal's value, and for its end, the offset in `text` that wrote it.
pub(crate) fn source_offsets(text: &str) -> Vec<u32> {
    let mut offsets = Vec::new();
    let quoted = Quoted { text, span: Span::default(), is_bytes: false };
    let _ = quoted
        .each_character(|character, at| offsets.extend(std::iter::repeat_n(at as u32, character.len_utf8())));
    offsets.push(quoted.contents().end as u32);
    offsets
}

fn number(text: &str, span: Span) -> Decoded<Literal> {
    let (radix, rest) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'o', ..] => (8, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let (written, suffix) = rest.split_at(digits_length(rest, radix));
    let digits = written.replace('_', "");
    let suffix_name = (!suffix.is_empty()).then(|| Symbol::new(suffix));
    let looks_like_float = radix == 10 && digits.contains(['.', 'e', 'E']);
    let fail = |error: Diagnostic| Err(Box::new(error.primary(span, "in this number")));
    if digits.is_empty() {
        fail(Diagnostic::error("E0768", format!("`{text}` has no digits")))
    } else if radix == 10 && (matches!(suffix, "f32" | "f64") || looks_like_float && suffix.is_empty()) {
        match digits.parse::<f64>() {
            Ok(_) => Ok(Literal::Float(Symbol::new(&digits), suffix_name)),
            Err(_) => fail(Diagnostic::uncoded("this exponent has no digits")),
        }
    } else if looks_like_float || !(suffix.is_empty() || INTEGER_TYPES.contains(&suffix)) {
        let choices =
            if looks_like_float { "`f32` or `f64`" } else { "a type such as `i32`, `u8` or `usize`" };
        fail(
            Diagnostic::uncoded(format!("`{suffix}` cannot end a number"))
                .help(format!("a suffix is {choices}")),
        )
    } else if let Some(digit) = digits.chars().find(|digit| !digit.is_digit(radix)) {
        fail(Diagnostic::uncoded(format!("`{digit}` is not a digit in base {radix}")))
    } else {
        match u128::from_str_radix(&digits, radix) {
            Ok(value) => Ok(Literal::Integer(value, suffix_name)),
            Err(_) => fail(Diagnostic::uncoded("this number is too large for any integer type")),
        }
    }
}

/// How much of `text` comes before the suffix.
fn digits_length(text: &str, radix: u32) -> usize {
    let is_part = |character: char| match character {
        '0'..='9' | '_' => true,
        '.' | 'e' | 'E' | '+' | '-' if radix == 10 => true,
        _ => radix == 16 && character.is_ascii_hexdigit(),
    };
    text.find(|character| !is_part(character)).unwrap_or(text.len())
}

struct Quoted<'a> {
    text: &'a str,
    span: Span,
    is_bytes: bool,
}

impl Quoted<'_> {
    fn is_c_string(&self) -> bool {
        self.text.starts_with('c')
    }

    /// It is UTF-8, but for `\xNN`, which is one byte.
    fn c_string(&self) -> Decoded<Literal> {
        let (mut bytes, is_raw) = (Vec::new(), self.text.starts_with("cr"));
        self.each_character(|character, at| match !is_raw && self.text[at..].starts_with("\\x") {
            true => bytes.push(character as u8),
            false => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        })?;
        if bytes.contains(&0) {
            let error = Diagnostic::uncoded("a C string ends at its first zero byte, so it cannot hold one");
            return Err(Box::new(error.primary(self.span, "the zero at the end is added for you")));
        }
        Ok(Literal::CStr(bytes.into()))
    }

    fn contents(&self) -> Range<usize> {
        let quotes = ['"', '\''];
        self.text.find(quotes).map_or(0, |at| at + 1)..self.text.rfind(quotes).unwrap_or(0)
    }

    fn part(&self, range: Range<usize>) -> Span {
        Span::new(self.span.start + range.start as u32, self.span.start + range.end as u32)
    }

    /// Calls `take` with each character of the value and the offset at which it is written.
    fn each_character(&self, mut take: impl FnMut(char, usize)) -> Decoded<()> {
        let Range { start: mut at, end } = self.contents();
        let is_raw = self.text[..at].contains('r');
        while let Some(character) = self.text[at..end].chars().next() {
            let mut length = character.len_utf8();
            if character == '\\' && !is_raw {
                let escape = &self.text[at + 1..end];
                if escape.starts_with('\n') {
                    at = end - escape.trim_start_matches([' ', '\t', '\n', '\r']).len();
                    continue;
                }
                let (value, taken) = self.escape(escape, at)?;
                take(value, at);
                length += taken;
            } else if self.is_bytes && !character.is_ascii() {
                let error =
                    Diagnostic::uncoded(format!("`{character}` is not ASCII, so it is more than one byte"));
                return Err(Box::new(
                    error.primary(self.part(at..at + length), "write its bytes as `\\xNN`"),
                ));
            } else {
                take(character, at);
            }
            at += length;
        }
        Ok(())
    }

    /// The value and the length of the escape that follows the backslash at `at`.
    fn escape(&self, escape: &str, at: usize) -> Decoded<(char, usize)> {
        let letter = escape.chars().next().unwrap_or('\\');
        let span = self.part(at..at + 1 + letter.len_utf8());
        let fail = |message: &str| Box::new(Diagnostic::uncoded(message).primary(span, "in this escape"));
        let hexadecimal =
            |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
        match letter {
            'n' => Ok(('\n', 1)),
            'r' => Ok(('\r', 1)),
            't' => Ok(('\t', 1)),
            '0' => Ok(('\0', 1)),
            '\\' | '\'' | '"' => Ok((letter, 1)),
            'x' => match escape.get(1..3).and_then(hexadecimal) {
                Some(value) if value < 0x80 || self.is_bytes || self.is_c_string() => {
                    Ok((char::from(value as u8), 3))
                }
                Some(_) => Err(fail("in text `\\x` goes only up to `\\x7f`; write `\\u{..}` for more")),
                None => Err(fail("`\\x` needs two hexadecimal digits")),
            },
            'u' if self.is_bytes => Err(fail("`\\u` cannot stand in a byte literal")),
            'u' => {
                let digits = escape[1..].strip_prefix('{').and_then(|rest| rest.split_once('}'));
                let (digits, _) =
                    digits.ok_or_else(|| fail("`\\u` needs its digits in braces, as in `\\u{e9}`"))?;
                let plain = Some(digits.replace('_', ""))
                    .filter(|plain| plain.len() <= 6 && !digits.starts_with('_'));
                let value = plain.and_then(|plain| char::from_u32(hexadecimal(&plain)?));
                Ok((
                    value.ok_or_else(|| fail("this is not the number of a Unicode character"))?,
                    digits.len() + 3,
                ))
            }
            _ => Err(Box::new(fail(&format!("`\\{letter}` is not an escape")).suggest(
                span.before(),
                "\\",
                "double the backslash to keep it",
            ))),
        }
    }

    fn only_character(&self, value: &str) -> Decoded<char> {
        let written = &self.text[self.contents()];
        let mut characters = value.chars();
        let error = match (characters.next(), characters.next()) {
            (Some(only), None) if !matches!(written, "'" | "\t") => return Ok(only),
            (Some(only), None) => Diagnostic::uncoded("this character must be escaped").suggest(
                self.part(self.contents()),
                only.escape_default().to_string(),
                "escape it",
            ),
            (None, _) => Diagnostic::uncoded("single quotes must hold one character, and these hold none"),
            _ => Diagnostic::uncoded("single quotes hold one character; text goes in double quotes").suggest(
                self.part(self.contents().start - 1..self.text.len()),
                format!("\"{}\"", written.replace('"', "\\\"")),
                "make it a string",
            ),
        };
        Err(Box::new(error.primary(self.span, "not one character")))
    }
}
