//! The promises of release 0.1.0. Every later release must pass these tests as they stand.
//!
//! They pin names and formats, and not what a dump or a message holds, which may improve.

mod api;
mod command_line;
mod formats;
mod stored;

use crate::common::Folder;

/// It prints `42`.
const ANSWER: &str = "\
fn double(n: i32) -> i32 { n * 2 }
fn main() {
    let mut sum = 0;
    while sum < 42 { sum += double(3); }
    println!(\"{sum}\");
}
";

fn with_answer() -> Folder {
    Folder::with("main.rs", ANSWER)
}
