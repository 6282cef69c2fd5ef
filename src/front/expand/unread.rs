//! Reads the parts of the library that were left unread: items, members of impls, and bodies.

use std::rc::Rc;

use super::outline::{Heading, outline};
use super::tree::TreeExpander;
use super::{Expander, derive};
use crate::base::source::{Expansion, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Block, Deferred, Impl, Item, UnreadMembers};
use crate::front::syntax::lexer::{self, Skipping};
use crate::front::syntax::parser::Container;
use crate::front::syntax::token::{Token, TokenKind};

/// What the variables of a macro stood for, where it wrote an impl whose members were left unread.
pub(super) type Arguments = Rc<[(TokenKind, Vec<Token>)]>;

impl Expander {
    /// Gives an impl the members that it has left unread.
    pub fn read_members(&self, header: &mut Impl) {
        header.items = match header.unread.take() {
            None => return,
            Some(UnreadMembers::Derived(item)) => derive::members(self, &item, header),
            Some(UnreadMembers::Text(span)) => {
                let tokens = self.tokens_at(span, Skipping::ImplsAndFunctions);
                let items = self.parse(&tokens, span, true, |parser| parser.items(Container::Members));
                TreeExpander::for_library(self).items_in(items, Container::Members)
            }
        };
    }

    pub fn library_body(&self, body: &Deferred) -> Block {
        let mut block = match body {
            Deferred::Text(span) => {
                self.parse(&self.tokens_at(*span, Skipping::Nothing), *span, false, |parser| parser.block())
            }
            Deferred::Tokens(tokens) => self.parse(tokens, tokens[0].span, false, |parser| parser.block()),
        };
        TreeExpander::for_library(self).block(&mut block);
        block
    }

    /// Each of the members that are left unread at `all`.
    pub fn split_members(&self, all: Span) -> Vec<(Heading, Span)> {
        outline(self.sources.text(all), all)
    }

    /// The items that a module has left unread at `span`, with the impls that they derive.
    pub fn read_items(&self, span: Span) -> Vec<Item> {
        TreeExpander::for_library(self).items(self.library.parse(span))
    }

    fn tokens_at(&self, span: Span, skipping: Skipping) -> Vec<Token> {
        let tokens = lexer::lex_part(self.sources.text(span), span.start, skipping, &self.diagnostics);
        match self.library.arguments_of(span.expansion) {
            Some(arguments) => substituted(&tokens, &arguments, span.expansion),
            None => tokens,
        }
    }
}

fn substituted(mut tokens: &[Token], arguments: &Arguments, expansion: Expansion) -> Vec<Token> {
    let mut written = Vec::with_capacity(tokens.len());
    while let Some(&token) = tokens.split_off_first() {
        let token = Token { span: Span { expansion, ..token.span }, ..token };
        let Some(name) = tokens.first().filter(|_| token.kind == TokenKind::Dollar) else {
            written.push(token);
            continue;
        };
        match arguments.iter().find(|(variable, _)| *variable == name.kind) {
            Some((_, argument)) => written.extend(argument),
            None => written
                .push(Token { kind: TokenKind::Ident(Symbol::new(&format!("${}", name.kind))), ..token }),
        }
        tokens = &tokens[1..];
    }
    written
}
