//! The checks that an attribute suits the item that it stands on.

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{DefId, DefKind, IntType, Primitive};
use crate::front::syntax::ast::Attribute;
use crate::front::types::written::refuse;
use crate::front::types::{Ty, TyKind, Types, properties};

pub(super) fn check_attributes(types: &Types, id: DefId) {
    let def = types.def(id);
    let is_function = def.function().is_some();
    let only = |name: &str, suits: bool, what: &str| {
        if let Some(attribute) = def.attribute(name).filter(|_| !suits) {
            let diagnostic = Diagnostic::uncoded(format!("only {what} can be `{name}`"));
            types.report(diagnostic.primary(attribute.span, "not allowed here"));
        }
    };
    let has_parts = matches!(def.kind, DefKind::Enum { .. }) || def.fields().is_some();
    only("non_exhaustive", has_parts, "a struct, an enum or a variant");
    // rustc only warns of this on an associated constant.
    only("inline", is_function || def.is_member && matches!(def.kind, DefKind::Const(_)), "a function");
    only("track_caller", is_function, "a function");
    check_representation(types, id);
}

fn check_representation(types: &Types, id: DefId) {
    let def = types.def(id);
    let (is_enum, is_struct) =
        (matches!(def.kind, DefKind::Enum { .. }), matches!(def.kind, DefKind::Struct(..)));
    let hints = || def.attributes.iter().filter(|it| it.name == "repr").flat_map(|it| &it.list);
    let is_integer =
        |hint: &Attribute| matches!(Primitive::named(hint.name.as_str()), Some(Primitive::Int(_)));
    let mut integers = hints().filter(|hint| is_integer(hint));
    if let Some(other) = integers.next().and_then(|first| integers.find(|it| it.name != first.name)) {
        refuse(types, "E0566", "an enum has one integer type", other.span);
    }
    if let Some(hint) = hints().find(|hint| hint.name == "transparent").filter(|_| is_enum || is_struct) {
        match hints().count() {
            1 => check_transparent(types, id),
            _ => refuse(types, "E0692", "a transparent type has no other `repr`", hint.span),
        }
    }
    for hint in hints() {
        if !is_integer(hint) && !["C", "Rust", "transparent", "align", "packed"].contains(&hint.name.as_str())
        {
            refuse(types, "E0552", &format!("there is no `repr({})`", hint.name), hint.span);
        } else if !is_enum && (is_integer(hint) || !is_struct) {
            refuse(
                types,
                "E0517",
                &format!("`repr({})` does not suit a {}", hint.name, def.noun()),
                hint.span,
            );
        }
    }
}

fn check_transparent(types: &Types, id: DefId) {
    let span = types.def(id).ident.span;
    let [variant] = &types.adt(id).variants[..] else {
        return refuse(types, "E0731", "a transparent enum has exactly one variant", span);
    };
    let fields = variant.fields.iter().map(|field| types.normalize(types.environment(id), field.ty.erase()));
    if fields.filter(|&ty| affects_layout(types, ty, 0)).count() > 1 {
        refuse(types, "E0690", "a transparent type has at most one field that takes room", span);
    }
}

/// Whether a type may have a size or an alignment. A type that holds itself is reported elsewhere.
fn affects_layout(types: &Types, ty: Ty, depth: u32) -> bool {
    let inner = |part| affects_layout(types, part, depth + 1);
    match *ty.kind() {
        _ if depth > 8 => false,
        TyKind::Never | TyKind::Error => false,
        TyKind::Projection(..) => depth == 0,
        TyKind::Tuple(fields) => fields.iter().copied().any(inner),
        TyKind::Array([element, length]) if length.as_const() == Some(0) => {
            element.is_number() && ![IntType::U8, IntType::I8].map(Ty::int).contains(&element)
        }
        TyKind::Array([element, _]) => inner(element),
        TyKind::Adt(def, _) => {
            types.adt(def).variants.len() > 1 || properties::field_types(types, ty).any(inner)
        }
        _ => true,
    }
}
