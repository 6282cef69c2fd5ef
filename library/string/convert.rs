//! Making a `String` from other things, and using it as other things.

use super::FromUtf8Error;
use crate::convert::Infallible;
use crate::ops::{Add, AddAssign, Index, IndexMut};
use crate::slice::SliceIndex;

impl From<&mut str> for String {
    fn from(text: &mut str) -> String {
        String::from_literal(text)
    }
}

impl From<&String> for String {
    fn from(text: &String) -> String {
        String::from_literal(text)
    }
}

impl From<char> for String {
    fn from(character: char) -> String {
        character.to_string()
    }
}

impl From<String> for Vec<u8> {
    fn from(text: String) -> Vec<u8> {
        text.bytes
    }
}

impl TryFrom<Vec<u8>> for String {
    type Error = FromUtf8Error;

    fn try_from(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        String::from_utf8(bytes)
    }
}

impl crate::str::FromStr for String {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<String, Infallible> {
        Ok(String::from_literal(text))
    }
}

impl AsRef<str> for String {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<[u8]> for String {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Add<&str> for String {
    type Output = String;

    fn add(mut self, text: &str) -> String {
        self.push_str(text);
        self
    }
}

impl AddAssign<&str> for String {
    fn add_assign(&mut self, text: &str) {
        self.push_str(text)
    }
}

impl<I: SliceIndex<str>> Index<I> for String {
    type Output = I::Output;

    fn index(&self, index: I) -> &I::Output {
        unsafe { &*index.locate(self.as_str()) }
    }
}

impl<I: SliceIndex<str>> IndexMut<I> for String {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        unsafe { &mut *index.locate(self.as_str()) }
    }
}

macro_rules! string_piece {
    ($piece:ty, |$text:ident, $item:ident| $append:expr) => {
        impl<'a> Extend<$piece> for String {
            fn extend<I: IntoIterator<Item = $piece>>(&mut self, items: I) {
                let $text = self;
                for $item in items {
                    $append;
                }
            }
        }

        impl<'a> FromIterator<$piece> for String {
            fn from_iter<I: IntoIterator<Item = $piece>>(items: I) -> String {
                let mut $text = String::new();
                for $item in items {
                    $append;
                }
                $text
            }
        }
    };
}

string_piece!(char, |text, item| text.push(item));
string_piece!(&'a char, |text, item| text.push(*item));
string_piece!(&'a str, |text, item| text.push_str(item));
string_piece!(String, |text, item| text.push_str(&item));
string_piece!(Box<str>, |text, item| text.push_str(&item));
string_piece!(crate::borrow::Cow<'a, str>, |text, item| text.push_str(&item));
