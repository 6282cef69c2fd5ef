//! Memoisation: answers that are worked out once, when first asked for.

use std::cell::RefCell;
use std::hash::Hash;

use elsa::FrozenMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// The answers to one query. It hands out references while it grows, as one answer may need others.
pub(crate) struct Memo<K, V> {
    answers: FrozenMap<K, Box<V>, FxBuildHasher>,
    in_progress: RefCell<FxHashSet<K>>,
}

impl<K: Eq + Hash, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo { answers: FrozenMap::default(), in_progress: RefCell::default() }
    }
}

impl<K: Copy + Eq + Hash, V> Memo<K, V> {
    /// An answer if it is there already.
    pub fn peek(&self, key: K) -> Option<&V> {
        self.answers.get(&key)
    }

    /// For an answer that cannot depend on itself.
    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> &V {
        self.answers.get(&key).unwrap_or_else(|| self.answers.insert(key, Box::new(compute())))
    }

    /// Gives `None` if it is asked for an answer while that answer is being worked out.
    pub fn get_unless_cyclic(&self, key: K, compute: impl FnOnce() -> V) -> Option<&V> {
        if let Some(answer) = self.answers.get(&key) {
            return Some(answer);
        }
        if !self.in_progress.borrow_mut().insert(key) {
            return None;
        }
        let answer = compute();
        self.in_progress.borrow_mut().remove(&key);
        Some(self.answers.insert(key, Box::new(answer)))
    }
}
