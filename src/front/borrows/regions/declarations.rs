//! The checks on lifetimes that need no body: that the types in a declaration can exist, and that an impl keeps
//! the lifetimes of its trait.

use super::constraints::{Cause, Demand, Reason, steps_to};
use super::relate::{Arguments, Relator};
use super::universal::Universals;
use super::variance::Variance;
use super::{Cache, Closures, escapes, placeholders};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::{Contains, Lang, ParamKind, Predicate, TraitRef, Ty, TyKind, Types};

/// Reports what is wrong with the lifetimes in an item's declaration.
pub(crate) fn check_declaration(types: &Types, cache: &Cache, id: DefId) {
    let (def, holder) = (types.def(id), types.container(id));
    let is_checked = match def.kind {
        DefKind::TypeAlias(_) => holder.is_some(),
        DefKind::Struct(..) | DefKind::Enum { .. } | DefKind::Impl(..) | DefKind::Trait(..) => true,
        DefKind::Function(_) | DefKind::Const(_) | DefKind::Static(_) => true,
        _ => false,
    };
    if !is_checked || types.is_derived(id) || holder.is_some_and(|holder| types.is_derived(holder)) {
        return;
    }
    let closures = Closures::default();
    let start = |signature: DefId| {
        let mut relator =
            Relator::new(types, cache, &closures, id, Cause::new(def.ident.span, Reason::Annotation));
        Declaration { types, id, universals: Universals::new(types, id, signature, &mut relator), relator }
    };
    let own = start(id).well_formed();
    let against_trait = || {
        let bound = types.impl_trait(holder?)?;
        let is_alike = |it: &DefId| types.def(*it).is_type_alias() == def.is_type_alias();
        let declared = types.def(bound.def).members().named(def.name()).find(is_alike)?;
        start(if def.function().is_some() { declared } else { id }).keeps_to(declared, bound)
    };
    let of_destructor = || {
        let bound = types.impl_trait(id).filter(|bound| types.role(bound.def) == Some(Lang::Drop))?;
        start(id).serves_every_instance(bound.self_type())
    };
    let found =
        own.or_else(against_trait).or_else(of_destructor).or_else(|| only_used_recursively(types, cache, id));
    found.into_iter().for_each(|diagnostic| types.report(diagnostic));
}

/// One check of one item.
struct Declaration<'a> {
    types: &'a Types<'a>,
    id: DefId,
    universals: Universals,
    relator: Relator<'a>,
}

/// A bound that does not follow from what is assumed.
enum Unmet {
    /// The steps from the one lifetime to the other.
    Lifetime(Vec<Cause>),
    Type(Diagnostic),
    Generality(Diagnostic),
}

impl Declaration<'_> {
    fn well_formed(mut self) -> Option<Diagnostic> {
        let (types, id) = (self.types, self.id);
        self.universals.assume_own(types, &mut self.relator);
        for (ty, span) in written_types(types, id) {
            self.relator.cause.span = span;
            self.relator.prove_well_formed(self.universals.arguments().put_into(ty));
        }
        if let (DefKind::Impl(header, _), Some(bound)) = (&types.def(id).kind, types.impl_trait(id)) {
            let arguments = bound.map(|ty| self.universals.arguments().put_into(ty)).arguments;
            self.relator.cause.span = header.self_type.span;
            for clause in types.promises(bound.def).iter().chain(&types.own_clauses(bound.def)[1..]) {
                self.relator.prove_declared(clause.predicate, Arguments::of(arguments));
            }
        }
        let is_impl = types.impl_trait(id).is_some();
        self.first_unmet().map(|unmet| unmet.explain(is_impl))
    }

    /// Holds a member of an impl to the one that its trait declares.
    fn keeps_to(mut self, declared: DefId, bound: TraitRef) -> Option<Diagnostic> {
        let (types, id, def) = (self.types, self.id, self.types.def(self.id));
        let own = self.universals.generics.clone();
        let of_trait = bound.map(|ty| Arguments::of(&own).put_into(ty)).arguments;
        let generics = [of_trait, &own[types.generics(id).inherited..]].concat();
        let wanted = self.universals.assume(types, declared, &generics, &mut self.relator);
        match &def.kind {
            DefKind::Function(function) => {
                self.relator.cause.span = function.syntax.signature_span;
                let mut given = vec![Ty::ERASED; types.signature(id).lifetime_count as usize];
                for (own, of_trait) in types.early_bound(id).into_iter().zip(types.early_bound(declared)) {
                    given[own as usize] = self.universals.arguments().late[of_trait as usize];
                }
                let signature =
                    self.relator.signature(Ty::new(TyKind::FnItem(id, Ty::list(&own))), &given)?;
                self.relator.prove_signature(&signature);
                wanted[1..]
                    .iter()
                    .zip(signature.inputs)
                    .for_each(|(&given, input)| self.relator.flows(given, input));
                self.returns(signature.output, wanted[0]);
            }
            DefKind::Const(syntax) => {
                self.relator.cause.span = syntax.ty.span;
                let ty = self.relator.instantiate(types.type_of(id), Arguments::of(&own));
                self.relator.flows(ty, wanted[0]);
            }
            DefKind::TypeAlias(syntax) => {
                self.relator.cause.span = syntax.ty.as_ref()?.span;
                for clause in types.promises(declared) {
                    self.relator.prove_declared(clause.predicate, Arguments::of(&generics));
                }
                return self.first_unmet().map(|unmet| unmet.explain(false));
            }
            _ => {}
        }
        let message = format!("the lifetimes of `{}` are not those that the trait declares", def.name());
        let asks_more =
            || Diagnostic::error("E0276", format!("`{}` asks more than its trait does", def.name()));
        let span = self.relator.cause.span;
        let diagnostic = match self.first_unmet()? {
            Unmet::Type(_) => asks_more(),
            Unmet::Generality(_) => Diagnostic::error("E0308", message),
            Unmet::Lifetime(steps) => {
                match steps.iter().map(|it| it.demand).find(|&it| it != Demand::Subtype) {
                    Some(Demand::Reference) => Diagnostic::error("E0803", message),
                    Some(Demand::TypeBound) if wanted[0].contains(Contains::OPAQUES) => {
                        Diagnostic::error("E0477", message)
                    }
                    Some(_) => asks_more(),
                    None if steps.len() == 1 => Diagnostic::error("E0308", message),
                    None => Diagnostic::uncoded(message),
                }
            }
        };
        Some(diagnostic.primary(span, "the lifetimes do not fit"))
    }

    /// Where the trait's method returns an `impl Trait`, the impl's type must keep its promises.
    fn returns(&mut self, own: Ty, wanted: Ty) {
        match *wanted.kind() {
            TyKind::Opaque(..) if !own.has_shape_of(wanted) => {
                for bound in self.relator.bounds_carried_by(wanted) {
                    self.relator.prove(bound.map(|ty| if ty == wanted { own } else { ty }));
                }
            }
            _ if wanted.contains(Contains::OPAQUES) && own.has_shape_of(wanted) => own
                .children()
                .iter()
                .zip(wanted.children())
                .for_each(|(&own, &wanted)| self.returns(own, wanted)),
            _ => self.relator.flows(own, wanted),
        }
    }

    /// Whether a value has a destructor cannot depend on lifetimes, which are gone when the code is made.
    fn serves_every_instance(mut self, ty: Ty) -> Option<Diagnostic> {
        let lifetimes: Vec<Ty> = ty.children().iter().copied().filter(|it| it.is_region()).collect();
        let identity = self.types.generics(self.id).identity;
        if (0..lifetimes.len())
            .any(|at| !identity.contains(&lifetimes[at]) || lifetimes[..at].contains(&lifetimes[at]))
        {
            let diagnostic = Diagnostic::error("E0366", "a destructor must serve every instance of its type");
            return Some(
                diagnostic.primary(self.relator.cause.span, "each lifetime must be a parameter of its own"),
            );
        }
        let generics = self.universals.generics.clone();
        let (def, arguments) = Arguments::of(&generics).put_into(ty).as_adt()?;
        let stated =
            self.types.clauses(def).map(|it| it.predicate.map(|ty| Arguments::of(arguments).put_into(ty)));
        self.universals.assume_bounds(stated.collect(), &mut self.relator);
        self.universals.take_for_granted(Ty::adt(def, arguments), &mut self.relator);
        self.types.own_clauses(self.id).iter().find_map(|clause| {
            self.relator.prove_declared(clause.predicate, Arguments::of(&generics));
            let diagnostic = Diagnostic::error("E0367", "a destructor cannot ask more than its type does");
            self.first_unmet().map(|_| diagnostic.primary(clause.span, "the type lacks this bound"))
        })
    }

    fn first_unmet(&mut self) -> Option<Unmet> {
        placeholders::settle(&mut self.relator.constraints);
        let (universals, constraints) = (&self.universals, &self.relator.constraints);
        let lifetime = escapes::unmet_lifetimes(universals, constraints).next();
        let leak = || placeholders::leaks(constraints).next().map(escapes::not_general_enough);
        (lifetime.map(|(_, shorter, reached)| Unmet::Lifetime(steps_to(&reached, shorter.region))))
            .or_else(|| escapes::unmet_types(self.types, universals, constraints).next().map(Unmet::Type))
            .or_else(|| leak().map(Unmet::Generality))
    }
}

impl Unmet {
    fn explain(self, is_of_impl: bool) -> Diagnostic {
        let cause = match self {
            Unmet::Lifetime(steps) => steps[0],
            Unmet::Type(diagnostic) | Unmet::Generality(diagnostic) => return diagnostic,
        };
        let (code, message) = match cause.demand {
            Demand::Subtype => ("E0308", "this type has the trait only for other lifetimes"),
            Demand::Reference => ("E0491", "this reference would last longer than what it points to"),
            Demand::TypeBound | Demand::LifetimeBound if is_of_impl => {
                ("E0478", "this type does not last as long as the trait demands")
            }
            Demand::TypeBound => ("E0477", "a type here does not last as long as its bound demands"),
            Demand::LifetimeBound => ("E0478", "a lifetime here does not last as long as its bound demands"),
        };
        Diagnostic::error(code, message).primary(cause.span, "the lifetimes do not fit")
    }
}

/// The types in a declaration, those in its bounds included.
fn written_types(types: &Types, id: DefId) -> Vec<(Ty, Span)> {
    let mut all = match &types.def(id).kind {
        DefKind::TypeAlias(syntax) => {
            syntax.ty.iter().map(|written| (types.type_of(id), written.span)).collect()
        }
        DefKind::Const(syntax) | DefKind::Static(syntax) => vec![(types.type_of(id), syntax.ty.span)],
        DefKind::Impl(header, _) => vec![(types.type_of(id), header.self_type.span)],
        DefKind::Function(function) => {
            let (signature, syntax) = (types.signature(id), &function.syntax);
            let inputs = signature.inputs.iter().zip(&syntax.parameters).map(|(&ty, it)| (ty, it.ty.span));
            inputs.chain(syntax.result.iter().map(|result| (signature.output, result.span))).collect()
        }
        DefKind::Struct(..) | DefKind::Enum { .. } => types
            .adt(id)
            .variants
            .iter()
            .flat_map(|it| &it.fields)
            .map(|field| (field.ty, field.span))
            .collect(),
        _ => Vec::new(),
    };
    for clause in types.own_clauses(id) {
        let arguments = clause.predicate.as_trait().map_or(&[][..], |bound| bound.arguments);
        all.extend(arguments.iter().map(|&ty| (ty, clause.span)));
    }
    all
}

/// A parameter that a type only passes on to itself has no variance, and means nothing.
fn only_used_recursively(types: &Types, cache: &Cache, id: DefId) -> Option<Diagnostic> {
    matches!(types.def(id).kind, DefKind::Struct(..) | DefKind::Enum { .. }).then_some(())?;
    let (generics, variances) = (types.generics(id), cache.variances.of_adt(types, id));
    let is_fixed = |own: Ty| {
        types
            .own_clauses(id)
            .iter()
            .any(|it| matches!(it.predicate, Predicate::Equals(_, ty) if ty.mentions(own)))
    };
    let (parameter, own) = (0..variances.len())
        .filter(|&index| variances[index] == Variance::UNUSED)
        .map(|index| (generics.parameters[index], generics.identity[index]))
        .find(|&(parameter, own)| parameter.kind != ParamKind::Const && !is_fixed(own))?;
    let field =
        types.adt(id).variants.iter().flat_map(|it| &it.fields).find(|field| field.ty.mentions(own))?;
    let message = format!("the parameter `{}` is only used recursively", parameter.name);
    let diagnostic = match parameter.is_lifetime() {
        true => Diagnostic::error("E0392", message).primary(parameter.span, "no field holds it"),
        false => Diagnostic::uncoded(message).primary(field.span, "this only passes it on"),
    };
    Some(diagnostic.help("remove it, or add a `PhantomData` field that names it"))
}
