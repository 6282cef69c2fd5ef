//! Paths compare by their components, so `a//b/` equals `a/b`.

use super::{Path, PathBuf};
use crate::cmp::Ordering;
use crate::hash::{Hash, Hasher};

macro_rules! equal_as_paths {
    ($($left:ty, $right:ty;)+) => {$(
        impl PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                Iterator::eq(Path::new(self).components(), Path::new(other).components())
            }
        }
    )+};
}

macro_rules! compared_as_paths {
    ($($left:ty, $right:ty;)+) => {$(
        equal_as_paths!($left, $right;);

        impl PartialOrd<$right> for $left {
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> {
                Some(Ord::cmp(Path::new(self), Path::new(other)))
            }
        }
    )+};
}

compared_as_paths!(Path, Path; PathBuf, PathBuf; Path, PathBuf; PathBuf, Path; &Path, PathBuf; PathBuf, &Path;);

equal_as_paths!(Path, str; str, Path; PathBuf, str; str, PathBuf; PathBuf, String; String, PathBuf;);

macro_rules! ordered_as_path {
    ($type:ty) => {
        impl Eq for $type {}

        impl Ord for $type {
            fn cmp(&self, other: &Self) -> Ordering {
                Iterator::cmp(self.components(), other.components())
            }
        }

        impl Hash for $type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.components().for_each(|component| component.hash(state))
            }
        }
    };
}

ordered_as_path!(Path);
ordered_as_path!(PathBuf);
