//! Expressions that end in a block: `if`, `match` and the loops. As statements they need no `;`.

use super::expr::Place;
use super::{BRACE, Parser};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, TokenKind};

/// The two sides of an `&&`.
fn conjunction(expr: &Expr) -> Option<(&Expr, &Expr)> {
    match &expr.kind {
        ExprKind::Binary { op: BinaryOp::And, left, right, .. } => Some((left, right)),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn at_block(&self) -> bool {
        self.at(BRACE) || self.at_captured(Fragment::Block)
    }

    pub(super) fn at_block_like(&self) -> bool {
        use TokenKind::*;
        match self.token.kind {
            If | Match | Loop | While | For => true,
            Lifetime(_) => self.peek(1) == Colon,
            Unsafe | Const => matches!(self.peek(1), BRACE | Open(Delimiter::Captured(Fragment::Block))),
            _ => self.at_block(),
        }
    }

    /// block_like = (LIFETIME ":")? (block | endless_loop | while_loop | for_loop)
    ///     | if_expression | match_expression | "const" block | "unsafe" block
    pub(super) fn block_like(&mut self) -> Expr {
        let start = self.token.span;
        let label = self.lifetime();
        if let Some(Ident { name, span }) = label {
            if name == "'static" || name == "'_" {
                self.report(
                    Diagnostic::uncoded(format!("`{name}` cannot be a label"))
                        .primary(span, "choose another name"),
                );
            }
            self.expect(TokenKind::Colon);
        }
        let kind = match self.token.kind {
            TokenKind::Loop => self.endless_loop(label),
            TokenKind::While => self.while_loop(label),
            TokenKind::For => self.for_loop(label),
            _ if label.is_some() || self.at_block() => ExprKind::Block(label, Box::new(self.block())),
            TokenKind::If => return self.if_expression(),
            TokenKind::Match => self.match_expression(),
            TokenKind::Unsafe => {
                self.advance();
                ExprKind::Unsafe(Box::new(self.block()))
            }
            _ => {
                self.expect(TokenKind::Const);
                ExprKind::Const(Box::new(self.block_expression()))
            }
        };
        self.finish(start, kind)
    }

    pub(super) fn block_expression(&mut self) -> Expr {
        let block = self.block();
        Expr { span: block.span, kind: ExprKind::Block(None, Box::new(block)) }
    }

    /// condition = expression, which may hold let_condition and no bare struct_literal
    fn condition(&mut self) -> Box<Expr> {
        let condition = self.expression_in(Place { allows_struct: false, allows_let: true });
        let chain = std::iter::successors(Some(&condition), |link| conjunction(link).map(|both| both.0));
        let is_too_new = |part: &&Expr| {
            matches!(part.kind, ExprKind::Let(..)) && (self.context.edition)(part.span) < Edition::Rust2024
        };
        if let Some(part) =
            chain.filter_map(conjunction).flat_map(|(left, right)| [right, left]).filter(is_too_new).last()
        {
            let error =
                Diagnostic::uncoded("`let` can be joined to other conditions only from edition 2024 on");
            self.report(error.primary(part.span, "give this an `if let` of its own"));
        }
        Box::new(condition)
    }

    /// if_expression = "if" condition block ("else" "if" condition block)* ("else" block)?
    fn if_expression(&mut self) -> Expr {
        let mut branches = Vec::new();
        let mut otherwise = None;
        loop {
            branches.push((self.advance(), self.condition(), Box::new(self.block())));
            if self.mend_foreign_else_if() {
                continue;
            } else if !self.eat(TokenKind::Else) {
                break;
            } else if !self.at(TokenKind::If) {
                otherwise = Some(Box::new(self.block_expression()));
                break;
            }
            self.lengthen_chain();
        }
        // Built from the last branch outwards, so that a long chain needs no recursion.
        for (start, condition, then) in branches.into_iter().rev() {
            otherwise = Some(Box::new(self.finish(start, ExprKind::If { condition, then, otherwise })));
        }
        *otherwise.expect("an `if` has at least one branch")
    }

    /// endless_loop = "loop" block
    fn endless_loop(&mut self, label: Option<Ident>) -> ExprKind {
        self.advance();
        ExprKind::Loop { label, body: Box::new(self.block()) }
    }

    /// while_loop = "while" condition block
    fn while_loop(&mut self, label: Option<Ident>) -> ExprKind {
        self.advance();
        ExprKind::While { label, condition: self.condition(), body: Box::new(self.block()) }
    }

    /// for_loop = "for" pattern "in" expression block
    fn for_loop(&mut self, label: Option<Ident>) -> ExprKind {
        self.advance();
        self.refuse_foreign_for();
        let pattern = Box::new(self.pattern());
        self.expect(TokenKind::In);
        let iterable = Box::new(self.expression_in(Place::BEFORE_BLOCK));
        ExprKind::For { label, pattern, iterable, body: Box::new(self.block()) }
    }

    /// match_expression = "match" expression "{" arm* "}"
    fn match_expression(&mut self) -> ExprKind {
        self.advance();
        let scrutinee = Box::new(self.expression_in(Place::BEFORE_BLOCK));
        let arms = self.delimited(Delimiter::Brace, |parser| {
            parser.inner_attributes();
            let mut arms = Vec::new();
            while !parser.at_close() {
                let first = parser.position;
                arms.push(parser.removable(Self::arm, |arm| Some(&mut arm.attributes)));
                parser.recover(|parser| {
                    let after_arm =
                        matches!(parser.behind(), TokenKind::Comma | TokenKind::Close(Delimiter::Brace));
                    parser.position > first && parser.token.starts_line && after_arm
                });
            }
            arms
        });
        ExprKind::Match(scrutinee, arms)
    }

    /// arm = attributes pattern ("if" condition)? "=>" (expression "," | block_like ","?)
    fn arm(&mut self) -> Arm {
        let attributes = self.attributes();
        let pattern = self.pattern();
        let guard = self
            .eat(TokenKind::If)
            .then(|| self.expression_in(Place { allows_struct: true, allows_let: true }));
        for mistaken in [TokenKind::Arrow, TokenKind::Colon, TokenKind::Eq] {
            self.mend(mistaken, TokenKind::FatArrow, "the pattern of an arm is followed by `=>`");
        }
        self.expect(TokenKind::FatArrow);
        let (body, is_block_like) = self.statement_expression();
        if self.at(TokenKind::Semicolon) {
            let error = Diagnostic::uncoded("an arm ends with `,`, not with `;`");
            self.fail(
                error
                    .primary(self.token.span, "expected `,`")
                    .help("several statements need `{ }` around them"),
            );
        } else if !self.eat(TokenKind::Comma) && !is_block_like {
            self.list_separator(Delimiter::Brace);
        }
        Arm { attributes, pattern, guard, body }
    }
}
