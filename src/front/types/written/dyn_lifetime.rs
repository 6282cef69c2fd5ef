//! Default object lifetimes: the lifetime of a `dyn` type that names none.

use super::restrictions::{is_bound, refuse};
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{self, Bound, TypeKind};
use crate::front::types::declared::clauses;
use crate::front::types::{Predicate, TraitRef, Ty, Types};

/// The lifetime of a `dyn` that names none, if its trait demands one, as `Any` demands `'static`.
pub(super) fn demanded_lifetime(types: &Types, principal: TraitRef, span: Span) -> Option<Ty> {
    let implied = types.with_implied_as_written([Predicate::Trait(principal)]).into_iter();
    let mut demanded: Vec<Ty> = implied
        .filter_map(|it| if let Predicate::Outlives(_, region) = it { Some(region) } else { None })
        .collect();
    demanded.dedup();
    if demanded.len() > 1 {
        refuse(types, "E0227", "this trait demands several lifetimes, so the `dyn` must name its own", span);
    }
    demanded.first().copied().filter(|it| !is_bound(it))
}

/// The lifetime that a `dyn` takes as the argument for a parameter declared as `T: 'a`.
pub(super) fn container_lifetime(
    types: &Types,
    item: DefId,
    parameter: Symbol,
    earlier: &[Ty],
    written: &ast::Type,
    is_in_body: bool,
) -> Option<Ty> {
    let TypeKind::Dyn(own) = &written.kind else { return None };
    let (generics, declared) = (types.generics(item), types.def(item).generics()?);
    let names = clauses::bounds_on(declared, parameter)
        .filter_map(|it| if let Bound::Lifetime(name) = it { Some(name.name) } else { None });
    let lifetimes: Vec<Ty> =
        names.filter_map(|name| earlier.get(generics.position(name)?).copied()).collect();
    if lifetimes.len() > 1 && !is_in_body && !own.iter().any(|it| matches!(it, Bound::Lifetime(_))) {
        refuse(types, "E0228", "several lifetimes could apply, so this `dyn` must name one", written.span);
    }
    let of_guard = earlier.first().copied().filter(|it| it.is_region() && types.def(item).is_library());
    lifetimes.first().copied().or(of_guard)
}
