//! The front end: from Rust's text to the IR.
//!
//! ```text
//! text ─ syntax ─ expand ─ resolve ─ types ─ mir ─ borrows ─ lints ─ lower ─ IR
//! ```

pub(crate) mod borrows;
pub(crate) mod compiler;
pub(crate) mod edition;
pub(crate) mod expand;
pub(crate) mod library;
#[cfg(test)]
mod library_tests;
pub(crate) mod lints;
pub(crate) mod lower;
pub(crate) mod mir;
pub(crate) mod resolve;
pub(crate) mod stored;
pub(crate) mod syntax;
pub(crate) mod types;
