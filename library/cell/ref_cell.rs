//! A cell that checks the rules of borrowing while the program runs.

use super::UnsafeCell;
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{wrapping_add, wrapping_sub};
use crate::mem;
use crate::ops::{Deref, DerefMut};

#[std_path = "core::cell::RefCell"]
pub struct RefCell<T: ?Sized> {
    /// The number of `Ref`s, or that of `RefMut`s negated.
    loans: UnsafeCell<isize>,
    value: UnsafeCell<T>,
}

/// Adds `STEP` to a cell's count of loans for as long as it lives.
struct Loan<'b, const STEP: isize>(&'b UnsafeCell<isize>);

impl<'b, const STEP: isize> Loan<'b, STEP> {
    #[inline(always)]
    fn new(loans: &'b UnsafeCell<isize>) -> Self {
        unsafe { *loans.get() = wrapping_add(loans.value, STEP) };
        Loan(loans)
    }
}

impl<const STEP: isize> Drop for Loan<'_, STEP> {
    #[inline(always)]
    fn drop(&mut self) {
        unsafe { *self.0.get() = wrapping_sub(self.0.value, STEP) }
    }
}

#[derive(Debug)]
pub struct BorrowError;

#[derive(Debug)]
pub struct BorrowMutError;

error_message!(BorrowError, "RefCell already mutably borrowed");
error_message!(BorrowMutError, "RefCell already borrowed");

impl<T> RefCell<T> {
    pub const fn new(value: T) -> Self {
        RefCell { loans: UnsafeCell { value: 0 }, value: UnsafeCell { value } }
    }

    pub const fn into_inner(self) -> T {
        self.value.value
    }

    pub fn replace(&self, value: T) -> T {
        mem::replace(&mut *self.borrow_mut(), value)
    }

    pub fn replace_with<F: FnOnce(&mut T) -> T>(&self, make: F) -> T {
        let mut contents = self.borrow_mut();
        let value = make(&mut *contents);
        mem::replace(&mut *contents, value)
    }

    pub fn take(&self) -> T
    where
        T: Default,
    {
        self.replace(T::default())
    }

    pub fn swap(&self, other: &Self) {
        mem::swap(&mut *self.borrow_mut(), &mut *other.borrow_mut())
    }
}

impl<T: ?Sized> RefCell<T> {
    #[inline]
    pub fn borrow(&self) -> Ref<'_, T> {
        if self.loans.value < 0 {
            panic!("RefCell already mutably borrowed")
        }
        Ref { value: &self.value.value, loan: Loan::new(&self.loans) }
    }

    #[inline]
    pub fn borrow_mut(&self) -> RefMut<'_, T> {
        if self.loans.value != 0 {
            panic!("RefCell already borrowed")
        }
        RefMut { value: unsafe { &mut *self.value.get() }, loan: Loan::new(&self.loans) }
    }

    pub fn try_borrow(&self) -> Result<Ref<'_, T>, BorrowError> {
        if self.loans.value < 0 { Err(BorrowError) } else { Ok(self.borrow()) }
    }

    pub fn try_borrow_mut(&self) -> Result<RefMut<'_, T>, BorrowMutError> {
        if self.loans.value != 0 { Err(BorrowMutError) } else { Ok(self.borrow_mut()) }
    }

    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.value.value
    }

    pub unsafe fn try_borrow_unguarded(&self) -> Result<&T, BorrowError> {
        self.try_borrow().map(|_| unsafe { &*self.value.get() })
    }

    pub const fn as_ptr(&self) -> *mut T {
        self.value.get()
    }
}

#[std_path = "core::cell::Ref"]
#[coerce_unsized]
pub struct Ref<'b, T: ?Sized> {
    value: &'b T,
    loan: Loan<'b, 1>,
}

#[std_path = "core::cell::RefMut"]
#[coerce_unsized]
pub struct RefMut<'b, T: ?Sized> {
    value: &'b mut T,
    loan: Loan<'b, -1>,
}

impl<'b, T: ?Sized> Ref<'b, T> {
    #[must_use]
    pub fn clone(original: &Self) -> Self {
        Ref { value: original.value, loan: Loan::new(original.loan.0) }
    }

    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(whole: Self, select: F) -> Ref<'b, U> {
        Ref { value: select(whole.value), loan: whole.loan }
    }

    pub fn filter_map<U: ?Sized, F: FnOnce(&T) -> Option<&U>>(
        whole: Self,
        select: F,
    ) -> Result<Ref<'b, U>, Self> {
        match select(whole.value) {
            Some(value) => Ok(Ref { value, loan: whole.loan }),
            None => Err(whole),
        }
    }

    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&T) -> (&U, &V)>(
        whole: Self,
        split: F,
    ) -> (Ref<'b, U>, Ref<'b, V>) {
        let (first, second) = split(whole.value);
        (Ref { value: first, loan: Loan::new(whole.loan.0) }, Ref { value: second, loan: whole.loan })
    }
}

impl<'b, T: ?Sized> RefMut<'b, T> {
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(whole: Self, select: F) -> RefMut<'b, U> {
        RefMut { value: select(whole.value), loan: whole.loan }
    }

    pub fn filter_map<U: ?Sized, F: FnOnce(&mut T) -> Option<&mut U>>(
        whole: Self,
        select: F,
    ) -> Result<RefMut<'b, U>, Self> {
        match select(unsafe { &mut *(&raw mut *whole.value) }) {
            Some(value) => Ok(RefMut { value, loan: whole.loan }),
            None => Err(whole),
        }
    }

    pub fn map_split<U: ?Sized, V: ?Sized, F: FnOnce(&mut T) -> (&mut U, &mut V)>(
        whole: Self,
        split: F,
    ) -> (RefMut<'b, U>, RefMut<'b, V>) {
        let (first, second) = split(whole.value);
        (RefMut { value: first, loan: Loan::new(whole.loan.0) }, RefMut { value: second, loan: whole.loan })
    }
}

impl<T: ?Sized> Deref for Ref<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.value
    }
}

impl<T: ?Sized> Deref for RefMut<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.value
    }
}

impl<T: ?Sized> DerefMut for RefMut<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        self.value
    }
}

print_as_pointee!(Ref<'_, T>);
print_as_pointee!(RefMut<'_, T>);

impl<T: Clone> Clone for RefCell<T> {
    fn clone(&self) -> Self {
        RefCell::new(T::clone(&self.borrow()))
    }

    fn clone_from(&mut self, source: &Self) {
        T::clone_from(self.get_mut(), &source.borrow());
    }
}

impl<T: Default> Default for RefCell<T> {
    fn default() -> Self {
        RefCell::new(T::default())
    }
}

impl<T> From<T> for RefCell<T> {
    fn from(value: T) -> Self {
        RefCell::new(value)
    }
}

impl<T: ?Sized + PartialEq> PartialEq for RefCell<T> {
    fn eq(&self, other: &Self) -> bool {
        *self.borrow() == *other.borrow()
    }
}

impl<T: ?Sized + Eq> Eq for RefCell<T> {}

impl<T: ?Sized + PartialOrd> PartialOrd for RefCell<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        T::partial_cmp(&self.borrow(), &other.borrow())
    }

    fn lt(&self, other: &Self) -> bool {
        *self.borrow() < *other.borrow()
    }

    fn le(&self, other: &Self) -> bool {
        *self.borrow() <= *other.borrow()
    }

    fn gt(&self, other: &Self) -> bool {
        *self.borrow() > *other.borrow()
    }

    fn ge(&self, other: &Self) -> bool {
        *self.borrow() >= *other.borrow()
    }
}

impl<T: ?Sized + Ord> Ord for RefCell<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(&self.borrow(), &other.borrow())
    }
}

impl<T: ?Sized + Debug> Debug for RefCell<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.try_borrow() {
            Ok(contents) => f.debug_struct("RefCell").field("value", &contents).finish(),
            Err(_) => f.debug_struct("RefCell").field("value", &format_args!("<borrowed>")).finish(),
        }
    }
}
