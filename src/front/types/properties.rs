//! Questions about a type's structure: its fields, and whether it is copied, dropped or has a size.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::declared::clauses::{self, bounds_on};
use super::{ClosureParts, Contains, Environment, Lang, List, Ty, TyKind, Types, Variant};
use crate::front::resolve::{DefId, DefKind};
use crate::front::syntax::ast::{GenericParameter, Mutability, TypeKind};

/// A type that holds itself is reported elsewhere; this keeps the questions here from following it for ever.
const MAX_PARTS: usize = 100_000;

impl Ty {
    /// Whether it is `Copy` whatever its parts are.
    pub fn is_trivially_copy(self) -> bool {
        use TyKind::{Error, FnItem, FnPtr, Never, Ptr, Ref};
        self.is_primitive()
            || matches!(
                self.kind(),
                Never | Ref(Mutability::Shared, _) | Ptr(..) | FnPtr(_) | FnItem(..) | Error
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
    let DefKind::Struct(syntax, _) = &types.def(def).kind else { return None };
    let is_relaxed =
        |it: &GenericParameter| bounds_on(&syntax.generics, it.ident.name).any(clauses::is_relaxed);
    let may_be_unsized = match &syntax.fields.list.last()?.ty.kind {
        TypeKind::Slice(_) | TypeKind::Dyn(_) => true,
        TypeKind::Path(path) => {
            path.segments[0].ident.name == "str" || syntax.generics.parameters.iter().any(is_relaxed)
        }
        _ => false,
    };
    let tail = may_be_unsized.then(|| types.adt(def).variants[0].fields.last())??.ty;
    tail.as_adt().is_none_or(|(inner, _)| inner != def).then_some(tail)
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

/// Whether no value of the type can exist, as far as can be seen from outside the library.
pub(super) fn is_uninhabited(types: &Types, ty: Ty) -> bool {
    is_uninhabited_within(types, ty, 0)
}

fn is_uninhabited_within(types: &Types, ty: Ty, depth: u32) -> bool {
    let inner = |part: Ty| depth < 4 && is_uninhabited_within(types, part, depth + 1);
    match *ty.kind() {
        TyKind::Never => true,
        TyKind::Tuple(fields) => fields.iter().copied().any(inner),
        TyKind::Adt(def, arguments) if !ty.contains(Contains::ERRORS) => {
            let is_sealed = types.def(def).is_library() && matches!(types.def(def).kind, DefKind::Struct(..));
            let is_empty =
                |variant: &Variant| variant.fields.iter().any(|it| inner(it.ty.instantiate(arguments)));
            !is_sealed && types.adt(def).variants.iter().all(is_empty)
        }
        _ => false,
    }
}
