//! What items declare: their types, signatures, fields and bounds, with their lifetimes. rustc calls this
//! collection.
//!
//! The functions here work an answer out. Ask [`Types`] instead, which keeps it and notices cycles.

pub(super) mod clauses;
pub(super) mod generics;
pub(super) mod repr;

use super::written::{Elision, TypeReader};
use super::{Clause, List, Region, Repr, Ty, Types};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind, IntType, Visibility};
use crate::front::syntax::ast::FieldStyle;

/// A function's type, in terms of its generic parameters.
pub(crate) struct Signature {
    pub inputs: List,
    pub output: Ty,
    /// How many lifetimes of its own the function has, the elided ones included.
    pub lifetime_count: u32,
    /// Each `impl Trait` in the result, and what it promises.
    pub opaques: Vec<(Ty, Vec<Clause>)>,
}

/// A struct, an enum or a union: an algebraic data type. A struct and a union are one variant.
pub(crate) struct Adt {
    pub is_enum: bool,
    pub repr: Repr,
    pub variants: Vec<Variant>,
}

/// One way to build a value of an [`Adt`].
pub(crate) struct Variant {
    pub def: DefId,
    pub name: Symbol,
    pub style: FieldStyle,
    pub fields: Vec<Field>,
}

/// A field, whose type is in terms of the generic parameters of its [`Adt`]. Those of a tuple struct are
/// named by number.
pub(crate) struct Field {
    pub name: Symbol,
    pub ty: Ty,
    pub visibility: Visibility,
    pub span: Span,
}

impl Adt {
    /// An enum whose variants carry nothing, and which can be cast to an integer.
    pub fn is_fieldless_enum(&self) -> bool {
        self.is_enum && self.variants.iter().all(|variant| variant.fields.is_empty())
    }
}

impl Variant {
    /// The index of a field.
    pub fn field_named(&self, name: Symbol) -> Option<u32> {
        self.fields.iter().position(|field| field.name == name).map(|index| index as u32)
    }
}

/// Reads the type that an item defines, stands for or has.
pub(super) fn type_of(types: &Types, id: DefId) -> Ty {
    let mut reader = TypeReader::for_item(types, id);
    match &types.def(id).kind {
        DefKind::Struct(..) | DefKind::Enum { .. } => Ty::adt(id, types.generics(id).identity),
        DefKind::Impl(header, _) => reader.impl_self_type(header),
        DefKind::Const(syntax) | DefKind::Static(syntax) => reader.eliding(Elision::Static).ty(&syntax.ty),
        DefKind::TypeAlias(syntax) => syntax.ty.as_ref().map_or(Ty::ERROR, |ty| reader.ty(ty)),
        _ => Ty::ERROR,
    }
}

/// Reads the signature of a function, or makes that of a constructor from its fields.
pub(super) fn signature(types: &Types, id: DefId) -> Signature {
    match types.def(id).function() {
        Some(function) => TypeReader::for_item(types, id).signature(function),
        None => {
            let (adt, index) = types.variant_of(id);
            let inputs: Vec<Ty> =
                types.adt(adt).variants[index as usize].fields.iter().map(|it| it.ty).collect();
            Signature {
                inputs: Ty::list(&inputs),
                output: types.type_of(adt),
                lifetime_count: 0,
                opaques: Vec::new(),
            }
        }
    }
}

/// How many of a function's lifetimes a path may give, and whether it has others, which only a call decides.
pub(super) fn early_lifetimes(types: &Types, id: DefId) -> (usize, bool) {
    let Some(signature) = types.def(id).function().map(|_| types.signature(id)) else { return (0, false) };
    let early = early_bound(types, id).len();
    (early, early < signature.lifetime_count as usize)
}

/// The numbers of the lifetimes that a path to a function may give.
pub(super) fn early_bound(types: &Types, id: DefId) -> Vec<u32> {
    let signature = types.signature(id);
    let is_early = |&index: &u32| {
        let (region, mut is_in_bound) = (Ty::region(Region::Late(index)), false);
        types.own_clauses(id).iter().for_each(|clause| {
            _ = clause.predicate.map(|ty| {
                is_in_bound |= ty.mentions(region);
                ty
            })
        });
        is_in_bound
            || signature.output.mentions(region)
                && !signature.inputs.iter().any(|input| input.mentions(region))
    };
    (0..types.generics(id).late_lifetimes.len() as u32).filter(is_early).collect()
}

/// The type that a struct or a variant builds, and which of its variants.
pub(super) fn variant_of(types: &Types, id: DefId) -> (DefId, u32) {
    match (&types.def(id).kind, types.def(id).parent) {
        (DefKind::Variant { index, .. }, Some(parent)) => (parent, *index),
        _ => (id, 0),
    }
}

/// Without `with_types` each field has the type of an error, which breaks a cycle.
pub(super) fn adt(types: &Types, id: DefId, with_types: bool) -> Adt {
    let mut reader = TypeReader::for_item(types, id);
    let mut variant = |def: DefId, visibilities: &[Visibility]| {
        let written = types.def(def).fields().expect("a struct or a variant has fields");
        let fields = written.list.iter().enumerate().map(|(index, field)| Field {
            name: field.ident.name,
            ty: if with_types { reader.ty(&field.ty) } else { Ty::ERROR },
            visibility: visibilities.get(index).copied().unwrap_or(Visibility::Public),
            span: field.ident.span.to(field.ty.span),
        });
        Variant { def, name: types.def(def).name(), style: written.style, fields: fields.collect() }
    };
    let repr = Repr::of(types.def(id));
    match &types.def(id).kind {
        DefKind::Struct(_, visibilities) => {
            Adt { is_enum: false, repr, variants: vec![variant(id, visibilities)] }
        }
        _ => Adt {
            is_enum: true,
            repr,
            variants: types.def(id).members().iter().map(|it| variant(it, &[])).collect(),
        },
    }
}

/// Each variant has the number that is written, or one more than the variant before it.
pub(super) fn discriminants(types: &Types, id: DefId) -> Vec<u128> {
    let int = types.discriminant_type(id).unwrap_or(IntType::Isize);
    let mut values: Vec<u128> = Vec::new();
    for variant in types.def(id).members().iter().map(|variant| types.def(variant)) {
        let DefKind::Variant { discriminant, .. } = &variant.kind else { continue };
        let written =
            discriminant.as_ref().map(|it| TypeReader::for_item(types, id).constant(it, Ty::int(int)));
        if written.is_none() && values.last() == Some(&int.on(types.target).max()) {
            let message = format!("the number of `{}` does not fit in `{}`", variant.name(), int.name());
            types.report(
                Diagnostic::error("E0370", message).primary(variant.span, "one more than the largest"),
            );
        }
        let next = values.last().map_or(0, |last| int.on(types.target).wrap(last.wrapping_add(1)));
        values.push(written.and_then(Ty::as_const).unwrap_or(next));
    }
    values
}
