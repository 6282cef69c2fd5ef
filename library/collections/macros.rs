//! What several collections have in common.

/// The `Entry` of a map, given its `OccupiedEntry` and `VacantEntry`.
macro_rules! entry_of_map {
    ($($key_bound:ident)?) => {
        pub enum Entry<'a, K, V> {
            Occupied(OccupiedEntry<'a, K, V>),
            Vacant(VacantEntry<'a, K, V>),
        }

        impl<'a, K $(: $key_bound)?, V> Entry<'a, K, V> {
            #[inline]
            pub fn or_insert(self, default: V) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => entry.insert(default),
                }
            }

            #[inline]
            pub fn or_insert_with<F: FnOnce() -> V>(self, make: F) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => entry.insert(make()),
                }
            }

            pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, make: F) -> &'a mut V {
                match self {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        let value = make(entry.key());
                        entry.insert(value)
                    }
                }
            }

            pub fn or_default(self) -> &'a mut V where V: Default {
                self.or_insert_with(V::default)
            }

            pub fn and_modify<F: FnOnce(&mut V)>(mut self, modify: F) -> Self {
                if let Entry::Occupied(entry) = &mut self {
                    modify(entry.get_mut());
                }
                self
            }

            pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
                match self {
                    Entry::Occupied(mut entry) => {
                        entry.insert(value);
                        entry
                    }
                    Entry::Vacant(entry) => entry.insert_entry(value),
                }
            }

            pub fn key(&self) -> &K {
                match self {
                    Entry::Occupied(entry) => entry.key(),
                    Entry::Vacant(entry) => entry.key(),
                }
            }
        }

        impl<K: Debug $(+ $key_bound)?, V: Debug> Debug for Entry<'_, K, V> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                match self {
                    Entry::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
                    Entry::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
                }
            }
        }

        impl<K: Debug $(+ $key_bound)?, V: Debug> Debug for VacantEntry<'_, K, V> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_tuple("VacantEntry").field(self.key()).finish()
            }
        }
    };
}

/// Compares and hashes a collection as the sequence that its `iter` gives.
macro_rules! compare_as_sequence {
    ($type:ident<$($parameter:ident),+>) => {
        impl<$($parameter: PartialEq),+> PartialEq for $type<$($parameter),+> {
            fn eq(&self, other: &Self) -> bool {
                self.len() == other.len() && self.iter().eq(other)
            }
        }

        impl<$($parameter: Eq),+> Eq for $type<$($parameter),+> {}

        impl<$($parameter: PartialOrd),+> PartialOrd for $type<$($parameter),+> {
            fn partial_cmp(&self, other: &Self) -> Option<crate::cmp::Ordering> {
                Iterator::partial_cmp(self.iter(), other)
            }
        }

        impl<$($parameter: Ord),+> Ord for $type<$($parameter),+> {
            fn cmp(&self, other: &Self) -> crate::cmp::Ordering {
                Iterator::cmp(self.iter(), other)
            }
        }

        impl<$($parameter: crate::hash::Hash),+> crate::hash::Hash for $type<$($parameter),+> {
            fn hash<H: crate::hash::Hasher>(&self, state: &mut H) {
                state.write_usize(self.len());
                self.iter().for_each(|item| crate::hash::Hash::hash(&item, state));
            }
        }
    };
}

/// The ways to fill a collection of `T`s that follow from its `Default` and its `Extend<T>`.
macro_rules! fill_by_extending {
    ($type:ident<T $(: $bound:ident)?>) => {
        impl<T $(: $bound)?> FromIterator<T> for $type<T> {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                let mut collection = Self::new();
                <Self as Extend<T>>::extend(&mut collection, items);
                collection
            }
        }

        impl<T $(: $bound)?, const N: usize> From<[T; N]> for $type<T> {
            fn from(items: [T; N]) -> Self {
                Self::from_iter(items)
            }
        }

        impl<'a, T: Copy $(+ $bound)? + 'a> Extend<&'a T> for $type<T> {
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
                <Self as Extend<T>>::extend(self, items.into_iter().copied())
            }
        }
    };
}

/// `|`, `&`, `^` and `-` on references to a set.
macro_rules! set_operators {
    ($generics:tt $type:ty) => {
        set_operators!($generics $type, BitOr, bitor, union);
        set_operators!($generics $type, BitAnd, bitand, intersection);
        set_operators!($generics $type, BitXor, bitxor, symmetric_difference);
        set_operators!($generics $type, Sub, sub, difference);
    };
    ([$($generics:tt)*] $type:ty, $operator:ident, $method:ident, $operation:ident) => {
        impl<$($generics)*> crate::ops::$operator<&$type> for &$type {
            type Output = $type;

            fn $method(self, other: &$type) -> $type {
                self.$operation(other).cloned().collect()
            }
        }
    };
}

/// Makes `$type` an iterator over the nodes of a hash table, which its field `0` gives.
macro_rules! table_iterator {
    ([$($generics:tt)*] $type:ty, $item:ty, |$node:ident| $output:expr) => {
        impl<$($generics)*> Iterator for $type {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                if let Some($node) = self.0.next_back() { Some($output) } else { None }
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($generics)*> ExactSizeIterator for $type {}
    };
}

/// Makes `$type` an iterator that knows its length: its field `length` counts what `rest` has left.
macro_rules! counted_iterator {
    ([$($generics:tt)*] $type:ty, $item:ty) => {
        impl<$($generics)*> Iterator for $type {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                let item = self.rest.next()?;
                self.length -= 1;
                Some(item)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.length, Some(self.length))
            }

            fn last(mut self) -> Option<$item> {
                self.next_back()
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<$item> {
                let item = self.rest.next_back()?;
                self.length -= 1;
                Some(item)
            }
        }

        impl<$($generics)*> ExactSizeIterator for $type {}
    };
}

/// `mapped_iterator!` with both ends, for a source whose `last` need not walk.
macro_rules! tree_iterator {
    ($generics:tt $type:ty, $item:ty, |$input:pat_param| $output:expr $(, $also:ident)?) => {
        mapped_iterator!(@Iterator $generics $type, $item, $input, $output, DoubleEndedIterator::next_back);
        mapped_iterator!(@DoubleEndedIterator $generics $type, $item, $input, $output);
        $(mapped_iterator!(@$also $generics $type, $item, $input, $output);)?
    };
}

/// Makes `$type` an iterator that empties the collection in its field `0`.
macro_rules! popping_iterator {
    ([$($generics:tt)*] $type:ty, $item:ty, |$source:ident| $front:expr, $back:expr, $length:expr) => {
        impl<$($generics)*> Iterator for $type {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                let $source = &mut self.0;
                $front
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let $source = &self.0;
                ($length, Some($length))
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<$item> {
                let $source = &mut self.0;
                $back
            }
        }

        impl<$($generics)*> ExactSizeIterator for $type {}
    };
}
