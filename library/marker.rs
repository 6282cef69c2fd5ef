//! Traits without methods, most of which the compiler implements by itself.

pub trait Sized {}

pub trait Copy: Clone {}

pub unsafe trait Send {}

pub unsafe trait Sync {}

pub trait Unpin {}

unsafe impl<T: ?Sized + Sync> Send for &T {}
unsafe impl<T: ?Sized + Send> Send for &mut T {}

impl<T: ?Sized> !Send for *const T {}
impl<T: ?Sized> !Send for *mut T {}
impl<T: ?Sized> !Sync for *const T {}
impl<T: ?Sized> !Sync for *mut T {}

// Moving a pointer leaves what it points to in its place.
impl<T: ?Sized> Unpin for &T {}
impl<T: ?Sized> Unpin for &mut T {}
impl<T: ?Sized> Unpin for *const T {}
impl<T: ?Sized> Unpin for *mut T {}
impl<T: ?Sized> Unpin for Box<T> {}
impl<T: ?Sized> Unpin for crate::rc::Rc<T> {}
impl<T: ?Sized> Unpin for crate::sync::Arc<T> {}

// Families of primitive types. One blanket impl over a family stands for a dozen macro-made ones.

#[doc(hidden)]
pub trait Integer: Copy {}

/// Signed integers and floats.
#[doc(hidden)]
pub trait Signed: Copy {}

#[doc(hidden)]
pub trait Float: Copy {}

/// Integers and floats.
#[doc(hidden)]
pub trait Number: Copy {}

/// Integers and `bool`.
#[doc(hidden)]
pub trait Bits: Copy {}

/// Integers, `bool` and `char`.
#[doc(hidden)]
pub trait Discrete: Copy {}

/// Numbers, `bool` and `char`.
#[doc(hidden)]
pub trait Primitive: Copy {}

/// Keeps the type that holds it from being `Unpin`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PhantomPinned;

impl !Unpin for PhantomPinned {}

/// Takes no space, but counts as a `T` for the type and borrow checkers.
pub struct PhantomData<T: ?Sized>;

impl<T: ?Sized> Clone for PhantomData<T> {
    fn clone(&self) -> Self {
        PhantomData
    }
}

impl<T: ?Sized> Copy for PhantomData<T> {}

impl<T: ?Sized> Default for PhantomData<T> {
    fn default() -> Self {
        PhantomData
    }
}

impl<T: ?Sized> PartialEq for PhantomData<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T: ?Sized> Eq for PhantomData<T> {}

impl<T: ?Sized> PartialOrd for PhantomData<T> {
    fn partial_cmp(&self, _: &Self) -> Option<crate::cmp::Ordering> {
        Some(crate::cmp::Ordering::Equal)
    }
}

impl<T: ?Sized> Ord for PhantomData<T> {
    fn cmp(&self, _: &Self) -> crate::cmp::Ordering {
        crate::cmp::Ordering::Equal
    }
}

impl<T: ?Sized> crate::hash::Hash for PhantomData<T> {
    fn hash<H: crate::hash::Hasher>(&self, _: &mut H) {}
}

impl<T: ?Sized> crate::fmt::Debug for PhantomData<T> {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        write!(f, "PhantomData<{}>", crate::intrinsics::type_name::<T>())
    }
}
