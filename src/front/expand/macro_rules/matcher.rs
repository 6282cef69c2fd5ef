//! Matches the tokens of a call against one rule, as a nondeterministic automaton (Thompson's construction).
//!
//! Every way through the repetitions is followed at once, one token at a time. A fragment is read by the parser,
//! which cannot go back, so where one may start no other way may be left open.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::definition::{Matcher, Repetition};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::expand::Expander;
use crate::front::syntax::token::{Fragment, Token, TokenKind};

/// Nested repetitions can double the ways with each token. Then the call is ambiguous in the end, or fits none.
const MAX_WAYS: usize = 10_000;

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
    /// The call is ambiguous, or a fragment began and had a syntax error. That ends the search for a rule.
    Reported,
}

/// A matcher, and the states that it comes to.
pub(super) struct Automaton {
    matcher: Vec<Matcher>,
    states: Vec<State>,
}

#[derive(Clone, Copy)]
enum State {
    Token(Token),
    Variable {
        fragment: Fragment,
        is_narrow: bool,
    },
    /// Goes on with a round of a repetition, and also leaves it for this state.
    Fork(usize),
    Jump(usize),
    End,
}

/// What happened on a way through the automaton.
#[derive(Clone)]
enum Event {
    Round,
    Leave,
    Matched(Range<usize>),
}

/// One way through the automaton: its state, and its latest event.
#[derive(Clone, Copy)]
struct Way {
    state: usize,
    latest: Option<usize>,
}

type Ways = SmallVec<[Way; 4]>;

/// The events of all ways, each with the one before it on its way.
#[derive(Default)]
struct History(Vec<(Event, Option<usize>)>);

impl History {
    fn after(&mut self, way: Way, event: Event, state: usize) -> Way {
        self.0.push((event, way.latest));
        Way { state, latest: Some(self.0.len() - 1) }
    }

    /// The latest comes first.
    fn of(&self, way: Way) -> Vec<Event> {
        std::iter::successors(way.latest, |&index| self.0[index].1)
            .map(|index| self.0[index].0.clone())
            .collect()
    }
}

impl Automaton {
    /// No repetition without a separator may match nothing.
    pub fn new(matcher: Vec<Matcher>) -> Automaton {
        let mut states = Vec::new();
        add_states(&matcher, &mut states);
        states.push(State::End);
        Automaton { matcher, states }
    }

    /// One binding for each variable. Where a fragment ends inside a token, as in `>>`, that is split in `input`.
    pub fn bind(
        &self,
        expander: &Expander,
        input: &mut Cow<[Token]>,
        call: Span,
    ) -> Result<Vec<Binding>, Mismatch> {
        let (mut history, mut position) = (History::default(), 0);
        let mut ways: Ways = smallvec![Way { state: 0, latest: None }];
        loop {
            let fits = |state| fits(state, expander, &input[position..], call);
            let ambiguity = || ambiguity(expander, input.get(position).map_or(call, |token| token.span));
            ways = self.spread(ways, &mut history, fits).ok_or_else(ambiguity)?;
            match ways[..] {
                [] => return Err(Mismatch::At(position)),
                [way] if let State::End = self.states[way.state] => {
                    let mut bindings = Vec::new();
                    replay(&self.matcher, &mut history.of(way), &mut bindings);
                    return Ok(bindings);
                }
                [way] if let State::Variable { fragment, .. } = self.states[way.state] => {
                    let (mut length, next) = expander.parse(&input[position..], call, |parser| {
                        parser.skip_fragment(fragment);
                        if parser.has_failed() {
                            Err(Mismatch::Reported)
                        } else {
                            Ok((parser.position(), parser.token()))
                        }
                    })?;
                    if let Some(&whole) = input.get(position + length).filter(|whole| whole.kind != next.kind)
                    {
                        let end = position + length;
                        input.to_mut().splice(end..=end, split(whole, next));
                        length += whole.kind.to_string().len() - next.kind.to_string().len();
                    }
                    ways[0] = history.after(way, Event::Matched(position..position + length), way.state + 1);
                    position += length;
                }
                _ if ways.iter().all(|way| matches!(self.states[way.state], State::Token(_))) => {
                    ways.iter_mut().for_each(|way| way.state += 1);
                    position += 1;
                }
                _ => return Err(ambiguity()),
            }
        }
    }

    /// Follows forks and jumps, and keeps the ways that the next token fits. `None` if they are too many.
    fn spread(&self, mut waiting: Ways, history: &mut History, fits: impl Fn(State) -> bool) -> Option<Ways> {
        let mut found = Ways::new();
        while let Some(way) = waiting.pop() {
            match self.states[way.state] {
                _ if found.len() > MAX_WAYS => return None,
                State::Fork(exit) => waiting.extend([
                    history.after(way, Event::Round, way.state + 1),
                    history.after(way, Event::Leave, exit),
                ]),
                State::Jump(state) => waiting.push(Way { state, ..way }),
                state => found.extend(fits(state).then_some(way)),
            }
        }
        Some(found)
    }
}

fn add_states(matcher: &[Matcher], states: &mut Vec<State>) {
    for part in matcher {
        match *part {
            Matcher::Token(token) => states.push(State::Token(token)),
            Matcher::Variable { fragment, is_narrow, .. } => {
                states.push(State::Variable { fragment, is_narrow })
            }
            Matcher::Repeat { ref body, repetition, .. } => {
                // Where the forks lead is known only afterwards.
                let entry = states.len();
                states.extend(repetition.is_optional.then_some(State::End));
                let first = states.len();
                add_states(body, states);
                if repetition.may_recur {
                    let again = states.len();
                    states.push(State::End);
                    states.extend(repetition.separator.map(State::Token));
                    states.push(State::Jump(first));
                    states[again] = State::Fork(states.len());
                }
                if repetition.is_optional {
                    states[entry] = State::Fork(states.len());
                }
            }
        }
    }
}

/// Whether `rest` starts as the state asks.
fn fits(state: State, expander: &Expander, rest: &[Token], call: Span) -> bool {
    let Some(next) = rest.first() else { return matches!(state, State::End) };
    match state {
        State::Token(token) => token.kind == next.kind && token.is_raw == next.is_raw,
        State::Variable { is_narrow: true, .. }
            if matches!(next.kind, TokenKind::Underscore | TokenKind::Const) =>
        {
            false
        }
        State::Variable { fragment, .. } => expander.parse(rest, call, |parser| parser.at_fragment(fragment)),
        State::Fork(_) | State::Jump(_) | State::End => false,
    }
}

/// The tokens of one character that the parser has taken off `whole`, and then the `rest` that it has left.
fn split(whole: Token, rest: Token) -> Vec<Token> {
    let text = whole.kind.to_string();
    let taken =
        (0..text.len() - rest.kind.to_string().len()).filter_map(|at| TokenKind::punctuation(&text[at..=at]));
    taken.map(|kind| Token { kind, is_joint: true, ..whole }).chain([rest]).collect()
}

fn ambiguity(expander: &Expander, span: Span) -> Mismatch {
    let error = Diagnostic::uncoded("a rule of this macro could go on in more than one way")
        .primary(span, "it is unclear which part of the rule takes this")
        .note("a macro does not look ahead to see where a repetition ends");
    expander.report(error);
    Mismatch::Reported
}

/// Turns the events of the way that fitted into bindings.
fn replay(matcher: &[Matcher], events: &mut Vec<Event>, bindings: &mut Vec<Binding>) {
    let has_round = |events: &mut Vec<Event>| matches!(events.pop(), Some(Event::Round));
    for part in matcher {
        match part {
            Matcher::Token(_) => {}
            Matcher::Variable { .. } => {
                let Some(Event::Matched(range)) = events.pop() else {
                    unreachable!("each variable has an event")
                };
                bindings.push(Binding::One(range));
            }
            Matcher::Repeat { body, repetition: Repetition { is_optional, may_recur, .. }, variables } => {
                let (first, mut goes_on) = (bindings.len(), !is_optional || has_round(events));
                let mut columns: Vec<Vec<Binding>> = variables.clone().map(|_| Vec::new()).collect();
                while goes_on {
                    replay(body, events, bindings);
                    columns.iter_mut().zip(bindings.drain(first..)).for_each(|(column, it)| column.push(it));
                    goes_on = *may_recur && has_round(events);
                }
                bindings.extend(columns.into_iter().map(Binding::Many));
            }
        }
    }
}
