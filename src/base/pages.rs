//! A large array of zeros for a running program. It takes memory only where it is touched, which an
//! allocator does not promise.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use memmap2::MmapMut;

/// A running program's memory.
pub(crate) struct Pages<T>(MmapMut, PhantomData<T>);

impl<T: Pod> Pages<T> {
    /// At least `needed` elements, and `wanted` if the system allows.
    pub fn new(needed: usize, wanted: usize) -> Option<Pages<T>> {
        let map = |count: usize| MmapMut::map_anon(count.checked_mul(size_of::<T>())?).ok();
        [wanted, needed + needed / 8, needed].into_iter().find_map(map).map(|map| Pages(map, PhantomData))
    }
}

impl Pages<u8> {
    /// Moves the first `used` bytes to a larger array. Pages of zeros are not copied, and so stay untouched.
    pub fn enlarge(&mut self, used: usize, needed: usize) -> Option<()> {
        const PAGE: [u8; 4096] = [0; 4096];
        let mut larger = Pages::new(needed, needed.saturating_mul(2))?;
        for (old, new) in self[..used].chunks(PAGE.len()).zip(larger.chunks_mut(PAGE.len())) {
            if old != &PAGE[..old.len()] {
                new[..old.len()].copy_from_slice(old);
            }
        }
        *self = larger;
        Some(())
    }
}

impl<T: Pod> Deref for Pages<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&self.0)
    }
}

impl<T: Pod> DerefMut for Pages<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}
