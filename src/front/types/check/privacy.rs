//! Type privacy: code may not hold a value of a type that it cannot see, even one that it never names.

use rustc_hash::FxHashSet;

use super::draft::Draft;
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind, ScopeId};
use crate::front::types::tree::ExprKind;
use crate::front::types::{Ty, TyKind, Types};

/// The user's structs, enums and traits that some code cannot see.
pub(crate) fn private_types(types: &Types) -> FxHashSet<DefId> {
    let root = types.def(types.resolver.root(CrateId::MAIN)).scope;
    let is_private = |&id: &DefId| {
        let def = types.def(id);
        matches!(def.kind, DefKind::Struct(..) | DefKind::Enum { .. } | DefKind::Trait(..))
            && !types.resolver.is_visible(def.visibility, root)
    };
    types.resolver.user_definitions().into_iter().filter(is_private).collect()
}

/// The error for the first expression or pattern of a body whose type is private.
pub(super) fn check(draft: &Draft) -> Option<Diagnostic> {
    let tree = &draft.tree;
    let arguments = tree.exprs.iter().flat_map(|expr| {
        let arguments = if let ExprKind::Const(_, arguments) = expr.kind { arguments } else { &[] };
        arguments.iter().map(|&ty| (ty, expr.span))
    });
    let exprs = tree.exprs.iter().map(|expr| (expr.ty, expr.span));
    first_private(
        draft.types,
        tree.owner,
        exprs.chain(arguments).chain(tree.patterns.iter().map(|it| (it.ty, it.span))),
    )
}

/// The error for the first of these types that the item `user` may not see all of.
pub(crate) fn first_private(
    types: &Types,
    user: DefId,
    mut typed: impl Iterator<Item = (Ty, Span)>,
) -> Option<Diagnostic> {
    if types.def(user).is_library() || types.private_types().is_empty() {
        return None;
    }
    let mut search = Search { types, from: types.def(user).scope, seen: FxHashSet::default() };
    let (def, span) = typed.find_map(|(ty, span)| Some((types.def(search.private_part(ty)?), span)))?;
    Some(
        Diagnostic::uncoded(format!("the {} `{}` is private", def.noun(), def.name()))
            .primary(span, "the type of this has it")
            .secondary(def.ident.span, "defined here"),
    )
}

/// `Self` and an alias reach a constructor without naming it, so name resolution has not judged them.
/// rustc lets a variant through this way.
pub(super) fn hidden_constructor(
    types: &Types,
    constructor: DefId,
    from: ScopeId,
    span: Span,
) -> Option<Diagnostic> {
    let def = types.def(constructor);
    let is_hidden = matches!(def.kind, DefKind::Struct(..))
        && !types.resolver.is_visible(types.resolver.constructor_visibility(def), from);
    (is_hidden && types.resolver.is_visible(def.visibility, from)).then(|| {
        Diagnostic::error("E0603", format!("the constructor of `{}` is private", def.name()))
            .primary(span, "not all of its fields are visible here")
    })
}

struct Search<'t> {
    types: &'t Types<'t>,
    from: ScopeId,
    seen: FxHashSet<Ty>,
}

impl Search<'_> {
    fn private_part(&mut self, ty: Ty) -> Option<DefId> {
        let types = self.types;
        let named = match *ty.kind() {
            _ if !self.seen.insert(ty) => return None,
            TyKind::Adt(def, _) => Some(def),
            TyKind::Dyn(traits, _) => traits.principal,
            TyKind::FnItem(function, _) if !types.def(function).is_library() => {
                let signature = types.signature(function);
                signature.inputs.iter().chain([&signature.output]).find_map(|&part| self.private_part(part))
            }
            _ => None,
        };
        let is_private = |def: &DefId| {
            types.private_types().contains(def)
                && !types.resolver.is_visible(types.def(*def).visibility, self.from)
        };
        named.filter(is_private).or_else(|| ty.children().iter().find_map(|&part| self.private_part(part)))
    }
}
