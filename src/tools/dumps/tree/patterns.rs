//! The nodes of patterns.

use super::expressions::range;
use super::{Describe, Node};
use crate::front::syntax::ast::*;

impl Describe for Pattern {
    fn describe(&self) -> Node {
        let node = |kind| Node::new(kind, self.span);
        match &self.kind {
            PatternKind::Wildcard => node("Wildcard"),
            PatternKind::Rest => node("Rest"),
            PatternKind::Binding { ident, mutable, by_reference, inner } => node("Binding")
                .name("name", *ident)
                .flag("mut", *mutable)
                .flag("ref", *by_reference == Some(Mutability::Shared))
                .flag("ref_mut", *by_reference == Some(Mutability::Mutable))
                .optional("pattern", inner),
            PatternKind::Literal(literal) => literal.describe(),
            PatternKind::Range { start, end, inclusive } => {
                range(node("RangePattern"), start, end, *inclusive)
            }
            PatternKind::Path(path) => path.describe(),
            PatternKind::TupleStruct(path, elements) => {
                node("TupleStructPattern").child("path", path).list("elements", elements)
            }
            PatternKind::Struct { path, fields, has_rest } => {
                node("StructPattern").flag("rest", *has_rest).child("path", path).list("fields", fields)
            }
            PatternKind::Tuple(elements) => node("TuplePattern").list("elements", elements),
            PatternKind::Slice(elements) => node("SlicePattern").list("elements", elements),
            PatternKind::Reference(mutability, inner) => {
                node("ReferencePattern").mutability(*mutability).child("pattern", inner)
            }
            PatternKind::Or(alternatives) => node("OrPattern").list("alternatives", alternatives),
            PatternKind::Macro(call) => call.describe(),
            PatternKind::Error => node("Error"),
        }
    }
}

impl Describe for FieldPattern {
    fn describe(&self) -> Node {
        let FieldPattern { attributes, ident, pattern, shorthand } = self;
        let node =
            Node::new("FieldPattern", if *shorthand { pattern.span } else { ident.span.to(pattern.span) });
        node.name("name", *ident).child("pattern", pattern).attributes(attributes)
    }
}
