//! Items: what a module, a trait or an `impl` holds.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Attribute, Block, Bound, Expr, Generics, Ident, MacroCall, Path, Pattern, PatternKind, Type};
use crate::base::source::Span;
use crate::front::syntax::token::Token;

/// The root of a tree.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct File {
    pub attributes: Vec<Attribute>,
    pub items: Vec<Item>,
    pub span: Span,
}

/// A declaration, with what all kinds of them share.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Item {
    /// Outer and inner ones together.
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    /// An item without a name, such as an `impl`, has `_` at its keyword.
    pub ident: Ident,
    pub kind: ItemKind,
    /// Without the attributes.
    pub span: Span,
}

/// `pub` and its kin, as written.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Visibility {
    Private,
    Public,
    /// `pub(crate)`, `pub(super)`, `pub(self)` or `pub(in path)`.
    Restricted(Box<Path>),
}

/// The forms of an item.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum ItemKind {
    Function(Box<Function>),
    Struct(Box<Struct>),
    Enum(Box<Enum>),
    Trait(Box<Trait>),
    Impl(Box<Impl>),
    Const(Box<Const>),
    Static(Box<Const>),
    TypeAlias(Box<TypeAlias>),
    /// `None` for `mod name;` until expansion has read the file.
    Module(Option<Vec<Item>>),
    Use(UseTree),
    /// `extern crate name;`. The item bears the name after `as`, if there is one.
    ExternCrate(Ident),
    /// It stays in a block after expansion, as it marks which locals the macro can see.
    MacroRules(Rc<[Token]>),
    Macro(Box<MacroCall>),
}

/// `fn`, but for its name, which the item has.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Function {
    pub is_const: bool,
    pub is_unsafe: bool,
    pub generics: Generics,
    /// The first parameter is `self`. `&self` is kept as `self: &Self`, and so on.
    pub has_self: bool,
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    /// `None` for a `;`, and once name resolution has taken it.
    pub body: Option<Box<Block>>,
    /// From the visibility to the result type.
    pub signature_span: Span,
}

/// `pattern: ty`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Parameter {
    pub attributes: Vec<Attribute>,
    pub pattern: Pattern,
    pub ty: Type,
}

impl Parameter {
    /// Whether it is `self`, in any of its forms.
    pub fn is_self(&self) -> bool {
        matches!(self.pattern.kind, PatternKind::Binding { ident, .. } if ident.name == "self")
    }
}

/// `struct` or `union`, but for its name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Struct {
    pub is_union: bool,
    pub generics: Generics,
    pub fields: Fields,
}

/// Those of a struct or a variant.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Fields {
    pub style: FieldStyle,
    pub list: Vec<Field>,
}

/// `{ .. }`, `( .. )` or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum FieldStyle {
    Named,
    Tuple,
    Unit,
}

/// `name: ty`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Field {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    /// `0`, `1` and so on in a tuple struct.
    pub ident: Ident,
    pub ty: Type,
}

/// `enum`, but for its name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Enum {
    pub generics: Generics,
    pub variants: Vec<Variant>,
}

/// One case of an enum.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Variant {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    pub fields: Fields,
    pub discriminant: Option<Expr>,
}

/// `trait`, but for its name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Trait {
    pub is_unsafe: bool,
    pub generics: Generics,
    pub supertraits: Vec<Bound>,
    pub items: Vec<Item>,
}

/// `impl Trait for Type { .. }`, or one with no trait.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Impl {
    pub is_unsafe: bool,
    pub generics: Generics,
    /// `impl !Send for T`, which only the library may write.
    pub is_negative: bool,
    /// Written by `#[derive]`.
    pub is_derived: bool,
    pub of_trait: Option<Path>,
    pub self_type: Type,
    pub items: Vec<Item>,
}

/// `const` or `static`, but for its name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Const {
    /// `static mut`
    pub mutable: bool,
    pub ty: Type,
    pub value: Option<Expr>,
}

/// `type`, but for its name. In a trait it may have bounds and no type.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TypeAlias {
    pub generics: Generics,
    pub bounds: Vec<Bound>,
    pub ty: Option<Type>,
}

/// What follows `use`: a path, and what it ends in.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct UseTree {
    /// Starts with `::`.
    pub global: bool,
    pub prefix: Vec<Ident>,
    pub kind: UseKind,
    pub span: Span,
}

/// How the path of an import ends.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum UseKind {
    /// The last name of the prefix, with its `as` name if it has one.
    Single(Option<Ident>),
    Glob,
    Nested(Vec<UseTree>),
}
