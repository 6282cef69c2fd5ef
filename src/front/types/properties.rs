//! Questions about a type's structure: its fields, and whether it is copied, dropped or has a size.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::declared::clauses::{self, bounds_on};
use super::{ClosureParts, Contains, Environment, Lang, List, Ty, TyKind, Types, Variant};
use crate::front::resolve::{DefId, DefKind, Namespace, Resolution, ScopeId};
use crate::front::syntax::ast::{Ident, Mutability, TypeKind};

/// A type that holds itself is reported elsewhere; this keeps the questions here from following it for ever.
const MAX_PARTS: usize = 100_000;

impl Ty {
    /// Whether it is `Copy` whatever its parts are.
    pub fn is_trivially_copy(self) -> bool {
        use TyKind::{Error, FnItem, FnPtr, Never, Ptr, Ref};
        self.is_primitive()
            || matches!(
                self.kind(),
                Never | Ref(Mutability::Shared, _) | Ptr(..) | FnPtr(..) | FnItem(..) | Error
            )
    }
}

/// The fields of all variants of a struct or an enum, not yet normalized.
pub(super) fn field_types(types: &Types, ty: Ty) -> impl Iterator<Item = Ty> {
    let adt = ty.as_adt().map(|(def, arguments)| (&types.adt(def).variants, arguments));
    adt.into_iter().flat_map(|(variants, arguments)| {
        variants.iter().flat_map(|variant| &variant.fields).map(|field| field.ty.instantiate(arguments))
    })
}

/// The fields of a tuple, a closure, or one variant of a struct or an enum.
pub(super) fn variant_fields(types: &Types, environment: &Environment, ty: Ty, variant: u32) -> List {
    match *ty.kind() {
        TyKind::Tuple(fields) => fields,
        TyKind::Closure(_, arguments) => ClosureParts::of(arguments).captures.children(),
        TyKind::Adt(def, arguments) => {
            let fields = types.adt(def).variants[variant as usize].fields.iter();
            Ty::list(
                &fields
                    .map(|it| types.normalize(environment, it.ty.instantiate(arguments)))
                    .collect::<Vec<_>>(),
            )
        }
        _ => &[],
    }
}

/// The last field of a struct, if that may lack a size.
pub(super) fn unsized_tail(types: &Types, def: DefId) -> Option<Ty> {
    let may_lack_size = matches!(types.def(def).kind, DefKind::Struct(..)) && types.may_end_unsized(def);
    Some(may_lack_size.then(|| types.adt(def).variants[0].fields.last())??.ty)
}

/// Whether a struct or an alias may lack a size. It goes by names, as the types of the fields may need the answer.
pub(super) fn may_end_unsized(types: &Types, id: DefId) -> bool {
    let def = types.def(id);
    let (generics, last) = match &def.kind {
        DefKind::Struct(syntax, _) if !syntax.is_union => {
            (&syntax.generics, syntax.fields.list.last().map(|field| &field.ty))
        }
        DefKind::TypeAlias(syntax) => (&syntax.generics, syntax.ty.as_ref()),
        _ => return false,
    };
    let mut last = last.map(|ty| &ty.kind);
    while let Some(TypeKind::Tuple(fields)) = last {
        last = fields.last().map(|ty| &ty.kind);
    }
    let Some(TypeKind::Path(path)) = last else {
        return matches!(last, Some(TypeKind::Slice(_) | TypeKind::Dyn(_)));
    };
    let names: SmallVec<[Ident; 4]> = path.segments.iter().map(|segment| segment.ident).collect();
    if generics.parameters.iter().any(|it| it.ident.name == names[0].name) {
        return def.is_type_alias() || bounds_on(generics, names[0].name).any(clauses::is_relaxed);
    }
    match types.resolver.resolve_path(def.scope, path.global, &names, Namespace::Type) {
        _ if names[0].name == "str" => true,
        Ok((Resolution::Def(inner), _)) if path.qualifier.is_none() => types.may_end_unsized(inner),
        _ => false,
    }
}

/// The `str`, slice or `dyn` at the end of a type that has no size. A pointer to it carries more than an
/// address.
pub(super) fn unsized_end(types: &Types, ty: Ty) -> Option<Ty> {
    match *ty.kind() {
        TyKind::Str | TyKind::Slice(_) | TyKind::Dyn(..) => Some(ty),
        TyKind::Adt(def, arguments) => unsized_end(types, unsized_tail(types, def)?.instantiate(arguments)),
        _ => None,
    }
}

/// The type at the end of `pointee` that may lack a size. `None` if a pointer to it is only an address.
pub(super) fn open_end(types: &Types, environment: &Environment, pointee: Ty) -> Option<Ty> {
    match *pointee.kind() {
        TyKind::Adt(def, arguments) => {
            let tail = types.normalize(environment, types.unsized_tail(def)?.instantiate(arguments));
            open_end(types, environment, tail)
        }
        _ => (!types.holds(environment, types.bound(Lang::Sized, &[pointee]))).then_some(pointee),
    }
}

/// The parts of a value whose size depends on a generic parameter. A pointer is one if it may be wide.
pub(super) fn open_parts(types: &Types, environment: &Environment, ty: Ty) -> Vec<Ty> {
    let is_generic =
        |ty: Ty| matches!(ty.kind(), TyKind::Param(..) | TyKind::Projection(..) | TyKind::Opaque(..));
    let found = RefCell::new(Vec::new());
    any_owned(types, environment, ty, &|part| {
        let is_open = match *part.kind() {
            TyKind::Array([_, length]) => is_generic(length),
            _ if let Some(pointee) = pointee(types, part) => {
                open_end(types, environment, pointee).is_some_and(is_generic)
            }
            _ => is_generic(part),
        };
        found.borrow_mut().extend(is_open.then_some(part));
        is_open.then_some(false)
    });
    found.into_inner()
}

/// What `*` gives without any trait: the pointee of a reference, a raw pointer or a `Box`.
pub(super) fn pointee(types: &Types, ty: Ty) -> Option<Ty> {
    match *ty.kind() {
        TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee) => Some(pointee),
        _ => types.as_lang(ty, Lang::Box).map(|arguments| arguments[0]),
    }
}

pub(super) fn is_box(types: &Types, ty: Ty) -> bool {
    types.as_lang(ty, Lang::Box).is_some()
}

pub(super) fn is_copy(types: &Types, environment: &Environment, ty: Ty) -> bool {
    ty.is_trivially_copy()
        || ty.as_reference().is_none() && types.holds(environment, types.bound(Lang::Copy, &[ty]))
}

/// The `impl Drop` of a struct or an enum.
pub(super) fn destructor(types: &Types, ty: Ty) -> Option<DefId> {
    ty.as_adt()?;
    types.impls_for(types.lang(Lang::Drop), ty).into_iter().find(|&id| types.type_of(id).has_shape_of(ty))
}

/// Whether dropping a value may run any code.
pub(super) fn needs_drop(types: &Types, environment: &Environment, ty: Ty) -> bool {
    if ty.is_trivially_copy() || ty.as_reference().is_some() {
        return false;
    }
    environment.needs_drop(ty, || {
        any_owned(types, environment, ty, &|part| match part.kind() {
            TyKind::Adt(..) if types.as_lang(part, Lang::ManuallyDrop).is_some() => Some(false),
            TyKind::Adt(..) => (is_box(types, part) || destructor(types, part).is_some()).then_some(true),
            TyKind::Dyn(..) => Some(true),
            TyKind::Param(..) | TyKind::Projection(..) | TyKind::Opaque(..) => {
                Some(!is_copy(types, environment, part))
            }
            _ => None,
        })
    })
}

/// Whether a value may change behind a shared reference, as a `Cell` does.
pub(super) fn has_interior_mutability(types: &Types, environment: &Environment, ty: Ty) -> bool {
    any_owned(types, environment, ty, &|part| match part.kind() {
        TyKind::Adt(..) => types.as_lang(part, Lang::UnsafeCell).map(|_| true),
        TyKind::Dyn(..) | TyKind::Param(..) | TyKind::Projection(..) | TyKind::Opaque(..) => Some(true),
        _ => None,
    })
}

pub(super) fn is_pinned(types: &Types, environment: &Environment, ty: Ty) -> bool {
    any_owned(types, environment, ty, &|part| types.as_lang(part, Lang::PhantomPinned).map(|_| true))
}

/// Whether a type without parameters is among its own parts, once associated types are known.
pub(super) fn holds_itself(types: &Types, ty: Ty) -> bool {
    let is_inside = Cell::new(false);
    any_owned(types, types.closed(), ty, &|part| (is_inside.replace(true) && part == ty).then_some(true))
}

/// Asks `decide` of a type and, where it has no answer, of the parts that the type holds in place.
fn any_owned(types: &Types, environment: &Environment, ty: Ty, decide: &dyn Fn(Ty) -> Option<bool>) -> bool {
    let (mut waiting, mut seen): (SmallVec<[Ty; 8]>, _) = (smallvec![ty], FxHashSet::default());
    while let Some(ty) = waiting.pop() {
        let mut add = |part: Ty| {
            if seen.len() < MAX_PARTS && !part.is_primitive() && seen.insert(part) {
                waiting.push(part);
            }
        };
        match (decide(ty), *ty.kind()) {
            (Some(true), _) => return true,
            (None, TyKind::Array([_, length])) if length.as_const() == Some(0) => {}
            (None, TyKind::Array([element, _]) | TyKind::Slice(element)) => add(element),
            (None, TyKind::Tuple(_) | TyKind::Closure(..)) => {
                variant_fields(types, environment, ty, 0).iter().copied().for_each(add)
            }
            (None, TyKind::Adt(..)) => {
                field_types(types, ty).for_each(|field| add(types.normalize(environment, field)))
            }
            _ => {}
        }
    }
    false
}

/// Whether a generic type owns itself with larger arguments, as `A<T>` does in `Box<A<(T, T)>>`.
pub(super) fn grows_for_ever(types: &Types, def: DefId) -> bool {
    fn owns_larger(ty: Ty, def: DefId) -> bool {
        let is_larger = ty.as_adt().is_some_and(|(own, arguments)| {
            own == def && arguments.iter().any(|it| it.depth() > 0 && it.contains(Contains::PARAMS))
        });
        is_larger
            || matches!(ty.kind(), TyKind::Adt(..) | TyKind::Tuple(_))
                && ty.children().iter().any(|&child| owns_larger(child, def))
    }
    !types.def(def).is_library()
        && types.adt(def).variants.iter().flat_map(|it| &it.fields).any(|field| owns_larger(field.ty, def))
}

/// Whether no value of the type can exist, as far as code in the scope `from` may know.
pub(super) fn is_uninhabited(types: &Types, ty: Ty, from: ScopeId) -> bool {
    is_uninhabited_within(types, ty, from, 0)
}

fn is_uninhabited_within(types: &Types, ty: Ty, from: ScopeId, depth: u32) -> bool {
    let inner = |part: Ty| depth < 4 && is_uninhabited_within(types, part, from, depth + 1);
    match *ty.kind() {
        TyKind::Never => true,
        TyKind::Tuple(fields) => fields.iter().copied().any(inner),
        TyKind::Array([element, length]) => length.as_const().is_some_and(|it| it > 0) && inner(element),
        TyKind::Adt(def, arguments) if !ty.contains(Contains::ERRORS) && !types.is_union(ty) => {
            let is_empty = |variant: &Variant| {
                let mut seen =
                    variant.fields.iter().filter(|it| types.resolver.is_visible(it.visibility, from));
                seen.any(|it| inner(it.ty.instantiate(arguments)))
            };
            let may_grow =
                types.adt(def).is_enum && types.def(def).may_grow_for(types.resolver.crate_of(from));
            !may_grow && types.adt(def).variants.iter().all(is_empty)
        }
        _ => false,
    }
}
