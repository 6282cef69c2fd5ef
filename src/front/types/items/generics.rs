//! The checks on an item's generic parameters and on the bounds that it states.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind};
use crate::front::syntax::ast::{self, GenericParameterKind, Ident};
use crate::front::types::infer::{Cause, Inference};
use crate::front::types::traits::Solver;
use crate::front::types::traits::implied;
use crate::front::types::written::{TypeReader, refuse, refuse_relaxed};
use crate::front::types::{Clause, Contains, Predicate, Ty, Types};

/// Checks the names of the parameters, their defaults and the bounds on them.
pub(super) fn check_generics(types: &Types, id: DefId, infer: &mut Inference) {
    let Some(written) = types.def(id).generics() else { return };
    let outer = types.def(id).generic_parent().and_then(|parent| types.def(parent).generics());
    for (index, parameter) in written.parameters.iter().enumerate() {
        let Ident { name, span } = parameter.ident;
        let is_same = |other: &&ast::GenericParameter| other.ident.name == name;
        let is_lifetime = matches!(parameter.kind, GenericParameterKind::Lifetime);
        let inherited = outer.and_then(|outer| outer.parameters.iter().find(is_same));
        if let Some(first) = written.parameters[..index].iter().find(is_same).or(inherited) {
            let code = if is_lifetime && inherited.is_some() { "E0496" } else { "E0403" };
            let diagnostic = Diagnostic::error(code, format!("there is already a parameter called `{name}`"));
            types.report(
                diagnostic
                    .primary(span, "declared again here")
                    .secondary(first.ident.span, "first declared here"),
            );
        }
        if name == "'static" || name == "'_" {
            let diagnostic = Diagnostic::error(
                if name == "'_" { "E0637" } else { "E0262" },
                format!("`{name}` cannot be declared"),
            );
            types.report(diagnostic.primary(span, "this name is reserved"));
        }
    }
    check_defaults_and_constants(types, id, infer);
    check_forms(types, id, written);
    check_equations(types, id);
    let stated = types.own_clauses(id).iter().skip(usize::from(types.def(id).is_trait()));
    stated.for_each(|clause| require_sound(infer, clause.predicate, clause.span));
}

/// A default may use only the parameters before it, and a constant's type none at all.
fn check_defaults_and_constants(types: &Types, id: DefId, infer: &mut Inference) {
    let (mut reader, generics) = (TypeReader::for_item(types, id), types.generics(id));
    for parameter in types.def(id).generics().iter().flat_map(|it| &it.parameters) {
        let later = generics
            .position(parameter.ident.name)
            .map_or(&[][..], |position| &generics.identity[position..]);
        match &parameter.kind {
            GenericParameterKind::Type { default: Some(written) } => {
                let default = reader.ty(written);
                if default.as_adt().is_some_and(|(def, _)| def == id)
                    || default.children().iter().any(|it| it.as_adt().is_some_and(|it| it.0 == id))
                {
                    refuse(types, "E0735", "a default cannot name the type that it belongs to", written.span);
                } else if later.iter().any(|&own| default.mentions(own)) {
                    refuse(types, "E0128", "a default can use only the parameters before it", written.span);
                } else if let (&[own, ..], false) = (later, default.contains(Contains::PARAMS)) {
                    require_bounds_of_default(infer, id, own, default.erase(), written.span);
                }
            }
            GenericParameterKind::Const { ty: written, .. } => match reader.ty(written) {
                ty if ty.contains(Contains::PARAMS) => {
                    refuse(types, "E0770", "the type of a constant parameter cannot be generic", written.span)
                }
                ty if ty.as_discrete().is_none() && ty != Ty::ERROR => refuse(
                    types,
                    "E0741",
                    "a constant parameter is an integer, a `bool` or a `char`",
                    written.span,
                ),
                _ => {}
            },
            _ => {}
        }
    }
}

/// A default must meet those bounds on its parameter `own` that name no other parameter.
fn require_bounds_of_default(infer: &mut Inference, id: DefId, own: Ty, default: Ty, span: Span) {
    infer.require_well_formed(default, span);
    for clause in infer.types().own_clauses(id).iter().filter(|it| !it.predicate.contains(Contains::REGIONS))
    {
        let fill = |ty: Ty| ty.replace(Contains::PARAMS, &mut |part| (part == own).then_some(default));
        let predicate = clause.predicate.map(fill);
        if predicate != clause.predicate && !predicate.contains(Contains::PARAMS) {
            let predicate = predicate.map(|ty| infer.normalize(ty, clause.span));
            infer.require(predicate, clause.span, Cause::Bound(None));
        }
    }
}

/// Where defaults may stand, and what may bound a lifetime.
fn check_forms(types: &Types, id: DefId, written: &ast::Generics) {
    let refuse =
        |message: &str, span| types.report(Diagnostic::uncoded(message).primary(span, "not allowed here"));
    let (def, mut last_default) = (types.def(id), None);
    let takes_defaults = !def.is_member && !matches!(def.kind, DefKind::Function(_) | DefKind::Impl(..));
    for predicate in &written.predicates {
        let ast::WherePredicate::Type { ty, bounds, .. } = predicate else { continue };
        let is_own = |name| written.parameters.iter().any(|it| it.ident.name == name);
        if !matches!(&ty.kind, ast::TypeKind::Path(path) if path.segments.len() == 1 && is_own(path.segments[0].ident.name))
        {
            refuse_relaxed(types, bounds);
        }
    }
    for ast::GenericParameter { ident, kind, bounds, .. } in &written.parameters {
        if bounds.iter().any(|bound| matches!(bound, ast::Bound::Captures(_))) {
            refuse("`use<..>` belongs to an `impl Trait` in a result", ident.span);
        }
        match kind {
            GenericParameterKind::Lifetime
                if bounds.iter().any(|it| !matches!(it, ast::Bound::Lifetime(_))) =>
            {
                refuse("only a lifetime can bound a lifetime", ident.span)
            }
            GenericParameterKind::Lifetime => {}
            GenericParameterKind::Type { default: None }
            | GenericParameterKind::Const { default: None, .. } => last_default
                .take()
                .into_iter()
                .for_each(|it| refuse("parameters with a default come last", it)),
            _ if takes_defaults => last_default = Some(ident.span),
            // For a type, rustc has a lint that can be allowed.
            GenericParameterKind::Type { .. } if !def.is_type_alias() => types.report(
                Diagnostic::warning("invalid_type_param_default", "this default has no effect")
                    .primary(ident.span, "only a type or a trait gives its parameters defaults"),
            ),
            _ => refuse("only a type or a trait gives its parameters defaults", ident.span),
        }
    }
}

/// No associated type may be fixed by way of itself, or to another type than a supertrait fixes it to.
fn check_equations(types: &Types, id: DefId) {
    let clauses = types.own_clauses(id);
    let equations: Vec<(Ty, Ty)> = clauses.iter().filter_map(|it| it.predicate.as_equation()).collect();
    let environment = types.environment(id);
    let fault = |clause: &Clause| match clause.predicate {
        Predicate::Equals(projection, value) => leads_to(&equations, value, projection).then(|| {
            Diagnostic::error("E0391", format!("`{}` is fixed to what depends on it", types.show(projection)))
        }),
        Predicate::Trait(bound) if !types.promises(bound.def).is_empty() => {
            let implied = implied::with_implied(types, [clause.predicate.map(Ty::erase)]);
            let (projection, _) =
                implied.iter().filter_map(|it| it.as_equation()).find(|it| environment.is_contested(it.0))?;
            Some(Diagnostic::error("E0284", format!("`{}` is fixed to two types", types.show(projection))))
        }
        _ => None,
    };
    if let Some((diagnostic, span)) = clauses.iter().find_map(|clause| Some((fault(clause)?, clause.span))) {
        types.report(diagnostic.primary(span, "by this bound"));
    }
}

/// Whether putting the values of `equations` into a type, again and again, brings up `sought`.
fn leads_to(equations: &[(Ty, Ty)], ty: Ty, sought: Ty) -> bool {
    let (mut unused, mut reached) = (equations.to_vec(), vec![ty]);
    while let Some(ty) = reached.pop() {
        if ty.mentions(sought) {
            return true;
        }
        reached.extend(unused.extract_if(.., |it| ty.mentions(it.0)).map(|(_, value)| value));
    }
    false
}

/// A bound must itself meet the bounds of its trait's parameters.
pub(super) fn require_sound(infer: &mut Inference, predicate: Predicate, span: Span) {
    infer.require_well_formed_bound(predicate, span);
    if let Some(bound) = predicate.map(Ty::erase).as_trait() {
        // Assumed here, so only trying it without assumptions shows that an impl needs itself.
        let mut solver = Solver::new(infer.types(), infer.types().closed());
        if bound.self_type().depth() > 0 && !solver.may_hold(&[Predicate::Trait(bound)]) && solver.overflowed
        {
            infer.diagnostics.push(
                Diagnostic::error("E0275", "checking this bound never ends")
                    .primary(span, "each impl asks for another"),
            );
        }
        let is_closed = !bound.contains(Contains::PARAMS);
        if is_closed {
            let (types, mut closed) = (infer.types(), Inference::new(infer.types(), infer.types().closed()));
            closed.require(
                Predicate::Trait(bound.map(|ty| types.normalize(types.closed(), ty))),
                span,
                Cause::Bound(None),
            );
            super::finish(closed);
        }
    }
}

/// Reports a trait that is among its own supertraits.
pub(super) fn check_supertrait_cycle(types: &Types, id: DefId) {
    let direct = types.promises(id).iter().map(|clause| clause.predicate);
    if implied::with_implied(types, direct)
        .into_iter()
        .filter_map(Predicate::as_trait)
        .any(|bound| bound.def == id && bound.self_type().depth() == 0)
    {
        types.report_cycle(id, "the list of its supertraits");
    }
}
