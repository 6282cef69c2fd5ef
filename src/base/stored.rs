//! Results that are worked out when rnr is built, and kept in its binary.
//!
//! Any type that serde knows can be stored. The three containers here stay as bytes when what holds them is
//! decoded, and decode a part only when it is asked for. So a run pays for what it touches, however much is
//! stored. Only the build script writes these bytes, so a failure to read them is a fault in rnr.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::ops::{Index, Range};

use elsa::FrozenVec;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The bytes that [`decode`] reads back.
pub(crate) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("all that is stored has a known length")
}

/// Reads a value from the start of `bytes`.
pub(crate) fn decode<T: Deserialize<'static>>(bytes: &'static [u8]) -> T {
    postcard::from_bytes(bytes).expect("the build script stored a value of this type")
}

/// One value that is decoded when it is first needed.
pub(crate) struct Lazy<T> {
    bytes: &'static [u8],
    value: OnceCell<Box<T>>,
}

impl<T: Deserialize<'static>> Lazy<T> {
    pub fn new(value: Box<T>) -> Lazy<T> {
        Lazy { bytes: &[], value: value.into() }
    }

    pub fn get(&self) -> &T {
        self.value.get_or_init(|| decode(self.bytes))
    }
}

impl<T: Serialize + Deserialize<'static>> Serialize for Lazy<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&encode(self.get()))
    }
}

impl<'de: 'static, T> Deserialize<'de> for Lazy<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Lazy<T>, D::Error> {
        Ok(Lazy { bytes: Deserialize::deserialize(deserializer)?, value: OnceCell::new() })
    }
}

/// Encoded values end to end, and where each starts.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Records {
    starts: &'static [u8],
    bytes: &'static [u8],
}

impl Records {
    /// The bytes are never freed, as only the build script comes here.
    fn of<T: Serialize>(values: impl IntoIterator<Item = T>) -> Records {
        let (mut starts, mut bytes) = (Vec::new(), Vec::new());
        for value in values {
            starts.extend(u32::try_from(bytes.len()).expect("less than 4 GiB is stored").to_le_bytes());
            bytes.extend(encode(&value));
        }
        Records { starts: starts.leak(), bytes: bytes.leak() }
    }

    fn starts(self) -> &'static [[u8; 4]] {
        self.starts.as_chunks().0
    }

    fn at<T: Deserialize<'static>>(self, start: [u8; 4]) -> T {
        decode(&self.bytes[u32::from_le_bytes(start) as usize..])
    }
}

/// Numbered values: first those that were stored, then those that this compilation adds. None of them ever
/// moves, so the arena grows through `&self`.
pub(crate) struct Arena<T> {
    stored: Records,
    /// In pages, since even to clear one slot for each stored value would be felt in a short run.
    decoded: Vec<OnceCell<Box<Page<T>>>>,
    added: FrozenVec<Box<T>>,
}

const PAGE: usize = 32;
type Page<T> = [OnceCell<Box<T>>; PAGE];

impl<T> Arena<T> {
    /// Gives the number of the value.
    pub fn push(&self, value: T) -> usize {
        self.added.push(Box::new(value));
        self.len() - 1
    }

    pub fn len(&self) -> usize {
        self.stored.starts().len() + self.added.len()
    }

    /// The numbers of the values that were not stored.
    pub fn added(&self) -> Range<usize> {
        self.stored.starts().len()..self.len()
    }
}

impl<T: Deserialize<'static>> Arena<T> {
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        (0..self.len()).map(|number| &self[number])
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Arena<T> {
        Arena { stored: Records::default(), decoded: Vec::new(), added: FrozenVec::new() }
    }
}

impl<T: Deserialize<'static>> Index<usize> for Arena<T> {
    type Output = T;

    fn index(&self, number: usize) -> &T {
        let Some(&start) = self.stored.starts().get(number) else {
            return &self.added[number - self.stored.starts().len()];
        };
        let page = self.decoded[number / PAGE].get_or_init(Box::default);
        page[number % PAGE].get_or_init(|| self.stored.at(start))
    }
}

impl<T: Serialize + Deserialize<'static>> Serialize for Arena<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Records::of(self.iter()).serialize(serializer)
    }
}

impl<'de: 'static, T> Deserialize<'de> for Arena<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Arena<T>, D::Error> {
        let stored = Records::deserialize(deserializer)?;
        let decoded = (0..stored.starts().len().div_ceil(PAGE)).map(|_| OnceCell::new()).collect();
        Ok(Arena { stored, decoded, added: FrozenVec::new() })
    }
}

/// A map that is searched where it lies. Each look-up decodes its value anew.
#[derive(Serialize, Deserialize)]
#[serde(bound(serialize = "", deserialize = "'de: 'static"))]
pub(crate) struct Dictionary<K, V> {
    /// Pairs, in the order of their keys.
    entries: Records,
    of: PhantomData<(K, V)>,
}

impl<K: Ord + Deserialize<'static>, V: Deserialize<'static>> Dictionary<K, V> {
    pub fn get(&self, key: &K) -> Option<V> {
        let starts = self.entries.starts();
        let found = starts.binary_search_by(|&start| self.entries.at::<K>(start).cmp(key)).ok()?;
        Some(self.entries.at::<(K, V)>(starts[found]).1)
    }

    pub fn keys(&self) -> impl Iterator<Item = K> {
        self.entries.starts().iter().map(|&start| self.entries.at(start))
    }
}

impl<K: Serialize, V: Serialize> From<BTreeMap<K, V>> for Dictionary<K, V> {
    fn from(entries: BTreeMap<K, V>) -> Dictionary<K, V> {
        Dictionary { entries: Records::of(entries), of: PhantomData }
    }
}

impl<K, V> Default for Dictionary<K, V> {
    fn default() -> Dictionary<K, V> {
        Dictionary { entries: Records::default(), of: PhantomData }
    }
}
