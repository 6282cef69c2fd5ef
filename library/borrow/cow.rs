//! A value that is borrowed until it has to change.

use self::Cow::{Borrowed, Owned};
use super::Borrow;
use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::hash::{Hash, Hasher};
use crate::ops::{Add, AddAssign, Deref};

pub enum Cow<'a, B: ?Sized + ToOwned + 'a> {
    Borrowed(&'a B),
    Owned(<B as ToOwned>::Owned),
}

impl<B: ?Sized + ToOwned> Cow<'_, B> {
    pub fn to_mut(&mut self) -> &mut B::Owned {
        if let Borrowed(value) = *self {
            *self = Owned(B::to_owned(value));
        }
        match self {
            Owned(value) => value,
            Borrowed(_) => unreachable!(),
        }
    }

    pub fn into_owned(self) -> B::Owned {
        match self {
            Borrowed(value) => B::to_owned(value),
            Owned(value) => value,
        }
    }
}

impl<B: ?Sized + ToOwned> Deref for Cow<'_, B> {
    type Target = B;

    fn deref(&self) -> &B {
        match self {
            Borrowed(value) => *value,
            Owned(value) => <B::Owned as Borrow<B>>::borrow(value),
        }
    }
}

impl<B: ?Sized + ToOwned> Clone for Cow<'_, B> {
    fn clone(&self) -> Self {
        match self {
            Borrowed(value) => Borrowed(*value),
            Owned(_) => Owned(B::to_owned(self)),
        }
    }

    fn clone_from(&mut self, source: &Self) {
        match (self, source) {
            (Owned(target), Owned(_)) => B::clone_into(source, target),
            (target, _) => *target = Self::clone(source),
        }
    }
}

impl<B: ?Sized + ToOwned> Default for Cow<'_, B>
where
    B::Owned: Default,
{
    fn default() -> Self {
        Owned(Default::default())
    }
}

impl<B: ?Sized + ToOwned> AsRef<B> for Cow<'_, B> {
    fn as_ref(&self) -> &B {
        self
    }
}

impl<B: ?Sized + ToOwned> Borrow<B> for Cow<'_, B> {
    fn borrow(&self) -> &B {
        self
    }
}

impl<B: ?Sized + ToOwned + Debug> Debug for Cow<'_, B> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&**self, f)
    }
}

impl<B: ?Sized + ToOwned + Display> Display for Cow<'_, B> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&**self, f)
    }
}

impl<B: ?Sized + ToOwned + PartialEq<C>, C: ?Sized + ToOwned> PartialEq<Cow<'_, C>> for Cow<'_, B> {
    fn eq(&self, other: &Cow<'_, C>) -> bool {
        **self == **other
    }
}

impl<B: ?Sized + ToOwned + Eq> Eq for Cow<'_, B> {}

impl<B: ?Sized + ToOwned + PartialOrd> PartialOrd for Cow<'_, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        B::partial_cmp(self, other)
    }
}

impl<B: ?Sized + ToOwned + Ord> Ord for Cow<'_, B> {
    fn cmp(&self, other: &Self) -> Ordering {
        B::cmp(self, other)
    }
}

impl<B: ?Sized + ToOwned + Hash> Hash for Cow<'_, B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        B::hash(self, state)
    }
}

equal_as_text!(Cow<'_, str>, str);
equal_as_text!(Cow<'_, str>, &str);
equal_as_text!(Cow<'_, str>, String);

equal_as_slices!([A: Clone + PartialEq<B>, B] Cow<'_, [A]>, Vec<B>);
equal_as_slices!([A: Clone + PartialEq<B>, B] Cow<'_, [A]>, &[B]);

impl<'a> From<&'a str> for Cow<'a, str> {
    fn from(text: &'a str) -> Self {
        Borrowed(text)
    }
}

impl<'a> From<&'a String> for Cow<'a, str> {
    fn from(text: &'a String) -> Self {
        Borrowed(text.as_str())
    }
}

impl From<String> for Cow<'_, str> {
    fn from(text: String) -> Self {
        Owned(text)
    }
}

impl From<Cow<'_, str>> for String {
    fn from(text: Cow<'_, str>) -> Self {
        text.into_owned()
    }
}

impl<'a, T: Clone> From<&'a [T]> for Cow<'a, [T]> {
    fn from(items: &'a [T]) -> Self {
        Borrowed(items)
    }
}

impl<'a, T: Clone, const N: usize> From<&'a [T; N]> for Cow<'a, [T]> {
    fn from(items: &'a [T; N]) -> Self {
        Borrowed(items.as_slice())
    }
}

impl<'a, T: Clone> From<&'a Vec<T>> for Cow<'a, [T]> {
    fn from(items: &'a Vec<T>) -> Self {
        Borrowed(items.as_slice())
    }
}

impl<T: Clone> From<Vec<T>> for Cow<'_, [T]> {
    fn from(items: Vec<T>) -> Self {
        Owned(items)
    }
}

impl<T: Clone> From<Cow<'_, [T]>> for Vec<T> {
    fn from(items: Cow<'_, [T]>) -> Self {
        items.into_owned()
    }
}

impl<T> FromIterator<T> for Cow<'_, str>
where
    String: FromIterator<T>,
{
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Owned(String::from_iter(items))
    }
}

impl AddAssign<&str> for Cow<'_, str> {
    fn add_assign(&mut self, text: &str) {
        self.to_mut().push_str(text)
    }
}

impl Add<&str> for Cow<'_, str> {
    type Output = Self;

    fn add(self, text: &str) -> Self {
        Owned(self.into_owned() + text)
    }
}

impl<'a> From<Cow<'_, str>> for Box<dyn crate::error::Error + 'a> {
    fn from(text: Cow<'_, str>) -> Self {
        Self::from(text.into_owned())
    }
}
