//! Destructuring assignment: rewrites `(a, b) = value` as `{ let (x, y) = value; a = x; b = y; }`.

use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::*;

/// `None` if the target is a single place.
pub(crate) fn as_block(target: &Expr, op_span: Span, value: &Expr, span: Span) -> Option<Block> {
    let mut parts = Parts { assignments: Vec::new(), op_span };
    let pattern = parts.compound(target)?;
    let binding =
        StatementKind::Let(Box::new(Let { pattern, ty: None, value: Some(value.clone()), otherwise: None }));
    let assignments =
        parts.assignments.into_iter().map(|expr| StatementKind::Expr { expr, has_semicolon: true });
    let statements =
        [binding].into_iter().chain(assignments).map(|kind| Statement { attributes: Vec::new(), kind, span });
    Some(Block { statements: statements.collect(), tail: None, item_scope: None, span })
}

struct Parts {
    assignments: Vec<Expr>,
    op_span: Span,
}

impl Parts {
    fn compound(&mut self, target: &Expr) -> Option<Pattern> {
        let kind = match &target.kind {
            ExprKind::Underscore => PatternKind::Wildcard,
            ExprKind::Parenthesized(inner) => return self.compound(inner),
            ExprKind::Tuple(fields) => PatternKind::Tuple(self.all(fields)),
            ExprKind::Array(elements) => PatternKind::Slice(self.all(elements)),
            ExprKind::Call(callee, fields) => match &callee.kind {
                ExprKind::Path(path) if names_constructor(path) => {
                    PatternKind::TupleStruct(path.clone(), self.all(fields))
                }
                _ => return None,
            },
            ExprKind::Struct(literal) => {
                let field = |it: &FieldValue| FieldPattern {
                    attributes: Vec::new(),
                    ident: it.ident,
                    pattern: self.part(&it.value),
                    shorthand: false,
                };
                let fields = literal.fields.iter().map(field).collect();
                PatternKind::Struct { path: literal.path.clone(), fields, has_rest: literal.base.is_some() }
            }
            _ => return None,
        };
        Some(Pattern { kind, span: target.span })
    }

    fn all(&mut self, targets: &[Expr]) -> Vec<Pattern> {
        targets.iter().map(|target| self.part(target)).collect()
    }

    fn part(&mut self, target: &Expr) -> Pattern {
        let span = target.span;
        if let ExprKind::Range { start: None, end: None, .. } = target.kind {
            return Pattern { kind: PatternKind::Rest, span };
        }
        self.compound(target).unwrap_or_else(|| {
            let ident = Ident { name: Symbol::new(&format!("<part {}>", self.assignments.len())), span };
            let path = Path {
                qualifier: None,
                global: false,
                segments: vec![Segment { ident, arguments: None }],
                span,
            };
            let value = Box::new(Expr { kind: ExprKind::Path(path), span });
            let kind =
                ExprKind::Assign { op: None, op_span: self.op_span, target: Box::new(target.clone()), value };
            self.assignments.push(Expr { kind, span });
            Pattern {
                kind: PatternKind::Binding { ident, mutable: false, by_reference: None, inner: None },
                span,
            }
        })
    }
}

/// Either way a mistake is reported: this only picks between "not a place" and "not a tuple struct".
fn names_constructor(path: &Path) -> bool {
    path.segments.last().is_some_and(|last| !last.ident.name.as_str().starts_with(char::is_lowercase))
}
