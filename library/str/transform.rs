//! New strings from old.

use super::pattern::Pattern;
use crate::unicode;

pub(super) fn replace<P: Pattern>(text: &str, from: P, to: &str, mut count: usize) -> String {
    let mut result = String::new();
    let mut copied = 0;
    for (start, found) in text.match_indices(from) {
        if count == 0 {
            break;
        }
        count -= 1;
        result.push_str(unsafe { text.part(copied, start) });
        result.push_str(to);
        copied = start + found.len();
    }
    result.push_str(unsafe { text.part(copied, text.len()) });
    result
}

fn push_all(result: &mut String, characters: [char; 3]) {
    result.push(characters[0]);
    for index in 1..3 {
        if characters[index] != '\0' {
            result.push(characters[index]);
        }
    }
}

pub(super) fn to_uppercase(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        push_all(&mut result, unicode::to_uppercase(character));
    }
    result
}

pub(super) fn to_lowercase(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        push_all(&mut result, unicode::to_lowercase(character));
    }
    if result.len() == text.len() && !text.as_bytes().contains(&0xCE) {
        result
    } else {
        with_final_sigmas(text, result)
    }
}

/// A capital sigma that ends a word becomes `ς`, not `σ`. Both take two bytes.
#[cold]
fn with_final_sigmas(text: &str, mut lowered: String) -> String {
    // Whether a cased letter came before, and where in `lowered` a sigma waits to see what follows it.
    let (mut after_letter, mut waiting, mut position) = (false, None, 0);
    for character in text.chars() {
        if !unicode::is_case_ignorable(character) {
            let is_cased = unicode::is_cased(character);
            if let (Some(at), false) = (waiting, is_cased) {
                lowered.bytes[at] = 0x82;
            }
            waiting = if character == 'Σ' && after_letter { Some(position + 1usize) } else { None };
            after_letter = is_cased;
        }
        let [first, second, _] = unicode::to_lowercase(character);
        position += super::utf8::encoded_length(first)
            + if second == '\0' { 0 } else { super::utf8::encoded_length(second) };
    }
    if let Some(at) = waiting {
        lowered.bytes[at] = 0x82;
    }
    lowered
}
