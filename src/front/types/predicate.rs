//! Predicates: what a bound says about types, in the form that the solver proves.

use super::{ClosureKind, Contains, List, Ty, map_list};
use crate::base::source::Span;
use crate::front::resolve::DefId;

/// A trait with its arguments, of which the first is `Self`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TraitRef {
    pub def: DefId,
    pub arguments: List,
}

impl TraitRef {
    /// `arguments[0]: def<arguments[1..]>`
    pub fn new(def: DefId, arguments: &[Ty]) -> TraitRef {
        TraitRef { def, arguments: Ty::list(arguments) }
    }

    /// The type that has the trait.
    pub fn self_type(self) -> Ty {
        self.arguments[0]
    }

    /// The same trait, with what `map` makes of each argument.
    pub fn map(self, map: impl FnMut(Ty) -> Ty) -> TraitRef {
        TraitRef { arguments: map_list(self.arguments, map), ..self }
    }

    /// Whether any of `what` occurs in its arguments.
    pub fn contains(self, what: Contains) -> bool {
        self.arguments.iter().any(|ty| ty.contains(what))
    }
}

/// A statement about types, which may be assumed or must be proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Predicate {
    /// `T: Trait`
    Trait(TraitRef),
    /// `<T as Trait>::Name == U`
    Equals(Ty, Ty),
    /// `T: 'a` or `'b: 'a`
    Outlives(Ty, Ty),
    /// This closure can be called in this way.
    CallableAs(Ty, ClosureKind),
}

impl Predicate {
    /// The projection of `Equals` stays a projection: `map` sees only its arguments.
    pub fn map(self, mut map: impl FnMut(Ty) -> Ty) -> Predicate {
        match self {
            Predicate::Trait(bound) => Predicate::Trait(bound.map(map)),
            Predicate::Equals(projection, ty) => {
                Predicate::Equals(projection.map_children(&mut map), map(ty))
            }
            Predicate::Outlives(long, short) => Predicate::Outlives(map(long), map(short)),
            Predicate::CallableAs(closure, kind) => Predicate::CallableAs(map(closure), kind),
        }
    }

    /// The associated type and its value, if it gives one.
    pub fn as_equation(self) -> Option<(Ty, Ty)> {
        if let Predicate::Equals(projection, value) = self { Some((projection, value)) } else { None }
    }

    /// The bound, if it is `T: Trait`.
    pub fn as_trait(self) -> Option<TraitRef> {
        if let Predicate::Trait(bound) = self { Some(bound) } else { None }
    }

    /// Whether any of `what` occurs in its types.
    pub fn contains(self, what: Contains) -> bool {
        match self {
            Predicate::Trait(bound) => bound.contains(what),
            Predicate::Equals(a, b) | Predicate::Outlives(a, b) => a.contains(what) || b.contains(what),
            Predicate::CallableAs(closure, _) => closure.contains(what),
        }
    }
}

/// A predicate where an item states it.
#[derive(Clone, Copy)]
pub(crate) struct Clause {
    pub predicate: Predicate,
    pub span: Span,
}
