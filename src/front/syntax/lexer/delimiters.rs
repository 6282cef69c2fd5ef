//! Checks that delimiters pair up, and uses the indentation to tell where one went missing.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceFile;
use crate::front::syntax::token::{Delimiter, Token, TokenKind};

pub(super) fn check(tokens: &[Token], file: &SourceFile) -> Result<(), Box<Diagnostic>> {
    let mut open: Vec<(usize, Delimiter)> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open(delimiter) => open.push((index, delimiter)),
            TokenKind::Close(delimiter) => match open.pop() {
                Some((_, expected)) if expected == delimiter => {}
                Some((opener, Delimiter::Brace)) => {
                    return Err(Box::new(unopened(token, Some(&tokens[opener]))));
                }
                Some((opener, expected)) => {
                    return Err(Box::new(mismatched(&tokens[opener], token, expected)));
                }
                None => return Err(Box::new(surplus(&tokens[..=index], file))),
            },
            _ => {}
        }
    }
    match open.last() {
        Some(&(opener, delimiter)) => Err(Box::new(unclosed(tokens, opener, delimiter, file))),
        None => Ok(()),
    }
}

fn mismatched(opener: &Token, closer: &Token, expected: Delimiter) -> Diagnostic {
    Diagnostic::uncoded(format!("this `{}` is never closed", opener.kind))
        .primary(opener.span, format!("it needs a `{}`", TokenKind::Close(expected)))
        .secondary(closer.span, format!("this `{}` comes first", closer.kind))
}

fn unopened(closer: &Token, inside: Option<&Token>) -> Diagnostic {
    let error = Diagnostic::uncoded(format!("this `{}` closes nothing", closer.kind))
        .primary(closer.span, "nothing that matches it is open");
    match inside {
        Some(opener) => error.secondary(opener.span, "the innermost open delimiter is this one"),
        None => error,
    }
}

/// The last token is a closer too many.
fn surplus(tokens: &[Token], file: &SourceFile) -> Diagnostic {
    let error = unopened(&tokens[tokens.len() - 1], None);
    match first_disagreement(tokens, file) {
        Some(Disagreement::ClosedEarly { closer }) => {
            error.secondary(tokens[closer].span, "going by its indentation, this `}` lacks its own `{`")
        }
        _ => error,
    }
}

fn unclosed(tokens: &[Token], innermost: usize, delimiter: Delimiter, file: &SourceFile) -> Diagnostic {
    let (opener, last_inside, closer) = match first_disagreement(tokens, file) {
        Some(Disagreement::LeftOpen { opener, outdented }) if delimiter == Delimiter::Brace => {
            (&tokens[opener], &tokens[outdented - 1], Delimiter::Brace)
        }
        _ => (&tokens[innermost], &tokens[tokens.len() - 1], delimiter),
    };
    let closer = TokenKind::Close(closer);
    let line = file.line(file.line_and_column(opener.span.start).0).unwrap_or("");
    let indentation = &line[..line.len() - line.trim_start().len()];
    Diagnostic::uncoded(format!("a `{closer}` is missing"))
        .primary(last_inside.span, "going by the indentation, it belongs after this")
        .secondary(opener.span, format!("this `{}` is never closed", opener.kind))
        .suggest(last_inside.span.after(), format!("\n{indentation}{closer}"), "close it")
}

enum Disagreement {
    /// A line inside the braces is no deeper than the one that opened them.
    LeftOpen { opener: usize, outdented: usize },
    /// A `}` is deeper than the line of its `{`.
    ClosedEarly { closer: usize },
}

/// The first place where the braces and the indentation tell different stories.
fn first_disagreement(tokens: &[Token], file: &SourceFile) -> Option<Disagreement> {
    // Each open delimiter, with the indentation of the statement or item that it is part of.
    let mut open: Vec<(usize, u32)> = Vec::new();
    let mut statement_column = 1;
    for (index, token) in tokens.iter().enumerate() {
        if token.starts_line {
            let column = file.line_and_column(token.span.start).1;
            let closes = matches!(token.kind, TokenKind::Close(_));
            if let Some(&(opener, outer)) = open.last()
                && tokens[opener].kind == TokenKind::Open(Delimiter::Brace)
            {
                if column < outer || column == outer && !closes {
                    return Some(Disagreement::LeftOpen { opener, outdented: index });
                } else if column > outer && closes {
                    return Some(Disagreement::ClosedEarly { closer: index });
                }
            }
            statement_column = column;
        }
        match token.kind {
            TokenKind::Open(_) => open.push((index, statement_column)),
            TokenKind::Close(_) => statement_column = open.pop()?.1,
            _ => {}
        }
    }
    None
}
