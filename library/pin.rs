//! A pointer whose pointee stays where it is until it is dropped, unless that is `Unpin`.

use crate::fmt::{self, Debug, Display, Formatter, Pointer};
use crate::ops::{Deref, DerefMut};

#[coerce_unsized]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin<P> {
    /// Public for `pin!`, whose temporary lasts only in a struct literal.
    #[doc(hidden)]
    pub __pointer: P,
}

#[macro_export]
#[exported_as = "pin::pin"]
macro_rules! pin {
    ($value:expr $(,)?) => {
        $crate::pin::Pin::<&mut _> { __pointer: &mut { $value } }
    };
}

impl<P: Deref<Target: Unpin>> Pin<P> {
    pub const fn new(pointer: P) -> Self {
        Pin { __pointer: pointer }
    }

    pub const fn into_inner(pin: Self) -> P {
        pin.__pointer
    }
}

impl<P: Deref> Pin<P> {
    pub const unsafe fn new_unchecked(pointer: P) -> Self {
        Pin { __pointer: pointer }
    }

    pub const unsafe fn into_inner_unchecked(pin: Self) -> P {
        pin.__pointer
    }

    pub fn as_ref(&self) -> Pin<&P::Target> {
        Pin { __pointer: &*self.__pointer }
    }
}

impl<P: DerefMut> Pin<P> {
    pub fn as_mut(&mut self) -> Pin<&mut P::Target> {
        Pin { __pointer: &mut *self.__pointer }
    }

    pub fn set(&mut self, value: P::Target)
    where
        P::Target: Sized,
    {
        *self.__pointer = value;
    }
}

impl<'a, T: ?Sized> Pin<&'a T> {
    #[must_use]
    pub const fn get_ref(self) -> &'a T {
        self.__pointer
    }

    pub unsafe fn map_unchecked<U: ?Sized, F: FnOnce(&T) -> &U>(self, part: F) -> Pin<&'a U> {
        Pin { __pointer: part(self.__pointer) }
    }
}

impl<'a, T: ?Sized> Pin<&'a mut T> {
    #[must_use]
    pub const fn into_ref(self) -> Pin<&'a T> {
        Pin { __pointer: self.__pointer }
    }

    #[must_use]
    pub const fn get_mut(self) -> &'a mut T
    where
        T: Unpin,
    {
        self.__pointer
    }

    #[must_use]
    pub const unsafe fn get_unchecked_mut(self) -> &'a mut T {
        self.__pointer
    }

    #[must_use]
    pub unsafe fn map_unchecked_mut<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(self, part: F) -> Pin<&'a mut U> {
        Pin { __pointer: part(self.__pointer) }
    }
}

impl<T: ?Sized> Pin<&'static T> {
    pub const fn static_ref(reference: &'static T) -> Self {
        Pin { __pointer: reference }
    }
}

impl<T: ?Sized> Pin<&'static mut T> {
    pub const fn static_mut(reference: &'static mut T) -> Self {
        Pin { __pointer: reference }
    }
}

impl<P: Deref> Deref for Pin<P> {
    type Target = P::Target;

    fn deref(&self) -> &P::Target {
        &self.__pointer
    }
}

impl<P: DerefMut<Target: Unpin>> DerefMut for Pin<P> {
    fn deref_mut(&mut self) -> &mut P::Target {
        &mut self.__pointer
    }
}

impl<T: ?Sized> From<Box<T>> for Pin<Box<T>> {
    fn from(boxed: Box<T>) -> Self {
        Pin { __pointer: boxed }
    }
}

macro_rules! print_as_pointer {
    ($($format:ident)+) => {$(
        impl<P: $format> $format for Pin<P> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                P::fmt(&self.__pointer, f)
            }
        }
    )+};
}

print_as_pointer!(Debug Display Pointer);
