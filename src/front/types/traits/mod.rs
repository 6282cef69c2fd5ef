//! Trait resolution: which traits a type has, through which impl, and what its associated types are.

mod auto;
mod built_in;
mod cycles;
mod environment;
pub(super) mod implied;
mod impls;
pub(super) mod ownership;
mod project;
mod solver;

pub(crate) use environment::Environment;
pub(super) use impls::ImplIndex;
pub(crate) use solver::{Evidence, Solver, Step};

use super::{List, Ty, Types};
use crate::front::resolve::DefId;

/// The member of an impl that stands for a trait's `member`, or the trait's own if it has none.
pub(super) fn member_in_impl(
    types: &Types,
    member: DefId,
    arguments: List,
    id: DefId,
    impl_arguments: List,
) -> (DefId, List) {
    let is_type = types.def(member).is_type_alias();
    let mut candidates = types.def(id).members().named(types.def(member).name());
    match candidates.find(|&own| types.def(own).is_type_alias() == is_type) {
        Some(own) => {
            (own, Ty::list(&[impl_arguments, &arguments[types.generics(member).inherited..]].concat()))
        }
        None => (member, arguments),
    }
}
