//! A counted pointer and its weak form.

macro_rules! counted_pointer {
    ($name:ident, $std_path:tt) => {
        use super::{NOWHERE, allocate, counts, move_out_of_box, release_weak};
        use crate::intrinsics::{drop_in_place, forget, read, wrapping_sub, write};
        use crate::ptr::NonNull;

        #[coerce_unsized]
        #[std_path = $std_path]
        pub struct $name<T: ?Sized>(NonNull<T>);

        #[coerce_unsized]
        pub struct Weak<T: ?Sized>(NonNull<T>);

        impl<T> $name<T> {
            #[inline]
            pub fn new(value: T) -> Self {
                let place = allocate::<T>();
                unsafe { write(place, value) };
                $name(NonNull(place))
            }

            pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(make: F) -> Self {
                let place = NonNull(allocate::<T>());
                counts(place).strong = 0;
                let weak = Weak(place);
                unsafe { write(place.as_ptr(), make(&weak)) };
                forget(weak);
                counts(place).strong = 1;
                $name(place)
            }

            pub fn try_unwrap(this: Self) -> Result<T, Self> {
                let place = this.0;
                if counts(place).strong != 1 {
                    return Err(this);
                }
                forget(this);
                counts(place).strong = 0;
                let value = unsafe { read(place.0) };
                release_weak(place);
                Ok(value)
            }

            pub fn into_inner(this: Self) -> Option<T> {
                Self::try_unwrap(this).ok()
            }

            pub fn unwrap_or_clone(this: Self) -> T where T: Clone {
                Self::try_unwrap(this).unwrap_or_else(|shared| T::clone(&shared))
            }

            pub fn make_mut(this: &mut Self) -> &mut T where T: Clone {
                if Self::get_mut(this).is_none() {
                    unsafe { write(this, Self::new(Self::unwrap_or_clone(read(this)))) }
                }
                unsafe { &mut *this.0.as_ptr() }
            }
        }

        impl<T: ?Sized> $name<T> {
            pub fn strong_count(this: &Self) -> usize {
                counts(this.0).strong
            }

            pub fn weak_count(this: &Self) -> usize {
                counts(this.0).weak - 1
            }

            #[must_use]
            pub fn downgrade(this: &Self) -> Weak<T> {
                counts(this.0).weak += 1;
                Weak(this.0)
            }

            pub fn get_mut(this: &mut Self) -> Option<&mut T> {
                let is_alone = counts(this.0).strong == 1 && counts(this.0).weak == 1;
                if is_alone { Some(unsafe { &mut *this.0.as_ptr() }) } else { None }
            }

            pub fn as_ptr(this: &Self) -> *const T {
                this.0.0
            }

            pub fn ptr_eq(this: &Self, other: &Self) -> bool {
                crate::ptr::addr_eq(this.0.0, other.0.0)
            }

            #[inline(never)]
            fn destroy(place: NonNull<T>) {
                unsafe { drop_in_place(place.0 as *mut T) };
                release_weak(place);
            }
        }

        impl $name<dyn crate::any::Any> {
            pub fn downcast<T: crate::any::Any>(self) -> Result<$name<T>, Self> {
                if !(*self).is::<T>() {
                    return Err(self);
                }
                let place = NonNull(self.0.0 as *const T);
                forget(self);
                Ok($name(place))
            }
        }

        impl<T: ?Sized> Clone for $name<T> {
            #[inline(always)]
            fn clone(&self) -> Self {
                counts(self.0).strong += 1;
                $name(self.0)
            }
        }

        impl<T: ?Sized> Drop for $name<T> {
            #[inline]
            fn drop(&mut self) {
                let counts = counts(self.0);
                counts.strong = wrapping_sub(counts.strong, 1);
                if counts.strong == 0 {
                    Self::destroy(self.0)
                }
            }
        }

        impl<T: ?Sized> crate::ops::Deref for $name<T> {
            type Target = T;

            #[inline(always)]
            fn deref(&self) -> &T {
                unsafe { &*self.0.0 }
            }
        }

        act_as_pointee!($name);

        impl<T: Default> Default for $name<T> {
            fn default() -> Self {
                Self::new(T::default())
            }
        }

        impl Default for $name<str> {
            fn default() -> Self {
                Self::from("")
            }
        }

        impl<T> Default for $name<[T]> {
            fn default() -> Self {
                Self::from(Vec::<T>::new())
            }
        }

        impl<T> From<T> for $name<T> {
            fn from(value: T) -> Self {
                Self::new(value)
            }
        }

        impl<T: ?Sized> From<Box<T>> for $name<T> {
            fn from(boxed: Box<T>) -> Self {
                $name(move_out_of_box(boxed))
            }
        }

        from_by_way_of_box!($name, [] str, &str);
        from_by_way_of_box!($name, [] str, String);
        from_by_way_of_box!($name, [T] [T], Vec<T>);
        from_by_way_of_box!($name, [T: Clone] [T], &[T]);
        from_by_way_of_box!($name, [T, const N: usize] [T], [T; N]);

        impl<T> FromIterator<T> for $name<[T]> {
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                $name(move_out_of_box(Box::<[T]>::from_iter(items)))
            }
        }

        impl<T> Weak<T> {
            #[must_use]
            pub const fn new() -> Self {
                Weak(NonNull(NOWHERE as *const T))
            }
        }

        impl<T: ?Sized> Weak<T> {
            fn is_counted(&self) -> bool {
                self.0.0 as *const u8 as usize != NOWHERE
            }

            #[must_use]
            pub fn upgrade(&self) -> Option<$name<T>> {
                if self.strong_count() == 0 {
                    return None;
                }
                counts(self.0).strong += 1;
                Some($name(self.0))
            }

            #[must_use]
            pub fn strong_count(&self) -> usize {
                if self.is_counted() { counts(self.0).strong } else { 0 }
            }

            #[must_use]
            pub fn weak_count(&self) -> usize {
                if self.strong_count() == 0 { 0 } else { counts(self.0).weak - 1 }
            }

            #[must_use]
            pub fn as_ptr(&self) -> *const T {
                self.0.0
            }

            #[must_use]
            pub fn ptr_eq(&self, other: &Self) -> bool {
                crate::ptr::addr_eq(self.0.0, other.0.0)
            }
        }

        impl<T: ?Sized> Clone for Weak<T> {
            fn clone(&self) -> Self {
                if self.is_counted() {
                    counts(self.0).weak += 1;
                }
                Weak(self.0)
            }
        }

        impl<T: ?Sized> Drop for Weak<T> {
            fn drop(&mut self) {
                if self.is_counted() {
                    release_weak(self.0)
                }
            }
        }

        impl<T> Default for Weak<T> {
            fn default() -> Self {
                Weak::new()
            }
        }

        impl<T: ?Sized> crate::fmt::Debug for Weak<T> {
            fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
                f.write_str("(Weak)")
            }
        }
    };
}

macro_rules! from_by_way_of_box {
    ($name:ident, [$($generics:tt)*] $contents:ty, $source:ty) => {
        impl<$($generics)*> From<$source> for $name<$contents> {
            fn from(source: $source) -> Self {
                $name(move_out_of_box(Box::<$contents>::from(source)))
            }
        }
    };
}
