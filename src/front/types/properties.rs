//! Questions about a type's structure: its fields, and whether it is copied, dropped or has a size.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::{ClosureParts, Contains, Environment, Lang, List, Ty, TyKind, Types};
use crate::front::resolve::{DefId, DefKind};
use crate::front::syntax::ast::{Mutability, TypeKind};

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

impl Types {
    /// The fields of all variants of a struct or an enum, not yet normalized.
    pub fn field_types(&self, ty: Ty) -> impl Iterator<Item = Ty> {
        let adt = ty.as_adt().map(|(def, arguments)| (&self.adt(def).variants, arguments));
        adt.into_iter().flat_map(|(variants, arguments)| {
            variants.iter().flat_map(|variant| &variant.fields).map(|field| field.ty.instantiate(arguments))
        })
    }

    /// The fields of a tuple, a closure, or one variant of a struct or an enum.
    pub fn variant_fields(&self, environment: &Environment, ty: Ty, variant: u32) -> List {
        match *ty.kind() {
            TyKind::Tuple(fields) => fields,
            TyKind::Closure(_, arguments) => ClosureParts::of(arguments).captures.children(),
            TyKind::Adt(def, arguments) => {
                let fields = self.adt(def).variants[variant as usize].fields.iter();
                Ty::list(
                    &fields
                        .map(|it| self.normalize(environment, it.ty.instantiate(arguments)))
                        .collect::<Vec<_>>(),
                )
            }
            _ => &[],
        }
    }

    /// The last field of a struct, if that may lack a size.
    pub fn unsized_tail(&self, def: DefId) -> Option<Ty> {
        let DefKind::Struct(syntax, _) = &self.def(def).kind else { return None };
        let is_relaxed = |it: &crate::front::syntax::ast::GenericParameter| {
            super::declared::bounds_on(&syntax.generics, it.ident.name).any(super::declared::is_relaxed)
        };
        let may_be_unsized = match &syntax.fields.list.last()?.ty.kind {
            TypeKind::Slice(_) | TypeKind::Dyn(_) => true,
            TypeKind::Path(path) => {
                path.segments[0].ident.name == "str" || syntax.generics.parameters.iter().any(is_relaxed)
            }
            _ => false,
        };
        let tail = may_be_unsized.then(|| self.adt(def).variants[0].fields.last())??.ty;
        tail.as_adt().is_none_or(|(inner, _)| inner != def).then_some(tail)
    }

    /// The `str`, slice or `dyn` at the end of a type that has no size. A pointer to it carries more than an address.
    pub fn unsized_end(&self, ty: Ty) -> Option<Ty> {
        match *ty.kind() {
            TyKind::Str | TyKind::Slice(_) | TyKind::Dyn(..) => Some(ty),
            TyKind::Adt(def, arguments) => self.unsized_end(self.unsized_tail(def)?.instantiate(arguments)),
            _ => None,
        }
    }

    /// What `*` gives without any trait: the pointee of a reference, a raw pointer or a `Box`.
    pub fn pointee(&self, ty: Ty) -> Option<Ty> {
        match *ty.kind() {
            TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee) => Some(pointee),
            _ => self.as_lang(ty, Lang::Box).map(|arguments| arguments[0]),
        }
    }

    pub fn is_box(&self, ty: Ty) -> bool {
        self.as_lang(ty, Lang::Box).is_some()
    }

    pub fn is_copy(&self, environment: &Environment, ty: Ty) -> bool {
        ty.is_trivially_copy()
            || ty.as_reference().is_none() && self.holds(environment, self.bound(Lang::Copy, &[ty]))
    }

    /// The `impl Drop` of a struct or an enum.
    pub fn destructor(&self, ty: Ty) -> Option<DefId> {
        ty.as_adt()?;
        self.impls_for(self.lang(Lang::Drop), ty).into_iter().find(|&id| self.type_of(id).has_shape_of(ty))
    }

    /// Whether dropping a value may run any code.
    pub fn needs_drop(&self, environment: &Environment, ty: Ty) -> bool {
        if ty.is_trivially_copy() || ty.as_reference().is_some() {
            return false;
        }
        environment.needs_drop(ty, || {
            self.any_owned(environment, ty, &|part| match part.kind() {
                TyKind::Adt(..) if self.as_lang(part, Lang::ManuallyDrop).is_some() => Some(false),
                TyKind::Adt(..) => (self.is_box(part) || self.destructor(part).is_some()).then_some(true),
                TyKind::Dyn(..) => Some(true),
                TyKind::Param(..) | TyKind::Projection(..) | TyKind::Opaque(..) => {
                    Some(!self.is_copy(environment, part))
                }
                _ => None,
            })
        })
    }

    /// Whether a value may change behind a shared reference, as a `Cell` does.
    pub fn has_interior_mutability(&self, environment: &Environment, ty: Ty) -> bool {
        self.any_owned(environment, ty, &|part| match part.kind() {
            TyKind::Adt(..) => self.as_lang(part, Lang::UnsafeCell).map(|_| true),
            TyKind::Dyn(..) | TyKind::Param(..) | TyKind::Projection(..) | TyKind::Opaque(..) => Some(true),
            _ => None,
        })
    }

    /// Asks `decide` of a type and, where it has no answer, of the parts that the type holds in place.
    fn any_owned(&self, environment: &Environment, ty: Ty, decide: &dyn Fn(Ty) -> Option<bool>) -> bool {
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
                    self.variant_fields(environment, ty, 0).iter().copied().for_each(add)
                }
                (None, TyKind::Adt(..)) => {
                    self.field_types(ty).for_each(|field| add(self.normalize(environment, field)))
                }
                _ => {}
            }
        }
        false
    }

    /// Whether a generic type owns itself with larger arguments, as `A<T>` does in `Box<A<(T, T)>>`.
    pub(super) fn grows_for_ever(&self, def: DefId) -> bool {
        fn owns_larger(ty: Ty, def: DefId) -> bool {
            let is_larger = ty.as_adt().is_some_and(|(own, arguments)| {
                own == def && arguments.iter().any(|it| it.depth() > 0 && it.contains(Contains::PARAMS))
            });
            is_larger
                || matches!(ty.kind(), TyKind::Adt(..) | TyKind::Tuple(_))
                    && ty.children().iter().any(|&child| owns_larger(child, def))
        }
        !self.def(def).is_library
            && self.adt(def).variants.iter().flat_map(|it| &it.fields).any(|field| owns_larger(field.ty, def))
    }

    /// Whether no value of the type can exist, as far as can be seen from outside the library.
    pub fn is_uninhabited(&self, ty: Ty) -> bool {
        self.is_uninhabited_within(ty, 0)
    }

    fn is_uninhabited_within(&self, ty: Ty, depth: u32) -> bool {
        let inner = |part: Ty| depth < 4 && self.is_uninhabited_within(part, depth + 1);
        match *ty.kind() {
            TyKind::Never => true,
            TyKind::Tuple(fields) => fields.iter().copied().any(inner),
            TyKind::Adt(def, arguments) if !ty.contains(Contains::ERRORS) => {
                let is_sealed = self.def(def).is_library && matches!(self.def(def).kind, DefKind::Struct(..));
                let is_empty = |variant: &super::Variant| {
                    variant.fields.iter().any(|it| inner(it.ty.instantiate(arguments)))
                };
                !is_sealed && self.adt(def).variants.iter().all(is_empty)
            }
            _ => false,
        }
    }
}
