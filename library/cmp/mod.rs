//! Equality and order.

mod equality;
mod order;
mod ordering;
mod reverse;

pub use self::equality::{Eq, PartialEq};
pub use self::order::{Ord, PartialOrd};
pub use self::ordering::Ordering;
pub use self::reverse::Reverse;

#[must_use]
pub fn min<T: Ord>(first: T, second: T) -> T {
    first.min(second)
}

#[must_use]
pub fn max<T: Ord>(first: T, second: T) -> T {
    first.max(second)
}

#[must_use]
pub fn min_by<T, F: FnOnce(&T, &T) -> Ordering>(first: T, second: T, compare: F) -> T {
    if compare(&first, &second).is_gt() { second } else { first }
}

#[must_use]
pub fn max_by<T, F: FnOnce(&T, &T) -> Ordering>(first: T, second: T, compare: F) -> T {
    if compare(&first, &second).is_gt() { first } else { second }
}

#[must_use]
pub fn min_by_key<T, F: FnMut(&T) -> K, K: Ord>(first: T, second: T, mut key: F) -> T {
    if key(&first) > key(&second) { second } else { first }
}

#[must_use]
pub fn max_by_key<T, F: FnMut(&T) -> K, K: Ord>(first: T, second: T, mut key: F) -> T {
    if key(&first) > key(&second) { first } else { second }
}
