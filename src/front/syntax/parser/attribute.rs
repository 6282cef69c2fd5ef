//! Attributes and visibility.

use super::{BRACKET, PARENTHESIS, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Attribute, ExprKind, Literal, Visibility};
use crate::front::syntax::token::{self, Delimiter, Fragment, TokenKind};

impl Parser<'_> {
    /// attributes = ("#" "[" meta "]")*
    pub(super) fn attributes(&mut self) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        while self.at(TokenKind::Pound) && matches!(self.peek(1), BRACKET | TokenKind::Not) {
            let start = self.advance();
            if self.eat(TokenKind::Not) {
                let error = Diagnostic::uncoded("an attribute with `!` must come first in its file or block");
                self.report(error.primary(self.since(start), "this applies to what surrounds it"));
            }
            let meta = self.delimited(Delimiter::Bracket, Self::meta);
            attributes.push(Attribute { span: self.since(start), ..meta });
        }
        attributes
    }

    /// inner_attributes = ("#" "!" "[" meta "]")*
    pub(super) fn inner_attributes(&mut self) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        while self.at(TokenKind::Pound) && self.peek(1) == TokenKind::Not {
            let start = self.advance();
            self.advance();
            let meta = self.delimited(Delimiter::Bracket, Self::meta);
            attributes.push(Attribute { span: self.since(start), ..meta });
        }
        attributes
    }

    /// For attributes where the tree has no room. All but `cfg` leave the program as it is.
    pub(super) fn refuse_cfg(&mut self, attributes: &[Attribute]) {
        if let Some(cfg) = attributes.iter().find(|attribute| attribute.name == "cfg") {
            self.refuse_with(Diagnostic::unsupported("`#[cfg]` in this position", cfg.span));
        }
    }

    /// meta = token_tree* ("(" list(meta) ")" | "=" expression)?
    ///
    /// Tools may put any tokens in their attributes, so the name is whatever comes first.
    pub fn meta(&mut self) -> Attribute {
        if self.at_captured(Fragment::Meta) {
            return self.captured(Self::meta);
        }
        let (start, first) = (self.token.span, self.position);
        let mut value = matches!(self.token.kind, TokenKind::Literal(_)).then(|| self.literal()).flatten();
        while !self.at_close() && !matches!(self.token.kind, PARENTHESIS | TokenKind::Eq | TokenKind::Comma) {
            if matches!(self.token.kind, TokenKind::FatArrow | TokenKind::Semicolon) {
                break;
            }
            self.token_tree();
        }
        let name = match &self.tokens[first..self.position] {
            [token::Token { kind: TokenKind::Ident(name), .. }] => *name,
            tokens => Symbol::new(&token::to_text(tokens).replace(" :: ", "::")),
        };
        let mut list = Vec::new();
        if self.at(PARENTHESIS) {
            list = self.delimited(Delimiter::Parenthesis, Self::meta_list);
            if list.is_empty() && name == "inline" {
                self.report(
                    Diagnostic::error("E0805", "this `inline` attribute is malformed")
                        .primary(self.since(start), "leave out the `()`"),
                );
            }
        } else if self.eat(TokenKind::Eq) {
            value = self.meta_value();
        }
        Attribute { name, list, value, span: self.since(start) }
    }

    /// Tokens that are no entry, as only a tool's attribute has them, make one of their own.
    fn meta_list(&mut self) -> Vec<Attribute> {
        let mut list = Vec::new();
        while !self.at_close() {
            list.push(self.nested(Self::meta));
            let (start, first) = (self.token.span, self.position);
            while !self.at_close() && !self.at(TokenKind::Comma) {
                self.token_tree();
            }
            if self.position > first {
                let name = Symbol::new(&token::to_text(&self.tokens[first..self.position]));
                list.push(Attribute { name, list: Vec::new(), value: None, span: self.since(start) });
            }
            self.eat(TokenKind::Comma);
        }
        list
    }

    fn meta_value(&mut self) -> Option<Literal> {
        match self.expression().kind {
            ExprKind::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    /// visibility = ("pub" ("(" ("crate" | "self" | "super" | "in" simple_path) ")")?)?
    pub(super) fn visibility(&mut self) -> Visibility {
        if self.at_captured(Fragment::Visibility) {
            return self.captured(Self::visibility);
        }
        if !self.eat(TokenKind::Pub) {
            return Visibility::Private;
        }
        // In `struct Pair(pub (u8, u8))` the parentheses are a type.
        let is_restricted = self.at(PARENTHESIS)
            && match self.peek(1) {
                TokenKind::Crate | TokenKind::SelfValue | TokenKind::Super => {
                    self.peek(2) != TokenKind::ColonColon
                }
                next => next == TokenKind::In,
            };
        if !is_restricted {
            return Visibility::Public;
        }
        self.delimited(Delimiter::Parenthesis, |parser| {
            parser.eat(TokenKind::In);
            Visibility::Restricted(Box::new(parser.simple_path()))
        })
    }
}
