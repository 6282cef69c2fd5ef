//! From text to a tree: the lexer, the parser, the AST and its printer.

pub(crate) mod ast;
pub(crate) mod token;
