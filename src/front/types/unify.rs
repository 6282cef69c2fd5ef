//! Unification, after Robinson: makes two types equal by binding the inference variables in them, with an
//! occurs check. A trail of the bindings lets an attempt be undone.
//!
//! Any two lifetimes unify. Borrow checking relates them.

use super::{Contains, Ty, TyKind, VarKind};

/// The substitution: the value of each variable that has one.
#[derive(Default)]
pub(crate) struct Table {
    values: Vec<Option<Ty>>,
    /// The variables in the order they were bound, for undoing and for waking who waits on them.
    bound: Vec<u32>,
}

/// A state of the table to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot {
    variables: usize,
    bound: usize,
}

impl Table {
    /// A new variable that may become any type.
    pub fn fresh(&mut self) -> Ty {
        self.fresh_of(VarKind::Any)
    }

    /// A new variable that may become a type of this kind.
    pub fn fresh_of(&mut self, kind: VarKind) -> Ty {
        self.values.push(None);
        Ty::new(TyKind::Var(kind, self.values.len() as u32 - 1))
    }

    /// The trail: the variables that have values, oldest binding first.
    pub fn bound_variables(&self) -> &[u32] {
        &self.bound
    }

    /// Marks the present state, for `roll_back`.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot { variables: self.values.len(), bound: self.bound.len() }
    }

    /// Forgets the variables and the bindings that are newer than the snapshot.
    pub fn roll_back(&mut self, snapshot: Snapshot) {
        for variable in self.bound.drain(snapshot.bound..) {
            self.values[variable as usize] = None;
        }
        self.values.truncate(snapshot.variables);
    }

    /// Follows variables until the outermost part of the type is as known as it can be.
    pub fn shallow(&self, mut ty: Ty) -> Ty {
        while let TyKind::Var(_, variable) = *ty.kind()
            && let Some(value) = self.values[variable as usize]
        {
            ty = value;
        }
        ty
    }

    /// Replaces every bound variable in a type.
    pub fn resolve(&self, ty: Ty) -> Ty {
        let ty = self.shallow(ty);
        if ty.contains(Contains::VARS) { ty.map_children(|child| self.resolve(child)) } else { ty }
    }

    /// Visits the variables in a type that are still unbound.
    pub fn each_unbound(&self, ty: Ty, visit: &mut impl FnMut(Ty)) {
        let ty = self.shallow(ty);
        match ty.kind() {
            TyKind::Var(..) => visit(ty),
            _ if ty.contains(Contains::VARS) => {
                ty.children().iter().for_each(|&child| self.each_unbound(child, visit))
            }
            _ => {}
        }
    }

    /// Makes the types equal, or else changes nothing.
    #[must_use]
    pub fn unify(&mut self, a: Ty, b: Ty) -> bool {
        self.unify_all(&[a], &[b])
    }

    /// As `unify`, pair by pair: all of them or none.
    #[must_use]
    pub fn unify_all(&mut self, a: &[Ty], b: &[Ty]) -> bool {
        let snapshot = self.snapshot();
        let equal = a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| self.equate(a, b));
        if !equal {
            self.roll_back(snapshot);
        }
        equal
    }

    /// Whether `unify_all` would succeed. It changes nothing.
    pub fn could_unify(&mut self, a: &[Ty], b: &[Ty]) -> bool {
        let snapshot = self.snapshot();
        let equal = self.unify_all(a, b);
        self.roll_back(snapshot);
        equal
    }

    /// Gives a value to a variable that is known to be unbound. Any other type stays as it is.
    pub fn settle(&mut self, variable: Ty, value: Ty) {
        if let TyKind::Var(_, variable) = *self.shallow(variable).kind() {
            self.bind(variable, value);
        }
    }

    fn equate(&mut self, a: Ty, b: Ty) -> bool {
        use TyKind::{Error, Float, Int, Var};
        let (a, b) = (self.shallow(a), self.shallow(b));
        match (*a.kind(), *b.kind()) {
            _ if a == b => true,
            // The younger points to the older, which keeps chains short.
            (Var(a_kind, x), Var(b_kind, y)) if a_kind == b_kind => {
                self.bind(x.max(y), if x < y { a } else { b })
            }
            (Var(VarKind::Any, x), _) => !self.occurs(a, b) && self.bind(x, b),
            (_, Var(VarKind::Any, y)) => !self.occurs(b, a) && self.bind(y, a),
            (Var(VarKind::Int, x), Int(_)) | (Var(VarKind::Float, x), Float(_)) => self.bind(x, b),
            (Int(_), Var(VarKind::Int, y)) | (Float(_), Var(VarKind::Float, y)) => self.bind(y, a),
            (Error, _) | (_, Error) => {
                let mut unbound = Vec::new();
                [a, b]
                    .into_iter()
                    .for_each(|ty| self.each_unbound(ty, &mut |variable| unbound.push(variable)));
                unbound
                    .into_iter()
                    .filter(|it| it.is_unknown())
                    .for_each(|variable| self.settle(variable, Ty::ERROR));
                true
            }
            _ => a.has_shape_of(b) && a.children().iter().zip(b.children()).all(|(&a, &b)| self.equate(a, b)),
        }
    }

    fn occurs(&self, variable: Ty, ty: Ty) -> bool {
        let mut found = false;
        self.each_unbound(ty, &mut |other| found |= other == variable);
        found
    }

    fn bind(&mut self, variable: u32, value: Ty) -> bool {
        self.values[variable as usize] = Some(value.erase_escaping());
        self.bound.push(variable);
        true
    }
}
