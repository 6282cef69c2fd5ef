//! From the bytes of a file, however an editor saved it, to text with `\n` line endings.

use crate::base::crates::CrateId;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::saved::SavedForm;
use crate::base::source::{LIBRARY_START, SourceFile, SourceMap, Span};

const MAX_FILE_BYTES: usize = 16 << 20;

/// The bytes from 0x80 to 0x9f in Windows-1252. The others are as in Latin-1, and so as in Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// What a file holds, which decides how much is forgiven.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    /// As rustc reads it: a carriage return by itself ends no line.
    Rust,
    Ir,
    /// It may also be in Latin-1 or Windows-1252, as MARS saves it on Windows.
    Assembly,
}

/// Decodes a file of a crate and adds it to `sources`. Bytes that are not text are reported.
pub(crate) fn add_file<'a>(
    sources: &'a SourceMap,
    krate: CrateId,
    name: String,
    bytes: &[u8],
    diagnostics: &Diagnostics,
) -> &'a SourceFile {
    add_file_in(Language::Rust, sources, krate, name, bytes, diagnostics)
}

/// The same for a file that need not be Rust.
pub(crate) fn add_file_in<'a>(
    language: Language,
    sources: &'a SourceMap,
    krate: CrateId,
    name: String,
    bytes: &[u8],
    diagnostics: &Diagnostics,
) -> &'a SourceFile {
    if bytes.len() > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        diagnostics.report(Diagnostic::uncoded(format!(
            "`{name}` is larger than {limit} MiB, which is rnr's limit"
        )));
        return sources.add_to(krate, name, "".into(), SavedForm::default());
    }
    // Decoding can double a file's size.
    if krate != CrateId::LIBRARY && sources.next_start(krate) > LIBRARY_START - 4 * MAX_FILE_BYTES as u32 {
        let message = format!("with `{name}` the program's files reach 2 GiB, which is rnr's limit");
        diagnostics.report(Diagnostic::uncoded(message));
        return sources.add_to(krate, name, "".into(), SavedForm::default());
    }
    let (mark_bytes, unit) = encoding_of(bytes);
    let Decoded { text, fault, gained_bytes } = match unit {
        Some(unit) => decode_utf16(&bytes[mark_bytes..], unit),
        None => decode_utf8(&bytes[mark_bytes..]),
    };
    let line_ends: Vec<usize> = memchr::memmem::find_iter(text.as_bytes(), "\r\n").collect();
    let shifted = |offset: usize| (offset - line_ends.partition_point(|&end| end < offset)) as u32;
    let saved = SavedForm {
        mark_bytes: mark_bytes as u32,
        is_utf16: unit.is_some(),
        carriage_returns: line_ends.iter().copied().map(shifted).collect(),
        gained_bytes: gained_bytes.into_iter().map(shifted).collect(),
    };
    let text = if line_ends.is_empty() { text } else { text.replace("\r\n", "\n") };
    let lone_return =
        text.find('\r').filter(|_| language == Language::Assembly || !text.trim_end().contains('\n'));
    let text =
        if lone_return.is_some() && language != Language::Rust { text.replace('\r', "\n") } else { text };
    let file = sources.add_to(krate, name, text.into(), saved);
    let at = |offset: u32| Span::new(file.start + offset, file.start + offset);
    if let (Some(offset), Language::Rust) = (lone_return, language) {
        diagnostics.report(
            Diagnostic::warning(
                "line_ends",
                format!("the lines of `{}` end in a lone carriage return", file.name),
            )
            .primary(
                at(offset as u32),
                "to Rust this ends no line, so a `//` comment runs to the end of the file",
            )
            .help("save the file again with LF or CRLF line ends"),
        );
    }
    if let Some((offset, cause)) = fault.filter(|_| language != Language::Assembly || unit.is_some()) {
        diagnostics.report(
            Diagnostic::uncoded(format!("`{}` is not valid UTF-8", file.name))
                .primary(at(shifted(offset)), cause)
                .help("save the file again with the encoding UTF-8"),
        );
    }
    file
}

/// The text, as well as it can be made out.
struct Decoded {
    text: String,
    /// The offset in the text, and the cause, of the first fault.
    fault: Option<(usize, &'static str)>,
    gained_bytes: Vec<usize>,
}

type Utf16Unit = fn([u8; 2]) -> u16;

/// The length of the byte-order mark, and how to read a unit if the file is UTF-16.
fn encoding_of(bytes: &[u8]) -> (usize, Option<Utf16Unit>) {
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => (3, None),
        [0xff, 0xfe, ..] => (2, Some(u16::from_le_bytes)),
        [0xfe, 0xff, ..] => (2, Some(u16::from_be_bytes)),
        [1..=127, 0, 1..=127, 0, ..] => (0, Some(u16::from_le_bytes)),
        [0, 1..=127, 0, 1..=127, ..] => (0, Some(u16::from_be_bytes)),
        _ => (0, None),
    }
}

/// A byte that is not UTF-8 is taken for Windows-1252.
fn decode_utf8(bytes: &[u8]) -> Decoded {
    let (mut text, mut fault, mut gained_bytes) = (String::with_capacity(bytes.len()), None, Vec::new());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            let start = text.len();
            fault.get_or_insert((start, "this byte looks like Latin-1 or Windows-1252"));
            text.push(WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into()));
            gained_bytes.extend(start + 1..text.len());
        }
    }
    Decoded { text, fault, gained_bytes }
}

fn decode_utf16(bytes: &[u8], unit: Utf16Unit) -> Decoded {
    let (mut text, mut fault) = (String::new(), None);
    let (pairs, odd_byte) = bytes.as_chunks();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        if character.is_err() {
            fault.get_or_insert((text.len(), "the file is UTF-16, and this character is damaged"));
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if !odd_byte.is_empty() {
        fault.get_or_insert((text.len(), "the file is UTF-16, and ends in the middle of a character"));
    }
    Decoded { text, fault, gained_bytes: Vec::new() }
}
