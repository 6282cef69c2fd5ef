//! The checks on `#[repr(..)]`: that each hint is one, suits its item, and agrees with the others.

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{Def, DefId, DefKind, IntType, Primitive};
use crate::front::syntax::ast::Attribute;
use crate::front::types::written::refuse;
use crate::front::types::{Repr, Ty, TyKind, Types, properties};

/// A type that holds itself is reported elsewhere.
const MAX_DEPTH: u32 = 8;

pub(super) fn check_repr(types: &Types, id: DefId) {
    let def = types.def(id);
    let hints = || Repr::hints(def);
    if let Some(fault) = hints().find_map(|hint| fault_of_hint(def, hint)) {
        return types.report(fault);
    }
    let mut integers = hints().filter(|hint| is_integer(hint));
    if let Some(other) = integers.next().and_then(|first| integers.find(|it| it.name != first.name)) {
        refuse(types, "E0566", "an enum has one integer type", other.span);
    }
    if let Some(hint) = hints().find(|hint| hint.name == "transparent") {
        match hints().count() {
            1 => check_transparent(types, id),
            _ => refuse(types, "E0692", "a transparent type has no other `repr`", hint.span),
        }
    }
    let (Repr { pack: pack @ Some(_), align, .. }, span) = (Repr::of(def), def.ident.span) else { return };
    if hints()
        .any(|hint| hint.name == "packed" && Repr::bytes(hint).map(|it| it.min(Repr::MAX_ALIGN)) != pack)
    {
        refuse(types, "E0634", "a type is packed in one way", span);
    } else if align.is_some() {
        refuse(types, "E0587", "a type is either `packed` or `align`", span);
    } else if holds_aligned(types, id, 0) {
        refuse(types, "E0588", "a packed type cannot hold one that has `repr(align)`", span);
    }
}

fn is_integer(hint: &Attribute) -> bool {
    matches!(Primitive::named(hint.name.as_str()), Some(Primitive::Int(_)))
}

fn fault_of_hint(def: &Def, hint: &Attribute) -> Option<Diagnostic> {
    let (is_enum, is_record) =
        (matches!(def.kind, DefKind::Enum { .. }), matches!(def.kind, DefKind::Struct(..)));
    let (name, takes_bytes) = (hint.name, hint.name == "align" || hint.name == "packed");
    let error =
        |code, message: String| Some(Diagnostic::error(code, message).primary(hint.span, "not allowed here"));
    let suits = match name.as_str() {
        "C" | "Rust" | "align" => is_enum || is_record,
        "transparent" if def.is_union() => {
            return error("E0658", "a transparent union needs a nightly compiler".into());
        }
        "transparent" => is_enum || is_record,
        "packed" => is_record,
        _ if is_integer(hint) => is_enum,
        _ if hint.value.is_some() => return error("E0565", "a `repr` is a name, without quotes".into()),
        _ => return error("E0552", format!("there is no `repr({name})`")),
    };
    match Repr::bytes(hint) {
        _ if !suits => error("E0517", format!("`repr({name})` does not suit a {}", def.noun())),
        None if takes_bytes && hint.value.is_some() => {
            error("E0693", format!("write `{name}(N)`, without `=`"))
        }
        None if takes_bytes => error("E0589", format!("`{name}` takes a power of two, up to 2^29")),
        Some(bytes) if name == "align" && bytes > Repr::MAX_ALIGN => {
            let message = format!("this alignment is above {} bytes, which is rnr's limit", Repr::MAX_ALIGN);
            Some(Diagnostic::uncoded(message).primary(hint.span, "too large"))
        }
        _ => None,
    }
}

/// As in rustc, only the fields that are themselves structs or unions are looked into.
fn holds_aligned(types: &Types, id: DefId, depth: u32) -> bool {
    let inner = types.adt(id).variants[0].fields.iter().filter_map(|field| Some(field.ty.as_adt()?.0));
    inner
        .filter(|&inner| depth < MAX_DEPTH && !types.adt(inner).is_enum)
        .any(|inner| types.adt(inner).repr.align.is_some() || holds_aligned(types, inner, depth + 1))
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

/// Whether a type may have a size or an alignment.
fn affects_layout(types: &Types, ty: Ty, depth: u32) -> bool {
    let inner = |part| affects_layout(types, part, depth + 1);
    match *ty.kind() {
        _ if depth > MAX_DEPTH => false,
        TyKind::Never | TyKind::Error => false,
        TyKind::Projection(..) => depth == 0,
        TyKind::Tuple(fields) => fields.iter().copied().any(inner),
        TyKind::Array([element, length]) if length.as_const() == Some(0) => {
            element.is_number() && ![IntType::U8, IntType::I8].map(Ty::int).contains(&element)
        }
        TyKind::Array([element, _]) => inner(element),
        TyKind::Adt(def, _) => {
            types.adt(def).variants.len() > 1
                || types.adt(def).repr.align > Some(1)
                || properties::field_types(types, ty).any(inner)
        }
        _ => true,
    }
}
