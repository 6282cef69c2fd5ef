//! The items of the library that the compiler knows, and their paths.

use crate::front::resolve::Namespace;
use crate::front::syntax::ast::{BinaryOp, FormatTrait};

use super::ClosureKind;

macro_rules! known_items {
    ($($name:ident = $path:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Lang { $($name,)* }

        impl Lang {
            pub(super) const ALL: &[Lang] = &[$(Lang::$name,)*];

            pub fn name(self) -> &'static str {
                match self { $(Lang::$name => const { last_segment($path) },)* }
            }

            pub(super) fn path(self) -> &'static str {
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
    PhantomData = "marker::PhantomData",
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
    Box = "boxed::Box",
    NonNull = "ptr::NonNull",
    UnsafeCell = "cell::UnsafeCell",
    ManuallyDrop = "mem::ManuallyDrop",
    Termination = "process::Termination",
    Arguments = "fmt::Arguments",
    Part = "fmt::Part",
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
    pub(super) const NAMESPACE: Namespace = Namespace::Type;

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

    pub fn of_call(kind: ClosureKind) -> (Lang, &'static str) {
        match kind {
            ClosureKind::Fn => (Lang::Fn, "call"),
            ClosureKind::FnMut => (Lang::FnMut, "call_mut"),
            ClosureKind::FnOnce => (Lang::FnOnce, "call_once"),
        }
    }

    pub fn closure_kind(self) -> Option<ClosureKind> {
        ClosureKind::ALL.into_iter().find(|&kind| Lang::of_call(kind).0 == self)
    }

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
