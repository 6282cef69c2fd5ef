//! Blocks and statements.

use super::item::Container;
use super::{BRACE, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

impl Parser<'_> {
    /// block = "{" inner_attributes statement* expression? "}"
    pub fn block(&mut self) -> Block {
        let (attributes, block) = self.block_with_attributes();
        self.refuse_cfg(&attributes);
        block
    }

    pub(super) fn block_with_attributes(&mut self) -> (Vec<Attribute>, Block) {
        if self.at_captured(Fragment::Block) {
            return self.captured(Self::block_with_attributes);
        }
        let start = self.token.span;
        let (attributes, statements) = self.nested(|parser| {
            parser.delimited(Delimiter::Brace, |parser| (parser.inner_attributes(), parser.statements()))
        });
        (attributes, Block::new(statements, self.since(start)))
    }

    /// Statements up to the end of the group. The last may be an expression without `;`.
    pub fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while !self.at_close() {
            if self.eat(TokenKind::Semicolon) {
                continue;
            }
            let first = self.position;
            statements.extend(self.statement(true));
            self.recover(|parser| parser.position > first && parser.at_likely_statement());
        }
        statements
    }

    fn at_likely_statement(&self) -> bool {
        let after_block = self.behind() == TokenKind::Close(Delimiter::Brace)
            && !matches!(self.token.kind, TokenKind::Else | TokenKind::Dot | BRACE);
        self.behind() == TokenKind::Semicolon
            || self.token.starts_line && (after_block || self.at(TokenKind::Let))
    }

    /// statement = attributes (item | let_statement ";" | block_like | expression ";") | ";"
    ///
    /// What a macro captures as `stmt` stops before the `;`.
    pub(super) fn statement(&mut self, with_semicolon: bool) -> Option<Statement> {
        self.removable(|it| it.whole_statement(with_semicolon), |it| Some(&mut it.as_mut()?.attributes))
    }

    fn whole_statement(&mut self, with_semicolon: bool) -> Option<Statement> {
        let mut attributes = self.attributes();
        let start = self.token.span;
        if self.at_captured(Fragment::Statement) {
            let mut statement = self.captured(|parser| parser.statement(false))?;
            if let StatementKind::Expr { has_semicolon, .. } = &mut statement.kind {
                *has_semicolon = with_semicolon && self.eat(TokenKind::Semicolon) || !self.at_close();
            }
            statement.attributes.append(&mut attributes);
            return Some(statement);
        }
        self.refuse_foreign_statement();
        let kind = if self.at_item() {
            StatementKind::Item(Box::new(self.item(std::mem::take(&mut attributes), Container::Module)?))
        } else if self.at(TokenKind::Let) {
            let declaration = self.let_statement();
            if with_semicolon {
                self.expect_semicolon();
            }
            StatementKind::Let(Box::new(declaration))
        } else {
            let is_captured = self.at_captured(Fragment::Expr);
            let (mut expr, is_block_like) = self.statement_expression();
            if !attributes.is_empty() && !is_captured {
                give_to_left_operand(&mut attributes, &mut expr);
            }
            let has_semicolon = with_semicolon && self.eat(TokenKind::Semicolon);
            if with_semicolon && !has_semicolon && !is_block_like && !self.at_close() {
                self.expect_semicolon();
            }
            StatementKind::Expr { expr, has_semicolon }
        };
        Some(Statement { attributes, kind, span: self.since(start) })
    }

    /// An expression at the start of a statement, and whether it is block-like. Such a one ends at its `}`,
    /// so that `if c { } *p = 1;` is two statements, unless a `.` or a `?` follows.
    pub(super) fn statement_expression(&mut self) -> (Expr, bool) {
        let start = self.token.span;
        if self.at_captured(Fragment::Expr) {
            let expr = self.captured(Self::expression);
            let (position, is_block_like) = (self.position, expr.is_block_like());
            let expr = if is_block_like && super::expr::starts_expression(self.token.kind) {
                expr
            } else {
                self.expression_after(start, expr)
            };
            return (expr, is_block_like && self.position == position);
        }
        if !self.at_block_like() && !self.at_braced_macro() {
            return (self.expression(), false);
        }
        self.nested(|parser| {
            let expr = parser.primary(true);
            match parser.token.kind {
                TokenKind::Dot | TokenKind::Question => (parser.expression_after(start, expr), false),
                _ => (expr, true),
            }
        })
    }

    fn at_braced_macro(&self) -> bool {
        let mut last_name = 0;
        while self.peek(last_name + 1) == TokenKind::ColonColon {
            last_name += 2;
        }
        matches!(self.peek(last_name), TokenKind::Ident(_))
            && self.peek(last_name + 1) == TokenKind::Not
            && self.peek(last_name + 2) == BRACE
    }

    /// let_statement = "let" single_pattern (":" type)? ("=" expression ("else" block)?)?
    fn let_statement(&mut self) -> Let {
        self.advance();
        let pattern = self.single_pattern();
        let ty = self.eat(TokenKind::Colon).then(|| self.ty());
        self.mend(TokenKind::EqEq, TokenKind::Eq, "a variable gets its value with `=`; `==` compares");
        let value = self.eat(TokenKind::Eq).then(|| self.expression());
        if self.at(TokenKind::Else) && self.behind() == TokenKind::Close(Delimiter::Brace) {
            let error = Diagnostic::uncoded("the value of `let .. else` cannot end in `}`");
            self.report(error.primary(self.previous, "put the value in parentheses"));
        }
        let otherwise = (value.is_some() && self.eat(TokenKind::Else)).then(|| self.block());
        Let { pattern, ty, value, otherwise }
    }
}

/// An attribute binds tighter than an infix operator, so in `#[a] x = 1;` it is that of `x`.
fn give_to_left_operand(attributes: &mut Vec<Attribute>, expr: &mut Expr) {
    if let ExprKind::Binary { left, .. }
    | ExprKind::Assign { target: left, .. }
    | ExprKind::Cast(left, _)
    | ExprKind::Range { start: Some(left), .. } = &mut expr.kind
    {
        let operand = Expr { kind: std::mem::replace(&mut left.kind, ExprKind::Error), span: left.span };
        left.kind = ExprKind::Attributed(std::mem::take(attributes), Box::new(operand));
    }
}
