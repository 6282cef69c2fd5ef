//! Recursive descent, with Pratt's method for operators. Each rule of `grammar.md` is a function of that name.
//!
//! This file holds the cursor and the recovery from errors. After an error the parser is *stuck*: it sees
//! only `End`, so every rule returns at once and reports nothing more. The nearest list of items,
//! statements or arms, or the nearest closing delimiter, then skips ahead and resumes.

mod attribute;
mod control;
mod expr;
mod fragment;
mod function;
mod generics;
mod habits;
mod item;
mod path;
mod pattern;
mod primary;
mod refusal;
mod statement;
mod ty;

pub(crate) use self::expr::Choice;
pub(crate) use self::fragment::starts_after_visibility;
pub(crate) use self::item::Container;
use super::ast::Ident;
use super::token::{Delimiter, Fragment, Token, TokenKind, end_of_tree};
use crate::base::crates::Edition;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::Span;
use crate::base::symbol::Symbol;

/// Later stages recurse over the tree, and these keep them inside the compiler's stack.
const MAX_NESTING: u32 = 1_000;
const MAX_CHAIN: u32 = 20_000;

const PARENTHESIS: TokenKind = TokenKind::Open(Delimiter::Parenthesis);
const BRACKET: TokenKind = TokenKind::Open(Delimiter::Bracket);
const BRACE: TokenKind = TokenKind::Open(Delimiter::Brace);

/// Where errors go, and what the parser must know of a token besides its text.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub diagnostics: &'a Diagnostics,
    /// Whether the library wrote the token at a span. It alone may use negative impls, and `!` as any type.
    pub is_library: &'a dyn Fn(Span) -> bool,
    /// The edition of the crate that wrote it.
    pub edition: &'a dyn Fn(Span) -> Edition,
}

/// A cursor over tokens. Each rule of the grammar is a method.
pub(crate) struct Parser<'a> {
    /// Their delimiters are balanced.
    tokens: &'a [Token],
    position: usize,
    /// `tokens[position]`, or what is left of it after `>>` or the like was split.
    token: Token,
    previous: Span,
    /// Where to point when the tokens run out.
    end: Span,
    context: Context<'a>,
    is_stuck: bool,
    has_failed: bool,
    nesting: u32,
    /// The longest chain of operators, calls or `else if` in what has been parsed at this level.
    chain: u32,
    refusals: refusal::Refusals,
    watcher: Option<&'a dyn Fn(Choice)>,
}

impl<'a> Parser<'a> {
    /// A parser at the first token. `end` is where to point if they run out.
    pub fn new(tokens: &'a [Token], end: Span, context: Context<'a>) -> Parser<'a> {
        let token = tokens.first().copied().unwrap_or(Token::new(TokenKind::End, end));
        let previous = token.span.before();
        Parser {
            tokens,
            position: 0,
            token,
            previous,
            end,
            context,
            is_stuck: false,
            has_failed: false,
            nesting: 0,
            chain: 0,
            refusals: Default::default(),
            watcher: None,
        }
    }

    /// The same parser, which tells `watcher` of each choice that Pratt's method makes.
    pub fn watched_by(self, watcher: &'a dyn Fn(Choice)) -> Parser<'a> {
        Parser { watcher: Some(watcher), ..self }
    }

    /// The one that comes next.
    pub fn token(&self) -> Token {
        self.token
    }

    /// How many tokens have been taken.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Whether any error was found, even one that the parser recovered from.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Whether the next token is of this kind.
    pub fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    /// At a closing delimiter, or at the end.
    pub fn at_close(&self) -> bool {
        matches!(self.token.kind, TokenKind::Close(_) | TokenKind::End)
    }

    fn at_captured(&self, fragment: Fragment) -> bool {
        self.at(TokenKind::Open(Delimiter::Captured(fragment)))
    }

    /// The kind of the token so many places after the next.
    pub fn peek(&self, ahead: usize) -> TokenKind {
        match self.tokens.get(self.position + ahead) {
            Some(token) if !self.is_stuck => token.kind,
            _ => TokenKind::End,
        }
    }

    /// Takes the next token, and gives its place.
    pub fn advance(&mut self) -> Span {
        if !self.at(TokenKind::End) {
            self.previous = self.token.span;
            self.move_to(self.position + 1);
        }
        self.previous
    }

    fn past_token(&mut self) -> &mut Self {
        self.advance();
        self
    }

    /// Takes a token that by itself means `meaning`.
    fn take_as<T>(&mut self, meaning: T) -> T {
        self.advance();
        meaning
    }

    fn move_to(&mut self, position: usize) {
        self.position = position;
        self.token = self.tokens.get(position).copied().unwrap_or(Token::new(TokenKind::End, self.end));
    }

    /// Takes one token, or a whole group with its delimiters.
    fn token_tree(&mut self) -> &'a [Token] {
        if self.at_close() {
            return &[];
        }
        let tree = &self.tokens[self.position..end_of_tree(self.tokens, self.position)];
        self.move_to(self.position + tree.len() - 1);
        self.advance();
        tree
    }

    /// Takes the next token if it is of this kind.
    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// Eats `kind` even where the lexer joined it to what follows, as in `Vec<Vec<T>>` and `&&x`.
    fn eat_first_half(&mut self, kind: TokenKind) -> bool {
        use TokenKind::*;
        self.token.kind = match (kind, self.token.kind) {
            (Greater, Shr) | (Less, Shl) | (And, AndAnd) | (Or, OrOr) => kind,
            (Greater, GreaterEq) => Eq,
            (Greater, ShrEq) => GreaterEq,
            _ => return self.eat(kind),
        };
        let middle = self.token.span.end.min(self.token.span.start + 1);
        self.previous = Span { end: middle, ..self.token.span };
        self.token.span.start = middle;
        true
    }

    /// Takes a token of this kind, or else fails.
    pub fn expect(&mut self, kind: TokenKind) -> Span {
        if !self.eat_first_half(kind) {
            self.expected(&format!("`{kind}`"));
        }
        self.previous
    }

    /// A `;` that is missing at the end of a line is reported, and parsing goes on as if it were there.
    fn expect_semicolon(&mut self) {
        if self.eat(TokenKind::Semicolon) {
            return;
        }
        if self.token.starts_line || self.at(TokenKind::Close(Delimiter::Brace)) {
            let place = self.previous.after();
            let error = Diagnostic::uncoded("a `;` is missing").primary(place, "expected `;` here");
            self.report(error.mend(place, ";", "end it with a semicolon"));
        } else {
            self.expected("`;`");
        }
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.previous)
    }

    fn identifier(&mut self) -> Ident {
        if let TokenKind::Ident(name) = self.token.kind {
            return Ident { name, span: self.advance() };
        }
        match self.token.kind.keyword_text() {
            Some(keyword) if !self.at(TokenKind::Underscore) => self.fail(
                Diagnostic::uncoded(format!("`{keyword}` is a keyword, so it cannot be a name"))
                    .primary(self.token.span, "expected a name"),
            ),
            _ => self.expected("a name"),
        }
        Ident { name: Symbol::new("_"), span: self.token.span }
    }

    /// Takes a keyword that the tree keeps as a name, such as `self`.
    fn keyword_as_name(&mut self) -> Ident {
        Ident { name: Symbol::new(self.token.kind.keyword_text().unwrap_or("_")), span: self.advance() }
    }

    fn lifetime(&mut self) -> Option<Ident> {
        let TokenKind::Lifetime(name) = self.token.kind else { return None };
        Some(Ident { name, span: self.advance() })
    }

    /// Parses what lies between a pair of delimiters. An error inside ends at the closing one.
    fn delimited<T>(&mut self, delimiter: Delimiter, inside: impl FnOnce(&mut Self) -> T) -> T {
        if !self.eat(TokenKind::Open(delimiter)) {
            self.expected(&format!("`{}`", TokenKind::Open(delimiter)));
            return inside(self);
        }
        let parsed = inside(self);
        if !self.at_close() {
            self.expected(&describe(TokenKind::Close(delimiter)));
        }
        self.recover(|_| false);
        self.advance();
        parsed
    }

    /// Parses what a macro captured.
    fn captured<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        match self.token.kind {
            TokenKind::Open(delimiter) => self.delimited(delimiter, |parser| parser.nested(inside)),
            _ => inside(self),
        }
    }

    /// list(element) = (element ("," element)* ","?)?
    fn list<T>(&mut self, delimiter: Delimiter, mut element: impl FnMut(&mut Self) -> T) -> Vec<T> {
        self.delimited(delimiter, |parser| {
            let mut elements = Vec::new();
            while !parser.at_close() {
                elements.push(element(parser));
                parser.list_separator(delimiter);
            }
            elements
        })
    }

    fn list_separator(&mut self, delimiter: Delimiter) {
        if self.at_close() || self.eat(TokenKind::Comma) {
            return;
        }
        if self.at(TokenKind::Semicolon) && delimiter == Delimiter::Brace {
            let error = Diagnostic::uncoded("these are separated by `,`, not by `;`");
            self.fail(error.primary(self.token.span, "expected `,`").mend(
                self.token.span,
                ",",
                "use a comma",
            ));
        } else if self.token.starts_line && delimiter == Delimiter::Brace {
            let place = self.previous.after();
            let error = Diagnostic::uncoded("a `,` is missing").primary(place, "expected `,` here");
            self.fail(error.mend(place, ",", "add a comma"));
        } else {
            self.expected(&format!("`,` or `{}`", TokenKind::Close(delimiter)));
        }
    }

    /// Every cycle in the grammar passes through here.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        if self.nesting >= MAX_NESTING {
            self.give_up(format!("this is nested more than {MAX_NESTING} levels deep, which is rnr's limit"));
        }
        let siblings = std::mem::take(&mut self.chain);
        self.nesting += 1;
        let parsed = rule(self);
        self.nesting -= 1;
        self.chain = self.chain.max(siblings);
        parsed
    }

    /// Notes that a loop has made the tree one level taller.
    fn lengthen_chain(&mut self) {
        self.chain += 1;
        if self.chain > MAX_CHAIN {
            self.give_up(format!(
                "this expression chains more than {MAX_CHAIN} operations, which is rnr's limit"
            ));
        }
    }

    fn give_up(&mut self, message: String) {
        self.fail(
            Diagnostic::uncoded(message).primary(self.token.span, "split it up with `let` or a function"),
        );
        self.tokens = &self.tokens[..self.position];
    }

    /// Reports an error that leaves the parser able to go on.
    fn report(&mut self, error: Diagnostic) {
        self.has_failed = true;
        if !self.is_stuck && !self.at(TokenKind::Error) {
            self.context.diagnostics.report(error);
        }
    }

    /// Reports an error and gets stuck.
    pub fn fail(&mut self, error: Diagnostic) {
        self.report(error);
        self.is_stuck = true;
        self.token = Token::new(TokenKind::End, self.token.span);
    }

    /// Fails, saying what should have come next.
    pub fn expected(&mut self, what: &str) {
        let error = self.foreign_token().unwrap_or_else(|| {
            Diagnostic::uncoded(format!("expected {what}, found {}", describe(self.token.kind)))
                .primary(self.token.span, format!("expected {what}"))
        });
        self.fail(error);
    }

    /// Whether the current token was written for an edition before this one.
    fn is_before(&self, edition: Edition) -> bool {
        (self.context.edition)(self.token.span) < edition
    }

    /// If the parser is stuck, skips to where `can_resume` holds or to the end of the group.
    fn recover(&mut self, can_resume: impl Fn(&Self) -> bool) {
        if !self.is_stuck {
            return;
        }
        self.is_stuck = false;
        self.move_to(self.position);
        while !self.at_close() && !can_resume(self) {
            self.token_tree();
        }
        // Nothing is left after `give_up`, and the rules around must stay silent.
        self.is_stuck = self.at(TokenKind::End);
    }

    /// The kind of the token before the current one.
    fn behind(&self) -> TokenKind {
        self.position.checked_sub(1).map_or(TokenKind::End, |index| self.tokens[index].kind)
    }
}

fn describe(kind: TokenKind) -> String {
    match kind {
        TokenKind::End => "the end of the input".to_string(),
        TokenKind::Open(Delimiter::Captured(fragment)) => format!("a macro's `{}` fragment", fragment.name()),
        TokenKind::Close(Delimiter::Captured(_)) => "the end of the macro's fragment".to_string(),
        TokenKind::Literal(text) if text.as_str().len() > 30 => "a literal".to_string(),
        _ if kind.keyword_text().is_some() && kind != TokenKind::Underscore => {
            format!("the keyword `{kind}`")
        }
        _ => format!("`{kind}`"),
    }
}
