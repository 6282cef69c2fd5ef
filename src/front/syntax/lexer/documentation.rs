//! Documentation comments. To a macro, one is the attribute `#[doc = "text"]`. Anywhere else it is dropped.

use crate::base::symbol::Symbol;
use crate::front::syntax::token::{Delimiter, Token, TokenKind};

/// Follows the brackets, to tell whether the lexer is among the arguments of a macro.
#[derive(Default)]
pub(super) struct MacroCalls {
    /// How many brackets are open since that of the outermost call.
    depth: u32,
}

impl MacroCalls {
    /// Sees each token, with those before it.
    pub fn pass(&mut self, kind: TokenKind, before: &[Token]) {
        let follows_name = matches!(
            before,
            [.., Token { kind: TokenKind::Ident(_), .. }, Token { kind: TokenKind::Not, .. }]
        );
        match kind {
            TokenKind::Open(_) if self.depth > 0 || follows_name => self.depth += 1,
            TokenKind::Close(_) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    pub fn is_inside(&self) -> bool {
        self.depth > 0
    }
}

/// The tokens that a documentation comment stands for.
pub(super) fn attribute(comment: &str) -> impl Iterator<Item = TokenKind> + use<> {
    use TokenKind::*;
    let is_inner = comment.as_bytes()[2] == b'!';
    let contents = if comment.starts_with("//") { &comment[3..] } else { &comment[3..comment.len() - 2] };
    let mut hashes = String::new();
    while contents.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    let text = Literal(Symbol::new(&format!("r{hashes}\"{contents}\"{hashes}")));
    let group = [Open(Delimiter::Bracket), Ident(Symbol::new("doc")), Eq, text, Close(Delimiter::Bracket)];
    [Pound].into_iter().chain(is_inner.then_some(Not)).chain(group)
}
