//! The result of a comparison.

use self::Ordering::{Equal, Greater, Less};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Ordering {
    Less = -1,
    Equal = 0,
    Greater = 1,
}

impl Ordering {
    #[must_use]
    pub const fn is_eq(self) -> bool {
        matches!(self, Equal)
    }

    #[must_use]
    pub const fn is_ne(self) -> bool {
        !matches!(self, Equal)
    }

    #[must_use]
    pub const fn is_lt(self) -> bool {
        matches!(self, Less)
    }

    #[must_use]
    pub const fn is_gt(self) -> bool {
        matches!(self, Greater)
    }

    #[must_use]
    pub const fn is_le(self) -> bool {
        !matches!(self, Greater)
    }

    #[must_use]
    pub const fn is_ge(self) -> bool {
        !matches!(self, Less)
    }

    #[must_use]
    pub const fn reverse(self) -> Ordering {
        match self {
            Less => Greater,
            Equal => Equal,
            Greater => Less,
        }
    }

    #[must_use]
    pub const fn then(self, other: Ordering) -> Ordering {
        match self {
            Equal => other,
            _ => self,
        }
    }

    #[must_use]
    pub fn then_with<F: FnOnce() -> Ordering>(self, other: F) -> Ordering {
        match self {
            Equal => other(),
            _ => self,
        }
    }
}
