//! Instances, the functions that a program is made of, and static dispatch: which of them a call means.

use super::Context;
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::{ClosureKind, Evidence, Lang, List, TraitRef, Ty, TyKind, Types};
use crate::ir::Location;

/// One function of the IR.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Instance {
    /// A function of the source, with its generic arguments.
    Item(DefId, List),
    /// A `#[track_caller]` function, as called from one place.
    Tracked(DefId, List, Location),
    /// The body of a closure.
    Closure(Ty),
    /// Drops the value that its argument points to.
    Drop(Ty),
    /// Calls a function item or a closure that has no code to point to, such as a constructor.
    Pointer(Ty),
    /// Calls a method that takes `self` by value, given a pointer to it, as a vtable must.
    Unboxed(Ty),
    /// Calls a `main` that has a result, and makes an exit status of it.
    Start(DefId),
}

impl Instance {
    /// The function with which a run of `main` starts.
    pub fn entry(types: &Types, main: DefId) -> Instance {
        if types.signature(main).output == Ty::UNIT {
            Instance::Item(main, &[])
        } else {
            Instance::Start(main)
        }
    }

    /// How deep its types nest.
    pub fn depth(self) -> u16 {
        match self {
            Instance::Item(_, arguments) | Instance::Tracked(_, arguments, _) => {
                arguments.iter().map(|ty| ty.depth()).max().unwrap_or(0)
            }
            Instance::Closure(ty) | Instance::Drop(ty) | Instance::Pointer(ty) | Instance::Unboxed(ty) => {
                ty.depth()
            }
            Instance::Start(_) => 0,
        }
    }
}

/// What a call of a function item comes to.
#[derive(Clone, Copy)]
pub(super) enum Callee {
    Direct(DefId, List),
    /// A few steps of the library, such as `Vec::len`, which stand where the call would.
    InPlace(DefId, List),
    /// Builds this variant.
    Constructor(u32),
    Intrinsic(&'static str, List),
    /// A method of a `dyn`.
    Virtual(DefId, TraitRef),
    /// `call`, `call_mut` or `call_once` on a function or a closure.
    Call(ClosureKind, Ty),
    /// `clone` of a tuple, a closure or a type that is copied.
    Clone(Ty),
    /// No impl was found, which can only follow an error.
    Missing,
}

impl Context<'_> {
    pub(super) fn callee(self, function: Ty) -> Callee {
        *self.known.callees.get(function, || {
            let TyKind::FnItem(item, arguments) = *function.kind() else { return Callee::Missing };
            let def = self.types.def(item);
            if def.function().is_none() {
                return Callee::Constructor(self.types.variant_of(item).1);
            }
            let Some(of_trait) = self.types.trait_of_member(item) else {
                return if def.has_definition() {
                    self.defined(item, arguments)
                } else {
                    Callee::Intrinsic(def.name().as_str(), arguments)
                };
            };
            let bound = self.types.trait_ref_of(item, arguments);
            match (self.types.evidence(self.types.concrete(), bound), self.types.role(of_trait)) {
                (Some(Evidence::Impl(id, impl_arguments)), _) => {
                    let (member, arguments) = self.types.member_in_impl(item, arguments, id, impl_arguments);
                    self.defined(member, arguments)
                }
                (Some(Evidence::Assumed), _) => Callee::Virtual(item, bound),
                (Some(Evidence::Callable(_)), Some(role)) if let Some(kind) = role.closure_kind() => {
                    Callee::Call(kind, bound.self_type())
                }
                (Some(Evidence::BuiltIn), _) if def.has_definition() => Callee::Direct(item, arguments),
                (Some(Evidence::BuiltIn), Some(Lang::Clone)) => Callee::Clone(bound.self_type()),
                _ => Callee::Missing,
            }
        })
    }

    fn defined(self, item: DefId, arguments: List) -> Callee {
        match self.types.def(item).is_in_place() {
            true => Callee::InPlace(item, arguments),
            false => Callee::Direct(item, arguments),
        }
    }

    /// The function that a pointer made from a function item or a closure points to.
    pub(super) fn pointee_of(self, callable: Ty) -> Instance {
        match self.callee(callable) {
            Callee::Direct(item, arguments) | Callee::InPlace(item, arguments) => {
                Instance::Item(item, arguments)
            }
            _ => Instance::Pointer(callable),
        }
    }

    pub(super) fn instance_name(self, instance: Instance) -> String {
        match instance {
            Instance::Item(item, arguments) | Instance::Tracked(item, arguments, _) => {
                self.item_name(item, arguments)
            }
            Instance::Closure(ty) | Instance::Pointer(ty) | Instance::Unboxed(ty) => {
                let name = match *ty.kind() {
                    TyKind::Closure(id, parts) => format!(
                        "{}::closure{}",
                        self.item_name(id.owner, &parts[..parts.len() - 3]),
                        id.index
                    ),
                    TyKind::FnItem(item, arguments) => self.item_name(item, arguments),
                    _ => self.types.printer_for_code().ty(ty),
                };
                if matches!(instance, Instance::Closure(_)) { name } else { format!("{name}::shim") }
            }
            Instance::Drop(ty) => self.types.printer_for_code().applied("drop", &[ty], Vec::new()),
            Instance::Start(_) => "start".into(),
        }
    }

    /// `gcd`, `shapes::area`, `Vec<i32>::push` or `<Point as Display>::fmt`.
    pub(super) fn item_name(self, item: DefId, arguments: List) -> String {
        let (types, def) = (self.types, self.types.def(item));
        let (printer, inherited) = (types.printer_for_code(), types.generics(item).inherited);
        let own =
            printer.applied(def.name().as_str(), arguments.get(inherited..).unwrap_or_default(), Vec::new());
        let Some(parent) = def.parent.filter(|&parent| types.def(parent).parent.is_some()) else {
            return own;
        };
        let bound = match types.def(parent).kind {
            DefKind::Trait(..) => Some(types.trait_ref_of(item, arguments)),
            DefKind::Impl(..) => {
                types.impl_trait(parent).map(|bound| bound.map(|ty| ty.instantiate(arguments)))
            }
            DefKind::Module(_) if !def.is_library() => {
                return format!("{}::{own}", types.resolver.path_of(parent)[1..].join("::"));
            }
            _ => return format!("{}::{own}", types.def(parent).name()),
        };
        match bound {
            Some(bound) => {
                format!("<{} as {}>::{own}", printer.ty(bound.self_type()), printer.trait_ref(bound))
            }
            None => format!("{}::{own}", printer.ty(types.type_of(parent).instantiate(arguments))),
        }
    }
}
