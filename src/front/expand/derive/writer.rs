//! Collects the text of derived methods, and turns it into tokens that point at the user's type.

use crate::base::diagnostic::Diagnostics;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::Field;
use crate::front::syntax::lexer;
use crate::front::syntax::token::{Token, TokenKind};

pub(super) struct Writer<'a> {
    text: String,
    /// The name of the trait in `#[derive(..)]`.
    derive: Span,
    /// From each offset in the text on, the span that its tokens get.
    spans: Vec<(usize, Span)>,
    diagnostics: &'a Diagnostics,
}

impl<'a> Writer<'a> {
    pub fn new(derive: Span, diagnostics: &'a Diagnostics) -> Writer<'a> {
        Writer { text: String::new(), derive, spans: vec![(0, derive)], diagnostics }
    }

    /// In the text, `$` stands for `$crate`.
    pub fn write(&mut self, text: &str) {
        self.text.push_str(text);
        self.text.push(' ');
    }

    /// Writes code whose errors, such as a trait that the field's type lacks, are reported at the field.
    pub fn write_at(&mut self, field: &Field, text: &str) {
        self.spans.push((
            self.text.len(),
            Span { expansion: self.derive.expansion, ..field.ident.span.to(field.ty.span) },
        ));
        self.write(text);
        self.spans.push((self.text.len(), self.derive));
    }

    pub fn finish(self) -> Vec<Token> {
        let mut tokens = lexer::lex_generated(&self.text, self.diagnostics);
        let library = TokenKind::Ident(Symbol::new("$crate"));
        for token in &mut tokens {
            let after = self.spans.partition_point(|&(offset, _)| offset <= token.span.start as usize);
            *token = Token::new(
                if token.kind == TokenKind::Dollar { library } else { token.kind },
                self.spans[after - 1].1,
            );
        }
        tokens
    }
}
