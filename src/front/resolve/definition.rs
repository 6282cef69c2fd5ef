//! What the resolver keeps of each item: where it stands, who may see it, and its syntax.

use index_vec::define_index_type;
use serde::{Deserialize, Serialize};

use super::{ScopeId, Visibility};
use crate::base::crates::CrateId;
use crate::base::source::Span;
use crate::base::stored::Lazy;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast;

define_index_type! {
    /// The identity of a [`Def`].
    pub(crate) struct DefId = u32;
}

/// A definition: an item, a member of a trait or an impl, or a variant.
#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(crate) struct Def {
    pub ident: ast::Ident,
    /// The module, enum, trait, impl or function that holds it.
    pub parent: Option<DefId>,
    /// Where the paths inside it start their search.
    pub scope: ScopeId,
    pub visibility: Visibility,
    pub attributes: Vec<ast::Attribute>,
    pub span: Span,
    pub krate: CrateId,
    /// It stands directly in a trait or an impl, and shares its generic parameters.
    pub is_member: bool,
    pub kind: DefKind,
}

/// A trait or an impl holds no syntax of its members: they are definitions of their own.
#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(crate) enum DefKind {
    Module(ScopeId),
    Struct(Box<ast::Struct>, Vec<Visibility>),
    Enum { generics: ast::Generics, variants: Members, scope: ScopeId },
    Variant { index: u32, fields: ast::Fields, discriminant: Option<Box<ast::Expr>> },
    Trait(Box<ast::Trait>, Members),
    Impl(Box<ast::Impl>, Members),
    Function(FunctionDef),
    Const(Box<ast::Const>),
    Static(Box<ast::Const>),
    TypeAlias(Box<ast::TypeAlias>),
}

/// The body is kept apart, as most uses of a function need only its signature.
#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(crate) struct FunctionDef {
    pub syntax: Box<ast::Function>,
    pub(super) body: Option<Lazy<ast::Block>>,
}

/// The variants of an enum or the members of a trait or an impl. They are numbered right after it.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Members {
    pub(super) first: u32,
    pub(super) names: Vec<Symbol>,
}

impl Members {
    /// In the order of the source.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = DefId> + use<> {
        (self.first..self.first + self.names.len() as u32).map(DefId::from_raw)
    }

    /// A type and a function may share a name, so there can be two.
    pub fn named(&self, name: Symbol) -> impl Iterator<Item = DefId> {
        self.iter().zip(&self.names).filter(move |(_, own)| **own == name).map(|(id, _)| id)
    }

    /// In the same order as [`Members::iter`].
    pub fn names(&self) -> &[Symbol] {
        &self.names
    }
}

impl Def {
    /// An impl is called `_`.
    pub fn name(&self) -> Symbol {
        self.ident.name
    }

    /// Whether it is a function of the library whose few steps stand where its call would.
    pub fn is_in_place(&self) -> bool {
        self.is_library() && self.attribute("in_place").is_some()
    }

    /// Whether it belongs to rnr's `std`.
    pub fn is_library(&self) -> bool {
        self.krate == CrateId::LIBRARY
    }

    /// Its first attribute of this name.
    pub fn attribute(&self, name: &str) -> Option<&ast::Attribute> {
        self.attributes.iter().find(|attribute| attribute.name == name)
    }

    /// Whether it is `#[non_exhaustive]` and of another crate than `viewer`, which must allow for more parts.
    pub fn may_grow_for(&self, viewer: CrateId) -> bool {
        self.krate != viewer && self.attribute("non_exhaustive").is_some()
    }

    /// Its own generic parameters as they are written, if its kind can have any.
    pub fn generics(&self) -> Option<&ast::Generics> {
        match &self.kind {
            DefKind::Struct(syntax, _) => Some(&syntax.generics),
            DefKind::Enum { generics, .. } => Some(generics),
            DefKind::Trait(syntax, _) => Some(&syntax.generics),
            DefKind::Impl(syntax, _) => Some(&syntax.generics),
            DefKind::Function(function) => Some(&function.syntax.generics),
            DefKind::TypeAlias(syntax) => Some(&syntax.generics),
            DefKind::Module(_) | DefKind::Variant { .. } | DefKind::Const(_) | DefKind::Static(_) => None,
        }
    }

    /// The item whose generic parameters come before this one's own.
    pub fn generic_parent(&self) -> Option<DefId> {
        self.parent.filter(|_| self.is_member || matches!(self.kind, DefKind::Variant { .. }))
    }

    /// Those of an enum, a trait or an impl. Any other item has none.
    pub fn members(&self) -> &Members {
        static NONE: Members = Members { first: 0, names: Vec::new() };
        match &self.kind {
            DefKind::Enum { variants: members, .. }
            | DefKind::Trait(_, members)
            | DefKind::Impl(_, members) => members,
            _ => &NONE,
        }
    }

    /// The signature as it is written, if it is a function.
    pub fn function(&self) -> Option<&ast::Function> {
        match &self.kind {
            DefKind::Function(function) => Some(&function.syntax),
            _ => None,
        }
    }

    /// Those of a struct or a variant.
    pub fn fields(&self) -> Option<&ast::Fields> {
        match &self.kind {
            DefKind::Struct(syntax, _) => Some(&syntax.fields),
            DefKind::Variant { fields, .. } => Some(fields),
            _ => None,
        }
    }

    /// Whether it is a trait.
    pub fn is_trait(&self) -> bool {
        matches!(self.kind, DefKind::Trait(..))
    }

    /// Whether it is a union, which all else treats as a struct.
    pub fn is_union(&self) -> bool {
        matches!(&self.kind, DefKind::Struct(syntax, _) if syntax.is_union)
    }

    /// Whether it is a `static mut`.
    pub fn is_mutable_static(&self) -> bool {
        matches!(&self.kind, DefKind::Static(syntax) if syntax.mutable)
    }

    /// Whether it is a function, a trait or an impl that is marked `unsafe`.
    pub fn is_unsafe(&self) -> bool {
        match &self.kind {
            DefKind::Function(function) => function.syntax.is_unsafe,
            DefKind::Trait(syntax, _) => syntax.is_unsafe,
            DefKind::Impl(syntax, _) => syntax.is_unsafe,
            _ => false,
        }
    }

    /// Also an associated type.
    pub fn is_type_alias(&self) -> bool {
        matches!(self.kind, DefKind::TypeAlias(_))
    }

    /// Whether a function has a body, a constant a value or an alias a type.
    pub fn has_definition(&self) -> bool {
        match &self.kind {
            DefKind::Function(function) => function.body.is_some(),
            DefKind::Const(syntax) | DefKind::Static(syntax) => syntax.value.is_some(),
            DefKind::TypeAlias(syntax) => syntax.ty.is_some(),
            _ => true,
        }
    }

    /// What a message calls this kind of item.
    pub fn noun(&self) -> &'static str {
        match &self.kind {
            DefKind::Module(_) => "module",
            DefKind::Struct(..) if self.is_union() => "union",
            DefKind::Struct(..) => "struct",
            DefKind::Enum { .. } => "enum",
            DefKind::Variant { .. } => "variant",
            DefKind::Trait(..) => "trait",
            DefKind::Impl(..) => "impl",
            DefKind::Function(function) if function.syntax.has_self => "method",
            DefKind::Function(_) => "function",
            DefKind::Const(_) => "constant",
            DefKind::Static(_) => "static",
            DefKind::TypeAlias(_) if self.is_member => "associated type",
            DefKind::TypeAlias(_) => "type alias",
        }
    }
}
