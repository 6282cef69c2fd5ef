//! Tests that drive the real binary. `docs/testing.md` says what each module covers.

mod command_line;
mod common;
mod diagnostics;
mod dumps;
mod programs;
mod repl;
mod test_runner;
