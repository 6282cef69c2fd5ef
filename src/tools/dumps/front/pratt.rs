//! `--emit pratt`: each choice that the parser makes between taking an operator and returning what it has.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::Quotes;
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostics;
use crate::base::source::{SourceFile, Span};
use crate::front::syntax::lexer;
use crate::front::syntax::parser::{Choice, Context, Parser};
use crate::front::syntax::token::{Token, TokenKind, end_of_tree};
use crate::tools::dumps::tree::{MAX_NESTING, depths, takes_expressions};
use crate::tools::teach::{Cell, Report, Table};

/// Of the text of a left operand.
const MAX_CHARACTERS: usize = 40;
/// Indentation stops growing here.
const MAX_DEPTH: usize = 12;

/// A report on each expression that has an operator, and lies inside one of `within`.
pub(super) fn reports(file: &SourceFile, edition: Edition, within: &[Span], quotes: &Quotes) -> Vec<Report> {
    let lexed = lexer::lex_file(file, edition, &Diagnostics::default());
    let tokens = if lexed.is_whole { &lexed.tokens[..] } else { &[] };
    let mut traces = traces(&choices(tokens, file, edition), tokens);
    let span_of = |trace: &[(usize, Choice)]| trace[0].1.left.to(trace[trace.len() - 1].1.left);
    let is_inside = |span: Span| within.iter().any(|it| (it.start..it.end).contains(&span.start));
    traces.retain(|trace| trace.len() > 1 && is_inside(span_of(trace)));
    traces.sort_by_key(|trace| span_of(trace).start);
    traces.iter().map(|trace| report(trace, span_of(trace), quotes)).collect()
}

fn choices(tokens: &[Token], file: &SourceFile, edition: Edition) -> Vec<Choice> {
    let (found, diagnostics) = (RefCell::new(Vec::new()), &Diagnostics::default());
    let (watcher, edition) = (|choice| found.borrow_mut().push(choice), |_| edition);
    let context = Context { diagnostics, is_library: &|_| false, edition: &edition };
    let parser =
        |tokens| Parser::new(tokens, Span::new(file.end(), file.end()), context).watched_by(&watcher);
    parser(tokens).file();
    // Expansion would have the parser read these later.
    for ((index, [name, bang, _]), depth) in tokens.array_windows().enumerate().zip(depths(tokens)) {
        if depth <= MAX_NESTING
            && bang.kind == TokenKind::Not
            && matches!(name.kind, TokenKind::Ident(it) if takes_expressions(it.as_str()))
        {
            let mut parser =
                parser(tokens.get(index + 3..end_of_tree(tokens, index + 2)).unwrap_or_default());
            while !parser.at_close() {
                parser.expression();
                if !parser.eat(TokenKind::Comma) && !parser.eat(TokenKind::Semicolon) {
                    break;
                }
            }
        }
    }
    found.take()
}

/// The choices of each whole expression, with how many right operands deep each was made.
fn traces(choices: &[Choice], tokens: &[Token]) -> Vec<Vec<(usize, Choice)>> {
    // The trace and the depth of the operand that starts at an offset.
    let (mut traces, mut operands) = (Vec::<Vec<_>>::new(), FxHashMap::default());
    for &choice in choices {
        let (trace, depth) = *operands.entry(choice.left.start).or_insert_with(|| {
            traces.push(Vec::new());
            (traces.len() - 1, 0)
        });
        traces[trace].push((depth, choice));
        let right = tokens.get(tokens.partition_point(|token| token.span.start < choice.next.span.end));
        if let Some(right) = right.filter(|_| choice.takes_operator()) {
            operands.insert(right.span.start, (trace, depth + 1));
        }
    }
    traces
}

fn report(trace: &[(usize, Choice)], span: Span, quotes: &Quotes) -> Report {
    let text = quotes.text(span);
    let mut report = quotes.report(&text, &text, span);
    let mut table = Table::new(&["operand", "floor", "next", "power", "action"]);
    // At each depth the left operand and its operator, and the right operand that has just been parsed.
    let (mut waiting, mut returned) = (Vec::<(String, Token)>::new(), None::<String>);
    for &(depth, choice) in trace {
        let before = waiting.drain(depth.min(waiting.len())..).next();
        let (left, is_compound) = match (before, returned.take()) {
            (Some((left, operator)), Some(right)) => (format!("{left} {} {right}", operator.kind), true),
            (before, _) => (quotes.text(choice.left), before.is_some()),
        };
        let left = tail(&left);
        let next = Some(choice.next.kind.to_string()).filter(|text| !text.is_empty());
        let action = if choice.takes_operator() { "take" } else { "return" };
        let reason = choice.power.map_or("no operator".to_owned(), |power| {
            format!("{power} {} {}", if choice.takes_operator() { '>' } else { '≤' }, choice.floor)
        });
        let action = Cell { text: format!("{action:6}  ({reason})"), json: action.into() };
        let has = Cell { text: "  ".repeat(depth.min(MAX_DEPTH)) + &left, json: left.as_str().into() };
        let power = choice.power.map_or(Cell { text: String::new(), ..Cell::optional(None) }, Cell::number);
        table.row([has, Cell::number(choice.floor), Cell::optional(next.as_deref()), power, action]);
        let operand = if is_compound { format!("({left})") } else { left };
        if choice.takes_operator() { waiting.push((operand, choice.next)) } else { returned = Some(operand) }
    }
    report.table("steps", &table);
    report
}

/// It is the end of an operand that changes from step to step.
fn tail(text: &str) -> String {
    match text.chars().count().checked_sub(MAX_CHARACTERS + 1) {
        Some(excess) => "…".chars().chain(text.chars().skip(excess + 2)).collect(),
        None => text.to_owned(),
    }
}
