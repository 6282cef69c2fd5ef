//! Tokens.

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub span: Span,
}
