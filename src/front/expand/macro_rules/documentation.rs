//! To a macro, a documentation comment is the attribute `#[doc = "text"]`. The lexer drops all comments, so these
//! are read again from between the tokens of a call.

use std::borrow::Cow;

use crate::base::source::{Expansion, SourceMap, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::token::{Delimiter, Token, TokenKind};

/// `tokens` are those of a call, with its delimiters. A call that a macro wrote or passed on has its own already.
pub(super) fn with_attributes<'t>(tokens: &'t [Token], sources: &SourceMap) -> Cow<'t, [Token]> {
    let mut complete = Cow::Borrowed(tokens);
    if tokens.iter().any(|token| token.span.expansion != Expansion::NONE) {
        return complete;
    }
    for (index, pair) in tokens.windows(2).enumerate().rev() {
        // No such comment is shorter than `///` and the end of its line.
        if pair[0].span.end + 4 <= pair[1].span.start {
            let gap = Span { start: pair[0].span.end, end: pair[1].span.start, ..pair[0].span };
            let found = attributes_in(sources.text(gap), gap).unwrap_or_default();
            if !found.is_empty() {
                complete.to_mut().splice(index + 1..index + 1, found);
            }
        }
    }
    complete
}

/// `None` if the text is not only white space and comments.
fn attributes_in(text: &str, gap: Span) -> Option<Vec<Token>> {
    let (mut rest, mut tokens) = (text.trim_start(), Vec::new());
    while !rest.is_empty() {
        let (comment, after) = rest.split_at(comment_length(rest)?);
        let start = gap.end - rest.len() as u32;
        let span = Span { start, end: start + comment.len() as u32, ..gap };
        let (is_inner, contents) = match comment.as_bytes() {
            [b'/', b'/', b'/', b'/', ..] | [b'/', b'*', b'*', b'*' | b'/', ..] => (false, None),
            [b'/', b'/', mark @ (b'/' | b'!'), ..] => {
                (*mark == b'!', Some(comment[3..].trim_end_matches('\r')))
            }
            [b'/', b'*', mark @ (b'*' | b'!'), ..] => (*mark == b'!', comment.get(3..comment.len() - 2)),
            _ => (false, None),
        };
        tokens.extend(
            contents.into_iter().flat_map(|it| attribute(it, is_inner)).map(|kind| Token::new(kind, span)),
        );
        rest = after.trim_start();
    }
    Some(tokens)
}

fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let (mut depth, mut at) = (0, 0);
    loop {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            _ if depth == 0 => return None,
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
}

fn attribute(contents: &str, is_inner: bool) -> impl Iterator<Item = TokenKind> + use<> {
    use TokenKind::*;
    let mut hashes = String::new();
    while contents.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    let text = Literal(Symbol::new(&format!("r{hashes}\"{contents}\"{hashes}")));
    let group = [Open(Delimiter::Bracket), Ident(Symbol::new("doc")), Eq, text, Close(Delimiter::Bracket)];
    [Pound].into_iter().chain(is_inner.then_some(Not)).chain(group)
}
