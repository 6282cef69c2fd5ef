//! The one to three characters that a character becomes in the other case.

use crate::fmt::{self, Formatter};

#[derive(Clone, Debug)]
pub struct CaseMapping {
    characters: [char; 3],
    start: usize,
    end: usize,
}

pub type ToLowercase = CaseMapping;
pub type ToUppercase = CaseMapping;

impl CaseMapping {
    /// Unused places hold `'\0'`.
    pub(super) fn new(characters: [char; 3]) -> Self {
        let end = if characters[1] == '\0' {
            1
        } else if characters[2] == '\0' {
            2
        } else {
            3
        };
        CaseMapping { characters, start: 0, end }
    }
}

impl Iterator for CaseMapping {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        if self.start == self.end {
            return None;
        }
        self.start += 1;
        Some(self.characters[self.start - 1])
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.end - self.start, Some(self.end - self.start))
    }
}

impl DoubleEndedIterator for CaseMapping {
    fn next_back(&mut self) -> Option<char> {
        if self.start == self.end {
            return None;
        }
        self.end -= 1;
        Some(self.characters[self.end])
    }
}

impl ExactSizeIterator for CaseMapping {}

impl fmt::Display for CaseMapping {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for index in self.start..self.end {
            f.write_str(crate::str::utf8::encode_in(self.characters[index], &mut 0))?;
        }
        Ok(())
    }
}
