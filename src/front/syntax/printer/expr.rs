//! Prints expressions, statements and blocks.

use super::Printer;
use crate::front::syntax::ast::*;

/// Parentheses in the source say nothing that the shape of the tree does not.
fn bare(mut expr: &Expr) -> &Expr {
    while let ExprKind::Parenthesized(inner) = &expr.kind {
        expr = inner;
    }
    expr
}

/// `let` cannot stand in parentheses, and neither can a chain of `&&` that holds one.
fn holds_let(mut expr: &Expr) -> bool {
    while let ExprKind::Binary { op: BinaryOp::And, left, right, .. } = &expr.kind {
        expr = if matches!(right.kind, ExprKind::Let(..)) { right } else { left };
    }
    matches!(expr.kind, ExprKind::Let(..))
}

impl Printer {
    pub(super) fn block(&mut self, block: &Block) -> &mut Self {
        let parts = block.statements.iter().map(Ok).chain(block.tail.iter().map(Err));
        self.lines(parts, |printer, part| match part {
            Ok(statement) => printer.statement(statement),
            Err(tail) => printer.statement_expr(tail),
        })
    }

    fn statement(&mut self, statement: &Statement) -> &mut Self {
        self.attributes(&statement.attributes);
        match &statement.kind {
            StatementKind::Item(item) => self.item(item),
            StatementKind::Expr { expr, has_semicolon } => {
                self.statement_expr(expr).put_if(*has_semicolon, ";")
            }
            StatementKind::Let(declaration) => {
                self.put("let ").single_pattern(&declaration.pattern).optional(
                    ": ",
                    declaration.ty.as_ref(),
                    Self::ty,
                );
                let value = if declaration.otherwise.is_some() { Self::operand } else { Self::expr };
                self.optional(" = ", declaration.value.as_ref(), value);
                self.optional(" else ", declaration.otherwise.as_ref(), Self::block).put(";")
            }
        }
    }

    /// Without parentheses, the attributes of an expression would be read as those of its statement.
    fn statement_expr(&mut self, expr: &Expr) -> &mut Self {
        if matches!(bare(expr).kind, ExprKind::Attributed(..)) { self.operand(expr) } else { self.expr(expr) }
    }

    /// An expression inside an operation: in parentheses, unless nothing could take it apart.
    fn operand(&mut self, expr: &Expr) -> &mut Self {
        use ExprKind::*;
        let is_atom = match &bare(expr).kind {
            Literal(_) | Path(_) | Underscore | Tuple(_) | Array(_) | Repeat { .. } | Format(_) | Error => {
                true
            }
            Call(..) | MethodCall(_) | Field(..) | Index(..) | Try(_) => true,
            Macro(call) => call.tokens[0].kind.to_string() != "{",
            _ => false,
        };
        self.put_if(!is_atom, "(").expr(expr).put_if(!is_atom, ")")
    }

    /// An expression before a block, where a struct literal needs parentheses.
    fn head(&mut self, expr: &Expr) -> &mut Self {
        use ExprKind::*;
        match bare(expr).kind {
            Struct(_) | Assign { .. } | Closure(_) | Break(..) | Return(_) => self.operand(expr).put(" "),
            _ => self.expr(expr).put(" "),
        }
    }

    fn label(&mut self, label: Option<Ident>) -> &mut Self {
        self.optional("", label, |printer, label| printer.ident(label).put(": "))
    }

    fn exprs(&mut self, exprs: &[Expr]) -> &mut Self {
        self.separated(", ", exprs, Self::expr)
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> &mut Self {
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Path(path) => self.path(path, true),
            ExprKind::Underscore | ExprKind::Error => self.put("_"),
            ExprKind::Parenthesized(inner) => self.expr(inner),
            ExprKind::Attributed(attributes, inner) => self.attributes(attributes).operand(inner),
            ExprKind::Tuple(parts) => self.put("(").exprs(parts).put_if(parts.len() == 1, ",").put(")"),
            ExprKind::Array(elements) => self.put("[").exprs(elements).put("]"),
            ExprKind::Repeat { value, count } => self.put("[").expr(value).put("; ").expr(count).put("]"),
            ExprKind::Struct(literal) => self.struct_literal(literal),
            ExprKind::Unary(UnaryOp::Neg, operand) => self.put("-").operand(operand),
            ExprKind::Unary(UnaryOp::Not, operand) => self.put("!").operand(operand),
            ExprKind::Unary(UnaryOp::Deref, operand) => self.put("*").operand(operand),
            ExprKind::Borrow(mutability, operand) => self.put("&").mutability(*mutability).operand(operand),
            ExprKind::RawBorrow(Mutability::Shared, place) => self.put("&raw const ").operand(place),
            ExprKind::RawBorrow(Mutability::Mutable, place) => self.put("&raw mut ").operand(place),
            ExprKind::Binary { op, left, right, .. } => self.binary(*op, left, right),
            ExprKind::Assign { op, target, value, .. } => {
                let is_simple = matches!(bare(target).kind, ExprKind::Unary(UnaryOp::Deref, _));
                if is_simple {
                    self.expr(target)
                } else {
                    self.operand(target)
                };
                self.put(" ").put(op.map_or("", BinaryOp::symbol)).put("= ").operand(value)
            }
            ExprKind::Cast(value, ty) => self.operand(value).put(" as ").tight_type(ty),
            ExprKind::Range { start, end, inclusive } => {
                self.optional("", start.as_deref(), Self::operand).put(if *inclusive { "..=" } else { ".." });
                self.optional("", end.as_deref(), Self::operand)
            }
            ExprKind::Call(callee, arguments) => {
                let is_field = matches!(bare(callee).kind, ExprKind::Field(..));
                self.put_if(is_field, "(")
                    .operand(callee)
                    .put_if(is_field, ")")
                    .put("(")
                    .exprs(arguments)
                    .put(")")
            }
            ExprKind::MethodCall(call) => {
                self.operand(&call.receiver).put(".").ident(call.method);
                self.optional("::", call.generic_arguments.as_deref(), Self::generic_arguments)
                    .put("(")
                    .exprs(&call.arguments)
                    .put(")")
            }
            ExprKind::Field(owner, name) => self.operand(owner).put(".").ident(*name),
            ExprKind::Index(owner, index) => self.operand(owner).put("[").expr(index).put("]"),
            ExprKind::Try(operand) => self.operand(operand).put("?"),
            ExprKind::Closure(closure) => self.closure(closure),
            ExprKind::Block(label, block) => self.label(*label).block(block),
            ExprKind::Unsafe(block) => self.put("unsafe ").block(block),
            ExprKind::Const(block) => self.put("const ").expr(block),
            ExprKind::Let(pattern, value) => self.put("let ").pattern(pattern).put(" = ").operand(value),
            ExprKind::If { condition, then, otherwise } => self
                .put("if ")
                .head(condition)
                .block(then)
                .optional(" else ", otherwise.as_deref(), Self::else_branch),
            ExprKind::Match(scrutinee, arms) => self.put("match ").head(scrutinee).lines(arms, Self::arm),
            ExprKind::Loop { label, body } => self.label(*label).put("loop ").block(body),
            ExprKind::While { label, condition, body } => {
                self.label(*label).put("while ").head(condition).block(body)
            }
            ExprKind::For { label, pattern, iterable, body } => {
                self.label(*label).put("for ").pattern(pattern).put(" in ").head(iterable).block(body)
            }
            ExprKind::Break(label, value) => self.put("break").optional(" ", *label, Self::ident).optional(
                " ",
                value.as_deref(),
                Self::operand,
            ),
            ExprKind::Continue(label) => self.put("continue").optional(" ", *label, Self::ident),
            ExprKind::Return(value) => self.put("return").optional(" ", value.as_deref(), Self::expr),
            ExprKind::Macro(call) => self.macro_call(call),
            ExprKind::Format(format) => self.format(format),
        }
    }

    fn binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> &mut Self {
        let side = |expr| if op == BinaryOp::And && holds_let(expr) { Self::expr } else { Self::operand };
        side(right)(side(left)(self, left).put(" ").put(op.symbol()).put(" "), right)
    }

    /// Pruning a tree may leave any expression after `else`.
    fn else_branch(&mut self, expr: &Expr) -> &mut Self {
        match expr.kind {
            ExprKind::If { .. } | ExprKind::Block(None, _) => self.expr(expr),
            _ => self.lines([expr], Self::expr),
        }
    }

    fn struct_literal(&mut self, literal: &StructLiteral) -> &mut Self {
        self.path(&literal.path, true).put(" { ");
        self.separated(", ", &literal.fields, |printer, field| {
            printer.attributes(&field.attributes).ident(field.ident).put(": ").expr(&field.value)
        });
        self.put_if(literal.base.is_some() && !literal.fields.is_empty(), ", ");
        let base = literal.base.as_ref().filter(|base| !matches!(base.kind, ExprKind::Underscore));
        self.put_if(literal.base.is_some(), "..").optional("", base, Self::operand).put(" }")
    }

    fn closure(&mut self, closure: &Closure) -> &mut Self {
        self.put_if(closure.is_move, "move ").put("|").separated(", ", &closure.parameters, |printer, it| {
            printer.attributes(&it.attributes).single_pattern(&it.pattern).optional(
                ": ",
                it.ty.as_ref(),
                Self::ty,
            )
        });
        self.put("|").optional(" -> ", closure.result.as_ref(), Self::ty).put(" ");
        let needs_block = closure.result.is_some() && !matches!(closure.body.kind, ExprKind::Block(None, _));
        if needs_block { self.lines([&closure.body], Self::expr) } else { self.expr(&closure.body) }
    }

    fn arm(&mut self, arm: &Arm) -> &mut Self {
        self.attributes(&arm.attributes).pattern(&arm.pattern).optional(
            " if ",
            arm.guard.as_ref(),
            Self::expr,
        );
        self.put(" => ").expr(&arm.body).put(",")
    }

    fn format(&mut self, format: &Format) -> &mut Self {
        let piece = |piece: &FormatPiece| match piece {
            FormatPiece::Text(text) => text.replace('{', "{{").replace('}', "}}"),
            FormatPiece::Hole(hole) => print_hole(hole, &hole.argument.to_string()),
        };
        self.put(match format.purpose {
            FormatPurpose::Arguments => "format_args!(",
            FormatPurpose::Print => "print!(",
            FormatPurpose::Panic => "panic!(",
        });
        self.literal(&Literal::Str(format.pieces.iter().map(piece).collect::<String>().into()));
        self.put_if(!format.arguments.is_empty(), ", ").exprs(&format.arguments).put(")")
    }
}

/// A hole of a format string, which calls its argument `argument`.
pub(crate) fn print_hole(hole: &FormatHole, argument: &str) -> String {
    let flag = |bit: u32, text: &'static str| if hole.flags & bit != 0 { text } else { "" };
    let count = |before: &str, count| match count {
        Some(FormatCount::Fixed(value)) => format!("{before}{value}"),
        Some(FormatCount::Argument(index)) => format!("{before}{index}$"),
        None => String::new(),
    };
    let fill = if hole.fill == ' ' { String::new() } else { hole.fill.to_string() };
    let alignment = match hole.flags & FormatHole::ALIGN_CENTER {
        FormatHole::ALIGN_LEFT => fill + "<",
        FormatHole::ALIGN_RIGHT => fill + ">",
        FormatHole::ALIGN_CENTER => fill + "^",
        _ => String::new(),
    };
    let kind = match hole.format_trait {
        FormatTrait::Display => "",
        FormatTrait::Debug => "?",
        FormatTrait::Binary => "b",
        FormatTrait::Octal => "o",
        FormatTrait::LowerHex => "x",
        FormatTrait::UpperHex => "X",
        FormatTrait::LowerExp => "e",
        FormatTrait::UpperExp => "E",
        FormatTrait::Pointer => "p",
    };
    let signs = [
        (FormatHole::PLUS, "+"),
        (FormatHole::MINUS, "-"),
        (FormatHole::ALTERNATE, "#"),
        (FormatHole::ZERO_PAD, "0"),
    ];
    let signs = signs.map(|(bit, text)| flag(bit, text)).concat();
    let radix = [flag(FormatHole::DEBUG_LOWER_HEX, "x"), flag(FormatHole::DEBUG_UPPER_HEX, "X")].concat();
    let options =
        [&alignment, &signs, &count("", hole.width), &count(".", hole.precision), &radix, kind].concat();
    format!("{{{argument}{}{options}}}", if options.is_empty() { "" } else { ":" })
}
