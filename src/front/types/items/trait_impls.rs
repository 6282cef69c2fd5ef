//! Checks that an impl gives what its trait declares, and no more.

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{Def, DefId, DefKind, Visibility};
use crate::front::syntax::ast;
use crate::front::types::infer::{Cause, Inference};
use crate::front::types::{
    Contains, Environment, List, ParamKind, TraitRef, Ty, TyKind, Types, declared, map_list,
};

/// Checks the bounds of the trait `bound`, then each member against its declaration.
pub(super) fn check_impl(
    types: &Types,
    id: DefId,
    header: &ast::Impl,
    bound: TraitRef,
    infer: &mut Inference,
) {
    if header.is_negative {
        return;
    }
    super::coherence::special_trait_fault(types, id, header, bound)
        .into_iter()
        .for_each(|fault| types.report(fault));
    let span = header.self_type.span;
    let trait_span = header.of_trait.as_ref().map_or(span, |path| path.span);
    bound.arguments[1..].iter().for_each(|ty| infer.require_well_formed(ty.erase(), trait_span));
    let arguments = map_list(bound.arguments, |ty| infer.normalize(ty.erase(), span));
    for clause in types.promises(bound.def).iter().chain(&types.own_clauses(bound.def)[1..]) {
        let predicate = clause.predicate.map(|ty| infer.instantiate(ty, arguments, span));
        infer.require(
            predicate,
            span,
            Cause::Bound(Some(clause.span).filter(|_| !types.def(bound.def).is_library())),
        );
    }
    let (own, declared) = (types.def(id).members(), types.def(bound.def).members());
    for member in own.iter() {
        let def = types.def(member);
        let same_kind = |other: &DefId| {
            std::mem::discriminant(&types.def(*other).kind) == std::mem::discriminant(&def.kind)
        };
        match declared.named(def.name()).find(same_kind) {
            Some(declared) => check_member(types, member, declared, arguments),
            None => types.report(stray_member(
                def,
                types.def(bound.def),
                declared.named(def.name()).next().is_some(),
            )),
        }
    }
    // What is only for types with a size could never be used on one without.
    let lacks_size = types.unsized_end(bound.self_type().erase()).is_some();
    let missing = declared
        .iter()
        .filter(|&it| !(lacks_size && types.needs_sized_self(it)))
        .map(|it| types.def(it))
        .filter(|it| !it.has_definition() && own.named(it.name()).next().is_none());
    let missing: Vec<&Def> = missing.collect();
    if !missing.is_empty() {
        let names = missing.iter().map(|def| format!("`{}`", def.name())).collect::<Vec<_>>().join(", ");
        let diagnostic = Diagnostic::error(
            "E0046",
            format!("this impl of `{}` lacks {names}", types.def(bound.def).name()),
        );
        let diagnostic = diagnostic
            .primary(types.def(id).ident.span.to(span), "must define all that the trait leaves open");
        types.report(
            missing
                .iter()
                .filter(|def| !def.is_library())
                .fold(diagnostic, |it, def| it.secondary(def.span, "declared here")),
        );
    }
}

/// An impl says `unsafe` exactly if its trait does.
pub(super) fn check_safety(types: &Types, id: DefId, header: &ast::Impl) {
    let of_trait = types.impl_trait(id).map(|bound| types.def(bound.def));
    let (code, message, label) = match (header.is_unsafe, of_trait) {
        (true, None) if header.of_trait.is_none() => {
            ("E0197", "only the impl of a trait can be `unsafe`".into(), "remove `unsafe`")
        }
        (true, Some(def)) if !def.is_unsafe() => {
            ("E0199", format!("`{}` is not an unsafe trait", def.name()), "remove `unsafe`")
        }
        (false, Some(def)) if def.is_unsafe() && !header.is_negative => (
            "E0200",
            format!("`{}` makes promises that the compiler cannot check", def.name()),
            "write `unsafe impl`, if this type keeps them",
        ),
        _ => return,
    };
    types.report(Diagnostic::error(code, message).primary(super::coherence::head_span(types, id), label));
}

fn stray_member(member: &Def, of_trait: &Def, has_namesake: bool) -> Diagnostic {
    let codes = match member.kind {
        DefKind::Const(_) => ["E0438", "E0323"],
        DefKind::TypeAlias(_) => ["E0437", "E0325"],
        _ => ["E0407", "E0324"],
    };
    let message = format!("`{}` declares no {} `{}`", of_trait.name(), member.noun(), member.name());
    Diagnostic::error(codes[usize::from(has_namesake)], message)
        .primary(member.ident.span, "not a member of the trait")
}

fn check_member(types: &Types, member: DefId, declared: DefId, trait_arguments: List) {
    let def = types.def(member);
    let own = &types.erased_identity(member)[types.generics(member).inherited..];
    let count = types.generics(declared).own().len();
    let lifetimes = |id: DefId| types.generics(id).own().iter().filter(|it| it.is_lifetime()).count();
    if lifetimes(member) != lifetimes(declared) {
        let message = format!("`{}` does not have the lifetimes that the trait declares", def.name());
        return types.report(Diagnostic::error("E0195", message).primary(def.ident.span, "they must match"));
    }
    if own.len() != count {
        let message = format!(
            "`{}` has {} generic parameters, but the trait declares {}",
            def.name(),
            own.len(),
            count
        );
        return types.report(Diagnostic::error("E0049", message).primary(def.ident.span, "they must match"));
    }
    let is_anonymous = |id: DefId| {
        types
            .generics(id)
            .own()
            .iter()
            .map(|it| matches!(it.kind, ParamKind::Anonymous(_)))
            .collect::<Vec<_>>()
    };
    let constant_types = |id: DefId| {
        let own = types.generics(id).own().iter();
        own.map(|it| declared::generics::constant_type(types, id, it.name)).collect::<Vec<_>>()
    };
    let disagreement = match () {
        _ if constant_types(member) != constant_types(declared) => Some(("E0053", "its constants differ")),
        _ if is_anonymous(member) != is_anonymous(declared) => {
            Some(("E0643", "use `impl Trait` where the trait does, and only there"))
        }
        _ if declared::early_lifetimes(types, member).0 != declared::early_lifetimes(types, declared).0 => {
            Some(("E0195", "its lifetimes are bounded differently"))
        }
        _ => None,
    };
    if let Some((code, label)) = disagreement {
        let message =
            format!("the generic parameters of `{}` are not those that the trait declares", def.name());
        return types.report(Diagnostic::error(code, message).primary(def.ident.span, label));
    }
    let arguments = Ty::list(&[trait_arguments, own].concat());
    // The member may assume what its impl and the trait's declaration say, but not its own bounds.
    let inherited = types
        .container(member)
        .into_iter()
        .flat_map(|holder| types.clauses(holder))
        .map(|clause| clause.predicate);
    let promised =
        types.own_clauses(declared).iter().map(|clause| clause.predicate.map(|ty| ty.instantiate(arguments)));
    let environment = Environment::assuming(types, inherited.chain(promised));
    let mut infer = Inference::new(types, &environment);
    match &def.kind {
        DefKind::Function(function) => {
            let fault = signature_fault(types, member, &function.syntax, declared, arguments, &mut infer);
            infer.diagnostics.extend(fault.or_else(|| stricter_bound(types, member, &mut infer.solver)));
        }
        DefKind::Const(syntax) => {
            let [own, wanted] =
                [types.type_of(member).erase(), types.type_of(declared).instantiate(arguments)]
                    .map(|it| infer.normalize(it, def.span));
            if !infer.unify(own, wanted) {
                let message = format!("the trait declares `{}` as `{}`", def.name(), infer.show(wanted));
                types
                    .report(Diagnostic::error("E0326", message).primary(syntax.ty.span, "another type here"));
            }
        }
        DefKind::TypeAlias(syntax) => {
            let span = syntax.ty.as_ref().map_or(def.span, |ty| ty.span);
            if let Some(fault) = stricter_bound(types, member, &mut infer.solver) {
                return types.report(fault);
            }
            infer.require_well_formed(types.type_of(member).erase(), span);
            infer.normalize(types.type_of(member).erase(), span);
            if infer.solver.overflowed {
                let diagnostic =
                    Diagnostic::error("E0275", format!("working out `{}` never ends", def.name()));
                return types.report(diagnostic.primary(span, "this leads back to it"));
            }
            if leaks_private_type(types, member, declared, trait_arguments) {
                types.report(
                    Diagnostic::error("E0446", "a private type cannot be part of a public impl")
                        .primary(def.span, "make the type `pub`"),
                );
            }
            for clause in types.promises(declared) {
                let predicate = clause.predicate.map(|ty| infer.instantiate(ty, arguments, span));
                infer.require(predicate, span, Cause::Bound(None));
            }
        }
        _ => {}
    }
    super::finish(infer);
}

/// Whether the value of an associated type is less visible than the trait and each type in the impl's header.
fn leaks_private_type(types: &Types, member: DefId, declared: DefId, trait_arguments: List) -> bool {
    fn visibilities(types: &Types, ty: Ty, found: &mut Vec<Visibility>) {
        match *ty.kind() {
            TyKind::Adt(def, _) => found.push(types.def(def).visibility),
            TyKind::Dyn(traits, _) => found.extend(traits.principal.map(|def| types.def(def).visibility)),
            _ => {}
        }
        ty.children().iter().for_each(|&child| visibilities(types, child, found));
    }
    let (mut header, mut value) = (vec![types.def(declared).visibility], Vec::new());
    trait_arguments.iter().for_each(|&ty| visibilities(types, ty, &mut header));
    visibilities(types, types.type_of(member), &mut value);
    let is_narrower = |own| header.iter().all(|&outer| !types.resolver.is_at_least(own, outer));
    !types.def(member).is_library() && value.into_iter().any(is_narrower)
}

fn signature_fault(
    types: &Types,
    member: DefId,
    function: &ast::Function,
    declared: DefId,
    arguments: List,
    infer: &mut Inference,
) -> Option<Diagnostic> {
    let (name, span) = (types.def(member).name(), function.signature_span);
    let (own, wanted) = (types.signature(member), types.signature(declared));
    if function.has_self != types.def(declared).function()?.has_self {
        let (code, verb) = if function.has_self { ("E0185", "has no") } else { ("E0186", "has a") };
        return Some(
            Diagnostic::error(code, format!("in the trait, `{name}` {verb} `self`"))
                .primary(span, "this must match"),
        );
    }
    if function.is_unsafe != types.def(declared).is_unsafe() {
        let word = if function.is_unsafe { "safe" } else { "`unsafe`" };
        return Some(
            Diagnostic::error("E0053", format!("in the trait, `{name}` is {word}"))
                .primary(span, "this must match"),
        );
    }
    if own.inputs.len() != wanted.inputs.len() {
        let message = format!(
            "`{name}` has {} parameters, but the trait declares {}",
            own.inputs.len(),
            wanted.inputs.len()
        );
        return Some(Diagnostic::error("E0050", message).primary(span, "this must match"));
    }
    // Each `impl Trait` of the trait's result may be any type that keeps its promises.
    for (opaque, _) in &wanted.opaques {
        let hidden = infer.fresh();
        infer.solver.hidden.push((opaque.instantiate(arguments), hidden));
    }
    for clause in wanted.opaques.iter().flat_map(|(_, clauses)| clauses) {
        let predicate = clause.predicate.map(|ty| infer.instantiate(ty, arguments, span));
        infer.require(predicate, span, Cause::Bound(None));
    }
    let spans = function
        .parameters
        .iter()
        .map(|it| it.ty.span)
        .chain([function.result.as_ref().map_or(span, |it| it.span)]);
    let pairs = own.inputs.iter().chain([&own.output]).zip(wanted.inputs.iter().chain([&wanted.output]));
    pairs.zip(spans).find_map(|((own, wanted), span)| {
        let [own, wanted] = [own.erase(), wanted.instantiate(arguments)].map(|ty| infer.normalize(ty, span));
        infer.solve();
        let is_reported = [own, wanted].iter().any(|ty| infer.resolve(*ty).contains(Contains::ERRORS));
        (!infer.unify(own, wanted) && !is_reported).then(|| {
            Diagnostic::error("E0053", format!("`{name}` does not have the type that the trait declares"))
                .primary(
                    span,
                    format!("this is `{}`, but the trait has `{}`", infer.show(own), infer.show(wanted)),
                )
        })
    })
}

fn stricter_bound(
    types: &Types,
    member: DefId,
    solver: &mut crate::front::types::traits::Solver,
) -> Option<Diagnostic> {
    let extra = types.own_clauses(member).iter().find(|clause| {
        let mut conditions = Vec::new();
        let predicate = clause.predicate.map(|ty| solver.normalize(ty.erase(), &mut conditions));
        conditions.push(predicate);
        !solver.may_hold(&conditions)
    })?;
    let message = format!("`{}` asks more of its callers than the trait does", types.def(member).name());
    Some(Diagnostic::error("E0276", message).primary(extra.span, "the trait lacks this bound"))
}
