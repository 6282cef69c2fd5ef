//! Finds where a body needs a lifetime to last longer than its signature promises, and words the error.

use super::constraints::{Cause, Constraints, Reached, Reason, RegionId, blame};
use super::placeholders::{self, Leak};
use super::universal::{Named, Universals};
use crate::base::diagnostic::Diagnostic;
use crate::front::types::{ParamKind, Ty, TyKind, Types};

pub(super) fn check(
    types: &Types,
    universals: &Universals,
    constraints: &Constraints,
    is_closure: bool,
) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    // What a closure needs of the function's lifetimes is in its summary, and is judged there.
    let unmet = unmet_lifetimes(universals, constraints).filter(|_| !is_closure);
    found.extend(unmet.filter_map(|(longer, shorter, reached)| {
        Some(too_short(types, universals, longer, shorter, blame(&reached, shorter.region)?))
    }));
    found.extend(escape_from(universals.call, universals, constraints).map(|cause| {
        let diagnostic = Diagnostic::uncoded("a borrow of what this closure captures cannot leave the call");
        diagnostic
            .primary(cause.span, "it would escape here")
            .note("the closure lends its captures anew for each call")
    }));
    found.extend(
        universals
            .general
            .iter()
            .filter_map(|&region| escape_from(region, universals, constraints))
            .map(argument_escapes),
    );
    found.extend(placeholders::leaks(constraints).map(not_general_enough));
    found.extend(unmet_types(types, universals, constraints));
    found.extend(hidden_captures(universals, constraints));
    found.dedup_by_key(|diagnostic| diagnostic.primary.as_ref().map(|label| label.span));
    found
}

/// The lifetimes that flow into the type behind an `impl Trait`, though its callers are not told so.
fn hidden_captures(universals: &Universals, constraints: &Constraints) -> impl Iterator<Item = Diagnostic> {
    let pairs = universals
        .hidden
        .iter()
        .flat_map(|hidden| universals.named.iter().skip(1).map(move |it| (hidden, it)));
    pairs.filter_map(|(hidden, named)| {
        let is_told =
            hidden.captured.iter().any(|&captured| universals.is_known(named.region.ty(), captured));
        let reached = (!is_told).then(|| constraints.outlived_by(named.region))?;
        let cause = blame(&reached, *hidden.regions.iter().find(|&region| reached.contains_key(region))?)?;
        let name = named.name.unwrap_or("'_");
        let diagnostic =
            Diagnostic::error("E0700", "this holds a borrow that the `impl Trait` does not admit to");
        Some(
            diagnostic
                .primary(cause.span, format!("it borrows for `{name}`"))
                .help(format!("add `{name}` to its `use<..>`")),
        )
    })
}

/// Pairs of which the first must outlive the second, though nothing says that it does.
pub(super) fn unmet_lifetimes<'u>(
    universals: &'u Universals,
    constraints: &Constraints,
) -> impl Iterator<Item = (&'u Named, &'u Named, Reached)> {
    universals.named.iter().skip(1).filter_map(|longer| {
        let reached = constraints.outlived_by(longer.region);
        let shorter = universals.named.iter().find(|it| {
            reached.contains_key(&it.region) && !universals.is_known(longer.region.ty(), it.region)
        })?;
        Some((longer, shorter, reached))
    })
}

pub(super) fn unmet_types(
    types: &Types,
    universals: &Universals,
    constraints: &Constraints,
) -> impl Iterator<Item = Diagnostic> {
    let is_constant = move |ty: Ty| matches!(*ty.kind(), TyKind::Param(index, _) if types.generics(universals.owner).parameters[index as usize].kind == ParamKind::Const);
    constraints.type_tests.iter().filter(move |test| !is_constant(test.0)).filter_map(
        |&(ty, region, cause)| {
            let reached = constraints.outlived_by(region);
            let unmet = universals.named.iter().find(|named| {
                reached.contains_key(&named.region) && !universals.is_known(ty, named.region)
            })?;
            let (code, name) = match unmet.name {
                Some("'static") => ("E0310", "'static"),
                Some(name) => ("E0309", name),
                None => ("E0311", "'a"),
            };
            let ty = types.show(ty);
            let diagnostic =
                Diagnostic::error(code, format!("`{ty}` may hold borrows that do not last long enough"));
            Some(
                diagnostic
                    .primary(cause.span, "this keeps it for longer")
                    .help(format!("add the bound `{ty}: {name}`")),
            )
        },
    )
}

/// Why a lifetime that lasts for one call of a closure must outlive another of the closure's.
fn escape_from(region: RegionId, universals: &Universals, constraints: &Constraints) -> Option<Cause> {
    let reached = (!universals.slots.is_empty()).then(|| constraints.outlived_by(region))?;
    let mut others =
        universals.slots.iter().copied().chain(universals.named.iter().map(|named| named.region));
    blame(
        &reached,
        others.find(|&other| reached.contains_key(&other) && !universals.is_known(region.ty(), other))?,
    )
}

pub(super) fn not_general_enough(Leak { is_of_trait, steps }: Leak) -> Diagnostic {
    let demand = steps[steps.len() - 1].span;
    if let Some(&inside_closure) = steps.iter().find(|cause| cause.span != demand) {
        return argument_escapes(inside_closure);
    }
    let diagnostic = match is_of_trait {
        true => {
            Diagnostic::uncoded("this has the trait only for some lifetimes, which is not general enough")
        }
        false => Diagnostic::error("E0308", "this function is not general enough"),
    };
    diagnostic.primary(demand, "it must work for borrows of any lifetime")
}

fn argument_escapes(cause: Cause) -> Diagnostic {
    match cause.reason {
        Reason::Return | Reason::ClosureResult => Diagnostic::uncoded(
            "this closure returns a borrow of its argument, which may not last long enough",
        )
        .primary(cause.span, "the result must not depend on the argument's lifetime")
        .help("return an owned value, or use a `fn`, whose signature can tie the two together"),
        Reason::Annotation => {
            Diagnostic::uncoded("this closure's argument may not last as long as is written")
                .primary(cause.span, "each call chooses the lifetime")
        }
        _ => Diagnostic::error("E0521", "a borrow escapes from this closure")
            .primary(cause.span, "the argument is valid only during the call"),
    }
}

fn too_short(
    types: &Types,
    universals: &Universals,
    longer: &Named,
    shorter: &Named,
    cause: Cause,
) -> Diagnostic {
    let function = types.def(universals.owner).function();
    let parameter =
        function.zip(longer.parameter).map(|(function, position)| function.parameters[position].ty.span);
    let is_of_self = function.is_some_and(|function| function.has_self) && longer.parameter == Some(0);
    let is_in_trait_impl =
        types.container(universals.owner).is_some_and(|holder| types.impl_trait(holder).is_some());
    let is_static = shorter.name == Some("'static");
    let mut diagnostic = match (longer.name, shorter.name, parameter) {
        (None, Some(name), Some(_)) if !is_static && !is_of_self && !is_in_trait_impl => {
            Diagnostic::error("E0621", format!("a parameter needs the lifetime `{name}`"))
                .help(format!("write `{name}` in its type"))
        }
        (_, _, Some(_)) if is_static && cause.reason == Reason::Argument => {
            Diagnostic::error("E0521", "a borrow escapes from the function")
        }
        _ => Diagnostic::uncoded(format!(
            "{} may not last long enough",
            longer.name.map_or("a borrow".into(), |name| format!("`{name}`"))
        )),
    };
    let needed = shorter.name.map_or("another borrow".into(), |name| format!("`{name}`"));
    let deed = if cause.reason == Reason::Return { "returning this" } else { "this" };
    diagnostic = diagnostic.primary(cause.span, format!("{deed} needs it to last as long as {needed}"));
    if let Some(span) = parameter {
        diagnostic = diagnostic.secondary(span, "the borrow comes in here");
    }
    match (longer.name, shorter.name) {
        (Some(longer), Some(shorter)) if !is_static => {
            diagnostic.help(format!("add the bound `{longer}: {shorter}`, or use one lifetime for both"))
        }
        (None, None) => diagnostic.help("give both borrows the same named lifetime"),
        _ => diagnostic,
    }
}
