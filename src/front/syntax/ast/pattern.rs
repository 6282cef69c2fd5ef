//! Patterns.

use serde::{Deserialize, Serialize};

use super::{Attribute, Expr, Ident, MacroCall, Mutability, Path};
use crate::base::source::Span;

/// A pattern and its place.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

/// The forms of a pattern.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum PatternKind {
    Wildcard,
    /// `..` among the parts of a tuple or a slice.
    Rest,
    /// `ref mut name @ inner`. A bare name may turn out to be a constant or a unit variant.
    Binding {
        ident: Ident,
        mutable: bool,
        by_reference: Option<Mutability>,
        inner: Option<Box<Pattern>>,
    },
    /// A literal or a negated one.
    Literal(Box<Expr>),
    /// Each end is a literal, a negated one or a path.
    Range {
        start: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
        inclusive: bool,
    },
    Path(Path),
    TupleStruct(Path, Vec<Pattern>),
    Struct {
        path: Path,
        fields: Vec<FieldPattern>,
        has_rest: bool,
    },
    Tuple(Vec<Pattern>),
    Slice(Vec<Pattern>),
    Reference(Mutability, Box<Pattern>),
    Or(Vec<Pattern>),
    Macro(Box<MacroCall>),
    /// Already reported.
    Error,
}

/// `field: pattern`, or just `field`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FieldPattern {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    pub pattern: Pattern,
    pub shorthand: bool,
}
