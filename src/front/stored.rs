//! The library's index, embedded in the binary. The build script cannot include this file, as it makes the index.

use super::library::Index;
use crate::base::stored::decode;

pub(super) static INDEX: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.index"));

/// The library as the build script left it, for one compilation to go on from.
pub(crate) fn library() -> Index {
    decode(INDEX)
}
