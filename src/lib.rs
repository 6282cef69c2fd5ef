//! Rust in Rust: a teaching compiler from Rust to a three-address IR, a VM and MIPS.
//!
//! This is the compiler of the `rnr` command as a library. A [`Compiler`] turns source text into a [`Program`],
//! or into [`Diagnostic`]s. A program shows each of its stages as a [`Dump`], and runs as a [`Run`] says.
//! [`Compiler::dump`] gives any [`View`] of a source, and runs no more stages than that needs.
//! Without the default feature `cli`, the crate builds without the dependencies of the command line.
//!
//! ```
//! let program = rnr::Compiler::new().compile(r#"fn main() { println!("{}", (1..=5).product::<u32>()); }"#)?;
//! let output = program.run(&rnr::Run::new());
//! assert_eq!((output.status, &output.stdout[..]), (0, &b"120\n"[..]));
//! # Ok::<(), rnr::CompileError>(())
//! ```

#![warn(missing_docs)]
// Much of the crate, such as the REPL and the teaching tools, serves only the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
mod back;
mod base;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod front;
mod ir;
mod opt;
mod pipeline;
mod tools;

pub use api::{
    CompileError, Compiler, Diagnostic, Dump, Edition, Engine, Form, Output, Position, Program, Run, Target,
    View,
};
#[cfg(fuzzing)]
#[doc(hidden)]
pub use tools::fuzzing;
