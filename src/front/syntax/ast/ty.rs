//! Types, bounds and generics as they are written.

use serde::{Deserialize, Serialize};

use super::{Attribute, Expr, Ident, MacroCall, Mutability, Parameter, Path, Segment};
use crate::base::source::Span;

/// A type as it is written, and its place.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

/// The forms of a written type.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum TypeKind {
    Path(Path),
    Tuple(Vec<Type>),
    Array(Box<Type>, Box<Expr>),
    Slice(Box<Type>),
    Reference(Option<Ident>, Mutability, Box<Type>),
    Pointer(Mutability, Box<Type>),
    Function(Box<FunctionType>),
    Dyn(Vec<Bound>),
    Impl(Vec<Bound>),
    Never,
    /// `_`
    Infer,
    Macro(Box<MacroCall>),
    /// Already reported.
    Error,
}

/// `for<'a> fn(A, B) -> C`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FunctionType {
    pub is_unsafe: bool,
    pub for_lifetimes: Vec<Ident>,
    /// Their names mean nothing, so each pattern is `_`.
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
}

/// What follows the `:` of a parameter, or `dyn` or `impl`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Bound {
    /// `for<'a> Trait<..>`, or `?Trait` when `relaxed`.
    Trait {
        for_lifetimes: Vec<Ident>,
        relaxed: bool,
        path: Path,
    },
    Lifetime(Ident),
    /// `use<'a, T>`
    Captures(Vec<Ident>),
}

/// `<'a, T, Item = U>`. `Fn(A, B) -> C` is kept as `Fn<(A, B), Output = C>`, marked `parenthesized`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct GenericArguments {
    pub arguments: Vec<GenericArgument>,
    pub constraints: Vec<Constraint>,
    pub parenthesized: bool,
    pub span: Span,
}

/// One entry between `<` and `>` in a path.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum GenericArgument {
    Lifetime(Ident),
    /// Also a constant that is a bare name, which the parser cannot tell from a type.
    Type(Type),
    Const(Expr),
}

/// What a path says of an associated type.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Constraint {
    /// `Item = T`, or `Item<'a> = T`
    Equals(Segment, Type),
    /// `Item: Bounds`
    Bounded(Segment, Vec<Bound>),
}

/// An item's generic parameters and its `where` clause.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Generics {
    pub parameters: Vec<GenericParameter>,
    pub predicates: Vec<WherePredicate>,
    /// Of `<..>`, or empty where it would stand.
    pub span: Span,
}

/// One entry between `<` and `>` in a declaration.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct GenericParameter {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    pub kind: GenericParameterKind,
    pub bounds: Vec<Bound>,
}

/// Whether it stands for a lifetime, a type or a constant.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum GenericParameterKind {
    Lifetime,
    Type { default: Option<Type> },
    Const { ty: Type, default: Option<Box<Expr>> },
}

/// One entry of a `where` clause.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum WherePredicate {
    Type { for_lifetimes: Vec<Ident>, ty: Type, bounds: Vec<Bound> },
    Lifetime { lifetime: Ident, bounds: Vec<Bound> },
}
