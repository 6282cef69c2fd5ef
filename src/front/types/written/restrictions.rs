//! Forms that the grammar allows and that mean nothing.

use super::TypeReader;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{
    Bound, Constraint, GenericArgument, GenericParameterKind, Ident, Segment, TypeKind,
};
use crate::front::types::{Contains, Predicate, Region, TraitRef, Ty, TyKind};

fn is_bound(region: &Ty) -> bool {
    matches!(region.kind(), TyKind::Region(Region::Bound { .. }))
}

impl TypeReader<'_> {
    pub(super) fn refuse(&self, code: &'static str, message: &str, span: Span) {
        self.types.report(Diagnostic::error(code, message).primary(span, "not allowed here"));
    }

    pub(super) fn check_bound_list(&self, bounds: &[Bound]) {
        let relaxed = bounds.iter().filter_map(|it| {
            if let Bound::Trait { relaxed: true, path, .. } = it { Some(path.span) } else { None }
        });
        if let [first, _, ..] = relaxed.collect::<Vec<_>>()[..] {
            self.refuse("E0203", "`?Sized` may be said only once", first);
        }
    }

    pub(super) fn check_argument_list(&self, segment: &Segment) {
        let Some(list) = segment.arguments.as_deref() else { return };
        let after_types = list.arguments.iter().skip_while(|it| matches!(it, GenericArgument::Lifetime(_)));
        if after_types.into_iter().any(|it| matches!(it, GenericArgument::Lifetime(_))) {
            self.refuse("E0747", "lifetimes come before the other generic arguments", list.span);
        }
        let fixed: Vec<Ident> = list
            .constraints
            .iter()
            .filter_map(|it| if let Constraint::Equals(name, _) = it { Some(*name) } else { None })
            .collect();
        if let Some((_, again)) = fixed
            .iter()
            .enumerate()
            .find(|(index, name)| fixed[..*index].iter().any(|earlier| earlier.name == name.name))
        {
            self.refuse("E0719", "this associated type is fixed twice", again.span);
        }
    }

    /// A lifetime of a `for<..>` that only the result uses could never be chosen by a caller.
    pub(super) fn check_result_lifetimes(&self, inputs: &[Ty], output: Ty, code: &'static str, span: Span) {
        let constraining = |ty: Ty| {
            ty.replace(Contains::PROJECTIONS, &mut |part| {
                matches!(part.kind(), TyKind::Projection(..)).then_some(Ty::UNIT)
            })
        };
        let given: Vec<Ty> = inputs.iter().flat_map(|&input| constraining(input).free_regions()).collect();
        let is_own = |region: &Ty| matches!(region.kind(), TyKind::Region(Region::Bound { binder: 0, .. }));
        if output.free_regions().iter().any(|region| is_own(region) && !given.contains(region)) {
            self.refuse(code, "this has a lifetime that none of the parameters has", span);
        }
    }

    /// `T::Name` cannot say which lifetime of a `for<..>` it means.
    pub(super) fn check_shorthand(&self, bound: TraitRef, span: Span) {
        if bound.arguments.iter().flat_map(|argument| argument.free_regions()).any(|it| is_bound(&it))
            && self.table.is_none()
            && self.lifetimes.level() == 0
        {
            self.refuse(
                "E0212",
                "this trait takes any lifetime, so write `<T as Trait<..>>::Name` to pick one",
                span,
            );
        }
    }

    pub(super) fn check_opaque(
        &self,
        bounds: &[Bound],
        promised: impl Iterator<Item = Predicate>,
        span: Span,
    ) {
        let mut lifetimes = promised
            .filter_map(|it| if let Predicate::Outlives(_, region) = it { Some(region) } else { None });
        if lifetimes.any(|region| is_bound(&region)) {
            self.refuse("E0657", "`impl Trait` cannot hold on to a lifetime of a `for<..>`", span);
        }
        for bound in bounds {
            match bound {
                Bound::Captures(names) => names
                    .iter()
                    .filter(|it| !it.name.as_str().starts_with('\''))
                    .for_each(|&name| self.check_captured(name)),
                Bound::Trait { path, .. } => {
                    let arguments = path
                        .segments
                        .iter()
                        .filter_map(|it| it.arguments.as_deref())
                        .flat_map(|list| &list.arguments);
                    for argument in arguments {
                        if let GenericArgument::Type(inner) = argument
                            && matches!(inner.kind, TypeKind::Impl(_))
                        {
                            self.refuse(
                                "E0666",
                                "one `impl Trait` cannot be an argument of another",
                                inner.span,
                            );
                        }
                    }
                }
                Bound::Lifetime(_) => {}
            }
        }
    }

    fn check_captured(&self, name: Ident) {
        if self.types.generics(self.owner).position(name.name).is_none() {
            self.refuse(
                if name.name == "Self" { "E0799" } else { "E0800" },
                "`use<..>` lists only generic parameters",
                name.span,
            );
        }
    }

    /// The lifetime of a `dyn` that names none, if its trait demands one, as `Any` demands `'static`.
    pub(super) fn demanded_lifetime(&self, principal: TraitRef, span: Span) -> Option<Ty> {
        let implied = self.types.with_implied_as_written([Predicate::Trait(principal)]).into_iter();
        let mut demanded: Vec<Ty> = implied
            .filter_map(|it| if let Predicate::Outlives(_, region) = it { Some(region) } else { None })
            .collect();
        demanded.dedup();
        if demanded.len() > 1 {
            self.refuse(
                "E0227",
                "this trait demands several lifetimes, so the `dyn` must name its own",
                span,
            );
        }
        demanded.first().copied().filter(|it| !is_bound(it))
    }

    /// The lifetime that a `dyn` takes as the argument for a parameter declared as `T: 'a`.
    pub(super) fn container_lifetime(
        &self,
        item: DefId,
        parameter: crate::base::symbol::Symbol,
        earlier: &[Ty],
        written: &crate::front::syntax::ast::Type,
    ) -> Option<Ty> {
        let TypeKind::Dyn(own) = &written.kind else { return None };
        let (generics, declared) = (self.types.generics(item), self.types.def(item).generics()?);
        let names = crate::front::types::declared::bounds_on(declared, parameter)
            .filter_map(|it| if let Bound::Lifetime(name) = it { Some(name.name) } else { None });
        let lifetimes: Vec<Ty> =
            names.filter_map(|name| earlier.get(generics.position(name)?).copied()).collect();
        if lifetimes.len() > 1
            && self.table.is_none()
            && !own.iter().any(|it| matches!(it, Bound::Lifetime(_)))
        {
            self.refuse("E0228", "several lifetimes could apply, so this `dyn` must name one", written.span);
        }
        let of_guard =
            earlier.first().copied().filter(|it| it.is_region() && self.types.def(item).is_library);
        lifetimes.first().copied().or(of_guard)
    }

    /// A default may use only the parameters before it, and a constant's type none at all.
    pub fn check_parameter_declarations(&mut self) {
        let (types, generics) = (self.types, self.types.generics(self.owner));
        for parameter in types.def(self.owner).generics().iter().flat_map(|it| &it.parameters) {
            let later = generics
                .position(parameter.ident.name)
                .map_or(&[][..], |position| &generics.identity[position..]);
            match &parameter.kind {
                GenericParameterKind::Type { default: Some(written) } => {
                    let default = self.ty(written);
                    if default.as_adt().is_some_and(|(def, _)| def == self.owner)
                        || default
                            .children()
                            .iter()
                            .any(|it| it.as_adt().is_some_and(|it| it.0 == self.owner))
                    {
                        self.refuse(
                            "E0735",
                            "a default cannot name the type that it belongs to",
                            written.span,
                        );
                    } else if later.iter().any(|&own| default.mentions(own)) {
                        self.refuse("E0128", "a default can use only the parameters before it", written.span);
                    }
                }
                GenericParameterKind::Const { ty: written, .. } => match self.ty(written) {
                    ty if ty.contains(Contains::PARAMS) => self.refuse(
                        "E0770",
                        "the type of a constant parameter cannot be generic",
                        written.span,
                    ),
                    ty if ty.as_discrete().is_none() && ty != Ty::ERROR => self.refuse(
                        "E0741",
                        "a constant parameter is an integer, a `bool` or a `char`",
                        written.span,
                    ),
                    _ => {}
                },
                _ => {}
            }
        }
    }
}
