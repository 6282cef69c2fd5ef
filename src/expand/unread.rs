//! Reads the parts of the library that the lexer stepped over: members of impls, and bodies of functions.

use std::rc::Rc;

use super::tree::TreeExpander;
use super::{Expander, derive};
use crate::source::{Expansion, Span};
use crate::symbol::Symbol;
use crate::syntax::ast::{Block, Deferred, Impl, Item, UnreadMembers};
use crate::syntax::lexer::{self, Skipping};
use crate::syntax::parser::Container;
use crate::syntax::token::{Token, TokenKind};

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

    /// Cuts unread members apart by their indentation. One whose name does not show has `None`.
    pub fn split_members(&self, all: Span) -> Vec<(Option<Symbol>, Span)> {
        let text = self.sources.text(all);
        let mut members: Vec<(Option<Symbol>, Span)> = Vec::new();
        let (mut outermost, mut follows_attribute) = (None, false);
        for start in memchr::memchr_iter(b'\n', text.as_bytes()).map(|newline| newline + 1) {
            let line = &text.as_bytes()[start..];
            let indentation = line.iter().take_while(|&&byte| byte == b' ').count();
            let line = &text[start + indentation..];
            let is_attribute = line.starts_with('#') || line.starts_with("///");
            let starts_word =
                is_attribute || line.starts_with(|first: char| first.is_ascii_alphabetic() || first == '$');
            if !starts_word
                || indentation != *outermost.get_or_insert(indentation)
                || line.starts_with("where\n")
            {
                continue;
            }
            let offset = all.start + start as u32;
            if !std::mem::replace(&mut follows_attribute, is_attribute) {
                members.last_mut().into_iter().for_each(|(_, previous)| previous.end = offset);
                members.push((None, Span { start: offset, ..all }));
            }
            members
                .last_mut()
                .into_iter()
                .for_each(|(name, _)| *name = (!is_attribute).then(|| member_name(line)).flatten());
        }
        members
    }

    fn tokens_at(&self, span: Span, skipping: Skipping) -> Vec<Token> {
        let tokens = lexer::lex_part(self.sources.text(span), span.start, skipping, &self.diagnostics);
        match self.library.arguments_of(span.expansion) {
            Some(arguments) => substituted(&tokens, &arguments, span.expansion),
            None => tokens,
        }
    }
}

/// The name after `fn` or `const` at the start of `line`.
fn member_name(line: &str) -> Option<Symbol> {
    let is_qualifier = |word: &&str| {
        word.starts_with("pub") && word.ends_with(')') || matches!(*word, "pub" | "const" | "unsafe" | "fn")
    };
    let word = line.split(' ').find(|word| !is_qualifier(word))?;
    let (name, after) = word.split_at(word.find(|it: char| !it.is_ascii_alphanumeric() && it != '_')?);
    after.starts_with(['(', '<', ':']).then(|| Symbol::new(name))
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
