//! Conversions into a `Box`.

use crate::error::{Error, Message};

impl<T> From<T> for Box<T> {
    fn from(value: T) -> Self {
        Box::new(value)
    }
}

impl<T: Clone> From<&[T]> for Box<[T]> {
    fn from(items: &[T]) -> Self {
        items.to_vec().into_boxed_slice()
    }
}

impl<T, const N: usize> From<[T; N]> for Box<[T]> {
    fn from(items: [T; N]) -> Self {
        Box::<[T; N]>::new(items)
    }
}

impl<T> From<Vec<T>> for Box<[T]> {
    fn from(items: Vec<T>) -> Self {
        items.into_boxed_slice()
    }
}

impl<T> From<Box<[T]>> for Vec<T> {
    fn from(items: Box<[T]>) -> Self {
        crate::vec::from_box(items)
    }
}

impl From<&str> for Box<str> {
    fn from(text: &str) -> Self {
        String::from_literal(text).into_boxed_str()
    }
}

impl From<String> for Box<str> {
    fn from(text: String) -> Self {
        text.into_boxed_str()
    }
}

impl From<Box<str>> for String {
    fn from(text: Box<str>) -> Self {
        text.into_string()
    }
}

impl<T> FromIterator<T> for Box<[T]> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::<T>::from_iter(items).into_boxed_slice()
    }
}

impl<T> FromIterator<T> for Box<str>
where
    String: FromIterator<T>,
{
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        String::from_iter(items).into_boxed_str()
    }
}

impl<'a, E: Error + 'a> From<E> for Box<dyn Error + 'a> {
    fn from(error: E) -> Self {
        Box::<E>::new(error)
    }
}

impl<'a> From<String> for Box<dyn Error + 'a> {
    fn from(text: String) -> Self {
        Box::new(Message(text))
    }
}

impl<'a> From<&str> for Box<dyn Error + 'a> {
    fn from(text: &str) -> Self {
        Box::new(Message(String::from_literal(text)))
    }
}

impl<'a, E: Error + Send + Sync + 'a> From<E> for Box<dyn Error + Send + Sync + 'a> {
    fn from(error: E) -> Self {
        Box::<E>::new(error)
    }
}

impl<'a> From<String> for Box<dyn Error + Send + Sync + 'a> {
    fn from(text: String) -> Self {
        Box::new(Message(text))
    }
}

impl<'a> From<&str> for Box<dyn Error + Send + Sync + 'a> {
    fn from(text: &str) -> Self {
        Box::new(Message(String::from_literal(text)))
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for Box<[T; N]> {
    type Error = Vec<T>;

    fn try_from(items: Vec<T>) -> Result<Self, Vec<T>> {
        if items.len() != N {
            return Err(items);
        }
        Ok(Box(crate::ptr::NonNull(Box::into_raw(items.into_boxed_slice()) as *const [T; N])))
    }
}

impl<T: ?Sized> crate::borrow::BorrowMut<T> for Box<T> {
    fn borrow_mut(&mut self) -> &mut T {
        self
    }
}
