//! What is built on the stages: dumps and tables, the page, the grader, the REPL and the test harness.
//! No stage knows that these exist.

pub(crate) mod dumps;
pub(crate) mod explore;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
pub(crate) mod grade;
pub(crate) mod harness;
pub(crate) mod prune;
pub(crate) mod repl;
pub(crate) mod teach;
