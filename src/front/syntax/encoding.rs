//! From the bytes of a file, however an editor saved it, to text with `\n` line endings.

use crate::base::crates::CrateId;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::saved::SavedForm;
use crate::base::source::{LIBRARY_START, SourceFile, SourceMap, Span};

const MAX_FILE_BYTES: usize = 16 << 20;

/// Decodes a file of a crate and adds it to `sources`. Bytes that are not text are reported.
pub(crate) fn add_file<'a>(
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
    let (text, fault) = match unit {
        Some(unit) => decode_utf16(&bytes[mark_bytes..], unit),
        None => decode_utf8(&bytes[mark_bytes..]),
    };
    let line_ends = memchr::memmem::find_iter(text.as_bytes(), "\r\n").enumerate();
    let carriage_returns = line_ends.map(|(earlier, offset)| (offset - earlier) as u32).collect();
    let saved = SavedForm { mark_bytes: mark_bytes as u32, is_utf16: unit.is_some(), carriage_returns };
    let fault = fault.map(|(offset, cause)| (offset - text[..offset].matches("\r\n").count(), cause));
    let text = if text.contains('\r') { text.replace("\r\n", "\n") } else { text };
    let file = sources.add_to(krate, name, text.into(), saved);
    if let Some((offset, cause)) = fault {
        let start = file.start + offset as u32;
        diagnostics.report(
            Diagnostic::uncoded(format!("`{}` is not valid UTF-8", file.name))
                .primary(Span::new(start, start), cause)
                .help("save the file again with the encoding UTF-8"),
        );
    }
    file
}

type Utf16Unit = fn([u8; 2]) -> u16;

/// The length of the byte-order mark, and how to read a unit if the file is UTF-16.
fn encoding_of(bytes: &[u8]) -> (usize, Option<Utf16Unit>) {
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => (3, None),
        [0xff, 0xfe, ..] => (2, Some(u16::from_le_bytes)),
        [0xfe, 0xff, ..] => (2, Some(u16::from_be_bytes)),
        [1..=127, 0, 1..=127, 0, ..] => (0, Some(u16::from_le_bytes)),
        _ => (0, None),
    }
}

/// The text, as well as it can be made out, and the offset in it and the cause of the first fault.
fn decode_utf8(bytes: &[u8]) -> (String, Option<(usize, &'static str)>) {
    let (mut text, mut fault) = (String::with_capacity(bytes.len()), None);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            fault.get_or_insert((text.len(), "this byte looks like Latin-1 or Windows-1252"));
            text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
        }
    }
    (text, fault)
}

fn decode_utf16(bytes: &[u8], unit: Utf16Unit) -> (String, Option<(usize, &'static str)>) {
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
    (text, fault)
}
