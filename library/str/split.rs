//! Iterators over the matches of a pattern, and over the pieces between them.

use super::pattern::{CharacterPattern, Pattern};
use crate::intrinsics::{wrapping_add, wrapping_sub};

/// Finds matches from both ends of the text that lies between `front` and `back`.
#[derive(Clone)]
struct Searcher<'a, P> {
    text: &'a str,
    pattern: P,
    front: usize,
    back: usize,
    exhausted: bool,
}

impl<'a, P: Pattern> Searcher<'a, P> {
    fn new(text: &'a str, pattern: P) -> Self {
        Searcher { text, pattern, front: 0, back: text.len(), exhausted: false }
    }

    fn part(&self, start: usize, end: usize) -> &'a str {
        unsafe { self.text.part(start, end) }
    }

    fn first(&mut self) -> Option<(usize, usize)> {
        if self.exhausted {
            return None;
        }
        let rest = self.part(self.front, self.back);
        let Some((start, end)) = self.pattern.first_in(rest) else { return None };
        let found = (wrapping_add(self.front, start), wrapping_add(self.front, end));
        self.front = found.1;
        // An empty match must not be found again.
        if start == end {
            if end < rest.len() {
                self.front += super::utf8::sequence_length(rest.as_bytes()[end]);
            } else {
                self.exhausted = true;
            }
        }
        Some(found)
    }

    fn last(&mut self) -> Option<(usize, usize)> {
        if self.exhausted {
            return None;
        }
        let rest = self.part(self.front, self.back);
        let (start, end) = self.pattern.last_in(rest)?;
        self.exhausted = end == 0;
        self.back =
            self.front + if start == end && end != 0 { rest.floor_char_boundary(start - 1) } else { start };
        Some((self.front + start, self.front + end))
    }
}

#[derive(Clone)]
pub struct Split<'a, P> {
    searcher: Searcher<'a, P>,
    start: usize,
    end: usize,
    /// Whether an empty piece after the last match counts.
    keeps_empty_end: bool,
    finished: bool,
}

pub type SplitTerminator<'a, P> = Split<'a, P>;
pub type RSplitTerminator<'a, P> = RSplit<'a, P>;

impl<'a, P: Pattern> Split<'a, P> {
    pub(super) fn new(text: &'a str, pattern: P, keeps_empty_end: bool) -> Self {
        Split {
            searcher: Searcher::new(text, pattern),
            start: 0,
            end: text.len(),
            keeps_empty_end,
            finished: false,
        }
    }

    fn take_rest(&mut self) -> Option<&'a str> {
        let exists = !self.finished && (self.keeps_empty_end || self.start != self.end);
        self.finished = true;
        if exists { Some(self.searcher.part(self.start, self.end)) } else { None }
    }

    fn take_first(&mut self, with_match: bool) -> Option<&'a str> {
        if self.finished {
            return None;
        }
        let Some((start, end)) = self.searcher.first() else { return self.take_rest() };
        let piece = self.searcher.part(self.start, if with_match { end } else { start });
        self.start = end;
        Some(piece)
    }

    fn take_last(&mut self, with_match: bool) -> Option<&'a str> {
        while !self.finished {
            let counts_if_empty = crate::mem::replace(&mut self.keeps_empty_end, true);
            let found = self.searcher.last();
            self.finished = found.is_none();
            let (start, end) = found.unwrap_or((self.start, self.start));
            let piece = self.searcher.part(end, self.end);
            self.end = if with_match { end } else { start };
            if counts_if_empty || piece.len() != 0 {
                return Some(piece);
            }
        }
        None
    }
}

impl<'a, P: Pattern> Iterator for Split<'a, P> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.take_first(false)
    }
}

impl<'a, P: CharacterPattern> DoubleEndedIterator for Split<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> {
        self.take_last(false)
    }
}

debug_by_name!([P] Split<'_, P>, "Split");

#[derive(Clone)]
pub struct RSplit<'a, P>(pub(super) Split<'a, P>);

impl<'a, P: Pattern> Iterator for RSplit<'a, P> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.0.take_last(false)
    }
}

impl<'a, P: CharacterPattern> DoubleEndedIterator for RSplit<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> {
        self.0.take_first(false)
    }
}

#[derive(Clone)]
pub struct SplitInclusive<'a, P>(pub(super) Split<'a, P>);

impl<'a, P: Pattern> Iterator for SplitInclusive<'a, P> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.0.take_first(true)
    }
}

impl<'a, P: CharacterPattern> DoubleEndedIterator for SplitInclusive<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> {
        self.0.take_last(true)
    }
}

debug_by_name!([P] RSplit<'_, P>, "RSplit");
debug_by_name!([P] SplitN<'_, P>, "SplitN");

/// The number is how many pieces may still come.
#[derive(Clone)]
pub struct SplitN<'a, P>(pub(super) Split<'a, P>, pub(super) usize);

#[derive(Clone)]
pub struct RSplitN<'a, P>(pub(super) Split<'a, P>, pub(super) usize);

impl<'a, P: Pattern> Iterator for SplitN<'a, P> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        if self.1 == 0 {
            return None;
        }
        self.1 = wrapping_sub(self.1, 1);
        if self.1 == 0 { self.0.take_rest() } else { self.0.take_first(false) }
    }
}

impl<'a, P: Pattern> Iterator for RSplitN<'a, P> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        if self.1 == 0 {
            return None;
        }
        self.1 = wrapping_sub(self.1, 1);
        if self.1 == 0 { self.0.take_rest() } else { self.0.take_last(false) }
    }
}

pub use self::found::{MatchIndices, Matches, RMatchIndices, RMatches};

mod found {
    use super::{CharacterPattern, Pattern, Searcher};

    macro_rules! match_iterator {
        ($name:ident, $near:ident, $far:ident, $item:ty, |$start:ident, $text:ident| $result:expr) => {
            #[derive(Clone)]
            pub struct $name<'a, P>(Searcher<'a, P>);

            impl<'a, P: Pattern> $name<'a, P> {
                pub(crate) fn new(text: &'a str, pattern: P) -> Self {
                    $name(Searcher::new(text, pattern))
                }

                fn item(&self, $start: usize, end: usize) -> $item {
                    let $text = self.0.part($start, end);
                    $result
                }
            }

            impl<'a, P: Pattern> Iterator for $name<'a, P> {
                type Item = $item;

                fn next(&mut self) -> Option<$item> {
                    (self.0).$near().map(|(start, end)| self.item(start, end))
                }
            }

            impl<'a, P: CharacterPattern> DoubleEndedIterator for $name<'a, P> {
                fn next_back(&mut self) -> Option<$item> {
                    (self.0).$far().map(|(start, end)| self.item(start, end))
                }
            }
        };
    }

    match_iterator!(Matches, first, last, &'a str, |start, text| text);
    match_iterator!(RMatches, last, first, &'a str, |start, text| text);
    match_iterator!(MatchIndices, first, last, (usize, &'a str), |start, text| (start, text));
    match_iterator!(RMatchIndices, last, first, (usize, &'a str), |start, text| (start, text));
}
