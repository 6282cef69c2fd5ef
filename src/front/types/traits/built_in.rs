//! The impls that the compiler supplies: `Sized`, `Copy` for tuples, and the `Fn` traits.

use super::{Evidence, Solver, Step};
use crate::front::types::{
    ClosureKind, ClosureParts, Lang, Predicate, Safety, TraitRef, Ty, TyKind, VarKind,
};

/// A trait that the outermost part of a type decides.
#[derive(Clone, Copy)]
pub(super) enum Marker {
    Sized,
    /// Holds for the primitives of these classes.
    Classes(Lang, u8),
}

const SIGNED: u8 = 1;
const UNSIGNED: u8 = 2;
const FLOAT: u8 = 4;
const BOOL: u8 = 8;
const CHAR: u8 = 16;
const INTEGER: u8 = SIGNED | UNSIGNED;

impl Marker {
    pub fn of(item: Lang) -> Option<Marker> {
        let classes = match item {
            Lang::Sized => return Some(Marker::Sized),
            Lang::Integer => INTEGER,
            Lang::Signed => SIGNED | FLOAT,
            Lang::Float => FLOAT,
            Lang::Number => INTEGER | FLOAT,
            Lang::Bits => INTEGER | BOOL,
            Lang::Discrete => INTEGER | BOOL | CHAR,
            Lang::Primitive => INTEGER | FLOAT | BOOL | CHAR,
            _ => return None,
        };
        Some(Marker::Classes(item, classes))
    }

    /// The trait to prove later if it cannot be told now. An unknown type is taken to be sized.
    pub fn must_wait(self) -> Option<Lang> {
        if let Marker::Classes(item, _) = self { Some(item) } else { None }
    }
}

impl Solver<'_> {
    /// `None` if it is up to the impls.
    pub(super) fn built_in(
        &mut self,
        bound: TraitRef,
        nested: &mut Vec<Predicate>,
    ) -> Option<Step<Evidence>> {
        let (role, ty) = (self.types.role(bound.def)?, bound.self_type());
        if let Some(marker) = Marker::of(role) {
            return Some(match self.has_marker(marker, ty) {
                Step::Done(()) => Step::Done(Evidence::BuiltIn),
                Step::Stalled => Step::Stalled,
                Step::Failed => Step::Failed,
            });
        }
        let parts = match role {
            Lang::Copy | Lang::Clone => match *ty.kind() {
                TyKind::Tuple(fields) => fields.to_vec(),
                TyKind::Array([element, _]) if role == Lang::Copy => vec![element],
                TyKind::Closure(_, arguments) => vec![ClosureParts::of(arguments).captures],
                _ if ty.is_trivially_copy() => Vec::new(),
                _ => return None,
            },
            _ if role.is_auto() => return self.auto_trait(role, bound, nested),
            _ => return self.callable(role.closure_kind()?, bound, nested),
        };
        nested.extend(parts.into_iter().map(|part| Predicate::Trait(TraitRef::new(bound.def, &[part]))));
        Some(Step::Done(Evidence::BuiltIn))
    }

    pub(super) fn has_marker(&mut self, marker: Marker, ty: Ty) -> Step<()> {
        let Marker::Classes(_, wanted) = marker else { return self.is_sized(ty) };
        let possible = match *ty.kind() {
            TyKind::Int(int) if int.is_signed() => SIGNED,
            TyKind::Int(_) => UNSIGNED,
            TyKind::Var(VarKind::Int, _) => INTEGER,
            TyKind::Float(_) | TyKind::Var(VarKind::Float, _) => FLOAT,
            TyKind::Bool => BOOL,
            TyKind::Char => CHAR,
            TyKind::Var(VarKind::Any, _) => return Step::Stalled,
            TyKind::Error => return Step::Done(()),
            TyKind::Param(..) | TyKind::Projection(..) => {
                let classes = self
                    .assumed_markers(ty)
                    .filter_map(|it| if let Marker::Classes(_, classes) = it { Some(classes) } else { None });
                let narrowest = classes.fold(u8::MAX, |all, classes| all & classes);
                return if narrowest & !wanted == 0 { Step::Done(()) } else { Step::Failed };
            }
            _ => return Step::Failed,
        };
        match possible & wanted {
            0 => Step::Failed,
            some if some == possible => Step::Done(()),
            _ => Step::Stalled,
        }
    }

    fn assumed_markers(&self, ty: Ty) -> impl Iterator<Item = Marker> {
        let bounds = self
            .assumptions_on(ty)
            .filter_map(Predicate::as_trait)
            .filter(move |bound| bound.self_type() == ty);
        bounds.filter_map(|bound| Marker::of(self.types.role(bound.def)?))
    }

    fn is_sized(&mut self, ty: Ty) -> Step<()> {
        let ty = self.table.shallow(ty);
        match *ty.kind() {
            TyKind::Str | TyKind::Slice(_) | TyKind::Dyn(..) => Step::Failed,
            TyKind::Var(VarKind::Any, _) => Step::Stalled,
            TyKind::Adt(def, arguments) => {
                let Some(tail) = self.types.unsized_tail(def) else { return Step::Done(()) };
                let tail = self.instantiate(tail, arguments, &mut Vec::new());
                self.is_sized(tail)
            }
            TyKind::Tuple(&[.., last]) if !self.table.shallow(last).is_unknown() => self.is_sized(last),
            TyKind::Param(..) | TyKind::Projection(..) => {
                let is_sized =
                    self.assumed_markers(self.table.resolve(ty)).any(|it| matches!(it, Marker::Sized));
                if is_sized { Step::Done(()) } else { Step::Failed }
            }
            _ => Step::Done(()),
        }
    }

    fn callable(
        &mut self,
        kind: ClosureKind,
        bound: TraitRef,
        nested: &mut Vec<Predicate>,
    ) -> Option<Step<Evidence>> {
        let ty = bound.self_type();
        let (inputs, output) =
            self.call_signature(ty, nested).filter(|it| it.safety() == Safety::Safe)?.as_function()?;
        if !self.table.unify(Ty::tuple(inputs), bound.arguments[1]) {
            return Some(Step::Failed);
        }
        if matches!(ty.kind(), TyKind::Closure(..)) && kind != ClosureKind::FnOnce {
            nested.push(Predicate::CallableAs(ty, kind));
        }
        Some(Step::Done(Evidence::Callable(output)))
    }

    /// The `fn` type of a function, a function pointer or a closure.
    pub fn call_signature(&mut self, ty: Ty, nested: &mut Vec<Predicate>) -> Option<Ty> {
        match *ty.kind() {
            TyKind::FnPtr(..) => Some(ty),
            TyKind::Closure(_, arguments) => Some(ClosureParts::of(arguments).signature),
            TyKind::FnItem(def, arguments) => {
                Some(self.instantiate(self.types.pointer_type(def), arguments, nested))
            }
            _ => None,
        }
    }

    /// A declared type as it is for these arguments, which are normal already.
    pub fn instantiate(&mut self, declared: Ty, arguments: &[Ty], nested: &mut Vec<Predicate>) -> Ty {
        use crate::front::types::Contains;
        let ty = declared.instantiate(arguments);
        if declared.contains(Contains::PROJECTIONS.or(Contains::OPAQUES)) {
            self.normalize(ty, nested)
        } else {
            ty
        }
    }
}
