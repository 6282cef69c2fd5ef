//! `--emit types`: the type of each variable and expression, with what is implicit in it.
//!
//! The walk follows the source as it is written, and finds the nodes of the typed tree by their spans. So it
//! also finds those that an error has cut off from their parents.

use rustc_hash::FxHashMap;

use super::{Function, Quotes};
use crate::base::source::{Expansion, Span};
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::{self, Mutability};
use crate::front::types::Ty;
use crate::front::types::tree::{self, BorrowKind, Capture, CaptureStep, ExprId, ExprKind, MatchOrigin};
use crate::tools::teach::{Cell, Json, Report};

/// Indentation stops growing here.
const MAX_DEPTH: usize = 12;

/// Longer code is not written a second time in its line.
const MAX_REPEATED: usize = 12;

/// A variable where it is declared, or an expression.
pub(crate) struct Typed {
    pub span: Span,
    /// How many of the expressions that are listed lie around it.
    pub depth: usize,
    /// A variable's name. An expression is known by its text.
    pub variable: Option<String>,
    pub ty: Ty,
    /// The function, the method or the overloaded operator that was chosen.
    pub calls: Option<String>,
    /// What a closure holds, such as `&mut count`.
    pub captures: Vec<String>,
    /// The `&` and `*` that are put before it, and its type after those and any coercion.
    pub adjusted: Option<(String, Ty)>,
    pub has_error: bool,
}

pub(crate) fn typed(function: &Function) -> Vec<Typed> {
    let mut nodes: FxHashMap<Span, Vec<ExprId>> = FxHashMap::default();
    for (id, expr) in function.body.exprs.iter_enumerated() {
        nodes.entry(expr.span).or_default().push(id);
        // That each argument of a format is borrowed goes without saying.
        if let ExprKind::Format { arguments, .. } = &expr.kind {
            for &borrow in arguments {
                nodes.entry(function.body.exprs[borrow].span).or_default().retain(|&it| it != borrow);
            }
        }
    }
    let mut walk = Walk { function, nodes, depth: 0, macro_call: None, found: Vec::new() };
    function.visit_signature(&mut walk);
    walk.visit_block(&mut function.syntax());
    for error in &function.errors {
        let is_around = |entry: &&mut Typed| entry.span.start <= error.start && error.end <= entry.span.end;
        walk.found.iter_mut().rfind(is_around).into_iter().for_each(|innermost| innermost.has_error = true);
    }
    walk.found
}

pub(super) fn describe(function: &Function, quotes: &Quotes, report: &mut Report) {
    let (mut table, mut rows) = (quotes.table(&["code", "type", "implicit"]), Vec::new());
    for entry in typed(function) {
        let code =
            entry.variable.as_ref().map_or_else(|| quotes.text(entry.span), |name| format!("let {name}"));
        let ty = function.types.show(entry.ty);
        let adjusted = entry.adjusted.map(|(prefix, ty)| (prefix, function.types.show(ty)));
        let notes = [
            entry.calls.as_ref().map(|name| format!("calls {name}")),
            (!entry.captures.is_empty()).then(|| format!("captures {}", entry.captures.join(", "))),
            adjusted.as_ref().map(|(prefix, ty)| adjustment_in_words(prefix, &code, ty)),
            entry.has_error.then(|| "error".to_owned()),
        ];
        let notes = notes.into_iter().flatten().collect::<Vec<_>>().join("; ");
        let indented = "  ".repeat(entry.depth.min(MAX_DEPTH)) + &code;
        table.row(quotes.row(entry.span, [indented, ty.clone(), notes].map(Cell::from)));
        let fields = [
            ("at", quotes.place(entry.span).map(|place| place.json)),
            ("depth", Some(Json::plain(entry.depth))),
            entry
                .variable
                .as_deref()
                .map_or(("code", Some(code.as_str().into())), |it| ("variable", Some(it.into()))),
            ("type", Some(ty.as_str().into())),
            ("calls", entry.calls.as_deref().map(Json::from)),
            ("captures", (!entry.captures.is_empty()).then(|| Cell::list(&entry.captures).json)),
            ("prefix", adjusted.as_ref().map(|it| it.0.as_str().into())),
            ("used_as", adjusted.as_ref().map(|it| it.1.as_str().into())),
            ("error", entry.has_error.then(|| Json::plain(true))),
        ];
        rows.push(Json::object(fields.into_iter().filter_map(|(key, value)| Some((key, value?)))));
    }
    report.paragraph(if table.is_empty() { "no values\n".to_owned() } else { table.text() });
    report.field("types", Json::List(rows));
}

fn adjustment_in_words(prefix: &str, code: &str, ty: &str) -> String {
    match prefix {
        "" => format!("coerced to {ty}"),
        _ if code.len() <= MAX_REPEATED && !code.contains(' ') => format!("used as {prefix}{code}: {ty}"),
        _ => format!("used as {prefix}(…): {ty}"),
    }
}

struct Walk<'a> {
    function: &'a Function<'a>,
    /// In the order in which they were made: parts before the whole.
    nodes: FxHashMap<Span, Vec<ExprId>>,
    depth: usize,
    /// The call whose expansion is being walked. It is listed as one expression, with its arguments inside.
    macro_call: Option<Span>,
    found: Vec<Typed>,
}

impl Walk<'_> {
    fn expr(&self, id: ExprId) -> &tree::Expr {
        &self.function.body.exprs[id]
    }

    /// If the compiler added this node around another: the other, and what would be written before it.
    fn added_around(&self, id: ExprId) -> Option<(ExprId, &'static str)> {
        let (inner, prefix) = match self.expr(id).kind {
            ExprKind::Borrow(BorrowKind::Raw(Mutability::Shared), inner) => (inner, "&raw const "),
            ExprKind::Borrow(BorrowKind::Raw(Mutability::Mutable), inner) => (inner, "&raw mut "),
            ExprKind::Borrow(BorrowKind::Shared, inner) => (inner, "&"),
            ExprKind::Borrow(_, inner) => (inner, "&mut "),
            ExprKind::Deref(inner) => (inner, "*"),
            ExprKind::Coerce(_, inner) => (inner, ""),
            _ => return None,
        };
        (self.expr(inner).span == self.expr(id).span).then_some((inner, prefix))
    }

    /// The node that stands for what is written at a span. Desugaring makes more with the same.
    fn written_at(&self, span: Span) -> Option<ExprId> {
        let all = self.nodes.get(&span)?.iter().copied();
        let is_callee =
            |id| all.clone().any(|it| matches!(self.expr(it).kind, ExprKind::Call(own, _) if own == id));
        let mut nodes = all.clone().filter(|&id| match &self.expr(id).kind {
            // What is left where a node has moved away.
            ExprKind::Array(elements) => !elements.is_empty() || self.expr(id).ty != Ty::UNIT,
            // A range such as `a..=b` is a call, whose callee has the span of the whole.
            ExprKind::Function => !is_callee(id),
            _ => self.added_around(id).is_none(),
        });
        // The whole of a macro's expansion or of a `?` comes after its parts.
        let whole = nodes.clone().rfind(|&id| match self.expr(id).kind {
            ExprKind::Match { origin: MatchOrigin::Try, .. } => true,
            ExprKind::Error => false,
            _ => span.expansion != Expansion::NONE,
        });
        whole.or_else(|| nodes.next())
    }

    fn adjustment(&self, mut id: ExprId) -> Option<(String, Ty)> {
        let (nodes, mut adjusted) = (&self.nodes[&self.expr(id).span], None::<String>);
        while let Some((outer, prefix)) = nodes.iter().find_map(|&outer| {
            self.added_around(outer).filter(|(inner, _)| *inner == id).map(|(_, prefix)| (outer, prefix))
        }) {
            (id, adjusted) = (outer, Some(prefix.to_owned() + &adjusted.unwrap_or_default()));
        }
        adjusted.map(|prefix| (prefix, self.expr(id).ty))
    }

    fn callee(&self, id: ExprId) -> Option<String> {
        let (ty, show) = (|id| self.expr(id).ty, |id| self.function.types.show(self.expr(id).ty));
        let (symbol, operands) = match self.expr(id).kind {
            ExprKind::Call(callee, _) => return self.function.callee_name(ty(callee)),
            ExprKind::Binary(op, left, right) | ExprKind::AssignOp(op, left, right)
                if !tree::is_built_in_operator(op, ty(left), ty(right)) =>
            {
                let suffix = if matches!(self.expr(id).kind, ExprKind::AssignOp(..)) { "=" } else { "" };
                (format!("{}{suffix}", op.symbol()), vec![left, right])
            }
            ExprKind::Index(base, index) if !tree::is_built_in_index(ty(base), ty(index)) => {
                ("[]".to_owned(), vec![base, index])
            }
            ExprKind::Unary(op, operand) if !ty(operand).is_primitive() => {
                ((if op == ast::UnaryOp::Neg { "-" } else { "!" }).to_owned(), vec![operand])
            }
            ExprKind::Deref(operand) if self.function.types.pointee(ty(operand)).is_none() => {
                ("*".to_owned(), vec![operand])
            }
            _ => return None,
        };
        let is_chosen =
            !self.function.body.has_errors || operands.iter().any(|&it| ty(it).as_adt().is_some());
        let operands: Vec<String> = operands.into_iter().map(show).collect();
        is_chosen.then(|| format!("the `{symbol}` of {}", operands.join(" and ")))
    }

    fn capture(&self, Capture { local, path, borrow, .. }: &Capture) -> String {
        let (mut text, mut ty) =
            (self.function.variables[*local].clone(), self.function.body.locals[*local].ty);
        for (index, &(step, next)) in path.iter().enumerate() {
            text = match step {
                CaptureStep::Field(field) => format!("{text}.{}", self.function.field_name(ty, 0, field)),
                CaptureStep::Deref if path[index..].iter().all(|it| it.0 == CaptureStep::Deref) => {
                    format!("*{text}")
                }
                CaptureStep::Deref => text,
            };
            ty = next;
        }
        format!("{}{text}", borrow.map_or("", |it| if it == Mutability::Shared { "&" } else { "&mut " }))
    }

    /// `None` for what has no value worth a line, such as a loop.
    fn entry(&self, written: &ast::Expr, span: Span) -> Option<Typed> {
        use ast::ExprKind::{Block, Break, Continue, Let, Parenthesized, Return};
        let id = self.written_at(written.span)?;
        let (ty, is_macro) = (self.expr(id).ty, span != written.span);
        let calls = self.callee(id).filter(|_| !is_macro);
        let is_statement = ty == Ty::UNIT || ty == Ty::NEVER;
        let is_dull = match written.kind {
            _ if is_macro => is_statement,
            Block(..) | Parenthesized(_) | Let(..) | Break(..) | Continue(_) | Return(_) => true,
            ast::ExprKind::Assign { .. } | ast::ExprKind::Format(_) => is_statement && calls.is_none(),
            _ => is_statement && written.is_block_like(),
        };
        let captures = match self.expr(id).kind {
            ExprKind::Closure(closure) => &self.function.body.closures[closure].captures[..],
            _ => &[],
        };
        let captures = captures.iter().map(|capture| self.capture(capture)).collect();
        let (depth, adjusted) = (self.depth, self.adjustment(id));
        (!is_dull).then_some(Typed {
            span,
            depth,
            variable: None,
            ty,
            calls,
            captures,
            adjusted,
            has_error: false,
        })
    }
}

impl MutVisitor for Walk<'_> {
    fn visit_item(&mut self, _: &mut ast::Item) {}

    fn visit_statement(&mut self, statement: &mut ast::Statement) {
        let outer = self.macro_call;
        // A macro that gives statements has no value.
        if statement.span.expansion != Expansion::NONE {
            self.macro_call = Some(self.function.types.sources.outermost_call_site(statement.span));
        }
        visit::walk_statement(self, statement);
        self.macro_call = outer;
    }

    fn visit_expr(&mut self, expr: &mut ast::Expr) {
        let (depth, macro_call) = (self.depth, self.macro_call);
        let span = self.function.types.sources.outermost_call_site(expr.span);
        if macro_call != Some(span)
            && let Some(entry) = self.entry(expr, span)
        {
            self.found.push(entry);
            self.depth += 1;
        }
        self.macro_call = (span != expr.span).then_some(span).or(macro_call);
        match &mut expr.kind {
            // The line of the call names its callee.
            ast::ExprKind::Call(callee, arguments)
                if self
                    .written_at(callee.span)
                    .is_some_and(|it| matches!(self.expr(it).kind, ExprKind::Function)) =>
            {
                arguments.iter_mut().for_each(|argument| self.visit_expr(argument));
            }
            _ => visit::walk_expr(self, expr),
        }
        (self.depth, self.macro_call) = (depth, macro_call);
    }

    fn visit_pattern(&mut self, pattern: &mut ast::Pattern) {
        if let ast::PatternKind::Binding { ident, .. } = pattern.kind
            && let Some(&local) = self.function.bindings.get(&pattern.span)
            && ident.span.expansion == Expansion::NONE
        {
            self.found.push(Typed {
                span: ident.span,
                depth: self.depth,
                variable: Some(self.function.variables[local].clone()),
                ty: self.function.body.locals[local].ty,
                calls: None,
                captures: Vec::new(),
                adjusted: None,
                has_error: false,
            });
        }
        if !matches!(pattern.kind, ast::PatternKind::Literal(_) | ast::PatternKind::Range { .. }) {
            visit::walk_pattern(self, pattern);
        }
    }

    fn visit_ty(&mut self, _: &mut ast::Type) {}
}
