//! Auto traits, such as `Send`: a type has one if its parts have, unless an impl says otherwise.

use super::{Evidence, Solver, Step};
use crate::front::types::{ClosureParts, Contains, Lang, Predicate, TraitRef, Ty, TyKind, Types};

impl Solver<'_> {
    /// `None` if it is up to the impls.
    pub(super) fn auto_trait(
        &mut self,
        role: Lang,
        bound: TraitRef,
        nested: &mut Vec<Predicate>,
    ) -> Option<Step<Evidence>> {
        let ty = bound.self_type();
        let parts = match *ty.kind() {
            // Of its auto traits, a `dyn` type records only these two.
            TyKind::Dyn(..) if !matches!(role, Lang::Send | Lang::Sync) => Vec::new(),
            TyKind::Param(..) | TyKind::Projection(..) | TyKind::Dyn(..) => return Some(Step::Failed),
            TyKind::Adt(..) | TyKind::Ref(..) | TyKind::Ptr(..)
                if !self.types.impls_for(bound.def, ty).is_empty() =>
            {
                return None;
            }
            TyKind::Adt(..) => self.parts_of_adt(ty, nested),
            // They show through an `impl Trait`, which hides all else.
            TyKind::Opaque(id, arguments) => match self.leaked(id, arguments) {
                Some(hidden) => vec![self.normalize(hidden, nested)],
                None => return Some(Step::Failed),
            },
            TyKind::Closure(_, arguments) => vec![ClosureParts::of(arguments).captures],
            TyKind::Tuple(_) | TyKind::Array(_) | TyKind::Slice(_) | TyKind::Ref(..) | TyKind::Ptr(..) => {
                ty.children().to_vec()
            }
            _ => Vec::new(),
        };
        nested.extend(parts.into_iter().map(|part| Predicate::Trait(TraitRef::new(bound.def, &[part]))));
        Some(Step::Done(Evidence::BuiltIn))
    }

    /// The library's types own what their raw pointers point to, so their arguments count in place of those.
    fn parts_of_adt(&mut self, ty: Ty, nested: &mut Vec<Predicate>) -> Vec<Ty> {
        let Some((def, arguments)) = ty.as_adt() else { return Vec::new() };
        let (types, is_library) = (self.types, self.types.def(def).is_library());
        let mut parts = if is_library { arguments.to_vec() } else { Vec::new() };
        for field in types.adt(def).variants.iter().flat_map(|variant| &variant.fields) {
            let declared = if is_library { without_raw_pointers(types, field.ty) } else { field.ty };
            let part = declared.instantiate(arguments);
            let needs_work = declared.contains(Contains::PROJECTIONS);
            parts.push(if needs_work { self.normalize(part, nested) } else { part });
        }
        parts
    }
}

fn without_raw_pointers(types: &Types, ty: Ty) -> Ty {
    match matches!(ty.kind(), TyKind::Ptr(..)) || types.as_lang(ty, Lang::NonNull).is_some() {
        true => Ty::UNIT,
        false => ty.map_children(|part| without_raw_pointers(types, part)),
    }
}
