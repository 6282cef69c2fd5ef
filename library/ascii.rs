//! Bytes written as they would be inside a byte string.

use crate::fmt::{self, Formatter};

#[must_use]
#[derive(Clone, Debug)]
pub struct EscapeDefault(crate::vec::IntoIter<u8>);

pub fn escape_default(byte: u8) -> EscapeDefault {
    escape_all(&[byte])
}

pub(crate) fn escape_all(bytes: &[u8]) -> EscapeDefault {
    let mut text = String::new();
    for &byte in bytes {
        match byte {
            b'\t' | b'\n' | b'\r' | b' '..=b'~' => text.extend((byte as char).escape_default()),
            _ => text.push_str(&format!("\\x{byte:02x}")),
        }
    }
    EscapeDefault(text.into_bytes().into_iter())
}

mapped_iterator!([] EscapeDefault, u8, |byte| byte, DoubleEndedIterator, ExactSizeIterator);

impl fmt::Display for EscapeDefault {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf8_lossy(self.0.as_slice()))
    }
}
