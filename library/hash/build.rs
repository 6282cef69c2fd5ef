//! Where a hash table gets its hashers, and the one that it uses unless told otherwise.

use super::{Hash, Hasher};
use crate::intrinsics::{offset, size_of, slice_length, wrapping_add, wrapping_mul};
use crate::marker::PhantomData;

pub trait BuildHasher {
    type Hasher: Hasher;

    fn build_hasher(&self) -> Self::Hasher;

    fn hash_one<T: Hash>(&self, value: T) -> u64
    where
        Self: Sized,
    {
        let mut hasher = self.build_hasher();
        T::hash(&value, &mut hasher);
        hasher.finish()
    }
}

/// Not random at all: every run of a program does the same.
#[derive(Clone, Debug, Default)]
pub struct RandomState(());

impl RandomState {
    #[must_use]
    pub const fn new() -> RandomState {
        RandomState(())
    }
}

impl BuildHasher for RandomState {
    type Hasher = TableHasher;

    fn build_hasher(&self) -> TableHasher {
        TableHasher(0)
    }
}

/// One multiplication for each word or byte. The table scrambles the result once more.
#[derive(Clone)]
pub struct TableHasher(u32);

impl Hasher for TableHasher {
    fn finish(&self) -> u64 {
        self.0 as u64
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let mut next = bytes as *const [u8] as *const u8;
        let end = offset(next, slice_length(bytes)) as *const u8;
        while next != end {
            self.write_u8(unsafe { *next });
            next = offset(next, 1);
        }
    }

    #[inline(always)]
    fn write_u8(&mut self, value: u8) {
        self.0 = wrapping_add(wrapping_mul(self.0, 0x2C9277B5), value as u32);
    }

    fn write_u16(&mut self, value: u16) {
        self.write_u32(value as u32)
    }

    #[inline(always)]
    fn write_u32(&mut self, value: u32) {
        let mixed = wrapping_mul(self.0, 0x2C9277B5);
        self.0 = mixed ^ mixed >> 15 ^ value;
    }

    fn write_u64(&mut self, value: u64) {
        self.write_u32((value >> 32) as u32);
        self.write_u32(value as u32);
    }

    fn write_usize(&mut self, value: usize) {
        if size_of::<usize>() == 4 { self.write_u32(value as u32) } else { self.write_u64(value as u64) }
    }
}

pub struct BuildHasherDefault<H>(PhantomData<fn() -> H>);

impl<H> BuildHasherDefault<H> {
    pub const fn new() -> Self {
        BuildHasherDefault(PhantomData)
    }
}

impl<H> Default for BuildHasherDefault<H> {
    fn default() -> Self {
        Self::new()
    }
}

impl<H> Clone for BuildHasherDefault<H> {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl<H: Default + Hasher> BuildHasher for BuildHasherDefault<H> {
    type Hasher = H;

    fn build_hasher(&self) -> H {
        H::default()
    }
}
