//! The choices of edition and machine, apart from the compiler's own values for them.

use crate::base::{crates, target};

/// An edition of Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Edition {
    Rust2015,
    Rust2018,
    Rust2021,
    Rust2024,
}

/// The machine that a program is compiled for. It decides the width of `usize`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// MIPS, with 32 bits.
    #[default]
    Mips,
}

impl Edition {
    pub(super) fn inner(self) -> crates::Edition {
        match self {
            Edition::Rust2015 => crates::Edition::Rust2015,
            Edition::Rust2018 => crates::Edition::Rust2018,
            Edition::Rust2021 => crates::Edition::Rust2021,
            Edition::Rust2024 => crates::Edition::Rust2024,
        }
    }
}

impl Target {
    pub(super) fn inner(self) -> target::Target {
        match self {
            Target::Mips => target::Target::MIPS,
        }
    }
}
