//! The abstract syntax tree. It mirrors `grammar.md`, and holds no names resolved and no types inferred.

mod expr;
mod item;
mod pattern;
mod ty;
pub(crate) mod visit;

use std::rc::Rc;

pub(crate) use expr::*;
pub(crate) use item::*;
pub(crate) use pattern::*;
pub(crate) use ty::*;

use serde::{Deserialize, Serialize};

use super::token::Token;
use crate::base::source::Span;
use crate::base::symbol::Symbol;

/// A name where it is written. Lifetimes and labels keep their `'`; `self`, `Self`, `super`, `crate` and
/// `_` are names too. So is `$crate`, whose span tells which crate it means.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Ident {
    pub name: Symbol,
    pub span: Span,
}

/// `&` or `&mut`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Mutability {
    Shared,
    Mutable,
}

/// `a::b::<T>::c`, or with a qualifier `<T as Trait>::c`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Path {
    pub qualifier: Option<Box<Qualifier>>,
    /// Starts with `::`.
    pub global: bool,
    /// Never empty. With a qualifier, the segments after it.
    pub segments: Vec<Segment>,
    pub span: Span,
}

/// `<T>` or `<T as Trait>`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Qualifier {
    pub ty: Type,
    pub as_trait: Option<Path>,
}

/// One name of a path, with its generic arguments.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Segment {
    pub ident: Ident,
    pub arguments: Option<Box<GenericArguments>>,
}

/// `name!(tokens)`. Expansion leaves none in the tree.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct MacroCall {
    pub path: Path,
    /// With the delimiters.
    pub tokens: Rc<[Token]>,
    pub span: Span,
}

/// `#[name]`, `#[name(list)]` or `#[name = "text"]`. The entries of a list have the same form.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Attribute {
    /// A path such as `clippy::all` is one name.
    pub name: Symbol,
    pub list: Vec<Attribute>,
    pub value: Option<Literal>,
    pub span: Span,
}

impl Attribute {
    /// On a statement: each type that is still open takes its default there, as at the end of a body. No
    /// text spells it, so only a tree that is built by hand has it.
    pub const INFERENCE_BARRIER: &str = "<inference barrier>";

    /// Stands for syntax that rnr does not cover, in code that `cfg` may leave out. Its value is the message.
    pub const REFUSAL: &str = "rnr::refusal";
}

impl From<Ident> for Path {
    fn from(ident: Ident) -> Path {
        Path {
            qualifier: None,
            global: false,
            segments: vec![Segment { ident, arguments: None }],
            span: ident.span,
        }
    }
}

impl From<Ident> for Type {
    fn from(ident: Ident) -> Type {
        Type { kind: TypeKind::Path(ident.into()), span: ident.span }
    }
}
