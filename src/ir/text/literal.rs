//! How constants, bytes and unusual names are spelled.

use std::fmt::Write;

use super::TARGET;
use crate::ir::{Constant, Type, arithmetic};

/// The words that are literals, and so cannot name a variable.
pub(super) const WORDS: [&str; 5] = ["true", "false", "null", "inf", "NaN"];

/// A constant as the text writes it, without its type.
pub(crate) fn spell(constant: Constant) -> String {
    let Constant { ty, bits } = constant;
    match (ty, bits) {
        (Type::Bool, 0) => "false".to_owned(),
        (Type::Bool, 1) => "true".to_owned(),
        (_, 0) if ty.is_pointer() => "null".to_owned(),
        // A NaN with a payload has no decimal form.
        (Type::F32 | Type::F64, _) if arithmetic::to_float(ty, bits).is_nan() && bits != plain_nan(ty) => {
            format!("{bits:#x}")
        }
        (Type::F32, _) => format!("{:?}", f32::from_bits(bits as u32)),
        (Type::F64, _) => format!("{:?}", f64::from_bits(bits)),
        _ => constant.value().to_string(),
    }
}

fn plain_nan(ty: Type) -> u64 {
    if ty == Type::F32 { 0x7fc0_0000 } else { 0x7ff8_0000_0000_0000 }
}

/// The type of a literal when nothing implies one. Numbers follow Rust's rule.
pub(super) fn default_type(text: &str) -> Type {
    match text {
        "true" | "false" => Type::Bool,
        "null" => Type::pointer(TARGET),
        _ if !text.starts_with("0x") && text.contains(['.', 'e', 'E', 'n', 'N']) => Type::F64,
        _ => Type::I32,
    }
}

/// Takes the type off a literal such as `7_u8`.
pub(super) fn split_type(text: &str) -> (&str, Option<Type>) {
    let parts = text
        .rsplit_once('_')
        .and_then(|(digits, suffix)| Some((digits, Some(Type::from_name(suffix, TARGET)?))));
    parts.unwrap_or((text, None))
}

/// A hexadecimal literal gives the bits, whatever the type.
pub(super) fn read(text: &str, ty: Type) -> Option<Constant> {
    let bits = match (text, ty) {
        ("null", _) if ty.is_pointer() => 0,
        ("false", Type::Bool) => 0,
        ("true", Type::Bool) => 1,
        ("NaN", Type::F32 | Type::F64) => plain_nan(ty),
        _ if text.starts_with("0x") => u64::from_str_radix(&text[2..], 16)
            .ok()
            .filter(|&bits| u128::from(bits) >> (8 * ty.size()) == 0)?,
        (_, Type::F32) => u64::from(text.parse::<f32>().ok()?.to_bits()),
        (_, Type::F64) => text.parse::<f64>().ok()?.to_bits(),
        _ => {
            // A `bool` that was read from an enum's unused payload may be any byte.
            let (least, greatest) = if ty == Type::Bool { Type::U8.range() } else { ty.range() };
            text.parse::<i128>().ok().filter(|value| (least..=greatest).contains(value))? as u64
        }
    };
    Some(Constant::new(ty, bits))
}

/// `bytes` between two `quote` characters, with escapes for what would not show or is not UTF-8.
pub(super) fn quote(bytes: &[u8], quote: char) -> String {
    let mut text = String::from(quote);
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\n' => text += "\\n",
                '\t' => text += "\\t",
                _ if character == quote || character == '\\' => text.extend(['\\', character]),
                _ if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}') => {
                    escape_bytes(&mut text, character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ => text.push(character),
            }
        }
        escape_bytes(&mut text, chunk.invalid());
    }
    text.push(quote);
    text
}

fn escape_bytes(text: &mut String, bytes: &[u8]) {
    bytes.iter().for_each(|byte| _ = write!(text, "\\x{byte:02x}"));
}

/// The bytes of a quoted text, quotes included, unless an escape is unknown.
pub(super) fn unquote(quoted: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.as_bytes());
        let (byte, length) = match *escape.as_bytes().first()? {
            b'n' => (b'\n', 1),
            b't' => (b'\t', 1),
            b'r' => (b'\r', 1),
            b'0' => (0, 1),
            b'x' => (*from_hex(escape.get(1..3)?)?.first()?, 3),
            itself @ (b'\\' | b'"' | b'`') => (itself, 1),
            _ => return None,
        };
        bytes.push(byte);
        rest = &escape[length..];
    }
    bytes.extend(rest.as_bytes());
    Some(bytes)
}

/// Two digits for each byte, with a space after each `group` of bytes.
pub(super) fn to_hex(bytes: &[u8], group: usize) -> String {
    let mut text = String::new();
    for (index, byte) in bytes.iter().enumerate() {
        let space = if index > 0 && index % group == 0 { " " } else { "" };
        _ = write!(text, "{space}{byte:02x}");
    }
    text
}

pub(super) fn from_hex(text: &str) -> Option<Vec<u8>> {
    let digits = text.chars().filter(|&c| c != ' ').map(|c| c.to_digit(16)).collect::<Option<Vec<_>>>()?;
    digits.chunks(2).map(|pair| Some((pair[0] * 16 + pair.get(1)?) as u8)).collect()
}

/// A name as it is, or in backquotes if it would not be read as one word.
pub(super) fn spell_name(name: &str) -> String {
    if super::lexer::is_word(name) && !WORDS.contains(&split_type(name).0) {
        name.to_owned()
    } else {
        quote(name.as_bytes(), '`')
    }
}
