//! Rust in Rust: a teaching compiler from Rust to a three-address IR, a VM and MIPS.

#![allow(dead_code, unused_imports)]

mod diagnostic;
mod expand;
mod host;
mod ir;
mod source;
mod symbol;
mod syntax;
mod vm;
