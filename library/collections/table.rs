//! The hash table behind `HashMap` and `HashSet`.
//!
//! The nodes lie side by side in a `Vec`, and those whose hashes begin alike are chained together.
//! Iterators walk the nodes backwards: a program that counts on the order of insertion should not seem
//! to work.

use crate::borrow::Borrow;
use crate::hash::{BuildHasher, Hash, Hasher};
use crate::intrinsics::{
    fill, leading_zeros, offset, read, size_of, wrapping_add, wrapping_mul, wrapping_shr, wrapping_sub, write,
};
use crate::vec::buffer;

#[derive(Clone)]
pub(super) struct Node<K, V> {
    hash: u32,
    /// The address of the next node of the chain, or 0.
    next: usize,
    pub(super) key: K,
    pub(super) value: V,
}

pub(super) struct Table<K, V> {
    /// The chains must be rebuilt whenever this moves its buffer.
    pub(super) nodes: Vec<Node<K, V>>,
    chains: Chains,
}

/// The address of the first node of each chain.
struct Chains {
    heads: Vec<usize>,
    /// Leaves as many bits of a hash as it takes to number the chains.
    shift: u32,
}

#[inline(always)]
pub(super) fn hash_of<Q: Hash + ?Sized, S: BuildHasher>(key: &Q, hashers: &S) -> u32 {
    let mut hasher = hashers.build_hasher();
    Q::hash(key, &mut hasher);
    let hash = hasher.finish();
    // Multiplying by 2³² over the golden ratio lets every bit reach the top ones (Knuth, section 6.4).
    wrapping_mul(hash as u32 ^ (hash >> 32) as u32, 0x9E37_79B9)
}

impl Chains {
    /// Empty chains for at least `count` nodes, and the capacity that std would report for them.
    #[inline(never)]
    fn for_nodes(count: usize) -> (Chains, usize) {
        if count > 1 << 27 {
            buffer::capacity_overflow()
        }
        let (mut slots, mut capacity) = (4usize, 3usize);
        while capacity < count {
            slots <<= 1;
            capacity = wrapping_sub(slots, slots >> 3);
        }
        let heads = Vec::with_capacity(slots << 1);
        let mut chains = Chains { heads, shift: leading_zeros(slots as u32) };
        chains.clear();
        (chains, capacity)
    }

    fn clear(&mut self) {
        unsafe { fill(self.heads.pointer.0 as *mut usize, 0, self.heads.capacity) }
    }

    #[inline(always)]
    fn head(&self, hash: u32) -> *mut usize {
        offset(self.heads.pointer.0, wrapping_shr(hash, self.shift) as usize)
    }
}

impl<K, V> Table<K, V> {
    pub(super) const fn new() -> Self {
        Table { nodes: Vec::new(), chains: Chains { heads: Vec::new(), shift: 0 } }
    }

    /// The node that holds `key`, or null.
    #[inline]
    pub(super) fn find<Q: Eq + ?Sized>(&self, hash: u32, key: &Q) -> *mut Node<K, V>
    where
        K: Borrow<Q>,
    {
        if self.nodes.length == 0 {
            return 0usize as *mut Node<K, V>;
        }
        unsafe {
            let mut node = *self.chains.head(hash) as *mut Node<K, V>;
            while node as usize != 0 {
                if (*node).hash == hash && Q::eq(key, <K as Borrow<Q>>::borrow(&(*node).key)) {
                    break;
                }
                node = (*node).next as *mut Node<K, V>;
            }
            node
        }
    }

    /// The key must not be in the table.
    pub(super) fn add(&mut self, hash: u32, key: K, value: V) -> *mut Node<K, V> {
        let length = self.nodes.length;
        if length == self.nodes.capacity {
            self.resize(wrapping_add(length, 1));
        }
        let (node, head) = (offset(self.nodes.pointer.0, length), self.chains.head(hash));
        unsafe {
            write(node, Node { hash, next: *head, key, value });
            *head = node as usize;
        }
        self.nodes.length = wrapping_add(length, 1);
        node
    }

    /// The last node moves into the gap.
    pub(super) unsafe fn remove(&mut self, node: *mut Node<K, V>) -> (K, V) {
        self.nodes.length = wrapping_sub(self.nodes.length, 1);
        let last = offset(self.nodes.pointer.0, self.nodes.length);
        unsafe {
            *self.link_to(node) = (*node).next;
            let removed = read(node);
            if node != last {
                *self.link_to(last) = node as usize;
                write(node, read(last));
            }
            (removed.key, removed.value)
        }
    }

    unsafe fn link_to(&self, node: *mut Node<K, V>) -> *mut usize {
        unsafe {
            let mut link = self.chains.head((*node).hash);
            while *link != node as usize {
                link = &raw mut (*(*link as *mut Node<K, V>)).next;
            }
            link
        }
    }

    /// Removes the last of the first `*unseen` nodes that passes `test`.
    pub(super) fn extract(
        &mut self,
        unseen: &mut usize,
        mut test: impl FnMut(&K, &mut V) -> bool,
    ) -> Option<(K, V)> {
        while *unseen != 0 {
            *unseen -= 1;
            let node = offset(self.nodes.pointer.0, *unseen);
            unsafe {
                if test(&(*node).key, &mut (*node).value) {
                    return Some(self.remove(node));
                }
            }
        }
        None
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let mut unseen = self.nodes.length;
        while let Some(_) = self.extract(&mut unseen, |key, value| !keep(key, value)) {}
    }

    pub(super) fn reserve(&mut self, additional: usize) {
        if additional > wrapping_sub(self.nodes.capacity, self.nodes.length) {
            self.resize(if additional as isize >= 0 {
                wrapping_add(self.nodes.length, additional)
            } else {
                !0
            });
        }
    }

    pub(super) fn try_reserve(&mut self, additional: usize) -> Result<(), super::TryReserveError> {
        super::TryReserveError::check(self.nodes.length, additional, 2 * size_of::<Node<K, V>>())?;
        Ok(self.reserve(additional))
    }

    pub(super) fn shrink_to(&mut self, capacity: usize) {
        match capacity.max(self.nodes.length) {
            0 => *self = Table::new(),
            needed if needed < self.nodes.capacity => self.resize(needed),
            _ => {}
        }
    }

    #[inline(never)]
    fn resize(&mut self, count: usize) {
        let (chains, capacity) = Chains::for_nodes(count);
        self.nodes.set_capacity(capacity);
        let mut node = self.nodes.pointer.0 as *mut Node<K, V>;
        let end = offset(node, self.nodes.length);
        while node != end {
            unsafe {
                let head = chains.head((*node).hash);
                (*node).next = *head;
                *head = node as usize;
            }
            node = offset(node, 1);
        }
        self.chains = chains;
    }

    pub(super) fn clear(&mut self) {
        if self.nodes.length != 0 {
            self.chains.clear();
            self.nodes.clear();
        }
    }

    pub(super) fn drain(&mut self) -> crate::vec::Drain<'_, Node<K, V>> {
        self.chains.clear();
        self.nodes.drain(..)
    }
}

impl<K: Clone, V: Clone> Clone for Table<K, V> {
    fn clone(&self) -> Self {
        let mut copy = Table { nodes: self.nodes.clone(), chains: Chains { heads: Vec::new(), shift: 0 } };
        if self.nodes.capacity != 0 {
            copy.resize(self.nodes.capacity);
        }
        copy
    }
}
