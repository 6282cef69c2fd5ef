//! The outermost part of a type, by which impls are filed. rustc calls it a simplified type.

use serde::{Deserialize, Serialize};

use super::{Def, DefId, DefKind, Namespace, Primitive, Resolution, Resolver};
use crate::front::syntax::ast::{Ident, Path, Type, TypeKind};

/// Two types with different heads never unify. A generic parameter has none, as it may be any type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Head {
    /// A struct or an enum.
    Item(DefId),
    Primitive(Primitive),
    Never,
    Tuple,
    Array,
    Slice,
    Reference,
    Pointer,
    Function,
    Dyn,
}

/// Where an impl is filed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct ImplKey {
    /// `None` for an inherent impl.
    pub of_trait: Option<DefId>,
    pub head: Option<Head>,
}

impl ImplKey {
    /// As far as names alone tell, which is enough for the library. `None` if the item is no impl.
    pub(super) fn of(resolver: &Resolver, item: &Def) -> Option<ImplKey> {
        let DefKind::Impl(header, _) = &item.kind else { return None };
        let of_trait = match header.of_trait.as_ref().and_then(|path| meaning(resolver, item, path)) {
            Some(Resolution::Def(id)) => Some(id),
            _ => None,
        };
        Some(ImplKey { of_trait, head: head(resolver, item, &header.self_type) })
    }
}

/// `ty` is written in `item`.
fn head(resolver: &Resolver, item: &Def, ty: &Type) -> Option<Head> {
    Some(match &ty.kind {
        TypeKind::Path(path) => match meaning(resolver, item, path)? {
            Resolution::Primitive(primitive) => Head::Primitive(primitive),
            Resolution::Def(id) => match &resolver.def(id).kind {
                DefKind::TypeAlias(alias) => head(resolver, resolver.def(id), alias.ty.as_ref()?)?,
                // Where a type is wanted, `u8` is not the module of that name.
                DefKind::Module(_) => Head::Primitive(Primitive::named(resolver.def(id).name().as_str())?),
                _ => Head::Item(id),
            },
            Resolution::Error => return None,
        },
        TypeKind::Never => Head::Never,
        TypeKind::Tuple(_) => Head::Tuple,
        TypeKind::Array(..) => Head::Array,
        TypeKind::Slice(_) => Head::Slice,
        TypeKind::Reference(..) => Head::Reference,
        TypeKind::Pointer(..) => Head::Pointer,
        TypeKind::Function(_) => Head::Function,
        TypeKind::Dyn(_) => Head::Dyn,
        TypeKind::Impl(_) | TypeKind::Infer | TypeKind::Macro(_) | TypeKind::Error => return None,
    })
}

/// `None` for a generic parameter of `item`, and for a path whose meaning depends on types.
fn meaning(resolver: &Resolver, item: &Def, path: &Path) -> Option<Resolution> {
    let names: Vec<Ident> = path.segments.iter().map(|segment| segment.ident).collect();
    if item.generics()?.parameters.iter().any(|parameter| parameter.ident.name == names[0].name) {
        return None;
    }
    let (resolution, used) = resolver.resolve_path(item.scope, path.global, &names, Namespace::Type).ok()?;
    (used == names.len()).then_some(resolution)
}
