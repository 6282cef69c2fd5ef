//! The macros with which the library writes impls that many of its types share.

/// Calls `$implement!` once for each length of tuple, with a type parameter and an index for each field.
macro_rules! for_each_tuple {
    ($implement:ident) => {
        $implement!(A 0);
        $implement!(A 0, B 1);
        $implement!(A 0, B 1, C 2);
        $implement!(A 0, B 1, C 2, D 3);
        $implement!(A 0, B 1, C 2, D 3, E 4);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10, L 11);
    };
}

/// Makes `$type` an iterator that converts each item of its field `0`. The last arguments name which of
/// `DoubleEndedIterator` and `ExactSizeIterator` it is too.
macro_rules! mapped_iterator {
    (@Iterator [$($generics:tt)*] $type:ty, $item:ty, $input:pat_param, $output:expr, $last:expr) => {
        impl<$($generics)*> Iterator for $type {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                if let Some($input) = self.0.next() { Some($output) } else { None }
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }

            fn last(mut self) -> Option<$item> {
                $last(&mut self)
            }
        }
    };
    (@DoubleEndedIterator [$($generics:tt)*] $type:ty, $item:ty, $input:pat_param, $output:expr) => {
        impl<$($generics)*> DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<$item> {
                if let Some($input) = self.0.next_back() { Some($output) } else { None }
            }
        }
    };
    (@ExactSizeIterator [$($generics:tt)*] $type:ty, $item:ty, $input:pat_param, $output:expr) => {
        impl<$($generics)*> ExactSizeIterator for $type {}
    };
    ($generics:tt $type:ty, $item:ty, |$input:pat_param| $output:expr $(, $also:ident)*) => {
        mapped_iterator!(@Iterator $generics $type, $item, $input, $output, Iterator::last);
        $(mapped_iterator!(@$also $generics $type, $item, $input, $output);)*
    };
}

/// `Debug` for an iterator that can be cloned: the list of what it has left.
macro_rules! debug_as_list {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> crate::fmt::Debug for $type {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

/// `Debug` that shows only the name of a type.
macro_rules! debug_by_name {
    ([$($generics:tt)*] $type:ty, $name:expr) => {
        impl<$($generics)*> crate::fmt::Debug for $type {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.debug_struct($name).finish_non_exhaustive()
            }
        }
    };
}

/// `Clone` for a struct of borrowed things, without the `T: Clone` that a derive would ask for.
macro_rules! clone_fields {
    ([$($generics:tt)*] $type:ty { $($field:tt),+ }) => {
        impl<$($generics)*> Clone for $type {
            fn clone(&self) -> Self {
                Self { $($field: self.$field.clone()),+ }
            }
        }
    };
}

/// `IntoIterator` for both kinds of reference to a collection that has `iter` and `iter_mut`.
macro_rules! iterate_by_reference {
    ([$($generics:tt)*] $type:ty, $item:ty, $iterator:ty $(, $item_mut:ty, $iterator_mut:ty)?) => {
        iterate_by_reference!(@one [$($generics)*] &'a $type, iter, $item, $iterator);
        iterate_by_reference!(@one [$($generics)*] &'a mut $type, iter_mut $(, $item_mut, $iterator_mut)?);
    };
    (@one $generics:tt $reference:ty, $method:ident) => {};
    (@one [$($generics:tt)*] $reference:ty, $method:ident, $item:ty, $iterator:ty) => {
        impl<$($generics)*> IntoIterator for $reference {
            type Item = $item;
            type IntoIter = $iterator;

            fn into_iter(self) -> $iterator {
                self.$method()
            }
        }
    };
}

/// `Display` and `Error` for an error type whose message never varies.
macro_rules! error_message {
    ($type:ty, $message:literal) => {
        impl crate::fmt::Display for $type {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.pad($message)
            }
        }

        impl crate::error::Error for $type {}
    };
}

/// Lets the smart pointer `$pointer<T>` compare, hash and print as the `T` that it points to.
macro_rules! act_as_pointee {
    ($pointer:ident) => {
        impl<T: ?Sized + PartialEq> PartialEq for $pointer<T> {
            fn eq(&self, other: &Self) -> bool {
                **self == **other
            }

            fn ne(&self, other: &Self) -> bool {
                **self != **other
            }
        }

        impl<T: ?Sized + Eq> Eq for $pointer<T> {}

        impl<T: ?Sized + PartialOrd> PartialOrd for $pointer<T> {
            fn partial_cmp(&self, other: &Self) -> Option<crate::cmp::Ordering> {
                T::partial_cmp(self, other)
            }

            fn lt(&self, other: &Self) -> bool {
                T::lt(self, other)
            }

            fn le(&self, other: &Self) -> bool {
                T::le(self, other)
            }

            fn gt(&self, other: &Self) -> bool {
                T::gt(self, other)
            }

            fn ge(&self, other: &Self) -> bool {
                T::ge(self, other)
            }
        }

        impl<T: ?Sized + Ord> Ord for $pointer<T> {
            fn cmp(&self, other: &Self) -> crate::cmp::Ordering {
                T::cmp(self, other)
            }
        }

        impl<T: ?Sized + crate::hash::Hash> crate::hash::Hash for $pointer<T> {
            fn hash<H: crate::hash::Hasher>(&self, state: &mut H) {
                T::hash(self, state)
            }
        }

        impl<T: ?Sized> AsRef<T> for $pointer<T> {
            fn as_ref(&self) -> &T {
                self
            }
        }

        impl<T: ?Sized> crate::borrow::Borrow<T> for $pointer<T> {
            fn borrow(&self) -> &T {
                self
            }
        }

        impl<T: ?Sized> crate::fmt::Pointer for $pointer<T> {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                crate::fmt::Pointer::fmt(&&**self, f)
            }
        }

        print_as_pointee!($pointer<T>);
    };
}

/// `Debug` and `Display` for a pointer or a guard that dereferences to a `T`.
macro_rules! print_as_pointee {
    ($pointer:ty) => {
        impl<T: ?Sized + crate::fmt::Debug> crate::fmt::Debug for $pointer {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                crate::fmt::Debug::fmt(&**self, f)
            }
        }

        impl<T: ?Sized + crate::fmt::Display> crate::fmt::Display for $pointer {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                crate::fmt::Display::fmt(&**self, f)
            }
        }
    };
}

/// `==` between two types that both index to slices.
macro_rules! equal_as_slices {
    ([$($generics:tt)*] $left:ty, $right:ty) => {
        impl<$($generics)*> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                <[A] as PartialEq<[B]>>::eq(&self[..], &other[..])
            }
        }
    };
}

/// `==` both ways between two types that dereference to `str`.
macro_rules! equal_as_text {
    ($left:ty, $right:ty) => {
        impl PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                <str as PartialEq<str>>::eq(self, other)
            }
        }

        impl PartialEq<$left> for $right {
            fn eq(&self, other: &$left) -> bool {
                <str as PartialEq<str>>::eq(self, other)
            }
        }
    };
}

/// The methods that recover a concrete type from the trait object `$object`, whose `$type_id` names it.
macro_rules! downcast_methods {
    ($object:ty, $bound:ident, $type_id:ident) => {
        impl $object {
            pub fn is<T: $bound + 'static>(&self) -> bool {
                <Self as $bound>::$type_id(self) == TypeId::of::<T>()
            }

            pub fn downcast_ref<T: $bound + 'static>(&self) -> Option<&T> {
                if self.is::<T>() { Some(unsafe { &*(self as *const Self as *const T) }) } else { None }
            }

            pub fn downcast_mut<T: $bound + 'static>(&mut self) -> Option<&mut T> {
                if self.is::<T>() { Some(unsafe { &mut *(self as *mut Self as *mut T) }) } else { None }
            }

            pub fn downcast<T: $bound + 'static>(self: Box<Self>) -> Result<Box<T>, Box<Self>> {
                if self.is::<T>() { Ok(Box(NonNull(Box::into_raw(self) as *const T))) } else { Err(self) }
            }
        }
    };
}

/// `AsRef<$view>` for a type that holds text, where `$view::of` wraps a `str`.
macro_rules! view_text_as {
    ($view:ident: $type:ty, |$source:ident| $text:expr) => {
        impl AsRef<$view> for $type {
            fn as_ref(&self) -> &$view {
                let $source = self;
                $view::of($text)
            }
        }
    };
}
