//! Folds over types: visiting, rebuilding, substituting and erasing.

use smallvec::SmallVec;

use super::{Contains, List, Region, Ty, TyKind};

impl TyKind {
    /// The types directly inside, lifetimes and constants included.
    pub fn children(&self) -> &[Ty] {
        use TyKind::*;
        match self {
            Tuple(list) | FnPtr(list) | Adt(_, list) | FnItem(_, list) | Closure(_, list) => list,
            Dyn(_, list) | Projection(_, list) | Opaque(_, list) => list,
            Array(pair) | Ref(_, pair) => pair,
            Slice(inner) | Ptr(_, inner) => std::slice::from_ref(inner),
            Bool | Char | Int(_) | Float(_) | Str | Never | Param(..) | Var(..) | Const(_) | Region(_)
            | Error => &[],
        }
    }

    fn with_children(self, children: &[Ty]) -> TyKind {
        use TyKind::*;
        match self {
            Tuple(_) => Tuple(Ty::list(children)),
            FnPtr(_) => FnPtr(Ty::list(children)),
            Adt(def, _) => Adt(def, Ty::list(children)),
            FnItem(def, _) => FnItem(def, Ty::list(children)),
            Closure(id, _) => Closure(id, Ty::list(children)),
            Dyn(traits, _) => Dyn(traits, Ty::list(children)),
            Projection(def, _) => Projection(def, Ty::list(children)),
            Opaque(id, _) => Opaque(id, Ty::list(children)),
            Array(_) => Array([children[0], children[1]]),
            Ref(mutability, _) => Ref(mutability, [children[0], children[1]]),
            Slice(_) => Slice(children[0]),
            Ptr(mutability, _) => Ptr(mutability, children[0]),
            leaf => leaf,
        }
    }
}

impl Ty {
    /// Those of its kind.
    pub fn children(self) -> List {
        self.kind().children()
    }

    /// Whether two types differ at most in their children.
    pub fn has_shape_of(self, other: Ty) -> bool {
        use TyKind::*;
        let same_head = match (self.kind(), other.kind()) {
            (Tuple(_), Tuple(_)) | (FnPtr(_), FnPtr(_)) | (Array(_), Array(_)) | (Slice(_), Slice(_)) => true,
            (Adt(a, _), Adt(b, _)) | (FnItem(a, _), FnItem(b, _)) | (Projection(a, _), Projection(b, _)) => {
                a == b
            }
            (Closure(a, _), Closure(b, _)) | (Opaque(a, _), Opaque(b, _)) => a == b,
            (Ref(a, _), Ref(b, _)) | (Ptr(a, _), Ptr(b, _)) => a == b,
            (Dyn(a, _), Dyn(b, _)) => a == b,
            _ => self == other,
        };
        same_head && self.children().len() == other.children().len()
    }

    /// The same constructor, applied to what `map` makes of each child.
    pub fn map_children(self, map: impl FnMut(Ty) -> Ty) -> Ty {
        let children: SmallVec<[Ty; 8]> = self.children().iter().copied().map(map).collect();
        if *children == *self.children() { self } else { Ty::new(self.kind().with_children(&children)) }
    }

    /// Rebuilds the parts that contain `what`, from the outside in. Where `replace` gives a type, it stops.
    pub fn replace(self, what: Contains, replace: &mut impl FnMut(Ty) -> Option<Ty>) -> Ty {
        if !self.contains(what) {
            return self;
        }
        replace(self).unwrap_or_else(|| self.map_children(|child| child.replace(what, replace)))
    }

    /// Visits this type and those inside it, as far as they contain `what`.
    pub fn visit(self, what: Contains, visit: &mut impl FnMut(Ty)) {
        if self.contains(what) {
            visit(self);
            self.children().iter().for_each(|child| child.visit(what, visit));
        }
    }

    /// Whether `part` is this type or occurs in it.
    pub fn mentions(self, part: Ty) -> bool {
        self == part
            || self.depth() > part.depth() && self.children().iter().any(|child| child.mentions(part))
    }

    /// Puts `arguments` in place of the generic parameters, lifetimes included.
    pub fn substitute(self, arguments: &[Ty]) -> Ty {
        self.replace(Contains::PARAMS.or(Contains::REAL_REGIONS), &mut |ty| match *ty.kind() {
            TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) => {
                Some(argument(arguments, index))
            }
            _ => None,
        })
    }

    /// Substitutes `arguments`, which have no lifetimes left, and erases the lifetimes of this type.
    pub fn instantiate(self, arguments: &[Ty]) -> Ty {
        self.replace(Contains::PARAMS.or(Contains::REAL_REGIONS), &mut |ty| match *ty.kind() {
            TyKind::Param(index, _) => Some(argument(arguments, index)),
            TyKind::Region(_) => Some(Ty::ERASED),
            _ => None,
        })
    }

    /// The type with every lifetime forgotten.
    pub fn erase(self) -> Ty {
        self.replace(Contains::REAL_REGIONS, &mut |ty| ty.is_region().then_some(Ty::ERASED))
    }

    /// The lifetimes in this type that no `for<..>` inside it binds.
    pub fn free_regions(self) -> Vec<Ty> {
        fn collect(ty: Ty, depth: u32, found: &mut Vec<Ty>) {
            match *ty.kind() {
                _ if !ty.contains(Contains::REGIONS) => {}
                TyKind::Region(Region::Bound { binder, .. }) if binder < depth => {}
                TyKind::Region(Region::Bound { binder, index }) => {
                    found.push(Ty::region(Region::Bound { binder: binder - depth, index }));
                }
                TyKind::Region(_) => found.push(ty),
                TyKind::Dyn(_, [lifetime, rest @ ..]) => {
                    collect(*lifetime, depth, found);
                    rest.iter().for_each(|&child| collect(child, depth + 1, found));
                }
                TyKind::FnPtr(parts) => parts.iter().for_each(|&child| collect(child, depth + 1, found)),
                _ => ty.children().iter().for_each(|&child| collect(child, depth, found)),
            }
        }
        let mut found = Vec::new();
        collect(self, 0, &mut found);
        found
    }
}

/// Arguments fall short only after an error, such as a parameter used outside its item.
fn argument(arguments: &[Ty], index: u32) -> Ty {
    arguments.get(index as usize).copied().unwrap_or(Ty::ERROR)
}

/// The list of what `map` makes of each type.
pub(crate) fn map_list(list: List, map: impl FnMut(Ty) -> Ty) -> List {
    let mapped: SmallVec<[Ty; 8]> = list.iter().copied().map(map).collect();
    if *mapped == *list { list } else { Ty::list(&mapped) }
}
