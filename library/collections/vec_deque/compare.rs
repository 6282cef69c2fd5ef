//! Comparing a `VecDeque` with another, or with a slice of any kind.

use super::VecDeque;

compare_as_sequence!(VecDeque<T>);

macro_rules! equal_to_slice {
    ([$($generics:tt)*] $other:ty) => {
        impl<A: PartialEq<B>, B, $($generics)*> PartialEq<$other> for VecDeque<A> {
            fn eq(&self, other: &$other) -> bool {
                self.len() == other.len() && self.iter().eq(other.iter())
            }
        }
    };
}

equal_to_slice!([] Vec<B>);
equal_to_slice!([] & [B]);
equal_to_slice!([] &mut [B]);
equal_to_slice!([const N: usize] [B; N]);
equal_to_slice!([const N: usize] &[B; N]);
equal_to_slice!([const N: usize] &mut [B; N]);
