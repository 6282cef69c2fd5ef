//! The message for a range that does not select a part of a `str`.

use super::utf8;
use crate::runtime::{eprint_number, eprint_str, panic_begin, panic_end};

/// The message quotes at most this many bytes.
const QUOTED: usize = 256;

#[cold]
pub(super) fn failed(text: &str, start: usize, end: usize, inclusive: bool) -> ! {
    let end = if inclusive && end < text.len() { end + 1 } else { end };
    panic_begin();
    if start > text.len() {
        eprint_number("start byte index ", start);
        eprint_str(" is out of bounds of `");
    } else if start > end {
        eprint_number("begin > end (", start);
        eprint_number(" > ", end);
        eprint_str(") when slicing `");
    } else if end <= text.len() && !text.is_char_boundary(start) {
        inside_character(text, "start byte index ", start);
    } else if end < text.len() {
        inside_character(text, "end byte index ", end);
    } else {
        eprint_number("end byte index ", end);
        eprint_str(" is out of bounds of `");
    }
    let shown = text.floor_char_boundary(QUOTED);
    eprint_str(unsafe { text.part(0, shown) });
    eprint_str(if shown < text.len() { "`[...]" } else { "`" });
    panic_end()
}

#[cold]
fn inside_character(text: &str, which: &str, index: usize) {
    let start = text.floor_char_boundary(index);
    let end = start + utf8::sequence_length(text.as_bytes()[start]);
    eprint_number(which, index);
    eprint_str(" is not a char boundary; it is inside '");
    eprint_str(unsafe { text.part(start, end) });
    eprint_number("' (bytes ", start);
    eprint_number("..", end);
    eprint_str(") of `");
}
