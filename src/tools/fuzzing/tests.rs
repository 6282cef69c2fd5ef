//! The same properties on a fixed series of damaged files.

use std::fs;
use std::panic::catch_unwind;

use fastrand::Rng;

use crate::base::stack::on_deep_stack;

const VARIANTS: u64 = 400;
const ODDITIES: &[&str] = &[
    "0",
    "-1",
    "4294967296",
    "99999999999999999999999999999999999999999",
    "1e999",
    "\"",
    "\\",
    "é",
    "\0",
    "\n",
    "",
    "[]",
];

fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// Removes, repeats, swaps or replaces a few words.
fn damage(text: &str, random: &mut Rng) -> String {
    let mut words: Vec<&str> = text.split_inclusive(|character: char| !character.is_alphanumeric()).collect();
    for _ in 0..random.usize(1..3) {
        let (one, other) = (random.usize(..words.len()), random.usize(..words.len()));
        match random.u32(..8) {
            0 | 1 => _ = words.remove(one),
            2 | 3 => words.insert(one, words[other]),
            4 => words.swap(one, other),
            5 => words.truncate(one + 2),
            _ => words.insert(one, ODDITIES[other % ODDITIES.len()]),
        }
    }
    words.concat()
}

fn holds(property: fn(&[u8]) -> bool, sample: &str) {
    let text = fs::read_to_string(project(sample)).unwrap();
    let checks = || {
        assert!(property(text.as_bytes()), "{sample} is valid");
        let mut accepted = 0;
        for seed in 0..VARIANTS {
            let damaged = damage(&text, &mut Rng::with_seed(seed));
            let verdict = catch_unwind(|| property(damaged.as_bytes()));
            accepted += u64::from(verdict.unwrap_or_else(|_| panic!("seed {seed} gives:\n{damaged}")));
        }
        assert!(0 < accepted && accepted < VARIANTS, "{accepted} accepted: one side went untested");
    };
    on_deep_stack(checks);
}

#[test]
fn rust() {
    holds(super::rust, "tests/syntax/forms.txt");
}

#[test]
fn ir_text() {
    holds(super::ir_text, "tests/ir/version1/every_operation.ir");
}

#[test]
fn ir_json() {
    holds(super::ir_json, "tests/ir/version1/every_operation.json");
}

#[test]
fn assembly() {
    holds(super::assembly, "tests/mips/dialect.s");
}
