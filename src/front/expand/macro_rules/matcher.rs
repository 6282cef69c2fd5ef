//! Matches the tokens of a call against one rule. A repetition takes as many rounds as fit.

use std::ops::Range;

use super::definition::{Matcher, Repetition};
use crate::base::source::Span;
use crate::front::expand::Expander;
use crate::front::syntax::token::{Fragment, Token, TokenKind};

/// What a variable matched.
pub(super) enum Binding {
    /// A range of the call's tokens.
    One(Range<usize>),
    /// One binding for each round of the repetition around the variable.
    Many(Vec<Binding>),
}

pub(super) enum Mismatch {
    /// The rule does not fit, and got no further than this token.
    At(usize),
    /// A fragment began and had a syntax error, which ends the search for a rule.
    Reported,
}

/// One binding for each variable of `matcher`.
pub(super) fn bind(
    expander: &Expander,
    matcher: &[Matcher],
    input: &[Token],
    call: Span,
) -> Result<Vec<Binding>, Mismatch> {
    let mut attempt = Attempt { expander, input, call, position: 0, furthest: 0, bindings: Vec::new() };
    attempt.sequence(matcher)?;
    if attempt.position < input.len() { Err(attempt.mismatch()) } else { Ok(attempt.bindings) }
}

struct Attempt<'a> {
    expander: &'a Expander<'a>,
    input: &'a [Token],
    call: Span,
    position: usize,
    furthest: usize,
    bindings: Vec<Binding>,
}

impl Attempt<'_> {
    fn mismatch(&mut self) -> Mismatch {
        self.furthest = self.furthest.max(self.position);
        Mismatch::At(self.furthest)
    }

    fn sequence(&mut self, matcher: &[Matcher]) -> Result<(), Mismatch> {
        matcher.iter().try_for_each(|part| match part {
            Matcher::Token(token) => self.token(token.kind),
            Matcher::Variable { is_narrow: true, .. } if self.at_newer_expression() => Err(self.mismatch()),
            Matcher::Variable { fragment, .. } => self.fragment(*fragment),
            Matcher::Repeat { body, repetition, variables } => {
                self.repeat(body, *repetition, variables.len())
            }
        })
    }

    fn at_newer_expression(&self) -> bool {
        self.input
            .get(self.position)
            .is_some_and(|it| matches!(it.kind, TokenKind::Underscore | TokenKind::Const))
    }

    fn token(&mut self, kind: TokenKind) -> Result<(), Mismatch> {
        if self.input.get(self.position).is_none_or(|token| token.kind != kind) {
            return Err(self.mismatch());
        }
        self.position += 1;
        Ok(())
    }

    fn fragment(&mut self, fragment: Fragment) -> Result<(), Mismatch> {
        let start = self.position;
        let parsed = self.expander.parse(&self.input[start..], self.call, |parser| {
            parser.at_fragment(fragment).then(|| {
                parser.skip_fragment(fragment);
                (parser.position(), parser.has_failed())
            })
        });
        match parsed {
            None => return Err(self.mismatch()),
            Some((_, true)) => return Err(Mismatch::Reported),
            Some((length, false)) => self.position += length,
        }
        self.bindings.push(Binding::One(start..self.position));
        Ok(())
    }

    fn repeat(&mut self, body: &[Matcher], repetition: Repetition, variables: usize) -> Result<(), Mismatch> {
        let first = self.bindings.len();
        let mut columns: Vec<Vec<Binding>> = (0..variables).map(|_| Vec::new()).collect();
        let mut rounds = 0;
        while rounds < repetition.at_most {
            let start = self.position;
            let separated = repetition
                .separator
                .filter(|_| rounds > 0)
                .map_or(Ok(()), |separator| self.token(separator.kind));
            match separated.and_then(|()| self.sequence(body)) {
                Ok(()) if self.position > start => {}
                Err(Mismatch::Reported) => return Err(Mismatch::Reported),
                _ => {
                    self.position = start;
                    self.bindings.truncate(first);
                    break;
                }
            }
            columns
                .iter_mut()
                .zip(self.bindings.drain(first..))
                .for_each(|(column, binding)| column.push(binding));
            rounds += 1;
        }
        if rounds < repetition.at_least {
            return Err(self.mismatch());
        }
        self.bindings.extend(columns.into_iter().map(Binding::Many));
        Ok(())
    }
}
