//! A `String` compares and hashes as its `str`.

use crate::cmp::Ordering;
use crate::hash::{Hash, Hasher};

impl PartialEq for String {
    fn eq(&self, other: &String) -> bool {
        <str as PartialEq<str>>::eq(self.as_str(), other.as_str())
    }
}

equal_as_text!(String, str);
equal_as_text!(String, &str);

impl Eq for String {}

impl PartialOrd for String {
    fn partial_cmp(&self, other: &String) -> Option<Ordering> {
        Some(Ord::cmp(self.as_str(), other.as_str()))
    }
}

impl Ord for String {
    fn cmp(&self, other: &String) -> Ordering {
        Ord::cmp(self.as_str(), other.as_str())
    }
}

impl Hash for String {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Hash::hash(self.as_str(), state)
    }
}

impl crate::borrow::BorrowMut<str> for String {
    fn borrow_mut(&mut self) -> &mut str {
        self
    }
}

impl crate::borrow::Borrow<str> for String {
    fn borrow(&self) -> &str {
        self.as_str()
    }
}
