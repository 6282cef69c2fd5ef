//! A value with several owners, which goes when the last of them does.

pub use crate::counted::rc::{Rc, Weak};
