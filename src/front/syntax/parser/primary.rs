//! The operands: literals, paths, tuples, arrays, struct literals and closures.

use super::expr::Place;
use super::path::{PathStyle, starts_path};
use super::{BRACE, BRACKET, PARENTHESIS, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::*;
use crate::front::syntax::lexer::literal;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

impl Parser<'_> {
    /// primary = literal | path | macro_call | struct_literal | tuple | array | closure | jump | block_like | "_"
    ///     | async_expression
    pub(super) fn primary(&mut self, allows_struct: bool) -> Expr {
        let place = Place { allows_struct, allows_let: false };
        let start = self.token.span;
        let kind = match self.token.kind {
            TokenKind::Open(Delimiter::Captured(Fragment::Expr | Fragment::Literal)) => {
                return self.captured(Self::expression);
            }
            TokenKind::Literal(_) | TokenKind::True | TokenKind::False | TokenKind::Error => {
                self.literal().map_or(ExprKind::Error, ExprKind::Literal)
            }
            kind if starts_path(kind) || self.at_captured(Fragment::Type) => {
                self.path_expression(allows_struct)
            }
            PARENTHESIS => self.tuple(),
            BRACKET => self.array(),
            TokenKind::Or | TokenKind::OrOr | TokenKind::Move => self.closure(place),
            TokenKind::Break | TokenKind::Continue | TokenKind::Return => self.jump(place),
            TokenKind::Underscore => self.take_as(ExprKind::Underscore),
            _ if self.at_block_like() => return self.block_like(),
            TokenKind::Async => self.async_expression(place),
            TokenKind::Static
                if matches!(self.peek(1), TokenKind::Or | TokenKind::OrOr | TokenKind::Move) =>
            {
                let error = Diagnostic::error("E0658", "a `static` closure needs a nightly compiler");
                self.fail(error.primary(start, "remove `static`"));
                ExprKind::Error
            }
            _ => {
                self.expected("an expression");
                ExprKind::Error
            }
        };
        self.finish(start, kind)
    }

    /// async_expression = "async" ("move"? block | closure)
    fn async_expression(&mut self, place: Place) -> ExprKind {
        self.eat_refused(TokenKind::Async, "`async`");
        self.eat(TokenKind::Move);
        if self.at_block() {
            drop(self.block())
        } else {
            drop(self.closure(place))
        }
        ExprKind::Error
    }

    /// literal = NUMBER | STRING | CHARACTER | "true" | "false"
    pub(super) fn literal(&mut self) -> Option<Literal> {
        let value = match self.token.kind {
            TokenKind::True | TokenKind::False => Some(Literal::Bool(self.at(TokenKind::True))),
            TokenKind::Literal(text) => {
                literal::decode(text.as_str(), self.token.span).map_err(|error| self.report(*error)).ok()
            }
            TokenKind::Error => None,
            _ => {
                self.expected("a literal");
                None
            }
        };
        self.advance();
        value
    }

    /// signed_literal = "-"? literal
    pub(super) fn signed_literal(&mut self) -> Expr {
        let start = self.token.span;
        let is_negative = self.eat(TokenKind::Minus);
        let value = if self.at_captured(Fragment::Literal) || self.at_captured(Fragment::Expr) {
            self.captured(Self::expression)
        } else {
            let span = self.token.span;
            Expr { kind: self.literal().map_or(ExprKind::Error, ExprKind::Literal), span }
        };
        if is_negative { self.finish(start, ExprKind::Unary(UnaryOp::Neg, Box::new(value))) } else { value }
    }

    fn path_expression(&mut self, allows_struct: bool) -> ExprKind {
        let path = self.path(PathStyle::Expression);
        if self.at_macro_arguments() {
            return ExprKind::Macro(self.macro_call(path));
        }
        // No block starts with `name,` or `name: `, so this is a struct literal even where none may stand.
        let is_clearly_struct = matches!(
            (self.peek(1), self.peek(2)),
            (TokenKind::Ident(_), TokenKind::Comma | TokenKind::Colon)
        );
        if !self.at(BRACE) || !(allows_struct || is_clearly_struct) {
            return ExprKind::Path(path);
        }
        let start = path.span;
        let literal = self.struct_literal(path);
        if !allows_struct {
            let error = Diagnostic::uncoded("a struct literal needs parentheses here");
            self.report(
                error.primary(self.since(start), "its `{` would be taken for the start of the block"),
            );
        }
        literal
    }

    /// struct_literal = path "{" list(field_value) (".." expression?)? "}"
    fn struct_literal(&mut self, path: Path) -> ExprKind {
        self.delimited(Delimiter::Brace, |parser| {
            let mut fields = Vec::new();
            while !parser.at_close() && !parser.at(TokenKind::DotDot) {
                fields.push(parser.removable(Self::field_value, |it| Some(&mut it.attributes)));
                parser.list_separator(Delimiter::Brace);
            }
            let base = parser.eat(TokenKind::DotDot).then(|| match parser.at_close() {
                true => Expr { kind: ExprKind::Underscore, span: parser.previous },
                false => parser.expression(),
            });
            ExprKind::Struct(Box::new(StructLiteral { path, fields, base }))
        })
    }

    /// field_value = attributes (field_name ":" expression | IDENTIFIER)
    fn field_value(&mut self) -> FieldValue {
        let attributes = self.attributes();
        let is_named = matches!(self.token.kind, TokenKind::Ident(_));
        let ident = self.field_name();
        self.mend(TokenKind::Eq, TokenKind::Colon, "a field gets its value with `:`, not `=`");
        if is_named && !self.at(TokenKind::Colon) {
            let value = Expr { kind: ExprKind::Path(Path::from(ident)), span: ident.span };
            return FieldValue { attributes, ident, value };
        }
        self.expect(TokenKind::Colon);
        FieldValue { attributes, ident, value: self.expression() }
    }

    /// tuple = "(" list(expression) ")"
    fn tuple(&mut self) -> ExprKind {
        let mut elements = self.list(Delimiter::Parenthesis, Self::expression);
        if elements.len() == 1 && !self.list_had_trailing_comma() {
            return ExprKind::Parenthesized(Box::new(elements.remove(0)));
        }
        ExprKind::Tuple(elements)
    }

    /// array = "[" (list(expression) | expression ";" expression) "]"
    fn array(&mut self) -> ExprKind {
        self.delimited(Delimiter::Bracket, |parser| {
            let mut elements = Vec::new();
            while !parser.at_close() {
                let element = parser.expression();
                if elements.is_empty() && parser.eat(TokenKind::Semicolon) {
                    return ExprKind::Repeat {
                        value: Box::new(element),
                        count: Box::new(parser.expression()),
                    };
                }
                elements.push(element);
                parser.list_separator(Delimiter::Bracket);
            }
            ExprKind::Array(elements)
        })
    }

    /// closure = "move"? "|" list(attributes single_pattern (":" type)?) "|" (expression | "->" type block)
    fn closure(&mut self, place: Place) -> ExprKind {
        let start = self.token.span;
        let is_move = self.eat(TokenKind::Move);
        self.expect(TokenKind::Or);
        let mut parameters = Vec::new();
        while !matches!(self.token.kind, TokenKind::Or | TokenKind::OrOr | TokenKind::End) {
            let (attributes, pattern) = (self.attributes(), self.single_pattern());
            parameters.push(ClosureParameter {
                attributes,
                pattern,
                ty: self.eat(TokenKind::Colon).then(|| self.ty()),
            });
            if !self.eat(TokenKind::Comma) {
                break;
            }
        }
        self.expect(TokenKind::Or);
        let head_span = self.since(start);
        let result = self.eat(TokenKind::Arrow).then(|| self.ty());
        let body = if result.is_some() { self.block_expression() } else { self.expression_in(place) };
        ExprKind::Closure(Box::new(Closure { is_move, parameters, result, body, head_span }))
    }

    /// jump = "break" LIFETIME? expression? | "continue" LIFETIME? | "return" expression?
    fn jump(&mut self, place: Place) -> ExprKind {
        let keyword = self.token.kind;
        self.advance();
        let has_label = keyword != TokenKind::Return && self.peek(1) != TokenKind::Colon;
        let label = if has_label { self.lifetime() } else { None };
        if keyword == TokenKind::Continue {
            return ExprKind::Continue(label);
        }
        // In a condition, `return` takes a block that follows as its value, and `break` does not.
        let place = if keyword == TokenKind::Return { Place::ANYWHERE } else { place };
        let value = self.at_operand(place).then(|| Box::new(self.expression()));
        if keyword == TokenKind::Break { ExprKind::Break(label, value) } else { ExprKind::Return(value) }
    }
}
