//! Steps over the bodies of the library's impls, functions and macros without reading them.
//!
//! A program uses few of them, and lexing the rest would be most of its start-up time. The library is
//! formatted by rustfmt, so a body ends at the first `}` that is indented like its item.

use std::ops::Range;

use crate::front::syntax::token::{Delimiter, Token, TokenKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Skipping {
    Nothing,
    /// Also the definitions of macros.
    ImplsAndFunctions,
    /// For the rules of a macro. An impl with a repetition in it is kept.
    ImplsInRules,
}

pub(super) struct BodySkipper {
    skipping: Skipping,
    depth: u32,
    /// The depth and the offset of an item whose body has yet to come.
    item: Option<(u32, usize)>,
    /// The depth of the macro call that we are in. Its tokens are all kept, for the macro to match.
    macro_call: Option<u32>,
}

impl BodySkipper {
    pub fn new(skipping: Skipping) -> Option<BodySkipper> {
        (skipping != Skipping::Nothing).then_some(BodySkipper {
            skipping,
            depth: 0,
            item: None,
            macro_call: None,
        })
    }

    /// Sees every token. If this one opens a body, gives the length of the rest of that body.
    pub fn body_length(
        &mut self,
        kind: TokenKind,
        before: &[Token],
        text: &str,
        at: Range<usize>,
    ) -> Option<usize> {
        let previous =
            |back: usize| before.len().checked_sub(back).map_or(TokenKind::End, |index| before[index].kind);
        match kind {
            TokenKind::Impl
                if self.macro_call.is_none()
                    && matches!(text[..at.start].trim_end_matches(' ').as_bytes(), [] | [.., b'\n']) =>
            {
                self.item = Some((self.depth, at.start));
            }
            TokenKind::Ident(_)
                if self.skipping == Skipping::ImplsAndFunctions
                    && self.macro_call.is_none()
                    && (previous(1) == TokenKind::Fn
                        || previous(1) == TokenKind::Not && previous(2).is_word("macro_rules")) =>
            {
                self.item = Some((self.depth, at.start));
            }
            TokenKind::Semicolon => _ = self.take_item(),
            TokenKind::Open(delimiter) => {
                if delimiter == Delimiter::Brace
                    && let Some(item) = self.take_item()
                    && let Some(length) = length_to_closing_brace(text, item, at.end)
                    && (self.skipping == Skipping::ImplsAndFunctions
                        || memchr::memmem::find(&text.as_bytes()[at.end..][..length], b"$(").is_none())
                {
                    return Some(length);
                }
                if previous(1) == TokenKind::Not
                    || previous(2) == TokenKind::Not && previous(3).is_word("macro_rules")
                {
                    self.macro_call.get_or_insert(self.depth);
                }
                self.depth += 1;
            }
            TokenKind::Close(_) => {
                self.depth = self.depth.saturating_sub(1);
                self.macro_call.take_if(|depth| *depth == self.depth);
            }
            _ => {}
        }
        None
    }

    fn take_item(&mut self) -> Option<usize> {
        self.item.take_if(|(depth, _)| *depth == self.depth).map(|(_, offset)| offset)
    }
}

/// The length of the body that starts at `body`, just after its `{`, of the item whose first line has `item`.
pub(crate) fn length_to_closing_brace(text: &str, item: usize, body: usize) -> Option<usize> {
    let (head, rest) = (&text.as_bytes()[..item], &text.as_bytes()[body..]);
    if !rest.starts_with(b"\n") {
        return None;
    }
    let line = &head[memchr::memrchr(b'\n', head).map_or(0, |at| at + 1)..];
    let indentation = &line[..line.iter().take_while(|&&byte| byte == b' ').count()];
    let closes =
        |&at: &usize| rest[..at].strip_suffix(indentation).is_some_and(|before| before.ends_with(b"\n"));
    memchr::memchr_iter(b'}', rest).find(closes).map(|at| at + 1)
}
