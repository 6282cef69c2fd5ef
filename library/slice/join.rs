//! Joining a slice of strings, or of slices, into one.

use crate::borrow::Borrow;

pub trait Concat<Item: ?Sized> {
    type Output;

    fn concat(pieces: &Self) -> Self::Output;
}

pub trait Join<Separator> {
    type Output;

    fn join(pieces: &Self, separator: Separator) -> Self::Output;
}

fn join_texts<S: Borrow<str>>(pieces: &[S], separator: &str) -> String {
    let mut joined = String::new();
    for index in 0..pieces.len() {
        if index != 0 {
            joined.push_str(separator);
        }
        joined.push_str(<S as Borrow<str>>::borrow(&pieces[index]));
    }
    joined
}

fn join_slices<T: Clone, V: Borrow<[T]>>(pieces: &[V], separator: &[T]) -> Vec<T> {
    let mut joined = Vec::new();
    for index in 0..pieces.len() {
        if index != 0 {
            joined.extend_from_slice(separator);
        }
        joined.extend_from_slice(<V as Borrow<[T]>>::borrow(&pieces[index]));
    }
    joined
}

impl<S: Borrow<str>> Concat<str> for [S] {
    type Output = String;

    fn concat(pieces: &[S]) -> String {
        join_texts(pieces, "")
    }
}

impl<T: Clone, V: Borrow<[T]>> Concat<T> for [V] {
    type Output = Vec<T>;

    fn concat(pieces: &[V]) -> Vec<T> {
        join_slices::<T, V>(pieces, super::empty())
    }
}

impl<S: Borrow<str>> Join<&str> for [S] {
    type Output = String;

    fn join(pieces: &[S], separator: &str) -> String {
        join_texts(pieces, separator)
    }
}

impl<T: Clone, V: Borrow<[T]>> Join<&T> for [V] {
    type Output = Vec<T>;

    fn join(pieces: &[V], separator: &T) -> Vec<T> {
        join_slices(pieces, super::from_ref(separator))
    }
}

impl<T: Clone, V: Borrow<[T]>> Join<&[T]> for [V] {
    type Output = Vec<T>;

    fn join(pieces: &[V], separator: &[T]) -> Vec<T> {
        join_slices(pieces, separator)
    }
}
