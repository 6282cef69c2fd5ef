//! Coherence: where an impl may stand (the orphan rule), and that no two impls apply to one type (overlap).

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::DefId;
use crate::front::syntax::ast;
use crate::front::types::traits::Solver;
use crate::front::types::traits::ownership::{is_local, uncovered};
use crate::front::types::{
    Contains, Environment, Evidence, Lang, Predicate, TraitRef, Ty, TyKind, Types, properties,
};

/// Reports the first of these rules that an impl breaks.
pub(super) fn check_impl(types: &Types, id: DefId, header: &ast::Impl) {
    let (def, ty) = (types.def(id), types.type_of(id));
    let bound = types.impl_trait(id);
    if def.is_library() || ty.contains(Contains::ERRORS) || bound.is_some() != header.of_trait.is_some() {
        return;
    }
    let diagnostic = unconstrained_parameter(types, id, bound).or_else(|| match bound {
        Some(bound) => circular_header(types, id, bound)
            .or_else(|| orphan(types, id, bound))
            .or_else(|| overlap(types, id, bound)),
        None => misplaced_inherent(types, id, ty).or_else(|| repeated_inherent_member(types, id, ty)),
    });
    diagnostic.into_iter().for_each(|diagnostic| types.report(diagnostic));
}

pub(super) fn head_span(types: &Types, id: DefId) -> crate::base::source::Span {
    match &types.def(id).kind {
        crate::front::resolve::DefKind::Impl(header, _) if !header.is_derived => {
            types.def(id).ident.span.to(header.self_type.span)
        }
        _ => types.def(id).ident.span,
    }
}

fn unconstrained_parameter(types: &Types, id: DefId, bound: Option<TraitRef>) -> Option<Diagnostic> {
    let mut known = bound.map_or(vec![types.type_of(id)], |bound| bound.arguments.to_vec());
    let generics = types.generics(id);
    // `I: Iterator<Item = T>` decides `T`, but only once `I` is decided.
    let mut equations: Vec<Predicate> = types.own_clauses(id).iter().map(|clause| clause.predicate).collect();
    let is_decided = |known: &[Ty], subject: Ty| {
        let mut needed = generics.identity.iter().filter(|own| !own.is_region() && subject.mentions(**own));
        needed.all(|&own| known.iter().any(|&ty| decides(ty, own)))
    };
    while let Some(index) = equations
        .iter()
        .position(|it| matches!(*it, Predicate::Equals(subject, _) if is_decided(&known, subject)))
    {
        if let Predicate::Equals(_, value) = equations.swap_remove(index) {
            known.push(value);
        }
    }
    let associated: Vec<Ty> = types
        .def(id)
        .members()
        .iter()
        .filter(|&it| types.def(it).is_type_alias())
        .map(|it| types.type_of(it))
        .collect();
    let (parameter, _) = generics.parameters.iter().zip(generics.identity).find(|&(parameter, &own)| {
        let matters = !parameter.is_lifetime() || associated.iter().any(|ty| ty.mentions(own));
        matters && !known.iter().any(|&ty| decides(ty, own) || ty.contains(Contains::ERRORS))
    })?;
    let diagnostic = Diagnostic::error(
        "E0207",
        format!("nothing decides the parameter `{}` of this impl", parameter.name),
    );
    Some(diagnostic.primary(parameter.span, "neither the type nor the trait mentions it"))
}

/// Whether knowing `ty` tells the parameter. Knowing `T::Item` does not tell `T`.
fn decides(ty: Ty, parameter: Ty) -> bool {
    ty == parameter
        || !matches!(ty.kind(), TyKind::Projection(..))
            && ty.children().iter().any(|&it| decides(it, parameter))
}

/// `impl Pick for <u8 as Pick>::Out` would have to be known to tell which type it is for.
fn circular_header(types: &Types, id: DefId, bound: TraitRef) -> Option<Diagnostic> {
    let ty = bound.self_type().erase();
    let TyKind::Projection(member, arguments) = *ty.kind() else { return None };
    let evidence = types.evidence(types.environment(id), types.trait_ref_of(member, arguments));
    let is_circular = matches!(evidence, Some(Evidence::Impl(used, _)) if used == id);
    is_circular.then(|| {
        Diagnostic::error("E0275", format!("working out `{}` never ends", types.show(ty)))
            .primary(head_span(types, id), "that takes this very impl")
    })
}

/// A solver that does not count on the lack of an impl which another crate may yet write.
fn cautious_solver<'t>(types: &'t Types, own: DefId, other: DefId) -> Solver<'t> {
    let mut solver = Solver::new(types, types.closed());
    solver.allows_for_others = Some(types.def(own).krate).filter(|_| !types.def(other).is_library());
    solver
}

/// What a message calls the code that an impl stands in.
fn home(types: &Types) -> &'static str {
    if types.sources.crates.dependencies().next().is_some() { "this crate" } else { "this program" }
}

/// The orphan rule: a crate may implement a trait of its own, or one for a type of its own.
fn orphan(types: &Types, id: DefId, bound: TraitRef) -> Option<Diagnostic> {
    let krate = types.def(id).krate;
    if types.def(bound.def).krate == krate {
        return None;
    }
    let name = types.def(bound.def).name();
    let arguments = bound.arguments.iter().map(|&ty| uncovered(types, ty));
    let before_local: Vec<Ty> = arguments.take_while(|&ty| !is_local(types, krate, ty)).collect();
    if let Some(TyKind::Param(index, parameter)) =
        before_local.iter().map(|ty| ty.kind()).find(|it| matches!(it, TyKind::Param(..)))
    {
        let diagnostic = Diagnostic::error(
            "E0210",
            format!("the library's trait `{name}` cannot be implemented for every `{parameter}`"),
        );
        return Some(diagnostic.primary(
            types.generics(id).parameters[*index as usize].span,
            "could be a type that is not yours",
        ));
    }
    (before_local.len() == bound.arguments.len()).then(|| {
        Diagnostic::error(
            "E0117",
            format!("neither `{name}` nor `{}` is defined in {}", types.show(bound.self_type()), home(types)),
        )
        .primary(head_span(types, id), "the trait or the type must be yours")
        .help("wrap the type in a struct of your own, and implement the trait for that")
    })
}

fn overlap(types: &Types, id: DefId, bound: TraitRef) -> Option<Diagnostic> {
    if types.role(bound.def).is_some_and(Lang::is_auto) && bound.self_type().as_adt().is_none() {
        return None;
    }
    if types
        .principal(bound.self_type())
        .is_some_and(|own| types.supertraits(own).iter().any(|it| it.def == bound.def))
    {
        let message =
            format!("`{}` has `{}` already", types.show(bound.self_type()), types.def(bound.def).name());
        return Some(
            Diagnostic::error("E0371", message)
                .primary(head_span(types, id), "the compiler writes this impl"),
        );
    }
    let mut rivals = types.impls_for(bound.def, bound.self_type()).to_vec();
    if bound.self_type().head().is_none() {
        rivals.extend(
            types
                .resolver
                .user_definitions()
                .into_iter()
                .filter(|&it| types.impl_trait(it).is_some_and(|it| it.def == bound.def)),
        );
    }
    // Each pair is reported once, at the later impl.
    rivals.retain(|&other| other != id && (types.def(other).is_library() || other < id));
    rivals.retain(|&other| {
        let theirs = types.impl_trait(other).map_or(&[][..], |it| it.arguments);
        theirs.iter().zip(bound.arguments).all(|(&a, &b)| a.may_bind_like(b))
    });
    let apply_together = |mut solver: Solver, other| {
        let arguments = solver.fresh_arguments(id, &[]);
        let mut conditions = Vec::new();
        let goal = bound.map(|ty| solver.instantiate(ty, arguments, &mut conditions));
        // The first is matched again, as only the second may show that one of its parameters lacks a size.
        [id, other, id].iter().all(|&it| solver.match_impl(it, goal, &mut conditions).is_some())
            && solver.solve_all(conditions).is_some()
    };
    let rival = rivals.into_iter().find(|&other| apply_together(cautious_solver(types, id, other), other))?;
    let message =
        format!("`{}` is implemented twice for `{}`", types.show_trait(bound), types.show(bound.self_type()));
    // rustc blames the `derive` when it meets a written impl.
    let (first, second) =
        if types.is_derived(rival) && !types.def(rival).is_library() { (id, rival) } else { (rival, id) };
    let diagnostic =
        Diagnostic::error("E0119", message).primary(head_span(types, second), "implemented again here");
    Some(match types.def(first).is_library() {
        true => diagnostic.note("the library has an impl that covers this type"),
        false if apply_together(Solver::new(types, types.closed()), rival) => {
            diagnostic.secondary(head_span(types, first), "first implemented here")
        }
        false => diagnostic.secondary(head_span(types, first), "first implemented here").note(
            "no type meets the bounds of both today, but another crate may add the impl that is lacking",
        ),
    })
}

fn misplaced_inherent(types: &Types, id: DefId, ty: Ty) -> Option<Diagnostic> {
    let code = match ty.kind() {
        _ if is_local(types, types.def(id).krate, ty) => return None,
        TyKind::Dyn(traits, _) if traits.principal.is_none() => "E0785",
        TyKind::Adt(..) | TyKind::Dyn(..) => "E0116",
        TyKind::Param(..) | TyKind::Projection(..) => "E0118",
        _ => "E0390",
    };
    let diagnostic = Diagnostic::error(
        code,
        format!("`{}` is not defined in {}, so it cannot be given methods", types.show(ty), home(types)),
    );
    Some(
        diagnostic
            .primary(head_span(types, id), "not your type")
            .help("declare a trait with the methods, and implement that"),
    )
}

fn repeated_inherent_member(types: &Types, id: DefId, ty: Ty) -> Option<Diagnostic> {
    types.inherent_impls(ty).into_iter().filter(|&other| other > id).find_map(|other| {
        let mut members = types.def(id).members().iter().map(|member| types.def(member));
        let (own, twin) =
            members.find_map(|own| Some((own, types.def(other).members().named(own.name()).next()?)))?;
        let (mut solver, mut conditions) = (cautious_solver(types, id, other), Vec::new());
        let [a, b] = [id, other].map(|it| {
            let arguments = solver.fresh_arguments(it, &[]);
            for clause in types.own_clauses(it) {
                let condition = clause.predicate.map(|ty| solver.instantiate(ty, arguments, &mut conditions));
                conditions.push(condition);
            }
            solver.instantiate(types.type_of(it), arguments, &mut conditions)
        });
        (solver.table.unify(a, b) && solver.solve_all(conditions).is_some()).then(|| {
            Diagnostic::error(
                "E0592",
                format!("`{}` has two members called `{}`", types.show(ty), own.name()),
            )
            .primary(own.ident.span, "one here")
            .secondary(types.def(twin).ident.span, "and one here")
        })
    })
}

fn are_distinct_parameters(arguments: &[Ty]) -> bool {
    let is_new = |(index, ty): (usize, &Ty)| {
        matches!(ty.kind(), TyKind::Param(..)) && !arguments[..index].contains(ty)
    };
    arguments.iter().enumerate().filter(|(_, ty)| !ty.is_region()).all(is_new)
}

/// The extra rules for `Copy`, `Drop` and the traits that only the compiler implements.
pub(super) fn special_trait_fault(
    types: &Types,
    id: DefId,
    header: &ast::Impl,
    bound: TraitRef,
) -> Option<Diagnostic> {
    let (ty, span) = (bound.self_type().erase(), header.self_type.span);
    let shown = types.show(ty);
    let (code, message, label) = match (types.role(bound.def)?, ty.as_adt()) {
        _ if types.def(id).is_library() || ty.contains(Contains::ERRORS) => return None,
        (Lang::Clone | Lang::Copy, None) if ty.is_trivially_copy() && ty.as_reference().is_some() => {
            ("E0119", format!("`{shown}` can be copied already"), "the compiler writes this impl".into())
        }
        (Lang::Copy, None) => {
            ("E0206", format!("`{shown}` cannot be made `Copy`"), "not a struct or an enum".into())
        }
        (Lang::Copy, _) if types.destructor(ty).is_some() => (
            "E0184",
            format!("`{shown}` cannot be both `Copy` and `Drop`"),
            "each copy would be dropped".into(),
        ),
        (Lang::Copy, _) => {
            let environment = types.environment(id);
            let field = properties::field_types(types, ty)
                .find(|&field| !types.is_copy(environment, types.normalize(environment, field)))?;
            (
                "E0204",
                format!("`{shown}` cannot be `Copy`"),
                format!("it holds a `{}`, which is not `Copy`", types.show(field)),
            )
        }
        (Lang::Drop, None) => {
            ("E0120", format!("`{shown}` cannot be given a destructor"), "not a struct or an enum".into())
        }
        (Lang::Drop, Some((_, arguments))) if !are_distinct_parameters(arguments) => {
            ("E0366", "a destructor must serve every instance of its type".into(), "names just one".into())
        }
        (Lang::Drop, Some((def, arguments))) => {
            let allowed = Environment::assuming(
                types,
                types.clauses(def).map(|clause| clause.predicate.map(|ty| ty.instantiate(arguments))),
            );
            let extra = types.clauses(id).find(|it| {
                !Solver::new(types, &allowed)
                    .may_hold(&[it.predicate.map(|ty| types.normalize(&allowed, ty.erase()))])
            })?;
            return Some(
                Diagnostic::error("E0367", "a destructor cannot ask more than its type does")
                    .primary(extra.span, "the type lacks this bound"),
            );
        }
        (Lang::Sized, _) => {
            ("E0322", "only the compiler decides what is `Sized`".into(), "remove this impl".into())
        }
        (role, None) if role.is_auto() => {
            ("E0321", format!("`{shown}` cannot be given an auto trait"), "not a struct or an enum".into())
        }
        (Lang::Fn | Lang::FnMut | Lang::FnOnce, _) => {
            ("E0183", "only functions and closures can be called".into(), "remove this impl".into())
        }
        _ => return None,
    };
    Some(Diagnostic::error(code, message).primary(span, label))
}
