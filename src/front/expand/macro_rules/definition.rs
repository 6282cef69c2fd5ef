//! Reads the rules of a `macro_rules!` definition.

use std::ops::Range;

use super::follow;
use super::matcher::Automaton;
use crate::base::crates::{CrateId, Edition};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, SourceMap, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::token::{Delimiter, Fragment, Token, TokenKind, end_of_tree};

type Read<T> = Result<T, Box<Diagnostic>>;

pub(in crate::front::expand) struct Rule {
    pub(super) matcher: Automaton,
    pub(super) template: Vec<Template>,
}

/// Variables are numbered in the order in which the matcher names them.
pub(super) enum Matcher {
    Token(Token),
    /// `is_narrow` marks an `expr` as it was until edition 2021: neither `_` nor `const` starts one.
    Variable {
        fragment: Fragment,
        is_narrow: bool,
        span: Span,
    },
    Repeat {
        body: Vec<Matcher>,
        repetition: Repetition,
        variables: Range<usize>,
    },
}

pub(super) enum Template {
    Token(Token),
    Variable { index: usize, fragment: Fragment, span: Span },
    Repeat { body: Vec<Template>, separator: Option<Token>, variables: Vec<usize>, span: Span },
}

#[derive(Clone, Copy)]
pub(super) struct Repetition {
    pub separator: Option<Token>,
    pub is_optional: bool,
    pub may_recur: bool,
}

const MAX_REPETITION_DEPTH: usize = 64;

fn error<T>(message: impl Into<String>, span: Span, label: &str) -> Read<T> {
    Err(Box::new(Diagnostic::uncoded(message).primary(span, label)))
}

/// rules = "{" (group "=>" group (";" group "=>" group)* ";"?) "}"
pub(super) fn rules(tokens: &[Token], sources: &SourceMap) -> Read<Vec<Rule>> {
    let [_, inside @ .., close] = tokens else { return Ok(Vec::new()) };
    let (mut rest, mut rules) = (inside, Vec::new());
    loop {
        let mut reader = RuleReader { variables: Vec::new(), sources, depth: 0 };
        let matcher = reader.matcher(group(&mut rest, close.span, "a rule, as in `(..) => { .. }`")?)?;
        follow::check(&matcher, &[])?;
        expect(&mut rest, TokenKind::FatArrow, close.span)?;
        let template =
            reader.template(group(&mut rest, close.span, "the expansion, in braces")?, &mut Vec::new())?;
        rules.push(Rule { matcher: Automaton::new(matcher), template });
        if !rest.is_empty() {
            expect(&mut rest, TokenKind::Semicolon, close.span)?;
        }
        if rest.is_empty() {
            return Ok(rules);
        }
    }
}

fn expect(rest: &mut &[Token], kind: TokenKind, end: Span) -> Read<()> {
    match rest.split_off_first() {
        Some(token) if token.kind == kind => Ok(()),
        other => error(
            format!("expected `{kind}` in this macro definition"),
            other.map_or(end, |token| token.span),
            "before this",
        ),
    }
}

/// Takes a group from the front, and gives what is inside it.
fn group<'a>(rest: &mut &'a [Token], end: Span, what: &str) -> Read<&'a [Token]> {
    let (tree, after) = rest.split_at(end_of_tree(rest, 0));
    *rest = after;
    match tree {
        [_, inside @ .., _] => Ok(inside),
        _ => error(
            format!("expected {what}"),
            tree.first().map_or(end, |token| token.span),
            "in this macro definition",
        ),
    }
}

/// repetition = "*" | "+" | "?" | TOKEN ("*" | "+")
fn repetition(rest: &mut &[Token], dollar: Span) -> Read<Repetition> {
    let mut separator = None;
    loop {
        let (is_optional, may_recur) = match rest.split_off_first() {
            Some(Token { kind: TokenKind::Star, .. }) => (true, true),
            Some(Token { kind: TokenKind::Plus, .. }) => (false, true),
            Some(Token { kind: TokenKind::Question, .. }) if separator.is_none() => (true, false),
            Some(token)
                if separator.is_none() && !matches!(token.kind, TokenKind::Open(_) | TokenKind::Close(_)) =>
            {
                separator = Some(*token);
                continue;
            }
            _ => {
                return error(
                    "`$(..)` must be followed by `*`, `+` or `?`",
                    dollar,
                    "`*` and `+` may have a separator before them",
                );
            }
        };
        return Ok(Repetition { separator, is_optional, may_recur });
    }
}

struct RuleReader<'a> {
    variables: Vec<((Option<Symbol>, Expansion), Fragment)>,
    sources: &'a SourceMap,
    depth: usize,
}

impl RuleReader<'_> {
    fn find(&self, name: &Token) -> Option<usize> {
        self.variables.iter().position(|(known, _)| *known == (word(name), name.span.expansion))
    }

    /// Reads `(body) repetition` after a `$`.
    fn repeated<T>(
        &mut self,
        rest: &mut &[Token],
        dollar: Span,
        body: impl FnOnce(&mut Self, &[Token]) -> Read<T>,
    ) -> Read<(T, Repetition)> {
        if self.depth == MAX_REPETITION_DEPTH {
            return error(
                format!("repetitions are nested more than {MAX_REPETITION_DEPTH} deep, which is rnr's limit"),
                dollar,
                "here",
            );
        }
        self.depth += 1;
        let body = body(self, group(rest, dollar, "`(`")?)?;
        self.depth -= 1;
        Ok((body, repetition(rest, dollar)?))
    }

    /// matcher = (TOKEN | "$" IDENTIFIER ":" FRAGMENT | "$" "(" matcher ")" repetition)*
    fn matcher(&mut self, mut rest: &[Token]) -> Read<Vec<Matcher>> {
        let mut matcher = Vec::new();
        while let Some(&token) = rest.split_off_first() {
            matcher.push(match (token.kind, rest.first().map(|next| next.kind)) {
                (TokenKind::Dollar, Some(TokenKind::Open(Delimiter::Parenthesis))) => {
                    let first = self.variables.len();
                    let (body, repetition) = self.repeated(&mut rest, token.span, Self::matcher)?;
                    if repetition.separator.is_none() && may_match_nothing(&body) {
                        return error(
                            "this repetition could go round without matching anything",
                            token.span,
                            "it would never end",
                        );
                    }
                    Matcher::Repeat { body, repetition, variables: first..self.variables.len() }
                }
                (TokenKind::Dollar, Some(name))
                    if matches!(name, TokenKind::Ident(_)) || name.keyword_text().is_some() =>
                {
                    self.declare(&mut rest, token.span)?
                }
                (TokenKind::Dollar, Some(next)) if !matches!(next, TokenKind::Close(_)) => {
                    return error(
                        "in a rule, `$` starts a variable or a repetition",
                        rest[0].span,
                        "expected a name or `(`",
                    );
                }
                _ => Matcher::Token(token),
            });
        }
        Ok(matcher)
    }

    fn declare(&mut self, rest: &mut &[Token], dollar: Span) -> Read<Matcher> {
        let [name, Token { kind: TokenKind::Colon, .. }, kind, ref after @ ..] = **rest else {
            return error(
                "this macro variable has no kind",
                dollar.to(rest[0].span),
                "add one, such as `:expr`",
            );
        };
        *rest = after;
        let span = dollar.to(kind.span);
        let Some(fragment) = Fragment::named(&kind.kind.to_string()) else {
            let choices =
                "use block, expr, ident, item, lifetime, literal, meta, pat, path, stmt, tt, ty or vis";
            return error(format!("`{}` is not a kind of fragment", kind.kind), span, choices);
        };
        let edition = self.sources.edition_at(kind.span);
        let fragment = match fragment {
            Fragment::Pattern if edition < Edition::Rust2021 => Fragment::PatternParameter,
            other => other,
        };
        let is_narrow =
            kind.kind.is_word("expr_2021") || fragment == Fragment::Expr && edition < Edition::Rust2024;
        if self.find(&name).is_some() {
            return error(format!("this rule has two variables named `${}`", name.kind), span, "the second");
        }
        self.variables.push(((word(&name), name.span.expansion), fragment));
        Ok(Matcher::Variable { fragment, is_narrow, span })
    }

    /// template = (TOKEN | "$" IDENTIFIER | "$" "crate" | "$" "(" template ")" repetition)*
    fn template(&mut self, mut rest: &[Token], used: &mut Vec<usize>) -> Read<Vec<Template>> {
        let mut template = Vec::with_capacity(rest.len());
        while let Some(&token) = rest.split_off_first() {
            let next = rest.first().filter(|_| token.kind == TokenKind::Dollar);
            template.push(match next {
                Some(Token { kind: TokenKind::Open(Delimiter::Parenthesis), .. }) => {
                    let mut variables = Vec::new();
                    let (body, repetition) = self
                        .repeated(&mut rest, token.span, |this, body| this.template(body, &mut variables))?;
                    variables.sort_unstable();
                    variables.dedup();
                    used.extend(&variables);
                    Template::Repeat { body, separator: repetition.separator, variables, span: token.span }
                }
                Some(name @ Token { kind: TokenKind::Crate, .. }) => {
                    rest = &rest[1..];
                    // No other crate can call a macro of the main one, so there the plain word will do.
                    let kind = match self.sources.crate_of(name.span) {
                        CrateId::MAIN => TokenKind::Crate,
                        _ => TokenKind::Ident(Symbol::new("$crate")),
                    };
                    Template::Token(Token::new(kind, token.span.to(name.span)))
                }
                Some(name) if let Some(index) = self.find(name) => {
                    rest = &rest[1..];
                    used.push(index);
                    Template::Variable {
                        index,
                        fragment: self.variables[index].1,
                        span: token.span.to(name.span),
                    }
                }
                _ => Template::Token(Token { is_joint: false, ..token }),
            });
        }
        Ok(template)
    }
}

fn may_match_nothing(matcher: &[Matcher]) -> bool {
    matcher.iter().all(|part| match part {
        Matcher::Token(_) => false,
        Matcher::Variable { fragment, .. } => *fragment == Fragment::Visibility,
        Matcher::Repeat { body, repetition, .. } => repetition.is_optional || may_match_nothing(body),
    })
}

/// The word that names a variable. `$r#type` and `$type` are the same one.
fn word(token: &Token) -> Option<Symbol> {
    match token.kind {
        TokenKind::Ident(name) => Some(name),
        keyword => keyword.keyword_text().map(Symbol::new),
    }
}
