//! Rust in Rust: a teaching compiler from Rust to a three-address IR, a VM and MIPS.

#![allow(dead_code, unused_imports)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod diagnostic;
mod expand;
mod harness;
mod host;
mod interactive;
mod ir;
#[cfg(test)]
mod library_tests;
mod lints;
mod lower;
mod mips;
mod opt;
mod ownership;
mod pipeline;
mod prune;
mod resolve;
mod source;
mod symbol;
mod syntax;
mod teach;
mod types;
mod vm;
