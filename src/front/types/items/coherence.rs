//! Coherence: where an impl may stand (the orphan rule), and that no two impls apply to one type (overlap).

use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::DefId;
use crate::front::syntax::ast;
use crate::front::types::traits::Solver;
use crate::front::types::{Contains, Environment, Lang, Predicate, TraitRef, Ty, TyKind, Types, properties};

/// Reports the first of these rules that an impl breaks.
pub(super) fn check_impl(types: &Types, id: DefId, header: &ast::Impl) {
    let (def, ty) = (types.def(id), types.type_of(id));
    let bound = types.impl_trait(id);
    if def.is_library() || ty.contains(Contains::ERRORS) || bound.is_some() != header.of_trait.is_some() {
        return;
    }
    let diagnostic = unconstrained_parameter(types, id, bound).or_else(|| match bound {
        Some(bound) => orphan(types, id, bound).or_else(|| overlap(types, id, bound)),
        None => misplaced_inherent(types, id, ty).or_else(|| repeated_inherent_member(types, id, ty)),
    });
    diagnostic.into_iter().for_each(|diagnostic| types.report(diagnostic));
}

fn head_span(types: &Types, id: DefId) -> crate::base::source::Span {
    match &types.def(id).kind {
        crate::front::resolve::DefKind::Impl(header, _) if !header.is_derived => {
            types.def(id).ident.span.to(header.self_type.span)
        }
        _ => types.def(id).ident.span,
    }
}

fn unconstrained_parameter(types: &Types, id: DefId, bound: Option<TraitRef>) -> Option<Diagnostic> {
    let mut known = bound.map_or(vec![types.type_of(id)], |bound| bound.arguments.to_vec());
    known.extend(
        types
            .own_clauses(id)
            .iter()
            .filter_map(|it| if let Predicate::Equals(_, ty) = it.predicate { Some(ty) } else { None }),
    );
    let associated: Vec<Ty> = types
        .def(id)
        .members()
        .iter()
        .filter(|&it| types.def(it).is_type_alias())
        .map(|it| types.type_of(it))
        .collect();
    let generics = types.generics(id);
    let (parameter, _) = generics.parameters.iter().zip(generics.identity).find(|&(parameter, &own)| {
        let matters = !parameter.is_lifetime() || associated.iter().any(|ty| ty.mentions(own));
        matters && !known.iter().any(|ty| ty.mentions(own) || ty.contains(Contains::ERRORS))
    })?;
    let diagnostic = Diagnostic::error(
        "E0207",
        format!("nothing decides the parameter `{}` of this impl", parameter.name),
    );
    Some(diagnostic.primary(parameter.span, "neither the type nor the trait mentions it"))
}

/// `&T` and `Box<T>` belong to whoever `T` belongs to.
fn uncovered(types: &Types, ty: Ty) -> Ty {
    types
        .pointee(ty)
        .filter(|_| !matches!(ty.kind(), TyKind::Ptr(..)))
        .map_or(ty, |inner| uncovered(types, inner))
}

fn is_local(types: &Types, krate: CrateId, ty: Ty) -> bool {
    match *ty.kind() {
        TyKind::Adt(def, _) => types.def(def).krate == krate,
        TyKind::Dyn(traits, _) => traits.principal.is_some_and(|def| types.def(def).krate == krate),
        _ => ty == Ty::ERROR,
    }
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
    let mut rivals = types.impls_for(bound.def, bound.self_type()).to_vec();
    if matches!(bound.self_type().kind(), TyKind::Param(..)) {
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
    let rival = rivals.into_iter().find(|&other| {
        let mut solver = Solver::new(types, types.closed());
        let arguments = solver.fresh_arguments(id, &[]);
        let mut conditions = Vec::new();
        let goal = bound.map(|ty| solver.instantiate(ty, arguments, &mut conditions));
        // The first is matched again, as only the second may show that one of its parameters lacks a size.
        [id, other, id].iter().all(|&it| solver.match_impl(it, goal, &mut conditions).is_some())
            && solver.solve_all(conditions).is_some()
    })?;
    let message =
        format!("`{}` is implemented twice for `{}`", types.show_trait(bound), types.show(bound.self_type()));
    // rustc blames the `derive` when it meets a written impl.
    let (first, second) =
        if types.is_derived(rival) && !types.def(rival).is_library() { (id, rival) } else { (rival, id) };
    let diagnostic =
        Diagnostic::error("E0119", message).primary(head_span(types, second), "implemented again here");
    Some(match types.def(first).is_library() {
        true => diagnostic.note("the library has an impl that covers this type"),
        false => diagnostic.secondary(head_span(types, first), "first implemented here"),
    })
}

fn misplaced_inherent(types: &Types, id: DefId, ty: Ty) -> Option<Diagnostic> {
    let code = match ty.kind() {
        _ if is_local(types, types.def(id).krate, ty) => return None,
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
        let mut solver = Solver::new(types, types.closed());
        let [a, b] = [id, other].map(|it| types.type_of(it).instantiate(solver.fresh_arguments(it, &[])));
        solver.table.unify(a, b).then(|| {
            Diagnostic::error(
                "E0592",
                format!("`{}` has two members called `{}`", types.show(ty), own.name()),
            )
            .primary(own.ident.span, "one here")
            .secondary(types.def(twin).ident.span, "and one here")
        })
    })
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
        (Lang::Drop, Some((_, arguments)))
            if arguments.iter().any(|it| !matches!(it.kind(), TyKind::Param(..) | TyKind::Region(_))) =>
        {
            ("E0366", "a destructor must serve every instance of its type".into(), "names just one".into())
        }
        (Lang::Drop, Some((def, arguments))) => {
            let allowed = Environment::assuming(
                types,
                types.clauses(def).map(|clause| clause.predicate.map(|ty| ty.instantiate(arguments))),
            );
            let extra = types.clauses(id).find(|it| {
                it.predicate.as_trait().is_some_and(|it| !types.holds(&allowed, it.map(Ty::erase)))
            })?;
            return Some(
                Diagnostic::error("E0367", "a destructor cannot ask more than its type does")
                    .primary(extra.span, "the type lacks this bound"),
            );
        }
        (Lang::Sized, _) => {
            ("E0322", "only the compiler decides what is `Sized`".into(), "remove this impl".into())
        }
        (Lang::Send | Lang::Sync, _) => (
            "E0200",
            "this impl would be `unsafe`, which rnr does not support".into(),
            "remove this impl".into(),
        ),
        (Lang::Fn | Lang::FnMut | Lang::FnOnce, _) => {
            ("E0183", "only functions and closures can be called".into(), "remove this impl".into())
        }
        _ => return None,
    };
    Some(Diagnostic::error(code, message).primary(span, label))
}
