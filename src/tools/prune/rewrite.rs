//! Puts literals in place of constant operations, and cuts out the code that cannot run.

use rustc_hash::FxHashMap;

use super::facts::{Facts, Value};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{FloatType, IntType};
use crate::front::syntax;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Token, TokenKind};
use crate::front::types::TyKind;

/// These use each argument once, and never show its text.
const PLAIN_MACROS: [&str; 11] = [
    "assert_eq",
    "assert_ne",
    "eprint",
    "eprintln",
    "format",
    "panic",
    "print",
    "println",
    "vec",
    "write",
    "writeln",
];

/// How far one item is pruned.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Depth {
    #[default]
    Everything,
    /// Every folded number has a suffix.
    WithSuffixes,
    /// And no code is cut.
    OnlyFolding,
    Nothing,
}

impl Depth {
    pub fn less(self) -> Depth {
        match self {
            Depth::Everything => Depth::WithSuffixes,
            Depth::WithSuffixes => Depth::OnlyFolding,
            Depth::OnlyFolding | Depth::Nothing => Depth::Nothing,
        }
    }
}

pub(super) struct Rewriter<'a> {
    facts: &'a Facts,
    depths: &'a FxHashMap<Span, Depth>,
    depth: Depth,
    /// Those with a body that have been visited.
    pub items: Vec<Span>,
}

impl<'a> Rewriter<'a> {
    pub fn new(facts: &'a Facts, depths: &'a FxHashMap<Span, Depth>) -> Rewriter<'a> {
        Rewriter { facts, depths, depth: Depth::Nothing, items: Vec::new() }
    }

    fn cuts(&self) -> bool {
        matches!(self.depth, Depth::Everything | Depth::WithSuffixes)
    }

    fn truth(&self, expr: &Expr) -> Option<bool> {
        self.facts.values.get(&expr.span).map(|value| value.bits != 0)
    }

    /// The literal for the operation at `span`, and whether a `-` goes before it.
    fn literal(&self, span: Span) -> Option<(Literal, bool)> {
        let Value { bits, ty, is_typed } =
            *self.facts.values.get(&span).filter(|_| self.depth != Depth::Nothing)?;
        let suffix = |name: &str, is_default: bool| {
            (self.depth != Depth::Everything || is_typed && !is_default).then(|| Symbol::new(name))
        };
        Some(match *ty.kind() {
            TyKind::Bool => (Literal::Bool(bits != 0), false),
            TyKind::Char => (Literal::Char(char::from_u32(bits as u32)?), false),
            TyKind::Int(int) => {
                let value = if int.is_signed() { i128::from(bits as i64) } else { bits.into() };
                (Literal::Integer(value.unsigned_abs(), suffix(int.name(), int == IntType::I32)), value < 0)
            }
            TyKind::Float(FloatType::F32) => {
                float(format!("{:?}", f32::from_bits(bits as u32)), suffix("f32", false))?
            }
            _ => float(format!("{:?}", f64::from_bits(bits)), suffix("f64", true))?,
        })
    }

    /// The branch that is taken, if that is known.
    fn decided(&self, expr: &mut Expr) -> Option<Expr> {
        let span = expr.span;
        let block = |block: Block| Expr { span: block.span, kind: ExprKind::Block(None, Box::new(block)) };
        let nothing = || block(Block::new(Vec::new(), span));
        match &mut expr.kind {
            ExprKind::If { condition, then, otherwise } => Some(match self.truth(condition)? {
                true => block(std::mem::replace(then, Block::new(Vec::new(), span))),
                false => otherwise.take().map_or_else(nothing, |otherwise| *otherwise),
            }),
            ExprKind::While { condition, .. } => (!self.truth(condition)?).then(nothing),
            ExprKind::Match(_, arms) => {
                let start = *self.facts.taken_arms.get(&span)?;
                let body =
                    arms.swap_remove(arms.iter().position(|arm| arm.pattern.span.start == start)?).body;
                // A `match` may end a statement without a `;`, and so must what stands in for it.
                Some(if body.is_block_like() {
                    body
                } else {
                    block(Block { tail: Some(body), ..Block::new(Vec::new(), span) })
                })
            }
            ExprKind::Binary { op: op @ (BinaryOp::And | BinaryOp::Or), left, right, .. } => {
                (self.truth(left)? == (*op == BinaryOp::And)).then(|| (**right).clone())
            }
            _ => None,
        }
    }

    fn diverges(&self, statement: &Statement) -> bool {
        match &statement.kind {
            StatementKind::Expr { expr: Expr { kind: ExprKind::Block(None, block), .. }, .. } => {
                let ends = |tail: &Expr| {
                    matches!(tail.kind, ExprKind::Return(_) | ExprKind::Break(..) | ExprKind::Continue(_))
                };
                block.tail.as_ref().is_some_and(ends) || block.statements.iter().any(|it| self.diverges(it))
            }
            StatementKind::Expr { expr, .. } => self.facts.diverging.contains(&expr.span.start),
            _ => false,
        }
    }

    /// The arguments of a macro are tokens, and a constant among them is known by its span.
    fn fold_tokens(&self, mut tokens: &[Token]) -> Vec<Token> {
        let mut folded = Vec::new();
        while let [first, rest @ ..] = tokens {
            let within_reach = rest.iter().take(MAX_FOLDED_TOKENS).enumerate().skip(1);
            let longest = within_reach.rev().find_map(|(index, last)| {
                // `u8::MAX` is a constant too, but it reads better than its value.
                let is_path = rest[..=index]
                    .iter()
                    .all(|it| matches!(it.kind, TokenKind::ColonColon | TokenKind::Ident(_)));
                Some((self.literal(first.span.to(last.span)).filter(|_| !is_path)?, &rest[index + 1..]))
            });
            // `(1 - 8).abs()` is not `-7.abs()`.
            let longest =
                longest.filter(|(_, after)| after.first().is_none_or(|next| next.kind != TokenKind::Dot));
            let Some(((literal, is_negative), after)) = longest else {
                folded.push(*first);
                tokens = rest;
                continue;
            };

            let text = syntax::print_literal(&literal);
            let kind = TokenKind::keyword(&text).unwrap_or_else(|| TokenKind::Literal(Symbol::new(&text)));
            folded.extend(is_negative.then_some(Token { kind: TokenKind::Minus, is_joint: true, ..*first }));
            let last = tokens[tokens.len() - after.len() - 1];
            folded.push(Token { kind, span: first.span.to(last.span), starts_line: false, ..last });
            tokens = after;
        }
        folded
    }
}

/// The statements inside a block that declares nothing and has no value. Any other statement stays itself.
fn unwrapped(mut statement: Statement) -> Vec<Statement> {
    let declares_nothing = |inner: &Statement| match &inner.kind {
        StatementKind::Expr { expr: Expr { kind: ExprKind::Macro(call), .. }, .. } => is_plain(call),
        kind => matches!(kind, StatementKind::Expr { .. }),
    };
    match &mut statement.kind {
        StatementKind::Expr { expr: Expr { kind: ExprKind::Block(None, block), .. }, .. }
            if statement.attributes.is_empty()
                && block.tail.is_none()
                && block.statements.iter().all(declares_nothing) =>
        {
            std::mem::take(&mut block.statements)
        }
        _ => vec![statement],
    }
}

fn is_operation(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Parenthesized(inner) => is_operation(inner),
        kind => matches!(kind, ExprKind::Unary(..) | ExprKind::Binary { .. } | ExprKind::Cast(..)),
    }
}

fn is_plain(call: &MacroCall) -> bool {
    matches!(&call.path.segments[..], [only] if PLAIN_MACROS.contains(&only.ident.name.as_str()))
}

/// Keeps the search among a macro's arguments linear.
const MAX_FOLDED_TOKENS: usize = 64;

/// Infinity and NaN have no literal.
fn float(text: String, suffix: Option<Symbol>) -> Option<(Literal, bool)> {
    let digits = text.trim_start_matches('-');
    digits
        .starts_with(|first: char| first.is_ascii_digit())
        .then(|| (Literal::Float(Symbol::new(digits), suffix), digits != text))
}

impl MutVisitor for Rewriter<'_> {
    fn visit_item(&mut self, item: &mut Item) {
        let outer = self.depth;
        if let ItemKind::Function(_) | ItemKind::Const(_) | ItemKind::Static(_) = item.kind {
            self.items.push(item.span);
            self.depth = self.depths.get(&item.span).copied().unwrap_or_default();
        }
        visit::walk_item(self, item);
        self.depth = outer;
    }

    fn visit_block(&mut self, block: &mut Block) {
        visit::walk_block(self, block);
        if !self.cuts() {
            return;
        }
        let is_empty = |expr: &Expr| matches!(&expr.kind, ExprKind::Block(None, it) if it.statements.is_empty() && it.tail.is_none());
        block.statements = std::mem::take(&mut block.statements).into_iter().flat_map(unwrapped).collect();
        let mut is_reached = true;
        block.statements.retain(|statement| match &statement.kind {
            StatementKind::Item(_) => true,

            _ => {
                let was_reached = is_reached;
                is_reached &= !self.diverges(statement);
                was_reached
            }
        });
        block.tail.take_if(|tail| !is_reached || is_empty(tail));
    }

    fn visit_expr(&mut self, expr: &mut Expr) {
        let span = expr.span;
        if is_operation(expr)
            && let Some((literal, is_negative)) = self.literal(span)
        {
            let magnitude = Expr { kind: ExprKind::Literal(literal), span };
            expr.kind =
                if is_negative { ExprKind::Unary(UnaryOp::Neg, Box::new(magnitude)) } else { magnitude.kind };
        } else if self.cuts()
            && let Some(taken) = self.decided(expr)
        {
            *expr = taken;
            self.visit_expr(expr);
            if let ExprKind::Block(None, block) = &mut expr.kind
                && block.statements.is_empty()
                && let Some(literal) = block.tail.take_if(|tail| matches!(tail.kind, ExprKind::Literal(_)))
            {
                *expr = literal;
            }
        } else if let ExprKind::Macro(call) = &mut expr.kind {
            if is_plain(call) && !self.facts.own_macros.contains(&call.path.segments[0].ident.name) {
                call.tokens = self.fold_tokens(&call.tokens).into();
            }
        } else {
            visit::walk_expr(self, expr);
        }
    }
}
