//! Prints patterns.

use super::Printer;
use crate::front::syntax::ast::*;

impl Printer {
    pub(super) fn pattern(&mut self, pattern: &Pattern) -> &mut Self {
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Error => self.put("_"),
            PatternKind::Rest => self.put(".."),
            PatternKind::Binding { ident, mutable, by_reference, inner } => {
                self.put_if(*mutable, "mut ").optional("ref ", *by_reference, Self::mutability).ident(*ident);
                self.optional(" @ ", inner.as_deref(), Self::single_pattern)
            }
            PatternKind::Literal(literal) => self.expr(literal),
            PatternKind::Range { start, end, inclusive } => {
                self.optional("", start.as_deref(), Self::expr).put(if *inclusive { "..=" } else { ".." });
                self.optional("", end.as_deref(), Self::expr)
            }
            PatternKind::Path(path) => self.path(path, true),
            PatternKind::TupleStruct(path, parts) => {
                self.path(path, true).put("(").separated(", ", parts, Self::pattern).put(")")
            }
            PatternKind::Struct { path, fields, has_rest } => {
                self.path(path, true).put(" { ").separated(", ", fields, |printer, field| {
                    printer.attributes(&field.attributes);
                    match field.shorthand {
                        true => printer.pattern(&field.pattern),
                        false => printer.ident(field.ident).put(": ").pattern(&field.pattern),
                    }
                });
                self.put_if(*has_rest && !fields.is_empty(), ", ").put_if(*has_rest, "..").put(" }")
            }
            PatternKind::Tuple(parts) => {
                self.put("(").separated(", ", parts, Self::pattern).put_if(parts.len() == 1, ",").put(")")
            }
            PatternKind::Slice(parts) => self.put("[").separated(", ", parts, Self::pattern).put("]"),
            PatternKind::Reference(mutability, inner) => {
                let is_loose = matches!(
                    inner.kind,
                    PatternKind::Range { .. } | PatternKind::Binding { mutable: true, .. }
                );
                self.put("&")
                    .mutability(*mutability)
                    .put_if(is_loose, "(")
                    .single_pattern(inner)
                    .put_if(is_loose, ")")
            }
            PatternKind::Or(alternatives) => self.separated(" | ", alternatives, Self::single_pattern),
            PatternKind::Macro(call) => self.macro_call(call),
        }
    }

    /// A pattern in a place that takes no `|`.
    pub(super) fn single_pattern(&mut self, pattern: &Pattern) -> &mut Self {
        let has_bar = matches!(pattern.kind, PatternKind::Or(_));
        self.put_if(has_bar, "(").pattern(pattern).put_if(has_bar, ")")
    }
}
