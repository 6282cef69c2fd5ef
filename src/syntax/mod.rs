//! From text to a tree: the lexer, the parser, the AST and its printer.

pub(crate) mod ast;
mod encoding;
pub(crate) mod lexer;
pub(crate) mod parser;
mod printer;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod token;

use std::fmt::Write;

pub(crate) use self::encoding::add_file;
use self::parser::{Context, Parser};
pub(crate) use self::printer::print;
use self::token::TokenKind;
use crate::diagnostic::Diagnostics;
use crate::source::{SourceFile, Span};

/// Always gives a tree. What could not be parsed is reported, and is left out or marked as an error.
pub(crate) fn parse_file(file: &SourceFile, diagnostics: &Diagnostics) -> ast::File {
    let span = Span::new(file.start, file.end());
    let lexed = lexer::lex_file(file, diagnostics);
    let tokens = if lexed.is_whole { &lexed.tokens[..] } else { &[] };
    let context = Context { diagnostics, is_library: &|_| file.is_library, defer_bodies: file.is_library };
    let (attributes, items) = Parser::new(tokens, span.after(), context).file();
    ast::File { attributes, items, span }
}

/// One line for each token: its place, its class and its text.
pub(crate) fn dump_tokens(file: &SourceFile, diagnostics: &Diagnostics) -> String {
    let mut dump = String::new();
    let (mut line, mut column, mut offset) = (1, 1, 0);
    for token in lexer::lex_file(file, diagnostics).tokens {
        let (start, end) = ((token.span.start - file.start) as usize, (token.span.end - file.start) as usize);
        for character in file.text[offset..start].chars() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        offset = start;
        let class = match token.kind {
            TokenKind::Ident(_) => "identifier",
            TokenKind::Lifetime(_) => "lifetime",
            TokenKind::Literal(_) => "literal",
            TokenKind::Open(_) | TokenKind::Close(_) => "delimiter",
            TokenKind::Error => "error",
            kind if kind.keyword_text().is_some() => "keyword",
            _ => "punctuation",
        };
        let text = file.text[start..end].replace('\n', "\\n");
        let _ = writeln!(dump, "{:<8} {class:<12} {text}", format!("{line}:{column}"));
    }
    dump
}
