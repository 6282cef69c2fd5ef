//! Lang items: the items of the library that the compiler knows, such as the trait behind `+`, and their
//! paths.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;

use super::{ClosureKind, Types};
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, Namespace};
use crate::front::syntax::ast::{BinaryOp, FormatTrait};

macro_rules! known_items {
    ($($name:ident = $path:literal,)*) => {
        /// A type or a trait that the compiler knows.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Lang { $($name,)* }

        impl Lang {
            const ALL: &[Lang] = &[$(Lang::$name,)*];

            /// The last segment of its path.
            pub fn name(self) -> &'static str {
                match self { $(Lang::$name => const { last_segment($path) },)* }
            }

            fn path(self) -> &'static str {
                match self { $(Lang::$name => $path,)* }
            }
        }
    };
}

const fn last_segment(path: &str) -> &str {
    let mut start = path.len();
    while start > 0 && path.as_bytes()[start - 1] != b':' {
        start -= 1;
    }
    path.split_at(start).1
}

known_items! {
    Sized = "marker::Sized",
    Copy = "marker::Copy",
    Send = "marker::Send",
    Sync = "marker::Sync",
    Unpin = "marker::Unpin",
    UnwindSafe = "panic::UnwindSafe",
    RefUnwindSafe = "panic::RefUnwindSafe",
    PhantomData = "marker::PhantomData",
    PhantomPinned = "marker::PhantomPinned",
    Integer = "marker::Integer",
    Signed = "marker::Signed",
    Float = "marker::Float",
    Number = "marker::Number",
    Bits = "marker::Bits",
    Discrete = "marker::Discrete",
    Primitive = "marker::Primitive",
    Clone = "clone::Clone",
    PartialEq = "cmp::PartialEq",
    PartialOrd = "cmp::PartialOrd",
    From = "convert::From",
    Add = "ops::Add",
    Sub = "ops::Sub",
    Mul = "ops::Mul",
    Div = "ops::Div",
    Rem = "ops::Rem",
    BitAnd = "ops::BitAnd",
    BitOr = "ops::BitOr",
    BitXor = "ops::BitXor",
    Shl = "ops::Shl",
    Shr = "ops::Shr",
    AddAssign = "ops::AddAssign",
    SubAssign = "ops::SubAssign",
    MulAssign = "ops::MulAssign",
    DivAssign = "ops::DivAssign",
    RemAssign = "ops::RemAssign",
    BitAndAssign = "ops::BitAndAssign",
    BitOrAssign = "ops::BitOrAssign",
    BitXorAssign = "ops::BitXorAssign",
    ShlAssign = "ops::ShlAssign",
    ShrAssign = "ops::ShrAssign",
    Neg = "ops::Neg",
    Not = "ops::Not",
    Deref = "ops::Deref",
    DerefMut = "ops::DerefMut",
    Index = "ops::Index",
    IndexMut = "ops::IndexMut",
    Drop = "ops::Drop",
    Fn = "ops::Fn",
    FnMut = "ops::FnMut",
    FnOnce = "ops::FnOnce",
    Try = "ops::Try",
    FromResidual = "ops::FromResidual",
    ControlFlow = "ops::ControlFlow",
    Range = "ops::Range",
    RangeFrom = "ops::RangeFrom",
    RangeTo = "ops::RangeTo",
    RangeFull = "ops::RangeFull",
    RangeInclusive = "ops::RangeInclusive",
    RangeToInclusive = "ops::RangeToInclusive",
    Option = "option::Option",
    Result = "result::Result",
    Iterator = "iter::Iterator",
    IntoIterator = "iter::IntoIterator",
    String = "string::String",
    Vec = "vec::Vec",
    Box = "boxed::Box",
    NonNull = "ptr::NonNull",
    Pin = "pin::Pin",
    UnsafeCell = "cell::UnsafeCell",
    ManuallyDrop = "mem::ManuallyDrop",
    CStr = "ffi::CStr",
    Termination = "process::Termination",
    Arguments = "fmt::Arguments",
    Part = "fmt::arguments::Part",
    FormatValue = "fmt::arguments::Value",
    FormatStyle = "fmt::formatter::Style",
    Display = "fmt::Display",
    Debug = "fmt::Debug",
    Binary = "fmt::Binary",
    Octal = "fmt::Octal",
    LowerHex = "fmt::LowerHex",
    UpperHex = "fmt::UpperHex",
    LowerExp = "fmt::LowerExp",
    UpperExp = "fmt::UpperExp",
    Pointer = "fmt::Pointer",
}

impl Lang {
    /// The trait and the method behind an operator, or behind its assigning form.
    pub fn of_operator(op: BinaryOp, assigning: bool) -> (Lang, &'static str) {
        let [plain, assign] = match op {
            BinaryOp::Add => [(Lang::Add, "add"), (Lang::AddAssign, "add_assign")],
            BinaryOp::Sub => [(Lang::Sub, "sub"), (Lang::SubAssign, "sub_assign")],
            BinaryOp::Mul => [(Lang::Mul, "mul"), (Lang::MulAssign, "mul_assign")],
            BinaryOp::Div => [(Lang::Div, "div"), (Lang::DivAssign, "div_assign")],
            BinaryOp::Rem => [(Lang::Rem, "rem"), (Lang::RemAssign, "rem_assign")],
            BinaryOp::BitAnd => [(Lang::BitAnd, "bitand"), (Lang::BitAndAssign, "bitand_assign")],
            BinaryOp::BitOr => [(Lang::BitOr, "bitor"), (Lang::BitOrAssign, "bitor_assign")],
            BinaryOp::BitXor => [(Lang::BitXor, "bitxor"), (Lang::BitXorAssign, "bitxor_assign")],
            BinaryOp::Shl => [(Lang::Shl, "shl"), (Lang::ShlAssign, "shl_assign")],
            BinaryOp::Shr => [(Lang::Shr, "shr"), (Lang::ShrAssign, "shr_assign")],
            BinaryOp::Eq => return (Lang::PartialEq, "eq"),
            BinaryOp::Ne => return (Lang::PartialEq, "ne"),
            BinaryOp::Lt => return (Lang::PartialOrd, "lt"),
            BinaryOp::Le => return (Lang::PartialOrd, "le"),
            BinaryOp::Gt => return (Lang::PartialOrd, "gt"),
            BinaryOp::Ge => return (Lang::PartialOrd, "ge"),
            BinaryOp::And | BinaryOp::Or => unreachable!("`&&` and `||` have no trait"),
        };
        if assigning { assign } else { plain }
    }

    /// The trait and the method behind a call of this kind.
    pub fn of_call(kind: ClosureKind) -> (Lang, &'static str) {
        match kind {
            ClosureKind::Fn => (Lang::Fn, "call"),
            ClosureKind::FnMut => (Lang::FnMut, "call_mut"),
            ClosureKind::FnOnce => (Lang::FnOnce, "call_once"),
        }
    }

    /// Which of the three `Fn` traits this is, if it is one.
    pub fn closure_kind(self) -> Option<ClosureKind> {
        ClosureKind::ALL.into_iter().find(|&kind| Lang::of_call(kind).0 == self)
    }

    /// Whether it is an auto trait, which a type has if its parts have it.
    pub fn is_auto(self) -> bool {
        matches!(self, Lang::Send | Lang::Sync | Lang::Unpin | Lang::UnwindSafe | Lang::RefUnwindSafe)
    }

    /// The trait that a `{}` with this letter asks for.
    pub fn of_format(format_trait: FormatTrait) -> Lang {
        match format_trait {
            FormatTrait::Display => Lang::Display,
            FormatTrait::Debug => Lang::Debug,
            FormatTrait::Binary => Lang::Binary,
            FormatTrait::Octal => Lang::Octal,
            FormatTrait::LowerHex => Lang::LowerHex,
            FormatTrait::UpperHex => Lang::UpperHex,
            FormatTrait::LowerExp => Lang::LowerExp,
            FormatTrait::UpperExp => Lang::UpperExp,
            FormatTrait::Pointer => Lang::Pointer,
        }
    }
}

/// The lang items that have been looked up, in both directions.
pub(super) struct LangItems {
    items: Vec<Cell<Option<DefId>>>,
    roles: RefCell<FxHashMap<DefId, Option<Lang>>>,
}

impl Default for LangItems {
    fn default() -> LangItems {
        LangItems { items: vec![Cell::new(None); Lang::ALL.len()], roles: RefCell::default() }
    }
}

impl LangItems {
    pub fn item(&self, types: &Types, item: Lang) -> DefId {
        let slot = &self.items[item as usize];
        slot.get().unwrap_or_else(|| {
            let found = types.resolver.library_item(item.path(), Namespace::Type);
            slot.set(found);
            found.unwrap_or_else(|| panic!("the library lacks `{}`", item.path()))
        })
    }

    /// Which known item this is, if any. Asking loads no part of the library that is not needed.
    pub fn role(&self, types: &Types, id: DefId) -> Option<Lang> {
        let def = types.def(id);
        if !def.is_library() {
            return None;
        }
        if let Some(&known) = self.roles.borrow().get(&id) {
            return known;
        }
        let role =
            Lang::ALL.iter().copied().find(|item| def.name() == item.name() && self.item(types, *item) == id);
        self.roles.borrow_mut().insert(id, role);
        role
    }
}

/// A member of a known trait, or an inherent one of a known type.
pub(super) fn member(types: &Types, item: Lang, name: &str) -> DefId {
    let (owner, name) = (types.lang(item), Symbol::new(name));
    let inherent = || {
        let impls = types.inherent_impls(types.type_of(owner));
        impls.into_iter().find_map(|id| types.def(id).members().named(name).next())
    };
    let found = types.def(owner).members().named(name).next().or_else(inherent);
    found.unwrap_or_else(|| panic!("the library lacks `{}::{name}`", item.path()))
}

pub(super) fn library_function(types: &Types, path: &str) -> DefId {
    types
        .resolver
        .library_item(path, Namespace::Value)
        .unwrap_or_else(|| panic!("the library lacks `{path}`"))
}
