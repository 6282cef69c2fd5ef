//! Tests that drive the real binary. `docs/testing.md` says what each module covers.

mod common;
mod programs;
