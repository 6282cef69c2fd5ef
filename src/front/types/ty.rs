//! Types, interned (hash-consed): each is stored once, so a [`Ty`] copies and compares as one machine word.
//!
//! A lifetime and a constant are kinds of `Ty` too. That lets one list hold all the generic arguments of an
//! item, and one walk substitute or unify them.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, FloatType, IntType, Primitive};
use crate::front::syntax::ast::Mutability;

/// A type, a lifetime or a constant. Two are the same exactly if they are at the same address.
#[derive(Clone, Copy)]
pub(crate) struct Ty(&'static Interned);

/// An interned list of types, such as the generic arguments of an item.
pub(crate) type List = &'static [Ty];

/// The outermost part of a type: its constructor, applied to the types inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TyKind {
    Bool,
    Char,
    Int(IntType),
    Float(FloatType),
    Str,
    Never,
    Tuple(List),
    /// The element and the length.
    Array([Ty; 2]),
    Slice(Ty),
    /// The lifetime and the pointee.
    Ref(Mutability, [Ty; 2]),
    Ptr(Mutability, Ty),
    /// A struct, an enum or a union.
    Adt(DefId, List),
    /// The type of one function or constructor. Its values take no space.
    FnItem(DefId, List),
    /// The parameters, then the result.
    FnPtr(Safety, List),
    /// The generic arguments of the function around it, then the three of [`ClosureParts`].
    Closure(Within, List),
    /// The lifetime, the trait's arguments after `Self`, then the associated types.
    Dyn(DynTraits, List),
    /// A generic type or constant, by its position among the item's parameters.
    Param(u32, Symbol),
    /// `<T as Trait>::Name`, by the associated type and the trait's arguments.
    Projection(DefId, List),
    /// An `impl Trait` in a result: the function's generic arguments, then its own lifetimes.
    Opaque(Within, List),
    /// Not known yet.
    Var(VarKind, u32),
    Const(u128),
    Region(Region),
    /// Stands for a type that has been reported, and fits everywhere.
    Error,
}

/// Whether a call needs `unsafe`. A safe function also serves as an unsafe one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Safety {
    Safe,
    Unsafe,
}

impl Safety {
    /// That of what is written with or without the keyword.
    pub fn of(is_unsafe: bool) -> Safety {
        if is_unsafe { Safety::Unsafe } else { Safety::Safe }
    }
}

/// The n-th closure or `impl Trait` of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Within {
    pub owner: DefId,
    pub index: u32,
}

/// The traits of a `dyn`: at most one with methods, and the auto traits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DynTraits {
    pub principal: Option<DefId>,
    pub send: bool,
    pub sync: bool,
}

/// What an inference variable may become. A number without a suffix starts as `Int` or `Float`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum VarKind {
    Any,
    Int,
    Float,
}

/// A lifetime. Signatures have real ones; type checking erases them, and borrow checking infers them anew.
/// Only those that a type binds itself stay throughout, as `fn(&u8)` and `fn(&'static u8)` are two types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Region {
    Erased,
    Static,
    /// A parameter of a type, a trait or an impl, by its position among the item's parameters.
    Param(u32),
    /// A function's own lifetime, named or elided. It is chosen at each call and is no generic argument.
    Late(u32),
    /// Belongs to a `for<..>`. Each `fn` type, `dyn` type and bound is one; `binder` counts them outwards.
    Bound {
        binder: u32,
        index: u32,
    },
    Var(u32),
}

/// How a closure may be called. A closure of one kind also serves as those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum ClosureKind {
    Fn,
    FnMut,
    FnOnce,
}

impl ClosureKind {
    pub const ALL: [ClosureKind; 3] = [ClosureKind::Fn, ClosureKind::FnMut, ClosureKind::FnOnce];

    /// The constant that stands for this kind in the type of a closure.
    pub fn as_ty(self) -> Ty {
        Ty::constant(self as u128)
    }
}

/// The arguments of a closure's type, by name.
pub(crate) struct ClosureParts {
    pub outer_arguments: List,
    /// `None` until the closure's captures have been worked out.
    pub kind: Option<ClosureKind>,
    /// A `fn` type.
    pub signature: Ty,
    /// A tuple.
    pub captures: Ty,
}

impl ClosureParts {
    /// Splits the list of a [`TyKind::Closure`].
    pub fn of(arguments: List) -> ClosureParts {
        let &[ref outer_arguments @ .., kind, signature, captures] = arguments else {
            unreachable!("a closure type ends in its three parts")
        };
        let kind = kind.as_const().map(|kind| ClosureKind::ALL[kind as usize]);
        ClosureParts { outer_arguments, kind, signature, captures }
    }
}

/// What occurs somewhere in a type, so that a walk can skip the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Contains(u8);

impl Contains {
    const NOTHING: Contains = Contains(0);
    pub const VARS: Contains = Contains(1);
    pub const PARAMS: Contains = Contains(2);
    pub const PROJECTIONS: Contains = Contains(4);
    pub const OPAQUES: Contains = Contains(8);
    pub const ERRORS: Contains = Contains(16);
    pub const ERASED_REGIONS: Contains = Contains(32);
    pub const REAL_REGIONS: Contains = Contains(64);
    /// Those of a `for<..>`, which count neither as real nor as erased.
    pub const BOUND_REGIONS: Contains = Contains(128);
    pub const REGIONS: Contains =
        Contains::ERASED_REGIONS.or(Contains::REAL_REGIONS).or(Contains::BOUND_REGIONS);

    /// Either of the two.
    pub const fn or(self, other: Contains) -> Contains {
        Contains(self.0 | other.0)
    }
}

struct Interned {
    kind: TyKind,
    contains: Contains,
    depth: u16,
    /// How many parts it has when written out. Sharing lets that grow exponentially.
    parts: u32,
}

const fn leaf(kind: TyKind, contains: Contains) -> Interned {
    Interned { kind, contains, depth: 0, parts: 1 }
}

static LEAVES: [Interned; 9] = [
    leaf(TyKind::Bool, Contains::NOTHING),
    leaf(TyKind::Char, Contains::NOTHING),
    leaf(TyKind::Str, Contains::NOTHING),
    leaf(TyKind::Never, Contains::NOTHING),
    leaf(TyKind::Tuple(&[]), Contains::NOTHING),
    leaf(TyKind::Int(IntType::I32), Contains::NOTHING),
    leaf(TyKind::Int(IntType::Usize), Contains::NOTHING),
    leaf(TyKind::Region(Region::Erased), Contains::ERASED_REGIONS),
    leaf(TyKind::Error, Contains::ERRORS),
];

/// Types hold only numbers and names, so all compilations of a process can share one table.
struct Interner {
    types: FxHashSet<ByKind>,
    lists: FxHashSet<List>,
}

static INTERNER: Mutex<Interner> = Mutex::new(Interner {
    types: FxHashSet::with_hasher(FxBuildHasher),
    lists: FxHashSet::with_hasher(FxBuildHasher),
});

impl Ty {
    pub const BOOL: Ty = Ty(&LEAVES[0]);
    pub const CHAR: Ty = Ty(&LEAVES[1]);
    pub const STR: Ty = Ty(&LEAVES[2]);
    pub const NEVER: Ty = Ty(&LEAVES[3]);
    pub const UNIT: Ty = Ty(&LEAVES[4]);
    pub const I32: Ty = Ty(&LEAVES[5]);
    pub const USIZE: Ty = Ty(&LEAVES[6]);
    pub const ERASED: Ty = Ty(&LEAVES[7]);
    pub const ERROR: Ty = Ty(&LEAVES[8]);

    /// The one type of this kind.
    pub fn new(kind: TyKind) -> Ty {
        let types = &mut INTERNER.lock().unwrap_or_else(PoisonError::into_inner).types;
        if types.is_empty() {
            types.extend(LEAVES.iter().map(ByKind));
        }
        if let Some(found) = types.get(&kind) {
            return Ty(found.0);
        }
        let own = match kind {
            TyKind::Var(..) => Contains::VARS,
            TyKind::Param(..) => Contains::PARAMS,
            TyKind::Projection(..) => Contains::PROJECTIONS,
            TyKind::Opaque(..) => Contains::OPAQUES,
            TyKind::Region(Region::Bound { .. }) => Contains::BOUND_REGIONS,
            TyKind::Region(_) => Contains::REAL_REGIONS,
            _ => Contains::NOTHING,
        };
        let contains = kind.children().iter().fold(own, |all, child| all.or(child.0.contains));
        let depth = kind.children().iter().map(|child| child.0.depth.saturating_add(1)).max().unwrap_or(0);
        let parts = kind.children().iter().fold(1u32, |sum, child| sum.saturating_add(child.0.parts));
        let stored = Box::leak(Box::new(Interned { kind, contains, depth, parts }));
        types.insert(ByKind(stored));
        Ty(stored)
    }

    /// The one list of these types.
    pub fn list(types: &[Ty]) -> List {
        if types.is_empty() {
            return &[];
        }
        let lists = &mut INTERNER.lock().unwrap_or_else(PoisonError::into_inner).lists;
        lists.get(types).copied().unwrap_or_else(|| {
            let stored = &*types.to_vec().leak();
            lists.insert(stored);
            stored
        })
    }

    /// Its outermost part, to match on.
    pub fn kind(self) -> &'static TyKind {
        &self.0.kind
    }

    /// Whether any of `what` occurs in it. This takes no walk.
    pub fn contains(self, what: Contains) -> bool {
        self.0.contains.0 & what.0 != 0
    }

    /// How deeply types nest in this one.
    pub fn depth(self) -> u16 {
        self.0.depth
    }

    /// An error if the type is too large to be walked.
    pub fn oversize(self, span: Span) -> Option<Diagnostic> {
        const MAX_PARTS: u32 = 1 << 20;
        (self.0.parts > MAX_PARTS).then(|| {
            Diagnostic::uncoded(format!("this type has more than {MAX_PARTS} parts, which is rnr's limit"))
                .primary(span, "too large to write out")
        })
    }

    /// The type that a built-in name stands for.
    pub fn primitive(primitive: Primitive) -> Ty {
        match primitive {
            Primitive::Bool => Ty::BOOL,
            Primitive::Char => Ty::CHAR,
            Primitive::Str => Ty::STR,
            Primitive::Int(int) => Ty::int(int),
            Primitive::Float(float) => Ty::new(TyKind::Float(float)),
        }
    }

    /// An integer type.
    pub fn int(int: IntType) -> Ty {
        Ty::new(TyKind::Int(int))
    }

    /// `(fields..)`
    pub fn tuple(fields: &[Ty]) -> Ty {
        Ty::new(TyKind::Tuple(Ty::list(fields)))
    }

    /// A struct or an enum with its generic arguments.
    pub fn adt(def: DefId, arguments: &[Ty]) -> Ty {
        Ty::new(TyKind::Adt(def, Ty::list(arguments)))
    }

    /// `[element; length]`
    pub fn array(element: Ty, length: Ty) -> Ty {
        Ty::new(TyKind::Array([element, length]))
    }

    /// `[element]`
    pub fn slice(element: Ty) -> Ty {
        Ty::new(TyKind::Slice(element))
    }

    /// A reference with its lifetime erased.
    pub fn reference(mutability: Mutability, pointee: Ty) -> Ty {
        Ty::new(TyKind::Ref(mutability, [Ty::ERASED, pointee]))
    }

    /// `fn(inputs..) -> output`
    pub fn function(inputs: &[Ty], output: Ty) -> Ty {
        Ty::new(TyKind::FnPtr(Safety::Safe, Ty::list(&[inputs, &[output]].concat())))
    }

    /// The `fn` type with the same parameters and result as this one.
    pub fn with_safety(self, safety: Safety) -> Ty {
        if self.safety() == safety { self } else { Ty::new(TyKind::FnPtr(safety, self.children())) }
    }

    /// `Unsafe` for an `unsafe fn` type.
    pub fn safety(self) -> Safety {
        if let TyKind::FnPtr(safety, _) = *self.kind() { safety } else { Safety::Safe }
    }

    /// A constant as a generic argument or a length.
    pub fn constant(value: u128) -> Ty {
        Ty::new(TyKind::Const(value))
    }

    /// A lifetime as a generic argument.
    pub fn region(region: Region) -> Ty {
        Ty::new(TyKind::Region(region))
    }

    /// The value of a constant that is known.
    pub fn as_const(self) -> Option<u128> {
        if let TyKind::Const(value) = *self.kind() { Some(value) } else { None }
    }

    /// The definition and the arguments of a struct or an enum.
    pub fn as_adt(self) -> Option<(DefId, List)> {
        if let TyKind::Adt(def, arguments) = *self.kind() { Some((def, arguments)) } else { None }
    }

    /// The mutability and the pointee of a reference.
    pub fn as_reference(self) -> Option<(Mutability, Ty)> {
        if let TyKind::Ref(mutability, [_, pointee]) = *self.kind() {
            Some((mutability, pointee))
        } else {
            None
        }
    }

    /// The parameters and the result of a `fn` type, with the lifetimes that it binds erased.
    pub fn as_function(self) -> Option<(List, Ty)> {
        let TyKind::FnPtr(_, [inputs @ .., output]) = *self.kind() else { return None };
        Some((super::map_list(inputs, Ty::erase_escaping), output.erase_escaping()))
    }

    /// The integer type that holds the values of an integer, a `char` or a `bool`.
    pub fn as_discrete(self) -> Option<IntType> {
        match *self.kind() {
            TyKind::Int(int) => Some(int),
            TyKind::Char => Some(IntType::U32),
            TyKind::Bool => Some(IntType::U8),
            _ => None,
        }
    }

    /// The element of an array or a slice.
    pub fn element(self) -> Option<Ty> {
        if let TyKind::Array([element, _]) | TyKind::Slice(element) = *self.kind() {
            Some(element)
        } else {
            None
        }
    }

    /// What lies behind any number of references.
    pub fn peel_references(self) -> Ty {
        self.as_reference().map_or(self, |(_, pointee)| pointee.peel_references())
    }

    /// Whether nothing at all is known of it yet.
    pub fn is_unknown(self) -> bool {
        matches!(self.kind(), TyKind::Var(VarKind::Any, _))
    }

    /// Whether it is an integer, even one whose type is still open.
    pub fn is_integer(self) -> bool {
        matches!(self.kind(), TyKind::Int(_) | TyKind::Var(VarKind::Int, _))
    }

    /// Whether it is a float, even one whose type is still open.
    pub fn is_float(self) -> bool {
        matches!(self.kind(), TyKind::Float(_) | TyKind::Var(VarKind::Float, _))
    }

    /// An integer or a float.
    pub fn is_number(self) -> bool {
        self.is_integer() || self.is_float()
    }

    /// A number, a `bool` or a `char`.
    pub fn is_primitive(self) -> bool {
        self.is_number() || self == Ty::BOOL || self == Ty::CHAR
    }

    /// A raw pointer or a function, either of which can be cast to a number.
    pub fn is_address(self) -> bool {
        matches!(self.kind(), TyKind::Ptr(..) | TyKind::FnPtr(..) | TyKind::FnItem(..))
    }

    /// Whether it is a lifetime.
    pub fn is_region(self) -> bool {
        matches!(self.kind(), TyKind::Region(_))
    }
}

impl PartialEq for Ty {
    fn eq(&self, other: &Ty) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Ty {}

impl Hash for Ty {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl std::fmt::Debug for Ty {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.kind().fmt(f)
    }
}

/// An entry of the interner, which is found by its kind.
struct ByKind(&'static Interned);

impl Borrow<TyKind> for ByKind {
    fn borrow(&self) -> &TyKind {
        &self.0.kind
    }
}

impl PartialEq for ByKind {
    fn eq(&self, other: &ByKind) -> bool {
        self.0.kind == other.0.kind
    }
}

impl Eq for ByKind {}

impl Hash for ByKind {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.kind.hash(state);
    }
}
