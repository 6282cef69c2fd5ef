//! Which crate may write an impl: the notions behind the orphan rule, and behind what a crate may conclude from
//! the lack of one.

use super::built_in::Marker;
use crate::base::crates::CrateId;
use crate::front::resolve::Visibility;
use crate::front::types::{Lang, TraitRef, Ty, TyKind, Types};

/// `&T` and `Box<T>` belong to whoever `T` belongs to. rustc calls them fundamental.
pub(crate) fn uncovered(types: &Types, ty: Ty) -> Ty {
    types
        .pointee(ty)
        .filter(|_| !matches!(ty.kind(), TyKind::Ptr(..)))
        .map_or(ty, |inner| uncovered(types, inner))
}

/// Whether the crate defines the outermost part of a type.
pub(crate) fn is_local(types: &Types, krate: CrateId, ty: Ty) -> bool {
    match *ty.kind() {
        TyKind::Adt(def, _) => types.def(def).krate == krate,
        TyKind::Dyn(traits, _) => traits.principal.is_some_and(|def| types.def(def).krate == krate),
        _ => ty == Ty::ERROR,
    }
}

/// Whether another crate could make a bound hold: one that uses `krate`, with a type of its own in place of a
/// variable, or a later version of one that `krate` uses.
pub(super) fn is_up_to_others(types: &Types, krate: CrateId, bound: TraitRef) -> bool {
    let (def, role) = (types.def(bound.def), types.role(bound.def));
    // These stand for lists of impls in the real library.
    if role.and_then(Marker::of).is_some() || def.is_library() && def.visibility != Visibility::Public {
        return false;
    }
    let mut arguments = bound.arguments.iter().map(|&ty| uncovered(types, ty));
    let is_settled = def.krate == krate || role.and_then(Lang::closure_kind).is_some();
    arguments.clone().any(Ty::is_unknown) || !is_settled && !arguments.any(|ty| is_local(types, krate, ty))
}
