//! The checks on a function's signature.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast;
use crate::front::types::infer::{Cause, Inference, autoderef};
use crate::front::types::{Lang, Ty, TyKind, Types};

/// Checks its parameters, its receiver and its result.
pub(super) fn check_function(types: &Types, id: DefId, function: &ast::Function, infer: &mut Inference) {
    let signature = types.signature(id);
    let written = function.parameters.iter().map(|parameter| &parameter.ty).chain(&function.result);
    for (&ty, written) in signature.inputs.iter().chain([&signature.output]).zip(written) {
        infer.require_well_formed(ty.erase(), written.span);
    }
    for clause in signature.opaques.iter().flat_map(|(_, promises)| promises) {
        infer.require_well_formed_bound(clause.predicate, clause.span);
    }
    // A parameter with a name is a variable, which the body checks.
    for (ty, parameter) in signature.inputs.iter().zip(&function.parameters) {
        if matches!(parameter.pattern.kind, ast::PatternKind::Wildcard) && types.def(id).has_definition() {
            let ty = infer.normalize(ty.erase(), parameter.ty.span);
            infer.require_trait(Lang::Sized, &[ty], parameter.ty.span, Cause::Bound(None));
        }
    }
    if let (Some(result), true) = (&function.result, types.def(id).has_definition()) {
        if matches!(signature.output.kind(), TyKind::Dyn(..)) {
            let diagnostic =
                Diagnostic::error("E0746", "a function cannot return a bare `dyn`, as its size is not known");
            types.report(diagnostic.primary(result.span, "return `Box<dyn ..>` or `impl ..`"));
        } else if !matches!(signature.output.kind(), TyKind::Opaque(..)) {
            let output = infer.normalize(signature.output.erase(), result.span);
            infer.require_trait(Lang::Sized, &[output], result.span, Cause::Bound(None));
        }
    }
    if function.is_const
        && types.container(id).is_some_and(|it| types.def(it).is_trait() || types.impl_trait(it).is_some())
    {
        types.report(
            Diagnostic::error("E0379", "a trait's function cannot be `const`")
                .primary(function.signature_span, "remove `const`"),
        );
    }
    if !types.def(id).has_definition() {
        function
            .parameters
            .iter()
            .filter_map(|it| pattern_without_body(&it.pattern))
            .for_each(|it| types.report(it));
    }
    if function.has_self {
        check_receiver(infer, id, signature.inputs[0].erase(), function.parameters[0].ty.span);
    }
}

/// Only a body could give a pattern a meaning.
fn pattern_without_body(pattern: &ast::Pattern) -> Option<Diagnostic> {
    use ast::PatternKind::{Binding, Wildcard};
    let message = "a function without a body cannot have patterns";
    match pattern.kind {
        Wildcard | Binding { mutable: false, by_reference: None, inner: None, .. } => None,
        Binding { by_reference: None, inner: None, .. } => Some(
            Diagnostic::warning("patterns_in_fns_without_body", message)
                .primary(pattern.span, "remove `mut`"),
        ),
        _ => Some(Diagnostic::error("E0642", message).primary(pattern.span, "use a name")),
    }
}

/// The library's pointers that `self` may stand behind, besides references.
const RECEIVERS: [&str; 4] = ["Box", "Rc", "Arc", "Pin"];

fn check_receiver(infer: &mut Inference, id: DefId, receiver: Ty, span: Span) {
    let types = infer.types();
    let Some(holder) = types.container(id) else {
        return types.report(
            Diagnostic::uncoded("only a function in an impl or a trait can take `self`")
                .primary(span, "not allowed here"),
        );
    };
    let own = if types.def(holder).is_trait() {
        types.generics(holder).identity[0]
    } else {
        types.type_of(holder).erase()
    };
    let [own, receiver] = [own, receiver].map(|ty| types.normalize(types.environment(id), ty));
    let is_stable = |ty: Ty| {
        let def = ty.as_adt().map(|(def, _)| types.def(def)).filter(|def| def.is_library());
        ty.as_reference().is_some() || def.is_some_and(|def| RECEIVERS.contains(&def.name().as_str()))
    };
    let mut layers =
        std::iter::successors(Some(receiver), |&ty| is_stable(ty).then(|| ty.children().last().copied())?);
    if layers.clone().any(|ty| ty == own || ty == Ty::ERROR) {
        return;
    }
    let inherited = types.generics(id).inherited as u32;
    let mut pointees =
        std::iter::successors(Some(receiver), |&ty| autoderef::target_of(infer, ty, span)).take(16);
    let code = match () {
        _ if layers.any(|ty| matches!(*ty.kind(), TyKind::Param(index, _) if index >= inherited)) => "E0801",
        _ if pointees.any(|ty| ty == own) => "E0658",
        _ => "E0307",
    };
    let diagnostic =
        Diagnostic::error(code, format!("`self` cannot have the type `{}`", types.show(receiver)));
    types.report(diagnostic.primary(span, "use `Self`, or a reference, `Box` or `Rc` to it"));
}
