//! A `Vec` compares and hashes as the slice of its elements.

use crate::cmp::Ordering;
use crate::hash::{Hash, Hasher};

equal_as_slices!([A: PartialEq<B>, B] Vec<A>, Vec<B>);
equal_as_slices!([A: PartialEq<B>, B] Vec<A>, [B]);
equal_as_slices!([A: PartialEq<B>, B] Vec<A>, &[B]);
equal_as_slices!([A: PartialEq<B>, B] Vec<A>, &mut [B]);
equal_as_slices!([A: PartialEq<B>, B, const N: usize] Vec<A>, [B; N]);
equal_as_slices!([A: PartialEq<B>, B, const N: usize] Vec<A>, &[B; N]);
equal_as_slices!([A: PartialEq<B>, B] [A], Vec<B>);
equal_as_slices!([A: PartialEq<B>, B] &[A], Vec<B>);
equal_as_slices!([A: PartialEq<B>, B] &mut [A], Vec<B>);

impl<T: Eq> Eq for Vec<T> {}

impl<T: PartialOrd> PartialOrd for Vec<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        PartialOrd::partial_cmp(self.as_slice(), other.as_slice())
    }
}

impl<T: Ord> Ord for Vec<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        Ord::cmp(self.as_slice(), other.as_slice())
    }
}

impl<T: Hash> Hash for Vec<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Hash::hash(self.as_slice(), state)
    }
}
