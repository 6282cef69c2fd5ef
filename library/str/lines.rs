//! Lines and words.

use crate::intrinsics::{wrapping_add, wrapping_sub};

#[must_use]
#[derive(Clone, Debug)]
pub struct Lines<'a>(pub(super) &'a str);

/// Takes `\n` or `\r\n` off the end.
fn without_line_end(line: &str) -> &str {
    let ending = match line.as_bytes() {
        [.., b'\r', b'\n'] => 2,
        [.., b'\n'] => 1,
        _ => 0,
    };
    unsafe { line.part(0, wrapping_sub(line.len(), ending)) }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let (text, mut end) = (self.0, 0);
        if text.len() == 0 {
            return None;
        }
        while end < text.len() {
            let byte = text.as_bytes()[end];
            end = wrapping_add(end, 1);
            if byte == b'\n' {
                break;
            }
        }
        self.0 = unsafe { text.part(end, text.len()) };
        Some(without_line_end(unsafe { text.part(0, end) }))
    }
}

impl<'a> DoubleEndedIterator for Lines<'a> {
    fn next_back(&mut self) -> Option<&'a str> {
        let text = self.0;
        if text.len() == 0 {
            return None;
        }
        let mut start = text.len() - 1;
        while start > 0 && text.as_bytes()[start - 1] != b'\n' {
            start -= 1;
        }
        self.0 = unsafe { text.part(0, start) };
        Some(without_line_end(unsafe { text.part(start, text.len()) }))
    }
}

macro_rules! words {
    ($name:ident, $is_space:expr) => {
        #[derive(Clone, Debug)]
        pub struct $name<'a>(pub(super) &'a str);

        impl<'a> Iterator for $name<'a> {
            type Item = &'a str;

            fn next(&mut self) -> Option<&'a str> {
                let text = self.0;
                let start = span(text, |character| $is_space(character));
                let text = unsafe { text.part(start, text.len()) };
                let end = span(text, |character| !$is_space(character));
                self.0 = unsafe { text.part(end, text.len()) };
                if end == 0 { None } else { Some(unsafe { text.part(0, end) }) }
            }
        }

        impl<'a> DoubleEndedIterator for $name<'a> {
            fn next_back(&mut self) -> Option<&'a str> {
                let text = self.0.trim_end_matches(|character: char| $is_space(character));
                self.0 = text.trim_end_matches(|character: char| !$is_space(character));
                if text.len() == 0 { None } else { Some(unsafe { text.part(self.0.len(), text.len()) }) }
            }
        }
    };
}

words!(SplitWhitespace, crate::unicode::is_whitespace);
words!(SplitAsciiWhitespace, is_ascii_space);

fn is_ascii_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\x0C' | '\r')
}

/// The length in bytes of the leading characters that pass `test`.
#[inline]
fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    let mut index = 0;
    while index < text.len() {
        let (character, length) =
            unsafe { super::utf8::decode(crate::intrinsics::offset(text.as_ptr(), index)) };
        if !test(character) {
            break;
        }
        index = wrapping_add(index, length);
    }
    index
}
