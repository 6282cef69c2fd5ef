//! Forms that the grammar allows and that mean nothing.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{Bound, Constraint, GenericArgument, Ident, Segment, TypeKind};
use crate::front::types::{Contains, Predicate, Region, TraitRef, Ty, TyKind, Types};

/// Whether a lifetime belongs to a `for<..>`.
pub(super) fn is_bound(region: &Ty) -> bool {
    matches!(region.kind(), TyKind::Region(Region::Bound { .. }))
}

/// Reports a form that may not stand where it does.
pub(crate) fn refuse(types: &Types, code: &'static str, message: &str, span: Span) {
    types.report(Diagnostic::error(code, message).primary(span, "not allowed here"));
}

pub(super) fn check_bound_list(types: &Types, bounds: &[Bound]) {
    let relaxed = bounds.iter().filter_map(|it| {
        if let Bound::Trait { relaxed: true, path, .. } = it { Some(path.span) } else { None }
    });
    if let [first, _, ..] = relaxed.collect::<Vec<_>>()[..] {
        refuse(types, "E0203", "`?Sized` may be said only once", first);
    }
}

/// For a list of bounds that has no `Sized` to take back.
pub(crate) fn refuse_relaxed(types: &Types, bounds: &[Bound]) {
    for bound in bounds {
        if let Bound::Trait { relaxed: true, path, .. } = bound {
            let diagnostic = Diagnostic::uncoded(
                "`?Sized` stands only where a parameter or an associated type is declared",
            );
            types.report(diagnostic.primary(path.span, "not allowed here"));
        }
    }
}

pub(super) fn check_argument_list(types: &Types, segment: &Segment) {
    let Some(list) = segment.arguments.as_deref() else { return };
    let after_types = list.arguments.iter().skip_while(|it| matches!(it, GenericArgument::Lifetime(_)));
    if after_types.into_iter().any(|it| matches!(it, GenericArgument::Lifetime(_))) {
        refuse(types, "E0747", "lifetimes come before the other generic arguments", list.span);
    }
    let fixed: Vec<Ident> = list
        .constraints
        .iter()
        .filter_map(|it| match it {
            Constraint::Equals(Segment { ident, arguments: None }, _) => Some(*ident),
            _ => None,
        })
        .collect();
    if let Some((_, again)) = fixed
        .iter()
        .enumerate()
        .find(|(index, name)| fixed[..*index].iter().any(|earlier| earlier.name == name.name))
    {
        refuse(types, "E0719", "this associated type is fixed twice", again.span);
    }
}

/// A lifetime of a `for<..>` that only the result uses could never be chosen by a caller.
pub(super) fn check_result_lifetimes(
    types: &Types,
    inputs: &[Ty],
    output: Ty,
    code: &'static str,
    span: Span,
) {
    let constraining = |ty: Ty| {
        ty.replace(Contains::PROJECTIONS, &mut |part| {
            matches!(part.kind(), TyKind::Projection(..)).then_some(Ty::UNIT)
        })
    };
    let given: Vec<Ty> = inputs.iter().flat_map(|&input| constraining(input).free_regions()).collect();
    let is_own = |region: &Ty| matches!(region.kind(), TyKind::Region(Region::Bound { binder: 0, .. }));
    if output.free_regions().iter().any(|region| is_own(region) && !given.contains(region)) {
        refuse(types, code, "this has a lifetime that none of the parameters has", span);
    }
}

/// `T::Name` cannot say which lifetime of a `for<..>` it means.
pub(super) fn check_shorthand(types: &Types, bound: TraitRef, span: Span) {
    if bound.arguments.iter().flat_map(|argument| argument.free_regions()).any(|it| is_bound(&it)) {
        refuse(
            types,
            "E0212",
            "this trait takes any lifetime, so write `<T as Trait<..>>::Name` to pick one",
            span,
        );
    }
}

pub(super) fn check_opaque(
    types: &Types,
    owner: DefId,
    bounds: &[Bound],
    promised: impl Iterator<Item = Predicate>,
    span: Span,
) {
    let mut lifetimes =
        promised.filter_map(|it| if let Predicate::Outlives(_, region) = it { Some(region) } else { None });
    if lifetimes.any(|region| is_bound(&region)) {
        refuse(types, "E0657", "`impl Trait` cannot hold on to a lifetime of a `for<..>`", span);
    }
    if !bounds.iter().any(|bound| matches!(bound, Bound::Trait { .. })) {
        types.report(Diagnostic::uncoded("`impl` needs a trait after it").primary(span, "names none"));
    }
    if bounds.iter().filter(|bound| matches!(bound, Bound::Captures(_))).count() > 1 {
        types.report(Diagnostic::uncoded("an `impl Trait` has one `use<..>`").primary(span, "has several"));
    }
    for bound in bounds {
        match bound {
            Bound::Captures(names) => check_captures(types, owner, names, span),
            Bound::Trait { path, .. } => {
                let arguments = path
                    .segments
                    .iter()
                    .filter_map(|it| it.arguments.as_deref())
                    .flat_map(|list| &list.arguments);
                for argument in arguments {
                    if let GenericArgument::Type(inner) = argument
                        && matches!(inner.kind, TypeKind::Impl(_))
                    {
                        refuse(
                            types,
                            "E0666",
                            "one `impl Trait` cannot be an argument of another",
                            inner.span,
                        );
                    }
                }
            }
            Bound::Lifetime(_) => {}
        }
    }
}

/// `use<..>` may leave out lifetimes, but no type or constant.
fn check_captures(types: &Types, owner: DefId, names: &[Ident], span: Span) {
    let generics = types.generics(owner);
    let is_stray = |it: &&Ident| !it.name.as_str().starts_with('\'') && generics.position(it.name).is_none();
    let mut required = generics.parameters.iter().filter(|it| !it.is_lifetime());
    if let Some(stray) = names.iter().find(is_stray) {
        let code = if stray.name == "Self" { "E0799" } else { "E0800" };
        refuse(types, code, "`use<..>` lists only generic parameters", stray.span);
    } else if let Some(missing) = required.find(|own| names.iter().all(|it| it.name != own.name)) {
        let diagnostic = Diagnostic::uncoded("`use<..>` must list every type and constant parameter");
        types.report(diagnostic.primary(span, format!("lacks `{}`", missing.name)));
    }
}
