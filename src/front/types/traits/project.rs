//! Normalisation: works out associated types (projections), and in generated code the types behind
//! `impl Trait`.

use super::solver::Goal;
use super::{Evidence, Solver, Step};
use crate::base::diagnostic::Diagnostic;
use crate::front::types::{Contains, List, Predicate, Ty, TyKind, Within};

impl Solver<'_> {
    /// Replaces each projection with its value, or with a variable that `nested` ties to it.
    pub fn normalize(&mut self, ty: Ty, nested: &mut Vec<Predicate>) -> Ty {
        if !ty.contains(Contains::PROJECTIONS.or(Contains::OPAQUES)) {
            return ty;
        }
        let ty = ty.map_children(|child| self.normalize(child, nested));
        match *ty.kind() {
            TyKind::Projection(..) => match self.project(ty, nested) {
                Step::Done(value) => value,
                Step::Stalled | Step::Failed => {
                    let value = self.table.fresh();
                    nested.push(Predicate::Equals(ty, value));
                    value
                }
            },
            TyKind::Opaque(id, arguments) if self.reveals() && !ty.contains(Contains::VARS) => {
                self.reveal(id, arguments, nested)
            }
            TyKind::Opaque(..) => {
                let resolved = self.table.resolve(ty);
                self.hidden.iter().find(|(opaque, _)| *opaque == resolved).map_or(ty, |(_, hidden)| *hidden)
            }
            _ => ty,
        }
    }

    fn reveals(&self) -> bool {
        std::ptr::eq(self.environment, self.types.concrete())
    }

    /// The value of one associated type, which holds once `nested` does.
    pub fn project(&mut self, projection: Ty, nested: &mut Vec<Predicate>) -> Step<Ty> {
        let projection = self.table.resolve(projection);
        if let Some(&value) = self.visited.get(&Goal::Projection(projection)) {
            return Step::Done(value);
        }
        if let Some(&value) = self.environment.projections.borrow().get(&projection) {
            return Step::Done(value);
        }
        let mut conditions = Vec::new();
        self.depth += 1;
        let overflowed_before = std::mem::take(&mut self.overflowed);
        let step = self.find_value(projection, &mut conditions);
        let is_endless = self.overflowed;
        self.overflowed |= overflowed_before;
        self.depth -= 1;
        let Step::Done(mut value) = step else { return step };
        if !projection.contains(Contains::VARS) && self.hidden.is_empty() {
            // The conditions may be all that tells an impl's parameter, as with the result of `Map`'s
            // closure.
            if !is_endless && self.table.resolve(value).contains(Contains::VARS) {
                conditions =
                    self.commit_if(|solver| solver.solve_all(conditions.clone())).unwrap_or(conditions);
            }
            value = self.table.resolve(value);
            if !value.contains(Contains::VARS) {
                self.environment.projections.borrow_mut().insert(projection, value);
            }
        }
        nested.append(&mut conditions);
        self.visited.insert(Goal::Projection(projection), value);
        Step::Done(value)
    }

    fn find_value(&mut self, projection: Ty, nested: &mut Vec<Predicate>) -> Step<Ty> {
        let TyKind::Projection(member, arguments) = *projection.kind() else { return Step::Done(projection) };
        if arguments[0].is_unknown() || self.environment.is_contested(projection) {
            return Step::Stalled;
        }
        let mut fitting: Vec<(List, Ty)> = Vec::new();
        for assumption in self.assumptions_on(arguments[0]) {
            if let Predicate::Equals(assumed, value) = assumption
                && assumed.has_shape_of(projection)
                && self.could_match(assumed.children(), arguments)
                && fitting.iter().all(|(other, _)| *other != assumed.children())
            {
                fitting.push((assumed.children(), value));
            }
        }
        match fitting[..] {
            [] => {}
            [_, _, ..] if projection.contains(Contains::VARS) => return Step::Stalled,
            [(assumed, value), ..] => {
                self.match_arguments(assumed, arguments, nested);
                // Assumptions such as `A::X = B::Y, B::Y = A::X` lead back here, and must end.
                self.visited.insert(Goal::Projection(projection), projection);
                return Step::Done(self.normalize(value, nested));
            }
        }
        match self.select(self.types.trait_ref_of(member, arguments), nested) {
            Step::Done(Evidence::Impl(id, impl_arguments)) => {
                let (own, arguments) = self.types.member_in_impl(member, arguments, id, impl_arguments);
                let value = self.types.type_of(own);
                let needs_work = value.contains(Contains::PROJECTIONS.or(Contains::OPAQUES));
                let value = value.instantiate(arguments);
                Step::Done(if needs_work { self.normalize(value, nested) } else { value })
            }
            Step::Done(Evidence::Callable(output)) => Step::Done(output),
            Step::Done(Evidence::Assumed | Evidence::BuiltIn) => Step::Done(self.table.resolve(projection)),
            Step::Stalled => Step::Stalled,
            Step::Failed => Step::Failed,
        }
    }

    fn reveal(&mut self, id: Within, arguments: List, nested: &mut Vec<Predicate>) -> Ty {
        let types = self.types;
        let arguments = &arguments[..types.generics(id.owner).parameters.len()];
        if self.depth > 64 {
            let diagnostic = Diagnostic::error("E0720", "the type behind this `impl Trait` contains itself");
            types.report(diagnostic.primary(types.def(id.owner).ident.span, "returned by this function"));
            return Ty::ERROR;
        }
        let hidden = self.hidden_in_impl(id, arguments).unwrap_or_else(|| {
            let hidden = types.body(id.owner).and_then(|body| body.hidden.get(id.index as usize).copied());
            // A body with an error may leave variables open, and they mean nothing outside it.
            let settled = hidden.filter(|hidden| !hidden.contains(Contains::VARS));
            settled.map_or(Ty::ERROR, |hidden| hidden.instantiate(arguments))
        });
        self.depth += 1;
        let hidden = self.normalize(hidden, nested);
        self.depth -= 1;
        hidden
    }

    /// The type behind an `impl Trait`, for the auto traits to look at. `None` if any impl may decide it.
    pub(super) fn leaked(&self, id: Within, arguments: List) -> Option<Ty> {
        let types = self.types;
        let arguments = &arguments[..types.generics(id.owner).parameters.len()];
        if types.trait_of_member(id.owner).is_some() {
            if arguments.iter().any(|argument| argument.contains(Contains::VARS)) {
                return Some(Ty::UNIT);
            }
            let evidence = types.evidence(self.environment, types.trait_ref_of(id.owner, arguments))?;
            matches!(evidence, Evidence::Impl(..)).then_some(())?;
        }
        self.hidden_in_impl(id, arguments).or_else(|| {
            let hidden = types.body_unless_open(id.owner).and_then(|body| body.hidden.get(id.index as usize));
            let settled = hidden.filter(|hidden| !hidden.contains(Contains::VARS));
            Some(settled.map_or(Ty::UNIT, |hidden| hidden.instantiate(arguments)))
        })
    }

    /// For `impl Trait` in a trait's method: what stands in its place in the impl's method.
    fn hidden_in_impl(&self, id: Within, arguments: List) -> Option<Ty> {
        let types = self.types;
        types.trait_of_member(id.owner)?;
        let Evidence::Impl(chosen, impl_arguments) =
            types.evidence(self.environment, types.trait_ref_of(id.owner, arguments))?
        else {
            return None;
        };
        let (own, own_arguments) = types.member_in_impl(id.owner, arguments, chosen, impl_arguments);
        let found = counterpart(id, types.signature(id.owner).output, types.signature(own).output);
        found.filter(|_| own != id.owner).map(|ty| ty.instantiate(own_arguments))
    }
}

fn counterpart(id: Within, declared: Ty, actual: Ty) -> Option<Ty> {
    match declared.kind() {
        TyKind::Opaque(own, _) => (*own == id).then_some(actual),
        _ => declared.children().iter().zip(actual.children()).find_map(|(&a, &b)| counterpart(id, a, b)),
    }
}
