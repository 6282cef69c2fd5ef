//! The nodes of macro calls. To the parser their arguments are only tokens, but the usual macros of `std` take
//! expressions, and those are parsed here.

use super::{Describe, Node};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostics;
use crate::front::syntax::ast::{Ident, MacroCall};
use crate::front::syntax::parser::{Context, Parser};
use crate::front::syntax::token::{self, Token, TokenKind};
use crate::tools::teach::{Cell, Json};

const TAKE_EXPRESSIONS: [&str; 21] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "panic",
    "print",
    "println",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

/// Calls inside each other are parsed one by one, so the parser's own limit does not see how deep they go.
pub(crate) const MAX_NESTING: i32 = 200;

/// Whether the macro of this name in `std` does.
pub(crate) fn takes_expressions(name: &str) -> bool {
    TAKE_EXPRESSIONS.contains(&name)
}

impl Describe for MacroCall {
    fn describe(&self) -> Node {
        let MacroCall { path, tokens, span } = self;
        let names: Vec<&str> = path.segments.iter().map(|segment| segment.ident.name.as_str()).collect();
        let node = Node::new("Macro", *span).words("names", &names, "::").flag("global", path.global);
        let is_known = names.last().is_some_and(|name| takes_expressions(name));
        let parsed = (is_known && depths(tokens).all(|depth| depth <= MAX_NESTING))
            .then(|| arguments(node.clone(), tokens));
        parsed.flatten().unwrap_or_else(|| node.tokens(tokens))
    }
}

/// How many brackets are open after each token.
pub(crate) fn depths(tokens: &[Token]) -> impl Iterator<Item = i32> {
    tokens.iter().scan(0, |depth, token| {
        *depth += i32::from(matches!(token.kind, TokenKind::Open(_)));
        *depth -= i32::from(matches!(token.kind, TokenKind::Close(_)));
        Some(*depth)
    })
}

/// arguments = expression ";" expression | list((IDENTIFIER "=")? expression)
fn arguments(node: Node, tokens: &[Token]) -> Option<Node> {
    let [_, inside @ .., close] = tokens else { return None };
    let diagnostics = &Diagnostics::default();
    let context = Context { diagnostics, is_library: &|_| false, edition: &|_| Edition::default() };
    let (mut parser, mut arguments) = (Parser::new(inside, close.span, context), Vec::new());
    while !parser.at_close() {
        arguments.push(argument(&mut parser));
        if let [value] = &arguments[..]
            && parser.eat(TokenKind::Semicolon)
        {
            let node = node.child("value", value).child("count", &parser.expression());
            return (parser.at_close() && diagnostics.error_count() == 0).then_some(node);
        }
        if !parser.at_close() && !parser.eat(TokenKind::Comma) {
            return None;
        }
    }
    (diagnostics.error_count() == 0).then(|| node.list("arguments", &arguments))
}

fn argument(parser: &mut Parser) -> Node {
    let (TokenKind::Ident(name), TokenKind::Eq) = (parser.token().kind, parser.peek(1)) else {
        return parser.expression().describe();
    };
    let name = Ident { name, span: parser.advance() };
    parser.advance();
    let value = parser.expression();
    Node::new("NamedArgument", name.span.to(value.span)).name("name", name).child("value", &value)
}

impl Node {
    /// With their delimiters.
    pub(super) fn tokens(self, tokens: &[Token]) -> Node {
        // A documentation comment reaches a macro as an attribute, all of whose tokens have the comment's span.
        let runs = tokens.chunk_by(|first, second| first.span == second.span);
        let written: Vec<Token> = runs.filter(|run| run.len() == 1).flatten().copied().collect();
        let json = written.iter().map(|token| token.kind.to_string().as_str().into()).collect::<Vec<_>>();
        self.word("tokens", Cell { text: token::to_text(&written), json: Json::List(json) })
    }
}
