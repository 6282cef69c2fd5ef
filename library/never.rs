//! The traits of `!`. No value has this type, so none of their methods can be called.

use crate::cmp::Ordering;
use crate::error::Error;
use crate::hash::{Hash, Hasher};
use crate::ops::Not;

impl PartialEq for ! {
    fn eq(&self, _: &!) -> bool {
        *self
    }
}

impl Eq for ! {}

impl PartialOrd for ! {
    fn partial_cmp(&self, _: &!) -> Option<Ordering> {
        *self
    }
}

impl Ord for ! {
    fn cmp(&self, _: &!) -> Ordering {
        *self
    }
}

impl Hash for ! {
    fn hash<H: Hasher>(&self, _: &mut H) {
        *self
    }
}

impl Not for ! {
    type Output = !;

    fn not(self) -> ! {
        self
    }
}

impl Error for ! {}
