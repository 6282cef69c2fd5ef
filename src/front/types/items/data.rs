//! The checks on a struct, an enum or a union.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::infer::{Cause, Inference};
use crate::front::types::{Contains, Environment, Lang, ParamKind, Ty, TyKind, Types, check, properties};

/// Checks its fields, its size, its parameters and its discriminants.
pub(super) fn check_adt(types: &Types, id: DefId, infer: &mut Inference) {
    let adt = types.adt(id);
    for variant in &adt.variants {
        let written = types.def(variant.def).fields().into_iter().flat_map(|fields| &fields.list);
        super::report_duplicates(types, written.map(|field| field.ident), "E0124", "field");
        for (index, field) in variant.fields.iter().enumerate() {
            infer.require_well_formed(field.ty.erase(), field.span);
            if adt.is_enum || types.def(id).is_union() || index + 1 < variant.fields.len() {
                let ty = infer.normalize(field.ty.erase(), field.span);
                infer.require_trait(Lang::Sized, &[ty], field.span, Cause::Bound(None));
            }
        }
    }
    let fields = adt.variants.iter().flat_map(|variant| &variant.fields);
    infer.diagnostics.extend(check::first_private(types, id, fields.map(|field| (field.ty, field.span))));
    check_size_is_finite(types, id);
    check_parameters_are_used(types, id);
    if adt.is_enum {
        check_discriminants(types, id);
    } else if types.def(id).is_union() {
        check_union(types, id);
    }
}

/// Nothing tells which field of a union holds a value, so none may ever need dropping.
fn check_union(types: &Types, id: DefId) {
    fn is_inert(types: &Types, environment: &Environment, ty: Ty) -> bool {
        match *ty.kind() {
            TyKind::Ref(..) => true,
            TyKind::Tuple(parts) => parts.iter().all(|&part| is_inert(types, environment, part)),
            TyKind::Array([element, _]) => is_inert(types, environment, element),
            _ => types.as_lang(ty, Lang::ManuallyDrop).is_some() || types.is_copy(environment, ty),
        }
    }
    let (fields, environment) = (&types.adt(id).variants[0].fields, types.environment(id));
    if fields.is_empty() {
        types.report(Diagnostic::uncoded("a union needs a field").primary(types.def(id).span, "has none"));
    }
    for field in
        fields.iter().filter(|it| !is_inert(types, environment, types.normalize(environment, it.ty.erase())))
    {
        types.report(
            Diagnostic::error("E0740", "a field of a union must be `Copy`, as it is never dropped")
                .primary(field.span, format!("write `ManuallyDrop<{}>`", types.show(field.ty))),
        );
    }
}

fn check_size_is_finite(types: &Types, id: DefId) {
    let def = types.def(id);
    let mut fields = types.adt(id).variants.iter().flat_map(|variant| &variant.fields);
    let mut seen = FxHashSet::default();
    let Some(field) = fields.find(|field| holds_in_place(types, field.ty.erase(), id, &mut seen)) else {
        return check_associated_types(types, id, &seen);
    };
    // One report for a cycle through several types: at the first of them.
    let is_earlier =
        |other: DefId| !types.def(other).is_library() && types.def(other).span.start < def.span.start;
    let cycle = seen.iter().filter_map(|ty| ty.as_adt()).filter(|&(other, _)| is_earlier(other));
    if cycle
        .map(|(other, _)| types.type_of(other).erase())
        .all(|other| !holds_in_place(types, other, id, &mut FxHashSet::default()))
    {
        types.report(
            Diagnostic::error(
                "E0072",
                format!("`{}` contains itself, so its size would be infinite", def.name()),
            )
            .primary(def.ident.span, "has no finite size")
            .secondary(field.span, "contains it here")
            .help(format!("put the inner value behind a pointer, as in `Box<{}>`", def.name())),
        );
    }
}

/// An associated type may lead back to the type that holds it. That shows once no parameter is left in the way.
fn check_associated_types(types: &Types, id: DefId, parts: &FxHashSet<Ty>) {
    let own = types.type_of(id).erase();
    let fields = parts.iter().copied().chain([own]).flat_map(|ty| properties::field_types(types, ty));
    let mut values = fields
        .filter(|field| field.contains(Contains::PROJECTIONS))
        .map(|field| types.normalize(types.environment(id), field));
    if values.any(|value| !value.contains(Contains::PARAMS) && properties::holds_itself(types, value)) {
        types.report_cycle(id, "its layout");
    }
}

fn holds_in_place(types: &Types, ty: Ty, sought: DefId, seen: &mut FxHashSet<Ty>) -> bool {
    match *ty.kind() {
        TyKind::Adt(def, _) if def == sought => true,
        TyKind::Adt(..) if ty.depth() < 32 && seen.insert(ty) => {
            properties::field_types(types, ty).any(|field| holds_in_place(types, field, sought, seen))
        }
        TyKind::Tuple(_) | TyKind::Array(_) => {
            ty.children().iter().any(|&part| holds_in_place(types, part, sought, seen))
        }
        _ => false,
    }
}

fn check_parameters_are_used(types: &Types, id: DefId) {
    let generics = types.generics(id);
    let fields = || types.adt(id).variants.iter().flat_map(|variant| &variant.fields).map(|field| field.ty);
    if fields().any(|ty| ty.contains(Contains::ERRORS.or(Contains::ERASED_REGIONS)))
        || types.role(id) == Some(Lang::PhantomData)
    {
        return;
    }
    let fixed = || types.own_clauses(id).iter().filter_map(|it| Some(it.predicate.as_equation()?.1));
    for (parameter, &own) in generics.parameters.iter().zip(generics.identity) {
        if parameter.kind != ParamKind::Const && !fields().chain(fixed()).any(|ty| ty.mentions(own)) {
            let diagnostic =
                Diagnostic::error("E0392", format!("no field uses the parameter `{}`", parameter.name));
            types.report(
                diagnostic
                    .primary(parameter.span, "unused")
                    .help("remove it, or add a `PhantomData` field that names it"),
            );
        }
    }
}

fn check_discriminants(types: &Types, id: DefId) {
    let (def, adt) = (types.def(id), types.adt(id));
    let is_numbered =
        |variant: DefId| matches!(types.def(variant).kind, DefKind::Variant { discriminant: Some(_), .. });
    if adt.variants.iter().any(|it| it.style != crate::front::syntax::ast::FieldStyle::Unit)
        && def.members().iter().any(is_numbered)
        && types.discriminant_type(id).is_none()
    {
        let diagnostic = Diagnostic::error(
            "E0732",
            "an enum with fields can number its variants only if it has a `#[repr]`",
        );
        types.report(diagnostic.primary(def.ident.span, "add `#[repr(u8)]` or another integer type"));
    }
    if adt.variants.is_empty() && types.discriminant_type(id).is_some() {
        let span = def.attribute("repr").map_or(def.span, |attribute| attribute.span);
        types.report(
            Diagnostic::error("E0084", "an enum without variants has nothing to represent")
                .primary(span, "remove this"),
        );
    }
    let mut taken = FxHashMap::default();
    for (variant, &value) in adt.variants.iter().zip(types.discriminants(id)) {
        if let Some(first) = taken.insert(value, variant.name) {
            let message = format!("`{first}` and `{}` have the same number, {}", variant.name, value as i128);
            let diagnostic = Diagnostic::error("E0081", message).primary(def.ident.span, "in this enum");
            return types.report(diagnostic.secondary(types.def(variant.def).span, "the second"));
        }
    }
}
