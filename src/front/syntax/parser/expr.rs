//! Operators, by Pratt's method: each has a precedence, and takes as its right operand all that binds tighter.

use super::path::starts_path;
use super::{BRACE, BRACKET, PARENTHESIS, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::*;
use crate::front::syntax::token::{Delimiter, Fragment, Token, TokenKind};

/// From loosest to tightest. As a number, it is a binding power.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Lowest,
    Assign,
    Range,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
}

/// The parser has an operand, and must take the next token as its operator or leave it to its caller.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub left: Span,
    /// The binding power that an operator must exceed here.
    pub floor: u8,
    pub next: Token,
    /// That of the next token, if it is an infix operator.
    pub power: Option<u8>,
}

impl Choice {
    pub fn takes_operator(self) -> bool {
        self.power.is_some_and(|power| power > self.floor)
    }
}

#[derive(Clone, Copy)]
enum Infix {
    Binary(BinaryOp),
    Assign(Option<BinaryOp>),
    Range,
    Cast,
}

fn infix(kind: TokenKind) -> Option<(Infix, Precedence)> {
    let binary = |op, precedence| Some((Infix::Binary(op), precedence));
    let compound = |op| Some((Infix::Assign(Some(op)), Precedence::Assign));
    match kind {
        TokenKind::As => Some((Infix::Cast, Precedence::Cast)),
        TokenKind::Star => binary(BinaryOp::Mul, Precedence::Product),
        TokenKind::Slash => binary(BinaryOp::Div, Precedence::Product),
        TokenKind::Percent => binary(BinaryOp::Rem, Precedence::Product),
        TokenKind::Plus => binary(BinaryOp::Add, Precedence::Sum),
        TokenKind::Minus => binary(BinaryOp::Sub, Precedence::Sum),
        TokenKind::Shl => binary(BinaryOp::Shl, Precedence::Shift),
        TokenKind::Shr => binary(BinaryOp::Shr, Precedence::Shift),
        TokenKind::And => binary(BinaryOp::BitAnd, Precedence::BitAnd),
        TokenKind::Caret => binary(BinaryOp::BitXor, Precedence::BitXor),
        TokenKind::Or => binary(BinaryOp::BitOr, Precedence::BitOr),
        TokenKind::EqEq => binary(BinaryOp::Eq, Precedence::Compare),
        TokenKind::NotEq => binary(BinaryOp::Ne, Precedence::Compare),
        TokenKind::Less => binary(BinaryOp::Lt, Precedence::Compare),
        TokenKind::LessEq => binary(BinaryOp::Le, Precedence::Compare),
        TokenKind::Greater => binary(BinaryOp::Gt, Precedence::Compare),
        TokenKind::GreaterEq => binary(BinaryOp::Ge, Precedence::Compare),
        TokenKind::AndAnd => binary(BinaryOp::And, Precedence::And),
        TokenKind::OrOr => binary(BinaryOp::Or, Precedence::Or),
        TokenKind::DotDot | TokenKind::DotDotEq | TokenKind::DotDotDot => {
            Some((Infix::Range, Precedence::Range))
        }
        TokenKind::Eq => Some((Infix::Assign(None), Precedence::Assign)),
        TokenKind::PlusEq => compound(BinaryOp::Add),
        TokenKind::MinusEq => compound(BinaryOp::Sub),
        TokenKind::StarEq => compound(BinaryOp::Mul),
        TokenKind::SlashEq => compound(BinaryOp::Div),
        TokenKind::PercentEq => compound(BinaryOp::Rem),
        TokenKind::AndEq => compound(BinaryOp::BitAnd),
        TokenKind::OrEq => compound(BinaryOp::BitOr),
        TokenKind::CaretEq => compound(BinaryOp::BitXor),
        TokenKind::ShlEq => compound(BinaryOp::Shl),
        TokenKind::ShrEq => compound(BinaryOp::Shr),
        _ => None,
    }
}

pub(super) fn starts_expression(kind: TokenKind) -> bool {
    use TokenKind::*;
    starts_path(kind)
        || matches!(
            kind,
            Literal(_) | Lifetime(_) | True | False | Underscore | Error | PARENTHESIS | BRACKET | BRACE
        )
        || matches!(kind, Minus | Not | Star | And | AndAnd | Or | OrOr | DotDot | DotDotEq | Pound)
        || matches!(
            kind,
            If | Match | Loop | While | For | Break | Continue | Return | Move | Unsafe | Const | Async
        )
        || matches!(kind, Open(Delimiter::Captured(Fragment::Expr | Fragment::Literal | Fragment::Block)))
}

pub(super) fn inclusive_range_without_end(operator: Span) -> Diagnostic {
    Diagnostic::error("E0586", "a range with `..=` needs an end")
        .primary(operator, "nothing follows this")
        .suggest(operator, "..", "leave it open")
}

/// What the place of an expression allows.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// False before a block, where `x {` must not start a struct literal.
    pub allows_struct: bool,
    pub allows_let: bool,
}

impl Place {
    pub const ANYWHERE: Place = Place { allows_struct: true, allows_let: false };
    pub const BEFORE_BLOCK: Place = Place { allows_struct: false, allows_let: false };

    fn without_let(self) -> Place {
        Place { allows_let: false, ..self }
    }
}

impl Parser<'_> {
    /// expression = (unary | ".." expression? | "..=" expression) (INFIX_OPERATOR expression | "as" type_without_plus)*
    pub fn expression(&mut self) -> Expr {
        self.expression_in(Place::ANYWHERE)
    }

    pub(super) fn expression_in(&mut self, place: Place) -> Expr {
        self.tighter_than(Precedence::Lowest, place)
    }

    /// Goes on with an expression whose first primary has been parsed.
    pub(super) fn expression_after(&mut self, start: Span, primary: Expr) -> Expr {
        let operand = self.postfix(start, primary);
        self.operators(start, operand, Precedence::Lowest, Place::ANYWHERE)
    }

    pub(super) fn finish(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: self.since(start) }
    }

    fn tighter_than(&mut self, floor: Precedence, place: Place) -> Expr {
        self.nested(|parser| {
            let start = parser.token.span;
            if matches!(parser.token.kind, TokenKind::DotDot | TokenKind::DotDotEq) {
                let kind = parser.range(None, place);
                return parser.finish(start, kind);
            }
            let left = parser.unary(place);
            parser.operators(start, left, floor, place)
        })
    }

    fn operators(&mut self, start: Span, mut left: Expr, floor: Precedence, place: Place) -> Expr {
        let mut last: Option<(Precedence, Span)> = None;
        loop {
            self.mend_foreign_operator();
            if let Some(watcher) = self.watcher {
                let power = infix(self.token.kind).map(|(_, precedence)| precedence as u8);
                watcher(Choice { left: self.since(start), floor: floor as u8, next: self.token, power });
            }
            let Some((operator, precedence)) = infix(self.token.kind).filter(|&(_, found)| found > floor)
            else {
                return left;
            };
            let op_span = self.token.span;
            if let Some((before, first)) = last
                && before == precedence
                && matches!(precedence, Precedence::Compare | Precedence::Range)
            {
                self.fail(chained(precedence, first, op_span));
                return left;
            }
            last = Some((precedence, op_span));
            let kind = self.operation(left, operator, precedence, place);
            left = self.finish(start, kind);
            self.lengthen_chain();
        }
    }

    fn operation(&mut self, left: Expr, operator: Infix, precedence: Precedence, place: Place) -> ExprKind {
        let left = Box::new(left);
        if place.allows_let && precedence < Precedence::And {
            self.refuse_let_in(&left);
        }
        match operator {
            Infix::Range => self.range(Some(left), place),
            Infix::Cast => {
                self.advance();
                ExprKind::Cast(left, Box::new(self.type_without_plus()))
            }
            Infix::Binary(op) => {
                let op_span = self.advance();
                let place = if op == BinaryOp::And { place } else { place.without_let() };
                ExprKind::Binary { op, op_span, left, right: Box::new(self.tighter_than(precedence, place)) }
            }
            // Assignment groups to the right, so its value may be another one.
            Infix::Assign(op) => {
                let op_span = self.advance();
                ExprKind::Assign {
                    op,
                    op_span,
                    target: left,
                    value: Box::new(self.expression_in(place.without_let())),
                }
            }
        }
    }

    fn refuse_let_in(&mut self, mut chain: &Expr) {
        while let ExprKind::Binary { op: BinaryOp::And, left, right, .. } = &chain.kind {
            chain = if matches!(right.kind, ExprKind::Let(..)) { right } else { left };
        }
        if matches!(chain.kind, ExprKind::Let(..)) {
            let error = Diagnostic::uncoded("a `let` condition can be joined to others only by `&&`");
            self.fail(error.primary(self.token.span, "not allowed next to `let`"));
        }
    }

    fn range(&mut self, start: Option<Box<Expr>>, place: Place) -> ExprKind {
        let inclusive = !self.at(TokenKind::DotDot);
        let operator = self.range_operator();
        let end = self
            .at_operand(place)
            .then(|| Box::new(self.tighter_than(Precedence::Range, place.without_let())));
        if inclusive && end.is_none() {
            self.report(inclusive_range_without_end(operator));
        }
        ExprKind::Range { start, end, inclusive }
    }

    pub(super) fn range_operator(&mut self) -> Span {
        if self.at(TokenKind::DotDotDot) {
            let error = Diagnostic::error("E0783", "`...` is not a range");
            let span = self.token.span;
            self.report(error.primary(span, "three dots").mend(span, "..=", "include the end with `..=`"));
        }
        self.advance()
    }

    /// Whether an operand that may be left out is there, as after `..` or `return`.
    pub(super) fn at_operand(&self, place: Place) -> bool {
        starts_expression(self.token.kind) && (place.allows_struct || !self.at(BRACE))
    }

    /// unary = ("-" | "!" | "*" | "&" ("mut" | "raw" ("const" | "mut"))? | attributes) unary | let_condition | postfix
    fn unary(&mut self, place: Place) -> Expr {
        self.mend_foreign_prefix();
        let start = self.token.span;
        let operand = |parser: &mut Self| Box::new(parser.nested(|parser| parser.unary(place.without_let())));
        let kind = match self.token.kind {
            TokenKind::Minus => ExprKind::Unary(UnaryOp::Neg, operand(self.past_token())),
            TokenKind::Not => ExprKind::Unary(UnaryOp::Not, operand(self.past_token())),
            TokenKind::Star => ExprKind::Unary(UnaryOp::Deref, operand(self.past_token())),
            TokenKind::And | TokenKind::AndAnd => {
                self.expect(TokenKind::And);
                if self.token.kind.is_word("raw") && matches!(self.peek(1), TokenKind::Const | TokenKind::Mut)
                {
                    self.advance();
                    self.eat(TokenKind::Const);
                    ExprKind::RawBorrow(self.mutability(), operand(self))
                } else {
                    ExprKind::Borrow(self.mutability(), operand(self))
                }
            }
            TokenKind::Pound if matches!(self.peek(1), BRACKET | TokenKind::Not) => {
                let (attributes, operand) =
                    self.removable(|it| (it.attributes(), operand(it)), |both| Some(&mut both.0));
                ExprKind::Attributed(attributes, operand)
            }
            TokenKind::Let if place.allows_let => self.let_condition(place),
            _ => {
                let primary = self.primary(place.allows_struct);
                return self.postfix(start, primary);
            }
        };
        self.finish(start, kind)
    }

    /// let_condition = "let" pattern "=" expression
    fn let_condition(&mut self, place: Place) -> ExprKind {
        self.advance();
        let pattern = Box::new(self.pattern());
        self.expect(TokenKind::Eq);
        ExprKind::Let(pattern, Box::new(self.tighter_than(Precedence::And, place.without_let())))
    }

    /// postfix = primary ("?" | arguments | "[" expression "]" | "." member)*
    fn postfix(&mut self, start: Span, mut operand: Expr) -> Expr {
        loop {
            let kind = match self.token.kind {
                TokenKind::Question => self.take_as(ExprKind::Try(Box::new(operand))),
                TokenKind::Dot => self.past_token().member(start, operand),
                PARENTHESIS => ExprKind::Call(Box::new(operand), self.arguments()),
                BRACKET => ExprKind::Index(
                    Box::new(operand),
                    Box::new(self.delimited(Delimiter::Bracket, Self::expression)),
                ),
                _ => return operand,
            };
            operand = self.finish(start, kind);
            self.lengthen_chain();
        }
    }

    /// arguments = "(" list(expression) ")"
    fn arguments(&mut self) -> Vec<Expr> {
        self.list(Delimiter::Parenthesis, Self::expression)
    }

    /// member = "await" | field_name | IDENTIFIER ("::" generic_arguments)? arguments
    fn member(&mut self, start: Span, mut receiver: Expr) -> ExprKind {
        // The lexer reads the `0.1` of `pair.0.1` as one number.
        if let TokenKind::Literal(text) = self.token.kind
            && let Some((outer, inner)) = text.as_str().split_once('.')
            && outer.bytes().all(|byte| byte.is_ascii_digit())
        {
            let whole = self.token.span;
            let span = Span { end: whole.end.min(whole.start + outer.len() as u32), ..whole };
            let kind = ExprKind::Field(Box::new(receiver), Ident { name: Symbol::new(outer), span });
            receiver = Expr { kind, span: start.to(span) };
            self.token.kind = TokenKind::Literal(Symbol::new(inner));
            self.token.span.start = whole.end.min(span.end + 1);
            if inner.is_empty() {
                self.advance();
            }
        }
        if self.eat_refused(TokenKind::Await, "`async`") {
            return ExprKind::Error;
        }
        let is_named = matches!(self.token.kind, TokenKind::Ident(_));
        let method = self.field_name();
        let has_arguments = self.eat(TokenKind::ColonColon) || is_named && self.mend_missing_turbofish();
        let generic_arguments = has_arguments.then(|| Box::new(self.generic_arguments()));
        if generic_arguments.is_none() && !(is_named && self.at(PARENTHESIS)) {
            return ExprKind::Field(Box::new(receiver), method);
        }
        ExprKind::MethodCall(Box::new(MethodCall {
            receiver,
            method,
            generic_arguments,
            arguments: self.arguments(),
        }))
    }

    /// field_name = IDENTIFIER | DIGITS
    pub(super) fn field_name(&mut self) -> Ident {
        match self.token.kind {
            TokenKind::Literal(name) if name.as_str().parse::<u32>().is_ok() => {
                Ident { name, span: self.advance() }
            }
            TokenKind::Open(Delimiter::Captured(Fragment::Literal | Fragment::Expr)) => {
                self.captured(Self::field_name)
            }
            _ => self.identifier(),
        }
    }
}

fn chained(precedence: Precedence, first: Span, second: Span) -> Diagnostic {
    if precedence == Precedence::Range {
        return Diagnostic::uncoded("ranges cannot be chained").primary(second, "a second range operator");
    }
    Diagnostic::uncoded("comparisons cannot be chained")
        .primary(first, "this comparison")
        .secondary(second, "is followed by this one")
        .help("write `a < b && b < c`; generic arguments in an expression need `::<..>`")
}
