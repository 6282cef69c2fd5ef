//! Pretty-printing: types and traits as a message or a function's name shows them.

use super::{ClosureParts, Lang, List, Predicate, Region, Safety, TraitRef, Ty, TyKind, Types, VarKind};
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{Literal, Mutability};

/// Parts that lie deeper are left out, as a type can be exponentially large.
const SHOWN_DEPTH: u32 = 8;

/// Writes types in Rust's syntax.
pub(crate) struct Printer<'t> {
    types: &'t Types<'t>,
    full_paths: bool,
    names_closures: bool,
    depth: u32,
}

impl<'t> Printer<'t> {
    /// Calls each item by its name alone.
    pub fn new(types: &'t Types) -> Printer<'t> {
        Printer { types, full_paths: false, names_closures: false, depth: 0 }
    }

    /// Calls each item by the path that it has in Rust's own library.
    pub fn with_full_paths(types: &'t Types) -> Printer<'t> {
        Printer { full_paths: true, ..Printer::new(types) }
    }

    /// Calls a closure by the function that holds it, so that no two read the same.
    pub fn for_code(types: &'t Types) -> Printer<'t> {
        Printer { names_closures: true, ..Printer::new(types) }
    }

    pub fn trait_ref(&self, bound: TraitRef) -> String {
        self.bound(bound.def, bound.arguments[0], &bound.arguments[1..], &[])
    }

    pub fn ty(&self, ty: Ty) -> String {
        if self.depth > SHOWN_DEPTH && !ty.children().is_empty() {
            return "...".into();
        }
        let inner = Printer { depth: self.depth + 1, ..*self };
        match *ty.kind() {
            TyKind::Bool => "bool".into(),
            TyKind::Char => "char".into(),
            TyKind::Str => "str".into(),
            TyKind::Never => "!".into(),
            TyKind::Int(int) => int.name().into(),
            TyKind::Float(float) => float.name().into(),
            TyKind::Tuple(&[only]) => format!("({},)", inner.ty(only)),
            TyKind::Tuple(fields) => format!("({})", inner.list(fields)),
            TyKind::Array([element, length]) => format!("[{}; {}]", inner.ty(element), inner.ty(length)),
            TyKind::Slice(element) => format!("[{}]", inner.ty(element)),
            TyKind::Ref(Mutability::Shared, [_, pointee]) => format!("&{}", inner.ty(pointee)),
            TyKind::Ref(Mutability::Mutable, [_, pointee]) => format!("&mut {}", inner.ty(pointee)),
            TyKind::Ptr(Mutability::Shared, pointee) => format!("*const {}", inner.ty(pointee)),
            TyKind::Ptr(Mutability::Mutable, pointee) => format!("*mut {}", inner.ty(pointee)),
            TyKind::Adt(def, [written @ .., last]) if self.is_default_hasher(*last) => {
                inner.applied(&self.name(def), written, Vec::new())
            }
            TyKind::Adt(def, arguments) => inner.applied(&self.name(def), arguments, Vec::new()),
            TyKind::FnItem(def, _) if self.full_paths => self.name(def),
            TyKind::FnItem(def, _) => format!("{{fn {}}}", self.name(def)),
            TyKind::FnPtr(safety, parts) => {
                let keywords = if safety == Safety::Unsafe { "unsafe fn" } else { "fn" };
                inner.call(keywords, &parts[..parts.len() - 1], parts[parts.len() - 1])
            }
            TyKind::Closure(id, _) if self.full_paths => format!("{}::{{{{closure}}}}", self.name(id.owner)),
            TyKind::Closure(id, arguments) if self.names_closures => {
                let name = format!("{}::closure{}", self.member_name(id.owner), id.index);
                inner.applied(&name, ClosureParts::of(arguments).outer_arguments, Vec::new())
            }
            TyKind::Closure(_, arguments) => {
                let inputs = ClosureParts::of(arguments).signature.as_function().map_or(&[][..], |it| it.0);
                format!("{{closure |{}|}}", inner.list(inputs))
            }
            TyKind::Dyn(..) => format!("dyn {}", inner.bounds(ty, &self.types.dyn_bounds(ty))),
            TyKind::Param(_, name) => name.to_string(),
            TyKind::Projection(def, arguments) => {
                format!("{}::{}", inner.ty(arguments[0]), self.types.def(def).name())
            }
            TyKind::Opaque(..) => format!("impl {}", inner.bounds(ty, &self.types.alias_bounds(ty))),
            TyKind::Var(VarKind::Int, _) => "{integer}".into(),
            TyKind::Var(VarKind::Float, _) => "{float}".into(),
            TyKind::Var(VarKind::Any, _) | TyKind::Error => "_".into(),
            TyKind::Const(value) => (value as i128).to_string(),
            TyKind::Region(Region::Static) => "'static".into(),
            TyKind::Region(_) => "'_".into(),
        }
    }

    fn is_default_hasher(&self, ty: Ty) -> bool {
        ty.as_adt()
            .map(|(def, _)| self.types.def(def))
            .is_some_and(|def| def.is_library() && def.name() == "RandomState")
    }

    fn name(&self, def: DefId) -> String {
        let in_std = self.types.def(def).attribute("std_path").and_then(|attribute| attribute.value.as_ref());
        if let (true, Some(Literal::Str(path))) = (self.full_paths, in_std) {
            return path.to_string();
        }
        let mut path = self.types.resolver.path_of(def);
        match path[..] {
            _ if !self.full_paths => return self.types.def(def).name().to_string(),
            ["std", "string" | "vec" | "boxed" | "rc" | "borrow", ..] => path[0] = "alloc",
            ["std", "collections" | "io" | "fs" | "path", ..] => {}
            ["std", ..] => path[0] = "core",
            _ => {}
        }
        path.join("::")
    }

    /// `main`, or `Stack::push`.
    fn member_name(&self, def: DefId) -> String {
        let owner = self.types.container(def).filter(|_| self.types.trait_of_member(def).is_none());
        match owner.and_then(|owner| self.types.type_of(owner).as_adt()) {
            Some((owner, _)) => format!("{}::{}", self.name(owner), self.name(def)),
            None => self.name(def),
        }
    }

    fn list(&self, types: &[Ty]) -> String {
        types.iter().map(|&ty| self.ty(ty)).collect::<Vec<_>>().join(", ")
    }

    fn call(&self, name: &str, inputs: &[Ty], output: Ty) -> String {
        let result = if output == Ty::UNIT { String::new() } else { format!(" -> {}", self.ty(output)) };
        format!("{name}({}){result}", self.list(inputs))
    }

    /// `name<arguments, bindings>`, without the lifetimes.
    pub fn applied(&self, name: &str, arguments: &[Ty], bindings: Vec<String>) -> String {
        let shown: Vec<String> =
            arguments.iter().filter(|it| !it.is_region()).map(|&it| self.ty(it)).chain(bindings).collect();
        if shown.is_empty() { name.into() } else { format!("{name}<{}>", shown.join(", ")) }
    }

    fn bound(&self, def: DefId, subject: Ty, arguments: List, bindings: &[(DefId, Ty)]) -> String {
        let name = self.name(def);
        match (self.types.role(def), arguments) {
            (Some(Lang::Fn | Lang::FnMut | Lang::FnOnce), [inputs]) => {
                self.call(&name, inputs.children(), bindings.first().map_or(Ty::UNIT, |binding| binding.1))
            }
            (Some(Lang::PartialEq | Lang::PartialOrd), &[other]) if other == subject => name,
            _ => {
                let show = |&(member, ty): &(DefId, Ty)| {
                    format!("{} = {}", self.types.def(member).name(), self.ty(ty))
                };
                self.applied(&name, arguments, bindings.iter().map(show).collect())
            }
        }
    }

    /// Each trait is followed by its bindings in `predicates`.
    fn bounds(&self, subject: Ty, predicates: &[Predicate]) -> String {
        let groups = predicates.chunk_by(|_, next| matches!(next, Predicate::Equals(..)));
        let shown = groups.filter_map(|group| {
            let bound =
                group[0].as_trait().filter(|bound| self.types.role(bound.def) != Some(Lang::Sized))?;
            let binding = |predicate: &Predicate| match *predicate {
                Predicate::Equals(projection, ty)
                    if let TyKind::Projection(member, _) = *projection.kind() =>
                {
                    Some((member, ty))
                }
                _ => None,
            };
            Some(self.bound(
                bound.def,
                subject,
                &bound.arguments[1..],
                &group.iter().filter_map(binding).collect::<Vec<_>>(),
            ))
        });
        shown.collect::<Vec<_>>().join(" + ")
    }
}
