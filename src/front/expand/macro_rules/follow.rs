//! Follow sets: Rust keeps room for its grammar to grow by limiting what may follow a fragment in a matcher.

use super::definition::Matcher;
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::parser::starts_after_visibility;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

/// `outside` is what may come after the whole of `matcher`.
pub(super) fn check(matcher: &[Matcher], outside: &[&Matcher]) -> Result<(), Box<Diagnostic>> {
    for (index, part) in matcher.iter().enumerate().filter(|(_, part)| !matches!(part, Matcher::Token(_))) {
        let mut followers = Vec::new();
        if add_first(&matcher[index + 1..], &mut followers) {
            followers.extend(outside);
        }
        match *part {
            Matcher::Repeat { ref body, repetition, .. } => {
                let separator = repetition.separator.map(Matcher::Token);
                check(body, &followers.into_iter().chain(&separator).collect::<Vec<_>>())?;
            }
            Matcher::Variable { fragment, .. }
                if let Some(wrong) = followers.iter().find(|it| !may_follow(fragment, it)) =>
            {
                let error =
                    Diagnostic::uncoded(format!("this cannot follow a `{}` fragment", fragment.name()));
                return Err(Box::new(match wrong {
                    Matcher::Token(token) if token.kind == TokenKind::Or && fragment == Fragment::Pattern => {
                        error.primary(token.span, "a `pat` takes the `|` itself, and a `pat_param` does not")
                    }
                    Matcher::Token(token) => error.primary(token.span, "separate them with `,` or `=>`"),
                    Matcher::Variable { span, .. } => error.primary(*span, "separate them with `,` or `=>`"),
                    Matcher::Repeat { .. } => unreachable!("a repetition is looked into"),
                }));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Adds the tokens and variables that `matcher` may start with. Tells whether it may also be skipped.
fn add_first<'a>(matcher: &'a [Matcher], first: &mut Vec<&'a Matcher>) -> bool {
    matcher.iter().all(|part| match part {
        Matcher::Repeat { body, repetition, .. } => add_first(body, first) || repetition.is_optional,
        _ => {
            first.push(part);
            false
        }
    })
}

fn may_follow(fragment: Fragment, follower: &Matcher) -> bool {
    use Fragment::{Block, Expr, Path, Pattern, PatternParameter, Statement, Type, Visibility};
    use TokenKind::*;
    let kind = match *follower {
        Matcher::Token(token) => token.kind,
        Matcher::Variable { fragment: next, .. } => Open(Delimiter::Captured(next)),
        Matcher::Repeat { .. } => unreachable!("a repetition is looked into"),
    };
    match (fragment, kind) {
        (_, Close(_) | Comma) => true,
        (Expr | Statement, _) => matches!(kind, FatArrow | Semicolon),
        (Pattern, _) => matches!(kind, FatArrow | Eq | If | In),
        (PatternParameter, _) => matches!(kind, FatArrow | Eq | If | In | Or),
        (Path | Type, Open(delimiter)) => {
            matches!(delimiter, Delimiter::Bracket | Delimiter::Brace | Delimiter::Captured(Block))
        }
        (Path | Type, _) => {
            matches!(kind, FatArrow | Eq | Or | Semicolon | Colon | Greater | Shr | As | Where)
        }
        (Visibility, Open(Delimiter::Captured(next))) => matches!(next, Fragment::Ident | Type | Path),
        (Visibility, _) => kind != Priv && starts_after_visibility(kind),
        _ => true,
    }
}
