//! Items that nothing leads to from `main`.

use rustc_hash::FxHashSet;

use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{DefId, DefKind, Visibility};
use crate::front::types::Types;

pub(super) fn check(types: &Types) {
    let items = types.resolver.user_definitions();
    let is_allowed = |id: DefId| {
        let allowed = types
            .def(id)
            .attributes
            .iter()
            .filter(|it| it.name == "allow" || it.name == "expect")
            .flat_map(|it| &it.list);
        allowed.into_iter().any(|lint| lint.name == "dead_code" || lint.name == "unused")
            || types.def(id).name().as_str().starts_with('_')
    };
    let has_main =
        items.iter().any(|&id| types.def(id).name() == "main" && types.def(id).function().is_some());
    let is_root = |&id: &DefId| {
        let def = types.def(id);
        let is_exported = def.visibility == Visibility::Public && (!has_main || def.krate != CrateId::MAIN);
        !matches!(def.kind, DefKind::Impl(..))
            && (is_allowed(id) || def.name() == "main" || def.attribute("test").is_some() || is_exported)
    };
    let live: FxHashSet<DefId> = types.reachable_from(items.iter().copied().filter(is_root));
    for id in items.into_iter().filter(|id| !live.contains(id)) {
        let def = types.def(id);
        let is_in_trait = types
            .container(id)
            .is_some_and(|holder| types.def(holder).is_trait() || types.impl_trait(holder).is_some());
        let is_in_dead_function = def
            .parent
            .is_some_and(|parent| types.def(parent).function().is_some() && !live.contains(&parent));
        let is_linted = matches!(
            def.kind,
            DefKind::Function(_)
                | DefKind::Const(_)
                | DefKind::Static(_)
                | DefKind::Struct(..)
                | DefKind::Enum { .. }
        );
        if is_linted && !is_in_trait && !is_in_dead_function {
            let message = format!("the {} `{}` is never used", def.noun(), def.name());
            types.report(
                Diagnostic::warning("dead_code", message)
                    .primary(def.ident.span, "nothing leads here from `main`"),
            );
        }
    }
}
