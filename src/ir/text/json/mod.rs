//! The JSON form of a listing, for passes that are written in other languages.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
