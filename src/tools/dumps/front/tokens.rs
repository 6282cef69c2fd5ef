//! `--emit tokens`: a line for each token, with its place, its class and its text.

use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostics;
use crate::base::source::SourceFile;
use crate::front::syntax::lexer;
use crate::front::syntax::token::{Token, TokenKind};
use crate::tools::dumps::Settings;
use crate::tools::teach::Json;

pub(crate) fn dump(file: &SourceFile, edition: Edition, settings: &Settings) -> String {
    let tokens = written_tokens(file, edition);
    let (mut place, mut offset) = ((1, 1), 0);
    let rows = tokens.iter().map(|token| {
        let (start, end) = ((token.span.start - file.start) as usize, (token.span.end - file.start) as usize);
        for character in file.text[offset..start].chars() {
            place = if character == '\n' { (place.0 + 1, 1) } else { (place.0, place.1 + 1) };
        }
        offset = start;
        ((!settings.brief).then_some(place), class(token.kind), &file.text[start..end])
    });
    if settings.json {
        let rows = rows.map(|(place, class, text)| {
            let place =
                place.map(|(line, column)| [("line", Json::plain(line)), ("column", Json::plain(column))]);
            Json::object(place.into_iter().flatten().chain([("class", class.into()), ("text", text.into())]))
        });
        return Json::document([("tokens", rows.collect())]);
    }
    let lines = rows.map(|(place, class, text)| {
        let place = place.map(|(line, column): (u32, u32)| format!("{:<8} ", format!("{line}:{column}")));
        format!("{}{class:<12} {}\n", place.unwrap_or_default(), text.replace('\n', "\\n"))
    });
    lines.collect()
}

/// Without those that a documentation comment stands for, which are not in the text.
pub(super) fn written_tokens(file: &SourceFile, edition: Edition) -> Vec<Token> {
    let mut tokens = lexer::lex_file(file, edition, &Diagnostics::default()).tokens;
    let text_at = |token: &Token| &file.text.as_bytes()[(token.span.start - file.start) as usize..];
    tokens.retain(|token| !matches!(text_at(token), [b'/', b'/' | b'*', ..]));
    tokens
}

fn class(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Ident(_) => "identifier",
        TokenKind::Lifetime(_) => "lifetime",
        TokenKind::Literal(_) => "literal",
        TokenKind::Open(_) | TokenKind::Close(_) => "delimiter",
        TokenKind::Error => "error",
        kind if kind.keyword_text().is_some() => "keyword",
        _ => "punctuation",
    }
}
