//! What items declare: their types, signatures, fields and bounds, with their lifetimes.

use super::generics::anonymous_parameters;
use super::written::{Elision, TypeReader};
use super::{Clause, Lang, List, Memo, ParamKind, Predicate, TraitRef, Ty, TyKind, Types, map_list};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind, IntType, Primitive, Visibility};
use crate::front::syntax::ast::{self, Bound, FieldStyle, GenericParameterKind, WherePredicate};

#[derive(Default)]
pub(super) struct Declarations {
    types: Memo<DefId, Ty>,
    signatures: Memo<DefId, Signature>,
    adts: Memo<DefId, Adt>,
    discriminants: Memo<DefId, Vec<u128>>,
    impl_traits: Memo<DefId, Option<TraitRef>>,
    clauses: Memo<DefId, Vec<Clause>>,
    bounds: Memo<DefId, Vec<Clause>>,
}

pub(crate) struct Signature {
    pub inputs: List,
    pub output: Ty,
    /// How many lifetimes of its own the function has, the elided ones included.
    pub lifetime_count: u32,
    /// Each `impl Trait` in the result, and what it promises.
    pub opaques: Vec<(Ty, Vec<Clause>)>,
}

/// A struct or an enum. A struct is one variant.
pub(crate) struct Adt {
    pub is_enum: bool,
    pub variants: Vec<Variant>,
}

pub(crate) struct Variant {
    pub def: DefId,
    pub name: Symbol,
    pub style: FieldStyle,
    pub fields: Vec<Field>,
}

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
    pub fn field_named(&self, name: Symbol) -> Option<u32> {
        self.fields.iter().position(|field| field.name == name).map(|index| index as u32)
    }
}

impl Types {
    /// The type that an item defines, stands for or has. For an impl, that is `Self`.
    pub fn type_of(&self, id: DefId) -> Ty {
        let compute = || {
            let mut reader = TypeReader::for_item(self, id);
            match &self.def(id).kind {
                DefKind::Struct(..) | DefKind::Enum { .. } => Ty::adt(id, self.generics(id).identity),
                DefKind::Impl(header, _) => reader.impl_self_type(header),
                DefKind::Const(syntax) | DefKind::Static(syntax) => {
                    reader.eliding(Elision::Static).ty(&syntax.ty)
                }
                DefKind::TypeAlias(syntax) => syntax.ty.as_ref().map_or(Ty::ERROR, |ty| reader.ty(ty)),
                _ => Ty::ERROR,
            }
        };
        self.declared.types.get_unless_cyclic(id, compute).copied().unwrap_or_else(|| {
            self.report_cycle(id, "its type");
            Ty::ERROR
        })
    }

    /// Of a function, or of the constructor of a struct or a variant.
    pub fn signature(&self, id: DefId) -> &Signature {
        static UNKNOWN: Signature =
            Signature { inputs: &[], output: Ty::ERROR, lifetime_count: 0, opaques: Vec::new() };
        let compute = || match self.def(id).function() {
            Some(function) => TypeReader::for_item(self, id).signature(function),
            None => {
                let (adt, index) = self.variant_of(id);
                let inputs: Vec<Ty> =
                    self.adt(adt).variants[index as usize].fields.iter().map(|it| it.ty).collect();
                Signature {
                    inputs: Ty::list(&inputs),
                    output: self.type_of(adt),
                    lifetime_count: 0,
                    opaques: Vec::new(),
                }
            }
        };
        self.declared.signatures.get_unless_cyclic(id, compute).unwrap_or_else(|| {
            self.report_cycle(id, "its signature");
            &UNKNOWN
        })
    }

    /// How many of a function's lifetimes a path may give, and whether it has others, which only a call decides.
    pub(super) fn early_lifetimes(&self, id: DefId) -> (usize, bool) {
        let Some(signature) = self.def(id).function().map(|_| self.signature(id)) else { return (0, false) };
        let is_early = |&index: &u32| {
            let (region, mut is_in_bound) = (Ty::region(super::Region::Late(index)), false);
            self.own_clauses(id).iter().for_each(|clause| {
                _ = clause.predicate.map(|ty| {
                    is_in_bound |= ty.mentions(region);
                    ty
                })
            });
            is_in_bound
                || signature.output.mentions(region)
                    && !signature.inputs.iter().any(|input| input.mentions(region))
        };
        let early = (0..self.generics(id).late_lifetimes.len() as u32).filter(is_early).count();
        (early, early < signature.lifetime_count as usize)
    }

    /// The type that a struct or a variant builds, and which of its variants.
    pub fn variant_of(&self, id: DefId) -> (DefId, u32) {
        match (&self.def(id).kind, self.def(id).parent) {
            (DefKind::Variant { index, .. }, Some(parent)) => (parent, *index),
            _ => (id, 0),
        }
    }

    pub fn adt(&self, id: DefId) -> &Adt {
        let read = |with_types: bool| {
            let mut reader = TypeReader::for_item(self, id);
            let mut variant = |def: DefId, visibilities: &[Visibility]| {
                let written = self.def(def).fields().expect("a struct or a variant has fields");
                let fields = written.list.iter().enumerate().map(|(index, field)| Field {
                    name: field.ident.name,
                    ty: if with_types { reader.ty(&field.ty) } else { Ty::ERROR },
                    visibility: visibilities.get(index).copied().unwrap_or(Visibility::Public),
                    span: field.ident.span.to(field.ty.span),
                });
                Variant { def, name: self.def(def).name(), style: written.style, fields: fields.collect() }
            };
            match &self.def(id).kind {
                DefKind::Struct(_, visibilities) => {
                    Adt { is_enum: false, variants: vec![variant(id, visibilities)] }
                }
                _ => Adt {
                    is_enum: true,
                    variants: self.def(id).members().iter().map(|it| variant(it, &[])).collect(),
                },
            }
        };
        self.declared.adts.get_unless_cyclic(id, || read(true)).unwrap_or_else(|| {
            self.report_cycle(id, "its layout");
            self.declared.adts.get(id, || read(false))
        })
    }

    /// The integer type that `#[repr]` gives an enum's discriminants.
    pub fn discriminant_type(&self, id: DefId) -> Option<IntType> {
        let hints = self.def(id).attributes.iter().filter(|it| it.name == "repr").flat_map(|it| &it.list);
        hints.into_iter().find_map(|hint| match Primitive::named(hint.name.as_str()) {
            Some(Primitive::Int(int)) => Some(int),
            _ => None,
        })
    }

    /// The number of each variant, as `as` gives it.
    pub fn discriminants(&self, id: DefId) -> &[u128] {
        let int = self.discriminant_type(id).unwrap_or(IntType::Isize);
        let compute = || {
            let mut values: Vec<u128> = Vec::new();
            for variant in self.def(id).members().iter().map(|variant| self.def(variant)) {
                let DefKind::Variant { discriminant, .. } = &variant.kind else { continue };
                let written =
                    discriminant.as_ref().map(|it| TypeReader::for_item(self, id).constant(it, Ty::int(int)));
                if written.is_none() && values.last() == Some(&int.on(self.target).max()) {
                    let message =
                        format!("the number of `{}` does not fit in `{}`", variant.name(), int.name());
                    self.report(
                        Diagnostic::error("E0370", message)
                            .primary(variant.span, "one more than the largest"),
                    );
                }
                let next = values.last().map_or(0, |last| int.on(self.target).wrap(last.wrapping_add(1)));
                values.push(written.and_then(Ty::as_const).unwrap_or(next));
            }
            values
        };
        self.declared.discriminants.get_unless_cyclic(id, compute).unwrap_or_else(|| {
            self.report_cycle(id, "a discriminant");
            self.declared.discriminants.get(id, || (0..self.def(id).members().iter().len() as u128).collect())
        })
    }

    /// The trait that an impl implements. `None` for an inherent impl, and after an error.
    pub fn impl_trait(&self, id: DefId) -> Option<TraitRef> {
        let DefKind::Impl(header, _) = &self.def(id).kind else { return None };
        let compute = || TypeReader::for_item(self, id).impl_trait(header, self.type_of(id));
        *self.declared.impl_traits.get_unless_cyclic(id, compute)?
    }

    /// The trait or impl that an item is a member of.
    pub fn container(&self, id: DefId) -> Option<DefId> {
        self.def(id).parent.filter(|_| self.def(id).is_member)
    }

    pub fn trait_of_member(&self, id: DefId) -> Option<DefId> {
        self.container(id).filter(|&container| self.def(container).is_trait())
    }

    /// The trait part of a projection, or of a use of any other member of a trait.
    pub fn trait_ref_of(&self, member: DefId, arguments: List) -> TraitRef {
        let def = self.def(member).parent.expect("a member has a parent");
        TraitRef { def, arguments: &arguments[..self.generics(def).parameters.len().min(arguments.len())] }
    }

    /// What must hold for an item to be used, and may be assumed inside it.
    pub fn clauses(&self, id: DefId) -> impl Iterator<Item = Clause> {
        let inherited =
            self.def(id).generic_parent().map_or(&[][..], |parent| match self.def(parent).is_trait() {
                // Its other clauses follow from the first, that `Self` implements it.
                true => &self.own_clauses(parent)[..1.min(self.own_clauses(parent).len())],
                false => self.own_clauses(parent),
            });
        inherited.iter().chain(self.own_clauses(id)).copied()
    }

    pub fn own_clauses(&self, id: DefId) -> &[Clause] {
        self.declared.clauses.get_unless_cyclic(id, || self.read_clauses(id)).map_or(&[], Vec::as_slice)
    }

    fn read_clauses(&self, id: DefId) -> Vec<Clause> {
        let (def, generics) = (self.def(id), self.generics(id));
        let Some(written) = def.generics() else { return Vec::new() };
        let mut reader = TypeReader::for_item(self, id);
        let mut clauses = Vec::new();
        if def.is_trait() {
            clauses.push(Clause {
                predicate: Predicate::Trait(TraitRef::new(id, generics.identity)),
                span: def.ident.span,
            });
        }
        for parameter in &written.parameters {
            let subject = match parameter.kind {
                GenericParameterKind::Lifetime => {
                    reader.lifetime(Some(parameter.ident), parameter.ident.span)
                }
                _ => generics
                    .position(parameter.ident.name)
                    .map_or(Ty::ERROR, |index| generics.identity[index]),
            };
            let is_type = matches!(parameter.kind, GenericParameterKind::Type { .. });
            if is_type && !bounds_on(written, parameter.ident.name).any(is_relaxed) {
                clauses.push(self.sized(subject, parameter.ident.span));
            }
            reader.bounds(subject, &parameter.bounds, &mut clauses);
        }
        let anonymous = generics.parameters.iter().zip(generics.identity);
        let anonymous = anonymous.filter(|(parameter, _)| matches!(parameter.kind, ParamKind::Anonymous(_)));
        for ((ty, bounds), (_, &subject)) in
            def.function().map_or(Vec::new(), anonymous_parameters).into_iter().zip(anonymous)
        {
            if !bounds.iter().any(is_relaxed) {
                clauses.push(self.sized(subject, ty.span));
            }
            reader.eliding(Elision::To(Ty::ERASED)).bounds(subject, bounds, &mut clauses);
        }
        let is_supertrait =
            |predicate: &&WherePredicate| def.is_trait() && bounds_of(predicate, "Self").is_some();
        for predicate in written.predicates.iter().filter(|predicate| !is_supertrait(predicate)) {
            reader.eliding(Elision::Forbidden).where_predicate(predicate, &mut clauses);
        }
        clauses
    }

    /// What a trait promises of `Self`, or what an associated type promises of itself.
    pub fn promises(&self, id: DefId) -> &[Clause] {
        let compute = || {
            let (def, identity) = (self.def(id), self.generics(id).identity);
            let mut clauses = Vec::new();
            let mut reader = TypeReader::for_item(self, id);
            match &def.kind {
                DefKind::Trait(syntax, _) => {
                    for bound in supertrait_bounds(syntax) {
                        reader.bounds(identity[0], std::slice::from_ref(bound), &mut clauses);
                    }
                }
                DefKind::TypeAlias(syntax) => {
                    let subject = Ty::new(TyKind::Projection(id, identity));
                    if !syntax.bounds.iter().any(is_relaxed) {
                        clauses.push(self.sized(subject, def.ident.span));
                    }
                    reader.bounds(subject, &syntax.bounds, &mut clauses);
                }
                _ => {}
            }
            clauses
        };
        self.declared.bounds.get_unless_cyclic(id, compute).map(Vec::as_slice).unwrap_or_else(|| {
            self.report_cycle(id, "the list of its supertraits");
            &[]
        })
    }

    pub(super) fn sized(&self, ty: Ty, span: Span) -> Clause {
        Clause { predicate: Predicate::Trait(self.bound(Lang::Sized, &[ty])), span }
    }

    /// An item's own parameters as arguments, with the lifetimes erased.
    pub fn erased_identity(&self, id: DefId) -> List {
        map_list(self.generics(id).identity, Ty::erase)
    }
}

pub(super) fn is_relaxed(bound: &Bound) -> bool {
    matches!(bound, Bound::Trait { relaxed: true, .. })
}

/// The bounds written on a parameter, where it is declared and after `where`.
pub(super) fn bounds_on(generics: &ast::Generics, name: Symbol) -> impl Iterator<Item = &Bound> {
    let declared =
        generics.parameters.iter().filter(move |it| it.ident.name == name).flat_map(|it| &it.bounds);
    declared.chain(generics.predicates.iter().filter_map(move |it| bounds_of(it, name.as_str())).flatten())
}

pub(super) fn supertrait_bounds(syntax: &ast::Trait) -> impl Iterator<Item = &Bound> {
    syntax
        .supertraits
        .iter()
        .chain(syntax.generics.predicates.iter().filter_map(|it| bounds_of(it, "Self")).flatten())
}

fn bounds_of<'a>(predicate: &'a WherePredicate, name: &str) -> Option<&'a [Bound]> {
    let WherePredicate::Type { ty: ast::Type { kind: ast::TypeKind::Path(path), .. }, bounds, for_lifetimes } =
        predicate
    else {
        return None;
    };
    let is_name = path.qualifier.is_none() && matches!(&path.segments[..], [only] if only.ident.name == name);
    (is_name && for_lifetimes.is_empty()).then_some(bounds)
}
