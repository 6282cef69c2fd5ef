//! Text written as it would be inside a literal.

use crate::fmt::{self, Formatter};
use crate::unicode;

/// The characters of an escaped text.
#[derive(Clone, Debug)]
pub struct Escape(crate::vec::IntoIter<char>);

pub type EscapeDebug = Escape;
pub type EscapeDefault = Escape;
pub type EscapeUnicode = Escape;

impl Escape {
    fn new(text: &str, must_escape: impl Fn(usize, char) -> bool) -> Escape {
        let mut escaped = Vec::new();
        for (index, character) in text.char_indices() {
            if matches!(character, '\\' | '\'' | '"') || must_escape(index, character) {
                escaped.extend(unicode::escape(character, &mut [0; 10]).chars());
            } else {
                escaped.push(character);
            }
        }
        Escape(escaped.into_iter())
    }

    /// A combining mark is escaped only at the start, where it has nothing to combine with.
    pub(crate) fn debug(text: &str) -> Escape {
        Escape::new(text, |index, character| {
            unicode::is_invisible(character) && (index == 0 || !unicode::is_combining(character))
        })
    }

    pub(crate) fn ascii_only(text: &str) -> Escape {
        let mut escaped = Vec::new();
        for (position, piece) in text.split('\0').enumerate() {
            if position != 0 {
                escaped.extend("\\u{0}".chars());
            }
            escaped.extend(Escape::new(piece, |_, character| !matches!(character, ' '..='~')));
        }
        Escape(escaped.into_iter())
    }

    pub(crate) fn unicode(text: &str) -> Escape {
        let mut escaped = Vec::new();
        for character in text.chars() {
            escaped.extend(unicode::escape_as_code(character, &mut [0; 10]).chars());
        }
        Escape(escaped.into_iter())
    }
}

mapped_iterator!([] Escape, char, |character| character, ExactSizeIterator);

impl fmt::Display for Escape {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_iter(self.0.as_slice()))
    }
}
