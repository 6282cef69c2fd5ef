//! Syntax that is Rust's but that rnr does not cover, such as `async`.
//!
//! Code that `cfg` leaves out only has to parse. So a refusal travels outwards to the nearest thing that `cfg`
//! may remove and becomes an attribute of it, which expansion reports if the thing is kept.

use super::Parser;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Attribute, Literal};
use crate::front::syntax::token::TokenKind;

/// The refusals inside the things with attributes that are being parsed.
#[derive(Default)]
pub(super) struct Refusals {
    pending: Vec<Diagnostic>,
    /// How many such things are open.
    depth: u32,
}

impl Parser<'_> {
    /// Refuses the construct at the current token. Parsing goes on.
    pub(super) fn refuse(&mut self, what: &str) {
        self.refuse_with(Diagnostic::unsupported(what, self.token.span));
    }

    pub(super) fn refuse_with(&mut self, refusal: Diagnostic) {
        if self.refusals.depth == 0 {
            self.report(refusal);
        } else if !self.is_stuck {
            self.refusals.pending.push(refusal);
        }
    }

    /// Eats a token that starts a refused construct.
    pub(super) fn eat_refused(&mut self, kind: TokenKind, what: &str) -> bool {
        if self.at(kind) {
            self.refuse(what);
        }
        self.eat(kind)
    }

    /// Parses a thing that `cfg` may remove. `attributes` finds its attributes.
    pub(super) fn removable<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> T,
        attributes: impl FnOnce(&mut T) -> Option<&mut Vec<Attribute>>,
    ) -> T {
        let (mut parsed, refusals) = self.gathering_refusals(rule);
        if refusals.is_empty() {
            return parsed;
        }
        let is_condition = |it: &Attribute| matches!(it.name.as_str(), "cfg" | "cfg_attr" | "test");
        match attributes(&mut parsed).filter(|own| own.iter().any(is_condition)) {
            Some(own) => own.extend(refusals.into_iter().map(as_attribute)),
            None if self.refusals.depth > 0 => self.refusals.pending.extend(refusals),
            None => {
                self.has_failed = true;
                refusals.into_iter().for_each(|refusal| self.context.diagnostics.report(refusal));
            }
        }
        parsed
    }

    /// Parses something, and gives its refusals in place of reporting them.
    pub(super) fn gathering_refusals<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<Diagnostic>) {
        let earlier = self.refusals.pending.len();
        self.refusals.depth += 1;
        let parsed = rule(self);
        self.refusals.depth -= 1;
        (parsed, self.refusals.pending.split_off(earlier))
    }
}

fn as_attribute(refusal: Diagnostic) -> Attribute {
    Attribute {
        name: Symbol::new(Attribute::REFUSAL),
        list: Vec::new(),
        value: Some(Literal::Str(refusal.message.into())),
        span: refusal.primary.map_or(Span::default(), |label| label.span),
    }
}
