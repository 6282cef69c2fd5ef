//! The nodes of expressions, statements and literals.

use super::{Describe, Node};
use crate::base::source::Span;
use crate::front::syntax::ast::*;
use crate::front::syntax::print_literal;
use crate::tools::teach::{Cell, Json};

impl Describe for Expr {
    fn describe(&self) -> Node {
        let node = |kind| Node::new(kind, self.span);
        match &self.kind {
            ExprKind::Literal(value) => literal(value, self.span),
            ExprKind::Path(path) => path.describe(),
            ExprKind::Underscore => node("Underscore"),
            // The nesting of the tree says all that they did.
            ExprKind::Parenthesized(inner) => inner.describe(),
            ExprKind::Attributed(attributes, operand) => operand.describe().attributes(attributes),
            ExprKind::Tuple(elements) => node("Tuple").list("elements", elements),
            ExprKind::Array(elements) => node("Array").list("elements", elements),
            ExprKind::Repeat { value, count } => node("Repeat").child("value", value).child("count", count),
            ExprKind::Struct(literal) => {
                let StructLiteral { path, fields, base } = &**literal;
                node("StructLiteral").child("path", path).list("fields", fields).optional("base", base)
            }
            ExprKind::Unary(op, operand) => {
                let symbol = match op {
                    UnaryOp::Neg => "-",
                    UnaryOp::Not => "!",
                    UnaryOp::Deref => "*",
                };
                node("Unary").word("operator", symbol).child("operand", operand)
            }
            ExprKind::Borrow(mutability, operand) => {
                node("Borrow").mutability(*mutability).child("operand", operand)
            }
            ExprKind::RawBorrow(mutability, operand) => {
                node("Borrow").flag("raw", true).mutability(*mutability).child("operand", operand)
            }
            ExprKind::Binary { op, op_span: _, left, right } => {
                node("Binary").word("operator", op.symbol()).child("left", left).child("right", right)
            }
            ExprKind::Assign { op, op_span: _, target, value } => {
                let symbol = format!("{}=", op.map_or("", BinaryOp::symbol));
                node("Assign").word("operator", symbol).child("target", target).child("value", value)
            }
            ExprKind::Cast(operand, ty) => node("Cast").child("operand", operand).child("type", ty),
            ExprKind::Range { start, end, inclusive } => range(node("Range"), start, end, *inclusive),
            ExprKind::Call(callee, arguments) => {
                node("Call").child("callee", callee).list("arguments", arguments)
            }
            ExprKind::MethodCall(call) => {
                let MethodCall { receiver, method, generic_arguments, arguments } = &**call;
                let node = node("MethodCall").name("name", *method).child("receiver", receiver);
                node.generic_arguments(generic_arguments).list("arguments", arguments)
            }
            ExprKind::Field(operand, name) => {
                node("FieldAccess").name("name", *name).child("operand", operand)
            }
            ExprKind::Index(operand, index) => node("Index").child("operand", operand).child("index", index),
            ExprKind::Try(operand) => node("Try").child("operand", operand),
            ExprKind::Closure(closure) => {
                let Closure { is_move, parameters, result, body, head_span: _ } = &**closure;
                let node = node("Closure").flag("move", *is_move).list("parameters", parameters);
                node.optional("result", result).child("body", body)
            }
            ExprKind::Block(label, block) => contents(node("Block").name("label", *label), block),
            ExprKind::Unsafe(block) => node("Unsafe").child("body", block),
            ExprKind::Const(block) => node("ConstBlock").child("body", block),
            ExprKind::Let(pattern, value) => {
                node("LetCondition").child("pattern", pattern).child("value", value)
            }
            ExprKind::If { condition, then, otherwise } => {
                node("If").child("condition", condition).child("then", then).optional("else", otherwise)
            }
            ExprKind::Match(value, arms) => node("Match").child("value", value).list("arms", arms),
            ExprKind::Loop { label, body } => node("Loop").name("label", *label).child("body", body),
            ExprKind::While { label, condition, body } => {
                node("While").name("label", *label).child("condition", condition).child("body", body)
            }
            ExprKind::For { label, pattern, iterable, body } => {
                let node = node("For").name("label", *label).child("pattern", pattern);
                node.child("iterable", iterable).child("body", body)
            }
            ExprKind::Break(label, value) => node("Break").name("label", *label).optional("value", value),
            ExprKind::Continue(label) => node("Continue").name("label", *label),
            ExprKind::Return(value) => node("Return").optional("value", value),
            ExprKind::Macro(call) => call.describe(),
            ExprKind::Format(_) => unreachable!("only expansion makes these"),
            ExprKind::Error => node("Error"),
        }
    }
}

pub(super) fn range(node: Node, start: &Option<Box<Expr>>, end: &Option<Box<Expr>>, inclusive: bool) -> Node {
    node.word("operator", if inclusive { "..=" } else { ".." }).optional("start", start).optional("end", end)
}

pub(super) fn literal(literal: &Literal, span: Span) -> Node {
    let (kind, json, suffix) = match literal {
        Literal::Bool(value) => ("Bool", Json::plain(value), None),
        Literal::Integer(value, suffix) => ("Integer", Json::plain(value), *suffix),
        Literal::Float(digits, suffix) => ("Float", digits.as_str().into(), *suffix),
        Literal::Char(value) => ("Char", value.to_string().as_str().into(), None),
        Literal::Byte(value) => ("Byte", Json::plain(value), None),
        Literal::Str(text) => ("String", Json::from(&**text), None),
        Literal::CStr(bytes) => ("CString", bytes.iter().map(Json::plain).collect(), None),
        Literal::ByteStr(bytes) => ("ByteString", bytes.iter().map(Json::plain).collect(), None),
    };
    let text = print_literal(literal);
    let text = text.strip_suffix(suffix.map_or("", |suffix| suffix.as_str())).unwrap_or(&text).to_owned();
    Node::new(kind, span)
        .word("value", Cell { text, json })
        .name("suffix", suffix.map(|name| Ident { name, span }))
}

impl Describe for FieldValue {
    fn describe(&self) -> Node {
        let FieldValue { attributes, ident, value } = self;
        let node = Node::new("FieldValue", ident.span.to(value.span));
        node.name("name", *ident).child("value", value).attributes(attributes)
    }
}

/// A parameter of a closure.
impl Describe for ClosureParameter {
    fn describe(&self) -> Node {
        let ClosureParameter { attributes, pattern, ty } = self;
        let span = ty.as_ref().map_or(pattern.span, |ty| pattern.span.to(ty.span));
        Node::new("Parameter", span).child("pattern", pattern).optional("type", ty).attributes(attributes)
    }
}

impl Describe for Arm {
    fn describe(&self) -> Node {
        let Arm { attributes, pattern, guard, body } = self;
        let node = Node::new("Arm", pattern.span.to(body.span)).child("pattern", pattern);
        node.optional("guard", guard).child("body", body).attributes(attributes)
    }
}

impl Describe for Block {
    fn describe(&self) -> Node {
        contents(Node::new("Block", self.span), self)
    }
}

fn contents(node: Node, Block { statements, tail, item_scope: _, span: _ }: &Block) -> Node {
    node.list("statements", statements).optional("result", tail)
}

impl Describe for Statement {
    fn describe(&self) -> Node {
        let Statement { attributes, kind, span } = self;
        let node = match kind {
            StatementKind::Let(declaration) => {
                let Let { pattern, ty, value, otherwise } = &**declaration;
                let node = Node::new("Let", *span).child("pattern", pattern).optional("type", ty);
                node.optional("value", value).optional("else", otherwise)
            }
            StatementKind::Item(item) => item.describe(),
            StatementKind::Expr { expr, has_semicolon: true } => {
                Node::new("Statement", *span).child("expression", expr)
            }
            StatementKind::Expr { expr, has_semicolon: false } => expr.describe(),
        };
        node.attributes(attributes)
    }
}
