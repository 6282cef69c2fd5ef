//! The AST as an outline: one node on each line, below its parent.

use serde_json::{Value, json};

use crate::base::source::{SourceFile, Span};
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::*;

/// Of a node's text, and of its indentation.
const MAX_CHARACTERS: usize = 48;

pub(super) fn outline(mut tree: File, file: &SourceFile) -> Value {
    let mut outline = Outline { file, depth: 0, lines: Vec::new() };
    tree.items.iter_mut().for_each(|item| outline.visit_item(item));
    outline.lines.into()
}

struct Outline<'a> {
    file: &'a SourceFile,
    depth: usize,
    lines: Vec<Value>,
}

impl Outline<'_> {
    fn node(&mut self, span: Span, kind: &str, detail: &str, children: impl FnOnce(&mut Self)) {
        let (line, column) = self.file.line_and_screen_column(span.start);
        let text = format!("{}{kind} {detail}", "│ ".repeat(self.depth.min(MAX_CHARACTERS)));
        self.lines.push(json!([text.trim_end(), line, column]));
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    /// A node that is shown as it was written.
    fn leaf(&mut self, span: Span, kind: &str) {
        let range = (span.start - self.file.start) as usize..(span.end - self.file.start) as usize;
        let words: Vec<&str> = self.file.text.get(range).unwrap_or("").split_whitespace().collect();
        self.node(span, kind, &super::graph::shortened(&words.join(" "), MAX_CHARACTERS), |_| {});
    }
}

impl MutVisitor for Outline<'_> {
    fn visit_item(&mut self, item: &mut Item) {
        let kind = match item.kind {
            ItemKind::Function(_) => "Function",
            ItemKind::Struct(_) => "Struct",
            ItemKind::Enum(_) => "Enum",
            ItemKind::Trait(_) => "Trait",
            ItemKind::Impl(_) => "Impl",
            ItemKind::Const(_) => "Const",
            ItemKind::Static(_) => "Static",
            ItemKind::TypeAlias(_) => "Alias",
            ItemKind::Module(_) => "Module",
            ItemKind::MacroRules(_) => "MacroRules",
            ItemKind::ExternCrate(_) => return self.leaf(item.span, "ExternCrate"),
            ItemKind::Use(_) => return self.leaf(item.span, "Use"),
            ItemKind::Macro(_) => return self.leaf(item.span, "Macro"),
        };
        let name = if item.ident.name == "_" { "" } else { item.ident.name.as_str() };
        self.node(item.span, kind, name, |outline| visit::walk_item(outline, item));
    }

    fn visit_block(&mut self, block: &mut Block) {
        self.node(block.span, "Block", "", |outline| visit::walk_block(outline, block));
    }

    fn visit_statement(&mut self, statement: &mut Statement) {
        match statement.kind {
            StatementKind::Let(_) => {
                self.node(statement.span, "Let", "", |outline| visit::walk_statement(outline, statement));
            }
            _ => visit::walk_statement(self, statement),
        }
    }

    fn visit_expr(&mut self, expr: &mut Expr) {
        match expr.kind {
            ExprKind::Literal(_) => self.leaf(expr.span, "Literal"),
            ExprKind::Path(_) | ExprKind::Underscore => self.leaf(expr.span, "Name"),
            ExprKind::Macro(_) | ExprKind::Format(_) | ExprKind::Error => self.leaf(expr.span, "Macro"),
            _ => match describe(&expr.kind) {
                Some((kind, detail)) => {
                    self.node(expr.span, kind, &detail, |outline| visit::walk_expr(outline, expr))
                }
                None => visit::walk_expr(self, expr),
            },
        }
    }

    fn visit_pattern(&mut self, pattern: &mut Pattern) {
        self.leaf(pattern.span, "Pattern");
    }

    fn visit_ty(&mut self, ty: &mut Type) {
        self.leaf(ty.span, "Type");
    }

    fn visit_path(&mut self, path: &mut Path) {
        self.leaf(path.span, "Name");
    }
}

/// `None` for a node that only wraps another, as parentheses do.
fn describe(kind: &ExprKind) -> Option<(&'static str, String)> {
    let (kind, detail) = match kind {
        ExprKind::Assign { op, .. } => {
            return Some(("Assign", format!("{}=", op.map_or("", BinaryOp::symbol))));
        }
        ExprKind::Binary { op, .. } => ("Binary", op.symbol()),
        ExprKind::Unary(UnaryOp::Neg, _) => ("Unary", "-"),
        ExprKind::Unary(UnaryOp::Not, _) => ("Unary", "!"),
        ExprKind::Unary(UnaryOp::Deref, _) => ("Unary", "*"),
        ExprKind::Borrow(Mutability::Mutable, _) => ("Borrow", "&mut"),
        ExprKind::Borrow(..) | ExprKind::RawBorrow(..) => ("Borrow", "&"),
        ExprKind::Range { inclusive, .. } => ("Range", if *inclusive { "..=" } else { ".." }),
        ExprKind::MethodCall(call) => ("Method", call.method.name.as_str()),
        ExprKind::Field(_, field) => ("Field", field.name.as_str()),
        ExprKind::Tuple(_) => ("Tuple", ""),
        ExprKind::Array(_) => ("Array", ""),
        ExprKind::Repeat { .. } => ("Repeat", ""),
        ExprKind::Struct(_) => ("Struct", ""),
        ExprKind::Cast(..) => ("Cast", ""),
        ExprKind::Call(..) => ("Call", ""),
        ExprKind::Index(..) => ("Index", ""),
        ExprKind::Try(_) => ("Try", ""),
        ExprKind::Closure(_) => ("Closure", ""),
        ExprKind::Const(_) => ("Const", ""),
        ExprKind::Let(..) => ("Let", ""),
        ExprKind::If { .. } => ("If", ""),
        ExprKind::Match(..) => ("Match", ""),
        ExprKind::Loop { .. } => ("Loop", ""),
        ExprKind::While { .. } => ("While", ""),
        ExprKind::For { .. } => ("For", ""),
        ExprKind::Break(..) => ("Break", ""),
        ExprKind::Continue(_) => ("Continue", ""),
        ExprKind::Return(_) => ("Return", ""),
        _ => return None,
    };
    Some((kind, detail.to_owned()))
}
