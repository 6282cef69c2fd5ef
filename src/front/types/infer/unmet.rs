//! Words the error for an obligation that does not hold.

use super::{Cause, Obligation};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefKind;
use crate::front::types::traits::{Solver, Step};
use crate::front::types::{ClosureKind, ClosureParts, Lang, Predicate, Safety, TraitRef, Ty, TyKind, Types};

const DERIVABLE: [&str; 9] =
    ["Debug", "Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Default"];

/// Names the innermost bound that failed, and what asked for it.
pub(super) fn explain(solver: &mut Solver, obligation: Obligation) -> Diagnostic {
    let (types, span) = (solver.types, obligation.span);
    let resolve = |solver: &Solver, predicate: Predicate| predicate.map(|ty| solver.table.resolve(ty));
    if solver.overflowed {
        return Diagnostic::error("E0275", "checking this bound never ends")
            .primary(span, "each impl asks for another");
    }
    let diagnostic = match resolve(solver, obligation.predicate) {
        Predicate::Trait(bound) => unmet_trait(solver, bound, obligation),
        Predicate::Equals(projection, expected) => match solver.project(projection, &mut Vec::new()) {
            Step::Done(actual) => {
                let [projection, expected, actual] =
                    [projection, expected, actual].map(|ty| types.show(solver.table.resolve(ty)));
                Diagnostic::error(
                    "E0271",
                    format!("`{projection}` must be `{expected}`, but it is `{actual}`"),
                )
                .primary(span, format!("this makes it `{actual}`"))
            }
            _ => unmet_trait(
                solver,
                trait_of(types, Predicate::Equals(projection, expected)).expect("it has one"),
                obligation,
            ),
        },
        Predicate::CallableAs(closure, needed) => {
            let (deed, actual) = match ClosureParts::of(closure.children()).kind {
                Some(ClosureKind::FnMut) => ("changes", "FnMut"),
                _ => ("gives away", "FnOnce"),
            };
            let mut diagnostic = Diagnostic::error(
                "E0525",
                format!("this closure must be `{needed:?}`, but it is only `{actual}`"),
            )
            .primary(span, format!("it {deed} something that it captures"));
            if let Some(head) =
                solver.closure_heads.iter().find(|(ty, _)| ty.has_shape_of(closure)).filter(|it| it.1 != span)
            {
                diagnostic = diagnostic.primary(head.1, format!("it {deed} something that it captures"));
                diagnostic = diagnostic.secondary(span, format!("needed as `{needed:?}` here"));
            }
            diagnostic
        }
        Predicate::Outlives(..) => unreachable!("lifetimes are checked later"),
    };
    match obligation.cause {
        Cause::Bound(Some(source)) if source != span => {
            diagnostic.secondary(source, "required by this bound")
        }
        _ => diagnostic,
    }
}

fn trait_of(types: &Types, predicate: Predicate) -> Option<TraitRef> {
    match predicate {
        Predicate::Equals(projection, _)
            if let TyKind::Projection(member, arguments) = *projection.kind() =>
        {
            Some(types.trait_ref_of(member, arguments))
        }
        other => other.as_trait(),
    }
}

fn unmet_trait(solver: &mut Solver, bound: TraitRef, obligation: Obligation) -> Diagnostic {
    let (types, span) = (solver.types, obligation.span);
    let root = trait_of(types, obligation.root).unwrap_or(bound).map(|ty| solver.table.resolve(ty));
    let (ty, name) = (types.show(bound.self_type()), types.show_trait(bound));
    let other = |bound: TraitRef| bound.arguments.get(1).map_or(String::new(), |&ty| types.show(ty));
    let role = types.role(bound.def);
    if role.and_then(Lang::closure_kind).is_some()
        && let Some((inputs, _)) = solver
            .call_signature(bound.self_type(), &mut Vec::new())
            .filter(|it| it.safety() == Safety::Safe)
            .and_then(Ty::as_function)
    {
        let wanted = bound.arguments[1];
        let (code, message) = match (inputs.len(), wanted.children().len()) {
            (has, needs) if has != needs => {
                ("E0593", format!("this takes {has} arguments, but it will be called with {needs}"))
            }
            _ => {
                let inputs = types.show(solver.table.resolve(Ty::tuple(inputs)));
                (
                    "E0631",
                    format!("this takes `{inputs}`, but it will be called with `{}`", types.show(wanted)),
                )
            }
        };
        return Diagnostic::error(code, message).primary(span, "the parameters do not fit");
    }
    let message = match (obligation.cause, role) {
        (Cause::Operator(op), _) => {
            format!("there is no `{} {} {}`", types.show(root.self_type()), op.symbol(), other(root))
        }
        (Cause::QuestionMark, Some(Lang::From)) => {
            format!("`?` cannot turn the error `{}` into `{ty}`", other(bound))
        }
        (_, Some(Lang::Display)) => format!("`{ty}` cannot be printed with `{{}}`"),
        (_, Some(Lang::Debug)) => format!("`{ty}` cannot be printed with `{{:?}}`"),
        (_, Some(Lang::Sized)) => {
            format!("the size of `{ty}` is not known, so it must stay behind a pointer")
        }
        (_, Some(Lang::Iterator | Lang::IntoIterator)) => format!("`{ty}` cannot be iterated over"),
        _ if matches!(types.role(root.def), Some(Lang::Index | Lang::IndexMut)) => {
            format!("`{}` cannot be indexed by `{}`", types.show(root.self_type()), other(root))
        }
        _ => format!("`{ty}` does not implement `{name}`"),
    };
    let mut diagnostic = Diagnostic::error("E0277", message).primary(span, format!("needs `{ty}: {name}`"));
    if root != bound {
        diagnostic = diagnostic.note(format!(
            "that is needed for `{}: {}`",
            types.show(root.self_type()),
            types.show_trait(root)
        ));
    }
    if role == Some(Lang::Display)
        && solver.may_hold(&[Predicate::Trait(types.bound(Lang::Debug, &[bound.self_type()]))])
    {
        diagnostic = diagnostic.help("`{:?}` prints it in its debugging form");
    }
    let is_indexing = matches!(types.role(root.def), Some(Lang::Index | Lang::IndexMut));
    if is_indexing
        && root.arguments[1].is_integer()
        && root.self_type() != Ty::STR
        && types.as_lang(root.self_type(), Lang::String).is_none()
    {
        diagnostic = suggest_usize(types, diagnostic, span);
    } else if is_indexing && root.arguments[1].is_integer() {
        diagnostic = diagnostic
            .help("characters differ in length: use `.chars().nth(n)`, or `.as_bytes()[n]` for a byte");
    }
    suggest_impl(types, diagnostic, bound)
}

/// Suggests a `derive` for a type of the user's, or a bound for a generic parameter.
pub(crate) fn suggest_impl(types: &Types, diagnostic: Diagnostic, bound: TraitRef) -> Diagnostic {
    let (name, ty) = (types.def(bound.def).name(), bound.self_type().peel_references());
    if let TyKind::Param(_, parameter) = ty.kind() {
        return diagnostic.help(format!("add the bound `{parameter}: {}`", types.show_trait(bound)));
    }
    let Some(def) = ty.as_adt().map(|(def, _)| types.def(def)).filter(|def| !def.is_library()) else {
        return diagnostic;
    };
    if !types.def(bound.def).is_library()
        || !DERIVABLE.contains(&name.as_str())
        || !types.impls_for(bound.def, ty).iter().all(|&id| types.def(id).is_library())
    {
        return diagnostic;
    }
    let missing = types.supertraits(bound).into_iter().rev().filter(|it| {
        DERIVABLE.contains(&types.def(it.def).name().as_str())
            && types.impls_for(it.def, ty).iter().all(|&id| types.def(id).is_library())
    });
    let list = missing.map(|it| types.def(it.def).name().as_str()).collect::<Vec<_>>().join(", ");
    let noun = if matches!(def.kind, DefKind::Enum { .. }) { "enum" } else { "struct" };
    diagnostic.suggest(def.span.before(), format!("#[derive({list})]\n"), format!("derive it for the {noun}"))
}

/// Suggests casting an index.
pub(crate) fn suggest_usize(types: &Types, diagnostic: Diagnostic, index: Span) -> Diagnostic {
    let text = types.sources.text(index);
    let is_operation = text.contains(|it: char| " +-*/%&|^<>".contains(it));
    let operand = if is_operation { format!("({text})") } else { text.into() };
    diagnostic.suggest(index, format!("{operand} as usize"), "in Rust, an index is a `usize`")
}
