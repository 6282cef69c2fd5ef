//! `rnr test`.

use crate::common::{Folder, snapshot};

const TESTS: &str = r#"
use std::sync::atomic::{AtomicU32, Ordering};

static CALLS: AtomicU32 = AtomicU32::new(0);

pub fn half(n: u32) -> u32 {
    assert!(n % 2 == 0, "{n} is odd");
    n / 2 + CALLS.fetch_add(1, Ordering::Relaxed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn good_first() { println!("hidden"); assert_eq!(half(4), 2); }
    #[test]
    fn good_from_a_fresh_state() { assert_eq!(half(4), 2); }
    #[test]
    #[should_panic(expected = "is odd")]
    fn good_panic() { half(3); }
    #[test]
    fn good_result() -> Result<(), String> { Ok(()) }
    #[test]
    #[ignore = "slow"]
    fn good_but_ignored() {}
    #[test]
    fn bad_value() { println!("shown"); assert_eq!(half(4), 3); }
    #[test]
    #[should_panic]
    fn bad_calm() {}
    #[test]
    #[should_panic = "even"]
    fn bad_message() { half(3); }
    #[test]
    fn bad_result() -> Result<(), std::num::ParseIntError> { "x".parse::<u8>().map(drop) }
}
"#;

fn summary(arguments: &str) -> (i32, String) {
    let run = Folder::with("lib.rs", TESTS).rnr(&format!("test lib.rs {arguments}"));
    let line = run.stdout.split("test result: ").nth(1).and_then(|line| line.split("; finished").next());
    (run.status, line.unwrap_or_else(|| panic!("{run:#?}")).replace("; 0 measured", ""))
}

#[test]
fn reports_as_cargo_does() {
    let run = Folder::with("lib.rs", TESTS).rnr("test lib.rs");
    assert_eq!((run.status, run.stderr.as_str()), (101, ""));
    snapshot("commands", "test", run.stdout.split("; finished").next().unwrap());
}

#[test]
fn filters_and_flags_choose_the_tests() {
    assert_eq!(summary("good"), (0, "ok. 4 passed; 0 failed; 1 ignored; 4 filtered out".into()));
    assert_eq!(summary("-- --ignored"), (0, "ok. 1 passed; 0 failed; 0 ignored; 8 filtered out".into()));
    assert_eq!(
        summary("--skip bad --include-ignored"),
        (0, "ok. 5 passed; 0 failed; 0 ignored; 4 filtered out".into())
    );
    assert_eq!(summary("good --include_ignored --no_capture"), summary("good --include-ignored"));
    assert_eq!(
        summary("tests::bad_calm --exact"),
        (101, "FAILED. 0 passed; 1 failed; 0 ignored; 8 filtered out".into())
    );
}

#[test]
fn a_test_that_never_ends_fails_at_the_limit_and_the_rest_run() {
    let run = Folder::with("main.rs", "#[test] fn a() { loop {} } #[test] fn b() {}")
        .rnr("test main.rs --max-steps 10000");
    assert!(run.status == 101 && run.stdout.contains("1 passed; 1 failed"), "{run:#?}");
}

#[test]
fn a_project_is_tested_with_its_library() {
    let folder = Folder::with("Cargo.toml", "[package]\nname = \"app\"")
        .and(
            "src/lib.rs",
            "pub fn one() -> u8 { 1 } #[test] fn in_library() { assert_eq!(crate::one(), 1); }",
        )
        .and("src/main.rs", "fn main() {} #[test] fn in_program() { assert_eq!(app::one(), 1); }");
    assert_eq!(folder.rnr("test --list").success(), "in_library: test\nin_program: test\n");
    folder.rnr("test").success();
}

#[test]
fn a_malformed_test_is_an_error() {
    Folder::with("a.rs", "#[test] fn a(n: u8) {}").rnr("test a.rs").fails(1, "takes no parameters");
    Folder::with("a.rs", "#[test] fn a() -> u8 { 1 }").rnr("test a.rs").fails(1, "E0277");
}
