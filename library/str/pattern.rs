//! What can be searched for in text: a `char`, a string, a set of characters or a test on them.

use super::utf8;
use crate::intrinsics::{offset, wrapping_add, wrapping_mul, wrapping_sub};

pub trait Pattern: Sized {
    /// The length of the match that `text` starts with.
    fn prefix_of(&mut self, text: &str) -> Option<usize>;
    fn suffix_of(&mut self, text: &str) -> Option<usize>;

    /// The start and the end of the first match.
    fn first_in(&mut self, text: &str) -> Option<(usize, usize)> {
        let mut start = 0;
        loop {
            if let Some(length) = self.prefix_of(unsafe { text.part(start, text.len()) }) {
                return Some((start, wrapping_add(start, length)));
            }
            if start >= text.len() {
                return None;
            }
            start = wrapping_add(start, utf8::sequence_length(text.as_bytes()[start]));
        }
    }

    fn last_in(&mut self, text: &str) -> Option<(usize, usize)> {
        let mut end = text.len();
        loop {
            if let Some(length) = self.suffix_of(unsafe { text.part(0, end) }) {
                return Some((wrapping_sub(end, length), end));
            }
            if end == 0 {
                return None;
            }
            end = text.floor_char_boundary(end - 1);
        }
    }
}

/// A pattern that matches single characters, and so finds the same matches from either end.
pub trait CharacterPattern: Pattern {}

macro_rules! character_pattern {
    ([$($generics:tt)*] $type:ty, |$pattern:ident, $character:ident| $matches:expr) => {
        impl<$($generics)*> Pattern for $type {
            #[inline]
            fn prefix_of(&mut self, text: &str) -> Option<usize> {
                if text.len() == 0 {
                    return None;
                }
                let ($pattern, ($character, length)) = (self, unsafe { utf8::decode(text.as_ptr()) });
                if $matches { Some(length) } else { None }
            }

            fn suffix_of(&mut self, text: &str) -> Option<usize> {
                if text.len() == 0 {
                    return None;
                }
                let end = offset(text.as_ptr(), text.len());
                let ($pattern, ($character, length)) = (self, unsafe { utf8::decode_before(end) });
                if $matches { Some(length) } else { None }
            }
        }

        impl<$($generics)*> CharacterPattern for $type {}
    };
}

character_pattern!([] char, |wanted, character| *wanted == character);
character_pattern!([] & [char], |set, character| set.contains(&character));
character_pattern!([const N: usize] [char; N], |set, character| set.contains(&character));
character_pattern!([const N: usize] &[char; N], |set, character| set.contains(&character));
character_pattern!([F: FnMut(char) -> bool] F, |test, character| (*test)(character));

macro_rules! text_pattern {
    ($type:ty) => {
        impl Pattern for $type {
            fn prefix_of(&mut self, text: &str) -> Option<usize> {
                if occurs_at(text, 0, self) { Some(self.len()) } else { None }
            }

            fn suffix_of(&mut self, text: &str) -> Option<usize> {
                if self.len() <= text.len() && occurs_at(text, text.len() - self.len(), self) {
                    Some(self.len())
                } else {
                    None
                }
            }

            fn first_in(&mut self, text: &str) -> Option<(usize, usize)> {
                search(text, self, false)
            }

            fn last_in(&mut self, text: &str) -> Option<(usize, usize)> {
                search(text, self, true)
            }
        }
    };
}

text_pattern!(&str);
text_pattern!(&&str);
text_pattern!(&String);

fn occurs_at(text: &str, start: usize, needle: &str) -> bool {
    let end = wrapping_add(start, needle.len());
    end <= text.len() && *unsafe { text.part(start, end) } == *needle
}

/// Rabin and Karp's search: a hash of the window rolls along, and only a window with the needle's hash
/// is compared. Valid UTF-8 can match only between characters.
#[inline(never)]
fn search(text: &str, needle: &str, backwards: bool) -> Option<(usize, usize)> {
    const BASE: u32 = 16_777_619;
    let width = needle.len();
    if width > text.len() {
        return None;
    }
    let byte = |of: &str, index: usize| {
        of.as_bytes()[if backwards { wrapping_add(of.len(), !index) } else { index }] as u32
    };
    let (mut wanted, mut window, mut weight) = (0u32, 0u32, 1u32);
    for index in 0..width {
        wanted = wrapping_add(wrapping_mul(wanted, BASE), byte(needle, index));
        window = wrapping_add(wrapping_mul(window, BASE), byte(text, index));
        weight = wrapping_mul(weight, BASE);
    }
    let (last, mut passed) = (wrapping_sub(text.len(), width), 0);
    loop {
        if window == wanted {
            let start = if backwards { wrapping_sub(last, passed) } else { passed };
            if occurs_at(text, start, needle) {
                return Some((start, wrapping_add(start, width)));
            }
        }
        if passed == last {
            return None;
        }
        window = wrapping_add(wrapping_mul(window, BASE), byte(text, wrapping_add(passed, width)));
        window = wrapping_sub(window, wrapping_mul(weight, byte(text, passed)));
        passed = wrapping_add(passed, 1);
    }
}
