//! Fills in the template of a rule with what its variables matched.

use super::definition::{Rule, Template};
use super::matcher::Binding;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::expand::hygiene::Marker;
use crate::front::syntax::token::{Delimiter, Fragment, Token, TokenKind, end_of_tree};

type Written<T> = Result<T, Box<Diagnostic>>;

pub(super) fn transcribe(
    rule: &Rule,
    bindings: &[Binding],
    input: &[Token],
    marker: Marker,
    limit: usize,
) -> Written<Vec<Token>> {
    let output = Vec::with_capacity(rule.template.len());
    let mut transcriber = Transcriber { bindings, input, marker, limit, rounds: Vec::new(), output };
    transcriber.sequence(&rule.template)?;
    Ok(transcriber.output)
}

struct Transcriber<'a> {
    bindings: &'a [Binding],
    input: &'a [Token],
    marker: Marker<'a>,
    limit: usize,
    /// Which round each repetition around this place is in, outermost first.
    rounds: Vec<usize>,
    output: Vec<Token>,
}

impl<'a> Transcriber<'a> {
    fn sequence(&mut self, template: &[Template]) -> Written<()> {
        for part in template {
            match part {
                _ if self.output.len() >= self.limit => break,
                Template::Token(token) => self.write(*token),
                Template::Variable { index, fragment, span } => self.variable(*index, *fragment, *span)?,
                Template::Repeat { body, separator, variables, span } => {
                    for round in 0..self.round_count(variables, *span)? {
                        if let Some(separator) = separator.filter(|_| round > 0) {
                            self.write(Token::new(separator.kind, separator.span));
                        }
                        self.rounds.push(round);
                        self.sequence(body)?;
                        self.rounds.pop();
                    }
                }
            }
        }
        Ok(())
    }

    fn write(&mut self, token: Token) {
        self.output.push(Token { span: self.marker.mark(token.span), ..token });
    }

    /// What a variable stands for in the current rounds.
    fn binding(&self, index: usize) -> &'a Binding {
        self.rounds.iter().fold(&self.bindings[index], |binding, &round| match binding {
            Binding::Many(each) => &each[round],
            Binding::One(_) => binding,
        })
    }

    fn round_count(&mut self, variables: &[usize], span: Span) -> Written<usize> {
        let mut counts = variables.iter().filter_map(|&index| match self.binding(index) {
            Binding::Many(each) => Some(each.len()),
            Binding::One(_) => None,
        });
        let message = match counts.next() {
            None => "this repetition holds no variable that repeats".to_string(),
            Some(first) => match counts.find(|&count| count != first) {
                Some(other) => {
                    format!("one variable in this repetition repeats {first} times and another {other}")
                }
                None => return Ok(first),
            },
        };
        Err(Box::new(
            Diagnostic::uncoded(message).primary(self.marker.mark(span), "how often should it repeat?"),
        ))
    }

    fn variable(&mut self, index: usize, fragment: Fragment, span: Span) -> Written<()> {
        let Binding::One(range) = self.binding(index) else {
            let error =
                Diagnostic::uncoded("this variable was matched in a repetition, and is used outside one");
            return Err(Box::new(error.primary(self.marker.mark(span), "put `$( .. )*` around it")));
        };
        let mut tokens = &self.input[range.clone()];
        let delimiter = Delimiter::Captured(fragment);
        match fragment {
            Fragment::TokenTree => self.output.extend(tokens),
            Fragment::Ident | Fragment::Lifetime => self.output.push(Token { is_joint: false, ..tokens[0] }),
            _ => {
                // A fragment that is handed from macro to macro needs only one pair of delimiters.
                if let [first, inside @ .., _] = tokens
                    && first.kind == TokenKind::Open(delimiter)
                    && end_of_tree(tokens, 0) == tokens.len()
                {
                    tokens = inside;
                }
                self.write(Token::new(TokenKind::Open(delimiter), span));
                self.output.extend(tokens);
                self.write(Token::new(TokenKind::Close(delimiter), span));
            }
        }
        Ok(())
    }
}
