//! The traits behind the operators, and the range types.

mod arithmetic;
mod assignment;
mod bounds;
mod control_flow;
mod deref;
mod function;
mod index;
mod range;

pub use self::arithmetic::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Rem, Shl, Shr, Sub};
pub use self::assignment::{
    AddAssign, BitAndAssign, BitOrAssign, BitXorAssign, DivAssign, MulAssign, RemAssign, ShlAssign,
    ShrAssign, SubAssign,
};
pub(crate) use self::bounds::indices_within;
pub use self::bounds::{Bound, RangeBounds};
pub use self::control_flow::{ControlFlow, FromResidual, Try};
pub use self::deref::{Deref, DerefMut};
pub use self::function::{Fn, FnMut, FnOnce};
pub use self::index::{Index, IndexMut};
pub use self::range::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

pub trait Drop {
    fn drop(&mut self);
}
