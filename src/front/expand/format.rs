//! `format_args!`, `print!`, `println!` and `panic!`: pairs the holes of a format string with the arguments.

use std::ops::Range;

use super::Expander;
use super::builtin::{Builtin, BuiltinCall};
use super::format_string::{self, Count, Hole, Piece, Reference};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::*;
use crate::front::syntax::lexer::literal;
use crate::front::syntax::parser::Parser;
use crate::front::syntax::token::TokenKind;

type Checked<T> = Result<T, Box<Diagnostic>>;

struct Argument {
    name: Option<Symbol>,
    value: Expr,
    uses: usize,
}

/// `None` after an error.
pub(super) fn expand(call: &mut BuiltinCall, builtin: Builtin) -> Option<Format> {
    let mut arguments = call.list(argument)?;
    let is_written_out =
        arguments.first().is_some_and(|first| matches!(first.value.kind, ExprKind::Literal(_)));
    arguments.iter_mut().for_each(|argument| (call.expand)(&mut argument.value));
    if let ([only], Builtin::Panic | Builtin::PanicMessage) = (&mut arguments[..], builtin)
        && callers_edition(call) < Edition::Rust2021
    {
        let holes = Expr { kind: ExprKind::Literal(Literal::Str("{}".into())), span: only.value.span };
        if builtin == Builtin::Panic && !matches!(only.value.kind, ExprKind::Literal(Literal::Str(_))) {
            only.value = text_of_payload(call, only.value.clone());
        }
        arguments.insert(0, Argument { name: None, value: holes, uses: 0 });
    }
    let mut output = Output::default();
    match (arguments.is_empty(), builtin) {
        (true, Builtin::Println) => {}
        (true, Builtin::Panic) => output.text("explicit panic"),
        (true, _) => return call.fail("this macro needs a format string"),
        (false, _) => {
            let string = arguments.remove(0).value;
            let text = format_text(call.expander, &string)?;
            let mut pairing = Pairing {
                expander: call.expander,
                string: string.span,
                is_written_out,
                written: arguments.len(),
                arguments,
                next: 0,
            };
            let pieces = pairing.pair(text).map_err(|error| call.expander.report(*error)).ok()?;
            output.flatten(pieces, pairing.arguments);
        }
    }
    if builtin == Builtin::Println {
        output.text("\n");
    }
    Some(output.finish(match builtin {
        Builtin::Panic => FormatPurpose::Panic,
        Builtin::FormatArgs | Builtin::PanicMessage => FormatPurpose::Arguments,
        _ => FormatPurpose::Print,
    }))
}

/// The edition of the code that calls this macro, perhaps by way of one such as `assert!`. Before 2021, a lone
/// argument of a panic is the message itself, and no format string.
fn callers_edition(call: &BuiltinCall) -> Edition {
    let (sources, mut span) = (call.expander.sources, call.call.path.span);
    while let Some(origin) = sources.origin(span.expansion).filter(|origin| origin.from_library) {
        span = origin.call_site;
    }
    sources.edition_at(span)
}

/// `$crate::panic::text_of(&payload)`
fn text_of_payload(call: &BuiltinCall, payload: Expr) -> Expr {
    let span = call.expander.library_span(payload.span);
    let segment = |name| Segment { ident: Ident { name: Symbol::new(name), span }, arguments: None };
    let segments = ["$crate", "panic", "text_of"].map(segment).to_vec();
    let function = ExprKind::Path(Path { qualifier: None, global: false, segments, span });
    let borrowed = Expr { kind: ExprKind::Borrow(Mutability::Shared, Box::new(payload)), span };
    Expr { kind: ExprKind::Call(Box::new(Expr { kind: function, span }), vec![borrowed]), span }
}

/// format_argument = (IDENTIFIER "=")? expression
fn argument(parser: &mut Parser) -> Argument {
    let name = match (parser.token().kind, parser.peek(1)) {
        (TokenKind::Ident(name), TokenKind::Eq) => Some(name),
        (keyword, TokenKind::Eq) => keyword.keyword_text().map(Symbol::new),
        _ => None,
    };
    if name.is_some() {
        parser.advance();
        parser.advance();
    }
    Argument { name, value: parser.expression(), uses: 0 }
}

fn format_text<'a>(expander: &Expander, string: &'a Expr) -> Option<&'a str> {
    match &string.kind {
        ExprKind::Literal(Literal::Str(text)) => return Some(text),
        ExprKind::Error => {}
        _ => expander.report(
            Diagnostic::uncoded("the first argument must be a format string, written out as a literal")
                .primary(string.span, "not a string literal")
                .suggest(string.span.before(), "\"{}\", ", "format it with `{}`"),
        ),
    }
    None
}

struct Pairing<'a> {
    expander: &'a Expander<'a>,
    string: Span,
    /// The string did not come out of a macro such as `concat!`, so it may capture names.
    is_written_out: bool,
    /// The written ones, and then the captured ones.
    arguments: Vec<Argument>,
    written: usize,
    next: usize,
}

impl Pairing<'_> {
    fn pair(&mut self, text: &str) -> Checked<Vec<FormatPiece>> {
        self.check_names()?;
        let pieces = format_string::parse(text).map_err(|malformed| {
            let message = format!("this format string is malformed: {}", malformed.message);
            Diagnostic::uncoded(message).primary(self.part(malformed.range), malformed.advice)
        })?;
        let pieces = pieces.into_iter().map(|piece| match piece {
            Piece::Text(text) => Ok(FormatPiece::Text(text.into())),
            Piece::Hole(hole) => self.hole(&hole).map(FormatPiece::Hole),
        });
        let pieces = pieces.collect::<Checked<_>>()?;
        let Some(unused) = self.arguments.iter().find(|argument| argument.uses == 0) else {
            return Ok(pieces);
        };
        let error = Diagnostic::uncoded("this argument has no place in the format string")
            .primary(unused.value.span, "never used")
            .secondary(self.string, "add a `{}` for it");
        let is_printf = ["%d", "%s", "%f", "%i"].iter().any(|directive| text.contains(directive));
        Err(Box::new(if is_printf {
            error.help("Rust writes `{}` where C writes `%d` or `%s`")
        } else {
            error
        }))
    }

    fn check_names(&self) -> Checked<()> {
        let mut names = Vec::new();
        for argument in &self.arguments {
            let message = match argument.name {
                None if names.is_empty() => continue,
                None => "an argument without a name cannot follow one with a name".to_string(),
                Some(name) if names.contains(&name) => format!("two arguments are named `{name}`"),
                Some(name) => {
                    names.push(name);
                    continue;
                }
            };
            return Err(Box::new(Diagnostic::uncoded(message).primary(argument.value.span, "this one")));
        }
        Ok(())
    }

    /// Where a part of the string's value is written, or the whole string if that cannot be told.
    fn part(&self, range: Range<usize>) -> Span {
        let written = self.expander.sources.text(self.string);
        if !self.is_written_out
            || self.expander.sources.is_written_by_library(self.string)
            || !written.ends_with(['"', '#'])
        {
            return self.string;
        }
        let offsets = match written.starts_with('"') && !written.contains('\\') {
            true => Some((range.start as u32 + 1, range.end as u32 + 1)),
            false => {
                let offsets = literal::source_offsets(written);
                offsets.get(range.start).copied().zip(offsets.get(range.end).copied())
            }
        };
        offsets.map_or(self.string, |(start, end)| Span {
            start: self.string.start + start,
            end: self.string.start + end,
            ..self.string
        })
    }

    fn hole(&mut self, hole: &Hole) -> Checked<FormatHole> {
        // `{:.*}` takes its precision from the arguments before it takes its value.
        let precision = self.count(hole.precision, hole)?;
        let argument = self.find(hole.argument, hole)?;
        let width = self.count(hole.width, hole)?;
        Ok(FormatHole {
            argument,
            format_trait: hole.format_trait,
            fill: hole.fill,
            flags: hole.flags,
            width,
            precision,
        })
    }

    fn count(&mut self, count: Option<Count>, hole: &Hole) -> Checked<Option<FormatCount>> {
        Ok(match count {
            Some(Count::Fixed(value)) => Some(FormatCount::Fixed(value)),
            Some(Count::Argument(reference)) => Some(FormatCount::Argument(self.find(reference, hole)?)),
            None => None,
        })
    }

    fn find(&mut self, reference: Reference, hole: &Hole) -> Checked<usize> {
        let index = match reference {
            Reference::Name(name, offset) => self.named(name, offset)?,
            Reference::Position(index) => index,
            Reference::Next => {
                self.next += 1;
                self.next - 1
            }
        };
        if index >= self.written && !matches!(reference, Reference::Name(..)) {
            let given = match self.written {
                0 => "there is none".to_string(),
                1 => "there is only one".to_string(),
                count => format!("there are only {count}"),
            };
            let error =
                Diagnostic::uncoded(format!("the format string asks for more arguments, but {given}"));
            return Err(Box::new(error.primary(self.part(hole.range.clone()), "this has no argument")));
        }
        self.arguments[index].uses += 1;
        Ok(index)
    }

    fn named(&mut self, text: &str, offset: usize) -> Checked<usize> {
        let name = Symbol::new(text);
        if let Some(index) = self.arguments.iter().position(|argument| argument.name == Some(name)) {
            return Ok(index);
        }
        let span = self.part(offset..offset + text.len());
        if !self.is_written_out || text == "_" {
            let error = Diagnostic::uncoded(format!("no argument is named `{name}`"));
            return Err(Box::new(
                error.primary(span, "only a string that is written out can capture a variable"),
            ));
        }
        let value = Expr { kind: ExprKind::Path(Ident { name, span }.into()), span };
        self.arguments.push(Argument { name: Some(name), value, uses: 0 });
        Ok(self.arguments.len() - 1)
    }
}

/// Builds the result. As in rustc, a plain `{}` of a string literal or of `format_args!` melts into it.
#[derive(Default)]
struct Output {
    pieces: Vec<FormatPiece>,
    pending_text: String,
    arguments: Vec<Expr>,
}

/// What became of an argument.
enum Placed {
    At(usize),
    /// Its pieces, and the index of its first argument.
    Melted(Vec<FormatPiece>, usize),
}

fn is_plain(hole: &FormatHole) -> bool {
    hole.format_trait == FormatTrait::Display
        && hole.flags == 0
        && hole.width.is_none()
        && hole.precision.is_none()
}

impl Output {
    fn text(&mut self, text: &str) {
        self.pending_text.push_str(text);
    }

    fn end_text(&mut self) {
        if !self.pending_text.is_empty() {
            self.pieces.push(FormatPiece::Text(std::mem::take(&mut self.pending_text).into()));
        }
    }

    fn piece(&mut self, piece: &FormatPiece, renumber: impl Fn(usize) -> usize) {
        let mut hole = match piece {
            FormatPiece::Text(text) => return self.text(text),
            FormatPiece::Hole(hole) => *hole,
        };
        hole.argument = renumber(hole.argument);
        for count in [&mut hole.width, &mut hole.precision] {
            if let Some(FormatCount::Argument(index)) = count {
                *index = renumber(*index);
            }
        }
        self.end_text();
        self.pieces.push(FormatPiece::Hole(hole));
    }

    fn flatten(&mut self, pieces: Vec<FormatPiece>, mut arguments: Vec<Argument>) {
        for piece in &pieces {
            if let FormatPiece::Hole(hole) = piece {
                arguments[hole.argument].uses -= usize::from(is_plain(hole));
            }
        }
        let placed: Vec<Placed> =
            arguments.into_iter().map(|argument| self.place(argument.value, argument.uses == 0)).collect();
        let index_of = |old: usize| match placed[old] {
            Placed::At(index) | Placed::Melted(_, index) => index,
        };
        for piece in &pieces {
            match piece {
                FormatPiece::Hole(hole) if let Placed::Melted(inner, first) = &placed[hole.argument] => {
                    inner.iter().for_each(|piece| self.piece(piece, |index| first + index));
                }
                _ => self.piece(piece, index_of),
            }
        }
    }

    fn place(&mut self, value: Expr, is_only_plain: bool) -> Placed {
        let index = self.arguments.len();
        match value.kind {
            ExprKind::Literal(Literal::Str(text)) if is_only_plain => {
                Placed::Melted(vec![FormatPiece::Text(text)], index)
            }
            ExprKind::Format(inner) if is_only_plain && inner.purpose == FormatPurpose::Arguments => {
                self.arguments.extend(inner.arguments);
                Placed::Melted(inner.pieces, index)
            }
            _ => {
                self.arguments.push(value);
                Placed::At(index)
            }
        }
    }

    fn finish(mut self, purpose: FormatPurpose) -> Format {
        self.end_text();
        Format { purpose, pieces: self.pieces, arguments: self.arguments }
    }
}
