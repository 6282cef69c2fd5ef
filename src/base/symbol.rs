//! Interned names, which copy and compare as one machine word.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashSet};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A name. Equal texts give the same symbol for the life of the process.
///
/// A symbol hashes by address, so never let the order of a hash map keyed by symbols reach the output.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static &'static str);

#[derive(PartialEq, Eq, Hash)]
struct Entry(&'static &'static str);

impl Borrow<str> for Entry {
    fn borrow(&self) -> &str {
        self.0
    }
}

static SYMBOLS: Mutex<FxHashSet<Entry>> = Mutex::new(FxHashSet::with_hasher(FxBuildHasher));

impl Symbol {
    /// The one symbol for this text.
    pub fn new(text: &str) -> Symbol {
        let mut symbols = SYMBOLS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(entry) = symbols.get(text) {
            return Symbol(entry.0);
        }
        // The library alone brings this many, and to grow in steps would hash each of them again.
        if symbols.is_empty() {
            symbols.reserve(3000);
        }
        let stored: &'static &'static str = Box::leak(Box::new(&*String::from(text).leak()));
        symbols.insert(Entry(stored));
        Symbol(stored)
    }

    /// Its text.
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl PartialEq<&str> for Symbol {
    fn eq(&self, other: &&str) -> bool {
        self.0 == other
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0)
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Symbol, D::Error> {
        Deserialize::deserialize(deserializer).map(Symbol::new)
    }
}
