//! Folds over types: visiting, rebuilding, substituting and erasing.

use smallvec::SmallVec;

use super::{Contains, List, Region, Ty, TyKind};

impl TyKind {
    /// The types directly inside, lifetimes and constants included.
    pub fn children(&self) -> &[Ty] {
        use TyKind::*;
        match self {
            Tuple(list) | FnPtr(_, list) | Adt(_, list) | FnItem(_, list) | Closure(_, list) => list,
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
            FnPtr(safety, _) => FnPtr(safety, Ty::list(children)),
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

    /// Whether two types differ at most in their children. All lifetimes have one shape.
    pub fn has_shape_of(self, other: Ty) -> bool {
        use TyKind::*;
        let same_head = match (self.kind(), other.kind()) {
            (Tuple(_), Tuple(_)) | (Array(_), Array(_)) | (Slice(_), Slice(_)) => true,
            (Region(_), Region(_)) => true,
            (Adt(a, _), Adt(b, _)) | (FnItem(a, _), FnItem(b, _)) | (Projection(a, _), Projection(b, _)) => {
                a == b
            }
            (Closure(a, _), Closure(b, _)) | (Opaque(a, _), Opaque(b, _)) => a == b,
            (Ref(a, _), Ref(b, _)) | (Ptr(a, _), Ptr(b, _)) => a == b,
            (FnPtr(a, _), FnPtr(b, _)) => a == b,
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

    /// Substitutes `arguments`, which have no free lifetimes left, and erases those of this type.
    pub fn instantiate(self, arguments: &[Ty]) -> Ty {
        self.erase_escaping().replace(Contains::PARAMS.or(Contains::REAL_REGIONS), &mut |ty| match *ty.kind()
        {
            TyKind::Param(index, _) => Some(argument(arguments, index)),
            // An associated type may be worked out under a `for<..>`.
            TyKind::Region(Region::Param(index))
                if argument(arguments, index).contains(Contains::BOUND_REGIONS) =>
            {
                Some(arguments[index as usize])
            }
            TyKind::Region(_) => Some(Ty::ERASED),
            _ => None,
        })
    }

    /// The type with its free lifetimes forgotten.
    pub fn erase(self) -> Ty {
        self.erase_escaping().replace(Contains::REAL_REGIONS, &mut |ty| ty.is_region().then_some(Ty::ERASED))
    }

    /// The type with every lifetime forgotten, also those that it binds.
    pub fn without_lifetimes(self) -> Ty {
        let kept = Contains::REAL_REGIONS.or(Contains::BOUND_REGIONS);
        self.replace(kept, &mut |ty| ty.is_region().then_some(Ty::ERASED))
    }

    /// Forgets the lifetimes of the `for<..>` that this type was taken out of.
    pub fn erase_escaping(self) -> Ty {
        self.map_regions(Contains::BOUND_REGIONS, 0, &mut |region, depth| match region {
            Region::Bound { binder, .. } if binder >= depth => Some(Ty::ERASED),
            _ => None,
        })
    }

    /// Replaces lifetimes of the sort `what`. `map` is told how many binders stand around each, from `depth` up.
    pub fn map_regions(
        self,
        what: Contains,
        depth: u32,
        map: &mut impl FnMut(Region, u32) -> Option<Ty>,
    ) -> Ty {
        let outside = match *self.kind() {
            _ if !self.contains(what) => return self,
            TyKind::Region(region) => return map(region, depth).unwrap_or(self),
            TyKind::FnPtr(..) => 0,
            TyKind::Dyn(..) => 1,
            _ => usize::MAX,
        };
        let mut position = 0;
        self.map_children(|child| {
            position += 1;
            child.map_regions(what, depth + u32::from(position > outside), map)
        })
    }

    /// Makes a `fn` type bind those lifetimes of the function that it came from which are not `early`.
    pub fn bind_late(self, early: &[u32]) -> Ty {
        self.map_regions(Contains::REAL_REGIONS, 0, &mut |region, depth| match region {
            Region::Late(index) if !early.contains(&index) => {
                Some(Ty::region(Region::Bound { binder: depth - 1, index }))
            }
            _ => None,
        })
    }

    /// Whether two types have the same bound lifetimes in the same places.
    pub fn binds_like(self, other: Ty) -> bool {
        match self.contains(Contains::BOUND_REGIONS) || other.contains(Contains::BOUND_REGIONS) {
            false => true,
            true if self.is_region() => self == other,
            true => {
                self.has_shape_of(other)
                    && self.children().iter().zip(other.children()).all(|(a, &b)| a.binds_like(b))
            }
        }
    }

    /// False if one of two types that unify has a bound lifetime where no instance of the other can have one.
    pub fn may_bind_like(self, other: Ty) -> bool {
        let is_open = |ty: Ty| matches!(ty.kind(), TyKind::Param(..) | TyKind::Var(..));
        let is_alias = |ty: Ty| matches!(ty.kind(), TyKind::Projection(..));
        let binds = |ty: Ty| ty.contains(Contains::BOUND_REGIONS);
        if !binds(self) && !binds(other) || is_alias(self) || is_alias(other) {
            true
        } else if is_open(self) || is_open(other) {
            self.erase_escaping() == self && other.erase_escaping() == other
        } else if self.is_region() {
            binds(self) == binds(other)
        } else {
            self.children().iter().zip(other.children()).all(|(a, &b)| a.may_bind_like(b))
        }
    }

    /// Numbers the lifetimes of each `for<..>` in the order of their use, so that equal types are one `Ty`.
    pub fn with_canonical_binders(self) -> Ty {
        if !self.contains(Contains::BOUND_REGIONS) {
            return self;
        }
        let ty = self.map_children(Ty::with_canonical_binders);
        let mut order = indexmap::IndexSet::new();
        let is_binder = matches!(ty.kind(), TyKind::FnPtr(..) | TyKind::Dyn(..));
        ty.map_regions(Contains::BOUND_REGIONS, 0, &mut |region, depth| match region {
            Region::Bound { binder, index } if is_binder && binder + 1 == depth => {
                Some(Ty::region(Region::Bound { binder, index: order.insert_full(index).0 as u32 }))
            }
            _ => None,
        })
    }

    /// With this type as a pattern, notes what stands in `ty` for each parameter, lifetimes included.
    pub fn read_off(self, ty: Ty, known: &mut [Option<Ty>]) {
        match *self.kind() {
            TyKind::Param(index, _) | TyKind::Region(Region::Param(index)) => {
                _ = known[index as usize].get_or_insert(ty)
            }
            TyKind::Projection(..) => {}
            TyKind::FnPtr(..) | TyKind::Dyn(..) if ty.contains(Contains::BOUND_REGIONS) => {}
            _ if self.has_shape_of(ty) => {
                self.children().iter().zip(ty.children()).for_each(|(a, &b)| a.read_off(b, known))
            }
            _ => {}
        }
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
                TyKind::FnPtr(_, parts) => parts.iter().for_each(|&child| collect(child, depth + 1, found)),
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
