//! A value on the heap, with one owner. The compiler dereferences and drops a `Box` by itself.

use crate::intrinsics::{align_of, call_once_in_place, forget, size_of, size_of_val, write};
use crate::ops::{Deref, DerefMut};
use crate::ptr::NonNull;
use crate::runtime;

mod convert;
mod forward;
mod iter;
mod raw;

#[coerce_unsized]
pub struct Box<T: ?Sized>(pub(crate) NonNull<T>);

impl<T> Box<T> {
    #[must_use]
    #[inline(always)]
    pub fn new(value: T) -> Box<T> {
        let pointer = if size_of::<T>() == 0 {
            align_of::<T>() as *mut T
        } else if align_of::<T>() > 8 {
            runtime::realigned(runtime::alloc(size_of::<T>()), size_of::<T>(), align_of::<T>(), 0) as *mut T
        } else {
            runtime::alloc(size_of::<T>()) as *mut T
        };
        unsafe { write(pointer, value) };
        Box(NonNull(pointer))
    }
}

impl<T: ?Sized> Box<T> {
    #[must_use]
    pub fn into_raw(boxed: Self) -> *mut T {
        let pointer = boxed.0.0 as *mut T;
        forget(boxed);
        pointer
    }

    pub fn leak<'a>(boxed: Self) -> &'a mut T {
        unsafe { &mut *Box::into_raw(boxed) }
    }
}

impl<T: ?Sized> Deref for Box<T> {
    type Target = T;

    fn deref(&self) -> &T {
        unsafe { &*self.0.0 }
    }
}

impl<T: ?Sized> DerefMut for Box<T> {
    fn deref_mut(&mut self) -> &mut T {
        unsafe { &mut *(self.0.0 as *mut T) }
    }
}

impl<T: Clone> Clone for Box<T> {
    fn clone(&self) -> Self {
        Box::new(T::clone(self))
    }

    fn clone_from(&mut self, source: &Self) {
        T::clone_from(self, source);
    }
}

impl<T: Clone> Clone for Box<[T]> {
    fn clone(&self) -> Self {
        self.to_vec().into_boxed_slice()
    }

    fn clone_from(&mut self, source: &Self) {
        if self.len() == source.len() { self.clone_from_slice(source) } else { *self = source.clone() }
    }
}

impl Clone for Box<str> {
    fn clone(&self) -> Self {
        String::from_literal(self).into_boxed_str()
    }
}

impl<A, F: FnOnce<A> + ?Sized> FnOnce<A> for Box<F> {
    type Output = F::Output;

    fn call_once(self, args: A) -> F::Output {
        let function = Box::into_raw(self);
        let size = size_of_val(function);
        let result = unsafe { call_once_in_place(function, args) };
        if size != 0 {
            runtime::free(function as *mut u8, size);
        }
        result
    }
}

impl<A, F: FnMut<A> + ?Sized> FnMut<A> for Box<F> {
    fn call_mut(&mut self, args: A) -> F::Output {
        F::call_mut(&mut **self, args)
    }
}

impl<A, F: Fn<A> + ?Sized> Fn<A> for Box<F> {
    fn call(&self, args: A) -> F::Output {
        F::call(&**self, args)
    }
}
