//! Lexical and syntax analysis, from text to a tree: the lexer, the parser, the AST and its printer.

pub(crate) mod ast;
mod encoding;
pub(crate) mod lexer;
pub(crate) mod parser;
mod printer;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod token;

pub(crate) use self::encoding::{Language, add_file, add_file_in};
use self::parser::{Context, Parser};
pub(crate) use self::printer::{print, print_hole, print_literal};
use self::token::{Token, TokenKind};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostics;
use crate::base::source::{SourceFile, Span};

/// Always gives a tree. What could not be parsed is reported, and is left out or marked as an error.
pub(crate) fn parse_file(file: &SourceFile, edition: Edition, diagnostics: &Diagnostics) -> ast::File {
    let span = Span::new(file.start, file.end());
    let lexed = lexer::lex_file(file, edition, diagnostics);
    let tokens = if lexed.is_whole { &lexed.tokens[..] } else { &[] };
    let context = Context { diagnostics, is_library: &|_| file.is_library(), edition: &|_| edition };
    let (attributes, items) = Parser::new(tokens, span.after(), context).file();
    ast::File { attributes, items, span }
}

/// Parses the inside of a block. The `;` after the last statement may be left out.
pub(crate) fn parse_statements(file: &SourceFile, edition: Edition, diagnostics: &Diagnostics) -> ast::Block {
    let span = Span::new(file.start, file.end());
    let lexed = lexer::lex_file(file, edition, diagnostics);
    let tokens = if lexed.is_whole { lexed.tokens } else { Vec::new() };
    let parse = |tokens: &[Token], diagnostics: &Diagnostics| {
        let context = Context { diagnostics, is_library: &|_| file.is_library(), edition: &|_| edition };
        ast::Block::new(Parser::new(tokens, span.after(), context).statements(), span)
    };
    let is_valid = |tokens: &[Token]| {
        let trial = Diagnostics::default();
        parse(tokens, &trial);
        trial.error_count() == 0
    };
    let ended = [&tokens[..], &[Token::new(TokenKind::Semicolon, span.after())]].concat();
    parse(if !is_valid(&tokens) && is_valid(&ended) { &ended } else { &tokens }, diagnostics)
}

/// Whether a line that follows must belong to this text, as it ends inside brackets, a string or a
/// comment, or after an operator or an attribute.
pub(crate) fn is_unfinished(text: &str) -> bool {
    let lexed = lexer::lex_unchecked(text);
    let kinds: Vec<TokenKind> = lexed.tokens.iter().map(|token| token.kind).collect();
    let count = |test: fn(&TokenKind) -> bool| kinds.iter().filter(|kind| test(kind)).count();
    let mut trees = std::iter::successors(Some(0), |&start| {
        Some(token::end_of_tree(&lexed.tokens, start)).filter(|&end| end < kinds.len())
    });
    let is_attribute_only = !kinds.is_empty()
        && trees.all(|start| {
            matches!(kinds[start], TokenKind::Pound | TokenKind::Open(token::Delimiter::Bracket))
        });
    let needs_operand = |text| !matches!(text, ";" | "?" | ">" | ">>" | "..");
    !lexed.is_whole
        || count(|kind| matches!(kind, TokenKind::Open(_)))
            > count(|kind| matches!(kind, TokenKind::Close(_)))
        || kinds.last().and_then(|kind| kind.punctuation_text()).is_some_and(needs_operand)
            && !text.trim_end().ends_with("::*")
        || is_attribute_only && kinds[0] == TokenKind::Pound
}
