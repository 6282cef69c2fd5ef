//! Well-formedness: the checks on an item's own declaration, as opposed to its body.

mod aliases;
mod attributes;
mod coherence;
mod data;
mod dyn_compatibility;
mod entry_point;
mod functions;
mod generics;
mod repr;
mod trait_impls;

pub(crate) use dyn_compatibility::dyn_violation;
pub(crate) use entry_point::{entry_point, require_exit_status};

use super::infer::{Cause, Inference};
use super::written::refuse_relaxed;
use super::{Contains, Lang, Types};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind};
use crate::front::syntax::ast::Ident;

/// Reports what is wrong with the declaration of an item.
pub(crate) fn check_item(types: &Types, id: DefId) {
    let def = types.def(id);
    let mut infer = Inference::new(types, types.environment(id));
    generics::check_generics(types, id, &mut infer);
    attributes::check_attributes(types, id);
    repr::check_repr(types, id);
    match &def.kind {
        DefKind::Struct(..) | DefKind::Enum { .. } => data::check_adt(types, id, &mut infer),
        DefKind::Function(function) => {
            functions::check_function(types, id, &function.syntax, &mut infer);
            // Revealing an `impl Trait` finds out whether it contains itself.
            let output = types.signature(id).output;
            if output.contains(Contains::OPAQUES)
                && types.generics(id).parameters.is_empty()
                && !def.is_library()
            {
                types.normalize(types.concrete(), output.erase());
            }
        }
        DefKind::Trait(syntax, members) => {
            report_duplicates(types, members.iter().map(|member| types.def(member).ident), "E0428", "member");
            types
                .promises(id)
                .iter()
                .for_each(|clause| generics::require_sound(&mut infer, clause.predicate, clause.span));
            generics::check_supertrait_cycle(types, id);
            refuse_relaxed(types, &syntax.supertraits);
        }
        DefKind::Impl(header, members) => {
            let code = if header.of_trait.is_some() { "E0201" } else { "E0592" };
            report_duplicates(types, members.iter().map(|member| types.def(member).ident), code, "member");
            infer.require_well_formed(types.type_of(id).erase(), header.self_type.span);
            coherence::check_impl(types, id, header);
            trait_impls::check_safety(types, id, header);
            if let Some(bound) = types.impl_trait(id) {
                trait_impls::check_impl(types, id, header, bound, &mut infer);
            }
        }
        DefKind::Const(syntax) | DefKind::Static(syntax) => {
            let (ty, span) = (infer.normalize(types.type_of(id).erase(), syntax.ty.span), syntax.ty.span);
            infer.require_well_formed(types.type_of(id).erase(), span);
            if def.is_member && def.name() == "_" {
                types.report(
                    Diagnostic::uncoded("a constant in a trait or an impl needs a name")
                        .primary(def.ident.span, "name it"),
                );
            }
            if def.has_definition() {
                infer.require_trait(Lang::Sized, &[ty], span, Cause::Bound(None));
            }
            if matches!(def.kind, DefKind::Static(_)) && !def.is_mutable_static() {
                infer.require_trait(Lang::Sync, &[ty], span, Cause::Bound(None));
            }
        }
        DefKind::TypeAlias(syntax) => aliases::check_alias(types, id, syntax, &mut infer),
        DefKind::Module(_) | DefKind::Variant { .. } => {}
    }
    if !def.has_definition() && types.trait_of_member(id).is_none() && def.attribute("intrinsic").is_none() {
        let message = format!("the {} `{}` is declared but not defined", def.noun(), def.name());
        types.report(Diagnostic::uncoded(message).primary(def.span, "only a trait may leave this open"));
    }
    finish(infer);
}

/// Proves what an item has required, and reports what fails.
fn finish(mut infer: Inference) {
    infer.solve();
    infer.diagnostics.into_iter().for_each(|diagnostic| infer.solver.types.report(diagnostic));
}

fn report_duplicates(types: &Types, names: impl Iterator<Item = Ident>, code: &'static str, noun: &str) {
    let mut seen = rustc_hash::FxHashMap::<Symbol, Span>::default();
    for Ident { name, span } in names.filter(|ident| ident.name != "_") {
        if let Some(first) = seen.insert(name, span) {
            let diagnostic = Diagnostic::error(code, format!("there is already a {noun} called `{name}`"));
            types.report(
                diagnostic.primary(span, "defined again here").secondary(first, "first defined here"),
            );
        }
    }
}
