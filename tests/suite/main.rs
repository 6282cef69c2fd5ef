//! Tests that drive the real binary. `docs/testing.md` says what each module covers.

mod api;
mod architecture;
mod assembly;
mod brief;
mod command_line;
mod common;
mod crates;
mod diagnostics;
mod dumps;
mod editions;
mod explore;
mod file_forms;
#[cfg(unix)]
mod grading;
mod ir;
mod ir_arithmetic;
#[cfg(unix)]
mod lessons;
mod limits;
mod mips;
mod nothing_lost;
mod pairs;
mod passes;
mod programs;
mod released;
mod repl;
mod teaching;
mod test_runner;
mod unsafe_code;
mod views;
